/** The short reports. They are apart from the one for drift, so that a clean run never loads the diff library. */

import { type FileDrift, locateOrigin, type Status } from "../check/compare/drift.ts";
import { driftedFiles, type Inspection } from "../check/request.ts";
import type { Diagnostic, Location } from "../diagnostics/diagnostic.ts";
import { count, printable, printableLine } from "./printable.ts";

const COLOURS = { bold: 1, red: 31, green: 32, yellow: 33, cyan: 36 } as const;
const SEVERITY_COLOURS = { error: "red", warning: "yellow", note: "cyan" } as const;
const STATUSES = { changed: "changed", missing: "missing", stale: "stale" } as const;
const DEEDS = { missing: "created", changed: "updated", stale: "deleted" } as const;
const MOST_WARNINGS = 20;
const MOST_ROWS = 50;
const MOST_NAMES = 8;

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

/** Shows the first rows of a list, and says how many more there are. */
export function shortened(rows: readonly string[], most: number, noun: string, total = rows.length): string {
  const rest = total > most ? `… and ${count(total - most, `more ${noun}`)}; --format json lists all.\n` : "";
  return rows.slice(0, most).join("") + rest;
}

export const CAUSES = {
  inputs: "its inputs changed",
  edited: "it was edited",
  inherited: "it had drifted on the base",
  generator: "the generator has a new version",
} as const;

/** Gives the place in the inputs that made a file drift. An edited or inherited file has none. */
export function placeOfCause({ cause, origin }: FileDrift): Location | undefined {
  return origin && (cause === "inputs" || cause === "generator") ? locateOrigin(origin) : undefined;
}

export function fileRows(files: readonly FileDrift[]): string {
  return fileList(files, (file) => {
    const place = placeOfCause(file);
    const reason = file.cause && CAUSES[file.cause] + (place ? `, see ${printableLine(place.file)}:${place.line}` : "");
    return `  ${file.status.padEnd(8)} ${printableLine(file.path)}${reason ? ` (${reason})` : ""}\n`;
  });
}

/** A long list is cut, but every deletion is in it. */
function fileList(files: readonly FileDrift[], rowOf: (file: FileDrift) => string): string {
  const shown = files.filter((file, at) => at < MOST_ROWS || file.status === "stale");
  return shortened(shown.map(rowOf), shown.length, "file", files.length);
}

/** Counts the files by status. `names` has the word for each status, in the order in which they are shown. */
export function statusCounts(files: readonly FileDrift[], names: Record<Status, string> = STATUSES): string {
  const having = (status: string): number => files.filter((file) => file.status === status).length;
  return Object.entries(names)
    .map(([status, name]) => `${having(status)} ${name}`)
    .join(", ");
}

/** A target that generates nothing is never called "in sync": only its spec was read. */
export function inSyncLine(inspection: Inspection, colour: boolean): string {
  const compared = inspection.targets.filter(({ target }) => target.generator !== "none");
  const files = compared.reduce((sum, target) => sum + target.generated, 0);
  const others = inspection.targets.length - compared.length;
  const inSync = `${paint("In sync", "green", colour)}: ${count(files, "generated file")} in ${count(compared.length, "target")}.\n`;
  const read = `Read the spec of ${count(others, "target")} with no generated files to compare.\n`;
  const { skipped = [] } = inspection;
  const names = skipped.length > MOST_NAMES ? "" : `: ${printableLine(skipped.toSorted().join(", "))}`;
  const untouched = `Skipped ${count(skipped.length, "target")} that this commit does not touch${names}.\n`;
  return (compared.length > 0 ? inSync : "") + (others > 0 ? read : "") + (skipped.length > 0 ? untouched : "");
}

/** Opens the report of an update. */
export function sourceLine({ refreshed }: Inspection): string {
  const paths = printableLine([...(refreshed?.keys() ?? [])].join(", "));
  return paths ? `The source has changed ${paths}.\n` : "Every copy matches its source.\n";
}

export function repairedLines(inspection: Inspection, colour: boolean): string {
  const files = driftedFiles(inspection);
  const drifted = new Set(files.map((file) => file.path));
  const others = inspection.repair.edits.filter((edit) => !drifted.has(edit.path));
  const restamped = others.filter((edit) => !edit.isByProduct).length;
  const stamps = restamped > 0 ? `Brought the stamp of ${count(restamped, "file")} up to date.\n` : "";
  const extra = others.length - restamped;
  const uncompared =
    stamps + (extra > 0 ? `Also wrote ${count(extra, "file")} of the kind that is not compared.\n` : "");
  if (files.length === 0) return uncompared + inSyncLine(inspection, colour);
  const rows = fileList(files, ({ status, path }) => `  ${DEEDS[status].padEnd(8)} ${printableLine(path)}\n`);
  return `${rows}${uncompared}${paint("Generated", "green", colour)}: ${statusCounts(files, DEEDS)}.\n`;
}
