import SwaggerParser from "@apidevtools/swagger-parser";
import { memoised } from "../../collections/maps.ts";
import { type Diagnostic, error, note } from "../../diagnostics/diagnostic.ts";
import { foldersAbove, type Reader } from "../../files/reader.ts";
import { loadTree } from "../syntax/load.ts";
import { locate, locateValue } from "../syntax/location.ts";
import { child, decimalText, entries, items, Mapping, type Node, Numeral, scalarText } from "../syntax/tree.ts";
import { createReferences, tryResolve, unescaped } from "./references.ts";
import { isOfAnotherAlternative } from "./swagger/violations.ts";
import { readVersion } from "./version.ts";

type Api = Exclude<Parameters<typeof SwaggerParser.validate>[1], string>;
type Severity = Diagnostic["severity"];

/** An error of Ajv, which swagger-parser validates with. */
interface Violation {
  readonly instancePath: string;
  readonly keyword: string;
  readonly message?: string;
  readonly params: Readonly<Record<string, unknown>>;
}

const KNOWN_VERSIONS = /^3\.(?:0\.[0-4]|1\.[0-2])$/;

// Every file is read already, so swagger-parser has nothing to open, fetch or expand.
const OFFLINE = {
  resolve: { external: false, file: false, http: false },
  dereference: { excludedPathMatcher: (): boolean => true },
  // Its further checks of Swagger 2.0 need every $ref expanded, and name no place.
  validate: { spec: false },
} as const;

/** Validates against the JSON Schema of OpenAPI. Faults that keep a spec from being read are reported by its reader. */
export async function validateSpec(reader: Reader, path: string, severity: Severity): Promise<Diagnostic[]> {
  const root = loadTree(reader, path);
  const { isSwagger } = readVersion(root, []);
  const versionNode = child(root, "openapi") ?? root;
  const version = (scalarText(versionNode.value) ?? "").replace(/^\d+\.\d+$/, "$&.0");
  if (!isSwagger && !KNOWN_VERSIONS.test(version)) {
    const message = `OpenAPI ${version} is not validated: the validator knows up to 3.1.2.`;
    return [note("not-validated", locateValue(versionNode), message)];
  }
  const { data, nodeAt } = inlined(root, reader);
  const versionField = isSwagger ? { swagger: "2.0" } : { openapi: version };
  try {
    await SwaggerParser.validate(path, { ...data, ...versionField } as Api, OFFLINE);
    return [];
  } catch (cause) {
    const violations = (cause as { details?: Violation[] }).details;
    const fault = (node: Node, complaint: string): Diagnostic => {
      const message = `Not valid OpenAPI: ${complaint}. Correct it, or set validate: off.`;
      return { ...error("schema-violation", locate(node), message), severity };
    };
    if (!violations) return [fault(root, (cause as Error).message.split("\n")[0] ?? "")];
    const isMeant = (it: Violation): boolean => !isOfAnotherAlternative(nodeAt(it), it.params);
    // The only complaint left may be that all alternatives failed, which at least gives the place.
    return mostSpecific(isSwagger ? violations.filter(isMeant) : violations).map((it) => {
      const node = nodeAt(it);
      return fault(child(node, strayKey(it) ?? "") ?? node, describe(it));
    });
  }
}

/**
 * Converts a spec to plain data, and leads from a violation in that back to its node. A target in another file is
 * inlined only at its first use, since expanding every `$ref` can take exponential time.
 */
function inlined(root: Node, reader: Reader): { data: object; nodeAt: (violation: Violation) => Node } {
  const references = createReferences(root, reader);
  // The target that stands in place of each object with a `$ref`.
  const targets = new Map<unknown, Node>();
  // Any other `$ref` is never followed, but each target needs its own, since a list of parameters may not repeat an item.
  const standIns = new Map<unknown, string>();
  const done = new Set<unknown>();

  function plain(node: Node, depth: number): unknown {
    const { value } = node;
    if (value instanceof Numeral) return Number(decimalText(value));
    if (Array.isArray(value)) return items(node).map((item) => plain(item, depth + 1));
    if (!(value instanceof Mapping)) return value;
    const ref = child(node, "$ref");
    const target = typeof ref?.value === "string" && depth < 200 ? tryResolve(ref, references, []) : undefined;
    if (target && target.source.path !== root.source.path && !done.has(target.value)) {
      done.add(target.value);
      targets.set(value, target);
      return plain(target, depth + 1);
    }
    const fields = Object.fromEntries(entries(node).map(([key, field]) => [key, plain(field, depth + 1)]));
    return target ? { ...fields, $ref: memoised(standIns, target.value, () => `#/resolved/${standIns.size}`) } : fields;
  }

  function step(owner: Node, key: string): Node {
    let node = child(owner, key) ?? items(owner)[Number(key)] ?? owner;
    for (let target = targets.get(node.value); target; target = targets.get(node.value)) node = target;
    return node;
  }

  return { data: plain(root, 0) as object, nodeAt: (violation) => keysOf(violation).reduce(step, root) };
}

function keysOf({ instancePath }: Violation): string[] {
  return instancePath.split("/").slice(1).map(unescaped);
}

/** One fault also fails each alternative around it. The deepest complaint is the one that names it. */
function mostSpecific(violations: readonly Violation[]): Violation[] {
  const telling = violations.filter((it) => it.params.missingProperty !== "$ref" && !isValidatorsFault(it));
  const parents = foldersAbove(telling.map((it) => it.instancePath));
  const firstAt = new Map<string, Violation>();
  for (const violation of telling) {
    const isEcho = parents.has(violation.instancePath) && violation.keyword !== "required";
    if (!isEcho && !firstAt.has(violation.instancePath)) firstAt.set(violation.instancePath, violation);
  }
  return [...firstAt.values()];
}

/** The validator's schema for 3.1 misspells the `description` of a server variable. */
function isValidatorsFault(violation: Violation): boolean {
  return strayKey(violation) === "description" && /\/variables\/[^/]*$/.test(violation.instancePath);
}

function strayKey({ params }: Violation): string | undefined {
  return (params.additionalProperty ?? params.unevaluatedProperty) as string | undefined;
}

function describe(violation: Violation): string {
  const stray = strayKey(violation);
  const allowed = violation.params.allowedValues;
  const key = keysOf(violation).at(-1) || "the document";
  const name = /^\d\d?$/.test(key) ? "this item" : key;
  const complaint = stray === undefined ? `${name} ${violation.message}` : `"${stray}" is not allowed here`;
  return Array.isArray(allowed) ? `${complaint} (${allowed.join(", ")})` : complaint;
}
