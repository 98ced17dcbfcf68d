import { type Diagnostic, error, Failure, startOf, warning } from "../diagnostics/diagnostic.ts";
import type { Reader } from "../files/reader.ts";
import { loadTree } from "../syntax/load.ts";
import { locate, locateValue } from "../syntax/location.ts";
import type { NamedAt } from "../syntax/text.ts";
import { child, describeValue, entries, type Node, scalarText } from "../syntax/tree.ts";
import type { Document, Schema } from "./document.ts";
import { entriesField } from "./fields.ts";
import { spellOutImplied } from "./implied.ts";
import { objectAt, type Reading, readPathItem } from "./path-item.ts";
import { createReferences } from "./references.ts";
import { createSchemaReader } from "./schema.ts";
import { readSecurity, readSecurityScheme } from "./security.ts";
import { readServers } from "./servers.ts";

export interface ReadOptions {
  readonly namedAt?: NamedAt;
  /** Also gives each schema the types, parts and additional properties that it only implies. */
  readonly implied?: boolean;
}

/**
 * Throws `Failure` when the file is no OpenAPI 3 description at all. Other faults go to `diagnostics`,
 * and the faulty part is left out or empty, so that a generator can go on and report its own.
 */
export function readDocument(
  reader: Reader,
  path: string,
  diagnostics: Diagnostic[],
  { namedAt, implied }: ReadOptions = {},
): Document {
  const node = loadTree(reader, path, namedAt);
  const minorVersion = readMinorVersion(node, diagnostics);
  const references = createReferences(node, reader);
  const reading: Reading = {
    references,
    schemas: createSchemaReader(
      references,
      diagnostics,
      implied ? (schema, keywords) => spellOutImplied(schema, keywords, minorVersion) : undefined,
    ),
    diagnostics,
  };

  const section = (owner: Node | undefined, key: string): Node | undefined => {
    const written = child(owner, key);
    // Bundlers accept a $ref for a whole section, and specs rely on that.
    return written && typeof child(written, "$ref")?.value === "string" ? objectAt(written, reading) : undefined;
  };
  const sectionEntries = (owner: Node | undefined, key: string): [string, Node][] => {
    const referenced = section(owner, key);
    return referenced ? entries(referenced) : entriesField(owner, key, diagnostics).filter(([name]) => name !== "$ref");
  };
  const components = (root: Node | undefined, kind: string): [string, Node][] =>
    sectionEntries(section(root, "components") ?? child(root, "components"), kind);
  const schemasOf = (file: string): Map<string, Schema> => {
    const declared = components(references.files.get(file), "schemas");
    const schemas = new Map(declared.map(([name, schema]) => [name, reading.schemas.at(schema)]));
    reading.schemas.finish();
    return schemas;
  };

  const paths = sectionEntries(node, "paths")
    .filter(([key]) => !key.startsWith("x-"))
    .flatMap(([key, item]) => readPathItem(key, item, reading));
  const { deferred } = reading.schemas;
  return {
    node,
    minorVersion,
    servers: readServers(child(node, "servers")),
    paths,
    webhooks: deferred(() => sectionEntries(node, "webhooks").flatMap(([name, it]) => readPathItem(name, it, reading))),
    security: readSecurity(node),
    securitySchemes: deferred(() => {
      const schemes = components(node, "securitySchemes");
      return new Map(schemes.map(([name, it]) => [name, readSecurityScheme(objectAt(it, reading) ?? it)]));
    }),
    schemas: schemasOf(path),
    schemasOf,
    files: references.files,
  };
}

function readMinorVersion(root: Node, diagnostics: Diagnostic[]): number {
  const swagger = child(root, "swagger");
  const version = child(root, "openapi");
  if (swagger && !version) {
    const message = "This is Swagger 2.0. Convert it to OpenAPI 3 first, for example with `npx swagger2openapi`.";
    throw new Failure(error("unsupported-version", locate(swagger), message));
  }
  if (!version) {
    const message = 'This is not an OpenAPI description: it has no "openapi" key. Add one, or name the entry file.';
    throw new Failure(error("not-openapi", startOf(root.source.path), message));
  }
  const match = /^3(?:\.(\d+)(?:\..*)?)?$/.exec(scalarText(version.value) ?? "");
  if (!match) {
    const message = `The OpenAPI version is ${describeValue(version.value)}. Use 3.0, 3.1 or 3.2.`;
    throw new Failure(error("unsupported-version", locateValue(version), message));
  }
  const minor = Number(match[1] ?? 0);
  if (minor > 2) diagnostics.push(warning("newer-version", locateValue(version), `OpenAPI 3.${minor} is read as 3.2.`));
  return Math.min(minor, 2);
}
