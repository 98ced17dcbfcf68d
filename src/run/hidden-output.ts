import { posix, resolve } from "node:path";
import type { Diagnostic } from "../diagnostics/diagnostic.ts";
import type { Plan } from "../drift/plan.ts";
import { indexEntries } from "../files/git/entries.ts";
import { matchIgnored } from "../files/git/ignored.ts";
import { areSurelyTracked } from "../files/git/index-file.ts";
import type { Journal } from "../files/journal.ts";
import { isUnder } from "../files/reader.ts";
import type { Setting } from "./planning.ts";

/** Generated files that git ignores look fine on this disk, and are in nobody else's checkout. */
export function hiddenOutput({ project, request }: Setting, plans: readonly Plan[]): Diagnostic[] {
  const severity = request.hiddenOutput ?? "error";
  const paths = plans.flatMap((plan) => [...plan.files.keys()]).filter((path) => isUnder(path, "."));
  if (project.gitDirectory === undefined || paths.length === 0 || severity === "unchecked") return [];
  // A cached answer rests on the patterns instead, since the index changes with every commit.
  if (request.journal) recordIgnoreFiles(project.root, paths, request.journal);
  else if (areSurelyTracked(project.root, project.gitDirectory, paths)) return [];
  const matched = matchIgnored(project.root, paths);
  if (matched.length === 0) return [];

  const tracked = indexEntries(project.root);
  if (request.journal) request.journal.incomplete = true;
  return plans.flatMap((plan): Diagnostic[] => {
    const hidden = matched.filter(({ path }) => plan.files.has(path) && !tracked.has(path));
    if (!hidden[0]) return [];
    const { file, line, pattern, path } = hidden[0];
    const more = hidden.length > 1 ? ` and ${hidden.length - 1} more` : "";
    const message = `"${pattern}" makes git ignore the generated file ${path}${more}, so the target "${plan.target.name}" cannot be committed or checked. Remove the pattern, or choose another output.`;
    return [{ severity, code: "ignored-output", file, line, column: 1, message }];
  });
}

function recordIgnoreFiles(root: string, paths: readonly string[], journal: Journal): void {
  const folders = new Set(["."]);
  for (const path of paths) {
    for (let folder = posix.dirname(path); !folders.has(folder); folder = posix.dirname(folder)) folders.add(folder);
  }
  for (const folder of folders) journal.consulted.add(resolve(root, folder, ".gitignore"));
}
