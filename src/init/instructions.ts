/** What `init` prints: the targets, and the steps that are left to the user. */
import { posix } from "node:path";
import { shellWord } from "../files/shell-word.ts";
import { RELEASE, REPOSITORY } from "../report/address.ts";
import { count, printable } from "../report/printable.ts";
import { ownCommand } from "../report/repair-command.ts";
import { folderSteps, removalSteps, type Step } from "./build-edits.ts";
import { commandLine } from "./commands/run-list.ts";
import { yamlLines } from "./config-text.ts";
import type { Findings, OtherTarget, Proposal, WorkflowStep } from "./proposal.ts";
import type { Workspace } from "./workspace.ts";

interface Outcome extends Findings {
  readonly config: string;
  /** The targets went into an existing config. */
  readonly isAddition: boolean;
  /** The steps that add libraries to the builds. */
  readonly libraries: readonly Step[];
}

type Show = (path: string) => string;

export function instructions(
  { proposals, others, config, isAddition, libraries }: Outcome,
  workspace: Workspace,
): string {
  const shown: Show = (path) => posix.relative(workspace.folder, path) || ".";
  const builtIn = proposals.filter((proposal) => !proposal.incomplete);
  const kept = others.filter((target) => target.state !== "incomplete");
  const flag = (folder: string): string[] => {
    const path = posix.relative(folder, config);
    return /^specdrift\.ya?ml$/.test(path) ? [] : ["--config", path];
  };
  const command = (verb: string): string[] => [
    [ownCommand(), verb, ...flag(workspace.folder).map(shellWord)].join(" "),
  ];
  const waiting = [...proposals.filter((it) => it.incomplete), ...others.filter((it) => it.state === "incomplete")];
  const guessed = others.filter((it) => it.state === "guessed");
  const namesOf = (targets: readonly { name: string }[]): string => targets.map((it) => it.name).join(", ");
  const setup = setupSteps(kept);
  const checkText = kept.some((it) => it.command)
    ? "With the project's dependencies installed, run the first check:"
    : "Run the first check:";

  const steps: (Step | false)[] = [
    waiting.length > 0 && { text: `Complete ${namesOf(waiting)} in ${shown(config)}, as the warnings say.` },
    guessed.length > 0 && { text: `Confirm the command of ${namesOf(guessed)} in ${shown(config)}, which is a guess.` },
    kept.length > 0 && { text: checkText, snippet: command("check") },
    builtIn.length > 0 && { text: "Generate the sources, and commit them:", snippet: command("generate") },
    ...buildSteps(builtIn, shown),
    ...libraries,
    ...(isAddition
      ? [
          setup.length > 0 && {
            text: "In the workflow, see that these come before specdrift's step:",
            snippet: yamlLines(setup),
          },
        ]
      : automationSteps(setup, flag(workspace.root))),
  ];
  const total = count(builtIn.length + kept.length, "target");
  return printable(
    [
      isAddition ? `Added ${total} to ${shown(config)}:\n` : `Wrote ${shown(config)} with ${total}:\n`,
      ...builtIn.map((it) => `  ${it.name}: ${shown(it.spec ?? "")} -> ${shown(it.output)} (${it.generator})\n`),
      ...kept.map((it) => targetText(it, shown)),
      ...steps.filter((step) => step !== false).map(stepText),
    ].join(""),
  );
}

function targetText({ name, tool, specs, command }: OtherTarget, shown: Show): string {
  const head = `  ${name}: ${specs.map(shown).join(", ")}`;
  if (!command) return `${head} (the spec alone)\n`;
  const folder = shown(command.cwd) === "." ? "" : `  (in ${shown(command.cwd)})`;
  const lines = command.run.map((words) => `    runs: ${commandLine(words)}${folder}\n`);
  return `${head} -> ${command.outputs.map(shown).join(", ")} (${tool})\n${lines.join("")}`;
}

function buildSteps(proposals: readonly Proposal[], shown: Show): Step[] {
  const modules = [...new Set(proposals.flatMap((proposal) => proposal.modules))];
  return [
    ...removalSteps(proposals),
    ...modules.flatMap((module) =>
      folderSteps(
        module,
        shown(module.file),
        proposals.filter((it) => it.modules.includes(module)),
      ),
    ),
    ...proposals
      .filter((it) => it.modules.length === 0)
      .map((it) => ({ text: `Make ${shown(it.sources)} a source folder of your build.` })),
  ];
}

function stepText({ text, snippet }: Step, index: number): string {
  return `\n${index + 1}. ${text}\n${snippet ? `\n${snippet.map((line) => `    ${line}\n`).join("")}` : ""}`;
}

/** Each toolchain is set up once, for the first target that needs it. */
function setupSteps(targets: readonly OtherTarget[]): WorkflowStep[] {
  const steps = targets.flatMap((target) => target.command?.setup ?? []);
  const keyOf = (step: WorkflowStep): string => JSON.stringify(step.uses ?? step);
  return steps.filter((step, index) => steps.findIndex((it) => keyOf(it) === keyOf(step)) === index);
}

function automationSteps(setup: readonly WorkflowStep[], args: readonly string[]): Step[] {
  const [, config] = args;
  const steps = [
    { uses: "actions/checkout@v6", with: { "persist-credentials": false } },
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
  return [
    { text: "To check each pull request, save as .github/workflows/specdrift.yml:", snippet: yamlLines(workflow) },
    {
      text: "To check each commit, add to .pre-commit-config.yaml:",
      snippet: yamlLines({ repos: [{ repo: `https://github.com/${REPOSITORY}`, rev: RELEASE, hooks }] }),
    },
    ...(REPOSITORY.startsWith("OWNER/")
      ? [{ text: "In those two, replace OWNER with the account that hosts specdrift." }]
      : []),
  ];
}
