/** Everything but the answer from the cache. index.ts loads it as a file of its own. */
export { resetEngine } from "./check/engine.ts";
export { runCommandLine } from "./cli/main.ts";

export async function runAction(): Promise<number> {
  return (await import("./action/main.ts")).runAction();
}
