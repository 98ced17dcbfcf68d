/** Changes on the wire, for the terminal. */
import { VERDICTS, type Verdict, type WireChange, type Witness, wireVerdict } from "../wire/change.ts";
import { clipped, count, printableLine } from "./printable.ts";
import { paint, shortened } from "./status-lines.ts";

const COLOURS = { breaking: "red", undecided: "yellow", risky: "yellow", compatible: "green" } as const;
const MOST_ENTRIES: Record<Verdict, number> = { breaking: 100, undecided: 20, risky: 20, compatible: 10 };
const MOST_OPERATIONS = 3;

/** The counts, then the changes with the gravest first, then a blank line. Empty if there are none. */
export function wireLines(changes: readonly WireChange[] | undefined, colour: boolean): string {
  if (!changes?.length) return "";
  const groups = VERDICTS.map((verdict) => {
    const all = inReportOrder(changes).filter((change) => change.verdict === verdict);
    return shortened(
      all.map((change) => entry(change, colour)),
      MOST_ENTRIES[verdict],
      `${verdict} change`,
    );
  });
  return `${wireCounts(changes)}:\n${groups.join("")}\n`;
}

/** Within a verdict, accepted changes come last, so that a report which is cut short shows those that fail. */
export function inReportOrder(changes: readonly WireChange[]): WireChange[] {
  const rank = ({ verdict, accepted }: WireChange): number =>
    2 * VERDICTS.indexOf(verdict) + Number(accepted !== undefined);
  return changes.toSorted((one, other) => rank(one) - rank(other));
}

/** Gives a change's operations, unless its message names them all. */
export function unnamedOperations({ operations, message }: WireChange): readonly string[] {
  return operations.every((it) => message.includes(`\`${it}\``)) ? [] : operations;
}

function entry(change: WireChange, colour: boolean): string {
  const { id, verdict, code, message, witness, accepted, file, line, column } = change;
  const proof = witness ? [witnessLine(witness)] : [];
  const reached = [operationList(unnamedOperations(change))].filter(Boolean);
  const reason = accepted === undefined ? [] : [`Accepted: ${accepted}`];
  const details = [...proof, ...reached, `${file}:${line}:${column} [${code}] id ${id}`, ...reason];
  const lines = (verdict === "compatible" ? reached : details).map(
    (text) => `${" ".repeat(13)}${printableLine(clipped(text))}\n`,
  );
  return `  ${paint(verdict.padEnd(10), COLOURS[verdict], colour)} ${printableLine(clipped(message))}\n${lines.join("")}`;
}

export function witnessLead({ side, at }: Witness): string {
  return `${side === "request" ? "Now refused" : "May now be sent"} as ${at}`;
}

export function witnessLine(witness: Witness): string {
  return clipped(`${witnessLead(witness)}: ${witness.json}`);
}

/** Such as `3 changes on the wire, 1 breaking, 1 risky`. */
export function wireCounts(changes: readonly WireChange[]): string {
  const counts = VERDICTS.flatMap((verdict) => {
    const number = changes.filter((change) => change.verdict === verdict).length;
    return verdict === "breaking" || (number > 0 && verdict !== "compatible") ? [`${number} ${verdict}`] : [];
  });
  const accepted = changes.filter((change) => change.accepted !== undefined).length;
  if (accepted > 0) counts.push(`${accepted} accepted`);
  return [`${count(changes.length, "change")} on the wire`, ...counts].join(", ");
}

/** The first few operations, and how many more there are. */
export function operationList(operations: readonly string[], spell = (name: string): string => name): string {
  const rest = operations.length - MOST_OPERATIONS;
  return operations.slice(0, MOST_OPERATIONS).map(spell).join(", ") + (rest > 0 ? ` and ${rest} more` : "");
}

/** Ends the report of `diff`. `failing` are the changes that fail the gate. */
export function wireConclusion(changes: readonly WireChange[], failing: readonly WireChange[]): string {
  const verdict = wireVerdict(failing);
  if (verdict === "breaking") return "Old clients break.";
  if (verdict === "undecided") return "Old clients may break, since a change could not be judged.";
  if (failing[0]) return `The config forbids ${failing.length} of these changes.`;
  if (["breaking", "undecided"].includes(wireVerdict(changes))) return "Every break is accepted.";
  return changes.length > 0 ? "Old clients keep working." : "Nothing changes on the wire.";
}
