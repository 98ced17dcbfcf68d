// esbuild makes a chunk for each set of lazy modules that share code, and every file costs start-up time. It does not
// know that some code is always there already when a lazy module loads. Here that module is made to import such code.
import { relative, resolve } from "node:path";

/** `inputs` is the graph of modules, from the metafile of a build without this plugin. */
export function fewChunks(root, entry, inputs) {
  const present = presentModules(entry, inputs);
  return {
    name: "few-chunks",
    setup(build) {
      build.onResolve({ filter: /\.ts$/ }, ({ kind, path, resolveDir, namespace }) => {
        const module = relative(root, resolve(resolveDir, path)).replaceAll("\\", "/");
        if (namespace === "lazy") return { path: resolve(root, module) };
        return kind === "dynamic-import" ? { path: module, namespace: "lazy" } : undefined;
      });
      build.onLoad({ filter: /./, namespace: "lazy" }, ({ path }) => {
        const sources = [...present.get(path)].filter((it) => it.startsWith("src/") && it !== entry);
        return {
          contents: `${sources.map((it) => `import "./${it}";`).join("")} export * from "./${path}";`,
          resolveDir: root,
        };
      });
    },
  };
}

/** For each lazy module, the modules that have been loaded before it on every way that leads to it. */
function presentModules(entry, inputs) {
  const importsOf = (module, kind) =>
    (inputs[module]?.imports ?? []).filter((it) => it.kind === kind).map((it) => it.path);
  const present = new Map([[entry, new Set()]]);
  const pending = [entry];
  for (const start of pending) {
    const own = new Set([start]);
    for (const module of own) for (const path of importsOf(module, "import-statement")) own.add(path);
    const loaded = new Set([...present.get(start), ...own]);
    for (const lazy of [...own].flatMap((module) => importsOf(module, "dynamic-import"))) {
      const before = present.get(lazy);
      const common = new Set([...(before ?? loaded)].filter((it) => loaded.has(it)));
      if (common.size === before?.size) continue;
      present.set(lazy, common);
      pending.push(lazy);
    }
  }
  return present;
}
