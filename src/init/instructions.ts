/** Writes the output of `init`: the targets and the steps that are left, or the commands to choose from. */
import { posix } from "node:path";
import { shellWord } from "../files/shell-word.ts";
import { nearest, shownPath, type Workspace } from "../files/workspace.ts";
import type { Step } from "../jvm/builds/build-edits.ts";
import { ownCommand, RELEASE, REPOSITORY } from "../report/advice.ts";
import { count, printable } from "../report/printable.ts";
import { type ConfigFile, yamlLines } from "./config-file.ts";
import type { MarkedFile } from "./marked-files.ts";
import { packageManagerOf } from "./scripts.ts";
import { type Candidate, type Command, isBuiltIn, isComplete, type NewTarget } from "./target.ts";

export interface Project {
  readonly workspace: Workspace;
  readonly config: ConfigFile;
  /** The generated files that lie under no existing target's `output`. */
  readonly marked: readonly MarkedFile[];
}

export function instructions(targets: readonly NewTarget[], buildSteps: readonly Step[], project: Project): string {
  const { config, workspace } = project;
  const shown = shownPath(config.file, workspace);
  const command = (verb: string): string[] => [specdrift(verb, config, workspace)];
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

export function commandChoices(candidates: readonly Candidate[], { config, workspace, marked }: Project): string {
  const init = specdrift(config.text === undefined ? "init" : "init --add", config, workspace);
  const [first] = candidates.map((it) => shellLine(it, workspace));
  const example =
    first === undefined ? "COMMAND" : /^[\w./-]+(?: [\w./:@=-]+)*$/.test(first) ? first : shellWord(first);
  const shown = marked.find(({ tool }) => tool) ?? marked[0];
  return [
    shown ? `Found ${count(marked.length, "generated file")}, such as ${shownPath(shown.file, workspace)}.\n\n` : "",
    choiceLines(candidates, workspace),
    "Name the command that regenerates everything. init runs it once, in a copy of the project:\n\n",
    `    ${init} -- ${example}\n\n`,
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

function specdrift(words: string, config: ConfigFile, { folder }: Workspace): string {
  return [ownCommand(), words, ...configFlag(config, folder).map(shellWord)].join(" ");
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

type WorkflowStep = Readonly<Record<string, unknown>>;

/** Chooses the steps of a GitHub workflow that install what the commands need, by the manifests around their folders. */
function toolchainSteps(folders: readonly string[], workspace: Workspace): WorkflowStep[] {
  const steps = folders.flatMap((folder) => stepsFor(folder, workspace));
  return [...new Map(steps.map((step) => [JSON.stringify(step.uses ?? step), step])).values()];
}

function stepsFor(folder: string, workspace: Workspace): WorkflowStep[] {
  const find = (...names: string[]): string | undefined => {
    const file = nearest(names, folder, workspace);
    return file && posix.relative(workspace.root, file);
  };
  const beside = (file: string, run: string): WorkflowStep =>
    file.includes("/") ? { run, "working-directory": posix.dirname(file) } : { run };
  const steps: WorkflowStep[] = [];
  if (find("pom.xml", "build.gradle", "build.gradle.kts", "openapitools.json")) {
    steps.push({ uses: "actions/setup-java@v5", with: { distribution: "temurin", "java-version": "21" } });
  }
  const goMod = find("go.mod");
  if (goMod) steps.push({ uses: "actions/setup-go@v6", with: { "go-version-file": goMod } });
  const uvLock = find("uv.lock");
  if (uvLock) steps.push({ uses: "astral-sh/setup-uv@v7" }, beside(uvLock, "uv sync --locked --all-groups"));
  const manifest = find("package.json");
  if (!manifest) return steps;
  const manager = packageManagerOf(folder, workspace);
  const lockFile = find("package-lock.json", "pnpm-lock.yaml", "yarn.lock", "bun.lock", "bun.lockb");
  const frozen = manager === "npm" ? "npm ci" : `${manager} install --frozen-lockfile`;
  steps.push({ uses: "actions/setup-node@v6", with: { "node-version": "lts/*", "package-manager-cache": false } });
  if (manager === "bun") steps.push({ uses: "oven-sh/setup-bun@v2" });
  else if (manager !== "npm") steps.push({ run: "npm install --global --force corepack" });
  return [...steps, beside(lockFile ?? manifest, lockFile ? frozen : `${manager} install`)];
}
