import { posix } from "node:path";
import { memoised } from "../../collections/maps.ts";
import { attempt, type Diagnostic, error, Failure } from "../../diagnostics/diagnostic.ts";
import { LIMITS } from "../../diagnostics/limits.ts";
import { closest } from "../../diagnostics/suggestion.ts";
import type { Reader } from "../../files/reader.ts";
import { Derived } from "../syntax/derived.ts";
import { loadTree } from "../syntax/load.ts";
import { locateValue } from "../syntax/location.ts";
import { child, entries, items, Mapping, type Node, type Value } from "../syntax/tree.ts";

export interface References {
  readonly files: Map<string, Node>;
  /** The target of `text`, which stands at `at`. Throws `Failure`. */
  resolve(text: string, at: Node): Node;
}

/** A `$ref` whose target is settled, because it is a rearranged object that no pointer leads to. */
export class Link extends Derived {
  readonly target: Node;
  constructor(origin: Node, target: Node) {
    super(origin, { $ref: child(origin, "$ref")?.value });
    this.target = target;
  }
}

const REMOTE = /^(?:[a-z][a-z\d+.-]+:|\/\/)/i;

/** Gives the file that a reference names, if it is neither remote nor a bare fragment. `root` is the file that holds it. */
export function referencedPath(reference: string, root: Node): string | undefined {
  const address = addressOf(reference);
  if (address === "" || REMOTE.test(address)) return undefined;
  const path = percentDecoded(address).replaceAll("\\", "/");
  return isAbsolute(address) ? path : posix.join(baseFolder(root), path);
}

export function isAbsolute(reference: string): boolean {
  return /^(?:[\\/]|[a-z]:)/i.test(reference);
}

/** A value in a discriminator's `mapping` is either a reference or the name of a schema. */
export function mappingReference(text: string): string {
  return /[#/]|\.(?:ya?ml|json)$/.test(text) ? text : `#/components/schemas/${text}`;
}

function addressOf(reference: string): string {
  const hash = reference.indexOf("#");
  return hash < 0 ? reference : reference.slice(0, hash);
}

/** Creates the resolver of one spec. `parsed` has the files that need not be read again. */
export function createReferences(entry: Node, reader: Reader, parsed?: ReadonlyMap<string, Node>): References {
  const files = new Map([[entry.source.path, entry]]);
  const unreadable = new Map<string, Failure>();
  const resolved = new Map<string, Map<string, Node>>();
  const identified = new Map<Node, Map<string, Node>>();
  const crossing = new Set<Value>();

  function file(path: string, at: Node): Node {
    if (unreadable.has(path)) throw unreadable.get(path);
    try {
      return memoised(files, path, () => parsed?.get(path) ?? loadTree(reader, path, () => locateValue(at)));
    } catch (cause) {
      if (cause instanceof Failure) unreadable.set(path, cause);
      throw cause;
    }
  }

  function identifiers(root: Node): Map<string, Node> {
    return memoised(identified, root, () => findIdentifiers(root, new Map()));
  }

  function find(text: string, at: Node): Node {
    const address = addressOf(text);
    const fragment = text.slice(address.length + 1);
    const own = file(at.source.path, at);
    let root = own;
    const path = referencedPath(text, own);
    if (path !== undefined) {
      if (isAbsolute(text)) refuse(at, `The $ref "${text}" is absolute. Make it relative.`);
      root = file(path, at);
    } else if (address !== "") {
      const local = identifiers(own).get(address) ?? identifiers(entry).get(address);
      root = local ?? refuse(at, `The remote $ref "${text}" is not fetched. Copy it into the repository.`);
    }
    if (fragment === "" || fragment === "/") return root;
    const anchored = fragment.startsWith("/") ? undefined : identifiers(root).get(`#${fragment}`);
    return anchored ?? followPointer(root, fragment, text, at);
  }

  function followPointer(root: Node, pointer: string, text: string, at: Node): Node {
    let node = root;
    for (const segment of pointer.replace(/^\//, "").split("/")) {
      const key = unescaped(percentDecoded(segment));
      // Authors often leave a "%" in a key as it is.
      const next = Array.isArray(node.value)
        ? items(node)[Number(key)]
        : (child(node, key) ?? child(node, unescaped(segment)) ?? child(behind(node), key));
      if (!next) {
        const likely = node.value instanceof Mapping ? closest(key, node.value.keys()) : undefined;
        const advice = likely === undefined ? "Define it, or correct the $ref." : `Did you mean "${likely}"?`;
        refuse(at, `The $ref "${text}" leads nowhere: ${root.source.path} has no "${key}" there. ${advice}`);
      }
      node = next;
    }
    return node;
  }

  /** Resolves a section that is itself a `$ref`, as in `definitions: { $ref: models.yaml }`. */
  function behind(section: Node): Node | undefined {
    const ref = child(section, "$ref");
    if (typeof ref?.value !== "string" || crossing.has(section.value) || crossing.size >= LIMITS.nesting)
      return undefined;
    crossing.add(section.value);
    try {
      return resolve(ref.value, ref);
    } finally {
      crossing.delete(section.value);
    }
  }

  function resolve(text: string, at: Node): Node {
    const known = memoised(resolved, at.source.path, () => new Map<string, Node>());
    return memoised(known, text, () => find(text, at));
  }

  return { files, resolve };
}

/** The end of a chain of `$ref`s, for objects other than schemas. Undefined after an error. */
export function followChain(start: Node, references: References, diagnostics: Diagnostic[]): Node | undefined {
  const seen = new Set<Value>();
  let node = start;
  for (let ref = child(node, "$ref"); ref; ref = child(node, "$ref")) {
    if (seen.has(node.value) || seen.size >= LIMITS.referenceChain) {
      diagnostics.push(endlessChain(ref, seen.has(node.value)));
      return undefined;
    }
    seen.add(node.value);
    const target = tryResolve(ref, references, diagnostics);
    if (!target) return undefined;
    node = target;
  }
  return node;
}

export function tryResolve(ref: Node, references: References, diagnostics: Diagnostic[]): Node | undefined {
  const { value } = ref;
  const advice = 'A $ref must be text. In YAML, put it in quotes: an unquoted "#" starts a comment.';
  return attempt(diagnostics, () => (typeof value === "string" ? references.resolve(value, ref) : refuse(ref, advice)));
}

export function endlessChain(ref: Node, loops: boolean): Diagnostic {
  const cause = loops ? "leads back to itself" : `is part of a chain of more than ${LIMITS.referenceChain}`;
  return error("broken-reference", locateValue(ref), `This $ref ${cause}. Point it at a definition.`);
}

/** 3.2's `$self` moves the place that relative references start from. A remote one cannot be followed. */
function baseFolder(root: Node): string {
  const folder = posix.dirname(root.source.path);
  const self = child(root, "$self")?.value;
  if (typeof self !== "string" || REMOTE.test(self) || self.startsWith("/")) return folder;
  return posix.join(folder, percentDecoded(self).replace(/[^/]*$/, ""));
}

/** JSON Schema's `$id` and `$anchor`, which 3.1 allows as targets. */
function findIdentifiers(node: Node, found: Map<string, Node>): Map<string, Node> {
  for (const [key, entry] of entries(node)) {
    if (typeof entry.value !== "string") findIdentifiers(entry, found);
    else if (key === "$id" || key === "$self") found.set(entry.value.replace(/#$/, ""), node);
    else if (key === "$anchor" || key === "$dynamicAnchor") found.set(`#${entry.value}`, node);
  }
  for (const item of items(node)) findIdentifiers(item, found);
  return found;
}

export function unescaped(segment: string): string {
  return segment.includes("~") ? segment.replaceAll("~1", "/").replaceAll("~0", "~") : segment;
}

function percentDecoded(text: string): string {
  try {
    return text.includes("%") ? decodeURIComponent(text) : text;
  } catch {
    return text;
  }
}

function refuse(at: Node, message: string): never {
  throw new Failure(error("broken-reference", locateValue(at), message));
}
