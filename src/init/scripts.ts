/** Lists the project's scripts: npm scripts, Make targets, tasks, shell files, `go generate` and the steps of workflows. */
import { posix } from "node:path";
import { type Location, startOf } from "../diagnostics/diagnostic.ts";
import { listAt, readData, recordAt, textAt } from "../files/data-file.ts";
import { isUnder } from "../files/reader.ts";
import { shellWord } from "../files/shell-word.ts";
import { absolute, nearest, type Workspace, withoutFixtures } from "../files/workspace.ts";

export interface Script {
  readonly runner: "npm" | "make" | "go" | "other";
  readonly name: string;
  /** The line for the shell that runs the whole script. */
  readonly run: string;
  readonly cwd: string;
  /** The text of its commands. It is only read to judge the script, and no part of it is ever run. */
  readonly body: string;
  readonly at: Location;
}

type Declared = Pick<Script, "runner" | "name" | "run" | "body">;

const LOCK_FILES = { "pnpm-lock.yaml": "pnpm", "yarn.lock": "yarn", "bun.lock": "bun", "bun.lockb": "bun" };

/** For each kind of file with a table of tasks: its name, the keys that lead to the table, and what runs a task. */
const TASK_TABLES: readonly (readonly [RegExp, string, string])[] = [
  [/^Taskfile(?:\.dist)?\.ya?ml$/i, "tasks", "task"],
  [/^\.?mise\.toml$/, "tasks", "mise run"],
  [/^deno\.json$/, "tasks", "deno task"],
  [/^composer\.json$/, "scripts", "composer run"],
  [/^pyproject\.toml$/, "tool.poe.tasks", "poe"],
  [/^pyproject\.toml$/, "tool.pdm.scripts", "pdm run"],
];

/** Matches a rule of a Makefile or a justfile: its names, its prerequisites, and the indented lines below it. */
const RULE = /^@?([\w$][\w./$() -]*):(?![:=])([^\n#]*).*((?:\n(?:[\t ].*|ifn?(?:eq|def)\b.*|else\b.*|endif\b.*|$))*)/gm;

const DRIFT_CHECK = /\bgit\b.* (?:diff|diff-index|status|add)\b/;
/** Matches a line that cannot be joined to others with `&&`, or that only GitHub can fill in. */
const NOT_A_WHOLE_COMMAND = /\$\{\{|<<|^(?:if|for|while|case)\b|[{|(]$| #/;
const MOST_LINES = 3;

export function findScripts(workspace: Workspace): Script[] {
  const files = withoutFixtures([...workspace.files, `${workspace.folder}/.mise.toml`], workspace);
  const scripts = files.flatMap((file) => {
    const at = startOf(posix.relative(workspace.root, file));
    // Shell files are mostly written to be started from the top of their package.
    const folder = posix.dirname(file);
    const cwd = file.endsWith(".sh") ? folder.replace(/\/(?:scripts?|hack|bin|tools)$/, "") : folder;
    return declaredIn(file, cwd, workspace).map((script) => ({ ...script, cwd, at }));
  });
  return [...scripts, ...goGenerate(files, workspace)];
}

export function packageManagerOf(folder: string, workspace: Workspace): string {
  const lockFile = nearest(["package-lock.json", ...Object.keys(LOCK_FILES)], folder, workspace) ?? "";
  const declared = textAt(readData(`${folder}/package.json`, workspace), ["packageManager"]) ?? "";
  return /^(?:npm|pnpm|yarn|bun)(?=@)/.exec(declared)?.[0] ?? textAt(LOCK_FILES, [posix.basename(lockFile)]) ?? "npm";
}

function declaredIn(file: string, cwd: string, workspace: Workspace): Declared[] {
  const name = posix.basename(file);
  const code = (): string => workspace.read(file)?.text.replace(/^[\t ]*#.*/gm, "") ?? "";
  if (name === "package.json") return npmScripts(file, workspace);
  if (/^(?:GNU)?makefile$/i.test(name)) return rules(code(), "make");
  if (/^justfile$/i.test(name)) return rules(code(), "just");
  if (name.endsWith(".sh")) {
    return [{ runner: "other", name, run: `bash ${shellWord(posix.relative(cwd, file))}`, body: code() }];
  }
  return TASK_TABLES.filter(([pattern]) => pattern.test(name)).flatMap(([, keys, program]) =>
    Object.entries(recordAt(readData(file, workspace), keys.split("."))).map(([task, steps]): Declared => {
      return { runner: "other", name: task, run: `${program} ${shellWord(task)}`, body: JSON.stringify(steps) };
    }),
  );
}

function npmScripts(file: string, workspace: Workspace): Declared[] {
  const scripts = recordAt(readData(file, workspace), ["scripts"]);
  const manager = packageManagerOf(posix.dirname(file), workspace);
  return Object.keys(scripts).map((name) => ({
    runner: "npm",
    name,
    run: `${manager} run ${shellWord(name)}`,
    body: [`pre${name}`, name, `post${name}`].flatMap((part) => textAt(scripts, [part]) ?? []).join("\n"),
  }));
}

/** A prerequisite stands in the body as a call of its rule, unless it is only a file. */
function rules(source: string, program: "make" | "just"): Declared[] {
  const joined = source.replace(/\\\n\s*/g, " ");
  const variables = new Map(Array.from(joined.matchAll(/^(\w+) *[:?]?= *(.*)/gm), ([, name, value]) => [name, value]));
  const text = joined.replace(/\$[({](\w+)[)}]/g, (use, name) => variables.get(name) ?? use);
  const found = [...text.matchAll(RULE)].flatMap(([, names = "", prerequisites = "", recipe = ""]) =>
    names
      .split(" ", program === "just" ? 1 : undefined)
      .filter((name) => /^\w[\w./-]*$/.test(name))
      .map((name) => ({ name, prerequisites, recipe })),
  );
  const ruleNames = new Set(found.map(({ name }) => name));
  const bodies = new Map<string, string>();
  for (const { name, prerequisites, recipe } of found) {
    const calls = prerequisites.split(/\s+/).filter((word) => /[$;=]/.test(word) || ruleNames.has(word));
    const lines = [...calls.map((call) => `${program} ${call}`), recipe.replace(/^[\t ]*[@+-]+/gm, "")];
    bodies.set(name, [bodies.get(name) ?? "", ...lines].join("\n"));
  }
  const runner = program === "make" ? "make" : "other";
  return Array.from(bodies, ([name, body]) => ({ runner, name, run: `${program} ${name}`, body }));
}

/** Each Go module has one script, made of all its `//go:generate` lines. */
function goGenerate(files: readonly string[], workspace: Workspace): Script[] {
  const modules = new Map<string, Script>();
  for (const file of files.filter((it) => it.endsWith(".go"))) {
    const source = workspace.read(file);
    const lines = source?.text.match(/(?<=^\/\/go:generate\s).*/gm);
    const goMod = lines && nearest(["go.mod"], posix.dirname(file), workspace);
    if (!source || !lines || !goMod) continue;
    const cwd = isUnder(goMod, workspace.folder) ? absolute(goMod, "..") : workspace.folder;
    const { body = "", at = startOf(source.path) } = modules.get(cwd) ?? {};
    const run = "go generate ./...";
    modules.set(cwd, { runner: "go", name: "generate", run, cwd, body: [body, ...lines].join("\n"), at });
  }
  return [...modules.values()];
}

/** Finds the commands that the project's GitHub workflows run before they look for changed files. */
export function workflowCommands(workspace: Workspace): Script[] {
  const folder = `${workspace.root}/.github/workflows`;
  return workspace.namesIn(folder).flatMap((name) => {
    const workflow = /\.ya?ml$/.test(name) ? readData(`${folder}/${name}`, workspace) : undefined;
    return Object.values(recordAt(workflow, ["jobs"])).flatMap((job) => {
      const steps = listAt(job, ["steps"]);
      const scripts = steps.map((step) => textAt(step, ["run"]) ?? "");
      const check = scripts.findLastIndex((script) => DRIFT_CHECK.test(script));
      return steps.flatMap((step, index): Script[] => {
        const lines = linesBeforeCheck(scripts[index] ?? "");
        const folders = [step, ...[job, workflow].map((it) => recordAt(it, ["defaults", "run"]))];
        const written = folders.map((it) => textAt(it, ["working-directory"])).find(Boolean);
        const cwd = absolute(workspace.root, written ?? "");
        const isWhole = lines.length <= MOST_LINES && !lines.some((line) => NOT_A_WHOLE_COMMAND.test(line));
        if (lines.length === 0 || !isWhole || !workspace.has(cwd) || !isUnder(cwd, workspace.folder)) return [];
        if (index > check) return [];
        const run = lines.join(" && ");
        const at = startOf(posix.relative(workspace.root, `${folder}/${name}`));
        return [{ runner: "other", name: run, run, cwd, body: run, at }];
      });
    });
  });
}

function linesBeforeCheck(script: string): string[] {
  const lines = script
    .replace(/\s*\\\n\s*/g, " ")
    .split(/\n| && /)
    .map((line) => line.trim());
  const check = lines.findIndex((line) => DRIFT_CHECK.test(line));
  return lines.slice(0, check < 0 ? undefined : check).filter((line) => !/^(?:#|set -|echo [^>]*$|$)/.test(line));
}
