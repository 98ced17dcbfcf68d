/**
 * Follows a page of the manual in a temporary project. A block with `file=PATH` after its language is written to that
 * file, or applied to it if it is a `diff`. In a `console` block each line that starts with "$ " is run, and has to
 * print the lines below it, where "…" stands for any text. A block with `skip` is left out.
 */
import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { delimiter, join } from "node:path";
import { BUNDLE, ROOT } from "./bundle.js";
import { emptyProject } from "./project.js";

export function blocksOf(page) {
  const text = readFileSync(join(ROOT, page), "utf8");
  return Array.from(text.matchAll(/^```(\w+)(.*)\n([\s\S]*?)^```$/gm), ([, language, info, body]) => {
    return { language, body, file: /file=(\S+)/.exec(info)?.[1], skip: /\bskip\b/.test(info) };
  });
}

/** A repository, with `specdrift` on the PATH as an installation puts it there. */
export function readersProject(t, project = emptyProject(t)) {
  project.link("../bin/specdrift", BUNDLE);
  project.git("init", "--quiet", "--initial-branch=main");
  return project;
}

/** `run` may take a command over, as for one that starts a server. It gives the output, or else undefined. */
export async function followGuide(project, blocks, run = () => undefined) {
  let commands = 0;
  for (const { language, body, file } of blocks.filter((block) => !block.skip)) {
    if (file && language === "diff") applyDiff(project, file, body);
    else if (file) project.write({ [file]: body });
    else if (language === "console") {
      for (const step of body.split(/^\$ /m).slice(1)) {
        const [, command, shown] = /^((?:.*\\\n)*.*)\n([\s\S]*)$/.exec(step);
        assertShown(command, (await run(command)) ?? runInShell(project, command, shown), shown);
        commands++;
      }
    }
  }
  assert.ok(commands > 0);
}

function runInShell(project, command, shown) {
  const env = { PATH: project.path("../bin") + delimiter + process.env.PATH };
  const { status, stdout } = project.spawn("sh", ["-c", `{ ${command}\n} 2>&1`], { env });
  // Where a page shows no output, the command only has to succeed.
  if (shown === "") assert.equal(status, 0, `${command}\n${stdout}`);
  return stdout;
}

function assertShown(command, output, shown) {
  if (shown === "") return;
  const literal = (text) => text.replace(/[\\^$.*+?()[\]{}|]/g, "\\$&");
  const pattern = shown
    .trimEnd()
    .split(/\n?^…$\n?|…/m)
    .map(literal)
    .join("[\\s\\S]*");
  const printed = output.replace(/[ \t]+$/gm, "").trimEnd();
  assert.ok(
    new RegExp(`^${pattern}$`).test(printed),
    `$ ${command}\nprinted:\n${printed}\n\nThe page shows:\n${shown}`,
  );
}

function applyDiff(project, file, diff) {
  const lines = diff.trimEnd().split("\n");
  const side = (other) =>
    lines
      .filter((line) => !line.startsWith(other))
      .map((line) => line.slice(1))
      .join("\n");
  assert.ok(project.read(file).includes(side("+")), `${file} lacks the lines of its diff.`);
  project.edit(file, side("+"), () => side("-"));
}
