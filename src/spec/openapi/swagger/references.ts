/** The `$ref`s of a Swagger 2.0 description. They are followed in the files as written, and land where OpenAPI 3 has them. */
import { memoised } from "../../../collections/maps.ts";
import { Derived, writtenNode } from "../../syntax/derived.ts";
import { child, type Node, rootNode } from "../../syntax/tree.ts";
import type { References } from "../references.ts";
import { copyWithout } from "./conversion.ts";

/** `viewOf` gives a file's root, with its `definitions` also under `components.schemas`. */
export function swaggerReferences(written: References): References & { viewOf(root: Node): Node } {
  const files = new Map<string, Node>();
  const targets = new Map<Node, Node>();
  const viewOf = (root: Node): Node => memoised(files, root.source.path, () => withComponents(root));

  /** Names are made from the way to a schema, so a definition has only the one through `components`. */
  function rehomed(node: Node): Node {
    const { parent, key } = node;
    if (!parent) return node;
    if (!parent.parent) return (key === "definitions" && child(child(viewOf(parent), "components"), "schemas")) || node;
    const home = rehomed(parent);
    return home === parent ? node : { ...node, parent: home };
  }

  return {
    files,
    viewOf,
    resolve(text, at) {
      const origin = writtenNode(at);
      const hasComponents = child(written.files.get(origin.source.path), "components") !== undefined;
      // A discriminator's mapping may give only a schema's name, which is then looked up among the components.
      const pointer = hasComponents ? text : text.replace(/^#\/components\/schemas\//, "#/definitions/");
      const target = written.resolve(pointer, origin);
      viewOf(written.files.get(target.source.path) as Node);
      return memoised(targets, target, rehomed);
    },
  };
}

function withComponents(root: Node): Node {
  const definitions = child(root, "definitions");
  if (!definitions && !child(root, "swagger")) return root;
  const components = new Derived(definitions ?? root).take("schemas", definitions);
  return rootNode(copyWithout(root, []).set("components", components), root.source);
}
