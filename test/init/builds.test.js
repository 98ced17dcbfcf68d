/** For each kind of build: `init`, `generate` and `check`. */
import assert from "node:assert/strict";
import { readdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { test } from "node:test";
import { CASES, projectOf } from "./case.js";

for (const name of readdirSync(CASES)) {
  test(name, (t) => {
    const project = projectOf(t, name);
    const before = project.snapshot();
    const { stdout, stderr } = project.succeed("init");
    const { "specdrift.yaml": config, ...rest } = project.snapshot();
    assert.deepEqual(rest, before);

    // The steps for the workflow and the hook are the same in every case.
    const steps = stdout
      .replace(/\n\d+\. To check each pull request[\s\S]*/, "")
      .replace(/node .*index\.js'?/g, "specdrift");
    const actual = `--- specdrift.yaml\n${config}--- stderr\n${stderr}--- stdout\n${steps}`;
    const expected = join(CASES, name, "expected.txt");
    if (process.env.UPDATE) writeFileSync(expected, actual);
    assert.equal(actual, readFileSync(expected, "utf8"));

    const generated = project.json("generate");
    assert.equal(generated.status, 0, JSON.stringify(generated.diagnostics));
    const sources = Object.keys(generated.files).filter((path) => /\.(?:java|kt)$/.test(path));
    assert.ok(sources.length > 0);
    for (const path of sources) {
      const [, inPackage] = /^package ([\w.]+)/m.exec(project.read(path));
      const folder = path.slice(0, path.lastIndexOf(`/${inPackage.replaceAll(".", "/")}/`));
      const inModule = folder.slice(folder.indexOf("src/"));
      const isCompiled =
        inModule === "src/main/java" || steps.includes(`"${inModule}"`) || steps.includes(`>${inModule}<`);
      assert.ok(isCompiled, `No step makes ${folder} a source folder.`);
    }
    project.succeed("check");
  });
}
