/**
 * Node's compile cache holds a script as it is before it runs, when V8 has compiled none of its functions yet. The
 * cache here is written after a run, so it holds the functions that the run called. That saves 10 to 20% of a run.
 */
import { readFileSync, renameSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { Script } from "node:vm";
import { builtin } from "./builtin.ts";
import { unlessFailing } from "./disk-state.ts";

/** Node has had these since 22.8. */
interface CompileCache {
  enableCompileCache?(): void;
  getCompileCacheDir?(): string | undefined;
}

/**
 * Runs a CommonJS script beside this one. `name` is that of its cache, and has to change with the script's text.
 * `save` is there if the cache has to be written, which works only under V8's default flags.
 */
export function loadScript<Exports>(file: string, name: string): { exports: Exports; save?: () => void } {
  const node = builtin("node:module") as CompileCache;
  node.enableCompileCache?.();
  // This folder is per user and per version of V8, and follows Node's settings for its own cache.
  const folder = node.getCompileCacheDir?.();
  if (!folder) return { exports: require(file) };
  const path = join(folder, name);
  const cachedData = unlessFailing(() => readFileSync(path));
  const text = `(function(require,module){${readFileSync(file, "utf8")}\n})`;
  const script = new Script(text, { filename: file, cachedData });
  const module = { exports: {} as Exports };
  script.runInThisContext()(require, module);
  const write = (): void => {
    // V8 does not notice a damaged cache, so none may be seen before it is whole.
    writeFileSync(`${path}.${process.pid}`, script.createCachedData(), { flag: "wx", flush: true });
    renameSync(`${path}.${process.pid}`, path);
  };
  return {
    exports: module.exports,
    save: script.cachedDataRejected === false ? undefined : () => unlessFailing(write),
  };
}
