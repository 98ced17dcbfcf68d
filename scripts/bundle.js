// Builds dist/, or the folder given.
import { createHash } from "node:crypto";
import { mkdirSync, readdirSync, unlinkSync, writeFileSync } from "node:fs";
import { basename, join, resolve } from "node:path";
import { build } from "esbuild";
import { licenceNotices } from "./licences.js";

const root = resolve(import.meta.dirname, "..");
const folder = resolve(process.argv[2] ?? join(root, "dist"));

/** The files beside index.js, each with what it holds. A large library has its own, so that only its users load it. */
const PARTS = {
  main: "./main.ts",
  "actions-core": "@actions/core",
  "actions-github": "@actions/github",
  commonmark: "commonmark",
  "swagger-parser": "@apidevtools/swagger-parser",
  undici: "undici",
  yaml: "yaml",
};

const partsAreExternal = {
  name: "parts",
  setup({ onResolve }) {
    for (const [name, specifier] of Object.entries(PARTS)) {
      onResolve({ filter: new RegExp(`^${specifier}$`) }, ({ kind, importer }) => {
        const isOurs = kind !== "entry-point" && (name === "undici" || !importer.includes("node_modules"));
        const isPart = isOurs && (name !== "main" || importer === join(root, "src/index.ts"));
        return isPart ? { path: `./${name}.js`, external: true } : undefined;
      });
    }
  },
};

const { outputFiles, metafile } = await build({
  absWorkingDir: root,
  entryPoints: { ...PARTS, index: "src/index.ts", main: "src/main.ts" },
  outdir: "dist",
  bundle: true,
  format: "cjs",
  platform: "node",
  target: "node20",
  supported: { "dynamic-import": false },
  define: { "import.meta.dirname": "__dirname" },
  loader: { ".java": "text", ".kt": "text" },
  plugins: [partsAreExternal],
  minify: true,
  lineLimit: 500,
  legalComments: "none",
  metafile: true,
  write: false,
});

// The cache watches index.js alone, so that file names the content of all the others.
const digest = outputFiles.reduce((hash, file) => hash.update(file.contents), createHash("sha1")).digest("hex");
mkdirSync(folder, { recursive: true });
for (const name of readdirSync(folder)) if (name.endsWith(".js")) unlinkSync(join(folder, name));
for (const { path, text } of outputFiles) {
  const name = basename(path);
  if (name !== "index.js") writeFileSync(join(folder, name), text);
  else writeFileSync(join(folder, name), `#!/usr/bin/env node\n// Build ${digest}\n${text}`, { mode: 0o755 });
}
writeFileSync(join(folder, "package.json"), '{ "type": "commonjs" }\n');
writeFileSync(join(folder, "licenses.txt"), licenceNotices(root, metafile));
