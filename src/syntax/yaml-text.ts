/** The text of a YAML scalar that has several lines or escapes. The short cut has checked its syntax. */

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

/** `lines` are without their indent, and one of them has text. `chomping` is the sign in the block's header. */
export function decodeBlock(lines: readonly string[], isFolded: boolean, chomping: string | undefined): string {
  let count = lines.length;
  while (lines[count - 1] === "") count--;
  const joined = lines.slice(0, count).join("\n");
  const text = isFolded ? joined.replace(FOLDING_BREAK, (_, line, empty) => line + (empty || " ")) : joined;
  return chomping === "-" ? text : text + "\n".repeat(chomping === "+" ? lines.length - count + 1 : 1);
}
