import { memoised } from "../../../collections/maps.ts";
import type { Diagnostic } from "../../../diagnostics/diagnostic.ts";
import { Derived } from "../../syntax/derived.ts";
import { child, entries, type Node, sequenceOf, type Value } from "../../syntax/tree.ts";
import { textField, textList } from "../fields.ts";
import { followChain, Link, type References } from "../references.ts";

/** The state of the conversion of one Swagger 2.0 description. */
export interface Conversion {
  readonly root: Node;
  /** The resolver for the files as they are written, before conversion. */
  readonly references: References;
  readonly diagnostics: Diagnostic[];
  /** The conversions of each shared object, keyed by the media types that it was used with. */
  readonly shared: Map<Value, Map<string, Node>>;
}

/** The use of an object, and its definition. The two differ if it is given by `$ref`. */
export interface Use {
  readonly written: Node;
  readonly node: Node;
}

/** Resolves an object that may be a `$ref`. A broken one is reported, and gives an empty list. */
export function useOf(written: Node, { references, diagnostics }: Conversion): Use[] {
  const node = child(written, "$ref") ? followChain(written, references, diagnostics) : written;
  return node ? [{ written, node }] : [];
}

/** Copies an object without the keys that OpenAPI 3 writes otherwise. */
export function copyWithout(node: Node, dropped: readonly string[]): Derived {
  const copy = new Derived(node);
  for (const [key, field] of entries(node)) if (!dropped.includes(key)) copy.set(key, field.value);
  return copy;
}

/**
 * Converts an object in place, or links to the one conversion of a shared one. That is put in its `section` of
 * `components`, so that the schemas in it are named after it, and not after the first operation to use it.
 */
export function convertUse(
  { written, node }: Use,
  section: string,
  mediaTypes: readonly string[],
  conversion: Conversion,
  convert: (node: Node) => Derived,
): Value {
  if (written === node) return convert(node);
  const variants = memoised(conversion.shared, node.value, () => new Map<string, Node>());
  const component = (): Node => ({ ...node, value: convert(node), parent: componentSection(node.parent, section) });
  return new Link(written, memoised(variants, [section, ...mediaTypes].join("\n"), component));
}

function componentSection(parent: Node | undefined, section: string): Node | undefined {
  const root = parent?.parent;
  if (!root || root.parent || (parent.key !== "parameters" && parent.key !== "responses")) return parent;
  const components = { ...parent, value: new Derived(parent), key: "components" };
  return { ...parent, value: new Derived(parent), parent: components, key: section };
}

/** Makes a server for each of the `schemes` of the document or of an operation. */
export function serversOf(owner: Node, root: Node): Value {
  const host = textField(root, "host");
  const basePath = textField(root, "basePath");
  const origin = child(root, "basePath") ?? child(root, "host") ?? root;
  const path = (basePath ?? "").replace(/^(?=[^/])/, "/").replace(/\/$/, "");
  if (!host) return sequenceOf(basePath ? [new Derived(origin, { url: path || "/" })] : []);
  const schemes = textList(child(owner, "schemes")?.value).map((scheme) => `${scheme}:`);
  const urls = (schemes.length > 0 ? schemes : [""]).map((scheme) => `${scheme}//${host}${path}`);
  return sequenceOf(urls.map((url) => new Derived(origin, { url })));
}
