/** Pairs each target with its counterpart on the base, although its name, its spec or the whole project may have moved. */

import { posix } from "node:path";
import { memoised } from "../../collections/maps.ts";
import { type Diagnostic, hasErrors, startOf, warning } from "../../diagnostics/diagnostic.ts";
import { isPresent, readIfAllowed, unlessRefused } from "../../files/attempts.ts";
import { git, records } from "../../files/git/process.ts";
import { pathPattern } from "../../files/patterns.ts";
import { readConfig } from "../config/config-file.ts";
import { type Chosen, chooseTargets } from "../config/selection.ts";
import type { Target } from "../config/target.ts";
import type { Side } from "../request.ts";

export interface FormerTargets {
  /** The base's targets that concern this run. */
  readonly targets: readonly Target[];
  /** The former target of each of today's targets that had one. */
  readonly of: ReadonlyMap<Target, Target>;
  /** The reverse of `of`. */
  readonly heirs: ReadonlyMap<Target, Target>;
  /** The targets that the config no longer has. Only a run of the whole config knows of any. */
  readonly removed: readonly Target[];
  readonly renames: Renames;
  readonly diagnostics: readonly Diagnostic[];
}

/** The base's files that are no longer where they were, each with its new path if git follows it. */
type Renames = () => ReadonlyMap<string, string | undefined>;

export function findFormerTargets(head: Side, base: Side, revision: string, chosen: Chosen): FormerTargets {
  // git is asked only when something is missing on the base.
  const known = new Map<string, ReturnType<Renames>>();
  const renames: Renames = () => memoised(known, revision, () => readRenames(head, revision));
  const diagnostics: Diagnostic[] = [];
  const own = chosen.config === undefined ? undefined : formerConfig(base, chosen, renames, diagnostics);
  // Without a config of its own, the base is the commit that adopts specdrift, or the targets were in an outer config.
  const candidates = (own ?? outerTargets(base, chosen)).map((it): Target => ({ ...it, validate: "off" }));
  const all = own ? [...chosen.targets, ...chosen.others()] : chosen.targets;

  const of = new Map<Target, Target>();
  const free = new Set(candidates);
  const tests: ((old: Target, now: Target) => boolean)[] = [
    (old, now) => old.name === now.name && (own !== undefined || old.spec === now.spec),
    (old, now) => old.spec === now.spec && old.output === now.output,
    (old, now) => old.spec === now.spec && now.spec !== "",
    (old, now) => old.output === now.output && now.generator !== "none",
    (old, now) => now.spec !== "" && old.spec === formerPath(renames, now.spec),
  ];
  for (const test of tests) {
    for (const target of free.size > 0 ? all : []) {
      const old = of.has(target) ? undefined : [...free].find((it) => test(it, target));
      if (!old) continue;
      of.set(target, old);
      free.delete(old);
    }
  }
  for (const target of own ? [] : chosen.targets) {
    if (!of.has(target)) of.set(target, movedBack(target, base, renames));
  }
  const removed = own && chosen.whole ? [...free] : [];
  // A target that was renamed beyond recognition may still generate the same types.
  const unmatched = own && chosen.targets.some((it) => !of.has(it)) ? [...free] : removed;
  const targets = [...chosen.targets.flatMap((it) => of.get(it) ?? []), ...unmatched];
  const heirs = new Map([...of].map(([target, old]) => [old, target]));
  return { targets, of, heirs, removed, renames, diagnostics };
}

/** The targets of the same config on the base, wherever it was. */
function formerConfig(base: Side, chosen: Chosen, renames: Renames, diagnostics: Diagnostic[]): Target[] | undefined {
  const path = chosen.config ?? "";
  if (readIfAllowed(base.tree, path)) return readTargets(base, path, chosen);
  const isConfig = (old: string): boolean =>
    /\.(?:ya?ml|json)$/.test(old) && /\btargets["']?\s*:/.test(readIfAllowed(base.tree, old)?.toString() ?? "");
  const names = new Set([...chosen.targets, ...chosen.others()].map((it) => it.name));
  const configs = [...renames().keys()].filter(isConfig).flatMap((old) => {
    const targets = readTargets(base, old, chosen);
    return targets ? { old, targets } : [];
  });
  const alike = configs.filter(({ targets }) => targets.some((it) => names.has(it.name)));
  const [first, second] = alike.length > 0 ? alike : configs;
  const found = configs.find(({ old }) => old === formerPath(renames, path)) ?? (second ? undefined : first);
  if (!found && first && second) {
    const message = `Changes may be missed, since this config could be the base's ${first.old} or ${second.old}. Move a config in a change of its own.`;
    diagnostics.push(warning("changes-unknown", startOf(path), message));
  }
  return found?.targets;
}

function readTargets({ tree, project, request }: Side, path: string, chosen: Chosen): Target[] | undefined {
  return unlessRefused(() => {
    const faults: Diagnostic[] = [];
    const { targets } = readConfig(tree, path, project, faults);
    // A config that held only `breaks` says nothing of what the base generated.
    if (targets.length === 0) return undefined;
    const compare = request.selection.compare === undefined ? undefined : chosen.targets[0]?.compare;
    return hasErrors(faults) ? undefined : targets.map((it) => ({ ...it, compare: compare ?? it.compare }));
  });
}

function outerTargets(base: Side, chosen: Chosen): readonly Target[] {
  if (chosen.config === undefined) return [];
  const request = { ...base.request, selection: { label: base.request.selection.label } };
  return unlessRefused(() => chooseTargets(request, base.project.root, base.tree).targets) ?? [];
}

/** Today's target, with its paths as the base had them. */
function movedBack(target: Target, { tree }: Side, renames: Renames): Target {
  const back = (path: string): string => (isPresent(tree, path) ? path : (formerPath(renames, path) ?? path));
  const specs = target.specs.map((it) => (it.text === it.base ? { ...it, ...pathPattern(back(it.text)) } : it));
  return {
    ...target,
    validate: "off",
    specs,
    spec: specs[0]?.text ?? target.spec,
    mapping: target.mapping && back(target.mapping),
    output: target.command || target.generator === "none" ? target.output : posix.normalize(back(target.output)),
  };
}

function readRenames({ project, request: { from } }: Side, revision: string): ReturnType<Renames> {
  const command =
    typeof from === "object"
      ? ["diff-tree", "-r", revision, from.revision]
      : ["diff-index", ...(from === "index" ? ["--cached"] : []), revision];
  const fields = records(git(project.root, [...command, "-M40%", "--name-status", "--diff-filter=DR", "-z", "--"]));
  const renames = new Map<string, string | undefined>();
  for (let at = 0; at < fields.length; ) {
    const [status = "", old = ""] = [fields[at++], fields[at++]];
    renames.set(old, status.startsWith("R") ? fields[at++] : undefined);
  }
  return renames;
}

/** The base's path of a file or a folder that has moved since. */
export function formerPath(renames: Renames, path: string): string | undefined {
  for (const [old, now = ""] of renames()) {
    if (now === path) return old;
    const inner = now.slice(path.length);
    if (now.startsWith(`${path}/`) && old.endsWith(inner)) return old.slice(0, -inner.length);
  }
  // git does not follow a file that was not added yet, or that was rewritten on the way.
  const namesakes = [...renames().keys()].filter((old) => posix.basename(old) === posix.basename(path));
  return namesakes.length === 1 ? namesakes[0] : undefined;
}
