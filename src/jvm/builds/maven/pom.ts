/** A pom as a tree, its parents, and its properties. */
import { posix } from "node:path";
import { parseXml, XmlElement, XmlError } from "@rgrove/parse-xml";
import { type Diagnostic, error, Failure, type Location, warning } from "../../../diagnostics/diagnostic.ts";
import { absolute, type SourceFile, type Workspace } from "../../../files/workspace.ts";
import { locateOffset } from "../../../spec/syntax/location.ts";

export interface Element {
  readonly name: string;
  readonly text: string;
  readonly children: readonly Element[];
  readonly at: Location;
}

/** The element `project`. */
export interface Pom extends Element {
  readonly file: string;
  readonly folder: string;
  readonly source: SourceFile;
}

/** Gives undefined if the text has a property whose value is not in the poms. */
export type Interpolate = (text: string) => string | undefined;

const LONGEST_VALUE = 10_000;
const LONGEST_CHAIN = 200;

export function readPom(file: string, workspace: Workspace, diagnostics: Diagnostic[]): Pom | undefined {
  const source = workspace.read(file);
  if (!source) return undefined;
  try {
    // Maven forgives blank lines before the declaration, and knows HTML's entities.
    const text = source.text.replace(/^\s*<\?xml[^>]*>/, (declaration) => " ".repeat(declaration.length));
    const xml = parseXml(text, { includeOffsets: true, ignoreUndefinedEntities: true }).root;
    return xml ? { ...elementOf(xml, source), file, folder: posix.dirname(file), source } : undefined;
  } catch (cause) {
    if (!(cause instanceof XmlError || cause instanceof RangeError)) throw cause;
    const reason = cause.message.replace(/ \(line[\s\S]*/, "");
    const at = locateOffset(source, cause instanceof XmlError ? cause.pos : 0);
    const message = `This pom is not valid XML, so it was left out: ${reason}. Correct it.`;
    diagnostics.push(warning("unreadable-build", at, message));
    return undefined;
  }
}

function elementOf(xml: XmlElement, source: SourceFile): Element {
  const children = xml.children.filter((it) => it instanceof XmlElement).map((it) => elementOf(it, source));
  return { name: xml.name, text: xml.text.trim(), children, at: locateOffset(source, xml.start) };
}

/** Finds the elements that a path such as `build/plugins/plugin` leads to from any of these. */
export function select(starts: readonly Element[], path: string): readonly Element[] {
  const step = (found: readonly Element[], name: string): Element[] =>
    found.flatMap((it) => it.children).filter((it) => it.name === name);
  return path.split("/").reduce(step, starts);
}

export function textAt(start: Element, path: string): string | undefined {
  return select([start], path)[0]?.text;
}

/** Later elements override earlier ones. */
export function latest(elements: readonly Element[], path: string): string | undefined {
  return select(elements, path).findLast((it) => it.text)?.text;
}

/** Lists the pom's ancestors inside the project, eldest first, and then the pom. */
export function ancestry(pom: Pom, load: (file: string) => Pom | undefined, all: readonly Pom[]): Pom[] {
  const line = new Set([pom]);
  for (const heir of line) {
    const wanted = textAt(heir, "parent/artifactId");
    if (wanted === undefined) break;
    const place = absolute(heir.folder, textAt(heir, "parent/relativePath") || "..");
    const candidates = [load(place.endsWith(".xml") ? place : `${place}/pom.xml`), ...all];
    line.add(candidates.find((it) => it && it !== heir && textAt(it, "artifactId") === wanted) ?? heir);
  }
  return [...line].reverse();
}

/** `layers` are the projects of an ancestry, each followed by its active profiles. The last has the last word. */
export function interpolator(pom: Pom, line: readonly Pom[], layers: readonly Element[]): Interpolate {
  const buildFolder = latest(layers, "build/directory") ?? "target";
  const properties = select(layers, "properties").flatMap((it) => it.children);
  const top = line[0]?.folder;
  const written = new Map([
    ...properties.map(({ name, text }) => [name, text] as const),
    ...Object.entries({
      basedir: pom.folder,
      "project.basedir": pom.folder,
      "project.parent.basedir": line.at(-2)?.folder,
      "project.rootDirectory": top,
      "maven.multiModuleProjectDirectory": top,
      "session.rootDirectory": top,
      "session.executionRootDirectory": top,
      "project.build.directory": /^[$/]/.test(buildFolder) ? buildFolder : `${pom.folder}/${buildFolder}`,
      "project.build.sourceDirectory": latest(layers, "build/sourceDirectory") ?? `${pom.folder}/src/main/java`,
      "project.groupId": textAt(pom, "groupId") ?? textAt(pom, "parent/groupId"),
      "project.version": textAt(pom, "version") ?? textAt(pom, "parent/version"),
      "project.artifactId": textAt(pom, "artifactId"),
      "project.name": textAt(pom, "name") ?? textAt(pom, "artifactId"),
      "file.separator": "/",
    }),
  ]);

  const values = new Map<string, string | undefined>();
  let depth = 0;
  function property(name: string): string | undefined {
    if (!values.has(name)) {
      // Until its value is known, a property that leads back to itself counts as unknown.
      values.set(name, undefined);
      const text = written.get(name);
      if (++depth > LONGEST_CHAIN) {
        const message = `The property "${name}" ends a chain of more than ${LONGEST_CHAIN} properties that refer to one another. Shorten the chain.`;
        throw new Failure(error("unreadable-build", pom.at, message));
      }
      values.set(name, text && interpolate(text));
      depth--;
    }
    return values.get(name);
  }
  function interpolate(text: string): string | undefined {
    const parts = text.split(/\$\{([^{}]*)\}/).map((part, index) => (index % 2 === 0 ? part : property(part)));
    const value = parts.includes(undefined) ? undefined : parts.join("");
    return value !== undefined && value.length <= LONGEST_VALUE ? value : undefined;
  }
  return interpolate;
}
