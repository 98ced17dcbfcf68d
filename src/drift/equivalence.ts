import { isUtf8 } from "node:buffer";
import type { Comparison } from "../config/target.ts";
import type { GeneratedFile } from "../generators/contract.ts";
import { findStamp, withoutStamp } from "./stamp.ts";
import { sameTokens } from "./tokens.ts";

export interface CompareRules {
  readonly compare: Comparison;
  /** For a command's files. */
  readonly ignoreLines?: readonly RegExp[];
}

export type Comparable = Pick<GeneratedFile, "path" | "content" | "role">;

export function isInSync(file: Comparable, actual: Buffer, rules: CompareRules): boolean {
  if (typeof file.content === "string" ? actual.toString() === file.content : actual.equals(file.content)) return true;
  if (file.role === "resource") return isSameResource(file, actual);
  if (file.role === "foreign") return isSameForeign(file, actual, rules);
  const text = plainText(actual);
  if (file.role === "support" && !findStamp(text)?.ours) return true;
  const [left, right] = [withoutStamp(text), withoutStamp(plainText(file.content))];
  return left === right || (rules.compare === "tokens" && sameTokens(left, right));
}

export function isSourcePath(path: string): boolean {
  return path.endsWith(".java") || path.endsWith(".kt");
}

/** Without a byte-order mark, and with `\n` line endings. */
export function plainText(content: string | Buffer, encoding: BufferEncoding = "utf8"): string {
  return content
    .toString(encoding)
    .replace(/^(?:\ufeff|\xef\xbb\xbf)/, "")
    .replaceAll("\r\n", "\n");
}

/** A resource that is a copy of an input counts byte for byte. One that is generated text is text like any other. */
function isSameResource(file: Comparable, actual: Buffer): boolean {
  return typeof file.content === "string" && plainText(actual) === plainText(file.content);
}

function isSameForeign(file: Comparable, actual: Buffer, { compare, ignoreLines = [] }: CompareRules): boolean {
  const expected = Buffer.from(file.content);
  if (isBinary(actual) || isBinary(expected)) return false;
  const kept = (content: Buffer): string => {
    // Latin-1 keeps bytes apart that UTF-8 would all turn into one replacement character.
    const lines = plainText(content, isUtf8(content) ? "utf8" : "latin1").split("\n");
    return lines.filter((line) => !ignoreLines.some((pattern) => pattern.test(line))).join("\n");
  };
  const [left, right] = [kept(actual), kept(expected)];
  return left === right || (compare === "tokens" && isSourcePath(file.path) && sameTokens(left, right));
}

export function isBinary(content: Buffer): boolean {
  return content.subarray(0, 8000).includes(0);
}

/** The bytes to write over `actual`, which keeps its line endings. */
export function replacement(file: Comparable, actual: Buffer | undefined): Buffer {
  const content = Buffer.from(file.content);
  const firstBreak = actual?.indexOf(10) ?? -1;
  if (firstBreak < 0 || (file.role === "resource" && typeof file.content !== "string") || isBinary(content))
    return content;
  const ending = actual?.[firstBreak - 1] === 13 ? "\r\n" : "\n";
  return Buffer.from(content.toString("latin1").replace(/\r?\n/g, ending), "latin1");
}
