import { version } from "../../package.json";
import type { Cache } from "../check/cache/lookup.ts";
import { diagnosticsOf, failedInspection } from "../check/inspect.ts";
import type { Request } from "../check/request.ts";
import { invalidArgument } from "../diagnostics/diagnostic.ts";
import { createJournal } from "../files/journal.ts";
import { GENERATORS } from "../generators.ts";
import { type Arguments, COMMAND_LINE, parseArguments } from "./arguments.ts";
import { check, failure, generate, init, textOutput, watch, write } from "./commands.ts";
import { helpText } from "./flags.ts";
import { hook } from "./hook.ts";
import type { Output } from "./output.ts";
import { withProgress } from "./progress.ts";

export async function runCommandLine(words: readonly string[], cache: Cache | undefined): Promise<Output> {
  const args = parseArguments(words);
  const directory = process.cwd();
  // The token is for a source alone, and a generator would inherit it.
  const sourceToken = process.env.SPECDRIFT_SOURCE_TOKEN?.trim();
  delete process.env.SPECDRIFT_SOURCE_TOKEN;
  try {
    if (args.faults.length > 0) throw invalidArgument(COMMAND_LINE, ...args.faults);
    if (args.flags.has("help")) return textOutput(helpText(args.command));
    if (args.flags.has("version")) return textOutput(`${version}\n`);
    if (!args.command) return { stdout: "", stderr: helpText(undefined), exitCode: 2 };
    const request: Request = {
      directory,
      selection: args.selection,
      from: "work-tree",
      generators: GENERATORS,
      purpose: "explain",
      remembers: !args.flags.has("no-cache"),
      defaultValidation: "off",
      base: args.flags.get("base")?.at(-1),
      force: args.flags.has("force"),
    };
    if (args.flags.has("watch")) return await watch(args, request);
    if (args.command === "init") return await init(args, request);
    if (args.command === "diff") return (await import("./diff.ts")).runDiff(args, request);
    if (args.command === "accept") return await (await import("./accept.ts")).accept(args, request);
    if (args.command === "update")
      return await write(args, request, (await import("../update/update.ts")).createUpdate(sourceToken));
    return await run({ check, generate, hook }[args.command], args, request, cache);
  } catch (cause) {
    return failure(args, failedInspection(directory, diagnosticsOf(cause, COMMAND_LINE)));
  }
}

async function run(command: typeof hook, args: Arguments, request: Request, cache: Cache | undefined): Promise<Output> {
  const started = Date.now();
  const journal = cache && createJournal();
  const result = await withProgress(args.format, (onProgress) =>
    command(args, { ...request, journal, onProgress }, cache),
  );
  if (cache && journal && result.settled && !journal.incomplete) {
    (await import("../check/cache/record.ts")).recordRun(cache, journal, result, started);
  }
  return result;
}
