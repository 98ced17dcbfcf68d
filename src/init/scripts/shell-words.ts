/** Expands the words of a shell script: quotes, variables and substitutions. */
import { endOfPiece } from "./shell-syntax.ts";
import { maskRoot, UNKNOWN, unmaskRoot } from "./step.ts";

export interface Expansion {
  readonly root: string;
  /** An array's items, and the script's arguments under `@`, are joined by `ITEM_BREAK`. */
  readonly variables: ReadonlyMap<string, string>;
  /** What `$(script)` gives. */
  capture(script: string): string;
}

export interface Word {
  readonly text: string;
  readonly isGlob: boolean;
}

/** Parts words even inside quotes, as `"$@"` does. */
export const ITEM_BREAK = "\x1f";
const LONGEST_VALUE = 10_000;

/** One word as it is written gives none, one or several. */
export function expandWord(written: string, expansion: Expansion): Word[] {
  const text = expand(written, expansion, (value) => maskRoot(value, expansion).replace(/\s+/g, ITEM_BREAK));
  const isGlob = /[*?]/.test(written.replace(/"[^"]*"|'[^']*'|\$\{[^}]*\}/g, ""));
  const keepsEmpty = /^(?:""|''|"\$\{?\w+\}?")$/.test(written);
  return text.split(ITEM_BREAK).flatMap((part) => (part || keepsEmpty ? [{ text: part, isGlob }] : []));
}

/** The right side of an assignment, which is not split. */
export function expandValue(written: string, expansion: Expansion): string {
  const value = expand(written, expansion, (text) => text);
  return value.length > LONGEST_VALUE ? UNKNOWN : value;
}

function expand(written: string, expansion: Expansion, split: (value: string) => string): string {
  let text = "";
  let quoted = false;
  for (let at = 0; at < written.length; ) {
    const character = written.charAt(at);
    const substitution = character === "`" || /^\$[({]/.test(written.slice(at, at + 2));
    const name = character === "$" ? /^(?:[A-Za-z_]\w*|[\d@*#?$])/.exec(written.slice(at + 1))?.[0] : undefined;
    const isLong = substitution || character === "\\" || (character === "'" && !quoted);
    const piece = name ? `$${name}` : written.slice(at, isLong ? endOfPiece(written, at) : at + 1);
    at += piece.length;
    if (name || substitution) {
      const value = name ? variable(name, expansion) : substitute(piece, expansion);
      text += quoted ? value : split(value);
    } else if (character === '"') quoted = !quoted;
    else if (character === "\\")
      text += piece === "\\\n" ? "" : quoted && !/["$`\\]$/.test(piece) ? piece : piece.slice(1);
    else text += isLong ? piece.slice(1, -1) : piece;
  }
  return written.startsWith("~") ? `/${UNKNOWN}${text.slice(1)}` : unmaskRoot(text, expansion);
}

function variable(name: string, { variables }: Expansion): string {
  return variables.get(name === "*" ? "@" : name) ?? (/^[\d@*]$/.test(name) ? "" : UNKNOWN);
}

function substitute(piece: string, expansion: Expansion): string {
  if (piece.startsWith("$((")) return UNKNOWN;
  if (!piece.startsWith("${")) return expansion.capture(piece.slice(piece.startsWith("`") ? 1 : 2, -1));
  const [, name = "", operator, operand = ""] = /^\$\{(\w+|[@*])(?:\[.\])?(:?[-=?]|%%?|##?)?(.*)\}$/s.exec(piece) ?? [];
  const value = variable(name, expansion);
  if (!operator) return operand ? UNKNOWN : value;
  // A variable that the script does not set is taken to be unset, so that its default counts.
  if (/[-=]/.test(operator)) return expansion.variables.get(name) || expandValue(operand, expansion);
  return operator.endsWith("?") ? value : trimmed(value, operator, expandValue(operand, expansion));
}

/** `${name%pattern}` and its kin. */
function trimmed(value: string, operator: string, pattern: string): string {
  if (pattern.split("*").length > 3) return UNKNOWN;
  const source = pattern.replace(/[^\w*]/g, "\\$&").replaceAll("*", operator === "#" ? ".*?" : ".*");
  if (operator.startsWith("#")) return value.replace(new RegExp(`^${source}`), "");
  return value.replace(new RegExp(`^(${operator === "%" ? ".*" : ".*?"})${source}$`), "$1");
}
