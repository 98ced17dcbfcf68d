/** `specdrift accept` records breaks in the config, with the reason why they may pass. */

import { resolve } from "node:path";
import { withAccepted } from "../check/config/breaks-text.ts";
import { readConfig } from "../check/config/config-file.ts";
import { CONFIG_NAMES } from "../check/config/keys.ts";
import { configPath } from "../check/config/selection.ts";
import { isOpenApi, mayBeOpenApi } from "../check/generate/specs.ts";
import { inspect } from "../check/inspect.ts";
import { applyChanges, changesOf } from "../check/repair/apply.ts";
import type { Break, Inspection, Request } from "../check/request.ts";
import { openProject, openTree } from "../check/trees.ts";
import { type Diagnostic, distinct, Failure, hasErrors, invalidArgument } from "../diagnostics/diagnostic.ts";
import { git, records } from "../files/git/process.ts";
import { isInPackage } from "../files/lock-files.ts";
import type { Tree } from "../files/reader.ts";
import { count, printableLine } from "../report/printable.ts";
import type { Arguments } from "./arguments.ts";
import { textOutput } from "./commands.ts";
import type { Output } from "./output.ts";

export async function accept(args: Arguments, request: Request): Promise<Output> {
  const ids = args.operands;
  const project = openProject(request);
  const tree = openTree(project, "work-tree");
  const { selection } = request;
  const path = configPath(request, project.root, tree) ?? CONFIG_NAMES[0];
  const actual = tree.read(path);
  const faults: Diagnostic[] = [];
  const config = actual && readConfig(tree, path, project, faults);
  if (hasErrors(faults)) throw new Failure(...faults);

  const hasTargets = config?.targets.length || selection.spec !== undefined || selection.run;
  const inspections = hasTargets ? [await inspect(request)] : [];
  const breaksOf = (it: Inspection): Break[] => [...(it.breaks?.wire ?? []), ...(it.breaks?.api ?? [])];
  const isKnown = (id: string): boolean =>
    config?.breaks.accept.some((it) => it.id === id) || inspections.flatMap(breaksOf).some((it) => it.id === id);
  // `diff` compares a spec that no target need name.
  for (const spec of !hasTargets || !ids.every(isKnown) ? specsOfRepository(project.root, tree) : []) {
    const alone = { label: selection.label, generator: "none", spec: resolve(project.root, spec), validate: "off" };
    const found = await inspect({ ...request, selection: alone });
    const breaks = { wire: found.breaks?.wire ?? [], api: [] };
    if (!hasErrors(found.diagnostics)) inspections.push({ ...found, breaks });
  }

  const errors = inspections.flatMap((it) => it.diagnostics.filter(({ severity }) => severity === "error"));
  const gaps = distinct(inspections.flatMap((it) => [...(it.gaps?.wire ?? []), ...(it.gaps?.api ?? [])]));
  for (const id of ids.filter((it) => !isKnown(it))) {
    const message = `No break since ${request.base} has the id "${id}". Copy it from the report of the gate.`;
    errors.push(...invalidArgument(selection.label, message).diagnostics);
  }
  const chosen = inspections.flatMap(breaksOf).filter((it) => ids.length === 0 || ids.includes(it.id));
  if (errors.length > 0 || (chosen.length === 0 && gaps.length > 0)) throw new Failure(...gaps, ...errors);

  const reason = args.flags.get("reason")?.at(-1) ?? "";
  const entries = [...new Map(chosen.map(({ id, message }) => [id, { id, change: message, reason }])).values()];
  if (entries.length === 0) return textOutput("There is no break to accept.\n", gaps);
  const expected = Buffer.from(withAccepted(actual?.toString() ?? "", entries));
  applyChanges(changesOf(project.root, [{ path, actual, expected }]), []);
  const rows = entries.map(({ id, change }) => `  ${id}  ${printableLine(change)}\n`).join("");
  const done = `Accepted ${count(entries.length, "break")} in ${printableLine(path)}. Commit it with the change.\n`;
  return textOutput(rows + done, gaps);
}

function specsOfRepository(root: string, tree: Tree): string[] {
  const paths = records(git(root, ["ls-files", "--cached", "--others", "--exclude-standard", "-z"]));
  return paths.filter((path) => mayBeOpenApi(path) && !isInPackage(path) && isOpenApi(tree, path));
}
