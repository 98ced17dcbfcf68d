/** Writes the output of `init`: the targets and the steps that are left, or the commands to choose from. */
import { posix } from "node:path";
import { shellWord } from "../files/shell-word.ts";
import { shownPath, type Workspace } from "../files/workspace.ts";
import type { Step } from "../jvm/builds/build-edits.ts";
import { ownCommand, RELEASE, REPOSITORY } from "../report/advice.ts";
import { count, printable } from "../report/printable.ts";
import type { ConfigFile } from "./config-file.ts";
import { yamlLines } from "./config-text.ts";
import type { MarkedFile } from "./marked-files.ts";
import { type Candidate, type Command, isBuiltIn, isComplete, type NewTarget } from "./target.ts";
import { toolchainSteps, type WorkflowStep } from "./toolchains.ts";

export const MOST_CHOICES = 8;

export function instructions(
  targets: readonly NewTarget[],
  buildSteps: readonly Step[],
  config: ConfigFile,
  workspace: Workspace,
): string {
  const shown = shownPath(config.file, workspace);
  const command = (verb: string): string[] => [
    [ownCommand(), verb, ...configFlag(config, workspace.folder).map(shellWord)].join(" "),
  ];
  const complete = targets.filter(isComplete);
  const waiting = targets.filter((it) => !isComplete(it)).map((it) => it.name);
  const folders = targets.flatMap((it) => (it.generator === "command" ? [it.cwd] : []));
  const setup = toolchainSteps(folders, workspace);
  const isNew = config.text === undefined;
  const steps: Step[] = [];
  if (waiting.length > 0) steps.push({ text: `Complete ${waiting.join(", ")} in ${shown}, as the warnings say.` });
  const check =
    folders.length > 0 ? "With the project's dependencies installed, run the first check:" : "Run the first check:";
  if (!complete.every(isBuiltIn)) steps.push({ text: check, snippet: command("check") });
  if (complete.some((it) => isBuiltIn(it) && it.source))
    steps.push({ text: "Download a copy of the spec, and commit it:", snippet: command("update") });
  if (complete.some(isBuiltIn))
    steps.push({ text: "Generate the sources, and commit them:", snippet: command("generate") });
  steps.push(...buildSteps);
  if (isNew) steps.push(...automationSteps(setup, configFlag(config, workspace.root)));
  else if (setup.length > 0)
    steps.push({ text: "In the workflow, see that these come before specdrift's step:", snippet: yamlLines(setup) });
  const total = count(complete.length, "target");
  const heading = isNew ? `Wrote ${shown} with ${total}:\n` : `Added ${total} to ${shown}:\n`;
  const listing = complete.map((it) => `  ${it.name}: ${targetText(it, workspace)}\n`);
  return printable([heading, ...listing, ...steps.map(stepText)].join(""));
}

export function commandChoices(
  candidates: readonly Candidate[],
  marked: readonly MarkedFile[],
  config: ConfigFile,
  workspace: Workspace,
): string {
  const add = config.text === undefined ? [] : ["--add"];
  const init = [ownCommand(), "init", ...add, ...configFlag(config, workspace.folder).map(shellWord), "--"].join(" ");
  const [first] = candidates.map((it) => shellLine(it, workspace));
  const example =
    first === undefined ? "COMMAND" : /^[\w./-]+(?: [\w./:@=-]+)*$/.test(first) ? first : shellWord(first);
  return [
    marked.length > 0 ? `${markedText(marked, workspace)}\n\n` : "",
    choiceLines(candidates, workspace),
    "Name the command that regenerates everything. init runs it once, in a copy of the project:\n\n",
    `    ${init} ${example}\n\n`,
    'If no committed code comes from your spec, write a target with its "spec" and "generator: none".\n',
  ].join("");
}

export function choiceLines(candidates: readonly Candidate[], workspace: Workspace): string {
  const lines = candidates.map((it, index) => `  ${index + 1}. ${shellLine(it, workspace)}  (from ${it.at.file})\n`);
  return lines.length > 0 ? `These commands may generate code:\n\n${lines.join("")}\n` : "";
}

/** Spells a command as it is typed in the folder where `init` runs. */
function shellLine({ run, cwd }: Command, workspace: Workspace): string {
  const line = typeof run === "string" ? run : run.map(shellWord).join(" ");
  return cwd === workspace.folder ? line : `cd ${shellWord(shownPath(cwd, workspace))} && ${line}`;
}

function markedText(marked: readonly MarkedFile[], workspace: Workspace): string {
  const example = marked.find(({ tool }) => tool) ?? (marked[0] as MarkedFile);
  return `Found ${count(marked.length, "generated file")}, such as ${shownPath(example.file, workspace)}.`;
}

function configFlag(config: ConfigFile, folder: string): string[] {
  const path = posix.relative(folder, config.file);
  return /^specdrift\.ya?ml$/.test(path) ? [] : ["--config", path];
}

function targetText(target: NewTarget, workspace: Workspace): string {
  if (target.generator === "command") return shellLine(target, workspace);
  const spec = shownPath(target.spec ?? "", workspace);
  if (!isBuiltIn(target)) return `${spec} (the spec alone)`;
  return `${spec} -> ${shownPath(target.output, workspace)} (${target.generator})`;
}

function stepText({ text, snippet }: Step, index: number): string {
  return `\n${index + 1}. ${text}\n${snippet ? `\n${snippet.map((line) => `    ${line}\n`).join("")}` : ""}`;
}

function automationSteps(setup: readonly WorkflowStep[], args: readonly string[]): Step[] {
  const [, config] = args;
  const steps = [
    { uses: "actions/checkout@v7", with: { "persist-credentials": false } },
    ...setup,
    { uses: `${REPOSITORY}@${RELEASE}`, with: config === undefined ? undefined : { config } },
  ];
  const workflow = {
    name: "specdrift",
    on: "pull_request",
    permissions: { contents: "read" },
    jobs: { check: { "runs-on": "ubuntu-latest", steps } },
  };
  const hooks = [{ id: "specdrift", args: config === undefined ? undefined : args }];
  const preCommit = { repos: [{ repo: `https://github.com/${REPOSITORY}`, rev: RELEASE, hooks }] };
  const owner = { text: "In those two, replace OWNER with the account that hosts specdrift." };
  return [
    { text: "To check each pull request, save as .github/workflows/specdrift.yml:", snippet: yamlLines(workflow) },
    { text: "To check each commit, add to .pre-commit-config.yaml:", snippet: yamlLines(preCommit) },
    ...(REPOSITORY.startsWith("OWNER/") ? [owner] : []),
  ];
}
