/** `specdrift init`: finds the project's targets, writes the config, and prints the steps that are left. */
import { posix } from "node:path";
import type { Generation } from "../check/contract.ts";
import { type Diagnostic, distinct, error, startOf } from "../diagnostics/diagnostic.ts";
import { openWorkspace, shownPath } from "../files/workspace.ts";
import { buildSteps, ignoredOutputs } from "../jvm/builds/build-edits.ts";
import { printable } from "../report/printable.ts";
import { type ConfigFile, openConfig, saveConfig, withTargets } from "./config-file.ts";
import { missingTargets, writerOf, writesAnywhere } from "./existing-config.ts";
import { findTargets } from "./find-targets.ts";
import { choiceLines, commandChoices, instructions, type Project } from "./instructions.ts";
import { findMarkedFiles, unwrittenFiles } from "./marked-files.ts";
import { type Command, isBuiltIn, isComplete, type NewTarget } from "./target.ts";
import { inspectFolder, watchRun } from "./watched-run.ts";

interface InitOptions {
  readonly config?: string;
  readonly add?: boolean;
  /** The command to run and watch. Without it, only a command that the user chooses is run. */
  readonly run?: Command["run"];
  /** Puts a question to the user, and gives the answer. There is none without a terminal. */
  readonly ask?: (question: string) => Promise<string>;
  readonly onProgress?: (step: string) => void;
}

interface InitResult {
  readonly output: string;
  readonly diagnostics: readonly Diagnostic[];
}

const MOST_CHOICES = 8;

/** Throws `Failure`, and has then written nothing. */
export async function runInit(directory: string, options: InitOptions): Promise<InitResult> {
  const diagnostics: Diagnostic[] = [];
  const workspace = openWorkspace(directory, diagnostics);
  const config = openConfig(options, workspace);
  const existing = config.targets;
  const marked = findMarkedFiles(workspace).filter(({ file }) => !writerOf(file, existing, workspace.root));
  const project = { workspace, config, marked };
  if (options.run !== undefined) return addCommand({ run: options.run, cwd: workspace.folder }, project, options);

  const { candidates, targets: found } = findTargets(workspace, marked, diagnostics);
  const targets = missingTargets(found, existing, workspace.root);
  if (targets.some(isComplete)) return saveTargets(targets, project, diagnostics);
  if (targets.length > 0) {
    const message =
      "No target could be worked out in full, so nothing was written. Complete the draft on standard output as the warnings say, and save it in this file.";
    return refusal(config, message, withTargets({ ...config, text: undefined }, targets), diagnostics);
  }
  if (existing.length > 0 && (!marked.some(({ isSure }) => isSure) || existing.some(writesAnywhere))) {
    return { output: printable(`${config.path} has every target that init finds.\n`), diagnostics: [] };
  }
  if (candidates.length + marked.length === 0) {
    const message =
      "Found no generator and no OpenAPI file. Name your command, as in `specdrift init -- make generate`. In a new project, first write the spec, as openapi.yaml.";
    return refusal(config, message, "", diagnostics);
  }
  const choices = candidates.slice(0, MOST_CHOICES);
  const question = `${choiceLines(choices, workspace)}Which one regenerates everything? init runs it once, in a copy of the project.\nType its number, or nothing to stop: `;
  const chosen =
    options.ask && choices.length > 0 ? choices[Number(await options.ask(printable(question))) - 1] : undefined;
  if (chosen) return addCommand(chosen, project, options);
  const message =
    "init cannot tell which command regenerates the code, so nothing was written. Name it: specdrift init -- COMMAND";
  return refusal(config, message, commandChoices(choices, project), diagnostics);
}

async function addCommand(command: Command, project: Project, { onProgress }: InitOptions): Promise<InitResult> {
  const { workspace, config, marked } = project;
  const { target, owned, report, diagnostics } = await watchRun(command, workspace, { onProgress });
  const targets = missingTargets([target], config.targets, workspace.root);
  if (targets.length === 0) {
    return { output: printable(`${report}${config.path} has a target with this command already.\n`), diagnostics };
  }
  for (const shared of owned) {
    const other = writerOf(shared, config.targets, workspace.root);
    if (!other) continue;
    const message = `The target "${other.name}" has ${shownPath(shared, workspace)} in its output, and this command writes it too. Remove that target, or name another command.`;
    return refusal(config, message, report, diagnostics);
  }
  const written = new Set(owned);
  const unwritten = config.targets.some(writesAnywhere) ? [] : marked.filter(({ file }) => !written.has(file));
  const saved = await saveTargets(targets, project, [...diagnostics, ...unwrittenFiles(unwritten, workspace)]);
  return { ...saved, output: printable(report) + saved.output };
}

async function saveTargets(targets: NewTarget[], project: Project, diagnostics: Diagnostic[]): Promise<InitResult> {
  const { config, workspace } = project;
  saveConfig(config, targets, workspace);
  const builtIn = targets.filter(isBuiltIn).filter(isComplete);
  const sources = new Map<string, Generation>();
  for (const { name } of builtIn) {
    // This generates in memory. A fault in the spec is for `generate` to report.
    const selection = { label: config.path, config: posix.relative(workspace.folder, config.file), targets: [name] };
    const refuseCommands = "init runs no command unasked.";
    const { generated = [] } = await inspectFolder(workspace.folder, { selection, purpose: "repair", refuseCommands });
    for (const { generation } of generated) sources.set(name, generation);
  }
  const output = instructions(targets, buildSteps(builtIn, sources, workspace), project);
  return { output, diagnostics: distinct([...diagnostics, ...ignoredOutputs(builtIn, workspace)]) };
}

function refusal(config: ConfigFile, message: string, output: string, diagnostics: readonly Diagnostic[]): InitResult {
  const refused = error("cannot-init", startOf(config.path), message);
  return { output: printable(output), diagnostics: distinct([...diagnostics, refused]) };
}
