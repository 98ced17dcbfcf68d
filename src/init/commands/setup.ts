/** The steps of a GitHub workflow that install what a target runs. */
import { posix } from "node:path";
import { shellWord } from "../../files/shell-word.ts";
import { readData, textAt } from "../data-file.ts";
import type { WorkflowStep } from "../proposal.ts";
import { manifestWith, packageManagerOf } from "../scripts/npm.ts";
import { programName, type Step } from "../scripts/step.ts";
import { nearest, type Workspace } from "../workspace.ts";
import type { Chain } from "./chains.ts";
import { ecosystemOf, launchOf, packagesOf } from "./launch.ts";
import { pythonDeclaration } from "./versions.ts";

const SETUP_UV = { uses: "astral-sh/setup-uv@v7" };
/** What the runner of GitHub lacks. */
const PROGRAMS: Readonly<Record<string, WorkflowStep>> = {
  just: { uses: "extractions/setup-just@v3" },
  task: { uses: "go-task/setup-task@v1" },
  mise: { uses: "jdx/mise-action@v3" },
  uv: SETUP_UV,
  uvx: SETUP_UV,
  poetry: { run: "pipx install poetry" },
  pdm: { run: "pipx install pdm" },
  pipenv: { run: "pipx install pipenv" },
};

export function javaSetup(release = 21): WorkflowStep {
  return {
    uses: "actions/setup-java@v5",
    with: { distribution: "temurin", "java-version": String(Math.max(release, 17)) },
  };
}

/** `calls` are the tool's, as the target runs them. */
export function setupOf(
  chain: Chain,
  calls: readonly Step[],
  run: readonly (readonly string[])[],
  workspace: Workspace,
): WorkflowStep[] {
  const programs = [...run, ...chain.steps.map((step) => step.words)].map((words) => programName(words[0]));
  const own = calls.flatMap((step) => {
    const { way } = launchOf(step);
    const ecosystem = ecosystemOf(chain.tool, step);
    if (way === "docker") return [];
    if (way === "jar") return [javaSetup()];
    const steps = { go: goSetup, npm: nodeSetup, python: pythonSetup, other: () => [] }[ecosystem](
      chain,
      step,
      workspace,
    );
    return chain.tool.name === "openapi-generator" ? [javaSetup(), ...steps] : steps;
  });
  return [
    ...Object.entries(PROGRAMS)
      .filter(([name]) => programs.includes(name))
      .map(([, step]) => step),
    ...own,
  ];
}

function runIn(folder: string, run: string, { root }: Workspace): WorkflowStep {
  return folder === root ? { run } : { run, "working-directory": posix.relative(root, folder) };
}

function goSetup({ tool }: Chain, step: Step, workspace: Workspace): WorkflowStep[] {
  const module = nearest(["go.mod"], step.cwd, workspace);
  const version: Record<string, string> = module
    ? { "go-version-file": posix.relative(workspace.root, module) }
    : { "go-version": "stable" };
  return [
    { uses: "actions/setup-go@v6", with: version },
    ...(launchOf(step).way === "path" && tool.install ? [{ run: tool.install }] : []),
  ];
}

function nodeSetup({ tool }: Chain, step: Step, workspace: Workspace): WorkflowStep[] {
  const versionFile = nearest([".nvmrc", ".node-version"], step.cwd, workspace);
  const version: Record<string, string> = versionFile
    ? { "node-version-file": posix.relative(workspace.root, versionFile) }
    : { "node-version": "lts/*" };
  const node = { uses: "actions/setup-node@v6", with: { ...version, "package-manager-cache": false } };
  const [name = tool.name] = packagesOf(tool);
  const { folder, lockFile, name: manager } = packageManagerOf(step.cwd, workspace);
  const isGlobal = !manifestWith(name, step.cwd, workspace) && launchOf(step).way !== "fetched";
  const global = isGlobal ? [{ run: `npm install --global ${name}` }] : [];
  if (!workspace.has(`${folder}/package.json`)) return [node, ...global];
  const isDeclared = textAt(readData(`${folder}/package.json`, workspace), ["packageManager"]) !== undefined;
  const managers: Record<string, WorkflowStep[]> = {
    npm: [],
    bun: [{ uses: "oven-sh/setup-bun@v2" }],
    [manager === "yarn" ? "yarn" : "pnpm"]: [
      { run: `npm install --global ${isDeclared ? "--force corepack" : manager}` },
    ],
  };
  const frozen = manager === "npm" ? "npm ci" : `${manager} install --frozen-lockfile`;
  return [
    node,
    ...(managers[manager] ?? []),
    ...global,
    runIn(folder, lockFile ? frozen : `${manager} install`, workspace),
  ];
}

function pythonSetup({ tool }: Chain, step: Step, workspace: Workspace): WorkflowStep[] {
  if (launchOf(step).way === "fetched") return [];
  const file = pythonDeclaration(tool, step.cwd, workspace);
  const [folder, name] = [posix.dirname(file ?? ""), posix.basename(file ?? "")];
  if (name === "uv.lock") return [SETUP_UV, runIn(folder, "uv sync --locked --all-groups --all-extras", workspace)];
  const python = { uses: "actions/setup-python@v6", with: { "python-version": "3.x" } };
  const manager = { "poetry.lock": "poetry", "pdm.lock": "pdm" }[name];
  // specdrift finds the programs of a virtual environment that is in the project.
  const install = manager === "poetry" ? "POETRY_VIRTUALENVS_IN_PROJECT=true poetry install" : "pdm install";
  if (manager) return [python, { run: `pipx install ${manager}` }, runIn(folder, install, workspace)];
  return [
    python,
    name.includes("requirements")
      ? runIn(folder, `pip install -r ${shellWord(name)}`, workspace)
      : { run: tool.install },
  ];
}
