import type { ApiChange } from "../../check/contract.ts";

/** A change before it has its target and its file. */
export type Finding = Omit<ApiChange, "target" | "path">;

/** The type, member or parameter that a finding is about. */
export interface Subject {
  readonly element: ApiChange["element"];
  readonly name: string;
  /** The words that open a message about the subject, such as `Property Pet.name`. */
  readonly label: string;
}

/** One thing that differs, as the rest of a sentence: `is now Long, was Integer`. A test that finds none gives nothing. */
export type Difference =
  { readonly text: string; readonly breaking: boolean; readonly retyped?: true } | false | undefined;

export function added(subject: Subject, breaking: boolean, detail = ""): Finding[] {
  return finding(subject, "added", breaking, `was added${detail}`);
}

export function removed(subject: Subject, breaking = true): Finding[] {
  return finding(subject, "removed", breaking, "was removed");
}

/** Joins all the differences of one subject into one finding. */
export function changed(subject: Subject, candidates: readonly Difference[]): Finding[] {
  const differences = candidates.flatMap((it) => it || []);
  if (differences.length === 0) return [];
  const kind = differences.some((it) => it.retyped) ? "retyped" : "changed";
  const breaking = differences.some((it) => it.breaking);
  return finding(subject, kind, breaking, differences.map((it) => it.text).join("; "));
}

function finding({ element, name, label }: Subject, kind: Finding["kind"], breaking: boolean, text: string): Finding[] {
  return [{ kind, element, name, breaking, message: `${label} ${text}.` }];
}
