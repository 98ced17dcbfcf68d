/**
 * Lints a spec for keys that OpenAPI does not have and for values of the wrong type. The reader ignores both, so an
 * operation, a property or a constraint would be lost without a warning.
 */
import type { Diagnostic } from "../../../diagnostics/diagnostic.ts";
import { isAnchored } from "../../syntax/location.ts";
import { child, entries, items, Mapping, type Node, scalarText, type Value } from "../../syntax/tree.ts";
import { type References, tryResolve } from "../references.ts";
import type { Version } from "../version.ts";
import { type Finding, lintWarnings, unknownKey, wrongType } from "./finding.ts";
import { explainKey, looksLikeSchema, misnamedKey } from "./keys.ts";
import { valueFindings } from "./values.ts";
import { type Expected, type Kind, OPENAPI, swaggerVocabulary } from "./vocabulary.ts";

/** The sections of the entry file that the pass goes through anyway, so that a `$ref` into them need not be followed. */
const OPENAPI_SECTIONS = /^#\/components\/(?:schemas|responses|parameters|requestBodies|headers)\//;
const SWAGGER_SECTIONS = /^#\/(?:definitions|responses|parameters)\//;

/** Gives the lint's warnings. A place that is among the reader's `errors` gets no warning as well. */
export function lint(
  root: Node,
  version: Version,
  references: References,
  errors: readonly Diagnostic[],
): Diagnostic[] {
  const vocabulary = version.isSwagger ? swaggerVocabulary() : OPENAPI;
  const sections = version.isSwagger ? SWAGGER_SECTIONS : OPENAPI_SECTIONS;
  const findings: Finding[] = [];
  /** The objects that are open, innermost last. */
  const kinds: Kind[] = [];
  /** The targets of `$ref`s that are still to be checked. They are queued, so that a long chain costs no stack. */
  const targets = new Map<Value, readonly [Node, Expected]>();

  const report = (finding: Finding): number => findings.push(finding);

  function checkObject(node: Node, kind: Kind): void {
    const mapping = node.value;
    if (!(mapping instanceof Mapping)) {
      notAnObject(node, kind);
      return;
    }
    const ref = mapping.get("$ref");
    if (ref !== undefined) {
      follow(node, ref, { form: "object", kind });
      if (kind !== "schema" && kind !== "pathItem") {
        if (mapping.size > 1) besideReference(node);
        return;
      }
      if (mapping.size === 1) return;
    }
    const { keys, patterned } = vocabulary[kind];
    const { source } = node;
    kinds.push(kind);
    mapping.forEach((value, key) => {
      const expected = keys.get(key);
      if (expected) {
        const isText = expected.form === "text" && typeof value === "string";
        if (!isText && expected.form !== "any") check({ value, source, parent: node, key }, expected);
      } else if (!key.startsWith("x-")) {
        const field = { value, source, parent: node, key };
        if (!patterned) findings.push(explainKey(field, kinds, vocabulary));
        else if (!patterned.pattern.test(key)) findings.push(misnamedKey(field, patterned.advice));
        else if (patterned.kind) checkObject(field, patterned.kind);
      }
    });
    kinds.pop();
  }

  function notAnObject(node: Node, kind: Kind): void {
    const { value, key } = node;
    if (kind === "discriminator" && typeof value === "string") return;
    if (kind !== "schema") {
      if (value !== null) findings.push(wrongType(node, "a mapping", "Check the indentation below it."));
    } else if (value === null) {
      findings.push(wrongType(node, "a schema", "Indent its keywords under it, or write {} to allow any value."));
    } else if (Array.isArray(value) && key === "items") {
      if (value.length === 1 && !child(node.parent, "additionalItems"))
        findings.push(wrongType(node, "a schema", "The items get no type. Remove the dash or the brackets."));
    } else if (typeof value !== "boolean")
      findings.push(wrongType(node, "a schema", 'Write a mapping, with "type" or "$ref".'));
  }

  function check(node: Node, expected: Expected): void {
    if (expected.form === "object") checkObject(node, expected.kind);
    else if (expected.form === "list") checkList(node, expected.kind);
    else if (expected.form === "map") checkMap(node, expected);
    else if (expected.form === "properties") checkProperties(node);
    else valueFindings(node, expected, version.isSwagger).forEach(report);
  }

  function checkList(node: Node, kind: Kind): void {
    if (Array.isArray(node.value)) for (const item of items(node)) checkObject(item, kind);
    else if (node.value !== null) findings.push(wrongType(node, "a list", "Start each item with a dash."));
  }

  /** Names that the author chooses, each with an object. */
  function checkMap(node: Node, expected: Expected & { kind: Kind }): void {
    const { value: mapping, source } = node;
    if (!(mapping instanceof Mapping)) {
      if (mapping !== null) findings.push(wrongType(node, "a mapping", "Write names as keys, without dashes."));
      return;
    }
    mapping.forEach((value, key) => {
      if (key === "$ref" && typeof value === "string") follow(node, value, expected);
      else if (!key.startsWith("x-") || expected.kind === "header" || looksLikeSchema(value)) {
        checkObject({ value, source, parent: node, key }, expected.kind);
      }
    });
  }

  function checkProperties(node: Node): void {
    const { value: mapping, source } = node;
    if (!(mapping instanceof Mapping)) return;
    const owner = node.parent?.value as Mapping;
    if (owner.get("type") === "array" && mapping.size > 0) {
      findings.push(unknownKey(node, 'An array has no "properties", so they are ignored. Put them under "items".'));
    }
    mapping.forEach((value, key) => {
      const property = { value, source, parent: node, key };
      if (typeof value === "boolean" && isIndentedKeyword(key)) {
        const advice = 'It is read as a property. If it is the keyword, put it beside "properties".';
        findings.push(wrongType(property, "a schema", advice));
      } else if (value instanceof Mapping || !key.startsWith("x-")) checkObject(property, "schema");
    });
  }

  /** From 3.1 on `true` is a schema, so only a keyword that nobody would use as a property's name is reported. */
  function isIndentedKeyword(key: string): boolean {
    return key === "additionalProperties" || (version.minorVersion === 0 && vocabulary.schema.keys.has(key));
  }

  function follow(owner: Node, text: Value, expected: Expected): void {
    if (typeof text !== "string" || (owner.source === root.source && sections.test(text))) return;
    const target = resolve(owner);
    if (target && !targets.has(target.value)) targets.set(target.value, [target, expected]);
  }

  /** The reader reports a `$ref` that leads nowhere. */
  function resolve(owner: Node): Node | undefined {
    return tryResolve(child(owner, "$ref") as Node, references, []);
  }

  /** Outside schemas and paths, a `$ref` stands for the whole object. A key that repeats the target's value is harmless. */
  function besideReference(node: Node): void {
    const target = resolve(node);
    for (const [key, field] of target ? entries(node) : []) {
      if (/^(?:\$ref$|summary$|description$|x-|examples?$)/.test(key)) continue;
      const theirs = child(target, key)?.value ?? (field.value === false ? false : undefined);
      if (theirs !== undefined && scalarText(theirs) === scalarText(field.value)) continue;
      const message = `"${key}" is ignored beside a $ref. Move it to what the $ref names, or check its indentation.`;
      findings.push(unknownKey(field, message));
    }
  }

  checkObject(root, "document");
  const holders = new Set<Value>();
  for (const [node, expected] of targets.values()) {
    check(node, expected);
    for (let at: Node | undefined = node; at; at = at.parent) holders.add(at.value);
  }
  // An unknown key loses nothing if it only holds what a $ref or an alias uses.
  const isStore = ({ node }: Finding): boolean => holders.has(node.value) || isAnchored(node);
  const kept = findings.filter((finding) => finding.code !== "unknown-key" || !isStore(finding));
  return lintWarnings(kept, errors);
}
