/** The hook's advice for an index that is wrong. Doing as it says must lead to a commit. */

import { posix, resolve } from "node:path";
import type { Edit } from "../check/compare/drift.ts";
import type { Hindrance } from "../check/hook/repairs.ts";
import { type Obstacle, obstaclesToStaging, renamedInCase, targetsWithUnstagedInputs } from "../check/hook/staging.ts";
import { wrongVersions } from "../check/hook/tool-versions.ts";
import { driftedFiles, type Inspection, type Request } from "../check/request.ts";
import { hasErrors } from "../diagnostics/diagnostic.ts";
import { projectPath } from "../files/project.ts";
import { isUnder } from "../files/reader.ts";
import { shellWord } from "../files/shell-word.ts";
import { repairCommand } from "../report/advice.ts";
import { printableLine } from "../report/printable.ts";
import { fileRows, paint, statusCounts } from "../report/status-lines.ts";
import type { Arguments } from "./arguments.ts";
import { isUntouched } from "./commands.ts";
import { hasColour } from "./output.ts";

export interface HookRun {
  readonly args: Arguments;
  readonly request: Request;
  readonly workTree: Inspection;
  readonly index: Inspection;
  readonly hindrance: Hindrance | undefined;
}

type Spelling = (paths: readonly string[]) => string;

const MOST_NAMED_FILES = 10;

const HINDRANCES: Readonly<Record<Hindrance, string>> = {
  "submodule-behind": "Nothing was repaired, because a submodule is not at its pinned commit. Settle that first.",
  "tool-version":
    "Nothing was repaired or staged, because a tool ran in another version than the project expects. Install the right one, and commit again.",
  "set-aside":
    "Nothing was repaired or staged, because these files have unstaged changes that the hook runner has set aside.",
};

export function hookAdvice({ args, request, workTree, index, hindrance }: HookRun): string {
  const verdict = paint("The git index does not hold the right sources", "red", hasColour(1));
  if (hasErrors(index.diagnostics)) {
    return `${verdict}. ${hindrance ? HINDRANCES[hindrance] : "The work tree is right: add it with `git add`, and commit again."}\n`;
  }
  const files = driftedFiles(index);
  const spell: Spelling = (paths) =>
    paths.map((path) => pathWord(request.directory, resolve(index.root, path))).join(" ");
  const unstaged = targetsWithUnstagedInputs(workTree, index).filter((it) => it.files.length > 0);
  const names = unstaged.map(({ target }) => target.name).join(", ");
  const obstacles = obstaclesToStaging(index.root, files);
  const commands =
    hindrance === "tool-version"
      ? []
      : [
          ...(hindrance ? [repairCommand(args.selection)] : []),
          ...stagingCommands(index.repair.edits, obstacles, spell),
        ];
  const lines = [
    ...(hindrance === "tool-version" ? wrongVersions(index).map((it) => it.message) : []),
    ...(hindrance ? [HINDRANCES[hindrance]] : []),
    ...(names && !hindrance
      ? [`The inputs of ${names} have changes that are not staged. Add or stash those first.`]
      : []),
    ...obstacles.map(explanation),
    ...(commands.length > 0 ? [`Review them, then run this and commit again: ${commands.join(" && ")}`] : []),
  ];
  const listed = isUntouched(workTree) ? fileRows(files) : "";
  return `${listed}${verdict}: ${statusCounts(files)}.\n${lines.map((line) => `${printableLine(line)}\n`).join("")}`;
}

function explanation(obstacle: Obstacle): string {
  switch (obstacle.kind) {
    case "merge":
      return "A hook cannot add files to a merge. Once they are added, `git commit` concludes it.";
    case "partial-commit":
      return "This commit takes only the paths that it names. Name these files too, or add everything and name none.";
    case "submodule":
      return `Files in the submodule ${obstacle.folder} have to be committed there first.`;
    case "overlooked":
      return "git has been told to overlook changes to some of these files.";
  }
}

function stagingCommands(edits: readonly Edit[], obstacles: readonly Obstacle[], spell: Spelling): string[] {
  const submodules = obstacles.flatMap((it) => (it.kind === "submodule" ? [it.folder] : []));
  const overlooked = obstacles.flatMap((it) => (it.kind === "overlooked" ? it.paths : []));
  const renamed = renamedInCase(edits);
  const paths = edits
    .filter(({ path }) => !renamed.includes(path))
    .map(({ path }) => submodules.find((folder) => isUnder(path, folder)) ?? path);
  const command = (words: string, operands: readonly string[]): string[] =>
    operands.length > 0 ? [`git ${words} ${spell(operands)}`] : [];
  return [
    // git takes only one of the two flags at a time.
    ...command("update-index --no-assume-unchanged", overlooked),
    ...command("update-index --no-skip-worktree", overlooked),
    ...command("update-index --force-remove", renamed),
    ...command("add", shortened([...new Set(paths)], submodules)),
  ];
}

/** Many files are named by their folders. The root is never named, since it would take in everything. */
function shortened(paths: readonly string[], submodules: readonly string[]): readonly string[] {
  if (paths.length <= MOST_NAMED_FILES) return paths;
  const places = new Set(
    paths.map((path) => (path.includes("/") && !submodules.includes(path) ? posix.dirname(path) : path)),
  );
  return [...places].filter((place) => !places.has(posix.dirname(place)));
}

function pathWord(directory: string, absolute: string): string {
  const path = projectPath(directory, absolute);
  return shellWord(/^[-:]/.test(path) ? `./${path}` : path);
}
