export interface NameRules {
  /** Names that clash have the same key. Types use `foldCase`, as their files must differ on any file system. */
  readonly key?: (name: string) => string;
  /** Names that nobody may have. */
  readonly reserved?: Iterable<string>;
  /** The text before the number: `_` for constants. */
  readonly separator?: string;
  /** Whether the name at an index has a stronger claim than the others. */
  readonly isStrong?: (index: number) => boolean;
}

/**
 * Makes the names of one scope distinct. Of those that clash the first keeps its name, so pass the strongest claim
 * first. The others are numbered among themselves, which is why an unrelated addition shifts nothing.
 */
export function settleNames(wanted: readonly string[], rules: NameRules = {}): string[] {
  const { key: keyOf = (name) => name, reserved, separator, isStrong } = rules;
  const taken = new Set(reserved && Array.from(reserved, keyOf));
  const order = wanted.map((_, index) => index);
  if (isStrong) order.sort((left, right) => Number(isStrong(right)) - Number(isStrong(left)));
  const names = [...wanted];
  const nextNumbers = new Map<string, number>();
  for (const index of order.filter((at) => taken.size === taken.add(keyOf(wanted[at] ?? "")).size)) {
    const name = wanted[index] ?? "";
    let number = nextNumbers.get(keyOf(name)) ?? 2;
    while (taken.has(keyOf(numbered(name, number, separator)))) number++;
    nextNumbers.set(keyOf(name), number + 1);
    names[index] = numbered(name, number, separator);
    taken.add(keyOf(names[index]));
  }
  return names;
}

export function numbered(name: string, number: number, separator = /\d$/.test(name) ? "_" : ""): string {
  return name + separator + number;
}

export function areDistinct(names: readonly string[]): boolean {
  return names.length < 2 || new Set(names).size === names.length;
}

export function capitalize(word: string): string {
  return word.charAt(0).toUpperCase() + word.slice(1);
}

export function folderOf(packageName: string): string {
  return packageName.replaceAll(".", "/");
}
