/** Targets for a project whose build runs no generator that specdrift replaces. */
import { posix } from "node:path";
import { type Diagnostic, startOf, warning } from "../diagnostics/diagnostic.ts";
import { isUnder } from "../files/reader.ts";
import { isJavaPackage } from "../jvm/java/keywords.ts";
import { locateOffset } from "../syntax/location.ts";
import type { Module } from "./build.ts";
import { specName } from "./placement.ts";
import type { Draft } from "./proposal.ts";
import { hasStandardLayout, mappingOptions } from "./translation.ts";
import { absolute, type SourceFile, type Workspace } from "./workspace.ts";

// A search of the text, since parsing every YAML and JSON file of a project would take long.
const OPENAPI = /^["']?openapi["']?\s*:\s*["']?3\.\d|"openapi"\s*:\s*"3\.\d/m;
const SWAGGER = /^["']?swagger["']?\s*:\s*["']?2|"swagger"\s*:\s*"2/m;
const MAPPING = /^openapi-processor-(?:mapping|spring|micronaut)\s*:/m;
const HAS_PATHS = /^["']?paths["']?\s*:\s*(?:#.*\s*)*(?:\{\s*)?["']?[/$]|"paths"\s*:\s*\{\s*"/m;
const REFERENCE = /\$ref["']?\s*:\s*["']?([^\s"'#,}]+)/g;

const HINTS = [
  [
    /openapi-generator-maven-plugin|org\.openapi\.generator/,
    'This build uses openapi-generator, whose classes differ from specdrift\'s. To keep them, use "generator: command".',
  ],
  [
    /openapi-?processor|hurdy-?gurdy/i,
    "This build names a generator, but no settings of it were found. Compare the config with them.",
  ],
] as const;

export function looseDrafts(workspace: Workspace, modules: readonly Module[], diagnostics: Diagnostic[]): Draft[] {
  const specs = findSpecs(workspace, diagnostics);
  const housed = specs.map((spec) => ({ spec, home: homeOf(spec.file, modules, workspace) }));
  const drafts = housed.map(({ spec, home }): Draft => {
    const common = { ...home, spec: spec.file, runs: [], incomplete: false };
    const build = home.modules.map((module) => workspace.read(module.file)?.text).join("");
    const generator = build.includes("io.micronaut") ? "micronaut" : "spring";
    const mapping = mappingBeside(spec.file, specs, workspace);
    if (mapping) {
      const standardLayout = hasStandardLayout(mappingOptions(workspace.read(mapping)));
      return { ...common, generator, mapping, standardLayout, options: new Map() };
    }
    const crowded = housed.some((other) => other.spec !== spec && other.home.folder === home.folder);
    const name = `${basePackage(home, spec, workspace, diagnostics)}.${crowded ? packagePart(specName(spec.file, workspace)) : "openapi"}`;
    if (!build.includes("io.quarkus")) return { ...common, generator, options: optionsOf({ "package-name": name }) };
    const options = {
      rootPackage: name,
      framework: "quarkus",
      javaDtoStyle: "pojo",
      forceSnakeCaseForProperties: "false",
    };
    return { ...common, generator: "hurdy-gurdy", options: optionsOf(options) };
  });
  diagnostics.push(...modules.flatMap((module) => generatorHints(workspace.read(module.file))));
  return [...drafts, ...scoreDrafts(workspace, modules)];
}

/** No earlier generator has classes that must stay as they are. */
function optionsOf(options: Record<string, string>): Map<string, string> {
  return new Map([...Object.entries(options), ["exact", "true"]]);
}

interface Spec extends SourceFile {
  readonly file: string;
}

/** Leaves out a file that only holds parts of another, and the fixtures of tests unless there is nothing else. */
function findSpecs(workspace: Workspace, diagnostics: Diagnostic[]): Spec[] {
  const specs = workspace.files.flatMap((file) => {
    const source = /\.(?:ya?ml|json)$/i.test(file) ? workspace.read(file) : undefined;
    if (source && OPENAPI.test(source.text)) return [{ ...source, file }];
    if (source && SWAGGER.test(source.text)) {
      diagnostics.push(
        warning(
          "spec-left-out",
          startOf(source.path),
          "This is Swagger 2, so it was left out. Convert it to OpenAPI 3.",
        ),
      );
    }
    return [];
  });
  const referenced = new Set(
    specs.flatMap(({ file, text }) =>
      Array.from(text.matchAll(REFERENCE), ([, path = ""]) => absolute(file, "..", path)),
    ),
  );
  const whole = specs.filter((spec) => HAS_PATHS.test(spec.text) || !referenced.has(spec.file));
  const main = whole.filter((spec) => !/(?:^|\/)src\/test\//.test(spec.path));
  return (main.length > 0 ? main : whole).filter((spec, _, all) => !isJsonCopy(spec, all));
}

function isJsonCopy({ file }: Spec, all: readonly Spec[]): boolean {
  return all.some((other) => other.file !== file && other.file.replace(/\.ya?ml$/, ".json") === file);
}

type Home = Pick<Draft, "folder" | "modules">;

/** The nearest module around a file, or else the only one that there is. */
function homeOf(file: string, modules: readonly Module[], workspace: Workspace): Home {
  const folders = [...new Set(modules.map((module) => module.folder))];
  const around = folders.filter((it) => isUnder(file, it)).sort((left, right) => right.length - left.length);
  const folder = around[0] ?? (folders.length === 1 ? folders[0] : undefined) ?? workspace.folder;
  return { folder, modules: modules.filter((module) => module.folder === folder) };
}

/** It shows that openapi-processor was used, in some way that the build does not show. */
function mappingBeside(spec: string, specs: readonly Spec[], workspace: Workspace): string | undefined {
  const isBeside = (file: string): boolean => posix.dirname(file) === posix.dirname(spec);
  const mappings = workspace.files.filter(
    (file) => isBeside(file) && /\.ya?ml$/.test(file) && MAPPING.test(workspace.read(file)?.text ?? ""),
  );
  return mappings.length === 1 && specs.filter(({ file }) => isBeside(file)).length === 1 ? mappings[0] : undefined;
}

/** The package that holds all of the module's sources, or else its group. */
function basePackage(home: Home, spec: Spec, workspace: Workspace, diagnostics: Diagnostic[]): string {
  const packages = workspace.files
    .filter((file) => isUnder(file, home.folder))
    .map((file) => /^\/src\/main\/(?:java|kotlin)\/(.+)\/[^/]+\.(?:java|kt)$/.exec(file.slice(home.folder.length))?.[1])
    .flatMap((folder) => (folder ? [folder.split("/")] : []));
  const [first = []] = packages;
  const parting = first.findIndex((part, index) => packages.some((other) => other[index] !== part));
  const shared = parting < 0 ? first : first.slice(0, parting);
  const candidates = [shared.join("."), ...home.modules.map((module) => module.group?.replaceAll("-", "") ?? "")];
  const found = candidates.find(isJavaPackage);
  if (!found) {
    const message =
      "No sources or build say which package this project uses, so it is com.example. Change that option.";
    diagnostics.push(warning("spec-left-out", startOf(spec.path), message));
  }
  return found ?? "com.example";
}

function packagePart(name: string): string {
  const part = name.replaceAll("-", "");
  return isJavaPackage(part) ? part : `api${part}`;
}

function scoreDrafts(workspace: Workspace, modules: readonly Module[]): Draft[] {
  const scores = workspace.files.flatMap((file) => /^.*\/src\/main\/celestasql(?=\/.*\.sql$)/.exec(file) ?? []);
  return [...new Set(scores)].map((spec) => ({
    ...homeOf(spec, modules, workspace),
    generator: "celesta",
    spec,
    options: new Map(),
    incomplete: false,
    runs: [],
  }));
}

/** A generator that the build names, but that gave no target. */
function generatorHints(build: SourceFile | undefined): Diagnostic[] {
  return HINTS.flatMap(([pattern, message]) => {
    const offset = build?.text.search(pattern) ?? -1;
    return build && offset >= 0 ? [warning("generator-kept", locateOffset(build, offset), message)] : [];
  });
}
