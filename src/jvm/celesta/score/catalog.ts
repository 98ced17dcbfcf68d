import { memoised } from "../../../collections/maps.ts";
import type { Definition, Part, Reference, Relation } from "../model.ts";
import { describePlace, refuse, refuseName } from "../places.ts";
import type { Token } from "../sql/lexer.ts";

const NOUNS = {
  sequence: "a sequence",
  table: "a table",
  readOnlyTable: "a table",
  view: "a view",
  materializedView: "a materialized view",
  function: "a function",
} as const;

/** Every definition of the score by schema and name. */
export class Catalog {
  /** In the order of the files. Of two with one name in a schema, only the first is here. */
  readonly definitions: Definition[] = [];
  /** For each schema, the others that it refers to, with the first such reference. */
  readonly dependencies = new Map<string, Map<string, Token>>();
  readonly schemas = new Map<string, Map<string, Definition>>();

  constructor(parts: readonly Part[]) {
    for (const part of parts) {
      const schema = memoised(this.schemas, part.schema.text, () => new Map());
      for (const definition of part.definitions) {
        const { name } = definition;
        const first = memoised(schema, name.text, () => definition);
        if (first === definition) this.definitions.push(definition);
        else refuse(name, `"${name.text}" is already created at ${describePlace(first.name)}. Rename one.`);
      }
    }
  }

  /** Checks a reference to one of these kinds. Gives its target, if that has rows and can be read. */
  follow(from: Part, { qualifier, name }: Reference, ...kinds: (keyof typeof NOUNS)[]): Relation | undefined {
    const home = qualifier ?? from.schema;
    const schema = this.schemas.get(home.text);
    if (!schema) {
      const advice = 'Add its file, or check "include" and "exclude".';
      return refuseName(home, this.schemas.keys(), `The score has no schema "${home.text}"`, advice);
    }
    if (home.text !== from.schema.text) {
      const references = memoised(this.dependencies, from.schema.text, () => new Map());
      if (!references.has(home.text)) references.set(home.text, home);
    }
    const found = schema.get(name.text);
    if (!found) {
      const cause = `The schema "${home.text}" has no "${name.text}"`;
      return refuseName(name, schema.keys(), cause, "Create it, or correct the name.");
    }
    const wanted = kinds.map((kind) => NOUNS[kind]);
    if (found.kind !== "unreadable" && !wanted.includes(NOUNS[found.kind])) {
      const cause = `"${name.text}" is ${NOUNS[found.kind]}, which Celesta does not allow here`;
      return refuse(name, `${cause}. Use ${wanted.join(" or ")}.`);
    }
    if (isReadLater(found, from, name)) {
      const cause = `Celesta reads this before "${name.text}" is created at ${describePlace(found.name)}`;
      refuse(name, `${cause}. Move that above this statement.`);
    }
    return "columns" in found ? found : undefined;
  }
}

/** Celesta reads the file with CREATE SCHEMA first, and the schema's other files in no fixed order. */
function isReadLater({ part, name }: Definition, from: Part, reference: Token): boolean {
  if (part === from) return name.offset > reference.offset;
  return part.schema.text === from.schema.text && from.createsSchema && !part.createsSchema;
}
