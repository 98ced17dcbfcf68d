import { lazyPattern } from "../collections/patterns.ts";

const PLAIN = lazyPattern(String.raw`^[\p{L}\p{N}_@%+=:,./-]+$`, "u");

/** Quotes a path or an argument for a command that the user is told to run. */
export function shellWord(text: string): string {
  return PLAIN().test(text) ? text : `'${text.replaceAll("'", "'\\''")}'`;
}
