/** Turns the chosen steps of a script into a target's `run`, `cwd` and `env`. */
import { posix } from "node:path";
import { shellWord } from "../../files/shell-word.ts";
import { isKnown, leavesOf, type Step, UNKNOWN } from "../scripts/step.ts";
import type { Workspace } from "../workspace.ts";
import type { Chain } from "./chains.ts";

export interface RunList {
  readonly run: readonly (readonly string[])[];
  readonly cwd: string;
  readonly env: Readonly<Record<string, string>>;
  /** The steps that had to be written out and could not be, since only running the script would tell them. */
  readonly lost: readonly { readonly step: Step; readonly isCall: boolean }[];
}

/** Of a script's variables, these steer a generator. The others may be secrets, and are not copied. */
const STEERING =
  /^(?:OPENAPI_GENERATOR_VERSION|\w+_POST_PROCESS_FILE|_?JAVA_OPT\w+|GOFLAGS|GOWORK|NODE_OPTIONS|PYTHONPATH)$/;

/** `replaced` has the calls whose words change. A script is started by its own command wherever all of it is wanted. */
export function runListOf(chain: Chain, replaced: ReadonlyMap<Step, readonly string[]>, workspace: Workspace): RunList {
  function taken(step: Step): Step[] {
    const leaves = leavesOf(step);
    if (!leaves.some((it) => chain.steps.includes(it))) return [];
    if (!step.inner) return [{ ...step, words: replaced.get(step) ?? step.words }];
    const isWanted = step.words.length > 0 && !leaves.some((it) => chain.leftOut.includes(it) || replaced.has(it));
    return isWanted && canBeWritten(step, workspace) ? [step] : step.inner.flatMap(taken);
  }
  const steps = taken(chain.entry);
  const isCall = (step: Step): boolean =>
    leavesOf(step).some(({ at, words }) =>
      chain.calls.some((call) => call.at === at && (replaced.get(call) ?? call.words) === words),
    );
  const { cwd } = steps.find(isCall) ?? chain.entry;

  const env = steps
    .flatMap((step) => Object.entries(step.env ?? {}))
    .filter(([name, value]) => STEERING.test(name) && isKnown(value));
  return {
    run: steps
      .filter((step) => canBeWritten(step, workspace) || isCall(step))
      .map((step) => commandOf(step, cwd, workspace)),
    cwd,
    env: Object.fromEntries(env.map(([name, value]) => [name, relativeTo(cwd, value, workspace)])),
    lost: steps.filter((step) => !canBeWritten(step, workspace)).map((step) => ({ step, isCall: isCall(step) })),
  };
}

function canBeWritten({ words, cwd, stdout, piped }: Step, workspace: Workspace): boolean {
  return !piped && workspace.has(cwd) && [...words, cwd, stdout?.path ?? ""].every(isKnown);
}

/** `run` has no shell, so one is started only for a glob, a redirection or another folder. */
function commandOf(step: Step, cwd: string, workspace: Workspace): string[] {
  const local = (word: string): string => relativeTo(step.cwd, word, workspace).replaceAll(UNKNOWN, "…");
  const { words, globs = [], stdout } = step;
  if (step.cwd === cwd && globs.length === 0 && !stdout) return words.map(local);
  const globbed = (word: string): string =>
    word
      .split(/([*?]+)/)
      .map((part, index) => (index % 2 || !part ? part : shellWord(part)))
      .join("");
  const line = [
    ...(step.cwd === cwd ? [] : ["cd", shellWord(posix.relative(cwd, step.cwd)), "&&"]),
    ...words.map((word) => (globs.includes(word) ? globbed : shellWord)(local(word))),
    ...(stdout ? [stdout.appends ? ">>" : ">", shellWord(posix.relative(step.cwd, stdout.path))] : []),
  ];
  return ["sh", "-c", line.join(" ")];
}

/** An absolute path would lead from the copy that a check runs in back to this checkout. */
function relativeTo(cwd: string, word: string, { root }: Workspace): string {
  const start = word.indexOf(root);
  if (start < 0) return word;
  const end = word.indexOf(":", start + root.length);
  const path = posix.relative(cwd, word.slice(start, end < 0 ? undefined : end));
  // Docker takes a name without a dot in front for a volume.
  return (
    word.slice(0, start) + (path.startsWith("..") ? path : path ? `./${path}` : ".") + (end < 0 ? "" : word.slice(end))
  );
}

export function commandLine(words: readonly string[]): string {
  return words.map((word) => shellWord(word.replaceAll(UNKNOWN, "…"))).join(" ");
}
