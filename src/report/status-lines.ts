/** The short reports. They are apart from the one for drift, so that a clean run never loads the diff library. */
import type { ApiChange } from "../changes/source/change.ts";
import type { Diagnostic } from "../diagnostics/diagnostic.ts";
import type { FileDrift } from "../drift/drift.ts";
import { driftedFiles, type Inspection } from "../run/contract.ts";
import { count, printable, printableLine } from "./printable.ts";

const COLOURS = { bold: 1, red: 31, green: 32, yellow: 33, cyan: 36 } as const;
const SEVERITY_COLOURS = { error: "red", warning: "yellow", note: "cyan" } as const;
const MOST_WARNINGS = 20;
const MOST_ROWS = 50;

export function paint(text: string, name: keyof typeof COLOURS, colour: boolean): string {
  return colour ? `\x1b[${COLOURS[name]}m${text}\x1b[0m` : text;
}

/** Every error comes last, where it is seen. Notes were asked for, so only warnings are cut short. */
export function diagnosticLines(diagnostics: readonly Diagnostic[], colour: boolean): string {
  const lines = (severity: Diagnostic["severity"]): string[] =>
    diagnostics
      .filter((diagnostic) => diagnostic.severity === severity)
      .map(({ code, file, line, column, message }) => {
        const place = file.startsWith("<") ? "specdrift" : `${printableLine(file)}:${line}:${column}`;
        const text = printable(message).replace(/$/m, ` [${code}]`).replaceAll("\n", "\n  ");
        return `${paint(place, "bold", colour)}: ${paint(severity, SEVERITY_COLOURS[severity], colour)}: ${text}\n`;
      });
  return lines("note").join("") + shortened(lines("warning"), MOST_WARNINGS, "warning") + lines("error").join("");
}

function shortened(rows: readonly string[], most: number, noun: string): string {
  const rest = rows.length - most;
  return (
    rows.slice(0, most).join("") + (rest > 0 ? `… and ${count(rest, `more ${noun}`)}; --format json lists all.\n` : "")
  );
}

const CAUSES = {
  inputs: "its inputs changed",
  edited: "it was edited",
  inherited: "it had drifted on the base",
} as const;

export function fileRows(files: readonly FileDrift[]): string {
  const rows = files.map(({ status, path, cause }) => {
    return `  ${status.padEnd(8)} ${printableLine(path)}${cause ? ` (${CAUSES[cause]})` : ""}\n`;
  });
  return shortened(rows, MOST_ROWS, "file");
}

export function statusCounts(files: readonly FileDrift[]): string {
  const having = (status: string): string => `${files.filter((file) => file.status === status).length} ${status}`;
  return ["changed", "missing", "stale"].map(having).join(", ");
}

export function inSyncLine(inspection: Inspection, colour: boolean): string {
  const files = inspection.targets.reduce((sum, target) => sum + target.generated, 0);
  return `${paint("In sync", "green", colour)}: ${count(files, "generated file")} in ${count(inspection.targets.length, "target")}.\n`;
}

export function repairedLines(inspection: Inspection, colour: boolean): string {
  const files = driftedFiles(inspection);
  const restamped = inspection.repair.edits.length - files.length;
  const stamps = restamped > 0 ? `Brought the stamp of ${count(restamped, "file")} up to date.\n` : "";
  if (files.length === 0) return stamps + inSyncLine(inspection, colour);
  return `${fileRows(files)}${stamps}${paint("Repaired", "green", colour)}: ${statusCounts(files)}.\n`;
}

export function changeLines(changes: readonly ApiChange[] | undefined, colour: boolean): string {
  if (!changes?.length) return "";
  const breaking = changes.filter((change) => change.breaking);
  const rows = [...breaking, ...changes.filter((change) => !change.breaking)].map((change) => {
    const verdict = change.breaking ? paint("breaking  ", "red", colour) : "compatible";
    return `  ${verdict} ${printableLine(`${change.name}: ${change.message}`)}\n`;
  });
  return `${count(changes.length, "API change")}, ${breaking.length} breaking:\n${shortened(rows, MOST_ROWS, "change")}\n`;
}
