/** Decides whether the result of a command on one tree holds for another, which spares a run. */

import { delimiter, join, posix } from "node:path";
import type { Generation, Inputs, Job } from "../check/contract.ts";
import { inputFootprint, touchTest } from "../check/footprint.ts";
import { blobId, bytesOf } from "../files/content.ts";
import { statOf } from "../files/disk-state.ts";
import type { Overlay } from "./copy/manifest.ts";
import type { Source, Survey } from "./copy/survey.ts";
import { installRecords } from "./packages.ts";
import type { Stage } from "./run.ts";

/** A tree, as the ids of the files in which it differs from `HEAD`. A deleted file has an empty id. */
interface State {
  readonly head: string;
  readonly ids: ReadonlyMap<string, string>;
  readonly time: number;
}

/** The tree that a command runs on. Without a commit, `head` is empty and there is no `committed`. */
export interface Setting extends Pick<Stage, "manifest" | "survey"> {
  readonly head: string;
  readonly committed: Overlay | undefined;
}

const LONGEST_MILLISECONDS = 3600 * 1000;

export function stateOf({ pending }: Job, setting: Setting, inputs: Inputs): State {
  const { manifest, survey, head, committed } = setting;
  const ids = new Map<string, string>();
  for (const path of committed ? [...manifest.changes.keys(), ...committed.changes.keys()] : manifest.files.keys()) {
    const id = versionedId(manifest.files.get(path));
    if (id !== committedId(setting, path)) ids.set(path, id);
  }
  for (const path of inputs.files)
    if (manifest.files.get(path)?.isIgnored) ids.set(path, manifest.files.get(path)?.id ?? "");
  for (const [path, file] of pending) ids.set(path, file ? blobId(bytesOf(file.content)) : "");
  return { head, ids, time: survey.started };
}

function committedId({ survey, committed }: Setting, path: string): string {
  return committed ? versionedId((committed.changes.has(path) ? committed.changes : survey.files).get(path)) : "";
}

function versionedId(source: Source | undefined): string {
  return source && !source.isIgnored ? source.id : "";
}

export function holdsFor(generation: Generation, job: Job, setting: Setting): boolean {
  const state = generation.state as State | undefined;
  if (state?.head !== setting.head || Date.now() - state.time > LONGEST_MILLISECONDS) return false;
  if (hasInstalledSince(setting.survey, state.time)) return false;
  const { inputs, files, leftovers, byProducts } = generation;
  const now = stateOf(job, setting, inputs).ids;
  const idIn = (ids: ReadonlyMap<string, string>, path: string): string => ids.get(path) ?? committedId(setting, path);
  const products = new Map([...files, ...byProducts].map((file) => [file.path, file]));
  const claimed = new Set(leftovers.map((it) => it.path));
  const read = new Set(inputs.files);
  // A new file among the generated ones may be stale.
  const folders = [...inputs.folders, ...files.map(({ path }) => posix.dirname(path))];
  const isTouched = touchTest({
    ...inputFootprint(job.target, inputs),
    files: [...inputs.files, ...(inputs.lockFiles ?? [])],
    folders,
  });
  return [...new Set([...state.ids.keys(), ...now.keys()])].every((path) => {
    const [before, after, product] = [idIn(state.ids, path), idIn(now, path), products.get(path)];
    if (before === after || (claimed.has(path) && after === "")) return true;
    // The command may have made a file from its former text, as a formatter does.
    if (product) return (!read.has(path) && !inputs.isEverything) || after === blobId(bytesOf(product.content));
    return !claimed.has(path) && !isTouched({ path, isAddedOrDeleted: before === "" || after === "" });
  });
}

function hasInstalledSince({ root, packages }: Survey, time: number): boolean {
  const folders = [...packages.map((it) => join(root, it)), ...(process.env.PATH ?? "").split(delimiter)];
  return folders.flatMap(installRecords).some((path) => (statOf(path)?.ctimeMs ?? 0) > time);
}
