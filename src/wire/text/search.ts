/** Finds texts that match some patterns and avoid others, or proves that there are none. */

import { memoised } from "../../collections/maps.ts";
import { escapeRegExp } from "../../collections/patterns.ts";
import { regExpOf } from "../../spec/shapes/patterns.ts";
import type { Shapes } from "../../spec/shapes/shapes.ts";
import { type Automaton, automatonOf, type State } from "./automaton.ts";

interface TextQuery {
  readonly matching: readonly string[];
  readonly avoiding?: readonly string[];
  readonly minLength?: number;
  readonly maxLength?: number;
}

interface TextResult {
  /** The shortest first. Where an automaton is not exact, they may not all answer the query. */
  readonly texts: readonly string[];
  readonly isImpossible: boolean;
}

const MOST_STATES = 30_000;
const MOST_TEXTS = 4;
/** Of the characters that no pattern tells apart, the first in this order stands for all. */
const READABLE = "abcdefghijklmnopqrstuvwxyz1234567890ABCDEFGHIJKLMNOPQRSTUVWXYZ-_.";
const ASCII = Array.from({ length: 128 }, (_, code) => String.fromCharCode((code + 33) % 128));
const BEYOND_ASCII = "éÉЖ中٣€\u0301\u00a0\u2028😀";

const automata = new WeakMap<RegExp, Automaton>();

export function searchTexts(query: TextQuery, shapes: Shapes): TextResult {
  const { matching, avoiding = [], minLength = 0, maxLength = Infinity } = query;
  if (minLength > maxLength || avoiding.some((it) => matching.includes(it))) return { texts: [], isImpossible: true };
  const machines = [...matching, ...avoiding].map((it) => automatonFor(it, shapes));
  const clauses = machines.flatMap((machine, index) => machine.clauses.map((it) => ({ ...it, index })));
  const alphabet = alphabetOf(machines);
  const answers = (states: readonly State[]): boolean => {
    const failed = new Set(clauses.filter((it, at) => states[at]?.accepts !== it.positive).map((it) => it.index));
    return machines.every((machine, index) =>
      index < matching.length ? !failed.has(index) : failed.has(index) || !machine.exact,
    );
  };
  const isLost = (state: State, at: number): boolean =>
    state.dead && clauses[at]?.positive === true && clauses[at].index < matching.length;

  const texts: string[] = [];
  const seen = new Set<string>();
  const queue = [{ text: "", length: 0, states: clauses.map((it) => it.start) }];
  for (const { text, length, states } of queue) {
    if (length >= minLength && answers(states)) texts.push(text);
    const hasEnough = texts.length >= MOST_TEXTS || (texts.length > 0 && seen.size > MOST_STATES / 20);
    if (hasEnough || seen.size > MOST_STATES) return { texts, isImpossible: false };
    for (const character of length < maxLength ? alphabet : []) {
      const next = states.map((it) => it.after(character));
      const key = `${Math.min(length + 1, minLength)} ${next.map((it) => it.id)}`;
      if (seen.has(key) || next.some(isLost)) continue;
      seen.add(key);
      queue.push({ text: text + character, length: length + 1, states: next });
    }
  }
  return { texts, isImpossible: texts.length === 0 };
}

/** A pattern that matches exactly these texts. */
export function patternOfTexts(texts: Iterable<string>): string {
  const escaped = Array.from(texts, escapeRegExp);
  return escaped.length > 0 ? `^(?:${escaped.join("|")})$` : "[]";
}

function automatonFor(pattern: string, shapes: Shapes): Automaton {
  const regExp = regExpOf(pattern, shapes);
  return regExp ? memoised(automata, regExp, automatonOf) : automatonOf(regExp);
}

/** One character of each kind that the automata tell apart. The neighbours of a named character cover the ends of ranges. */
function alphabetOf(machines: readonly Automaton[]): string[] {
  const named = machines
    .flatMap((it) => it.named)
    .flatMap((code) => [code, code - 1, code + 1])
    .filter((code) => code >= 0 && code <= 0x10ffff && (code < 0xd800 || code > 0xdfff))
    .map((code) => String.fromCodePoint(code));
  const tests = machines.flatMap((it) => it.tests);
  const kinds = new Map<string, string>();
  for (const character of new Set([...READABLE, ...ASCII, ...BEYOND_ASCII, ...named])) {
    // Without the flag u, a character beyond 16 bits is two.
    if (character.length > 1 && tests.some((it) => !it.unicode)) continue;
    const kind = tests.map((it) => Number(it.test(character))).join("");
    if (!kinds.has(kind)) kinds.set(kind, character);
  }
  return [...kinds.values()];
}
