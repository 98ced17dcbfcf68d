/** The text of specdrift.yaml: a new file, or an existing one with targets added. */
import { posix } from "node:path";
import { Document, isMap, isScalar, parseDocument, visit } from "yaml";
import type { OtherTarget, Proposal } from "./proposal.ts";
import { isKnown } from "./scripts/step.ts";

/** A target as the config has it. */
export interface ConfigEntry {
  readonly name: string;
  readonly settings: Readonly<Record<string, unknown>>;
  readonly comment?: string;
  /** It is written as a comment, so that the others work at once. */
  readonly incomplete: boolean;
}

/** `folder` is the config's. */
export function builtInEntry(proposal: Proposal, folder: string): ConfigEntry {
  const { name, generator, spec, mapping, output, resources, incomplete } = proposal;
  const options = Array.from(proposal.options, ([key, value]) => [key, optionValue(key, value)]);
  if (generator === "celesta" && resources) options.push(["resources", pathIn(folder, resources)]);
  const settings = {
    generator,
    spec: spec === undefined ? "FILE" : pathIn(folder, spec),
    mapping: mapping && pathIn(folder, mapping),
    output: pathIn(folder, output),
    options: options.length > 0 ? Object.fromEntries(options) : undefined,
  };
  return { name, settings, incomplete };
}

export function otherEntry({ name, tool, specs, command, at, state }: OtherTarget, folder: string): ConfigEntry {
  const paths = (places: readonly string[]): string[] => places.map((place) => pathIn(folder, place));
  const oneOrAll = <Item>(items: readonly Item[]): Item | readonly Item[] =>
    items.length === 1 ? (items[0] as Item) : items;
  const settings = {
    generator: command ? "command" : "none",
    spec: oneOrAll(paths(specs)),
    ...(command && {
      run: oneOrAll(command.run),
      cwd: command.cwd === folder ? undefined : pathIn(folder, command.cwd),
      env: Object.keys(command.env).length > 0 ? command.env : undefined,
      output: oneOrAll(paths(command.outputs)),
      inputs: command.inputs && paths(command.inputs),
    }),
  };
  const comment =
    state === "guessed" ? `${tool}. This command is a guess: confirm it.` : tool && `${tool}, from ${at.file}`;
  return { name, settings, comment, incomplete: state === "incomplete" };
}

function pathIn(folder: string, place: string): string {
  return isKnown(place) && place.startsWith(posix.parse(folder).root || folder.slice(0, 3))
    ? posix.relative(folder, place) || "."
    : "FILE";
}

function optionValue(key: string, value: string): unknown {
  if (key === "generate") return value.trim().split(/\s*,\s*/);
  return /^(?:true|false|\d)$/.test(value) ? JSON.parse(value) : value;
}

export function configText(entries: readonly ConfigEntry[]): string {
  return `targets:\n${entriesText(entries, "  ")}`;
}

/** Puts the entries after the last target, and leaves every other character as it is. */
export function withEntries(text: string, entries: readonly ConfigEntry[]): string {
  const document = parseDocument(text);
  const targets = document.get("targets", true);
  if (!isMap(targets) || targets.flow || !targets.range) {
    if (!isMap(targets)) document.set("targets", document.createNode({}));
    for (const { name, settings } of entries.filter((it) => !it.incomplete))
      document.setIn(["targets", name], settings);
    return document.toString({ lineWidth: 0 });
  }
  const [start, end] = targets.range;
  const indent = " ".repeat(start - text.lastIndexOf("\n", start) - 1);
  const lineEnd = text.indexOf("\n", end - 1);
  const [before, after] = lineEnd < 0 ? [`${text}\n`, ""] : [text.slice(0, lineEnd + 1), text.slice(lineEnd + 1)];
  return before + entriesText(entries, indent).replaceAll("\n", text.includes("\r\n") ? "\r\n" : "\n") + after;
}

function entriesText(entries: readonly ConfigEntry[], indent: string): string {
  const lines = entries.flatMap(({ name, settings, comment, incomplete }) => {
    const own = yamlLines({ [name]: settings });
    const comments = [
      ...(comment ? [comment.replace(/\p{Cc}/gu, " ")] : []),
      ...(incomplete ? ["To be completed:", ...own] : []),
    ];
    return [...comments.map((line) => `# ${line}`), ...(incomplete ? [] : own)];
  });
  return lines.map((line) => `${indent}${line}\n`).join("");
}

/** A short list of words stands on one line. */
export function yamlLines(value: unknown): string[] {
  const document = new Document(value, { aliasDuplicateObjects: false });
  visit(document, {
    Seq(_, list, path) {
      const isCommand = path.some((parent) => "key" in parent && String(parent.key) === "run");
      list.flow = list.items.every(isScalar) && (isCommand || list.items.join(", ").length < 90);
    },
  });
  return document.toString({ lineWidth: 0, flowCollectionPadding: false, blockQuote: false }).trimEnd().split("\n");
}
