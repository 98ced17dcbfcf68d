// Builds dist/, or the folder given.
import { chmodSync, mkdirSync, readdirSync, rmSync, writeFileSync } from "node:fs";
import { basename, join, resolve } from "node:path";
import { build } from "esbuild";
import { commonJs } from "./bundle/common-js.js";
import { licenceNotices } from "./bundle/licences.js";
import { oneCore } from "./bundle/one-core.js";

const root = resolve(import.meta.dirname, "..");
const folder = resolve(process.argv[2] ?? join(root, "dist"));

const { outputFiles, metafile } = await build({
  absWorkingDir: root,
  entryPoints: ["src/index.ts"],
  outdir: "dist",
  bundle: true,
  splitting: true,
  format: "esm",
  platform: "node",
  target: "node20",
  mainFields: ["module", "main"],
  define: { "import.meta.dirname": "__dirname" },
  plugins: [oneCore(root, "src/cli/main.ts")],
  legalComments: "none",
  metafile: true,
  write: false,
});

mkdirSync(folder, { recursive: true });
for (const name of readdirSync(folder)) if (name.endsWith(".js")) rmSync(join(folder, name));
for (const { path, text } of outputFiles) {
  const name = basename(path);
  writeFileSync(
    join(folder, name),
    `${name === "index.js" ? "#!/usr/bin/env node\n" : ""}${await commonJs(name, text)}`,
  );
}
chmodSync(join(folder, "index.js"), 0o755);
writeFileSync(join(folder, "package.json"), '{ "type": "commonjs" }\n');
writeFileSync(join(folder, "licenses.txt"), licenceNotices(root, metafile));
