/** Everything but the answer from the cache. index.ts loads it as a file of its own, and loading it runs nothing. */
import type { Cache } from "./check/cache/lookup.ts";
import type { Output } from "./cli/output.ts";

export async function runCommandLine(words: readonly string[], cache: Cache | undefined): Promise<Output> {
  return (await import("./cli/main.ts")).runCommandLine(words, cache);
}

export async function runAction(): Promise<number> {
  return (await import("./action/main.ts")).runAction();
}
