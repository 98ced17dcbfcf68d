import { hasErrors } from "../diagnostics/diagnostic.ts";
import { applyEdits } from "../drift/apply.ts";
import type { Inspection } from "./contract.ts";
import { diagnosticsOf } from "./inspect.ts";

/** Brings the work tree up to date, unless there is any error or objection. Those are in the result. */
export function repairWorkTree(inspection: Inspection): Inspection {
  const { root, targets, repair } = inspection;
  const diagnostics = [...inspection.diagnostics, ...repair.objections];
  if (hasErrors(diagnostics)) return { ...inspection, diagnostics };
  const debris = (repair.debris ?? []).map((path) => ({ path, actual: undefined, expected: undefined }));
  try {
    applyEdits(
      root,
      [...repair.edits, ...debris],
      targets.map(({ target }) => target.output),
    );
    return inspection;
  } catch (cause) {
    return { ...inspection, diagnostics: [...diagnostics, ...diagnosticsOf(cause, root)] };
  }
}
