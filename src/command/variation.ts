/** Names output that can never be in sync, since it holds the commit's hash, grows, or differs from run to run. */

import { setTimeout as sleep } from "node:timers/promises";
import { namedAt } from "../check/config/target.ts";
import { escapeRegExp } from "../collections/patterns.ts";
import { type Diagnostic, warning } from "../diagnostics/diagnostic.ts";
import { readIfAllowed } from "../files/attempts.ts";
import { isBinary, plainText } from "../files/content.ts";
import { headAmong } from "./copy/repository.ts";
import type { Product } from "./harvest.ts";
import type { Command } from "./job.ts";
import type { Outputs } from "./outputs.ts";
import type { Runner, Stage } from "./run.ts";

const MOST_PATTERNS = 3;
const TIME = /\d:\d\d:\d\d|\b[12]\d{9}\b/;

type Products = ReadonlyMap<string, Product>;

/** `changed` are the files that have drifted. Only a suspicious one is worth a second run, on top of the first one's result. */
export async function variationWarnings(
  { job, target }: Command,
  { survey }: Stage,
  runner: Runner,
  { files, leftovers, insists }: Outputs,
  changed: Products,
  isSame: (path: string, left: Buffer, right: Buffer) => boolean,
): Promise<Diagnostic[]> {
  const head = headAmong(survey.refs.get("")).slice(0, 7);
  const pairs = [...changed].flatMap(([path, { content }]) => {
    const held = job.purpose === "explain" || content.includes(head) ? readIfAllowed(job.tree, path) : undefined;
    return held ? { path, content, held, added: newLines(content, held), removed: newLines(held, content) } : [];
  });
  const warn = (path: string, cause: string, patterns: readonly string[]): Diagnostic[] => {
    const quoted = [...new Set(patterns)].map((pattern) => `'${pattern.replaceAll("'", "''")}'`);
    const remedy =
      quoted.length > 0 && quoted.length <= MOST_PATTERNS
        ? `Add this to the target: ignore-lines: [${quoted.join(", ")}]`
        : 'Make the tool repeatable, or add the file to "ignore".';
    return [
      warning(
        "output-varies",
        namedAt(target, "run")(),
        `The command ${cause.replace("%", () => path)}, so it can never be in sync. ${remedy}`,
      ),
    ];
  };
  const today = new Date().toISOString().slice(0, 10);
  for (const { path, added } of pairs) {
    const hashed = added.filter((line) => head && line.includes(head));
    if (hashed.length > 0)
      return warn(
        path,
        "writes the hash of HEAD into %",
        hashed.map((line) => linePattern(line, line.replace(head, ""))),
      );
  }

  // Lines that differ only in their numbers, or not at all but for their order or their count, are suspicious.
  const shapesOf = (lines: readonly string[]): string =>
    lines
      .map((line) => line.replace(/\w*\d\w*|\b[A-Z][a-z]{2}\b(?=,? \d)/g, "0"))
      .sort()
      .join("\n");
  const suspicious = pairs.filter(
    ({ added, removed, content, held }) => shapesOf(added) === shapesOf(removed) || content.includes(held),
  );
  if (job.purpose !== "explain" || suspicious.length === 0) return [];
  // A time in seconds could be the same in both runs.
  if (suspicious.some(({ added }) => added.some((line) => TIME.test(line)))) await sleep(1000);
  const altered = new Map(
    [...files].filter(([, it]) => it.mode !== "link").map(([path, { content }]) => [path, content]),
  );
  const second = await runner.run({
    altered,
    absent: leftovers.filter((it) => it.isStale === "always").map((it) => it.path),
    insists,
  });
  for (const { path, content, added } of second.failure ? [] : suspicious) {
    const again = second.written.get(path)?.content ?? content;
    const [left, right] = [linesOf(content), linesOf(again)];
    if (isSame(path, content, again)) {
      // Today's date in a comment will differ tomorrow.
      const dated = added.filter(
        (line) =>
          line.includes(today) &&
          /^\s*(?:[/#*@<;-]|$)/.test(line) &&
          !isSame(path, Buffer.from(line), Buffer.from(line.replace(today, "2000-01-01"))),
      );
      if (dated.length > 0)
        return warn(
          path,
          "writes today's date into %",
          dated.map((line) => linePattern(line, line.replace(today, ""))),
        );
    } else if (again.length > content.length && again.includes(content))
      return warn(path, "makes % grow with each run", []);
    else {
      const isAligned = left.length === right.length && left.toSorted().join("\n") !== right.toSorted().join("\n");
      return warn(
        path,
        "writes % differently from run to run",
        left.flatMap((line, at) => (isAligned && line !== right[at] ? linePattern(line, right[at] ?? "") : [])),
      );
    }
  }
  return [];
}

function linesOf(content: Buffer): string[] {
  return isBinary(content) ? [] : plainText(content).split("\n");
}

function newLines(content: Buffer, former: Buffer): string[] {
  const held = new Set(linesOf(former));
  return linesOf(content).filter((line) => !held.has(line));
}

/** Gives a pattern for the start that two spellings of a line share, up to the first word that could be a part of what varies. */
function linePattern(line: string, other: string): string {
  let shared = 0;
  while (shared < line.length && line[shared] === other[shared]) shared++;
  const [indent = ""] = /^\s*/.exec(line) ?? [];
  const start = line
    .slice(indent.length, shared)
    .replace(/\w+$/, "")
    .replace(/(?:\b(?:Mon|Tue|Wed|Thu|Fri|Sat|Sun|Jan|Feb|Mar|Apr|May|Jun|Jul|Aug|Sep|Oct|Nov|Dec)\b|\w*\d).*/, "");
  const lead = indent ? "^\\s*" : "^";
  if (/\p{L}{2}/u.test(start)) return lead + escapeRegExp(start.trimEnd());
  // A bare comment sign would match every comment, so the whole line's shape is given.
  return `${lead}${line
    .trim()
    .split(/[\w.:+-]*\d[\w.:+-]*/)
    .map(escapeRegExp)
    .join("[\\w.:+-]+")}$`;
}
