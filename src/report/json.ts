import type { Inspection } from "../check/request.ts";
import type { WireChange } from "../wire/change.ts";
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
    skipped: inspection.skipped,
    changes: inspection.changes,
  };
  return jsonWithWire(report, inspection.wire ?? (inspection.changes && []));
}

/** A JSON report with `wire` as its last field. A witness goes in as text, since a double would round its numbers. */
export function jsonWithWire(report: object, changes: readonly WireChange[] | undefined): string {
  const wire = changes?.map(({ id, verdict, code, operations, message, file, line, column, accepted, witness }) => {
    const proof = witness && { side: witness.side, at: witness.at, value: 0 };
    return { id, verdict, code, operations, message, file, line, column, accepted, witness: proof };
  });
  const values = changes?.flatMap(({ witness }) => witness?.json ?? []) ?? [];
  const text = JSON.stringify({ ...report, wire }, null, 2);
  // JSON escapes a line break inside a string, so these matches are the fields themselves.
  const start = changes ? text.lastIndexOf('\n  "wire": ') : text.length;
  let next = 0;
  const filled = text.slice(start).replace(/(?<=\n {8}"value": )0/g, () => values[next++] ?? "null");
  // These escapes change no value, and keep a terminal or the GitHub runner from obeying one.
  return `${(text.slice(0, start) + filled).replace(/#(?=#\[)|[\u007f-\u009f]/g, unicodeEscape)}\n`;
}
