import { isAbsolute, relative, resolve, sep } from "node:path";
import { getInput } from "@actions/core";
import { GATE_NAMES, GATES } from "../check/gate.ts";
import type { GateName, Selection } from "../check/request.ts";
import { invalidArgument, startOf } from "../diagnostics/diagnostic.ts";
import { suggestion } from "../diagnostics/suggestion.ts";
import { projectPath } from "../files/project.ts";
import { isUnder } from "../files/reader.ts";

export const ACTION_INPUTS = "<action inputs>";
/** The place of a diagnostic that concerns no file. */
export const NOWHERE = startOf(ACTION_INPUTS);

const MODES = ["fail", "warn", "pull-request", "commit"] as const;
const DEFAULT_SUBJECT = "Update generated sources";
const UPDATE_SUBJECT = "Update the spec from its source";
/** The rules of git-check-ref-format. */
const BAD_BRANCH = /[\p{Cc} ~^:?*[\\]|\.\.|@\{|\/\/|^[-/]|(?:^|\/)\.|\.lock(?:\/|$)|[./]$|^@$/u;

export interface Inputs {
  readonly onDrift: (typeof MODES)[number];
  readonly update: boolean;
  readonly sourceToken?: string;
  /** Absolute. */
  readonly directory: string;
  readonly selection: Selection;
  readonly base?: string;
  /** The gates that are turned on. */
  readonly gates: readonly GateName[];
  readonly allowBreakingLabel?: string;
  readonly comment: boolean;
  readonly token: string;
  readonly branch?: string;
  readonly title: string;
  readonly commitMessage: string;
  readonly labels: readonly string[];
  readonly reviewers: readonly string[];
  readonly draft: boolean;
  readonly force: boolean;
}

/** An input that an expression left empty has its default. Throws `Failure` with every fault. */
export function readInputs(workspace: string): Inputs {
  const faults: string[] = [];
  const flag = (name: string): boolean => choice(name, ["false", "true"], faults) === "true";
  const directory = resolve(workspace, text("working-directory") ?? ".");
  const [onDrift, update] = [choice("on-drift", MODES, faults), flag("update")];
  const subject = (given = DEFAULT_SUBJECT): string => (update && given === DEFAULT_SUBJECT ? UPDATE_SUBJECT : given);
  const inputs: Inputs = {
    onDrift: update && onDrift === "fail" ? "pull-request" : onDrift,
    update,
    sourceToken: text("source-token") ?? process.env.SPECDRIFT_SOURCE_TOKEN?.trim(),
    directory,
    selection: readSelection(workspace, directory),
    base: text("base"),
    gates: GATE_NAMES.filter((name) => flag(GATES[name])),
    allowBreakingLabel: text("allow-breaking-label"),
    comment: flag("comment"),
    token: getInput("token"),
    branch: text("branch")?.replace(/^refs\/heads\//, ""),
    title: subject(text("title")),
    commitMessage: subject(text("commit-message")),
    labels: list("labels", /[\n,]/),
    reviewers: list("reviewers", /[\s,@]/),
    draft: flag("draft"),
    force: flag("force"),
  };
  if (inputs.branch !== undefined && BAD_BRANCH.test(inputs.branch)) {
    faults.push(
      `The input "branch" is wrong: git allows no branch named "${inputs.branch}". Use letters, digits, "-" and "/".`,
    );
  }
  if (faults.length > 0) throw invalidArgument(ACTION_INPUTS, ...faults);
  return inputs;
}

function readSelection(workspace: string, directory: string): Selection {
  // A path that starts with `github.workspace` differs from runner to runner, and is of no use in a report's advice.
  const path = (name: string): string | undefined => {
    const given = text(name);
    if (given === undefined || !isAbsolute(given) || !isUnder(projectPath(workspace, given), ".")) return given;
    return relative(directory, given).replaceAll(sep, "/") || ".";
  };
  // With any setting of a generator, a missing `output` is a mistake, and must not pass as a spec that generates nothing.
  const isSpecAlone =
    text("spec") && !["run", "output", "mapping", "option", "options", "compare"].some((name) => text(name));
  return {
    label: ACTION_INPUTS,
    config: path("config"),
    targets: list("target", /[\n,]/),
    run: text("run"),
    spec: path("spec"),
    output: path("output"),
    mapping: path("mapping"),
    generator: text("generator") ?? (isSpecAlone ? "none" : undefined),
    options: [...list("option", /\n/), ...list("options", /\n/)],
    compare: text("compare"),
    validate: text("validate"),
  };
}

function text(name: string): string | undefined {
  return getInput(name) || undefined;
}

function list(name: string, separator: RegExp): string[] {
  return getInput(name)
    .split(separator)
    .map((item) => item.trim())
    .filter(Boolean);
}

/** The first is the default. */
function choice<T extends string>(name: string, known: readonly [T, ...T[]], faults: string[]): T {
  const given = text(name) ?? known[0];
  const found = known.find((it) => it === given.toLowerCase());
  const fault = `The input "${name}" is wrong: "${given}" is not one of its values.`;
  if (found === undefined) faults.push(`${fault} ${suggestion(given, known)}`);
  return found ?? known[0];
}
