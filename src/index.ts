import { lookUp, openCache } from "./cache/lookup.ts";
import { hasColour, print } from "./cli/output.ts";

/**
 * The runner passes no arguments, and always fills in the default of `on-drift`. A command in a workflow can inherit
 * other actions' inputs, so no other counts there. Away from a runner, an input that chooses a target is enough.
 */
function isAction(words: readonly string[]): boolean {
  if (words.length > 0) return false;
  const inputs = process.env.GITHUB_ACTIONS ? ["ON-DRIFT"] : ["ON-DRIFT", "CONFIG", "TARGET", "SPEC"];
  return inputs.some((name) => process.env[`INPUT_${name}`] !== undefined);
}

async function main(words: readonly string[]): Promise<number> {
  if (isAction(words)) return (await import("./action/main.ts")).runAction();
  const cache = openCache(words, import.meta.dirname, [hasColour(1), hasColour(2)]);
  const answer = cache && lookUp(cache);
  const output = answer
    ? { ...answer, exitCode: 0 }
    : await (await import("./cli/main.ts")).runCommandLine(words, cache);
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
