/** `generator: command`: any program that writes files into a folder. */
import { isUtf8 } from "node:buffer";
import { existsSync, mkdirSync, statSync } from "node:fs";
import { basename, join, relative, resolve, sep } from "node:path";
import { stripVTControlCharacters } from "node:util";
import type { CommandSettings, Target } from "../../config/target.ts";
import { error, Failure } from "../../diagnostics/diagnostic.ts";
import type { Reader } from "../../files/reader.ts";
import { readBytes } from "../../syntax/text.ts";
import { type GeneratedFile, type Generator, namedAt } from "../contract.ts";
import { commandEnvironment, tokenHider } from "./environment.ts";
import { harvest } from "./harvest.ts";
import { type Outcome, runProcess } from "./process.ts";
import { withScratch } from "./scratch.ts";

const SHOWN_LINES = 40;
const SHOWN_COLUMNS = 400;

export const generate: Generator = async (target, reader) => {
  const settings = target.command;
  if (!settings) throw failure(target, 'A command needs "run": a list of the program and its arguments.');
  requireInput(target, "spec", settings, reader);
  requireInput(target, "mapping", settings, reader);
  const files = await withScratch(async (scratch, signal) => {
    // Some generators name a package after the folder, so it has the real one's name.
    const output = join(scratch, basename(resolve(settings.root, target.output)) || "output");
    mkdirSync(output);
    const [program = "", ...args] = commandLine(target, settings, output);
    const { directory, timeoutSeconds } = settings;
    const environment = commandEnvironment(process.env);
    const outcome = await runProcess({ program, args, directory, environment, timeoutSeconds, signal });
    if (outcome.kind !== "ended" || outcome.status !== 0) throw failure(target, explain(outcome, program, settings));
    return filesIn(output, target, settings);
  });
  return { files, diagnostics: [], packageFolders: [] };
};

function failure(target: Target, ...messages: string[]): Failure {
  const hide = tokenHider(process.env);
  return new Failure(...messages.map((message) => error("command-failed", namedAt(target, "run")(), hide(message))));
}

/** An input may be a folder, as for protoc. For a file, the reader says what is wrong with its path. */
function requireInput(target: Target, key: "spec" | "mapping", settings: CommandSettings, reader: Reader): void {
  const path = target[key];
  if (path === undefined) return;
  const place = resolve(settings.root, path);
  if (!existsSync(place) || !statSync(place).isDirectory()) readBytes(reader, path, namedAt(target, key));
}

function commandLine(target: Target, settings: CommandSettings, output: string): string[] {
  return settings.run.map((word) =>
    word.replace(/\{(spec|mapping|output)\}/g, (_, key: "spec" | "mapping" | "output") => {
      const path = target[key];
      if (path === undefined) throw failure(target, `"run" uses {${key}}, but the target has none. Add "${key}".`);
      return key === "output" ? output : asArgument(path, settings);
    }),
  );
}

/** Relative, since generators copy it into their output, which must not depend on where the checkout is. */
function asArgument(path: string, settings: CommandSettings): string {
  const argument = relative(settings.directory, resolve(settings.root, path)).replaceAll(sep, "/") || ".";
  return argument.startsWith("-") ? `./${argument}` : argument;
}

function filesIn(output: string, target: Target, settings: CommandSettings): GeneratedFile[] {
  const { files, problems } = harvest(output, settings.ignore);
  if (problems.length > 0) throw failure(target, ...problems);
  // With `owns-output`, going on would delete every file.
  if (files.size === 0) {
    throw failure(
      target,
      'The command wrote no file to compare. Pass it "{output}" as its folder, and check "ignore".',
    );
  }
  const realOutput = asArgument(target.output, settings);
  return Array.from(files, ([path, content]) => ({
    path,
    // The temporary folder has another name in each run, so a file that mentions it would never be in sync.
    content:
      content.includes(output) && isUtf8(content) && !content.includes(0)
        ? Buffer.from(content.toString().replaceAll(output, () => realOutput))
        : content,
    role: "foreign",
  }));
}

function explain(outcome: Outcome, program: string, settings: CommandSettings): string {
  if (outcome.kind === "unstarted")
    return `Cannot start "${program}" (${outcome.code}). ${advice(outcome.code, program)}`;
  const log = excerpt("stderr", outcome.stderr) || excerpt("stdout", outcome.stdout) || " It printed nothing.";
  if (outcome.kind === "timed-out") {
    return `"${program}" was stopped after ${settings.timeoutSeconds} s. If it needs longer, raise "timeout".${log}`;
  }
  const ending = typeof outcome.status === "number" ? "failed with exit code" : "was ended by";
  return `"${program}" ${ending} ${outcome.status}.${log}`;
}

function advice(code: string, program: string): string {
  if (code === "EACCES") return "Make it executable, or name its interpreter first.";
  if (/\s/.test(program)) return "There is no shell, so give each argument as an item of its own.";
  if (process.platform === "win32")
    return 'Install it, or correct its path. Start a .cmd or .bat file with "cmd", "/c".';
  return "Install it, or correct its path.";
}

/** Tokens are hidden before lines are cut, or a part of one would show. The margin keeps a runner from obeying a line. */
function excerpt(name: string, log: string): string {
  const text = tokenHider(process.env)(stripVTControlCharacters(log)).trim();
  if (text === "") return "";
  const lines = text.split(/\r\n?|\n/);
  // A stack trace gives its cause first, and a build log last.
  const omitted = lines.length - SHOWN_LINES;
  if (omitted > 1) lines.splice(SHOWN_LINES / 4, omitted, `… ${omitted} more lines`);
  const shown = lines.map((line) => (line.length > SHOWN_COLUMNS ? `${line.slice(0, SHOWN_COLUMNS)}…` : line));
  return ` Its ${name}:${shown.map((line) => `\n| ${line}`).join("")}`;
}
