import type { Diagnostic } from "../../diagnostics/diagnostic.ts";
import type { Reader } from "../../files/reader.ts";
import { loadTree } from "../syntax/load.ts";
import type { NamedAt } from "../syntax/text.ts";
import { child, entries, type Node } from "../syntax/tree.ts";
import type { Document } from "./document.ts";
import { entriesField } from "./fields.ts";
import { lint } from "./lint/lint.ts";
import { objectAt, type Reading, readPathItem } from "./path-item.ts";
import { createReferences, tryResolve } from "./references.ts";
import { createSchemaReader } from "./schema.ts";
import { readSecurity, readSecurityScheme } from "./security.ts";
import { readServers } from "./servers.ts";
import { convertSwagger } from "./swagger/document.ts";
import { readVersion } from "./version.ts";

export interface ReadOptions {
  readonly namedAt?: NamedAt;
  /** False skips the lint, for a spec whose warnings nobody will see. */
  readonly lints?: boolean;
}

/**
 * Throws `Failure` when the file is no OpenAPI description at all. Other faults go to `diagnostics`,
 * and the faulty part is left out or empty, so that a generator can go on and report its own.
 */
export function readDocument(
  reader: Reader,
  path: string,
  diagnostics: Diagnostic[],
  { namedAt, lints = true }: ReadOptions = {},
): Document {
  const root = loadTree(reader, path, namedAt);
  const version = readVersion(root, diagnostics);
  const { isSwagger, minorVersion } = version;
  const written = createReferences(root, reader);
  const { node, references } = isSwagger
    ? convertSwagger(root, written, diagnostics)
    : { node: root, references: written };
  const reading: Reading = { references, schemas: createSchemaReader(references, diagnostics, isSwagger), diagnostics };

  const section = (owner: Node | undefined, key: string): Node | undefined => {
    const written = child(owner, key);
    // Bundlers accept a $ref for a whole section, and specs rely on that.
    return written && typeof child(written, "$ref")?.value === "string" ? objectAt(written, reading) : undefined;
  };
  const sectionEntries = (owner: Node | undefined, key: string): [string, Node][] => {
    const referenced = section(owner, key);
    return referenced ? entries(referenced) : entriesField(owner, key, diagnostics).filter(([name]) => name !== "$ref");
  };
  const components = (kind: string): [string, Node][] =>
    sectionEntries(section(node, "components") ?? child(node, "components"), kind);

  const paths = sectionEntries(node, "paths")
    .filter(([key]) => !key.startsWith("x-"))
    .flatMap(([key, item]) => readPathItem(key, item, reading));
  const schemas = new Map(components("schemas").map(([name, it]) => [name, reading.schemas.at(it)]));
  reading.schemas.finish();
  // The lint also looks into files that no generator asks for, which must not join those of the document.
  const findings = lints ? lint(root, version, createReferences(root, reader, written.files), diagnostics) : [];
  for (const finding of findings) diagnostics.push(finding);
  const { deferred } = reading.schemas;
  return {
    node,
    minorVersion,
    servers: readServers(child(node, "servers")),
    paths,
    webhooks: deferred(() => sectionEntries(node, "webhooks").flatMap(([name, it]) => readPathItem(name, it, reading))),
    security: readSecurity(node),
    securitySchemes: deferred(() => {
      const schemes = components("securitySchemes");
      return new Map(schemes.map(([name, it]) => [name, readSecurityScheme(objectAt(it, reading) ?? it)]));
    }),
    securitySchemeAt(uri, at) {
      const target =
        minorVersion >= 2 && /[#/.]/.test(uri) ? tryResolve({ ...at, value: uri }, references, diagnostics) : undefined;
      return target && readSecurityScheme(objectAt(target, reading) ?? target);
    },
    schemas,
    schemaAt: ({ value }) => reading.schemas.known.get(value),
    mayHoldSecrets: reading.schemas.mayHoldSecrets,
    files: references.files,
  };
}
