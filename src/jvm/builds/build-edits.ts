/** Words the edits of a build file: the old plugin goes, and the generated folders and their libraries come. */
import { posix } from "node:path";
import { type Diagnostic, warning } from "../../diagnostics/diagnostic.ts";
import { matchIgnored } from "../../files/git/ignored.ts";
import { projectPath } from "../../files/project.ts";
import { shownPath, type Workspace } from "../../files/workspace.ts";
import type { Module } from "./build.ts";
import { type BuiltInTarget, isForTests } from "./built-in-target.ts";
import { type Dependency, missingDependencies, type Sources } from "./dependencies.ts";
import { ARTIFACTS } from "./maven/builds.ts";

export interface Step {
  readonly text: string;
  /** Lines to copy. */
  readonly snippet?: readonly string[];
}

interface Folder {
  readonly set: "main" | "test";
  readonly kind: "java" | "resources";
  /** Relative to the module. */
  readonly path: string;
}

const MOST_LOSSES = 10;
const BUILD_HELPER = "org.codehaus.mojo:build-helper-maven-plugin:3.6.2";

/** `generated` has each target's result, by the target's name. */
export function buildSteps(
  targets: readonly BuiltInTarget[],
  generated: ReadonlyMap<string, Sources>,
  workspace: Workspace,
): Step[] {
  const modules = [...new Set(targets.flatMap((target) => target.modules))];
  const targetsOf = (module: Module): BuiltInTarget[] => targets.filter((it) => it.modules.includes(module));
  const unhoused = targets.filter((it) => it.modules.length === 0);
  return [
    ...removalSteps(targets),
    ...modules.flatMap((module) => folderSteps(module, shownPath(module.file, workspace), targetsOf(module))),
    ...unhoused.map((it) => ({ text: `Make ${shownPath(it.sources, workspace)} a source folder of your build.` })),
    ...modules.flatMap((module) => {
      const missing = missingDependencies(module, targetsOf(module), generated, workspace);
      const place = (module.dialect === "maven" ? "<dependencies> in " : "") + shownPath(module.file, workspace);
      const text = `The sources need libraries that the build does not name. Unless it gets them through others, add to ${place}:`;
      return missing.length > 0 ? { text, snippet: dependencyLines(module, missing) } : [];
    }),
    ...lossSteps(targets.flatMap(({ name }) => generated.get(name)?.diagnostics ?? [])),
  ];
}

/** Lists the generator's warnings of what the original's classes lose. Each of them names `exact` as the way out. */
function lossSteps(diagnostics: readonly Diagnostic[]): Step[] {
  const losses = diagnostics.filter(({ severity, message }) => severity === "warning" && /\bexact\b/.test(message));
  const lines = losses.map(
    ({ file, line, message }) => `${file}:${line}  ${message.replace(/ [^.]*\bexact\b[^.]*\.$/, "")}`,
  );
  const more = lines.length > MOST_LOSSES ? [`and ${lines.length - MOST_LOSSES} more, which generate prints`] : [];
  const text =
    'When you can, remove "exact: false", generate again, and adapt your code to the new classes. Until then, these losses remain:';
  return lines.length > 0 ? [{ text, snippet: [...lines.slice(0, MOST_LOSSES), ...more] }] : [];
}

export function ignoredOutputs(targets: readonly BuiltInTarget[], { root, inRepository }: Workspace): Diagnostic[] {
  // The folder is not there yet, and a pattern such as `generated/` matches only what git knows to be a folder.
  const samples = targets.map(({ sources }) => projectPath(root, `${sources}/Sample.java`));
  return (inRepository ? matchIgnored(root, samples) : []).map(({ file, line, pattern, path }) => {
    const message = `"${pattern}" makes git ignore ${posix.dirname(path)}, which has to be committed. Remove or narrow the pattern.`;
    return warning("ignored-output", { file, line, column: 1 }, message);
  });
}

/** `file` names the module's build file in messages. */
function folderSteps(module: Module, file: string, targets: readonly BuiltInTarget[]): Step[] {
  const folders = foldersOf(module, targets);
  if (folders.length === 0) return [];
  if (module.dialect !== "maven") {
    return [{ text: `Add to the end of ${file}:`, snippet: folders.map((folder) => gradleLine(folder, module)) }];
  }
  const executions = mavenExecutions(folders);
  if (module.hasBuildHelper) {
    return [{ text: `Add to the <executions> of build-helper-maven-plugin in ${file}:`, snippet: executions }];
  }
  const plugin = [...coordinateLeaves(BUILD_HELPER), ...nested("executions", executions)];
  return [{ text: `Add to <build><plugins> in ${file}:`, snippet: nested("plugin", plugin) }];
}

function removalSteps(targets: readonly BuiltInTarget[]): Step[] {
  const places = targets
    .flatMap((target) => target.runs)
    .map(({ at, module, tool }) => `${at.file}:${at.line}  ${module.dialect === "maven" ? ARTIFACTS[tool] : tool}`);
  const text = "Remove these from the build, with their tasks. Remove a plugin that has nothing left to do:";
  return places.length > 0 ? [{ text, snippet: [...new Set(places)] }] : [];
}

function dependencyLines({ dialect }: Module, libraries: readonly Dependency[]): string[] {
  if (dialect === "maven") {
    return libraries.flatMap(({ coordinates, forTests }) =>
      nested("dependency", [...coordinateLeaves(coordinates), ...(forTests ? [leaf("scope", "test")] : [])]),
    );
  }
  const lines = libraries.flatMap(({ coordinates }) => {
    const scopes = coordinates.includes("lombok") ? ["compileOnly", "annotationProcessor"] : ["implementation"];
    return scopes.map((scope) => `    ${scope}("${coordinates}")`);
  });
  return ["dependencies {", ...lines, "}"];
}

function foldersOf(module: Module, targets: readonly BuiltInTarget[]): Folder[] {
  const folders = targets.flatMap((target) => {
    const set = isForTests(target) ? "test" : "main";
    const at = (kind: Folder["kind"], place: string | undefined): Folder[] =>
      place === undefined ? [] : [{ set, kind, path: posix.relative(module.folder, place) }];
    return [...at("java", target.sources), ...at("resources", target.resources)];
  });
  const unknownToBuild = folders.filter(({ path }) => !/^src\/(?:main|test)\/(?:java|kotlin|resources)$/.test(path));
  return [...new Map(unknownToBuild.map((folder) => [folder.path, folder])).values()];
}

/** Kotlin's plugin compiles the Kotlin files in Java's folders too. */
function gradleLine({ set, kind, path }: Folder, { dialect }: Module): string {
  const sourceSet = dialect === "kotlin" ? `sourceSets["${set}"]` : `sourceSets.${set}`;
  return `${sourceSet}.${kind}.srcDir(${JSON.stringify(path).replaceAll("$", "\\$")})`;
}

function mavenExecutions(folders: readonly Folder[]): string[] {
  const goalOf = ({ set, kind }: Folder): string =>
    `add-${set === "test" ? "test-" : ""}${kind === "java" ? "source" : "resource"}`;
  return [...new Set(folders.map(goalOf))].flatMap((goal) => {
    const paths = folders.filter((folder) => goalOf(folder) === goal).map((folder) => folder.path);
    const isResource = goal.endsWith("resource");
    const entry = (it: string) => (isResource ? `<resource>${leaf("directory", it)}</resource>` : leaf("source", it));
    const configuration = nested(isResource ? "resources" : "sources", paths.map(entry));
    const head = [leaf("id", `specdrift-${goal}`), `<goals>${leaf("goal", goal)}</goals>`];
    return nested("execution", [...head, ...nested("configuration", configuration)]);
  });
}

function coordinateLeaves(coordinates: string): string[] {
  return coordinates.split(":").map((part, index) => leaf(["groupId", "artifactId", "version"][index] ?? "", part));
}

function nested(name: string, lines: readonly string[]): string[] {
  return [`<${name}>`, ...lines.map((line) => `  ${line}`), `</${name}>`];
}

function leaf(name: string, text: string): string {
  return `<${name}>${text.replaceAll("&", "&amp;").replaceAll("<", "&lt;")}</${name}>`;
}
