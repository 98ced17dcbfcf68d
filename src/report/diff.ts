import { isUtf8 } from "node:buffer";
import { deflateSync } from "node:zlib";
import { formatPatch, OMIT_HEADERS, type StructuredPatchHunk, structuredPatch } from "diff";
import type { Edit } from "../check/compare/drift.ts";
import { blobId, isBinary, plainText } from "../files/content.ts";
import { GIT_MODES } from "../files/reader.ts";

// A diff takes time with the square of this. A bound in steps, unlike one in time, gives the same text on every run.
const MOST_EDITED_LINES = 600;
const UNNAMED = { oldFileName: undefined, newFileName: undefined, oldHeader: undefined, newHeader: undefined };

/** Makes the lines of the diff from the existing file to the generated one, with line endings set aside. */
export function diffLines({ actual, expected }: Edit): string[] {
  if ([actual, expected].some((content) => content && isBinary(content))) return ["Binary files differ"];
  const hunks = hunksOf(plainText(actual ?? ""), plainText(expected ?? ""));
  const text = formatPatch({ ...UNNAMED, hunks }, OMIT_HEADERS);
  return text.split("\n").slice(0, -1);
}

/** Makes a byte-exact patch for `git apply`. It names a binary file by its id, in the repository's hash. */
export function gitPatch(edits: readonly Edit[], hash = "sha1"): Buffer {
  return Buffer.from(edits.map((edit) => filePatch(edit, hash)).join(""));
}

function filePatch(edit: Edit, hash: string): string {
  const { path, actual, expected, mode, actualMode = "file" } = edit;
  // git takes a change between a link and a file as a deletion and an addition.
  if (actual && expected && mode && (mode === "link") !== (actualMode === "link")) {
    return filePatch({ ...edit, expected: undefined }, hash) + filePatch({ ...edit, actual: undefined }, hash);
  }
  const header = {
    ...UNNAMED,
    isGit: true,
    isCreate: !actual,
    isDelete: !expected,
    oldFileName: actual ? `a/${path}` : "/dev/null",
    newFileName: expected ? `b/${path}` : "/dev/null",
    oldMode: GIT_MODES[actualMode],
    newMode: mode && (!actual || mode !== actualMode) ? GIT_MODES[mode] : undefined,
  };
  const isText = [actual, expected].every((content) => !content || (!isBinary(content) && isUtf8(content)));
  if (isText) return formatPatch({ ...header, hunks: hunksOf(String(actual ?? ""), String(expected ?? "")) });
  const ids = `${idOf(actual, hash)}..${idOf(expected, hash)}`;
  return `${formatPatch({ ...header, hunks: [] })}index ${ids}\nGIT binary patch\n${literal(expected)}`;
}

/** A file that is new, gone or changed too much is replaced whole, in one hunk. */
function hunksOf(before: string, after: string): StructuredPatchHunk[] {
  if (before === after) return [];
  const options = { context: 3, maxEditLength: MOST_EDITED_LINES };
  const patch = before && after && structuredPatch("", "", before, after, "", "", options);
  if (patch) return patch.hunks;
  const [removed = [], added = []] = [before, after].map((text) => text.match(/[^\n]*\n|[^\n]+/g) ?? []);
  const lines = [...removed.map((line) => `-${line}`), ...added.map((line) => `+${line}`)].flatMap((line) =>
    line.endsWith("\n") ? line.slice(0, -1) : [line, "\\ No newline at end of file"],
  );
  return [{ oldStart: 1, oldLines: removed.length, newStart: 1, newLines: added.length, lines }];
}

function idOf(content: Buffer | undefined, hash: string): string {
  const id = blobId(content ?? Buffer.alloc(0), hash);
  return content ? id : "0".repeat(id.length);
}

const BASE85 = "0123456789ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz!#$%&()*+-;<=>?@^_`{|}~";

/** git's form for binary content: deflated, in lines of up to 52 bytes, each led by a letter for its length. */
function literal(content: Buffer = Buffer.alloc(0)): string {
  const deflated = deflateSync(content);
  let text = `literal ${content.length}\n`;
  for (let start = 0; start < deflated.length; start += 52) {
    const line = deflated.subarray(start, start + 52);
    const padded = Buffer.concat([line], Math.ceil(line.length / 4) * 4);
    text += BASE85[9 + line.length];
    for (let at = 0; at < padded.length; at += 4) {
      for (let digit = 4; digit >= 0; digit--) text += BASE85[Math.floor(padded.readUInt32BE(at) / 85 ** digit) % 85];
    }
    text += "\n";
  }
  return `${text}\n`;
}
