import { type Diagnostic, note } from "../../../diagnostics/diagnostic.ts";
import { buildFiles, type Workspace } from "../../../files/workspace.ts";
import type { Build, Module, PluginRun, Setting, Tool } from "../build.ts";
import { type Execution, executionsOf } from "./plugins.ts";
import { ancestry, type Element, type Interpolate, interpolator, type Pom, readPom, select, textAt } from "./pom.ts";

export const ARTIFACTS: Readonly<Record<Tool, string>> = {
  "openapi-processor": "openapi-processor-maven-plugin",
  "hurdy-gurdy": "hurdy-gurdy",
  celesta: "celesta-maven-plugin",
  "openapi-generator": "openapi-generator-maven-plugin",
};

/** Plugins that format the sources, with the goal that does it. */
const FORMATTERS = [
  ["com.diffplug.spotless", "spotless-maven-plugin", "apply"],
  ["com.spotify.fmt", "fmt-maven-plugin", "format"],
  ["net.revelc.code.formatter", "formatter-maven-plugin", "format"],
  ["net.revelc.code", "impsort-maven-plugin", "sort"],
  ["com.hubspot.maven.plugins", "prettier-maven-plugin", "write"],
  ["io.spring.javaformat", "spring-javaformat-maven-plugin", "apply"],
] as const;

/** openapi-generator's `skip` where the pom does not set it. */
const SKIP_PROPERTY = `\${codegen.skip}`;

export function readMavenBuilds(workspace: Workspace, diagnostics: Diagnostic[]): Build[] {
  const loaded = new Map<string, Pom | undefined>();
  function load(file: string): Pom | undefined {
    if (!loaded.has(file)) loaded.set(file, readPom(file, workspace, diagnostics));
    return loaded.get(file);
  }
  const poms = buildFiles(workspace, /\/pom\.xml$/).flatMap((file) => load(file) ?? []);
  return poms.map((pom) => readModule(pom, ancestry(pom, load, poms), diagnostics));
}

/** Teams that commit generated code often keep the generator in a profile, so each profile is tried in turn. */
function readModule(pom: Pom, line: readonly Pom[], diagnostics: Diagnostic[]): Build {
  const interpolate = interpolator(pom, line, layersOf(line));
  const texts = line.map(({ source }) => source.text.replace(/<!--[\s\S]*?-->/g, ""));
  const plugins = select([pom], "build/plugins/plugin/artifactId");
  const module: Module = {
    folder: pom.folder,
    buildFolder: interpolate(`\${project.build.directory}`) ?? `${pom.folder}/target`,
    file: pom.file,
    dialect: "maven",
    group: interpolate(`\${project.groupId}`),
    declared: texts.join("\n").replace(/\$\{[^{}]*\}/g, (property) => interpolate(property) ?? property),
    hasBuildHelper: plugins.some((it) => it.text === "build-helper-maven-plugin"),
  };
  const keyOf = (run: PluginRun): string => `${run.tool} ${run.id} ${run.forTests}`;
  const runs = new Map(runsOf(pom, line, module).map((run) => [keyOf(run), run]));
  for (const [id, profile] of new Map(select(line, "profiles/profile").map((it) => [textAt(it, "id"), it]))) {
    for (const run of runsOf(pom, line, module, id)) {
      const known = runs.get(keyOf(run));
      if (known && !completes(run, known)) continue;
      runs.set(keyOf(run), run);
      const message = `The settings of ${run.tool} are taken from the profile "${id}". Check that it is the one you use.`;
      diagnostics.push(note("inactive-profile", profile.at, message));
    }
  }
  return { module, runs: [...runs.values()] };
}

/** Whether a profile gives a value to a setting that has none without it. */
function completes(run: PluginRun, plain: PluginRun): boolean {
  const isKnown = ({ settings }: PluginRun, name: string): boolean => settings.get(name)?.value !== undefined;
  return [...run.settings.keys()].some((name) => isKnown(run, name) && !isKnown(plain, name));
}

/** Lists each pom of an ancestry, followed by its profiles that are on. */
function layersOf(line: readonly Pom[], profile?: string): Element[] {
  return line.flatMap((pom) => {
    const profiles = select([pom], "profiles/profile");
    const chosen = profiles.filter((it) => profile !== undefined && textAt(it, "id") === profile);
    return [pom, ...profiles.filter((it) => textAt(it, "activation/activeByDefault") === "true"), ...chosen];
  });
}

function runsOf(pom: Pom, line: readonly Pom[], module: Module, profile?: string): PluginRun[] {
  const layers = layersOf(line, profile);
  const interpolate = interpolator(pom, line, layers);
  // A build that only checks the format has it applied by hand before each commit.
  const formatters = FORMATTERS.flatMap(([group, artifact, goal]) =>
    executionsOf(artifact, layers, pom)
      .filter(({ goals }) => goals.some((it) => it === goal || /^(?:check|validate)$/.test(it)))
      .map(({ id }) => `${group}:${artifact}:${goal}@${id ?? "default"}`),
  );
  return (Object.keys(ARTIFACTS) as Tool[]).flatMap((tool) =>
    executionsOf(ARTIFACTS[tool], layers, pom).flatMap((execution) => {
      const { id, at, isInherited } = execution;
      const shared = isInherited || textAt(pom, "packaging") === "pom";
      const settings = settingsOf(tool, execution, interpolate);
      const run = { tool, module, id, at, shared, profile, formatters, settings };
      return scopesOf(tool, execution).map((forTests) => ({ ...run, forTests }));
    }),
  );
}

/** Gives `forTests` for each run of an execution, which may generate for the main sources, the tests or both. */
function scopesOf(tool: Tool, { goals, phase }: Execution): boolean[] {
  if (tool === "openapi-generator" && goals.length > 0 && !goals.includes("generate")) return [];
  if (tool !== "celesta") return [phase?.includes("test") ?? false];
  if (goals.length === 0) return [false];
  return [false, true].filter((forTests) => goals.includes(forTests ? "gen-test-cursors" : "gen-cursors"));
}

function settingsOf(tool: Tool, execution: Execution, interpolate: Interpolate): Map<string, Setting> {
  const settings = new Map<string, Setting>();
  const set = (name: string, written: string | undefined, at = execution.at): void => {
    if (written) settings.set(name, { value: interpolate(written), written, at });
  };
  if (tool === "celesta") set("version", execution.version);
  if (tool === "openapi-generator" && interpolate(SKIP_PROPERTY) === "true") set("skip", SKIP_PROPERTY);
  if (tool === "openapi-processor") set("dependencies", execution.dependencies.join());
  for (const [path, elements] of execution.configuration) {
    const name = path.replace(/^(?:options\/(?:values\/)?|configOptions\/)/, "").replace(/\/.*/, "");
    set(name, elements.map((it) => it.text).join(), elements[0]?.at);
  }
  return settings;
}
