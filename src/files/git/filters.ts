/** Under an attribute such as `filter=lfs`, git stores other bytes than a checkout has. */
import { existsSync } from "node:fs";
import { homedir } from "node:os";
import { join } from "node:path";
import { builtin } from "../builtin.ts";
import { textOrEmpty } from "../disk-state.ts";
import type { Journal } from "../journal.ts";
import { foldersAbove } from "../reader.ts";
import type { Entries } from "./entries.ts";
import { git, nulSeparated, records } from "./process.ts";
import { askGit } from "./question.ts";
import { commonDirectory } from "./repository.ts";
import type { Store } from "./store.ts";

const ATTRIBUTES = ["filter", "ident", "working-tree-encoding"];
const NAMES_ATTRIBUTE = /\s(?:filter=|ident\b|working-tree-encoding=)/;
const LEADS_ELSEWHERE = /attributesfile|\[include|include(?:if)?\./i;

/** Those of the paths that a checkout converts. git is asked only if a file that it would read gives cause. */
export function filteredPaths(
  store: Store,
  entries: Entries,
  paths: readonly string[],
  journal?: Journal,
): Set<string> {
  const { configs, attributes } = settingFiles(store);
  for (const file of [...configs, ...attributes]) journal?.consulted.add(file);
  const variables = Object.entries(process.env).filter(([name]) => name.startsWith("GIT_CONFIG_"));
  const hasUnknownFiles = [variables.join(), ...configs.map((file) => textOrEmpty(file))].some((text) =>
    LEADS_ELSEWHERE.test(text),
  );
  const givesCause = (path: string): boolean => {
    const file = join(store.root, path);
    return existsSync(file) ? NAMES_ATTRIBUTE.test(textOrEmpty(file)) : entries.has(path);
  };
  const mayApply =
    hasUnknownFiles ||
    attributes.some((file) => NAMES_ATTRIBUTE.test(textOrEmpty(file))) ||
    attributeFilesAbove(paths).some(givesCause);
  if (!mayApply) return new Set();

  const args = ["check-attr", "--stdin", "-z", ...ATTRIBUTES];
  const input = nulSeparated(paths);
  // The cache cannot watch a file that only git knows of, so it has to ask again.
  const answer =
    hasUnknownFiles && !store.env
      ? askGit({ directory: store.root, args, input }, journal)
      : git(store.root, args, { input, env: store.env });
  const fields = records(Buffer.from(answer));
  return new Set(fields.filter((_, at) => at % 3 === 0 && !/^(?:unspecified|unset)$/.test(fields[at + 2] ?? "")));
}

export function attributeFilesAbove(paths: readonly string[]): string[] {
  return [...foldersAbove(paths)].map((folder) => (folder === "." ? ".gitattributes" : `${folder}/.gitattributes`));
}

function settingFiles({ gitDirectory }: Store): { configs: string[]; attributes: string[] } {
  const { XDG_CONFIG_HOME, GIT_CONFIG_GLOBAL, GIT_CONFIG_SYSTEM, HOME = homedir() } = process.env;
  const common = commonDirectory(gitDirectory);
  const user = join(XDG_CONFIG_HOME || join(HOME, ".config"), "git");
  return {
    configs: [
      GIT_CONFIG_SYSTEM ?? "/etc/gitconfig",
      ...(GIT_CONFIG_GLOBAL ? [GIT_CONFIG_GLOBAL] : []),
      join(HOME, ".gitconfig"),
      join(user, "config"),
      join(common, "config"),
      join(gitDirectory, "config.worktree"),
    ],
    attributes: ["/etc/gitattributes", join(user, "attributes"), join(common, "info", "attributes")],
  };
}

/** The files as a checkout would have them, but for line endings. Empty if git lacks one. Throws `GitError`. */
export function smudge(store: Store, entries: Entries, paths: readonly string[]): Map<string, Buffer> {
  // The size that git prints is the stored one, so a random line parts the files instead.
  const separator = builtin("node:crypto").randomUUID();
  const args = ["-c", "core.autocrlf=false", "-c", "core.eol=lf", "cat-file", `--batch=${separator}`, "--filters"];
  const input = paths.map((path) => `${entries.get(path)?.id} ${path}\n`).join("");
  const parts = git(store.root, args, { input, env: store.env }).toString("latin1").split(`${separator}\n`).slice(1);
  if (parts.length !== paths.length) return new Map();
  return new Map(paths.map((path, at) => [path, Buffer.from(parts[at]?.slice(0, -1) ?? "", "latin1")]));
}
