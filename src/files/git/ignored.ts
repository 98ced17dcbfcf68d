import { nulSeparated, records, tryGit } from "./process.ts";

export interface Ignored {
  readonly path: string;
  readonly pattern: string;
  /** Where the pattern stands. */
  readonly file: string;
  readonly line: number;
}

/** The paths that an ignore pattern matches, tracked or not. Asking about the index too would take quadratic time. */
export function matchIgnored(root: string, paths: readonly string[]): Ignored[] {
  const args = ["check-ignore", "--no-index", "--verbose", "--stdin", "-z"];
  // Without "./", git takes a leading ":" for pathspec magic.
  const fields = records(tryGit(root, args, { input: nulSeparated(paths.map((path) => `./${path}`)) }));
  const found: Ignored[] = [];
  for (let at = 0; at < fields.length; at += 4) {
    const [file = "", line, pattern = "", path = ""] = fields.slice(at, at + 4);
    if (!pattern.startsWith("!")) found.push({ path: path.slice(2), pattern, file, line: Number(line) });
  }
  return found;
}

/** The untracked files that git ignores. A folder that is ignored whole stands for its files. */
export function listIgnored(root: string): string[] {
  const output = tryGit(root, ["ls-files", "--others", "--ignored", "--exclude-standard", "--directory", "-z"]);
  return records(output).map((path) => path.replace(/\/$/, ""));
}
