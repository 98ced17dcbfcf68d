import { type Cause, type FileDrift, locateOrigin } from "../check/compare/drift.ts";
import { normalForm } from "../check/compare/equivalence.ts";
import { driftedFiles, type Inspection } from "../check/request.ts";
import { type Diagnostic, type Location, startOf } from "../diagnostics/diagnostic.ts";
import { plainText } from "../files/content.ts";
import { ACCEPT_ADVICE } from "../report/advice.ts";
import { cautions } from "../report/markdown-lead.ts";
import { count } from "../report/printable.ts";
import { statusCounts } from "../report/status-lines.ts";
import { operationList, witnessLine } from "../report/wire.ts";
import { NOWHERE } from "./inputs.ts";
import type { RunReport } from "./run.ts";

export type Annotation = Omit<Diagnostic, "code"> & { readonly code?: string };
type Severity = Diagnostic["severity"];

/** The runner drops the rest of each level without a word. */
const MOST_OF_A_LEVEL = 10;

const STATUSES = {
  changed: "differs from what is generated",
  missing: "is generated, but is not there",
  stale: "is no longer generated",
} as const;

const CAUSES: Record<Cause, string> = {
  inputs: "its inputs changed, and nobody regenerated it",
  edited: "it was edited, and a repair discards the edit. Make the change in the spec or in the generator's settings",
  generator: "the generator has a new version, and nobody regenerated with it",
  inherited: "the drift is inherited from the base, or comes from an upgrade",
};

/** The verdicts come first, so that they are never the ones that are cut. */
export function annotationsOf(report: RunReport): Annotation[] {
  const { inspection, gate, result } = report;
  const severity: Severity = result.exitCode !== 0 ? "error" : result.repair ? "note" : "warning";
  const failing = new Set(gate?.exitCode === 0 ? [] : gate?.breaks.api.map((it) => it.id));
  const breaking = (inspection.changes ?? []).filter((change) => failing.has(change.id));
  // The files and lines of an update are not those of the checkout.
  const files = inspection.refreshed ? [] : driftedFiles(inspection);
  const all = [
    ...verdicts(report, severity),
    ...inspection.diagnostics.filter((it) => it.severity === "error"),
    ...(inspection.refreshed ? [] : wireAnnotations(report)),
    // Only those that can be shown are located.
    ...files.map((file, index) => ({ severity, ...describe(inspection, file, index < MOST_OF_A_LEVEL) })),
    ...breaking.map(({ path, message }): Annotation => ({ ...startOf(path), severity: "error", message })),
    ...inspection.diagnostics.filter((it) => it.severity !== "error"),
  ];
  return (["error", "warning", "note"] as const).flatMap((level) => capped(all.filter((it) => it.severity === level)));
}

/** A break is an error where it fails the step, and only a note once it is agreed. */
function wireAnnotations({ inspection, gate }: RunReport): Annotation[] {
  const failing = new Set(gate?.breaks.wire.map((it) => it.id));
  return (inspection.wire ?? [])
    .filter(({ verdict }) => verdict !== "compatible")
    .map(({ id, accepted, verdict, code, file, line, column, message, operations, witness }) => {
      const lines = [message, `Verdict: ${verdict}, in ${operationList(operations)}`, witness && witnessLine(witness)];
      const ungated = verdict === "breaking" && accepted === undefined ? "warning" : "note";
      const severity = !failing.has(id) ? ungated : gate?.exitCode === 0 ? "note" : "error";
      return { severity, code, file, line, column, message: lines.filter(Boolean).join("\n") };
    });
}

function verdicts({ inspection, result, gate, repairCommand }: RunReport, severity: Severity): Annotation[] {
  const files = driftedFiles(inspection);
  const sentences = [
    files.length > 0 &&
      `${inspection.refreshed ? "The spec's owner has changed it" : "Generated sources have drifted"}: ${statusCounts(files)}.`,
    result.message,
    result.link && `${result.link.text}: ${result.link.url}`,
    files.length > 0 && !result.repair && `To repair it, run: ${repairCommand}`,
    ...cautions(files),
  ].filter(Boolean);
  const level = files.length === 0 && result.exitCode === 0 ? "note" : severity;
  const said: Annotation[] =
    sentences.length > 0 ? [{ ...NOWHERE, severity: level, message: sentences.join("\n") }] : [];
  if (!gate?.message) return said;
  const message = gate.message + (gate.acceptCommand ? `\n${ACCEPT_ADVICE} ${gate.acceptCommand}` : "");
  return [...said, { ...NOWHERE, severity: gate.exitCode === 0 ? "note" : "error", message }];
}

function describe(inspection: Inspection, file: FileDrift, locate: boolean): Location & { message: string } {
  const { path, status, cause, origin } = file;
  const message = `${path} ${STATUSES[status]}${cause ? `: ${CAUSES[cause]}` : ""}.`;
  if (locate && origin && cause === "inputs") return { ...locateOrigin(origin), message };
  return { ...startOf(path), line: locate ? firstDifference(inspection, file) : 1, message };
}

/** Finds the first line that differs once stamps and dates are set aside. The comparison by tokens has no lines. */
function firstDifference({ generated }: Inspection, { path, actual, expected }: FileDrift): number {
  const maker = generated?.find((it) => it.files.has(path));
  const file = maker?.files.get(path);
  if (!actual || !expected || !maker || !file) return 1;
  const comparer = { ...maker, generation: { rules: { ...maker.generation.rules, compare: "text" as const } } };
  const lines = plainText(actual).split("\n");
  const [held = [], wanted = []] = [actual, expected].map((it) => normalForm(comparer, file, it).split("\n"));
  let next = 0;
  for (const [index, line] of lines.entries()) {
    // A line that the normal form has dropped is passed over. One that only lost its date stands for what is left.
    if (line !== held[next] && normalForm(comparer, file, line) !== held[next]) continue;
    if (held[next] !== wanted[next++]) return index + 1;
  }
  return lines.length;
}

function capped(level: readonly Annotation[]): readonly Annotation[] {
  const last = level[MOST_OF_A_LEVEL - 1];
  if (!last || level.length === MOST_OF_A_LEVEL) return level;
  const message = `… and ${count(level.length - MOST_OF_A_LEVEL + 1, `more ${last.severity}`)}. See the job summary.`;
  return [...level.slice(0, MOST_OF_A_LEVEL - 1), { ...NOWHERE, severity: last.severity, message }];
}
