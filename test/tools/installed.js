/** Real tools, installed into .cache at their first use. */
import { execFileSync } from "node:child_process";
import { existsSync, mkdirSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { ROOT } from "../support/bundle.js";

export function once(name, install) {
  const folder = join(ROOT, ".cache", name);
  if (!existsSync(join(folder, "installed"))) {
    mkdirSync(folder, { recursive: true });
    install((program, ...args) => execFileSync(program, args, { cwd: folder, stdio: "pipe" }), folder);
    writeFileSync(join(folder, "installed"), "");
  }
  return folder;
}

export function preCommit(version) {
  const folder = once(`pre-commit-${version}`, (run, venv) => {
    run("python3", "-m", "venv", ".");
    run(join(venv, "bin/pip"), "install", "--quiet", `pre-commit==${version}`);
  });
  return join(folder, "bin/pre-commit");
}

export function node(major) {
  const folder = once(`node-${major}`, (run, prefix) => {
    // The package fetches the binary for this platform in its install script.
    writeFileSync(
      join(prefix, "package.json"),
      JSON.stringify({ dependencies: { node: major }, allowScripts: { node: true } }),
    );
    run("npm", "install", "--no-audit", "--no-fund");
  });
  return join(folder, "node_modules/node/bin/node");
}

/** The script that starts this major version of npm. */
export function npm(major) {
  const folder = once(`npm-${major}`, (run, prefix) => {
    writeFileSync(join(prefix, "package.json"), JSON.stringify({ dependencies: { npm: major } }));
    run("npm", "install", "--no-audit", "--no-fund");
  });
  return join(folder, "node_modules/npm/bin/npm-cli.js");
}

export function actionlint(version) {
  const folder = once(`actionlint-${version}`, (_, bin) => {
    const env = { ...process.env, GOBIN: bin };
    execFileSync("go", ["install", `github.com/rhysd/actionlint/cmd/actionlint@v${version}`], { env, stdio: "pipe" });
  });
  return join(folder, "actionlint");
}
