/** The one place that decides whether two versions of a generated file are the same. */

import { isUtf8 } from "node:buffer";
import { memoised } from "../../collections/maps.ts";
import { bytesOf, comparableText, isBinary, plainText } from "../../files/content.ts";
import type { GeneratedFile, Generation, Generator, TextRules } from "../contract.ts";
import type { Edit } from "./drift.ts";

export interface Comparer {
  readonly generator: Pick<Generator, "normalise">;
  readonly generation: Pick<Generation, "rules">;
}

/** The hook compares a generated file with both the index and the work tree, and it may have megabytes. */
const quietTexts = new WeakMap<TextRules, WeakMap<Buffer, string>>();

export function isInSync(comparer: Comparer, file: GeneratedFile, held: Buffer | string): boolean {
  const { content } = file;
  if (typeof content === "string" ? held.toString() === content : content.equals(bytesOf(held))) return true;
  return normalForm(comparer, file, held) === normalForm(comparer, file, content);
}

/** Reduces a version of the file to what counts. Line endings, a byte-order mark and the rules' noise do not. */
export function normalForm({ generator, generation }: Comparer, file: GeneratedFile, content: Buffer | string): string {
  const bytes = bytesOf(content);
  if (file.isVerbatim) return bytes.toString("latin1");
  if (isBinary(bytes) || !isUtf8(bytes)) return `\0${comparableText(bytes)}`;
  const { rules } = generation;
  const known = memoised(quietTexts, rules, () => new WeakMap<Buffer, string>());
  const text = memoised(known, bytes, () => withoutNoise(bytes, rules));
  return generator.normalise?.(text, file, rules.compare) ?? text;
}

function withoutNoise(bytes: Buffer, { noise, ignoreLines }: TextRules): string {
  const quiet = noise.reduce((rest, pattern) => rest.replace(pattern, ""), plainText(bytes));
  const isCompared = (line: string): boolean => !ignoreLines.some((pattern) => pattern.test(line));
  return ignoreLines.length > 0 ? quiet.split("\n").filter(isCompared).join("\n") : quiet;
}

/** The edit that writes the file over `actual`, whose line endings it keeps. */
export function editOf(file: GeneratedFile, actual: Buffer | undefined): Edit {
  const { path, mode, isVerbatim } = file;
  const content = bytesOf(file.content);
  const firstBreak = actual?.indexOf(10) ?? -1;
  if (firstBreak < 0 || isVerbatim || isBinary(content)) return { path, mode, actual, expected: content };
  const text = comparableText(content);
  const expected = Buffer.from(actual?.[firstBreak - 1] === 13 ? text.replaceAll("\n", "\r\n") : text, "latin1");
  return { path, mode, actual, expected };
}
