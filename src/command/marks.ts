/** A mark is the comment by which a generator says that it wrote a file. Two files with one mark are one tool's. */

import { closeSync, fstatSync, openSync, readSync } from "node:fs";
import { posix } from "node:path";
import { isBinary, plainText } from "../files/content.ts";
import { isLockFile } from "../files/lock-files.ts";
import type { Tool } from "./tools/tool.ts";
import { TOOLS } from "./tools.ts";

export interface Mark {
  /** A known tool's name, or else the words of the comment that are the same in each of the tool's files. */
  readonly id: string;
  /** The name of the known tool whose mark it is. */
  readonly tool?: string;
  /** The lines as they are written. */
  readonly text: string;
}

// Some tools put the API's whole description above their mark.
const HEAD_BYTES = 64 * 1024;
const HEAD_PART =
  /\s*(?:(\/\*[\s\S]*?\*\/|"""[\s\S]*?"""|'''[\s\S]*?'''|<!--[\s\S]*?-->|=begin[\s\S]*?=end|(?:\/\/|#|--(?!-)|;|%).*)|<\?php|<\?xml.*|---|package [\w.]+;|["']use \w+["'];?)/y;
const COMMENT_CHARACTERS = /^\s*(?:\/\*+!?|\*+|\/\/+[!/]?|#+|--+|;+|%+|"""|'''|<!--)?\s*|\s*(?:\*\/|"""|'''|-->)\s*$/g;
const CLAIM =
  /@generated\b|\b(?:auto|machine)[- ]?(?:generated|written)\b|\bautomatically\b.*\b(?:generated|created|written)\b|\bgenerated (?:by|with|using|from|automatically|file|code)\b|\b(?:is|was|code) generated\b|^generated\b|\b(?:do not|don't|never) (?:edit|modify|change)\b/i;
/** A warning against edits is no mark by itself: a licence has one too, and so has hand-written code that is delicate. */
const NAMES_GENERATION = /generat|overwritten|\b(?:auto\w*|machine)[- ]?(?:written|created)|\bautomatically\b/i;
const LICENCE = /\b(?:copyright|licen[sc]e[ds]?|permission|distribut\w+|confidential|proprietary)\b|\xA9/i;
const FORBIDS_EDITS = /\b(?:not|n't|never) (?:\w+ )?(?:edit|modif|chang)|@generated\b/i;
/** A team's own template holds the mark that the tool is to write. */
const TEMPLATE = /\.(?:mustache|hbs|handlebars|jinja2?|j2|tmpl|gotmpl|tpl|ejs|eta)$/;
const AUTHOR = /\b(?:by|with|using):? (?:the |an? )?(?!hand\b)["'`]?(\S+)/i;

/** A package manager signs its lock file too, but would choose other versions if that were missing. */
export function markOf(path: string, content: Buffer): Mark | undefined {
  if (isBinary(content) || TEMPLATE.test(path) || isLockFile(path)) return undefined;
  const head = plainText(content.subarray(0, HEAD_BYTES));
  const lines = headComments(head);
  for (const tool of TOOLS) {
    const text =
      lines.find((line) => tool.mark?.test(line)) ??
      (head.includes("Generated") ? tool.markInCode?.exec(head)?.[0] : undefined);
    if (text !== undefined) return { id: tool.name, tool: tool.name, text };
  }
  const claims = lines.filter((line) => line.length < 300 && CLAIM.test(line) && !LICENCE.test(line));
  if (
    !claims.some((line) => NAMES_GENERATION.test(line)) &&
    !(claims.length > 0 && lines.some((it) => /\bgenerated\b/i.test(it)))
  )
    return undefined;
  return { id: claims.map((line) => constantWords(line, path)).join("\n"), text: claims.join("\n") };
}

export function toolOf(mark: Mark | undefined): Tool | undefined {
  return TOOLS.find((tool) => tool.name === mark?.tool);
}

export function forbidsEdits(mark: Mark | undefined): boolean {
  return mark !== undefined && (toolOf(mark) !== undefined || FORBIDS_EDITS.test(mark.text));
}

/** Reads as much of a file as can hold its mark. */
export function readHead(file: string): Buffer {
  const descriptor = openSync(file, "r");
  try {
    const head = Buffer.allocUnsafe(Math.min(fstatSync(descriptor).size, HEAD_BYTES));
    return head.subarray(0, readSync(descriptor, head));
  } finally {
    closeSync(descriptor);
  }
}

/** Only the comments before the first line of code count: a hand-written file may well mention a generator later. */
function headComments(head: string): string[] {
  const lines: string[] = [];
  HEAD_PART.lastIndex = 0;
  for (let part = HEAD_PART.exec(head); part; part = HEAD_PART.exec(head)) {
    for (const line of part[1]?.split(/\r?\n/) ?? []) {
      if (line.length < 1000) lines.push(line.replace(COMMENT_CHARACTERS, ""));
    }
  }
  return lines;
}

/** What follows the tool's name is often the file's own: its source, a date, or the arguments. */
function constantWords(line: string, path: string): string {
  const author = AUTHOR.exec(line);
  const stem = posix.basename(path).replace(/\..*/, "").toLowerCase();
  const words = (author ? line.slice(0, author.index) : line.replace(/\b(?:from|for|source:) .*/i, ""))
    .toLowerCase()
    .split(/\s+/)
    .filter((word) => !/\d|\w[./]\w/.test(word) && word !== stem);
  return [...words, author?.[1]?.replace(/[@/]?v?\d+(?:\.\d+)+\S*|[.,;:"'`]+$/g, "") ?? ""].join(" ").trim();
}
