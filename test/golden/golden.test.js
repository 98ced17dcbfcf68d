// UPDATE=1 writes the expected files anew. test/jdk/golden.test.js compiles them.
import assert from "node:assert/strict";
import { mkdirSync, rmSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { test } from "node:test";
import { folderReader } from "../support/corpus.js";
import { generateFrom } from "../support/generation.js";
import { expectedFiles, goldenTargets } from "./projects.js";

function update({ folder, output }, files) {
  rmSync(join(folder, output), { recursive: true, force: true });
  for (const [path, text] of Object.entries(files)) {
    mkdirSync(dirname(join(folder, output, path)), { recursive: true });
    writeFileSync(join(folder, output, path), text);
  }
}

for (const target of goldenTargets()) {
  test(target.title, async () => {
    const { files, generation } = await generateFrom(folderReader(target.folder), target);
    const lines = generation.diagnostics.map((it) => `${it.line}:${it.column} ${it.severity} ${it.code}\n`);
    if (lines.length > 0) files["diagnostics.txt"] = lines.join("");
    if (process.env.UPDATE) update(target, files);
    assert.deepEqual(files, expectedFiles(target));
  });
}
