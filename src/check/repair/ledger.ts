/** Fingerprints of the files that specdrift has written, by which it knows its own text before that is committed. */
import { appendFileSync, readFileSync, statSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { builtin } from "../../files/builtin.ts";
import { comparableText } from "../../files/content.ts";
import { textOrEmpty } from "../../files/disk-state.ts";
import { storageFolders, writeToStorage } from "../../files/storage.ts";

/** The absolute path of a file, and its content. */
type Text = { readonly file: string; readonly content: Buffer };

// It shares the cache's folder, since losing it only means that more text is kept.
const FOLDER = "specdrift";
const NAME = "written";
/** About 60,000 files. */
const MOST_BYTES = 1 << 20;

export function readLedger(gitDirectory: string | undefined): (text: Text) => boolean {
  const texts = storageFolders(gitDirectory, FOLDER).map((folder) => textOrEmpty(join(folder, NAME)));
  const lines = new Set(texts.join("\n").split("\n"));
  return (text) => lines.has(fingerprint(text));
}

export function addToLedger(gitDirectory: string | undefined, texts: readonly Text[]): void {
  const lines = texts.map((text) => `\n${fingerprint(text)}`).join("");
  try {
    writeToStorage(storageFolders(gitDirectory, FOLDER), (folder) => {
      const file = join(folder, NAME);
      const size = statSync(file, { throwIfNoEntry: false })?.size ?? 0;
      if (size > MOST_BYTES) writeFileSync(file, readFileSync(file).subarray(-MOST_BYTES / 2));
      // Appending lets runs at the same time all be recorded.
      appendFileSync(file, lines);
    });
  } catch {
    // The next repair then keeps a copy that nobody needs.
  }
}

function fingerprint({ file, content }: Text): string {
  const hash = builtin("node:crypto").createHash("sha1").update(`${file}\0`).update(comparableText(content), "latin1");
  return hash.digest("base64").slice(0, 16);
}
