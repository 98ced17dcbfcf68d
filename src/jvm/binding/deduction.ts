/**
 * Plans how Jackson picks a member of a `oneOf` without a tag. It takes the one class that has all the keys of a value,
 * and else the fallback. That is right only if the valid values that fit several classes all belong to one of them.
 */
import { append, memoised } from "../../collections/maps.ts";
import type { Shapes } from "../../spec/shapes/shapes.ts";
import type { Plan } from "./binding.ts";
import { hasAll, openParts } from "./objects.ts";
import { canExclude, type Difference, type Subtype } from "./subtypes.ts";

interface Candidate extends Subtype {
  /** A class also has a member for a required key that is not described. */
  readonly keys: ReadonlySet<string>;
}

export function planByKeys(subtypes: readonly Subtype[], differs: Difference, shapes: Shapes): Plan | undefined {
  const candidates = subtypes.map((it): Candidate => {
    return { ...it, keys: new Set([...it.facts.properties.keys(), ...it.facts.required]) };
  });
  const takesAnyKey = ({ parts, keys, facts }: Candidate): boolean =>
    openParts(parts, shapes).length > 0 || (keys.size === 0 && facts.otherKeys !== "refused");
  if (candidates.some(takesAnyKey)) return undefined;

  const holders = new Map<string, Candidate[]>();
  for (const candidate of candidates) for (const key of candidate.keys) append(holders, key, candidate);
  const isMistakable = mistakeFinder(candidates, holders, differs);
  let unsure: Candidate | undefined;
  for (const candidate of candidates) {
    if (!isMistakable(candidate)) continue;
    if (unsure) return undefined;
    unsure = candidate;
  }
  // Few specs mean a value with only shared keys to be invalid, so it goes to a class that can hold all of those.
  const shared = new Set([...holders].flatMap(([key, list]) => (list.length > 1 ? [key] : [])));
  const holdsShared = ({ keys, facts }: Candidate): boolean => hasAll(keys, shared) && hasAll(shared, facts.required);
  const fallback = candidates.length === 1 ? candidates[0] : (unsure ?? candidates.find(holdsShared));
  return { variants: new Map(candidates.map(({ place }) => [place, []])), fallback: fallback?.place };
}

/**
 * Gives a test of whether a value that matches only one class can have keys that all fit another class too.
 * It looks only at the classes that have the rarest key, so that a choice of thousands takes linear time.
 */
function mistakeFinder(
  all: readonly Candidate[],
  holders: ReadonlyMap<string, readonly Candidate[]>,
  differs: Difference,
): (one: Candidate) => boolean {
  const rivalWith = (one: Candidate, keys: ReadonlySet<string>, test: (other: Candidate) => boolean): boolean => {
    const lists = Array.from(keys, (key) => holders.get(key) ?? []);
    const fewest = lists.reduce((best, list) => (list.length < best.length ? list : best), all);
    return fewest.some((other) => other !== one && hasAll(other.keys, keys) && test(other));
  };
  const requireAlike = new Set(all.map(({ facts }) => JSON.stringify([...facts.required].sort()))).size === 1;
  const agreements = new Map<string, boolean>();
  const isAgreed = (key: string): boolean =>
    memoised(agreements, key, () => {
      const [first, ...others] = holders.get(key) ?? [];
      return !first || !others.some((it) => differs(key, it, first) || differs(key, first, it));
    });

  return (one) => {
    if (rivalWith(one, one.keys, () => true)) return true;
    if (requireAlike && [...one.keys].every(isAgreed)) return false;
    return rivalWith(one, one.facts.required, (other) => canExclude(one, other, (key) => other.keys.has(key), differs));
  };
}
