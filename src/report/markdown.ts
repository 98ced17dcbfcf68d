/** A Markdown report, whose sections stay within a number of bytes and say what they cut. */
import type { FileDrift } from "../check/compare/drift.ts";
import type { JudgedChange } from "../check/request.ts";
import type { Diagnostic, Location } from "../diagnostics/diagnostic.ts";
import type { WireChange } from "../wire/change.ts";
import { diffLines } from "./diff.ts";
import { code, fenced, htmlCode, prose, tableRow } from "./markdown-text.ts";
import { clipped, count, fitting, toFront } from "./printable.ts";
import { CAUSES, placeOfCause } from "./status-lines.ts";
import { inReportOrder, operationList, wireCounts, witnessLead } from "./wire.ts";

interface MarkdownReport {
  /** Markdown that is trusted and short: a heading and a few paragraphs. */
  readonly lead: readonly string[];
  readonly wire?: readonly WireChange[];
  readonly changes?: readonly JudgedChange[];
  readonly files: readonly FileDrift[];
  readonly diagnostics?: readonly Diagnostic[];
  readonly place?: Place;
}

/** Gives the Markdown for a line of a file. */
export type Place = (at: Location) => string;

/** In bytes. GitHub counts a body in characters, which are never more. */
export const BODY_LIMIT = 65_536;
export const SUMMARY_LIMIT = 1024 * 1024;

const MOST_ROWS = 500;
const MOST_DIFFS = 200;
const MOST_DIFF_LINES = 300;
/** Room for the lines that fold a table, or say what was cut. */
const RESERVE = 200;

const VERDICTS = { breaking: "**Breaking**", undecided: "Undecided", risky: "Risky", compatible: "Compatible" };

/** The `Place` of a report that has no address to link to. */
export function placeCode({ file, line }: Location): string {
  return code(`${file}:${line}`);
}

/** The changes on the wire and of the generated API, the files, the diagnostics and the diffs, in at most `limit` bytes. */
export function markdownReport(report: MarkdownReport, limit: number): string {
  const { lead, wire = [], changes = [], files, diagnostics = [], place = placeCode } = report;
  // Each section may take a share of what is left, so that a long one does not crowd out the next.
  const sections: [items: readonly unknown[], share: number, render: (room: number) => string][] = [
    [wire, files.length + changes.length > 0 ? 0.4 : 0.8, (room) => wireSection(wire, room, place)],
    [changes, files.length > 0 ? 0.3 : 0.8, (room) => changeTable(changes, room)],
    [files, 0.5, (room) => fileTable(files, place, room)],
    [diagnostics, files.length > 0 ? 0.2 : 1, (room) => diagnosticTable(diagnostics, place, room)],
    [files, 1, (room) => foldedDiffs(files, room)],
  ];
  let text = `${lead.join("\n\n")}\n`;
  for (const [items, share, render] of sections) {
    if (items.length > 0) text += `\n${render((limit - Buffer.byteLength(text)) * share - RESERVE)}\n`;
  }
  return text;
}

/** The gravest changes come first, and the compatible ones are folded. */
export function wireSection(changes: readonly WireChange[], room: number, place = placeCode): string {
  const rowOf = (change: WireChange): Row => {
    const { id, verdict, message, witness, operations, accepted } = change;
    const proof = witness ? `<br>${sentence(witnessLead(witness))}: ${name(witness.json)}` : "";
    const Change = sentence(message) + proof + acceptance(accepted);
    return {
      Verdict: VERDICTS[verdict],
      Change,
      Operations: operationList(operations, name),
      Place: place(change),
      Id: code(id),
    };
  };
  const compatible = changes.filter((it) => it.verdict === "compatible");
  const graver = inReportOrder(changes.filter((it) => it.verdict !== "compatible"));
  const open = table(`### ${wireCounts(changes)}`, graver, rowOf, "change", room - RESERVE);
  if (compatible.length === 0) return open;
  const summary = `<details><summary>${count(compatible.length, "compatible change")}</summary>`;
  return `${open}\n\n${table(summary, compatible, rowOf, "change", room - RESERVE - Buffer.byteLength(open))}\n\n</details>`;
}

function changeTable(changes: readonly JudgedChange[], room: number): string {
  const title = `### ${count(changes.length, "API change")}, ${changes.filter((it) => it.breaking).length} breaking`;
  const legend = "These concern your own code that calls or implements the generated sources.";
  const rowOf = (change: JudgedChange): Row => ({
    Effect: change.breaking ? VERDICTS.breaking : VERDICTS.compatible,
    Element: name(change.name),
    Change: sentence(change.message) + acceptance(change.accepted),
  });
  const ordered = toFront(changes, (it) => it.breaking);
  return table(`${title}\n\n${legend}`, ordered, rowOf, "change", room);
}

function fileTable(files: readonly FileDrift[], place: Place, room: number): string {
  const hasCauses = files.some((file) => file.cause);
  const rowOf = (file: FileDrift): Row => {
    const [cause, source] = [file.cause ? CAUSES[file.cause] : "", placeOfCause(file)];
    const Cause = cause.replace(/^./, (it) => it.toUpperCase()) + (source ? `: ${place(source)}` : "");
    return { File: code(file.path), Status: file.status, ...(hasCauses && { Cause }) };
  };
  const legend = files.some((file) => file.status !== "changed")
    ? "\n\nA missing file is generated but not committed. A stale one is committed but no longer generated."
    : "";
  const ordered = toFront(files, (file) => file.status === "stale");
  return table(`### ${count(files.length, "file")}${legend}`, ordered, rowOf, "file", room);
}

function diagnosticTable(diagnostics: readonly Diagnostic[], place: Place, room: number): string {
  const ordered = ["error", "warning", "note"].flatMap((level) => diagnostics.filter((it) => it.severity === level));
  const rowOf = (it: Diagnostic): Row => ({
    Level: `${it.severity} ${code(it.code)}`,
    Place: it.file.startsWith("<") ? "" : place(it),
    Message: sentence(it.message),
  });
  return table("### Messages", ordered, rowOf, "message", room);
}

/** Changed files come first, as their diffs say most. */
function foldedDiffs(files: readonly FileDrift[], room: number): string {
  const top = "### Diffs\n\nA repair removes the lines marked `-`, which are there now, and adds those marked `+`.\n\n";
  const ordered = toFront(files, (file) => file.status === "changed").slice(0, MOST_DIFFS);
  const share = room / Math.min(files.length + 1, 8);
  const diffs = fitting(ordered, (file) => foldedDiff(file, share), room - top.length);
  const cut = files.length - diffs.length;
  return top + diffs.join("") + (cut > 0 ? `Cut for length: the diffs of ${count(cut, "more file")}.` : "");
}

function foldedDiff(file: FileDrift, room: number): string {
  const lines = diffLines(file);
  const shown = fitting(lines.slice(0, MOST_DIFF_LINES), (line) => `${clipped(line)}\n`, room);
  const diff = fenced(shown.join("").slice(0, -1), "diff") + cutNote(lines.length - shown.length, "line");
  return `<details><summary>${htmlCode(file.path)} (${file.status})</summary>\n\n${diff}\n\n</details>\n\n`;
}

/** The cells of a row, under the names of their columns. */
type Row = Readonly<Record<string, string>>;

/** `top` stands above the table, and `noun` is the word for one row. */
function table<T>(top: string, items: readonly T[], rowOf: (item: T) => Row, noun: string, room: number): string {
  if (items[0] === undefined) return top;
  const columns = Object.keys(rowOf(items[0]));
  const head = `${top}\n\n${tableRow(columns)}\n${tableRow(columns.map(() => "---"))}`;
  const render = (item: T): string => `\n${tableRow(Object.values(rowOf(item)))}`;
  const rows = fitting(items.slice(0, MOST_ROWS), render, room - head.length);
  return (rows.length > 0 ? head + rows.join("") : top) + cutNote(items.length - rows.length, noun);
}

function cutNote(cut: number, noun: string): string {
  return cut > 0 ? `\n\nCut for length: ${count(cut, `more ${noun}`)}.` : "";
}

const name = (text: string): string => code(clipped(text));
const sentence = (text: string): string => prose(clipped(text, 500));
const acceptance = (reason?: string): string => (reason === undefined ? "" : `<br>Accepted: ${sentence(reason)}`);
