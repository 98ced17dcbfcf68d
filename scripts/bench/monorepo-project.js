/** The repositories that monorepo.js times. */
import { execFileSync } from "node:child_process";
import { mkdirSync, mkdtempSync, readFileSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { BUNDLE } from "../../test/support/bundle.js";
import { goTools, NPM_GENERATORS, npmPackages, OAPI_CODEGEN, pythonPrograms } from "../../test/tools/installed.js";
import { SCRATCH } from "./repository.js";

/** `source` is the file that a commit changes to touch this target alone. */
export const GENERATORS = {
  orval: { cwd: "web", run: "npx orval", output: "web/src/api", source: "web/api.json" },
  "hey-api": {
    cwd: "admin",
    run: "npx openapi-ts -i ./api.json -o src/api",
    output: "admin/src/api",
    source: "admin/api.json",
  },
  "oapi-codegen": {
    cwd: "billing",
    run: "go generate ./...",
    output: "billing/api.gen.go",
    source: "billing/api.json",
  },
  FastAPI: {
    cwd: "search",
    run: ".venv/bin/python app.py > openapi.json",
    output: "search/openapi.json",
    source: "search/app.py",
  },
};

const times = (count, make) => Array.from({ length: count }, (_, at) => make(at));

function spec(resources = 40) {
  const body = (at) => ({
    description: "An item",
    content: { "application/json": { schema: { $ref: `#/components/schemas/Item${at}` } } },
  });
  const item = (at) => ({
    get: { operationId: `getItem${at}`, responses: { 200: body(at) } },
    put: { operationId: `putItem${at}`, requestBody: body(at), responses: { 200: body(at) } },
  });
  const schema = { type: "object", properties: { renamed0: { type: "string" }, count: { type: "integer" } } };
  const paths = Object.fromEntries(times(resources, (at) => [`/items${at}`, item(at)]));
  const schemas = Object.fromEntries(times(resources, (at) => [`Item${at}`, schema]));
  return JSON.stringify(
    { openapi: "3.0.3", info: { title: "Items", version: "1" }, paths, components: { schemas } },
    null,
    2,
  );
}

const application = (resources) => `import json
from fastapi import FastAPI
from pydantic import BaseModel
app = FastAPI()
${times(resources, (at) => `class Item${at}(BaseModel):\n    renamed0: str\n@app.put("/items${at}")\ndef put${at}(item: Item${at}) -> Item${at}: ...\n`).join("")}
print(json.dumps(app.openapi(), indent=2))
`;

function write(root, files) {
  for (const [path, content] of Object.entries(files)) {
    mkdirSync(dirname(join(root, path)), { recursive: true });
    writeFileSync(join(root, path), content);
  }
}

/** Writes the files, runs the line, and commits. */
function committed(files, line, cwd = mkdtempSync(join(SCRATCH, "monorepo-"))) {
  write(cwd, files);
  const start =
    "git init -q && git config user.name bench && git config user.email bench@example.com && git config gc.auto 0";
  execFileSync("sh", ["-c", `${start} && ${line} && git add --all && git commit -qm files`], { cwd, stdio: "pipe" });
  return cwd;
}

/** Each of its APIs has this many resources, with two operations and a schema each. */
export function monorepo(resources = 40) {
  const [node, go] = [npmPackages(NPM_GENERATORS), goTools(OAPI_CODEGEN)];
  const uv = join(pythonPrograms(), "uv");
  const targets = Object.entries(GENERATORS).map(([name, { cwd, run, output }]) => [name, { cwd, run, output }]);
  const files = {
    "README.md": "A shop.\n",
    ".gitignore": "node_modules\n.venv\n__pycache__\n",
    Makefile: `generate: ${Object.keys(GENERATORS).join(" ")}\n${targets.map(([name, { cwd, run }]) => `${name}:\n\tcd ${cwd} && ${run}\n`).join("")}`,
    "specdrift.yaml": JSON.stringify({ targets: Object.fromEntries(targets) }),
    ...Object.fromEntries(["package.json", "package-lock.json"].map((it) => [it, readFileSync(join(node, it))])),
    ...Object.fromEntries(["go.mod", "go.sum"].map((it) => [`billing/${it}`, readFileSync(join(go, it))])),
    ...Object.fromEntries(["web", "admin", "billing"].map((it) => [`${it}/api.json`, spec(resources)])),
    "web/orval.config.mjs":
      'export default { web: { input: "./api.json", output: { target: "src/api/client.ts", schemas: "src/api/model" } } };',
    "billing/generate.go":
      "package billing\n\n//go:generate go tool oapi-codegen -package billing -generate types,client -o api.gen.go api.json\n",
    "search/app.py": application(resources),
  };
  const python = `"${uv}" venv -q search/.venv && "${uv}" pip install -q --python search/.venv fastapi==0.170.9`;
  return committed(files, `cp -Rp "${node}/node_modules" . && ${python} && make generate`);
}

const sources = (folder, count) =>
  times(count, (at) => [`${folder}/part${at >> 6}/file${at}.ts`, `export const value = ${at};\n`.repeat(40)]);

/** Adds files that no generator reads. */
export function addFiles(cwd, count) {
  return committed(Object.fromEntries(sources("apps", count)), "true", cwd);
}

/** The command of each package does next to nothing, so that specdrift's own work shows. */
export function manyPackages(count) {
  const folders = times(count, (at) => `packages/shop${at}`);
  const targets = folders.map((cwd, at) => [
    `shop${at}`,
    { cwd, run: "cp api.json client.txt", output: `${cwd}/client.txt` },
  ]);
  const files = folders.flatMap((it) => [[`${it}/api.json`, spec()], ...sources(it, 200)]);
  const config = JSON.stringify({ targets: Object.fromEntries(targets) });
  return committed(
    { ...Object.fromEntries(files), "specdrift.yaml": config },
    `"${process.execPath}" "${BUNDLE}" generate`,
  );
}
