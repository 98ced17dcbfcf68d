const INVISIBLE = /[^\P{Cc}\t\n]|[\u2028\u2029\u202a-\u202e\u2066-\u2069]/gu;

export function unicodeEscape(character: string): string {
  return `\\u${character.charCodeAt(0).toString(16).padStart(4, "0")}`;
}

/** Text from a spec must not steer the terminal, nor the GitHub runner when a workflow runs the command line. */
export function printable(text: string): string {
  return text
    .replace(INVISIBLE, unicodeEscape)
    .replaceAll("##[", "## [")
    .replace(/^([^\S\n]*):(?=:)/gm, "$1: ");
}

export function printableLine(text: string): string {
  return printable(text.replaceAll("\n", "\\n"));
}

/** Cuts a long text between two characters. */
export function clipped(text: string, most = 400): string {
  return text.length > most ? `${text.slice(0, most).replace(/[\ud800-\udbff]$/, "")}…` : text;
}

export function count(number: number, noun: string): string {
  return `${number} ${noun}${number === 1 ? "" : "s"}`;
}

/** Moves the items that pass the test to the front, so that a list which is cut short still has them. */
export function toFront<Item>(items: readonly Item[], test: (item: Item) => boolean): Item[] {
  return items.toSorted((left, right) => Number(test(right)) - Number(test(left)));
}

/** The texts of as many items as fit into `room` bytes. The rest are never rendered. */
export function fitting<Item>(items: readonly Item[], render: (item: Item) => string, room: number): string[] {
  const texts: string[] = [];
  let used = 0;
  for (const item of items) {
    const text = render(item);
    used += Buffer.byteLength(text);
    if (used > room) break;
    texts.push(text);
  }
  return texts;
}
