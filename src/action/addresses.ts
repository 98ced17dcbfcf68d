/** Makes the words with which a report's reader starts specdrift, and the report's links to lines on GitHub. */
import { relative, sep } from "node:path";
import { memoised } from "../collections/maps.ts";
import { realPath } from "../files/disk-state.ts";
import { projectPath } from "../files/project.ts";
import { isUnder } from "../files/reader.ts";
import { shellWord } from "../files/shell-word.ts";
import { NPX } from "../report/advice.ts";
import { type Place, placeCode } from "../report/markdown.ts";
import { gitLine } from "./checkout.ts";
import type { Context } from "./context.ts";

/** Starts specdrift from the repository's root. Users of the action have installed nothing, and need this very version. */
export function programFor({ event: { action, serverUrl }, checkout: { root, folder }, inputs }: Context): string {
  const enter = folder === "." ? "" : `cd ${shellWord(folder)} && `;
  const source = serverUrl === "https://github.com" ? "github:" : `git+${serverUrl}/`;
  if (action) return `${enter}${NPX} ${shellWord(source + action.repository)}#${shellWord(action.ref)}`;
  const bundle = realPath(process.argv[1] ?? "");
  if (!isUnder(projectPath(root, bundle), ".")) return `${enter}specdrift`;
  return `${enter}node ${shellWord(relative(realPath(inputs.directory), bundle).replaceAll(sep, "/"))}`;
}

/** Links a place to its line in that commit. A file that the commit lacks, such as a download, gets no link. */
export function linksInto({ event, checkout }: Context, sha: string): Place {
  const { root, prefix, head } = checkout;
  const held = new Map<string, boolean>();
  const isHeld = (file: string): boolean =>
    isUnder(file, ".") && (!head || gitLine(root, "rev-parse", "--verify", "-q", `${sha}:${file}`) !== undefined);
  return (at) => {
    if (!event.serverUrl || !memoised(held, at.file, isHeld)) return placeCode(at);
    const url = `${event.serverUrl}/${event.repository}/blob/${sha}/${urlPath(prefix + at.file)}#L${at.line}`;
    return `[${placeCode({ ...at, file: prefix + at.file })}](<${url}>)`;
  };
}

export function urlPath(path: string): string {
  return path.split("/").map(encodeURIComponent).join("/");
}
