import { statSync } from "node:fs";
import { join, posix } from "node:path";
import { isUnder, Refusal } from "../reader.ts";
import type { Entries } from "./entries.ts";
import { git } from "./process.ts";

export interface Blobs {
  read(path: string): Buffer;
  /** Says that the files under a folder are about to be read. */
  expect(folder: string): void;
}

const FIRST_GUESS = 512;
const LARGE_BYTES = 1 << 20;

/**
 * Which files a spec needs shows only while it is read, and a git process for each would be slow.
 * So a miss also fetches the nearest files of its kind, and each further miss sixteen times as many.
 */
export function createBlobs(root: string, entries: Entries): Blobs {
  const contents = new Map<string, Buffer>();
  const expected: string[] = [];
  const misses = new Map<string, number>();

  function kindOf(path: string): string {
    return entries.get(path)?.kind === "link" ? "link" : posix.extname(path).replace(/^\.ya?ml$/, ".json");
  }

  function companions(path: string): string[] {
    const kind = kindOf(path);
    const alike: string[] = [];
    for (const [other, entry] of entries) {
      if (entry.kind !== "submodule" && !contents.has(entry.id) && kindOf(other) === kind) alike.push(other);
    }
    if (expected.some((folder) => isUnder(path, folder))) {
      return alike.filter((other) => expected.some((folder) => isUnder(other, folder)));
    }
    const earlier = misses.get(kind) ?? 0;
    misses.set(kind, earlier + 1);
    // git sorts by path, so neighbours in the list are neighbours in the tree.
    const reach = (FIRST_GUESS / 2) * 16 ** earlier;
    const at = alike.indexOf(path);
    const nearest = alike.slice(Math.max(0, at - reach), at + reach);
    return earlier > 2 ? nearest : nearest.filter((other) => other === path || !isLarge(join(root, other)));
  }

  return {
    read(path) {
      const id = entries.get(path)?.id ?? "";
      if (!contents.has(id)) {
        const ids = new Set(companions(path).map((other) => entries.get(other)?.id));
        splitBatch(git(root, ["cat-file", "--batch", "--buffer"], { input: `${[...ids].join("\n")}\n` }), contents);
      }
      const content = contents.get(id);
      if (!content) throw new Refusal(`git has lost the content of ${path}. Run \`git fsck\`.`);
      return content;
    },
    expect: (folder) => void expected.push(folder),
  };
}

/** The work tree's copy is a cheap hint. */
function isLarge(file: string): boolean {
  try {
    return statSync(file).size > LARGE_BYTES;
  } catch {
    return false;
  }
}

function splitBatch(output: Buffer, contents: Map<string, Buffer>): void {
  for (let at = 0; at < output.length; ) {
    const headerEnd = output.indexOf(10, at);
    const [id = "", , size] = output.toString("latin1", at, headerEnd).split(" ");
    at = headerEnd + 1;
    if (size === undefined) continue;
    contents.set(id, output.subarray(at, at + Number(size)));
    at += Number(size) + 1;
  }
}
