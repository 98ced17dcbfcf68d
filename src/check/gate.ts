/** A gate fails a run whose changes break something. A gate that could not judge does not pass. */

import { type Diagnostic, distinct, error, startOf } from "../diagnostics/diagnostic.ts";
import type { Break, GateName, Inspection } from "./request.ts";

export const GATE_NAMES = ["wire", "api"] as const;

/** The flag and the action's input that turn each gate on. */
export const GATES = { wire: "fail-on-wire-break", api: "fail-on-breaking" } as const;

export interface Gate {
  readonly exitCode: 0 | 1 | 2;
  /** The changes that fail it, by the gate that they fail. */
  readonly breaks: Readonly<Record<GateName, readonly Break[]>>;
  /** An error for each comparison that could not be made. `distinct` lets it replace the warning that says the same. */
  readonly errors: readonly Diagnostic[];
}

/** `label` names the flags or the inputs, and `noBase` is the message for an inspection that had no base. */
export function judgeGates(inspection: Inspection, names: readonly GateName[], label: string, noBase: string): Gate {
  const { gaps, wire, generated = [] } = inspection;
  const unknowns = names.flatMap((name) => {
    if (gaps?.[name].length) return gaps[name].map((it) => error("changes-unknown", it, it.message));
    const hasJudged = wire !== undefined || (name === "api" && generated.some((it) => it.generator.compareExports));
    const noSpec = `No target has an OpenAPI spec, so ${GATES[name]} has nothing to judge. Name the spec under "spec".`;
    return gaps && hasJudged ? [] : error("changes-unknown", startOf(label), gaps ? noSpec : noBase);
  });
  const breaksOf = (name: GateName): readonly Break[] => (names.includes(name) && inspection.breaks?.[name]) || [];
  const breaks = { wire: breaksOf("wire"), api: breaksOf("api") };
  const exitCode = unknowns.length > 0 ? 2 : breaks.wire.length + breaks.api.length > 0 ? 1 : 0;
  return { breaks, errors: distinct(unknowns), exitCode };
}
