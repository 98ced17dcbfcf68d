import { lookUp, openCache } from "./check/cache/lookup.ts";
import { isCommitting } from "./check/hook/commit.ts";
import { passUntouched } from "./check/hook/short-cut.ts";
import { hasColour, print } from "./cli/output.ts";
import { builtin } from "./files/builtin.ts";

/**
 * The runner passes no arguments, and always fills in the default of `on-drift`. A command in a workflow can inherit
 * other actions' inputs, so no other counts there. Away from a runner, an input that chooses a target is enough.
 */
function isAction(words: readonly string[]): boolean {
  if (words.length > 0) return false;
  const inputs = process.env.GITHUB_ACTIONS ? ["ON-DRIFT"] : ["ON-DRIFT", "CONFIG", "TARGET", "SPEC"];
  return inputs.some((name) => process.env[`INPUT_${name}`] !== undefined);
}

/**
 * Node has had a compile cache since 22.8. It holds only the functions that were compiled while the file loaded, so all
 * of them are compiled then. That costs the first run 0.2 s, and saves each later one up to a tenth. CI has no later run.
 */
async function loadMain(): Promise<typeof import("./main.ts")> {
  const { enableCompileCache } = builtin("node:module") as { enableCompileCache?: () => { directory?: string } };
  if (!enableCompileCache?.().directory || process.env.CI) return import("./main.ts");
  builtin("node:v8").setFlagsFromString("--no-lazy");
  return import("./main.ts").finally(() => builtin("node:v8").setFlagsFromString("--lazy"));
}

async function main(words: readonly string[]): Promise<number> {
  if (Number.parseInt(process.versions.node, 10) < 20) {
    throw new Error(`It needs Node 20 or later, and this is Node ${process.versions.node}. Install a newer one.`);
  }
  if (isAction(words)) return (await loadMain()).runAction();
  const isInCommit = words[0] === "hook" && isCommitting();
  // The answer to a commit has no colour, and asking the terminal takes milliseconds.
  const cache = openCache(words, import.meta.dirname, isInCommit || [hasColour(1), hasColour(2)]);
  const answer = cache && (isInCommit ? passUntouched(cache) : lookUp(cache));
  const output = answer ? { ...answer, exitCode: 0 } : await (await loadMain()).runCommandLine(words, cache);
  const exitCode = print(output);
  // All is written, so Node need not take its heap apart. But a Windows console may still be writing, and a signal
  // that a repair has held back is passed on only by the event loop.
  const isBusy = process.platform === "win32" || process.listenerCount("SIGINT") > 0;
  return isBusy ? exitCode : process.exit(exitCode);
}

main(process.argv.slice(2)).then(
  (exitCode) => {
    process.exitCode = exitCode;
  },
  (cause: Error) => {
    process.exitCode = print({ stdout: "", stderr: `specdrift: error: ${cause.message}\n`, exitCode: 2 });
  },
);
