/** The text of a YAML scalar that has several lines or escapes. The short cut has checked its syntax. */
import { memoised } from "../../collections/maps.ts";

const GAP = /[ \t\n]{2,}|\n/g;
const GAP_OR_ESCAPE = /[ \t\n]{2,}|\n|\\(?:\n[ \t\n]*|x..|u....|[^\n])/g;
/** A break between two lines that are not indented, with the empty lines after it. */
const FOLDING_BREAK = /(?<![^\n])([^ \t\n][^\n]*)\n(\n*)(?=[^ \t\n])/g;

const ESCAPES: Readonly<Record<string, string>> = {
  0: "\0",
  a: "\x07",
  b: "\b",
  t: "\t",
  n: "\n",
  v: "\v",
  f: "\f",
  r: "\r",
  e: "\x1b",
  N: "\x85",
  _: "\xa0",
  L: "\u2028",
  P: "\u2029",
  "\n": "",
};

export function foldLines(written: string): string {
  return written.replace(GAP, foldGap);
}

export function decodeDoubleQuoted(written: string): string {
  return written.replace(GAP_OR_ESCAPE, (found) => {
    if (found[0] !== "\\") return foldGap(found);
    const letter = found.charAt(1);
    const isCode = letter === "x" || letter === "u";
    return isCode ? String.fromCharCode(Number.parseInt(found.slice(2), 16)) : (ESCAPES[letter] ?? letter);
  });
}

/** One line break is a space. Of several, all but one stay. */
function foldGap(gap: string): string {
  const first = gap.indexOf("\n");
  if (first < 0) return gap;
  return gap.includes("\n", first + 1) ? gap.slice(first + 1).replace(/[ \t]/g, "") : " ";
}

const indents = new Map<number, RegExp>();

/** `written` starts and ends with a line break, and has text. `chomping` is the sign in the block's header. */
export function decodeBlock(written: string, indent: number, isFolded: boolean, chomping: string | undefined): string {
  const lines = written.replace(
    memoised(indents, indent, () => new RegExp(`\\n {1,${indent}}`, "g")),
    "\n",
  );
  let end = lines.length;
  while (lines[end - 1] === "\n") end--;
  const body = lines.slice(1, end);
  const text = isFolded ? body.replace(FOLDING_BREAK, (_, line, empty) => line + (empty || " ")) : body;
  return chomping === "-" ? text : text + (chomping === "+" ? lines.slice(end) : "\n");
}
