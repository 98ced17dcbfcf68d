/** Finds the generators that specdrift does not replace, and chooses one command for each output. */
import { warning } from "../../diagnostics/diagnostic.ts";
import { isUnder } from "../../files/reader.ts";
import type { PluginRun } from "../build.ts";
import type { OtherTarget } from "../proposal.ts";
import { readEntries } from "../scripts/entries.ts";
import { type Entry, isKnown, type Step } from "../scripts/step.ts";
import { absolute, FIXTURE, filesMatching, type Workspace } from "../workspace.ts";
import { pluginTargets } from "./build-plugins.ts";
import { chainTarget } from "./chain-target.ts";
import { type Chain, chainsOf } from "./chains.ts";
import { configEntries, likelyChains } from "./guesses.ts";
import { withLateFormatter } from "./late-formatter.ts";
import { findTraces } from "./traces.ts";
import { unknownOutput } from "./unknown-tools.ts";

interface Candidate {
  readonly target: OtherTarget;
  /** Also where they are not committed. */
  readonly outputs: readonly string[];
  readonly entry?: Entry;
  readonly follower?: Chain;
}

const SAYS_GENERATE = /gen|api|client|sdk|types|schema|swagger|model|orval|contract|spec|\.ya?ml /i;
const SAYS_MORE = /test|check|verify|lint|watch|dev|build|release|publish|deploy|install|setup|mock/i;

export function otherTargets(runs: readonly PluginRun[], workspace: Workspace): OtherTarget[] {
  const isFixture = ({ at }: Entry): boolean =>
    FIXTURE.test(absolute(workspace.root, at.file).slice(workspace.folder.length));
  const entries = readEntries(workspace).filter((entry) => !isFixture(entry));
  const chosen: Candidate[] = pluginTargets(runs, workspace).map((target) => ({
    target,
    outputs: target.command?.outputs ?? [],
  }));

  function ranked(chains: readonly Chain[], isGuess: boolean): Candidate[] {
    const candidates = chains.map((chain) => {
      const target = chainTarget(withLateFormatter(chain, isGuess, workspace), entries, workspace);
      return {
        target,
        outputs: chain.outputs,
        entry: chain.entry,
        follower: chain.follower,
        rank: rankOf(chain, target, workspace),
      };
    });
    return candidates.sort(
      (left, right) => left.rank.map((it, index) => it - (right.rank[index] ?? 0)).find(Boolean) ?? 0,
    );
  }

  const declared = [...entries, ...configEntries(workspace).filter((entry) => !isFixture(entry))]
    .flatMap((entry) => chainsOf(entry, workspace))
    // A page may show a command only as an example.
    .filter(
      ({ entry, outputs }) => !entry.documented || outputs.every((it) => filesMatching(it, workspace).length > 0),
    );
  for (const whole of ranked(declared, false)) {
    // Of two tools that read a spec which the script makes, the first one's target makes it.
    const { follower } = whole;
    const isMade = follower?.specs.every((spec) => chosen.some((it) => it.outputs.includes(spec)));
    const [candidate = whole] = follower && isMade ? ranked([follower], false) : [];
    if (!chosen.some((it) => repeats(candidate, it, workspace))) chosen.push(candidate);
  }
  for (const trace of findTraces(chosen.flatMap((it) => it.outputs).filter(isKnown), workspace)) {
    chosen.push(
      ...ranked(likelyChains(trace, entries, workspace), true)
        .slice(0, 1)
        .map(guessed),
    );
  }
  if (chosen.length === 0) return unknownOutput(workspace);
  // A guess stands for a call of the same tool whose output could not be read.
  const isGuessed = (tool: string | undefined): boolean =>
    chosen.some(({ target }) => target.tool === tool && target.state === "guessed");
  const targets = chosen.filter((it) => it.outputs.every(isKnown) || !isGuessed(it.target.tool)).map((it) => it.target);
  return targets.filter(
    (target) =>
      target.command || !targets.some((it) => it.command && it.state !== "incomplete" && isSameSpec(it, target)),
  );
}

/** Lower is better, and an earlier number counts for more. */
function rankOf(chain: Chain, { state }: OtherTarget, workspace: Workspace): number[] {
  const { entry, steps, calls, outputs, leftOut } = chain;
  const depth = (step: Step): number => (step.inner ? 1 + Math.max(0, ...step.inner.map(depth)) : 0);
  const finishes = steps.slice(steps.indexOf(calls[0] as Step)).some((step) => !calls.includes(step));
  return [
    state === "incomplete",
    !outputs.every((output) => filesMatching(output, workspace).length > 0),
    entry.documented ?? false,
    !SAYS_GENERATE.test(entry.name) || (SAYS_MORE.test(entry.name) && leftOut.length > 0),
    !finishes,
    -outputs.length,
    leftOut.length > 0 || entry.words.length === 0,
    SAYS_MORE.test(entry.name) || entry.name.includes("/"),
    depth(entry),
    leftOut.length,
  ].map(Number);
}

/** Whether a candidate is another way to do what a chosen one does. */
function repeats({ target, outputs, entry }: Candidate, chosen: Candidate, workspace: Workspace): boolean {
  if (outputs.some((output) => isKnown(output) && chosen.outputs.includes(output))) return true;
  // A page's command was tried in several folders, and one that works has written these files.
  const isCovered = outputs.every((output) => chosen.outputs.some((it) => isUnder(output, it)));
  if (entry?.documented && target.state === "incomplete" && chosen.target.state === "sure" && isCovered) return true;
  if (target.tool !== chosen.target.tool) return false;
  // A script was tried in several folders, or a plugin's spec is read by a script too.
  const isSameCall =
    entry !== chosen.entry && target.at.file === chosen.target.at.file && target.at.line === chosen.target.at.line;
  const isCommitted = outputs.some((output) => filesMatching(output, workspace).length > 0);
  if (!isCommitted) return isSameCall || isSameSpec(target, chosen.target);
  return (
    (isSameCall && target.state === "incomplete") ||
    (isSameSpec(target, chosen.target) &&
      outputs.some((output) => chosen.outputs.some((it) => isUnder(output, it) || isUnder(it, output))))
  );
}

function isSameSpec(left: OtherTarget, right: OtherTarget): boolean {
  return left.specs.every((spec) => right.specs.includes(spec));
}

function guessed({ target, outputs }: Candidate): Candidate {
  const message = `${target.tool} has written files here, and no command was found that plainly runs it.`;
  const lack = target.specs.every(isKnown)
    ? "Complete the likely command."
    : "No spec was found either: commit it, and complete the likely command.";
  const advice = target.state === "sure" ? "The target's command is a guess: confirm or correct it." : lack;
  const guess = warning("command-guessed", target.at, `${message} ${advice}`);
  const diagnostics = target.state === "sure" ? [guess, ...target.diagnostics] : [guess];
  const command = target.command && { ...target.command, inputs: undefined };
  return {
    target: { ...target, command, state: target.state === "sure" ? "guessed" : target.state, diagnostics },
    outputs,
  };
}
