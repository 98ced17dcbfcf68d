/** `specdrift init`: builds, then drafts of targets, then their names and folders, then the config and the steps. */
import { lstatSync, mkdirSync, writeFileSync } from "node:fs";
import { posix } from "node:path";
import { CONFIG_NAMES } from "../config/keys.ts";
import { type Diagnostic, distinct, error, startOf, warning } from "../diagnostics/diagnostic.ts";
import { matchIgnored } from "../files/git/ignored.ts";
import { projectPath } from "../files/project.ts";
import { fileRefusal } from "../files/refusals.ts";
import { printable } from "../report/printable.ts";
import { configText } from "./config-text.ts";
import { readGradleBuilds } from "./gradle/builds.ts";
import { instructions } from "./instructions.ts";
import { looseDrafts } from "./loose-specs.ts";
import { readMavenBuilds } from "./maven/builds.ts";
import { place } from "./placement.ts";
import type { Proposal } from "./proposal.ts";
import { translate } from "./translation.ts";
import { absolute, openWorkspace, type Workspace } from "./workspace.ts";

export async function runInit(
  directory: string,
  options: { config?: string },
): Promise<{ output: string; diagnostics: Diagnostic[] }> {
  const diagnostics: Diagnostic[] = [];
  const workspace = openWorkspace(directory, diagnostics);
  const names = options.config === undefined ? CONFIG_NAMES : [options.config];
  const existing = names.map((name) => absolute(workspace.folder, name)).find(exists);
  const config = existing ?? absolute(workspace.folder, options.config ?? CONFIG_NAMES[0]);
  const proposals = propose(workspace, diagnostics);
  const text = proposals.length > 0 ? configText(proposals, posix.dirname(config)) : "";

  const obstacle = obstacleTo(proposals, existing !== undefined) ?? write(config, text, workspace);
  if (obstacle !== undefined) {
    diagnostics.push(error("cannot-init", startOf(projectPath(workspace.root, config)), obstacle));
    return { output: printable(text), diagnostics: distinct(diagnostics) };
  }
  diagnostics.push(...ignoredOutputs(proposals, workspace));
  return { output: instructions(proposals, config, workspace), diagnostics: distinct(diagnostics) };
}

function propose(workspace: Workspace, diagnostics: Diagnostic[]): Proposal[] {
  const builds = [readMavenBuilds(workspace, diagnostics), readGradleBuilds(workspace)];
  const drafts = builds.flatMap((it) => it.runs).flatMap((run) => translate(run, workspace, diagnostics));
  const modules = builds.flatMap((it) => it.modules);
  return place(drafts.length > 0 ? drafts : looseDrafts(workspace, modules, diagnostics), workspace);
}

function obstacleTo(proposals: readonly Proposal[], configExists: boolean): string | undefined {
  if (configExists) return "This file exists, and init overwrites nothing. Edit it, or name another with --config.";
  if (proposals.length === 0) {
    return "Found no openapi-processor, hurdy-gurdy or Celesta in a build, and no OpenAPI 3 file. Run init in the project's folder, or write this file by hand.";
  }
  if (proposals.every((proposal) => proposal.incomplete)) {
    return "No target could be worked out in full, so nothing was written. Complete the draft on standard output as the warnings say, and save it as this file.";
  }
  return undefined;
}

/** Also a link that leads nowhere. */
function exists(path: string): boolean {
  try {
    return Boolean(lstatSync(path));
  } catch {
    return false;
  }
}

/** Gives the reason if it fails. */
function write(config: string, text: string, workspace: Workspace): string | undefined {
  try {
    mkdirSync(posix.dirname(config), { recursive: true });
    writeFileSync(config, text, { flag: "wx" });
    return undefined;
  } catch (cause) {
    return fileRefusal("write", projectPath(workspace.root, config), cause).message;
  }
}

function ignoredOutputs(proposals: readonly Proposal[], { root, inRepository }: Workspace): Diagnostic[] {
  // The folder is not there yet, and a pattern such as `generated/` matches only what git knows to be a folder.
  const samples = proposals.map(({ sources }) => projectPath(root, `${sources}/Sample.java`));
  return (inRepository ? matchIgnored(root, samples) : []).map(({ file, line, pattern, path }) =>
    warning(
      "unknown-build-setting",
      { file, line, column: 1 },
      `"${pattern}" makes git ignore ${posix.dirname(path)}, which has to be committed. Remove or narrow the pattern.`,
    ),
  );
}
