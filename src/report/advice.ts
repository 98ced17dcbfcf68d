/** The commands that a report tells its reader to run, and the words with which it reports a failed gate. */
import { basename, relative, sep } from "node:path";
import { repository, version } from "../../package.json";
import { GATES, type Gate } from "../check/gate.ts";
import type { Inspection, Request, Selection } from "../check/request.ts";
import { destinationOf } from "../files/disk-state.ts";
import { findProgram } from "../files/program.ts";
import { shellWord } from "../files/shell-word.ts";
import { count } from "./printable.ts";

/** The owner and the name under which specdrift is published. `npm run address` keeps every other mention in step. */
export const REPOSITORY = repository.replace(/^github:/, "");
export const RELEASE = `v${version}`;

/** Runs specdrift in any project, and leaves no package.json behind. npm 12 needs the flag for a git address. */
export const NPX = "npx --yes --allow-git=all";

export const ACCEPT_ADVICE = "Keep it compatible, or record the agreement with a reason, and commit that:";

const MOST_IDS = 20;

export interface GateReport extends Gate {
  readonly message?: string;
  /** The command that records the breaks as agreed, if they fail the run. */
  readonly acceptCommand?: string;
}

/** `program` gives the words that start specdrift. It is asked only if there is a break. */
export function reportGate(gate: Gate, program: () => string, base: string, selection: Selection): GateReport {
  const { wire, api } = gate.breaks;
  const ids = [...new Set([...wire, ...api].map((it) => it.id))];
  if (ids.length === 0) return gate;
  const sentences = [
    wire[0] && `The spec has ${count(wire.length, "change")} that may break old clients, which ${GATES.wire} forbids.`,
    api[0] && `The generated API has ${count(api.length, "breaking change")}, which ${GATES.api} forbids.`,
  ];
  // Without ids the command accepts all, which keeps a long list short.
  const words = acceptArguments(ids.length > MOST_IDS ? [] : ids, base, selection);
  return { ...gate, message: sentences.filter(Boolean).join(" "), acceptCommand: `${program()} ${words}` };
}

export function acceptArguments(ids: readonly string[], base: string, selection: Selection): string {
  return withSelection("accept", ["--base", base, "--reason", "TEXT", ...ids], selection);
}

export function repairCommand(selection: Selection): string {
  return `${ownCommand()} ${withSelection("generate", [], selection)}`;
}

/** The arguments of the one command that repairs what an inspection found. */
export function repairArguments({ repair, diagnostics, refreshed }: Inspection, request: Request): string {
  const needsBase = diagnostics.some((it) => it.code === "left-behind" && it.severity === "note");
  const base = needsBase && request.base ? ["--base", request.base] : [];
  const force = request.force || repair.objections.length > 0 ? ["--force"] : [];
  return withSelection(refreshed ? "update" : "generate", [...base, ...force], request.selection);
}

/** Spells a command with its own arguments, and with the flags that choose the same targets. */
function withSelection(command: string, own: readonly string[], selection: Selection): string {
  const { config, targets: target, generator, spec, mapping, output, options: option, compare, run } = selection;
  const flags = Object.entries({ config, target, generator, spec, mapping, output, option, compare }).flatMap(
    ([name, values = []]) => [values].flat().flatMap((value) => [`--${name}`, value]),
  );
  return [command, ...flags, ...own, ...(run === undefined ? [] : ["--", run].flat())].map(shellWord).join(" ");
}

/** The words that start this specdrift from the reader's shell, in the working directory. */
export function ownCommand(): string {
  const entry = destinationOf(process.argv[1] ?? "");
  const parts = entry.split(sep);
  // npx and pre-commit put their own copy on the PATH only while it runs.
  if (parts.includes("_npx")) return `${NPX} github:${REPOSITORY}#${RELEASE}`;
  const packages = parts.indexOf("node_modules");
  const home = parts.slice(0, packages).join(sep) + sep;
  if (packages > 0 && (process.cwd() + sep).startsWith(home)) return "npx specdrift";
  const program = process.env.PRE_COMMIT ? undefined : findProgram("specdrift");
  const isThis = program !== undefined && (destinationOf(program) === entry || basename(program) !== "specdrift");
  if (isThis) return "specdrift";
  const near = relative(process.cwd(), entry);
  return `node ${shellWord((near.startsWith(`..${sep}..`) ? entry : near).replaceAll(sep, "/"))}`;
}
