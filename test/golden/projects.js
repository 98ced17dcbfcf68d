/** Golden projects: each folder under `cases` has a spec, a `specdrift.yaml`, and the files that its targets give. */
import { existsSync, readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { parse } from "yaml";
import { folderReader } from "../support/corpus.js";

const CASES = join(import.meta.dirname, "cases");

/** Each target of each project, with its `title` and its project's `folder`. */
export function goldenTargets() {
  return readdirSync(CASES).flatMap((project) => {
    const folder = join(CASES, project);
    const { targets } = parse(readFileSync(join(folder, "specdrift.yaml"), "utf8"));
    return Object.entries(targets).map(([name, target]) => ({ ...target, folder, title: `${project}: ${name}` }));
  });
}

/** The committed files of a target, as an object of path to text. */
export function expectedFiles({ folder, output }) {
  if (!existsSync(join(folder, output))) return {};
  const reader = folderReader(join(folder, output));
  return Object.fromEntries(reader.list(".").map((path) => [path.replaceAll("\\", "/"), reader.read(path).toString()]));
}
