/** The one place that decides whether two versions of a generated file are the same. */

import { isUtf8 } from "node:buffer";
import { comparableText, isBinary, plainText } from "../../files/content.ts";
import type { GeneratedFile, Generation, Generator } from "../contract.ts";
import type { Edit } from "./drift.ts";

export interface Comparer {
  readonly generator: Pick<Generator, "normalise">;
  readonly generation: Pick<Generation, "rules">;
}

export function isInSync(comparer: Comparer, file: GeneratedFile, held: Buffer | string): boolean {
  const { content } = file;
  if (typeof content === "string" ? held.toString() === content : content.equals(Buffer.from(held))) return true;
  return normalForm(comparer, file, held) === normalForm(comparer, file, content);
}

/** Reduces a version of the file to what counts. Line endings, a byte-order mark and the rules' noise do not. */
export function normalForm({ generator, generation }: Comparer, file: GeneratedFile, content: Buffer | string): string {
  const bytes = Buffer.from(content);
  if (file.isVerbatim) return bytes.toString("latin1");
  if (isBinary(bytes) || !isUtf8(bytes)) return `\0${comparableText(bytes)}`;
  const { noise, ignoreLines, compare } = generation.rules;
  const quiet = noise.reduce((rest, pattern) => rest.replace(pattern, ""), plainText(bytes));
  const isCompared = (line: string): boolean => !ignoreLines.some((pattern) => pattern.test(line));
  const text = ignoreLines.length > 0 ? quiet.split("\n").filter(isCompared).join("\n") : quiet;
  return generator.normalise?.(text, file, compare) ?? text;
}

/** The edit that writes the file over `actual`, whose line endings it keeps. */
export function editOf(file: GeneratedFile, actual: Buffer | undefined): Edit {
  const { path, mode, isVerbatim } = file;
  const content = Buffer.from(file.content);
  const firstBreak = actual?.indexOf(10) ?? -1;
  if (firstBreak < 0 || isVerbatim || isBinary(content)) return { path, mode, actual, expected: content };
  const ending = actual?.[firstBreak - 1] === 13 ? "\r\n" : "\n";
  return { path, mode, actual, expected: Buffer.from(content.toString("latin1").replace(/\r?\n/g, ending), "latin1") };
}
