/** Works out the targets of a project without running anything. */

import { posix } from "node:path";
import { type Diagnostic, note, startOf, warning } from "../diagnostics/diagnostic.ts";
import { diskTree } from "../files/disk-tree.ts";
import { projectAt, projectPath } from "../files/project.ts";
import { isUnder } from "../files/reader.ts";
import { absolute, type Workspace, withoutFixtures } from "../files/workspace.ts";
import { readGradleBuilds } from "../jvm/builds/gradle/builds.ts";
import { readMavenBuilds } from "../jvm/builds/maven/builds.ts";
import { newProjectDrafts } from "../jvm/builds/new-project.ts";
import { place, slug, specName } from "../jvm/builds/placement.ts";
import { pluginCommands } from "../jvm/builds/plugin-commands.ts";
import { translate } from "../jvm/builds/translation.ts";
import { referencedFiles } from "../spec/openapi/referenced-files.ts";
import { findCandidates } from "./candidates.ts";
import { type MarkedFile, unwrittenFiles } from "./marked-files.ts";
import { findScripts, workflowCommands } from "./scripts.ts";
import type { Candidate, Command, CommandTarget, NewTarget } from "./target.ts";

// A search of the text, since parsing every YAML and JSON file of a project would take long.
const VERSION =
  /^["']?(?:openapi["']?\s*:\s*["']?3\.\d|swagger["']?\s*:\s*["']?2)|"(?:openapi"\s*:\s*"3\.\d|swagger"\s*:\s*"2)/m;
const HAS_PATHS = /^["']?paths["']?\s*:\s*(?:#.*\s*)*(?:\{\s*)?["']?[/$]|"paths"\s*:\s*\{\s*"/m;

interface Findings {
  readonly targets: readonly NewTarget[];
  readonly candidates: readonly Candidate[];
}

/** `marked` are the generated files that no target writes yet. */
export function findTargets(workspace: Workspace, marked: readonly MarkedFile[], diagnostics: Diagnostic[]): Findings {
  const builds = [...readMavenBuilds(workspace, diagnostics), ...readGradleBuilds(workspace)];
  const modules = builds.map((it) => it.module);
  const runs = builds.flatMap((it) => it.runs);
  const plugins = pluginCommands(runs, workspace).map(({ isPlain, ...command }): Candidate => {
    return { ...command, concernsSpec: true, isPart: false, plainTools: isPlain ? ["openapi-generator"] : [] };
  });
  const candidates = [...plugins, ...findCandidates(findScripts(workspace), workflowCommands(workspace))];
  const commands = plainCommands(candidates).filter((command) => marked.some((file) => writes(command, file)));
  const drafts = runs.flatMap((run) => translate(run, workspace, diagnostics));
  const targets = [...place(drafts, workspace), ...commands.map((command) => commandTarget(command, workspace))];
  const specs = findSpecs(workspace);
  const remote = candidates.find(({ url }) => url) ?? (specs.length === 0 ? commands[0] : undefined);
  if (remote) diagnostics.push(remoteSpec(remote));
  if (targets.length > 0) {
    // Without a run, only the files of a known tool can be matched with a command.
    const unwritten = marked.filter((file) => file.tool && !commands.some((command) => writes(command, file)));
    diagnostics.push(...unwrittenFiles(unwritten, workspace));
    return { targets, candidates };
  }

  // A check of the spec alone would pass, and say nothing of the generated code that is committed.
  const generatesNothing = candidates.length + marked.length === 0;
  const usesSpec =
    candidates.some((it) => it.concernsSpec) || marked.some(({ file, tool }) => tool || /\.(?:java|kt)$/.test(file));
  if (!generatesNothing && (usesSpec || modules.length === 0)) return { targets, candidates };
  const fresh = newProjectDrafts(specs, modules, workspace, diagnostics);
  const unused = generatesNothing ? specs.filter((spec) => !fresh.some((draft) => draft.spec === spec)) : [];
  const specOnly = unused.map((spec) => specOnlyTarget(spec, workspace, diagnostics));
  return { targets: [...place(fresh, workspace), ...specOnly], candidates };
}

/**
 * Gives the commands that may become targets unasked, which is all or none. A script that is not plain may export or
 * patch the spec for the others, and two scripts of one tool may be alternatives that write the same files.
 */
function plainCommands(candidates: readonly Candidate[]): Candidate[] {
  const whole = candidates.filter(({ concernsSpec, isPart }) => concernsSpec && !isPart);
  const hasRival = (one: Candidate): boolean =>
    whole.some(
      (it) => it !== one && isUnder(it.cwd, one.cwd) && it.plainTools.some((tool) => one.plainTools.includes(tool)),
    );
  return whole.every((it) => it.plainTools.length > 0 && !hasRival(it)) ? whole : [];
}

function writes({ cwd, plainTools }: Candidate, { file, tool = "" }: MarkedFile): boolean {
  return isUnder(file, cwd) && plainTools.includes(tool);
}

export function commandTarget({ run, cwd }: Command, workspace: Workspace): CommandTarget {
  const name = (cwd !== workspace.folder && slug(posix.basename(cwd))) || "api";
  return { generator: "command", name, run, cwd };
}

function specOnlyTarget(spec: string, workspace: Workspace, diagnostics: Diagnostic[]): NewTarget {
  const message =
    'No committed code was found that comes from this spec, so its target has "generator: none". If there is some, run `specdrift init --add -- COMMAND`.';
  diagnostics.push(note("spec-only", startOf(posix.relative(workspace.root, spec)), message));
  return { generator: "none", name: specName(spec, workspace), spec };
}

export function remoteSpec({ at, url }: Pick<Candidate, "at" | "url">): Diagnostic {
  // A URL may hold a password or a token.
  const address = url?.replace(/\/\/[^/]*@/, "//").replace(/\?.*/, "");
  const cause = address
    ? `This command downloads its spec from ${address}, so`
    : "No OpenAPI file of the project was found for this command. If it downloads one,";
  const message = `${cause} each check depends on that server. To keep a committed copy, give the target "spec: openapi.yaml" and "source: ${address ?? "URL"}", make the generator read that file, and run \`specdrift update\`.`;
  return address ? warning("remote-spec", at, message) : note("remote-spec", at, message);
}

/**
 * Finds the project's OpenAPI files. Leaves out a file that only holds parts of another, and the fixtures of
 * tests unless there is nothing else.
 */
function findSpecs(workspace: Workspace): string[] {
  const textOf = (file: string): string => workspace.read(file)?.text ?? "";
  const specs = workspace.files.filter((file) => /\.(?:ya?ml|json)$/i.test(file) && VERSION.test(textOf(file)));
  const { root } = workspace;
  const partsOf = (file: string): string[] =>
    referencedFiles(diskTree(projectAt(root)), projectPath(root, file)).map((it) => absolute(root, it.path));
  const pathless = new Set(specs.filter((file) => !HAS_PATHS.test(textOf(file))));
  const referenced = new Set(pathless.size > 0 ? specs.flatMap(partsOf) : []);
  const whole = specs.filter((file) => !(pathless.has(file) && referenced.has(file)));
  const main = withoutFixtures(whole, workspace);
  const found = main.length > 0 ? main : whole;
  const isJsonCopy = (file: string): boolean =>
    found.some((it) => it !== file && it.replace(/\.ya?ml$/, ".json") === file);
  return found.filter((file) => !isJsonCopy(file));
}
