/** The top of a Markdown report: the verdict, and what the reader has to do. */
import { posix } from "node:path";
import type { Cause, FileDrift } from "../check/compare/drift.ts";
import { driftedFiles, type Inspection } from "../check/request.ts";
import { hasErrors } from "../diagnostics/diagnostic.ts";
import { type Verdict, wireVerdict } from "../wire/change.ts";
import { ACCEPT_ADVICE, type GateReport } from "./advice.ts";
import { code, fenced, prose } from "./markdown-text.ts";
import { clipped, count, printableLine } from "./printable.ts";

export interface Findings {
  readonly inspection: Inspection;
  readonly gate?: GateReport;
  /** The command that repairs the drift. */
  readonly repairCommand: string;
  readonly result?: RepairNews;
}

/** The action's report of its own repair. */
export interface RepairNews {
  /** Whether the drift is gone from its branch, or a pull request stands ready to end it. */
  readonly repair?: "done" | "proposed";
  /** It describes the state and not the step, so that a repeated run leaves the comment as it is. */
  readonly message?: string;
  readonly link?: { readonly text: string; readonly url: string };
}

const HEADING = "## specdrift: ";
const RESOLVED = "resolved";
const IN_SYNC = "generated sources are in sync";
const DRIFTED = "generated sources have drifted";

const LONGEST_PARAGRAPH = 2000;

const WITHOUT_BREAK: Record<string, string> = {
  unknown: "what the spec changes for old clients is unknown",
  undecided: "some changes could not be judged",
  risky: "nothing breaks, but some changes are risky",
  compatible: "old clients keep working",
  none: "nothing changes for old clients",
};

/** `previous` is the text of an earlier report that this one replaces. */
export function leadOf(findings: Findings, previous = ""): string[] {
  const { inspection, gate, repairCommand, result: { repair, message, link } = {} } = findings;
  const files = driftedFiles(inspection);
  const advice = [
    `To repair ${count(files.length, "file")}, run this and commit the result:`,
    shellBlock(repairCommand),
  ];
  return [
    heading(inspection, stateOf(findings, previous)),
    ...paragraph(gate?.message),
    ...(gate?.acceptCommand ? [ACCEPT_ADVICE, shellBlock(gate.acceptCommand)] : []),
    ...paragraph(message),
    ...(link ? [`[${link.text}](<${link.url}>)`] : []),
    ...(files.length > 0 && !repair ? advice : []),
    ...cautions(files),
  ];
}

function heading(inspection: Inspection, state: string | undefined): string {
  const onWire = inspection.wire?.filter((change) => change.verdict === "breaking").length ?? 0;
  const inCode = inspection.changes?.filter((change) => change.breaking).length ?? 0;
  const breaks =
    onWire > 0
      ? `${count(onWire, "change")} ${onWire === 1 ? "breaks" : "break"} old clients`
      : inCode > 0 && `${count(inCode, "change")} ${inCode === 1 ? "breaks" : "break"} the generated API`;
  const parts = [state, breaks].filter(Boolean);
  return HEADING + (parts.join("; ") || WITHOUT_BREAK[clientVerdict(inspection)]);
}

/** Undefined where nothing is generated, so that nothing could be in sync. */
function stateOf({ inspection, result }: Findings, previous: string): string | undefined {
  const { refreshed, diagnostics, targets } = inspection;
  const hasDrift = driftedFiles(inspection).length > 0;
  if (hasDrift && result?.repair === "done") return `${RESOLVED}, the drift was repaired`;
  if (refreshed) return refreshed.size > 0 ? "the spec's owner has changed it" : "every copy matches its source";
  if (hasDrift) return DRIFTED;
  if (hasErrors(diagnostics.filter((it) => it.code !== "changes-unknown"))) return "the check failed";
  if (targets.every(({ target }) => target.generator === "none")) return undefined;
  const hadDrift = [DRIFTED, RESOLVED].some((state) => previous.startsWith(HEADING + state));
  return hadDrift ? `${RESOLVED}, ${IN_SYNC}` : IN_SYNC;
}

/** The gravest change on the wire. A spec that was not compared may hide any but a known break. */
export function clientVerdict({ wire, gaps }: Inspection): Verdict | "none" | "unknown" {
  return wire && (!gaps?.wire.length || wireVerdict(wire) === "breaking") ? wireVerdict(wire) : "unknown";
}

/** Sets untrusted text, if there is any, as a paragraph. */
export function paragraph(text: string | undefined): string[] {
  return text ? [prose(clipped(text, LONGEST_PARAGRAPH))] : [];
}

function shellBlock(command: string): string {
  return fenced(printableLine(clipped(command, LONGEST_PARAGRAPH)), "sh");
}

/** Sentences on the drift that no change of the inputs explains. */
export function cautions(files: readonly FileDrift[]): string[] {
  const having = (cause: Cause | undefined): FileDrift[] => files.filter((file) => file.cause === cause);
  const edited = having("edited").filter((file) => file.status !== "missing");
  const [inherited, unknown] = [having("inherited"), having(undefined)];
  const upgrade = "an upgrade of specdrift or of the generator may have changed the output";
  const sentences = [
    edited.length > 0 &&
      `A repair discards the hand edits in ${named(edited)}. To keep a change, make it in the spec or in the generator's settings. If nobody edited by hand, ${upgrade}.`,
    inherited.length > 0 &&
      `The drift of ${named(inherited)} does not come from this change. Either nobody regenerated on the base, or ${upgrade}.`,
    having("generator").length > 0 &&
      `A new version of the generator writes ${named(having("generator"))} differently.`,
    unknown.length > 0 && `A repair discards any hand edit. If there is none and no input has changed, ${upgrade}.`,
  ];
  return sentences.filter((sentence) => sentence !== false);
}

function named(files: readonly FileDrift[]): string {
  const first = code(posix.basename(files[0]?.path ?? ""));
  return files.length > 1 ? `${first} and ${count(files.length - 1, "more file")}` : first;
}
