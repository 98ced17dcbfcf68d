import { memoised } from "./maps.ts";

/** A map with the keys of `sources`. Each value is made when it is first asked for, unless `made` has it. */
export function lazyMap<Key, Source, Value>(
  sources: ReadonlyMap<Key, Source>,
  make: (source: Source) => Value,
  made = new Map<Key, Value>(),
): ReadonlyMap<Key, Value> {
  const valueAt = (key: Key): Value => memoised(made, key, () => make(sources.get(key) as Source));
  let whole: Map<Key, Value> | undefined;
  const all = (): Map<Key, Value> => {
    whole ??= new Map(Array.from(sources.keys(), (key) => [key, valueAt(key)]));
    return whole;
  };
  return {
    size: sources.size,
    has: (key) => sources.has(key),
    get: (key) => (sources.has(key) ? valueAt(key) : undefined),
    keys: () => sources.keys(),
    values: () => all().values(),
    entries: () => all().entries(),
    forEach: (visit) => all().forEach(visit),
    [Symbol.iterator]: () => all().entries(),
  };
}
