/** Reads two specs and says what changes on the wire from one to the other. */
import { attempt, type Diagnostic, distinct, error, Failure } from "../diagnostics/diagnostic.ts";
import type { Reader } from "../files/reader.ts";
import { type ReadOptions, readDocument } from "../spec/openapi/read.ts";
import { createShapes, type Shapes } from "../spec/shapes/shapes.ts";
import type { WireChange } from "./change.ts";
import { entriesOf } from "./entries.ts";
import { compareDocuments } from "./http/documents.ts";
import { changesOf } from "./identity.ts";

export interface SpecFile {
  readonly reader: Reader;
  readonly path: string;
}

/** Runs one comparison on two specs that have been read. Throws `Failure` if a part that it needs is unreadable. */
export type SpecPair = <Result>(compare: (old: Shapes | undefined, next: Shapes) => Result) => Result;

const SIDES = ["old", "new"] as const;

/** A part that is read on demand, such as a callback, gives these as warnings. It cannot be compared all the same. */
const UNREADABLE = new Set(["broken-reference", "missing-file", "unreadable-file", "syntax-error", "invalid-spec"]);

/** Throws `Failure`, whose messages name the side at fault. `warnings` is given those about the new spec. */
export function readSpecs(old: SpecFile | undefined, next: SpecFile, warnings: Diagnostic[] = []): SpecPair {
  const found = { old: [] as Diagnostic[], new: warnings };
  const [before, after] = [old && read(old, found.old, { lints: false }), read(next, found.new)];
  const errors = SIDES.flatMap((side) => blamed(side, found[side], (it) => it.severity === "error"));
  if (!after || errors.length > 0) throw new Failure(...errors);

  const known = { old: found.old.length, new: found.new.length };
  return (compare) => {
    const result = compare(before, after);
    const late = SIDES.flatMap((side) => blamed(side, found[side].slice(known[side]), (it) => UNREADABLE.has(it.code)));
    if (late.length > 0) throw new Failure(...late);
    return result;
  };
}

/** Without an old spec, everything is an addition. */
export function wireChangesOf(specs: SpecPair): WireChange[] {
  return specs((old, next) => changesOf(entriesOf(compareDocuments(old, next)), old ?? next, next));
}

function read({ reader, path }: SpecFile, diagnostics: Diagnostic[], options?: ReadOptions): Shapes | undefined {
  return attempt(diagnostics, () => createShapes(readDocument(reader, path, diagnostics, options), { strict: true }));
}

function blamed(side: string, all: readonly Diagnostic[], isFault: (it: Diagnostic) => boolean): Diagnostic[] {
  return distinct(all.filter(isFault)).map((it) =>
    error(it.code, it, `The ${side} spec cannot be read: ${it.message}`),
  );
}
