export interface Location {
  readonly file: string;
  /** Both count from 1. */
  readonly line: number;
  readonly column: number;
}

export interface Diagnostic extends Location {
  readonly severity: "error" | "warning" | "note";
  /** Stable, in kebab case. A target's `silence` names it, and docs/diagnostics.md explains it. */
  readonly code: string;
  /** The cause, then the way out. */
  readonly message: string;
  /** The name of the target that it concerns, where it concerns one. That target's `silence` applies. */
  readonly target?: string;
}

/** Thrown when there is nothing to go on with. Otherwise gather diagnostics, so that one run reports all. */
export class Failure extends Error {
  readonly diagnostics: readonly Diagnostic[];
  constructor(...diagnostics: Diagnostic[]) {
    super(diagnostics[0]?.message);
    this.diagnostics = diagnostics;
  }
}

/** Gives undefined after a `Failure`, whose diagnostics are gathered so that the run can go on and report more. */
export function attempt<Result>(diagnostics: Diagnostic[], work: () => Result): Result | undefined {
  try {
    return work();
  } catch (cause) {
    if (!(cause instanceof Failure)) throw cause;
    diagnostics.push(...cause.diagnostics);
    return undefined;
  }
}

export function error(code: string, at: Location, message: string): Diagnostic {
  return { severity: "error", code, file: at.file, line: at.line, column: at.column, message };
}

export function warning(code: string, at: Location, message: string): Diagnostic {
  return { ...error(code, at, message), severity: "warning" };
}

export function note(code: string, at: Location, message: string): Diagnostic {
  return { ...error(code, at, message), severity: "note" };
}

export function startOf(file: string): Location {
  return { file, line: 1, column: 1 };
}

export function hasErrors(diagnostics: readonly Diagnostic[]): boolean {
  return diagnostics.some((diagnostic) => diagnostic.severity === "error");
}

/** Targets that share a spec, and schemas reached twice, would otherwise repeat themselves. */
export function distinct(diagnostics: readonly Diagnostic[]): Diagnostic[] {
  return [...new Map(diagnostics.map((it) => [`${it.file}:${it.line}:${it.column}:${it.message}`, it])).values()];
}

export function aboutTarget(target: string, diagnostics: readonly Diagnostic[]): Diagnostic[] {
  return diagnostics.map((diagnostic) => ({ ...diagnostic, target }));
}

/** Refuses flags or the action's inputs. `label` names them, as in `<command line>`. */
export function invalidArgument(label: string, ...messages: string[]): Failure {
  return new Failure(...messages.map((message) => error("invalid-argument", startOf(label), message)));
}
