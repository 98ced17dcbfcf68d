/** The target for a chain of steps, with what the user has to know of it. */
import { posix } from "node:path";
import { type Diagnostic, type Location, note, warning } from "../../diagnostics/diagnostic.ts";
import { projectPath } from "../../files/project.ts";
import { isUnder } from "../../files/reader.ts";
import { slug, specName } from "../placement.ts";
import type { OtherTarget } from "../proposal.ts";
import { type Entry, isKnown } from "../scripts/step.ts";
import { filesMatching, type Workspace } from "../workspace.ts";
import type { Chain } from "./chains.ts";
import { inputsOf } from "./inputs.ts";
import { URL_PATTERN } from "./jobs.ts";
import { launchOf } from "./launch.ts";
import { commandLine, runListOf } from "./run-list.ts";
import { setupOf } from "./setup.ts";
import { pinOf } from "./versions.ts";

/** `entries` are all of the project's scripts, of which one may install the tool. */
export function chainTarget(chain: Chain, entries: readonly Entry[], workspace: Workspace): OtherTarget {
  const { tool, calls, entry } = chain;
  const at = calls[0]?.at ?? entry.at;
  const [specs, outputs] = [outermost(chain.specs), outermost(chain.outputs)];
  const faults = specs
    .filter((spec) => !outputs.includes(spec) && !chain.madeSpecs.includes(spec))
    .flatMap((spec) => specFault(spec, at, workspace));
  const common = { name: nameOf(chain, workspace), tool: tool.name, specs, at };
  if (outputs.every(workspace.ignores))
    return uncommitted(
      { ...common, name: specName(specs[0] ?? "", workspace) },
      specs.flatMap((spec) => specFault(spec, at, workspace)),
    );

  const pins = calls.map((step) => pinOf({ tool, step, outputs, entries, workspace }));
  const replaced = new Map(
    calls.flatMap((step, index) => (pins[index]?.words ? [[step, pins[index].words] as const] : [])),
  );
  const { run, cwd, env, lost } = runListOf(chain, replaced, workspace);
  faults.push(...outputs.flatMap((output) => outputFault(output, at, workspace)));
  faults.push(...chain.sparing.map((setting) => sparingFault(setting, at)));
  const remarks: Diagnostic[] = [];
  for (const { step, isCall } of lost) {
    const advice = isCall ? 'Complete it in "run".' : 'It was left out. Add it to "run" if it changes the output.';
    const message = `Only running this script would tell all of \`${commandLine(step.words)}\`. ${advice}`;
    (isCall ? faults : remarks).push(warning("unknown-build-setting", step.at, message));
  }
  if (entry.words.length > 0 && chain.leftOut.length > 0) {
    const others = [...new Set(chain.leftOut.map((step) => `\`${commandLine(step.words.slice(0, 3))}\``))];
    const listed = others.slice(0, 3).join(", ") + (others.length > 3 ? " and more" : "");
    const message = `\`${commandLine(entry.words)}\` also runs ${listed}, so the target has only the steps that generate. Add any other that changes the output.`;
    remarks.push(note("steps-left-out", entry.at, message));
  }
  for (const words of replaced.values()) {
    const message = `This command runs whichever ${tool.name} is at hand. The target runs \`${commandLine(words.slice(0, words.length - launchOf({ words, cwd }).args.length))}\`, the version that the project uses.`;
    remarks.push(note("tool-pinned", at, message));
  }
  if (pins.some((pin) => !pin.files)) {
    const message = `Nothing fixes the version of ${tool.name}, and another version's output looks like drift. Pin it in the project.`;
    remarks.push(warning("tool-not-pinned", at, message));
  }
  const inputs = faults.length > 0 ? undefined : inputsOf(chain, pins, workspace);
  const setup = setupOf(
    chain,
    calls.map((step) => ({ ...step, words: replaced.get(step) ?? step.words })),
    run,
    workspace,
  );
  const command = { run, cwd, env, outputs, inputs: inputs && [...new Set(inputs)], setup };
  return {
    ...common,
    command,
    state: faults.length > 0 ? "incomplete" : "sure",
    diagnostics: faults.length > 0 ? faults : remarks,
  };
}

/** A generator whose output is not committed leaves only its spec to check. */
export function uncommitted(
  common: Pick<OtherTarget, "name" | "tool" | "specs" | "at">,
  faults: readonly Diagnostic[],
): OtherTarget {
  if (faults.length > 0) return { ...common, state: "incomplete", diagnostics: faults };
  const message = `What ${common.tool} writes here is not committed, so it cannot drift. The target has "generator: none", which checks the spec alone.`;
  return { ...common, state: "sure", diagnostics: [note("spec-only", common.at, message)] };
}

export function specFault(spec: string, at: Location, workspace: Workspace): Diagnostic[] {
  const fault = (message: string): Diagnostic[] => [warning("unknown-build-setting", at, message)];
  if (URL_PATTERN.test(spec))
    return fault(
      "This generator reads its spec from a URL, and a check has to know what it reads. Commit a copy, and generate from that.",
    );
  if (!isKnown(spec)) return fault('Only running this would tell its spec. Fill in "spec".');
  const isCommitted = filesMatching(spec, workspace).length > 0 || (workspace.has(spec) && !workspace.ignores(spec));
  const shown = isUnder(spec, workspace.root)
    ? projectPath(workspace.root, spec)
    : posix.relative(workspace.root, spec);
  return isCommitted
    ? []
    : fault(`This generator reads ${shown}, which the repository does not hold. Commit it, or name another spec.`);
}

export function outputFault(output: string, at: Location, workspace: Workspace): Diagnostic[] {
  if (!isKnown(output))
    return [warning("unknown-build-setting", at, 'Only running this would tell where it writes. Fill in "output".')];
  const message = "This generator writes outside the repository. Run init where its output is committed.";
  return isUnder(output, workspace.root) ? [] : [warning("unknown-build-setting", at, message)];
}

/** A file that the tool leaves alone is not checked, and with the tool's mark it would be taken for stale. */
export function sparingFault(setting: string, at: Location): Diagnostic {
  const message = `With ${setting} the tool does not write all of its files, so they cannot be checked. Turn that off, and list the files that people edit in the tool's ignore file.`;
  return warning("files-not-rewritten", at, message);
}

/** Without those that lie in another of them. */
export function outermost(paths: readonly string[]): string[] {
  return [...new Set(paths)].filter((path) => !paths.some((other) => other !== path && isUnder(path, other)));
}

function nameOf({ outputs: [output = ""], specs: [spec = ""] }: Chain, workspace: Workspace): string {
  const folders = isKnown(output)
    ? posix
        .relative(workspace.folder, output)
        .replace(/[^/]*\.\w+$/, "")
        .split("/")
    : [];
  const telling = folders
    .map(slug)
    .find((name) => !/^(?:src|lib|app|apps|packages|libs|internal|pkg|gen|generated|types|shared|)$/.test(name));
  return telling ?? (isKnown(spec) ? specName(spec, workspace) : "api");
}
