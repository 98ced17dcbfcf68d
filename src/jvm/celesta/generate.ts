import { type Diagnostic, distinct, hasErrors, warning } from "../../diagnostics/diagnostic.ts";
import { foldCase } from "../../files/reader.ts";
import type { Unit } from "../code/declarations.ts";
import { printJava } from "../code/java/printer.ts";
import { folderOf } from "../code/names.ts";
import type { SourceFile, WriteSources } from "../sources.ts";
import { declareAccessor } from "./java/accessor.ts";
import { className } from "./java/names.ts";
import type { Element } from "./model.ts";
import { type Options, readOptions } from "./options.ts";
import { describePlace, locatePlace, refuse } from "./places.ts";
import { formerScripts, resourceFiles } from "./resources.ts";
import { resolveScore } from "./score/resolution.ts";
import { readScore } from "./score-files.ts";

/** A method holds 64 KB of code. So many columns fit, whatever their types. */
const SAFE_WIDTH = 1200;

export const generate: WriteSources = async (target, reader) => {
  const diagnostics: Diagnostic[] = [];
  const options = readOptions(target, diagnostics);
  const score = readScore(target, options, reader, diagnostics);
  const parts = score.map((file) => file.part);
  const elements = byPath(resolveScore(parts, diagnostics), options, diagnostics);
  for (const element of elements.values()) checkWidth(element, diagnostics);
  if (hasErrors(diagnostics)) return { files: [], diagnostics: distinct(diagnostics), packageFolders: [] };

  const sources = [...elements].map(([path, element]) => sourceFile(path, element, options));
  return {
    files: options.resources === undefined ? sources : [...sources, ...resourceFiles(score, options.resources)],
    diagnostics,
    packageFolders: [...new Set(parts.map((part) => folderOf(part.package)))],
    formerResources: formerScripts(reader, options.resources, target.spec),
  };
};

/** Reports two elements that get one file. Celesta's plugin lets one overwrite the other. */
function byPath(elements: readonly Element[], options: Options, diagnostics: Diagnostic[]): Map<string, Element> {
  const paths = new Map<string, Element>();
  const spellings = new Map<string, string>();
  for (const element of elements) {
    const name = className(element, options.snakeToCamel);
    const path = `${folderOf(element.part.package)}/${name}.java`;
    const [rival, twin] = [paths.get(path)?.name, spellings.get(foldCase(path))];
    if (rival) {
      const cause = `"${element.name.text}" and "${rival.text}" at ${describePlace(rival)} would both be ${name}`;
      refuse(element.name, `${cause}. Rename one, or move its file to another folder.`);
      continue;
    }
    const message = `${path} and ${twin} are one file on macOS and Windows. Rename one.`;
    if (twin) diagnostics.push(warning("case-clash", locatePlace(element.name), message));
    paths.set(path, element);
    spellings.set(foldCase(path), path);
  }
  return paths;
}

function checkWidth(element: Element, diagnostics: Diagnostic[]): void {
  if (element.kind === "sequence" || element.columns.size <= SAFE_WIDTH) return;
  const cause = `With ${element.columns.size} columns, javac may find a method of this cursor too large`;
  diagnostics.push(warning("too-many-columns", locatePlace(element.name), `${cause}. Keep to ${SAFE_WIDTH}.`));
}

/** Our classes' names end in Cursor or Sequence, so only the user's interfaces can hide a type of `java.lang`. */
function knownSiblings(unit: Unit): Set<string> {
  const interfaces = (unit.type?.interfaces ?? []).filter((it) => it.kind === "class");
  return new Set(interfaces.filter((it) => it.package === "" || it.package === unit.package).map((it) => it.name));
}

function sourceFile(path: string, element: Element, options: Options): SourceFile {
  const unit = { package: element.part.package, type: declareAccessor(element, options), stampComment: true };
  const content = printJava(unit, knownSiblings(unit));
  return { path, content, role: "source", unit: () => unit, origin: locatePlace(element.name) };
}
