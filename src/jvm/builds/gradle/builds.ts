/** Follows a Gradle build as far as reading can: nothing in it is run. */
import { posix } from "node:path";
import { memoised } from "../../../collections/maps.ts";
import { isUnder } from "../../../files/reader.ts";
import { absolute, buildFiles, foldersUpFrom, type SourceFile, type Workspace } from "../../../files/workspace.ts";
import type { Build, Module, PluginRun, Setting, Tool } from "../build.ts";
import { withCoordinates } from "./catalog.ts";
import { extensionOf, extensionRuns, generatorTask, libraryRun, type Script, type ScriptRun } from "./plugins.ts";
import { type Call, type Expression, parseScript } from "./syntax.ts";
import { evaluate, projectOf, type Scope } from "./values.ts";

/** One project, as the scripts that configure it are read in turn. */
interface Reading {
  readonly workspace: Workspace;
  readonly scope: Scope;
  /** The text of each script that was read. */
  readonly applied: Map<string, string>;
  /** The settings that a plugin's blocks give to all of its runs, before or after them. */
  readonly common: Map<Tool, Map<string, Setting>>;
  readonly runs: (ScriptRun & Pick<PluginRun, "shared">)[];
}

/**
 * A place in a script. `parent` is the folder of a project above, while its script is read. There, only `subprojects`
 * and similar blocks configure this project.
 */
interface Place {
  readonly source: SourceFile;
  readonly parent?: string;
  readonly shared: boolean;
}

const SETTINGS_SCRIPTS = ["settings.gradle", "settings.gradle.kts"];

export function readGradleBuilds(workspace: Workspace): Build[] {
  const scripts = buildFiles(workspace, /\/build\.gradle(?:\.kts)?$/).filter((file) => !file.includes("/buildSrc/"));
  return scripts.map((file) => readProject(file, workspace));
}

function readProject(file: string, workspace: Workspace): Build {
  const folder = posix.dirname(file);
  const line = foldersFromRoot(folder, workspace);
  const variables = new Map(line.flatMap((it) => propertiesIn(workspace.read(`${it}/gradle.properties`))));
  const scope = { folder, rootFolder: line[0] ?? folder, variables, definitions: new Map() };
  const reading: Reading = { workspace, scope, applied: new Map(), common: new Map(), runs: [] };
  for (const parent of line.slice(0, -1)) {
    for (const name of ["build.gradle", "build.gradle.kts"])
      readScript(`${parent}/${name}`, { parent, shared: true }, reading);
  }
  readScript(file, { shared: false }, reading);
  const helpers = line.length === 1 ? workspace.files.filter((it) => isUnder(it, `${folder}/buildSrc/src/main`)) : [];
  for (const helper of helpers) if (/\.(?:kt|groovy)$/.test(helper)) readScript(helper, { shared: false }, reading);
  const declared = withCoordinates([...reading.applied.values()].join("\n"), scope.rootFolder, workspace);
  const module: Module = {
    folder,
    buildFolder: absolute(folder, variables.get("buildDir") ?? "build"),
    file,
    dialect: file.endsWith(".kts") ? "kotlin" : "groovy",
    group: variables.get("group"),
    declared: declared.replace(/\$\{?(\w+)\}?/g, (written, name) => variables.get(name) ?? written),
    rootFolder: scope.rootFolder,
  };
  return { module, runs: merged(reading).map((run) => ({ ...run, module, forTests: false })) };
}

/** Lists the folders from the nearest one with a settings script down to this one. */
function foldersFromRoot(folder: string, workspace: Workspace): string[] {
  const above = foldersUpFrom(folder, workspace);
  const top = above.findIndex((it) => SETTINGS_SCRIPTS.some((name) => workspace.read(`${it}/${name}`)));
  return top < 0 ? [folder] : above.slice(0, top + 1).reverse();
}

function propertiesIn(source: SourceFile | undefined): [string, string | undefined][] {
  const lines = source?.text.matchAll(/^[ \t]*([\w.-]+)[ \t]*[=:](.*)/gm) ?? [];
  return Array.from(lines, ([, name = "", value = ""]) => [name, value.trim()]);
}

function readScript(file: string, place: Omit<Place, "source">, reading: Reading): void {
  // Gradle applies a script once to each project, so scripts may apply one another.
  const key = `${place.parent}:${file}`;
  const source = reading.applied.has(key) ? undefined : reading.workspace.read(file);
  if (!source) return;
  reading.applied.set(key, source.text.replace(/^\s*\/\/.*|.*\bapply\W+false.*/gm, ""));
  visit(parseScript(source.text, /\.kts?$/.test(file) ? "kotlin" : "groovy"), { ...place, source }, reading);
}

function visit(statements: readonly Expression[], place: Place, reading: Reading): void {
  for (const statement of statements) {
    if (statement.kind === "unknown") visit(statement.block, place, reading);
    else if (statement.kind === "pair") visit(statement.operands, place, reading);
    else if (statement.kind === "call") visitCall(statement, place, reading);
  }
}

function visitCall(call: Call, place: Place, reading: Reading): void {
  const { scope, runs } = reading;
  const script = { source: place.source, scope };
  if (call.block && /^(?:allprojects|subprojects|project)$/.test(call.name)) {
    const named = projectOf(call, { ...scope, folder: place.parent ?? scope.folder }) === scope.folder;
    const applies = call.name === "project" ? named : call.name === "allprojects" || place.parent !== undefined;
    if (applies) visit(call.block, { source: place.source, shared: call.name !== "project" }, reading);
    return;
  }
  // A parent's `projectDir` is its own, but its variables are seen below it.
  const own = place.parent ? { ...scope, folder: place.parent } : scope;
  assign(call, own);
  const extension = extensionOf(call, place.source);
  if (!place.parent) {
    const common = (tool: Tool) => memoised(reading.common, tool, () => new Map<string, Setting>());
    const found = extension
      ? extensionRuns(extension, script, common(extension.tool))
      : [...libraryRun(call, script), ...generatorTask(call, script)];
    runs.push(...found.map((run) => ({ ...run, shared: place.shared })));
  }
  if (extension) return;
  for (const file of appliedScripts(call, { ...script, scope: own }, reading.workspace))
    readScript(file, place, reading);
  visit([...(call.receiver ? [call.receiver] : []), ...call.args, ...(call.block ?? [])], place, reading);
}

function assign({ receiver, name, args, assigns }: Call, scope: Scope): void {
  const value = args.at(-1);
  const isProjects = (it: Expression | undefined): boolean => projectOf(it, scope) !== undefined;
  const setsBuildFolder = name === "set" && receiver?.kind === "call" && receiver.name === "buildDirectory";
  if (!value || !(setsBuildFolder || ((assigns || name === "set") && isProjects(receiver)))) return;
  // `extra["key"] = value` and `set("key", value)` have the key as an argument.
  const key =
    setsBuildFolder || name === "buildDirectory" ? "buildDir" : args.length > 1 ? evaluate(args[0], scope) : name;
  if (key === undefined || key === "name") return;
  scope.variables.set(key, evaluate(value, scope));
  scope.definitions.set(key, value);
}

/** Finds the script of `apply from: "x.gradle"`, or of a convention plugin: `id("x")` or `alias(libs.plugins.x)`. */
function appliedScripts({ name, args: [argument] }: Call, { source, scope }: Script, workspace: Workspace): string[] {
  if (!argument || !/^(?:apply|id|alias)$/.test(name)) return [];
  const [key, value = argument] = argument.kind === "pair" ? argument.operands : [];
  const text =
    name === "alias"
      ? withCoordinates(source.text.slice(argument.start, argument.end), scope.rootFolder, workspace).split(":")[0]
      : evaluate(value, scope);
  if (text === undefined) return [];
  if (key?.kind === "call" && key.name === "from") return [absolute(scope.folder, text)];
  return workspace.files.filter(
    (file) => file.includes("/src/main/") && posix.basename(file).replace(/\.kts$/, "") === `${text}.gradle`,
  );
}

/** A project's own block refines the one of the same name that it got from elsewhere. */
function merged({ runs, common }: Reading): Reading["runs"] {
  const byName = new Map<unknown, Reading["runs"][number]>();
  for (const run of runs) {
    const key = run.id === undefined ? run : `${run.tool} ${run.id}`;
    const earlier = byName.get(key)?.settings ?? common.get(run.tool) ?? [];
    byName.set(key, { ...run, settings: new Map([...earlier, ...run.settings]) });
  }
  return [...byName.values()];
}
