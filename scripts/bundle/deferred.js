// Lets a module load at the first call of one of its functions. V8 parses every byte that it is given, run or not.
import { readFileSync } from "node:fs";
import { join, relative, resolve } from "node:path";

/** Modules of `src/` that a plain `check` has no use for. Others may import only functions from them. */
const DEFERRED = new Set([
  "binding/checks/nested.ts",
  "binding/http/original-gaps.ts",
  "binding/patches.ts",
  "cli/help.ts",
  "cli/hook.ts",
  "config/command-settings.ts",
  "drift/equivalence.ts",
  "drift/support-classes.ts",
  "drift/foreign.ts",
  "files/git/git-tree.ts",
  "generators/processor/java/choices.ts",
  "generators/processor/java/micronaut.ts",
  "generators/processor/mapping/rule-reader.ts",
  "generators/processor/original/repairs.ts",
  "openapi/swagger/document.ts",
  "report/json.ts",
  "report/repair-command.ts",
  "run/order.ts",
  "run/repair.ts",
  "syntax/yaml.ts",
]);

/** Puts a stand-in between each such module and its importers. It counts on `commonJs`, where `import()` is at once. */
export function deferred(root) {
  const source = join(root, "src");
  return {
    name: "deferred",
    setup(build) {
      build.onResolve({ filter: /\.ts$/, namespace: "file" }, ({ kind, path, resolveDir }) => {
        const module = relative(source, resolve(resolveDir, path)).replaceAll("\\", "/");
        return kind === "import-statement" && DEFERRED.has(module)
          ? { path: module, namespace: "deferred" }
          : undefined;
      });
      build.onLoad({ filter: /./, namespace: "deferred" }, ({ path }) => {
        const functions = readFileSync(join(source, path), "utf8").matchAll(/^export (?:async )?function (\w+)/gm);
        const standIn = ([, name]) =>
          `export const ${name} = (...all) => (loaded ??= import("./${path}")).${name}(...all);`;
        return { contents: ["let loaded;", ...Array.from(functions, standIn)].join("\n"), resolveDir: source };
      });
    },
  };
}
