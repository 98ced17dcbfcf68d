/** The first JSON object of a CelestaDoc comment. Celesta reads it with org.json, where quotes are optional. */
import { attempt } from "../../../diagnostics/diagnostic.ts";
import { LIMITS } from "../../../diagnostics/limits.ts";
import { abort, type Place, refuse } from "../places.ts";
import type { Token } from "../sql/lexer.ts";

interface DocValue extends Place {
  /** The text of a scalar. It is empty where a list has nothing between two commas. */
  readonly text?: string;
  readonly items?: readonly DocValue[];
  readonly entries?: ReadonlyMap<string, DocValue>;
}

const UNQUOTED = /(?!')[^\n\t,:\]}/\\"[{;=#]*[^\n\t,:\]}/\\"[{;=# ]/y;
const QUOTED = /(["'])(?:(?!\1)[^\\\n]|\\[btnfr"'\\/]|\\u[0-9a-fA-F]{4})*\1/y;

/** Braces in prose are no fault, so most comments are read only if they mention one of the keys. */
export function mentions(doc: Token | undefined, keys: readonly string[]): boolean {
  const start = doc?.text.indexOf("{") ?? -1;
  return start >= 0 && new RegExp(`\\b(?:${keys.join("|")})["']?\\s*[:=[]`).test(doc?.text.slice(start) ?? "");
}

/** Gives the lists that the comment has under these keys. */
export function readLists(doc: Token | undefined, keys: readonly string[]): (readonly DocValue[])[] {
  const root = doc?.text.includes("{") ? attempt(doc.file.diagnostics, () => parseObject(doc)) : undefined;
  return keys.flatMap((key) => {
    const value = root?.entries?.get(key);
    if (value && !value.items) refuse(value, `"${key}" must be a list. Put it in square brackets.`);
    return value?.items ? [value.items] : [];
  });
}

function parseObject({ file, offset, text: comment }: Token): DocValue {
  const text = comment.slice(0, -"*/".length);
  let at = text.indexOf("{");

  /** Skips white space, and gives the place of what follows. */
  function here(): Place {
    while (text.charCodeAt(at) <= 0x20) at++;
    return { file, offset: offset + at };
  }

  function accept(pattern: RegExp): string | undefined {
    pattern.lastIndex = here().offset - offset;
    const found = pattern.exec(text)?.[0];
    at += found?.length ?? 0;
    return found;
  }

  function fail(expected: string): never {
    const message = `Celesta reads a CelestaDoc's first "{" as JSON, which needs ${expected} here.`;
    return abort(here(), `${message} Quote any value with punctuation, or remove the braces.`);
  }

  function scalar(): string {
    const quoted = accept(QUOTED)?.slice(1, -1);
    if (quoted !== undefined) return quoted.replace(/\\(?:u.{4}|.)/g, unescaped);
    return accept(UNQUOTED) ?? fail(/["']/.test(text.charAt(at)) ? "a closed string with known escapes" : "a value");
  }

  function value(depth: number): DocValue {
    if (depth > LIMITS.nesting) fail(`no more than ${LIMITS.nesting} levels of nesting`);
    const place = here();
    if (accept(/\{/y)) return { ...place, entries: entries(depth + 1) };
    return accept(/\[/y) ? { ...place, items: items(depth + 1) } : { ...place, text: scalar() };
  }

  function entries(depth: number): Map<string, DocValue> {
    const found = new Map<string, DocValue>();
    while (!accept(/\}/y)) {
      const [place, key] = [here(), scalar()];
      if (found.has(key)) abort(place, `This CelestaDoc has "${key}" twice. Remove one.`);
      if (!accept(/:/y)) fail('":"');
      found.set(key, value(depth));
      if (!accept(/[,;]/y) && text[at] !== "}") fail('"," or "}"');
    }
    return found;
  }

  function items(depth: number): DocValue[] {
    const found: DocValue[] = [];
    while (!accept(/\]/y)) {
      found.push(text[at] === "," ? { ...here(), text: "" } : value(depth));
      if (!accept(/,/y) && text[at] !== "]") fail('"," or "]"');
    }
    return found;
  }

  return value(0);
}

function unescaped(sequence: string): string {
  return sequence === "\\'" ? "'" : JSON.parse(`"${sequence}"`);
}
