/** The copies of a score's scripts that Celesta loads at run time. */
import { posix } from "node:path";
import { startOf } from "../../diagnostics/diagnostic.ts";
import { isUnder, type Reader } from "../../files/reader.ts";
import type { SourceFile, Sources } from "../sources.ts";
import { SYSTEM_SCHEMA } from "./score/system-schema.ts";
import { RESOURCE_FOLDER, type ScoreFile } from "./score-files.ts";

/** The scripts keep their bytes, since Celesta upgrades a database when a schema's checksum changes. */
export function resourceFiles(score: readonly ScoreFile[], folder: string): SourceFile[] {
  const scripts = score.filter(({ part }) => part.schema.text !== SYSTEM_SCHEMA);
  if (scripts.length === 0) return [];
  const index = scripts.map(({ name }) => `${name}\n`).join("");
  return [
    ...scripts.map(({ name, bytes, part }): SourceFile => {
      const origin = startOf(part.schema.file.path);
      return { path: `${RESOURCE_FOLDER}/${name}`, folder, content: bytes, role: "resource", origin };
    }),
    { path: `${RESOURCE_FOLDER}/score.files`, folder, content: index, role: "resource" },
  ];
}

/** Lists the copies that a tree holds. Only one that its score.files lists is surely generated. */
export function formerScripts(tree: Reader, resources: string | undefined, score: string): Sources["formerResources"] {
  if (resources === undefined) return [];
  const folder = posix.join(resources, RESOURCE_FOLDER);
  const index = tree.read(`${folder}/score.files`)?.toString() ?? "";
  const listed = new Set(index.split("\n").map((name) => `${folder}/${name.trim()}`));
  const scripts = tree.list(folder).filter((path) => path.endsWith(".sql") && !isUnder(path, score));
  return scripts.map((path) => ({ path, certain: listed.has(path) }));
}
