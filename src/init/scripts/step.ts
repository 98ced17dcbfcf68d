/** A command that one of the project's scripts would run, as far as reading tells. Paths are absolute. */
import type { Location } from "../../diagnostics/diagnostic.ts";
import type { Workspace } from "../workspace.ts";

/** Stands in a word for text that only running the script would tell. */
export const UNKNOWN = "\0";

export interface Step {
  readonly words: readonly string[];
  readonly cwd: string;
  readonly at: Location;
  readonly env?: Readonly<Record<string, string>>;
  /** Those of its words that the shell expands to file names. */
  readonly globs?: readonly string[];
  /** The file that takes what it prints, or what its pipeline prints. */
  readonly stdout?: { readonly path: string; readonly appends: boolean };
  /** It takes its input from another command, a file or a here-document, or gives its output to a command. */
  readonly piped?: boolean;
  /** What it prints becomes a part of a word, as in `$(pwd)`. */
  readonly captured?: boolean;
  /** The text of its here-document. */
  readonly input?: string;
  /** Whether it runs depends on a test. */
  readonly conditional?: boolean;
  /** What it runs in turn, if it starts a script that could be read. */
  readonly inner?: readonly Step[];
}

/** A program that runs the project's scripts, such as npm or Make. */
export interface Runner {
  /** The commands that start the project's scripts. A script that no command starts is a step without words. */
  entries(workspace: Workspace): Entry[];
  /** The steps of the script that a command starts. Undefined if that is not one of this runner's. */
  follow(step: Step, workspace: Workspace): Step[] | undefined;
}

export interface Entry extends Step {
  /** What the project calls it. */
  readonly name: string;
  /** It stands in a page for people, so it may be out of date or only an example. */
  readonly documented?: boolean;
}

export function leavesOf(step: Step): Step[] {
  return step.inner ? step.inner.flatMap(leavesOf) : [step];
}

export function isKnown(text: string): boolean {
  return !text.includes(UNKNOWN);
}

/** The name of a program without its folder, and without the ending that it has on Windows. */
export function programName(word = ""): string {
  return word.replace(/^.*[\\/]/, "").replace(/\.(?:exe|cmd|bat)$/, "");
}

/** The values of a flag under any of its names, given as `--name value` or `--name=value`, with one dash or two. */
export function flagValues(args: readonly string[], names: readonly string[]): string[] {
  return args.flatMap((word, index) => {
    const [, name = "", value] = /^--?([^=]+)(?:=(.*))?$/s.exec(word) ?? [];
    // A flag is followed by another where a script gives it an argument that is not set.
    return names.includes(name) ? (value ?? args.slice(index + 1, index + 2).filter((it) => !/^--?\w/.test(it))) : [];
  });
}

/** The arguments from the first that is no flag. `valued` are the flags that take the next word. */
export function afterFlags(args: readonly string[], valued: readonly string[] = []): string[] {
  let at = 0;
  while (args[at]?.startsWith("-")) at += valued.includes(args[at]?.replace(/^--?/, "") ?? "") ? 2 : 1;
  return args.slice(at);
}

/** Stands for the project's root while text is split into words, so that a space in its path changes nothing. */
const ROOT_MASK = "/\x1e";

export function maskRoot(text: string, { root }: Pick<Workspace, "root">): string {
  return text.replaceAll(root, ROOT_MASK);
}

export function unmaskRoot(text: string, { root }: Pick<Workspace, "root">): string {
  return text.replaceAll(ROOT_MASK, () => root);
}
