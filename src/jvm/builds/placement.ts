/** Gives each draft a name, and an output that can be committed. */
import { posix } from "node:path";
import { isUnder } from "../../files/reader.ts";
import type { Workspace } from "../../files/workspace.ts";
import { type BuiltInTarget, type Draft, isForTests } from "./built-in-target.ts";

const GENERIC_NAME = /^(?:(?:open)?api|swagger|spec|index|resources|src|main|celestasql|)$/;

export function place(found: readonly Draft[], workspace: Workspace): BuiltInTarget[] {
  const drafts = withoutTwins(found);
  const taken = new Set<string>();
  return drafts.map((draft) => {
    const neighbours = drafts.filter((it) => it.folder === draft.folder && isForTests(it) === isForTests(draft));
    const label = labelOf(draft, neighbours, workspace);
    const module = draft.folder === workspace.folder ? "" : posix.basename(draft.folder);
    const words = module && neighbours.length === 1 ? [module] : [module, label];
    const wanted = slug([...words, isForTests(draft) && !label.includes("test") ? "test" : ""].join(" ")) || "api";
    const name = claimName(wanted, taken);
    const subfolder = name.replace(`${slug(module)}-`, "");
    return { ...draft, name, ...foldersOf(draft, neighbours.length > 1 ? subfolder : "", workspace) };
  });
}

/** Numbers a name that is taken, and adds it to those. */
export function claimName(wanted: string, taken: Set<string>): string {
  let name = wanted;
  for (let number = 2; taken.has(name); number++) name = `${wanted}-${number}`;
  taken.add(name);
  return name;
}

/** A module with both a pom and a Gradle script says the same twice. */
function withoutTwins(drafts: readonly Draft[]): Draft[] {
  const distinct = new Map<string, Draft>();
  for (const draft of drafts) {
    const { folder, generator, spec, mapping, options } = draft;
    const key = JSON.stringify([folder, generator, spec ?? distinct.size, mapping, options, isForTests(draft)]);
    const twin = distinct.get(key);
    const modules = [...new Set([...(twin?.modules ?? []), ...draft.modules])];
    distinct.set(key, { ...(twin ?? draft), modules, runs: [...(twin?.runs ?? []), ...draft.runs] });
  }
  return [...distinct.values()];
}

function labelOf(draft: Draft, neighbours: readonly Draft[], workspace: Workspace): string {
  const id = draft.runs[0]?.id ?? "";
  const saysLittle = /^(?:spring|micronaut|default|gen(?:erate)?(?:-sources|-server)?|)$/.test(id);
  if (draft.generator === "celesta" && neighbours.every((it) => it === draft || it.generator !== "celesta"))
    return "score";
  if (saysLittle || draft.generator === "celesta") return specName(draft.spec ?? draft.folder, workspace);
  return id.replace(/^gen(?:erate)?-/, "");
}

function foldersOf(draft: Draft, subfolder: string, workspace: Workspace): Omit<BuiltInTarget, keyof Draft | "name"> {
  const { formerOutput } = draft;
  const isBuildOutput = (path: string): boolean =>
    draft.modules.some((module) => isUnder(path, module.buildFolder)) ||
    /(?:^|\/)(?:target|build)(?:\/|$)/.test(posix.relative(draft.folder, path));
  const kept =
    formerOutput && isUnder(formerOutput, workspace.root) && !isBuildOutput(formerOutput) ? formerOutput : undefined;
  const base = posix.join(draft.folder, isForTests(draft) ? "src/generated-test" : "src/generated", subfolder);
  if (draft.standardLayout) {
    const output = kept ?? base;
    return { output, sources: `${output}/java`, resources: `${output}/resources` };
  }
  const output = kept ?? `${base}/${draft.options.language === "kotlin" ? "kotlin" : "java"}`;
  return { output, sources: output, resources: draft.generator === "celesta" ? `${base}/resources` : undefined };
}

/** Gives the file's name, or its folder's if that is only `openapi.yaml` or the like. */
export function specName(spec: string, workspace: Workspace): string {
  const path = posix.relative(workspace.folder, spec).replace(/\.\w+$/, "");
  const names = path.split("/").slice(-2).map(slug);
  return names.findLast((name) => !GENERIC_NAME.test(name)) ?? "api";
}

export function slug(text: string): string {
  return (text.toLowerCase().match(/[\p{L}\p{N}]+/gu) ?? []).join("-");
}
