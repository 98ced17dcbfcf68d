/** The top of a Markdown report: the verdict, and what the reader has to do. */
import { posix } from "node:path";
import type { Cause, FileDrift } from "../check/compare/drift.ts";
import { driftedFiles, type Inspection } from "../check/request.ts";
import { hasErrors } from "../diagnostics/diagnostic.ts";
import { type Verdict, wireVerdict } from "../wire/change.ts";
import { ACCEPT_ADVICE, type GateReport } from "./advice.ts";
import { code, fenced, prose } from "./markdown-text.ts";
import { clipped, count, printableLine } from "./printable.ts";

export const IN_SYNC = "generated sources are in sync";
export const DRIFTED = "generated sources have drifted";

const LONGEST_PARAGRAPH = 2000;

const WITHOUT_BREAK: Record<string, string> = {
  unknown: "what the spec changes for old clients is unknown",
  undecided: "some changes could not be judged",
  risky: "nothing breaks, but some changes are risky",
  compatible: "old clients keep working",
  none: "nothing changes for old clients",
};

/** `state` is for a caller that knows more of the sources than the inspection does, as after a repair. */
export function heading(inspection: Inspection, state = stateOf(inspection)): string {
  const onWire = inspection.wire?.filter((change) => change.verdict === "breaking").length ?? 0;
  const inCode = inspection.changes?.filter((change) => change.breaking).length ?? 0;
  const breaks =
    onWire > 0
      ? `${count(onWire, "change")} ${onWire === 1 ? "breaks" : "break"} old clients`
      : inCode > 0 && `${count(inCode, "change")} ${inCode === 1 ? "breaks" : "break"} the generated API`;
  const parts = [state, breaks].filter(Boolean);
  return `## specdrift: ${parts.join("; ") || WITHOUT_BREAK[clientVerdict(inspection)]}`;
}

/** Undefined where nothing is generated, so that nothing could be in sync. */
function stateOf(inspection: Inspection): string | undefined {
  const { refreshed } = inspection;
  if (refreshed) return refreshed.size > 0 ? "the spec's owner has changed it" : "every copy matches its source";
  if (driftedFiles(inspection).length > 0) return DRIFTED;
  if (hasErrors(inspection.diagnostics.filter((it) => it.code !== "changes-unknown"))) return "the check failed";
  return generatesCode(inspection) ? IN_SYNC : undefined;
}

export function generatesCode({ targets }: Inspection): boolean {
  return targets.some(({ target }) => target.generator !== "none");
}

/** The gravest change on the wire. A spec that was not compared may hide any but a known break. */
export function clientVerdict({ wire, gaps }: Inspection): Verdict | "none" | "unknown" {
  return wire && (!gaps?.wire.length || wireVerdict(wire) === "breaking") ? wireVerdict(wire) : "unknown";
}

/** Sets untrusted text, if there is any, as a paragraph. */
export function paragraph(text: string | undefined): string[] {
  return text ? [prose(clipped(text, LONGEST_PARAGRAPH))] : [];
}

/** Says which breaks fail a gate, and gives the command that accepts them. */
export function gateAdvice(gate: GateReport | undefined): string[] {
  return [...paragraph(gate?.message), ...(gate?.acceptCommand ? [ACCEPT_ADVICE, shellBlock(gate.acceptCommand)] : [])];
}

/** The command that repairs the drift, and what its reader should know before running it. */
export function repairAdvice(files: readonly FileDrift[], repairCommand: string): string[] {
  const advice = `To repair ${count(files.length, "file")}, run this and commit the result:`;
  return files.length > 0 ? [advice, shellBlock(repairCommand), ...cautions(files)] : [];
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
