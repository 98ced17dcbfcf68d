import { GATES } from "../check/gate.ts";
import type { Selection } from "../check/request.ts";
import { closest, suggestion } from "../diagnostics/suggestion.ts";
import { COMMANDS, type Command, FLAGS, type Flag, type FlagName, flagsOf } from "./flags.ts";

export const COMMAND_LINE = "<command line>";

const FORMATS = ["text", "json", "markdown", "changelog"] as const;
type Format = (typeof FORMATS)[number];

export interface Arguments {
  readonly command: Command | undefined;
  /** The values of each flag that was given. A switch has an empty one. */
  readonly flags: ReadonlyMap<FlagName, readonly string[]>;
  readonly selection: Selection;
  /** The words after the command. Only `diff` and `accept` take any. */
  readonly operands: readonly string[];
  readonly format: Format;
  readonly faults: readonly string[];
}

const SHORT: Readonly<Record<string, string>> = { "-h": "--help", "-v": "--version", "-V": "--version" };

export function parseArguments(words: readonly string[]): Arguments {
  const flags = new Map<FlagName, string[]>();
  const faults: string[] = [];
  const operands: string[] = [];
  const end = words.includes("--") ? words.indexOf("--") : words.length;
  const run = words.slice(end + 1);
  const queue = words.slice(0, end).map((word, at) => (word === "help" && at === 0 ? "--help" : word));
  for (let word = queue.shift(); word !== undefined; word = queue.shift()) {
    if (!word.startsWith("-")) operands.push(word);
    else readFlag(SHORT[word] ?? word, queue, flags, faults);
  }
  const command = readCommand(operands, flags, faults);
  // `diff` runs no command, so what follows `--` are its operands.
  if (command === "diff") operands.push(...run.splice(0));
  const last = (name: FlagName): string | undefined => flags.get(name)?.at(-1);
  const formats = FORMATS.slice(0, command === "diff" ? 4 : command === "check" ? 3 : 2);
  const written = last("format") ?? "text";
  const format = formats.find((it) => it === written);
  if (!format) faults.push(`--format cannot be "${written}". ${suggestion(written, formats)}`);
  for (const gate of Object.values(GATES)) {
    if (flags.has(gate) && !flags.has("base") && command !== "diff")
      faults.push(`--${gate} needs a base. Add --base REF.`);
  }
  if (command === "accept" && !(flags.has("base") && last("reason")?.trim())) {
    faults.push("accept needs a base and a reason. Write specdrift accept --base REF --reason TEXT.");
  }
  if (last("reason") === "TEXT") faults.push("Replace TEXT with the reason why the breaks may pass.");
  if (end < words.length && command !== "diff" && run.length === 0)
    faults.push("There is no command after --. Write -- make generate, or leave it out.");
  // One word with a blank in it is a line for the shell.
  const line = run.length === 1 && /\s/.test(run[0] ?? "") ? run[0] : run;
  const selection: Selection = {
    label: COMMAND_LINE,
    run: run.length > 0 ? line : undefined,
    config: last("config"),
    targets: flags.get("target"),
    spec: last("spec"),
    output: last("output"),
    mapping: last("mapping"),
    generator: last("generator"),
    options: flags.get("option"),
    compare: last("compare"),
    validate: last("validate"),
  };
  return { command, flags, selection, operands: operands.slice(1), format: format ?? "text", faults };
}

function readFlag(word: string, queue: string[], flags: Map<FlagName, string[]>, faults: string[]): void {
  const [written = "", attached] = word.split(/=(.*)/s);
  const name = written.replace(/^--?/, "");
  const hasNext = queue[0] !== undefined && !queue[0].startsWith("--");
  if (!written.startsWith("--") || !Object.hasOwn(FLAGS, name)) {
    const likely = closest(name, Object.keys(FLAGS));
    faults.push(`Unknown flag ${written}. ${likely ? `Did you mean --${likely}?` : "See specdrift --help."}`);
    // Its value would be a second, misleading fault.
    if (hasNext && attached === undefined && !Object.hasOwn(COMMANDS, queue[0] ?? "")) queue.shift();
    return;
  }
  const flag: Flag = FLAGS[name as FlagName];
  const value = attached ?? (flag.value && hasNext ? queue.shift() : undefined);
  if (flag.value && !value) faults.push(`${written} needs a value. Write ${written} ${flag.value}.`);
  else if (!flag.value && value !== undefined) faults.push(`${written} takes no value. Remove "=${value}".`);
  else flags.set(name as FlagName, [...(flags.get(name as FlagName) ?? []), value ?? ""]);
}

function readCommand(operands: readonly string[], flags: Arguments["flags"], faults: string[]): Command | undefined {
  const [first, second] = operands;
  if (first === undefined) return undefined;
  if (!Object.hasOwn(COMMANDS, first)) {
    faults.push(`Unknown command "${first}". ${suggestion(first, Object.keys(COMMANDS))}`);
    return undefined;
  }
  const command = first as Command;
  if (second !== undefined && command !== "diff" && command !== "accept")
    faults.push(`Unexpected argument "${second}". Put -- before a command, or name a target with --target.`);
  for (const name of flags.keys()) {
    const { commands }: Flag = FLAGS[name];
    if (commands.includes(command)) continue;
    const likely = closest(name, new Map(flagsOf(command)).keys());
    const advice = likely ? `Did you mean --${likely}?` : "Remove it.";
    faults.push(`--${name} is a flag of ${commands.join(" and ")}, not of ${command}. ${advice}`);
  }
  return command;
}
