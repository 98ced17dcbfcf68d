import { unlessRefused } from "../../files/attempts.ts";
import type { Reader } from "../../files/reader.ts";
import { loadTree } from "../syntax/load.ts";
import { Mapping, type Node, type Value } from "../syntax/tree.ts";
import { isAbsolute, mappingReference, referencedPath } from "./references.ts";

export interface ReferencedFile {
  readonly path: string;
  /** The first reference that names the file. */
  readonly at: Node;
}

/**
 * Lists every other file that a spec reaches through a `$ref`, a discriminator's `mapping` or an `externalValue`.
 * A `$ref` counts wherever it stands, since other tools follow it even where OpenAPI allows none. A file that cannot be
 * read or parsed is listed, and so is an absolute path, which is never opened. Remote references are left out.
 * `unparsed` collects the files whose references are unknown.
 */
export function referencedFiles(reader: Reader, path: string, unparsed: string[] = []): ReferencedFile[] {
  const found = new Map<string, ReferencedFile>();
  const toRead = new Set([path]);
  // The loop also reaches the paths that it adds.
  for (const file of toRead) {
    const root = unlessRefused(() => loadTree(reader, file));
    if (!root) {
      unparsed.push(file);
      continue;
    }
    visitReferences(root, (written, at) => {
      // Other tools take a `file:` address for the path in it.
      const reference = written.replace(/^file:(?:\/\/(?:localhost)?(?=\/)|\/\/)?/i, "");
      const target = referencedPath(reference, root);
      if (target === undefined || target === path || found.has(target)) return;
      found.set(target, { path: target, at });
      if (!isAbsolute(reference)) toRead.add(target);
    });
  }
  return [...found.values()];
}

function visitReferences(parent: Node, visit: (reference: string, at: Node) => void): void {
  if (!(parent.value instanceof Mapping || Array.isArray(parent.value))) return;
  const isDiscriminatorMapping = parent.key === "mapping" && parent.parent?.key === "discriminator";
  parent.value.forEach((value: Value, key: string | number) => {
    const node = { value, source: parent.source, parent, key };
    if (typeof value !== "string") visitReferences(node, visit);
    else if (key === "$ref" || key === "externalValue") visit(value, node);
    else if (isDiscriminatorMapping) visit(mappingReference(value), node);
  });
}
