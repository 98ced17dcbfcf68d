import type { Inspection } from "../run/contract.ts";
import { unicodeEscape } from "./printable.ts";

export function jsonReport(inspection: Inspection): string {
  const report = {
    drift: inspection.targets.some(({ files }) => files.length > 0),
    targets: inspection.targets.map(({ target, files }) => ({
      name: target.name,
      files: files.map(({ path, status, cause }) => ({ path, status, cause })),
    })),
    diagnostics: inspection.diagnostics.map(({ severity, code, file, line, column, message }) => {
      return { severity, code, file, line, column, message };
    }),
    changes: inspection.changes,
  };
  // These escapes change no value, and keep a terminal or the GitHub runner from obeying one.
  return `${JSON.stringify(report, null, 2).replace(/#(?=#\[)|[\u007f-\u009f]/g, unicodeEscape)}\n`;
}
