/** Translates the settings of openapi-processor, hurdy-gurdy or Celesta in a build into a target's options. */
import { type Diagnostic, note, warning } from "../../diagnostics/diagnostic.ts";
import { unlessRefused } from "../../files/attempts.ts";
import { isUnder } from "../../files/reader.ts";
import { absolute, type SourceFile, type Workspace } from "../../files/workspace.ts";
import { parseTree } from "../../spec/syntax/load.ts";
import { child, type Node, scalarText } from "../../spec/syntax/tree.ts";
import type { PluginRun } from "./build.ts";
import { AS_THE_ORIGINAL, type Draft } from "./built-in-target.ts";
import { Settings } from "./settings.ts";

type Translation = Omit<Draft, "incomplete" | "folder" | "modules" | "runs">;

const HURDY_GURDY_CHOICES = `language framework generate generateApiInterface generateResponseParameter
  forceSnakeCaseForProperties generateAliasAsModel javaDtoStyle`.split(/\s+/);

/** These settings say how the plugin runs, not what it writes. */
const WITHOUT_EFFECT =
  /^(?:id|processor|dependencies|parser|showWarnings|logging|addSourceRoot|checkUpdates|\w*[sS]cores)$/;

const MATCHED_VERSIONS: Partial<Record<Draft["generator"], readonly [string, string]>> = {
  spring: ["openapi-processor-spring", "2026.3.2"],
  micronaut: ["openapi-processor-micronaut", "2026.3"],
  "hurdy-gurdy": ["hurdy-gurdy", "3.3"],
  celesta: ["celesta-maven-plugin", "7.4.25"],
};

const TRANSLATORS = { "openapi-processor": processor, "hurdy-gurdy": hurdyGurdy, celesta };

export function translate(run: PluginRun, workspace: Workspace, diagnostics: Diagnostic[]): Draft[] {
  if (run.tool === "openapi-generator") return [];
  const settings = new Settings(run, workspace);
  const translation = TRANSLATORS[run.tool](settings);
  if (run.shared && settings.lacksSpec) return [];
  diagnostics.push(...settings.problems);
  if (!translation) return [];
  diagnostics.push(...otherVersion(run, translation.generator));
  for (const [name, { at }] of run.settings) {
    if (settings.asked.has(name) || WITHOUT_EFFECT.test(name)) continue;
    const message = `The setting "${name}" is not known, and was left out. Check the target's options.`;
    diagnostics.push(warning("unknown-build-setting", at, message));
  }
  const incomplete = settings.problems.length > 0;
  return [{ ...translation, incomplete, folder: run.module.folder, modules: [run.module], runs: [run] }];
}

/** An original of another version may have written other classes, which the project's code is written against. */
function otherVersion({ module, at }: PluginRun, generator: Draft["generator"]): Diagnostic[] {
  const [original, matched] = MATCHED_VERSIONS[generator] ?? [];
  const used = new RegExp(`${original}(?:\\W|artifactId|version)+(\\d[\\w.-]*)`).exec(module.declared)?.[1];
  const release = (version = ""): string => version.split(".").slice(0, 2).join(".");
  if (generator === "celesta" && used?.startsWith("8.")) return [];
  if (!original || used === undefined || release(used) === release(matched)) return [];
  const message = `This build uses ${original} ${used}, and specdrift matches ${matched}. The sources may differ, so compile the project after generating.`;
  return [warning("other-generator-version", at, message)];
}

function hurdyGurdy(settings: Settings): Translation {
  const spec = settings.spec("spec");
  const rootPackage = settings.text("rootPackage");
  const choices = Object.fromEntries(HURDY_GURDY_CHOICES.map((name) => [name, settings.text(name)?.toLowerCase()]));
  if (!settings.run.settings.has("rootPackage")) settings.complain('No "rootPackage" was found. Add that option.');
  const options = { rootPackage, ...choices, ...AS_THE_ORIGINAL };
  return { generator: "hurdy-gurdy", ...spec, options, formerOutput: settings.folder("outputDirectory") };
}

function processor(settings: Settings): Translation | undefined {
  const { run, workspace, problems } = settings;
  const generator = processorOf(run);
  if (!generator) {
    const message = "specdrift replaces only the processors spring and micronaut. Keep the plugin for this one.";
    problems.push(note("generator-kept", run.at, message));
    return undefined;
  }
  const spec = settings.spec("apiPath");
  const key = ["mapping", "typeMappings"].find((name) => run.settings.has(name));
  const mapping = key && settings.input(key);
  const options = {
    "package-name": settings.text("packageName"),
    "bean-validation": settings.text("beanValidation"),
    "spring.annotations": settings.text("annotations"),
    ...AS_THE_ORIGINAL,
  };
  const own = mappingOptions(mapping === undefined ? undefined : workspace.read(mapping));
  if (child(own, "package-name") ?? child(own, "package-names")) options["package-name"] = undefined;
  else if (options["package-name"] === undefined && problems.length === 0)
    settings.complain('Neither the build nor a mapping names a package. Add the option "package-name".');
  const formerOutput = settings.folder("targetDir");
  return { generator, ...spec, mapping, options, formerOutput, standardLayout: hasStandardLayout(own) };
}

function processorOf({ settings, id }: PluginRun): "spring" | "micronaut" | undefined {
  const name = (settings.get("processor")?.value ?? settings.get("id")?.value ?? id ?? "").toLowerCase();
  if (name === "spring" || name === "micronaut") return name;
  if (name === "json" || settings.get("processor")?.value) return undefined;
  const dependencies = settings.get("dependencies")?.written ?? "";
  return (["spring", "micronaut"] as const).find((it) => dependencies.toLowerCase().includes(it));
}

/** A fault in the mapping is for `generate` to report. */
export function mappingOptions(mapping: SourceFile | undefined): Node | undefined {
  return mapping && unlessRefused(() => child(parseTree(mapping.path, mapping.text), "options"));
}

export function hasStandardLayout(options: Node | undefined): boolean {
  const value = (group: string, key: string): string | undefined =>
    scalarText(child(child(options, group), key)?.value);
  return value("target-dir", "layout") === "standard" || (value("base-path", "server-url") ?? "false") !== "false";
}

function celesta(settings: Settings): Translation | undefined {
  const { run, workspace } = settings;
  // The plugin reads its default folder as well as those that are listed.
  const listed = settings.text(run.forTests ? "testScores" : "scores")?.split(",") ?? [];
  const usual = `src/${run.forTests ? "test" : "main"}/celestasql`;
  const folders = [usual, ...listed].map((it) => absolute(run.module.folder, it));
  const scripts = workspace.files.filter((file) => file.endsWith(".sql"));
  const [spec, ...others] = [...new Set(folders)].filter((folder) => scripts.some((file) => isUnder(file, folder)));
  if (spec === undefined) return undefined;
  if (others[0])
    settings.complain("This score has several folders, and a target takes one. Move the scripts together.");
  const snakeToCamel = settings.text("snakeToCamel");
  const celestaVersion = Number.parseInt(settings.text("version") ?? "", 10) >= 8 ? "8" : undefined;
  return { generator: "celesta", spec, options: { snakeToCamel, celestaVersion } };
}
