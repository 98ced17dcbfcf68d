/** Names the schema that a finding is about, and finds its line in the new spec. */
import { posix } from "node:path";
import { textField } from "../../spec/openapi/fields.ts";
import type { Shape } from "../../spec/shapes/shape.ts";
import type { Shapes } from "../../spec/shapes/shapes.ts";
import { child, Mapping, type Node, type Value } from "../../spec/syntax/tree.ts";
import type { ChangeCode } from "../codes.ts";
import { sentence, swapFor } from "../finding.ts";
import type { Claim, Pair } from "./pair.ts";

/** At the top of a file, any other key of a mapping names a schema. */
const KEYWORDS = new Set(
  "properties patternProperties propertyNames dependentRequired dependentSchemas not if then else contains contentSchema discriminator xml default const".split(
    " ",
  ),
);

interface Site {
  readonly node: Node;
  /** Such as `Parcel.items[].state` in backticks, or `the body`. */
  readonly subject: string;
}

type TopicOf<Code> = Code extends `request-${infer Middle}-narrowed` ? Middle : never;
type Topic = TopicOf<ChangeCode>;

interface Difference {
  /** The middle of the code, such as `enum` in `request-enum-narrowed`. */
  readonly topic: Topic;
  /** True if the sender allows more than the receiver, and false if it allows less. */
  readonly breaks: boolean;
  readonly site: Site;
  readonly message: string;
  readonly candidates?: (() => Iterable<Value>) | undefined;
}

export function oldAndNew<Kind extends Shape>({ flow, sender, receiver }: Pair<Kind>): [Kind, Kind] {
  return swapFor(flow.side, sender, receiver);
}

export function oldAndNewShapes({ flow }: Pair): [Shapes, Shapes] {
  return swapFor(flow.side, flow.sender.shapes, flow.receiver.shapes);
}

/** A schema narrows if the new spec allows less than the old one. That breaks a request, and widening breaks a response. */
export function narrows({ flow }: Pair, breaks: boolean): boolean {
  return breaks === (flow.side === "request");
}

export function claimOf(pair: Pair, { topic, breaks, site, message, candidates }: Difference): Claim {
  const code: ChangeCode = `${pair.flow.side}-${topic}-${narrows(pair, breaks) ? "narrowed" : "widened"}`;
  return { verdict: breaks ? "breaking" : "compatible", code, message: sentence(message), node: site.node, candidates };
}

/** Words the change of the first of these keywords. `textOf` gives its value, or undefined where it is not there. */
export function keywordChange<Kind extends Shape>(
  pair: Pair<Kind>,
  keywords: readonly string[],
  textOf: (shape: Kind) => string | undefined,
): Pick<Difference, "site" | "message"> {
  const site = siteOf(pair, ...keywords);
  const [keyword] = keywords;
  const [old, next] = oldAndNew(pair).map(textOf);
  if (old === undefined) return { site, message: `${site.subject} now has ${keyword} \`${next}\`.` };
  if (next === undefined) return { site, message: `${site.subject} no longer has ${keyword} \`${old}\`.` };
  return { site, message: `The ${keyword} of ${site.subject} changes from \`${old}\` to \`${next}\`.` };
}

/** The line of the first of these keywords that the new shape has, or else that of the shape. */
export function siteOf(pair: Pair, ...keywords: string[]): Site {
  const [old, next] = oldAndNew(pair);
  for (const keyword of keywords) {
    const owner = next.parts.findLast((part) => child(part.node, keyword))?.node;
    if (owner) return { node: child(owner, keyword) ?? owner, subject: subjectOf(owner) };
  }
  const [before, after] = [old, next].map(ownNode);
  const former = old.parts.findLast((part) => keywords.some((it) => child(part.node, it)))?.node;
  return { node: after ?? pair.around, subject: subjectOf(former ?? after ?? before ?? pair.around) };
}

/** The most specific schema that says what the value is, and does not only wrap or tag another. */
export function ownNode({ parts }: Shape): Node | undefined {
  const written = parts.filter((it) => it.isWritten);
  const typed = written.findLast(({ schema }) => schema.types.length > 0 || schema.properties);
  return (typed ?? written.at(-1) ?? parts.at(-1))?.node;
}

export function typeNames({ types, parts }: Shape): string[] {
  const isWhole = parts.some(({ schema }) => schema.types.includes("integer"));
  return types.map((it) => (it === "number" && isWhole ? "integer" : it));
}

export function subjectOf(node: Node): string {
  const path = pathOf(node);
  return path === "" ? "the body" : `\`${path}\``;
}

/** Spells the way to a schema from the nearest thing that has a name: a component, a parameter, a header or a file. */
export function pathOf(node: Node): string {
  const { name, path } = schemaPath(node);
  return name === "" ? path.replace(/^\./, "") : name + path;
}

/** `root` is the named schema in which the way starts. A schema that is written in a parameter or a body has none. */
export function schemaPath(start: Node): { root?: Node; name: string; path: string } {
  let path = "";
  let node = start;
  for (; node.parent; node = node.parent) {
    const { key, parent } = node;
    const within = parent.parent && !isPropertyName(parent) ? parent.key : undefined;
    if (within === "schemas" || within === "definitions" || within === "$defs")
      return { root: node, name: String(key), path };
    if (within === "properties") path = `.${key}${path}`;
    else if (within === "prefixItems") path = `[${key}]${path}`;
    else if (within === "patternProperties" || key === "additionalProperties") path = `.*${path}`;
    else if (key === "items") path = `[]${path}`;
    else if (key === "schema" || key === "itemSchema") return { name: fieldName(parent), path };
    else if (child(node, "in") && textField(node, "name")) return { name: fieldName(node), path };
    else if (!parent.parent && node.value instanceof Mapping && !KEYWORDS.has(String(key)))
      return { root: node, name: String(key), path };
  }
  return { root: node, name: posix.parse(node.source.path).name, path };
}

/** Tells a property that is called `properties` from the keyword. */
function isPropertyName(node: Node): boolean {
  return node.parent?.key === "properties" && !isPropertyName(node.parent);
}

/** The name of the parameter or header that has this `schema` or `content`. Empty for a body. */
function fieldName(holder: Node): string {
  const field = holder.parent?.key === "content" ? (holder.parent.parent ?? holder) : holder;
  return textField(field, "name") ?? (field.parent?.key === "headers" ? String(field.key) : "");
}
