/** Places in a score's files, and the errors that are reported there. */
import { type Diagnostic, error, Failure, type Location } from "../../diagnostics/diagnostic.ts";
import { closest } from "../../diagnostics/suggestion.ts";
import { locateOffset } from "../../spec/syntax/location.ts";

export interface SqlFile {
  readonly path: string;
  readonly text: string;
  /** All files of a score share this list, so a place is enough to report a fault. */
  readonly diagnostics: Diagnostic[];
}

export interface Place {
  readonly file: SqlFile;
  readonly offset: number;
}

type Name = Place & { readonly text: string };

/** Each search reads all known names, so without a limit many errors would take quadratic time. */
const MOST_SUGGESTIONS = 100;

export function locatePlace(place: Place): Location {
  return locateOffset(place.file, place.offset);
}

/** Spells a second place that a message points at. */
export function describePlace(place: Place): string {
  return `${place.file.path}:${locatePlace(place).line}`;
}

/** Reports a fault after which reading can go on. */
export function refuse(place: Place, message: string): undefined {
  place.file.diagnostics.push(error("invalid-score", locatePlace(place), message));
}

/** Reports a name that is not among those `known`. `advice` is given if none of them is like it. */
export function refuseName(name: Name, known: Iterable<string>, cause: string, advice: string): undefined {
  const likely = name.file.diagnostics.length < MOST_SUGGESTIONS ? closest(name.text, known) : undefined;
  return refuse(name, `${cause}. ${likely ? `Did you mean "${likely}"?` : advice}`);
}

/** Ends the reading of a statement, a comment or a file. `attempt` reports the fault. */
export function abort(place: Place, message: string): never {
  throw new Failure(error("invalid-score", locatePlace(place), message));
}
