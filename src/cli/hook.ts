import { resolve } from "node:path";
import { distinct, hasErrors } from "../diagnostics/diagnostic.ts";
import { withoutStamp } from "../drift/stamp.ts";
import { plainText } from "../files/content.ts";
import { git, nulSeparated } from "../files/git/process.ts";
import { projectPath } from "../files/project.ts";
import { count, printable, printableLine } from "../report/printable.ts";
import { shellWord } from "../report/repair-command.ts";
import { fileRows, paint, repairedLines, statusCounts } from "../report/status-lines.ts";
import { driftedFiles, type Inspection, type Request } from "../run/contract.ts";
import { inspect } from "../run/inspect.ts";
import { repairWorkTree } from "../run/repair.ts";
import { openProject, requireRepository } from "../run/trees.ts";
import type { Arguments } from "./arguments.ts";
import { failure, isUntouched, type Result, report } from "./commands.ts";
import { hasColour } from "./output.ts";

/** The index decides, not the disk: a generated file that was never added looks fine there. */
export async function hook(args: Arguments, request: Request): Promise<Result> {
  requireRepository(openProject(request));
  const repaired = repairWorkTree(await inspect(request));
  if (hasErrors(repaired.diagnostics)) return failure(args, repaired);

  const inspectIndex = (): Promise<Inspection> =>
    inspect({ ...request, from: "index", earlier: repaired.generated, hiddenOutput: "unchecked" });
  let index = await inspectIndex();
  const staged = args.flags.has("stage") ? stage(repaired, index) : 0;
  if (staged > 0) index = await inspectIndex();

  const colour = hasColour(1);
  const merged = { ...index, diagnostics: distinct([...repaired.diagnostics, ...index.diagnostics]) };
  const isRight = !hasErrors(index.diagnostics) && driftedFiles(index).length === 0;
  const done = isRight || !isUntouched(repaired) ? repairedLines(repaired, colour) : "";
  if (!isRight) return report(args, merged, done + indexAdvice(repaired, index, request.directory, colour), 1);
  const text = done + (staged > 0 ? `Staged ${count(staged, "file")}.\n` : "");
  return { ...report(args, merged, text, 0), settled: isUntouched(repaired) && staged === 0 };
}

/** Sources made from inputs that are not staged would put drift into the commit, so those are left. */
function stage(repaired: Inspection, index: Inspection): number {
  if (hasErrors(index.diagnostics) || targetsWithUnstagedInputs(repaired, index).length > 0) return 0;
  const paths = index.repair.edits.map((edit) => edit.path);
  if (paths.length > 0)
    git(index.root, ["update-index", "--add", "--remove", "-z", "--stdin"], { input: nulSeparated(paths) });
  return paths.length;
}

function targetsWithUnstagedInputs(repaired: Inspection, index: Inspection): string[] {
  const filesOf = ({ generated }: Inspection, name: string): string | undefined =>
    generated
      ?.find((it) => it.target.name === name)
      ?.generation.files.map((file) => `${file.path}\0${withoutStamp(plainText(file.content))}`)
      .join("\0");
  return index.targets
    .filter(({ target, files }) => files.length > 0 && filesOf(repaired, target.name) !== filesOf(index, target.name))
    .map(({ target }) => target.name);
}

function indexAdvice(repaired: Inspection, index: Inspection, directory: string, colour: boolean): string {
  const verdict = paint("The git index does not hold the right sources", "red", colour);
  if (hasErrors(index.diagnostics))
    return `${verdict}. The work tree is right: add it with \`git add\`, and commit again.\n`;
  const files = driftedFiles(index);
  const paths =
    files.length <= 5
      ? files.map((file) => file.path)
      : index.targets.filter((it) => it.files.length > 0).map((it) => it.target.output);
  const words = [...new Set(paths)].map((path) => shellWord(projectPath(directory, resolve(index.root, path))));
  const unstaged = targetsWithUnstagedInputs(repaired, index);
  const inputs =
    unstaged.length > 0
      ? `The inputs of ${unstaged.join(", ")} have changes that are not staged. Add or stash those first.\n`
      : "";
  const listed = isUntouched(repaired) ? fileRows(files) : "";
  const advice = `Review them, then run this and commit again: git add ${words.join(" ")}`;
  return `${listed}${verdict}: ${statusCounts(files)}.\n${printable(inputs)}${printableLine(advice)}\n`;
}
