// Builds dist/, or the folder given.
import { chmodSync, mkdirSync, readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { basename, join, resolve } from "node:path";
import { build } from "esbuild";
import { commonJs } from "./bundle/common-js.js";
import { deferred } from "./bundle/deferred.js";
import { fewChunks } from "./bundle/few-chunks.js";
import { licenceNotices } from "./bundle/licences.js";

const root = resolve(import.meta.dirname, "..");
const folder = resolve(process.argv[2] ?? join(root, "dist"));

const ENTRY = "src/index.ts";
const options = {
  absWorkingDir: root,
  entryPoints: [ENTRY],
  outdir: "dist",
  bundle: true,
  splitting: true,
  format: "esm",
  platform: "node",
  target: "node20",
  mainFields: ["module", "main"],
  define: { "import.meta.dirname": "__dirname" },
  legalComments: "none",
  metafile: true,
  write: false,
};
const { inputs } = (await build({ ...options, plugins: [deferred(root)] })).metafile;
const { outputFiles, metafile } = await build({
  ...options,
  plugins: [fewChunks(root, ENTRY, inputs), deferred(root)],
});

const loader = readFileSync(join(root, "scripts/bundle/chunk-loader.cjs"), "utf8");
mkdirSync(folder, { recursive: true });
for (const name of readdirSync(folder)) if (name.endsWith(".js")) rmSync(join(folder, name));
for (const { path, text } of outputFiles) {
  const name = basename(path);
  const head = name === "index.js" ? `#!/usr/bin/env node\n"use strict";\n${loader}` : '"use strict";';
  writeFileSync(join(folder, name), head + (await commonJs(text)));
}
chmodSync(join(folder, "index.js"), 0o755);
writeFileSync(join(folder, "package.json"), '{ "type": "commonjs" }\n');
writeFileSync(join(folder, "licenses.txt"), licenceNotices(root, metafile));
