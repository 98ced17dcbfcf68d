/** Reads the config, and writes it with further targets. It is the only file that `init` changes. */
import { posix } from "node:path";
import { Document, isMap, isScalar, parseDocument, visit } from "yaml";
import { CONFIG_NAMES } from "../check/config/keys.ts";
import type { Target } from "../check/config/target.ts";
import { readTarget } from "../check/config/target-entry.ts";
import { applyChanges, changesOf } from "../check/repair/apply.ts";
import { type Diagnostic, error, Failure, hasErrors, startOf } from "../diagnostics/diagnostic.ts";
import { realPath, statOf } from "../files/disk-state.ts";
import { diskTree } from "../files/disk-tree.ts";
import { projectPath } from "../files/project.ts";
import { absolute, type Workspace } from "../files/workspace.ts";
import { builtInSettings } from "../jvm/builds/built-in-target.ts";
import { parseTree } from "../spec/syntax/load.ts";
import { mappingSetting } from "../spec/syntax/settings.ts";
import { decodeText, readBytes } from "../spec/syntax/text.ts";
import { isBuiltIn, isComplete, type NewTarget } from "./target.ts";

export interface ConfigFile {
  readonly file: string;
  readonly folder: string;
  /** Relative to the root, for messages. */
  readonly path: string;
  /** Undefined when the file is new. */
  readonly text?: string;
  /** The targets that it has already. Their paths are relative to the root. */
  readonly targets: readonly Target[];
}

/** Throws `Failure` if the file exists, and either `add` is not set or its targets have faults. */
export function openConfig({ config, add }: { config?: string; add?: boolean }, workspace: Workspace): ConfigFile {
  const { root } = workspace;
  const candidates = (config === undefined ? CONFIG_NAMES : [config]).map((name) => absolute(workspace.folder, name));
  // A link that leads nowhere exists too.
  const existing = candidates.find(statOf);
  const file = existing ?? (candidates[0] as string);
  const [folder, path] = [posix.dirname(file), projectPath(root, file)];
  if (!existing) return { file, folder, path, targets: [] };
  const refusal =
    "This file exists, and init overwrites nothing. Run init with --add to put the missing targets in it.";
  if (!add) throw new Failure(error("cannot-init", startOf(path), refusal));

  const content = readBytes(diskTree({ root, gitDirectory: undefined, outside: [folder] }), path);
  const faults: Diagnostic[] = [];
  const top = mappingSetting(parseTree(path, decodeText(path, content)), faults);
  const targets = [...(mappingSetting(top?.get("targets"), faults) ?? [])].flatMap(
    ([name, node]) => readTarget(name, node, { root, folder: posix.dirname(path) }, faults) ?? [],
  );
  if (hasErrors(faults)) throw new Failure(...faults);
  return { file, folder, path, text: content.toString(), targets };
}

/** Throws `Failure`. */
export function saveConfig(config: ConfigFile, added: readonly NewTarget[], { root }: Workspace): void {
  // The config may be a link, which has to stay one.
  const path = projectPath(root, realPath(config.file));
  const changes = changesOf(root, [{ path, actual: undefined, expected: Buffer.from(withTargets(config, added)) }]);
  const former = changes[0]?.former;
  if ((former?.kind === "file" ? former.content.toString() : former) !== config.text) {
    throw new Failure(error("cannot-init", startOf(config.path), "This file changed while init ran. Run init again."));
  }
  applyChanges(changes, []);
}

/** Puts the new targets after the last one, and leaves every other character as it is. */
export function withTargets(config: ConfigFile, added: readonly NewTarget[]): string {
  const { text } = config;
  if (text === undefined) return `targets:\n${entriesText(added, config, "  ")}`;
  const document = parseDocument(text);
  const targets = document.get("targets", true);
  if (!isMap(targets) || targets.flow || !targets.range) {
    if (!isMap(targets)) document.set("targets", document.createNode({}));
    for (const target of added.filter(isComplete)) document.setIn(["targets", target.name], settingsOf(target, config));
    return document.toString({ lineWidth: 0 });
  }
  const [start, end] = targets.range;
  const indent = " ".repeat(start - text.lastIndexOf("\n", start) - 1);
  const lineEnd = text.indexOf("\n", end - 1);
  const [before, after] = lineEnd < 0 ? [`${text}\n`, ""] : [text.slice(0, lineEnd + 1), text.slice(lineEnd + 1)];
  return before + entriesText(added, config, indent).replaceAll("\n", text.includes("\r\n") ? "\r\n" : "\n") + after;
}

/** An incomplete target is written as a comment, so that the others work at once. */
function entriesText(targets: readonly NewTarget[], config: ConfigFile, indent: string): string {
  const lines = targets.flatMap((target) => {
    const own = yamlLines({ [target.name]: settingsOf(target, config) });
    return isComplete(target) ? own : ["To be completed:", ...own].map((line) => `# ${line}`);
  });
  return lines.map((line) => `${indent}${line}\n`).join("");
}

/** A short list of words stands on one line. */
export function yamlLines(value: unknown): string[] {
  const document = new Document(value, { aliasDuplicateObjects: false });
  visit(document, {
    Seq(_, list) {
      list.flow = list.items.every(isScalar) && list.items.join(", ").length < 90;
    },
  });
  return document.toString({ lineWidth: 0, flowCollectionPadding: false, blockQuote: false }).trimEnd().split("\n");
}

function settingsOf(target: NewTarget, { folder }: ConfigFile): Record<string, unknown> {
  const relative = (place: string): string => posix.relative(folder, place) || ".";
  if (isBuiltIn(target)) return builtInSettings(target, relative);
  if (target.generator === "none") return { generator: "none", spec: relative(target.spec) };
  const paths = (places: readonly string[] = []): string | string[] | undefined =>
    places.length > 1 ? places.map(relative) : places.map(relative)[0];
  return {
    run: target.run,
    cwd: target.cwd === folder ? undefined : relative(target.cwd),
    spec: paths(target.specs),
    output: paths(target.outputs),
    inputs: target.inputs?.map(relative),
  };
}
