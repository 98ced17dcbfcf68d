/** Reads two specs and says what changes on the wire from one to the other. */
import { type Diagnostic, Failure } from "../../diagnostics/diagnostic.ts";
import type { Reader } from "../../files/reader.ts";
import { readDocument } from "../../openapi/read.ts";
import { createShapes, type Shapes } from "../../shapes/shapes.ts";
import { readText } from "../../syntax/text.ts";
import type { WireChange } from "./change.ts";
import { entriesOf } from "./entries.ts";
import { compareDocuments } from "./http/documents.ts";

export interface SpecFile {
  readonly reader: Reader;
  readonly path: string;
}

/** Without an old spec, everything is an addition. Throws `Failure`, whose messages name the side at fault. */
export function compareSpecs(old: SpecFile | undefined, next: SpecFile): WireChange[] {
  const faults: Diagnostic[] = [];
  const [before, after] = [old && readSide(old, "old", faults), readSide(next, "new", faults)];
  if (!after || faults.length > 0) throw new Failure(...faults);
  return entriesOf(compareDocuments(before, after));
}

function readSide({ reader, path }: SpecFile, side: "old" | "new", faults: Diagnostic[]): Shapes | undefined {
  const found: Diagnostic[] = [];
  let shapes: Shapes | undefined;
  try {
    shapes = createShapes(readDocument(reader, path, found), { strict: true });
  } catch (cause) {
    if (!(cause instanceof Failure)) throw cause;
    found.push(...cause.diagnostics);
  }
  for (const fault of found) {
    if (fault.severity === "error")
      faults.push({ ...fault, message: `The ${side} spec cannot be read: ${fault.message}` });
  }
  return shapes;
}

/** Whether a file looks like an OpenAPI or Swagger description. It is not parsed, so it may still be unreadable. */
export function isOpenApi(reader: Reader, path: string): boolean {
  try {
    return /(?:^|[{,])\s{0,80}["']?(?:openapi|swagger)["']?[ \t]*:\s*["']?\d/m.test(readText(reader, path));
  } catch (cause) {
    if (!(cause instanceof Failure)) throw cause;
    // A conflict marker or a wrong encoding is for the comparison to report.
    return cause.diagnostics[0]?.code !== "missing-file" && /\.(?:ya?ml|json)$/i.test(path);
  }
}
