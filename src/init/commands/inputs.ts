/** The `inputs` of a target. They turn the cache on, so they are given only where they are surely complete. */
import { posix } from "node:path";
import { pathPattern } from "../../files/patterns.ts";

import { isKnown, type Step } from "../scripts/step.ts";
import { absolute, foldersUpFrom, type Workspace } from "../workspace.ts";
import type { Chain } from "./chains.ts";
import { formatterOver, isEdit, overlaps } from "./companions.ts";
import { launchOf } from "./launch.ts";
import type { Pin } from "./versions.ts";

/** Each shows that a config or a script depends on more than its text. */
const OPEN_ENDED = [
  // The environment.
  /process\.env|import\.meta\.env|\$\{env\./,
  // Other files.
  /(?:from|import|require)[\s(]+["'](?:[.~#]|@\/|node:|fs)|\b(?:mutator|transformer)\b|^[-s]?include |^\s*(?:source|\.) |\bcat /m,
  // Programs that it starts.
  /post-?process|formatters|\bhooks\b|\b(?:format|lint|formatter|prettier|biome)["']?\s*:\s*(?:["']|true)/i,
];

export function inputsOf(chain: Chain, pins: readonly Pin[], workspace: Workspace): string[] | undefined {
  const { tool, calls, steps, outputs } = chain;
  const fileOf = (step: Step): string => absolute(workspace.root, step.at.file);
  // What was copied from a workflow or a page stands in `run` itself.
  const declaring = [...pathTo(chain.entry, steps), ...steps]
    .map(fileOf)
    .filter((file) => chain.entry.words.length > 0 || file !== fileOf(chain.entry));
  const homes = outputs.map((output) => (workspace.read(output) ? posix.dirname(output) : output));
  const settings = settingsAround(
    calls.map((step) => step.cwd),
    tool.usage.settings,
    workspace,
  );
  for (const step of steps.filter((it) => !calls.includes(it) && !isEdit(it))) {
    const names = formatterOver(outputs, step, workspace)?.settings;
    if (!names || !isInstalled(step, pins, workspace)) return undefined;
    settings.push(...settingsAround(homes, names, workspace));
  }
  const named = steps
    .flatMap((step) => namedPaths(step, outputs, workspace))
    .filter((file) => !chain.specs.includes(file));
  const texts = [
    ...chain.reads,
    ...settings.flatMap((glob) => presentAt(glob, workspace)),
    ...declaring.filter((file) => !/package\.json$|\.go$/.test(file)),
  ];
  const isSure =
    !tool.usage.readsMore &&
    pins.every((pin) => pin.files) &&
    steps.every(
      (step) => step.words.every(isKnown) && !step.conditional && !step.piped && isClosed(step.words.join(" ")),
    ) &&
    chain.reads.every((path) => workspace.has(path) && !workspace.ignores(path)) &&
    texts.every((file) => isClosed(workspace.read(file)?.text ?? ""));
  const files = [...declaring, ...pins.flatMap((pin) => pin.files ?? []), ...chain.reads, ...named];
  const matched = settings.flatMap((glob) => presentAt(glob, workspace));
  return isSure ? [...files.filter((file) => !matched.includes(file)), ...settings] : undefined;
}

export function isClosed(text: string): boolean {
  return !OPEN_ENDED.some((pattern) => pattern.test(text));
}

/** One glob for each folder at or above these. It also matches a file that is added later. */
function settingsAround(
  folders: readonly string[],
  names: readonly string[] | undefined,
  workspace: Workspace,
): string[] {
  if (!names) return [];
  const glob = names.length > 1 ? `{${names.join(",")}}` : names[0];
  return folders.flatMap((folder) => foldersUpFrom(folder, workspace)).map((folder) => `${folder}/${glob}`);
}

/** The scripts through which these steps are reached. */
function pathTo(step: Step, wanted: readonly Step[]): Step[] {
  const below = (step.inner ?? []).flatMap((it) => pathTo(it, wanted));
  return below.length > 0 || step.inner?.some((it) => wanted.includes(it)) ? [step, ...below] : [];
}

/** Whether the lock file that fixes the tool's version fixes this program's too. */
function isInstalled(step: Step, pins: readonly Pin[], workspace: Workspace): boolean {
  const { name, version } = launchOf(step);
  return (
    version === undefined &&
    pins
      .flatMap((pin) => pin.files ?? [])
      .some((file) => /lock/.test(posix.basename(file)) && workspace.read(file)?.text.includes(name))
  );
}

/** The files, folders and globs among a step's arguments, but for those that hold the output. */
function namedPaths(step: Step, outputs: readonly string[], workspace: Workspace): string[] {
  const { args, place } = launchOf(step);
  return args
    .map((word) => place(word.replace(/^-[\w-]+=/, "")))
    .filter((path) => workspace.has(pathPattern(path).base) && !outputs.some((output) => overlaps(path, output)))
    .filter((path) => isEdit(step) || workspace.read(path));
}

function presentAt(glob: string, workspace: Workspace): string[] {
  const { dir, base } = posix.parse(glob);
  return workspace
    .namesIn(dir)
    .filter(pathPattern(base).matches)
    .map((name) => `${dir}/${name}`);
}
