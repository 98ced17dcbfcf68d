import { posix } from "node:path";
import { namedAt, type Target } from "../../check/config/target.ts";
import { attempt, type Diagnostic, error, Failure, warning } from "../../diagnostics/diagnostic.ts";
import { isUnder, type Reader, Refusal } from "../../files/reader.ts";
import { locateValue } from "../../spec/syntax/location.ts";
import { decodeText, readBytes } from "../../spec/syntax/text.ts";
import { isJavaPackage } from "../code/java/keywords.ts";
import type { Part } from "./model.ts";
import type { Options } from "./options.ts";
import { abort, refuse } from "./places.ts";
import { SYSTEM_SCHEMA } from "./score/system-schema.ts";
import { parseScript } from "./sql/script.ts";

export interface ScoreFile {
  /** Relative to the score's folder. */
  readonly name: string;
  readonly bytes: Buffer;
  readonly part: Part;
}

/** The folder of the resources that Celesta looks for on the class path. */
export const RESOURCE_FOLDER = "score";

/** Parses the files that `include` and `exclude` leave. One that cannot be read adds errors instead. */
export function readScore(target: Target, options: Options, reader: Reader, diagnostics: Diagnostic[]): ScoreFile[] {
  const prefix = target.spec === "." ? "" : `${target.spec}/`;
  const names = listScripts(target, options, reader).map((path) => path.slice(prefix.length));
  const read = (name: string): ScoreFile | undefined => {
    const path = prefix + name;
    const bytes = readBytes(reader, path);
    const start = { file: { path, text: decodeText(path, bytes), diagnostics }, offset: 0 };
    // Celesta reads the script again at run time, and fails on a byte-order mark.
    if (bytes.toString("utf8", 0, 3) === "\ufeff")
      abort(start, "Celesta cannot read a byte-order mark. Save this file as UTF-8 without one.");
    const home = name.split("/").slice(0, -1).join(".");
    const part = parseScript(start.file, home);
    const fault = part && part.schema.text !== SYSTEM_SCHEMA && packageFault(home);
    if (fault) refuse(start, fault);
    return part && { name, bytes, part };
  };
  return select(names, options, diagnostics).flatMap((name) => attempt(diagnostics, () => read(name)) ?? []);
}

function listScripts(target: Target, { resources }: Options, reader: Reader): string[] {
  const fail = (message: string): never => {
    throw new Failure(error("invalid-score", namedAt(target, "spec")(), message));
  };
  const advice = "Name the score's folder, such as src/main/celestasql.";
  if (target.spec.endsWith(".sql")) fail(`${target.spec} is one file. ${advice}`);
  let paths: string[];
  try {
    paths = reader.list(target.spec);
  } catch (cause) {
    if (!(cause instanceof Refusal)) throw cause;
    return fail(cause.message);
  }
  // The copies of an earlier run are no input, unless the score is kept in their place.
  const copies = resources === undefined ? undefined : posix.join(resources, RESOURCE_FOLDER);
  const isCopy = (path: string): boolean => copies !== undefined && copies !== target.spec && isUnder(path, copies);
  const scripts = paths.filter((path) => path.endsWith(".sql") && !isCopy(path));
  return scripts.length > 0 ? scripts : fail(`There is no .sql file under ${target.spec}. ${advice}`);
}

function select(names: readonly string[], { include, exclude }: Options, diagnostics: Diagnostic[]): string[] {
  for (const { text, node } of [...include, ...exclude].filter((it) => !names.some(it.matches))) {
    const message = `"${text}" matches no file of the score. A pattern is a path with dots and without ".sql"; end it with ".**" for a folder.`;
    diagnostics.push(warning("unused-pattern", locateValue(node), message));
  }
  const included = names.filter((name) => include.length === 0 || include.some((it) => it.matches(name)));
  return included.filter((name) => !exclude.some((it) => it.matches(name)));
}

function packageFault(home: string): string | undefined {
  if (home === "")
    return `This file lies in the score's own folder, so it has no package. Move it to a subfolder, or point "spec" at the folder above the packages.`;
  if (isJavaPackage(home) && /^[A-Za-z0-9.]+$/.test(home)) return undefined;
  return `"${home}" cannot be the package of a Celesta schema. Name its folders with Latin letters and digits only, and not as Java keywords.`;
}
