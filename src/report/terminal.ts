/** The report of drift and changes, for a terminal or a log. */
import type { FileDrift } from "../check/compare/drift.ts";
import { driftedFiles, type Inspection, type JudgedChange } from "../check/request.ts";
import { diffLines } from "./diff.ts";
import { cautions } from "./markdown-lead.ts";
import { clipped, count, printable, printableLine, toFront } from "./printable.ts";
import { fileRows, inSyncLine, paint, shortened, statusCounts } from "./status-lines.ts";
import { wireLines } from "./wire.ts";

const MOST_CHANGES = 50;
const MOST_LINES = 500;
const MOST_LINES_OF_A_FILE = 120;
const SIGN_COLOURS = { "+": "green", "-": "red", "@": "cyan" } as const;

/** The changes since a base, the diffs, the files, their counts and the command that repairs them. */
export function driftReport(inspection: Inspection, repairCommand: string, colour: boolean): string {
  const files = driftedFiles(inspection);
  const changes = wireLines(inspection.wire, colour) + changeLines(inspection.changes, colour);
  if (files.length === 0) return changes + inSyncLine(inspection, colour);
  const ending = [
    `${paint("Drift", "red", colour)}: ${statusCounts(files)}.`,
    ...cautions(files.filter((file) => file.cause)),
    `To repair it, run: ${paint(printableLine(repairCommand), "bold", colour)}`,
  ];
  return `${changes}${diffs(files, colour)}\n${fileRows(files)}${ending.join("\n")}\n`;
}

function changeLines(changes: readonly JudgedChange[] | undefined, colour: boolean): string {
  if (!changes?.length) return "";
  const rows = toFront(changes, (it) => it.breaking).map(({ breaking, code, id, name, message, accepted }) => {
    const verdict = breaking ? paint("breaking  ", "red", colour) : "compatible";
    const label = breaking ? ` [${[code, id].filter(Boolean).join(" ")}]` : "";
    const reason = accepted === undefined ? "" : ` Accepted: ${accepted}`;
    return `  ${verdict} ${printableLine(`${code ? "" : `${name}: `}${message}${label}${reason}`)}\n`;
  });
  const breaks = changes.filter((change) => change.breaking).length;
  return `${count(changes.length, "API change")}, ${breaks} breaking:\n${shortened(rows, MOST_CHANGES, "change")}\n`;
}

/** Changed files come first, as their diffs say most. A diff that there is no room for is never made. */
export function diffs(files: readonly FileDrift[], colour: boolean, mostLines = MOST_LINES): string {
  const shown: string[] = [];
  for (const [index, file] of toFront(files, (it) => it.status === "changed").entries()) {
    if (shown.length >= mostLines) {
      shown.push(`… the diffs of ${count(files.length - index, "more file")} are not shown.`);
      break;
    }
    const path = printableLine(file.path);
    shown.push(paint(`--- ${file.actual ? `a/${path}` : "/dev/null"}`, "bold", colour));
    shown.push(paint(`+++ ${file.expected ? `b/${path}` : "/dev/null"}`, "bold", colour));
    const lines = diffLines(file);
    for (const line of lines.splice(0, MOST_LINES_OF_A_FILE)) {
      const [text, name] = [printable(clipped(line)), SIGN_COLOURS[line[0] as keyof typeof SIGN_COLOURS]];
      shown.push(name ? paint(text, name, colour) : text);
    }
    if (lines.length > 0) shown.push(`… ${count(lines.length, "more line")} not shown.`);
  }
  return shown.map((line) => `${line}\n`).join("");
}
