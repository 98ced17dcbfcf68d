/** Everything but the answer from the cache. index.ts loads it as a file of its own. */
export { runCommandLine } from "./cli/main.ts";

export async function runAction(): Promise<number> {
  return (await import("./action/main.ts")).runAction();
}
