import { existsSync, readdirSync, readFileSync, realpathSync, statSync } from "node:fs";
import { join, sep } from "node:path";
import { LIMITS } from "../../diagnostics/limits.ts";

export interface Harvest {
  /** By path under the folder, with `/`, in order. */
  readonly files: Map<string, Buffer>;
  /** Each a sentence with the way out. */
  readonly problems: string[];
}

/** Reads what a command wrote. `folder` has no symbolic link in it, unless the command has put one there. */
export function harvest(folder: string, ignore: readonly RegExp[]): Harvest {
  const found: Harvest = { files: new Map(), problems: [] };
  if (!existsSync(folder)) return found;
  if (realpathSync(folder) !== folder || !statSync(folder).isDirectory()) {
    found.problems.push("The command replaced {output} with a link or a file. Have it write into that folder.");
    return found;
  }
  for (const path of pathsUnder(folder, "").sort()) {
    if (ignore.some((pattern) => pattern.test(path))) continue;
    const content = read(folder, path);
    if (typeof content !== "string") found.files.set(path, content);
    else found.problems.push(`The command wrote ${path}, which ${content}. Add it to "ignore", or do not generate it.`);
  }
  return found;
}

function pathsUnder(folder: string, prefix: string): string[] {
  return readdirSync(join(folder, prefix), { withFileTypes: true }).flatMap((entry) => {
    // Some generators run `git init`. Copied into a project, that folder could bring hooks and settings with it.
    if (entry.name.toLowerCase() === ".git") return [];
    return entry.isDirectory() ? pathsUnder(folder, `${prefix}${entry.name}/`) : [prefix + entry.name];
  });
}

/** The content, or else what is wrong with the file. */
function read(folder: string, path: string): Buffer | string {
  if (/[\\\p{Cc}]/u.test(path)) return "has a backslash or a control character in its name";
  try {
    const place = realpathSync(join(folder, path));
    if (!place.startsWith(folder + sep)) return "is a symbolic link out of {output}";
    const stats = statSync(place);
    if (!stats.isFile()) return "is not a regular file";
    return stats.size > LIMITS.fileBytes ? `is larger than ${LIMITS.fileBytes / 2 ** 20} MB` : readFileSync(place);
  } catch (cause) {
    return `cannot be read (${(cause as NodeJS.ErrnoException).code})`;
  }
}
