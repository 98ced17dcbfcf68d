/** The names and markers by which a run recognises its branch, commit, pull request and comment. There is no other state. */

import { createHash } from "node:crypto";
import { posix } from "node:path";
import { driftIdentity } from "../check/compare/tree-drift.ts";
import type { Inspection } from "../check/request.ts";
import type { Context } from "./context.ts";
import type { Commit } from "./github/git.ts";

interface Trailer {
  /** Stands for the base and the set of targets. */
  readonly scope: string;
  /** Stands for the drift that is repaired. */
  readonly drift: string;
}

export interface BodyMarker {
  readonly drift: string;
  /** The commit that API changes are counted from, so that they add up while the pull request stays open. */
  readonly since?: string;
}

/** The targets count as the inputs name them, so adding one to the config does not start a second pull request. */
export function scopeOf({ inputs, checkout }: Context, base = ""): string {
  const { config, spec, output, mapping, generator, run, targets = [] } = inputs.selection;
  const paths = [".", config, spec, output, mapping].map((path) => path && posix.join(checkout.folder, path, "."));
  const mode = inputs.update ? ["\0update"] : [];
  return digest([base, ...paths, generator, ...[run ?? []].flat(), ...new Set(targets.toSorted()), ...mode]);
}

/** Flat, since git cannot have both `specdrift/a` and `specdrift/a/b`. */
export function defaultBranch(base: string, scope: string): string {
  return `specdrift/${base.replace(/\W+/g, "-").slice(0, 80)}-${scope}`;
}

export function driftDigest(inspection: Inspection): string {
  return digest([...driftIdentity(inspection), ...(inspection.refreshed?.values() ?? [])]);
}

/** The trailer is tied to the tree and the parents, so it is void in a commit that somebody amended or rebased. */
export function withTrailer(message: string, trailer: Trailer, tree: string, parents: readonly string[]): string {
  const separator = /\n[\w-]+: .*$/.test(message) ? "\n" : "\n\n";
  return `${message}${separator}Specdrift-Repair: ${trailer.scope} ${trailer.drift} ${digest([tree, ...parents])}`;
}

/** Undefined for somebody else's commit. */
export function readTrailer({ message, tree, parents }: Commit): Trailer | undefined {
  const [, scope, drift, seal] = /^Specdrift-Repair: (\w+) (\w+) (\w+)$/m.exec(message) ?? [];
  return scope && drift && seal === digest([tree, ...parents]) ? { scope, drift } : undefined;
}

export function bodyMarker({ drift, since }: BodyMarker): string {
  return `<!-- specdrift repair ${drift}${since ? ` since ${since}` : ""} -->`;
}

/** The first marker counts: a later one could come from a spec. */
export function readBodyMarker(body: string | null): BodyMarker | undefined {
  const [, drift, since] = /<!-- specdrift repair (\w+)(?: since ([0-9a-f]{40,64}))? -->/.exec(body ?? "") ?? [];
  return drift ? { drift, since } : undefined;
}

export function commentMarker(scope: string): string {
  return `<!-- specdrift comment ${scope} -->`;
}

function digest(parts: readonly (string | Buffer | undefined)[]): string {
  const hash = createHash("sha256");
  for (const part of parts) hash.update(`${part?.length}:`).update(part ?? "");
  return hash.digest("hex").slice(0, 12);
}
