import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { test } from "node:test";
import Ajv from "ajv";
import { readConfig } from "../../src/check/config/config-file.ts";
import { CONFIG_SCHEMA } from "../../src/check/config/keys.ts";
import { gitStyleGlob } from "../../src/files/patterns.ts";
import { memoryReader } from "../../src/files/reader.ts";

function read(text) {
  const diagnostics = [];
  const reader = memoryReader({ "app/specdrift.yaml": text });
  return {
    ...readConfig(reader, "app/specdrift.yaml", { root: "/repo", defaultValidation: "warn" }, diagnostics),
    diagnostics,
  };
}

test("paths are relative to the config, and anchors can share settings", () => {
  const { targets } = read(
    "x-common: &common { output: gen\\java, compare: tokens }\ntargets:\n  a: { <<: *common, spec: ../api.yaml }",
  );
  const [{ generator, spec, output, compare, validate }] = targets;
  assert.deepEqual(
    [generator, spec, output, compare, validate],
    ["spring", "api.yaml", "app/gen/java", "tokens", "warn"],
  );
});

test("every fault is reported in one run", () => {
  const { diagnostics } = read(
    "targets:\n  a: { spec: [x], ouput: y }\n  b: { spec: x, output: y, generator: command, ignore-lines: ['('] }",
  );
  assert.deepEqual(
    diagnostics.map((it) => `${it.line}:${it.column}`),
    ["2:19", "2:3", "2:14", "3:3", "3:63"],
  );
});

test("owns-output needs an output, also where it is quoted", () => {
  for (const value of ["true", '"true"']) {
    const { diagnostics } = read(`targets: { a: { run: tool, owns-output: ${value} } }`);
    assert.deepEqual(
      diagnostics.map((it) => it.code),
      ["missing-setting"],
    );
  }
});

test("specdrift.schema.json is what the source gives, and agrees with the validation", () => {
  const schema = JSON.parse(readFileSync(new URL("../../specdrift.schema.json", import.meta.url), "utf8"));
  assert.deepEqual(schema, CONFIG_SCHEMA);
  const accepts = new Ajv({ strict: false }).compile(schema);
  for (const [keys, valid] of [
    [{}, true],
    [{ generator: "celesta", options: { snakeToCamel: false }, validate: "off" }, true],
    [{ generator: "command", run: ["tool"], "owns-output": true, timeout: 5, ignore: ["*.md"] }, true],
    [{ source: "https://example.com/api.yaml" }, true],
    [{ generator: "none", output: undefined, source: ["cp", "a", "b"] }, true],
    [{ source: { url: "x" } }, false],
    [{ generator: "command" }, false],
    [{ generator: "command", run: "tool" }, true],
    [{ run: "make generate", spec: undefined, output: undefined }, true],
    [{ generator: "jaxrs" }, false],
    [{ generator: "spring", run: ["tool"] }, false],
    [{ spce: "a" }, false],
    [{ output: undefined }, false],
  ]) {
    const text = JSON.stringify({ targets: { a: { spec: "a", output: "b", ...keys } } });
    assert.deepEqual([accepts(JSON.parse(text)), read(text).diagnostics.length === 0], [valid, valid], text);
  }
});

test("globs match as in .gitignore", () => {
  for (const [glob, path, matches] of [
    ["*.md", "docs/a.md", true],
    ["*_{id}.yaml", "paths/books_{id}.yaml", true],
    ["{a,b{c,d}}.ts", "bd.ts", true],
    ["{a,b{c,d}}.ts", "b.ts", false],
    ["app/[id]/(shop)/*.ts", "app/[id]/(shop)/api.ts", true],
    ["app/[id]/*.ts", "app/i/api.ts", false],
    ["*.md", "amd", false],
    ["docs/", "docs/deep/a.md", true],
    ["/pom.xml", "sub/pom.xml", false],
    ["src/*.java", "src/a/B.java", false],
    ["src/**/B.java", "src/B.java", true],
    [".openapi-generator/**", ".openapi-generator/FILES", true],
    ["*.{yml,yaml}", "a.yaml", true],
  ]) {
    assert.equal(gitStyleGlob(glob).test(path), matches, `${glob} ${path}`);
  }
});
