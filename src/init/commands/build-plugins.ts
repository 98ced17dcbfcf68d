/** Targets for openapi-generator as a plugin of Maven or Gradle. They run its goal or task, and no other of the build. */
import { posix } from "node:path";
import { append } from "../../collections/maps.ts";
import { warning } from "../../diagnostics/diagnostic.ts";
import { isUnder } from "../../files/reader.ts";
import type { PluginRun } from "../build.ts";
import { readData, textAt } from "../data-file.ts";
import { stackOf } from "../jvm-stack.ts";
import { slug, specName } from "../placement.ts";
import type { Command, OtherTarget } from "../proposal.ts";
import { isKnown, UNKNOWN } from "../scripts/step.ts";
import { absolute, foldersUpFrom, isExecutable, nearest, type Workspace } from "../workspace.ts";
import { outermost, outputFault, sparingFault, specFault, uncommitted } from "./chain-target.ts";
import { isClosed } from "./inputs.ts";
import { URL_PATTERN } from "./jobs.ts";
import { javaSetup } from "./setup.ts";

interface PluginJob {
  readonly run: PluginRun;
  readonly spec: string;
  /** Undefined where it is not committed. */
  readonly output: string | undefined;
}

const READS = ["configurationFile", "templateDirectory", "ignoreFileOverride"];
const SPARING = ["skipOverwrite", "minimalUpdate"];
/** The names of tasks that are a part of generating. */
const GENERATING_TASK = /spotless|format|ktlint|clean|delete|generate|bundle|merge|copy|fix|patch/i;

export function pluginTargets(runs: readonly PluginRun[], workspace: Workspace): OtherTarget[] {
  const groups = new Map<string, PluginJob[]>();
  for (const run of runs.filter(({ tool }) => tool === "openapi-generator")) {
    const job = jobOf(run, workspace);
    const isReadable = specFault(job.spec, run.at, workspace).length === 0;
    // A parent's plugin does not concern every module, and a spec whose code is not committed can be found by itself.
    if (!isReadable && (run.shared || job.output === undefined)) continue;
    append(groups, job.output === undefined ? job.spec : [run.module.file, run.profile, isReadable].join(), job);
  }
  return Array.from(groups.values(), (jobs) => targetOf(jobs, workspace));
}

function pathOf({ settings, module }: PluginRun, names: readonly string[]): string | undefined {
  const setting = names.map((name) => settings.get(name)).find(Boolean);
  if (!setting) return undefined;
  const value = setting.value?.replace(/^file:\/*(?=\/)/, "") ?? UNKNOWN;
  return URL_PATTERN.test(value) ? value : absolute(module.folder, value);
}

function jobOf(run: PluginRun, workspace: Workspace): PluginJob {
  const { module, settings } = run;
  const config = readData(pathOf(run, ["configurationFile", "configFile"]) ?? UNKNOWN, workspace);
  const configured = textAt(config, ["inputSpec"]);
  const spec =
    pathOf(run, ["remoteInputSpec", "inputSpec", "inputSpecRootDirectory"]) ??
    absolute(module.folder, configured ?? UNKNOWN);
  const output = pathOf(run, ["output", "outputDirectory"]) ?? module.buildFolder;
  // The output may be the module itself, with only the generated package ignored.
  const [sources = "src/main/java", models = ""] = ["sourceFolder", "modelPackage"].map(
    (name) => settings.get(name)?.value,
  );
  // Most builds commit nothing, so that is taken for an output that cannot be read. Committed files are found by their marks.
  const isBuildOutput =
    !isKnown(output) ||
    isUnder(output, module.buildFolder) ||
    [output, absolute(output, sources, ...models.split("."))].some(workspace.ignores);
  return { run, spec, output: isBuildOutput ? undefined : output };
}

function targetOf(jobs: readonly PluginJob[], workspace: Workspace): OtherTarget {
  const runs = jobs.map((job) => job.run);
  const { module, at } = runs[0] as PluginRun;
  const specs = outermost(jobs.map((job) => job.spec));
  const outputs = outermost(jobs.flatMap((job) => job.output ?? []));
  const name =
    module.folder === workspace.folder || outputs.length === 0
      ? specName(specs[0] ?? "", workspace)
      : slug(posix.basename(module.folder));
  const common = { name, tool: "openapi-generator", specs, at };
  const faults = specs.flatMap((spec) => specFault(spec, at, workspace));
  if (outputs.length === 0) return uncommitted(common, faults);
  faults.push(...outputs.flatMap((output) => outputFault(output, at, workspace)));
  const sparing = SPARING.filter((name) => runs.some((run) => run.settings.get(name)?.value === "true"));
  faults.push(...sparing.map((name) => sparingFault(name, at)));
  if (module.dialect !== "maven" && runs.some((run) => run.id === undefined)) {
    faults.push(
      warning("unknown-build-setting", at, 'Only running the build would tell the name of this task. Add it to "run".'),
    );
  }
  const setup = [javaSetup(stackOf(module.folder, [module], workspace).release)];
  const command = {
    ...(module.dialect === "maven" ? mavenCommand : gradleCommand)(runs, workspace),
    env: {},
    outputs,
    setup,
  };
  return { ...common, command, state: faults.length > 0 ? "incomplete" : "sure", diagnostics: faults };
}

type BuildCommand = Pick<Command, "run" | "cwd" | "inputs">;

function mavenCommand(runs: readonly PluginRun[], workspace: Workspace): BuildCommand {
  const { module, profile, formatters = [] } = runs[0] as PluginRun;
  const goals = runs.map(({ id = "default" }) => `org.openapitools:openapi-generator-maven-plugin:generate@${id}`);
  const program = wrapperFor("mvnw", ".mvn/wrapper/maven-wrapper.properties", module.folder, workspace) ?? "mvn";
  const reads = runs.flatMap((run) => READS.flatMap((name) => pathOf(run, [name]) ?? []));
  const poms = foldersUpFrom(module.folder, workspace)
    .map((folder) => `${folder}/pom.xml`)
    .filter(workspace.has);
  const settings = runs.flatMap((run) => [...run.settings]);
  // Some builds generate only when a property says so.
  const switches = settings.flatMap(([name, { value, written }]) =>
    name === "skip" && value === "true" ? (/^\$\{(.*)\}$/.exec(written)?.[1] ?? []) : [],
  );
  const flags = [...(profile ? [`-P${profile}`] : []), ...new Set(switches.map((name) => `-D${name}=false`))];
  const isSure =
    formatters.length === 0 &&
    /openapi-generator-maven-plugin<\/artifactId>\s*<version>\d[\d.]*</.test(module.declared) &&
    !/<relativePath>[^<]*[a-z]\/|\$\{env\./.test(module.declared) &&
    settings.every(([name, { value }]) => value !== undefined && isClosed(name)) &&
    reads.every((path) => workspace.has(path) && isClosed(workspace.read(path)?.text ?? ""));
  return {
    run: [[program, "--batch-mode", "--non-recursive", ...flags, ...goals, ...formatters]],
    cwd: module.folder,
    inputs: isSure
      ? [
          ...poms,
          ...foldersUpFrom(module.folder, workspace)
            .map((folder) => `${folder}/.mvn/maven.config`)
            .filter(workspace.has),
          ...reads,
        ]
      : undefined,
  };
}

/** A script can read anything, so Gradle's targets have no `inputs`. */
function gradleCommand(runs: readonly PluginRun[], workspace: Workspace): BuildCommand {
  const { module } = runs[0] as PluginRun;
  const cwd = module.rootFolder ?? module.folder;
  const project = posix.relative(cwd, module.folder).split("/").filter(Boolean);
  const attached = runs.flatMap(({ settings }) =>
    ["dependsOn", "finalizedBy"].flatMap((name) => settings.get(name)?.written.split(",") ?? []),
  );
  const others = attached
    .flatMap((it) => /([\w:]+)\W*$/.exec(it)?.[1] ?? [])
    .filter((name) => !GENERATING_TASK.test(name));
  const tasks = runs.map(({ id = "TASK" }) => ["", ...project, id].join(":"));
  const program = wrapperFor("gradlew", "gradle/wrapper/gradle-wrapper.jar", cwd, workspace) ?? "gradle";
  return {
    run: [[program, "--no-daemon", "--rerun-tasks", ...tasks, ...others.flatMap((name) => ["-x", name])]],
    cwd,
    inputs: undefined,
  };
}

/** The project's wrapper, which fixes the version of the build tool, if all of it is there. */
function wrapperFor(script: string, part: string, cwd: string, workspace: Workspace): string | undefined {
  const file = nearest([script], cwd, workspace);
  if (!file || !workspace.has(absolute(file, "..", part)) || !isExecutable(file)) return undefined;
  return posix.dirname(file) === cwd ? `./${script}` : posix.relative(cwd, file);
}
