/** Drafts built-in targets for a JVM project that has no generator yet. */
import { posix } from "node:path";
import { type Diagnostic, startOf, warning } from "../../diagnostics/diagnostic.ts";
import { isUnder } from "../../files/reader.ts";
import { foldersUpFrom, type SourceFile, type Workspace } from "../../files/workspace.ts";
import { locateOffset } from "../../spec/syntax/location.ts";
import { isJavaPackage } from "../code/java/keywords.ts";
import type { Module } from "./build.ts";
import { AS_THE_ORIGINAL, type Draft } from "./built-in-target.ts";
import { specName } from "./placement.ts";
import { settingsFor, stackOf } from "./stack.ts";
import { hasStandardLayout, mappingOptions } from "./translation.ts";

const MAPPING = /^openapi-processor-(?:mapping|spring|micronaut)\s*:/m;
const ORIGINALS = /openapi-?processor|hurdy-?gurdy/i;
/** Generators that run in a build, and that specdrift does not replace. */
const OTHER_GENERATORS =
  /openapi[.-]generator|swagger[.-](?:codegen|generator)|fabrikt|io\.micronaut\.openapi\W+(?:version|\d|\n|\))|micronaut\.openapi\.generate|openapi-codegen/;
const ANDROID = /com\.android\./;
const OTHER_MANIFEST =
  /^(?:package\.json|deno\.jsonc?|go\.mod|pyproject\.toml|setup\.py|requirements\.txt|Pipfile|Cargo\.toml|Gemfile|composer\.json|pubspec\.yaml|Package\.swift|mix\.exs|build\.sbt|CMakeLists\.txt)$|\.(?:csproj|sln|gemspec|xcodeproj)$/;

/** Gives a built-in generator to each spec that lies in a JVM project. */
export function newProjectDrafts(
  specs: readonly string[],
  modules: readonly Module[],
  workspace: Workspace,
  diagnostics: Diagnostic[],
): Draft[] {
  const housed = specs.map((spec) => ({ spec, home: homeOf(spec, modules, workspace) }));
  const wanting = housed.filter(({ spec, home }) => wantsJvmSources(spec, home, workspace));
  const drafts = wanting.map(({ spec, home }): Draft => {
    const common = { ...home, spec, runs: [], incomplete: false };
    const stack = stackOf(home.folder, home.modules, workspace);
    const mapping = mappingBeside(spec, specs, workspace);
    if (mapping) {
      const standardLayout = hasStandardLayout(mappingOptions(workspace.read(mapping)));
      const generator = stack.framework === "micronaut" ? "micronaut" : "spring";
      return { ...common, generator, mapping, standardLayout, options: AS_THE_ORIGINAL };
    }
    const crowded = wanting.some((other) => other.spec !== spec && other.home.folder === home.folder);
    const name = `${basePackage(home, spec, workspace, diagnostics)}.${crowded ? packagePart(specName(spec, workspace)) : "openapi"}`;
    return { ...common, ...settingsFor(stack, name, startOf(posix.relative(workspace.root, spec)), diagnostics) };
  });
  diagnostics.push(...modules.flatMap((module) => unreadOriginal(workspace.read(module.file))));
  return [...drafts, ...scoreDrafts(workspace, modules)];
}

/** The nearest manifest around a spec tells the language. Without one, the project's sources do. */
function wantsJvmSources(spec: string, home: Home, workspace: Workspace): boolean {
  if (home.modules.some(({ declared }) => OTHER_GENERATORS.test(declared) || ANDROID.test(declared))) return false;
  for (const folder of foldersUpFrom(posix.dirname(spec), workspace)) {
    if (home.modules.some((module) => module.folder === folder)) return true;
    if (workspace.namesIn(folder).some((name) => OTHER_MANIFEST.test(name))) return false;
  }
  if (home.modules.length > 0 || mappingBeside(spec, [spec], workspace)) return true;
  return workspace.files.some((file) => /\.(?:java|kt)$/.test(file));
}

type Home = Pick<Draft, "folder" | "modules">;

/** Finds the nearest module around a file, or else the only one that there is. */
function homeOf(file: string, modules: readonly Module[], workspace: Workspace): Home {
  const folders = [...new Set(modules.map((module) => module.folder))];
  const around = folders.filter((it) => isUnder(file, it)).sort((left, right) => right.length - left.length);
  const folder = around[0] ?? (folders.length === 1 ? folders[0] : undefined) ?? workspace.folder;
  return { folder, modules: modules.filter((module) => module.folder === folder) };
}

/** A mapping beside the spec shows that openapi-processor was used, although the build does not name it. */
function mappingBeside(spec: string, specs: readonly string[], workspace: Workspace): string | undefined {
  const isBeside = (file: string): boolean => posix.dirname(file) === posix.dirname(spec);
  const mappings = workspace.files.filter(
    (file) => isBeside(file) && /\.ya?ml$/.test(file) && MAPPING.test(workspace.read(file)?.text ?? ""),
  );
  return mappings.length === 1 && specs.filter(isBeside).length === 1 ? mappings[0] : undefined;
}

/** Finds the package that holds all of the module's sources, or else its group. */
function basePackage(home: Home, spec: string, workspace: Workspace, diagnostics: Diagnostic[]): string {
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
    diagnostics.push(warning("unknown-package", startOf(posix.relative(workspace.root, spec)), message));
  }
  return found ?? "com.example";
}

function packagePart(name: string): string {
  const part = name.replaceAll("-", "");
  return isJavaPackage(part) ? part : `api${part}`;
}

function scoreDrafts(workspace: Workspace, modules: readonly Module[]): Draft[] {
  const scores = workspace.files.flatMap((file) => /^.*\/src\/main\/celestasql(?=\/.*\.sql$)/.exec(file) ?? []);
  const common = { generator: "celesta", options: {}, incomplete: false, runs: [] } as const;
  return [...new Set(scores)].map((spec) => ({ ...homeOf(spec, modules, workspace), ...common, spec }));
}

/** Warns of an original that the build names, but that gave no target. */
function unreadOriginal(build: SourceFile | undefined): Diagnostic[] {
  const offset = build?.text.search(ORIGINALS) ?? -1;
  const message = "This build names a generator, but no settings of it were found. Compare the config with them.";
  return build && offset >= 0 ? [warning("generator-kept", locateOffset(build, offset), message)] : [];
}
