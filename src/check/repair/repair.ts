import { resolve } from "node:path";
import { type Diagnostic, error, Failure, hasErrors, startOf } from "../../diagnostics/diagnostic.ts";
import { outsideCheckout } from "../../files/git/sparse.ts";
import { type Project, projectAt } from "../../files/project.ts";
import { foldCase } from "../../files/reader.ts";
import type { Edit } from "../compare/drift.ts";
import { diagnosticsOf } from "../inspect.ts";
import type { Inspection } from "../request.ts";
import { applyChanges, type Change, changesOf } from "./apply.ts";
import { addToLedger } from "./ledger.ts";
import { type Replaced, rescue } from "./rescue.ts";

interface RepairOptions {
  /** Goes on even if no copy can be kept of text that is nowhere else. */
  readonly force?: boolean;
  /** The result is about to be staged, so text that only the index holds is not safe there. */
  readonly forCommit?: boolean;
}

const SIGNALS = ["SIGINT", "SIGTERM", "SIGHUP"] as const;

/** Brings the work tree up to date, unless there is any error or objection. Those are in the result. */
export function repairWorkTree(inspection: Inspection, options: RepairOptions = {}): Inspection {
  const diagnostics = [...inspection.diagnostics, ...inspection.repair.objections];
  return {
    ...inspection,
    diagnostics: [...diagnostics, ...(hasErrors(diagnostics) ? [] : write(inspection, options))],
  };
}

function write({ root, targets, repair }: Inspection, options: RepairOptions): Diagnostic[] {
  const debris = (repair.debris ?? []).map((path) => ({ path, actual: undefined, expected: undefined }));
  if (repair.edits.length + debris.length === 0) return [];
  let notes: Diagnostic[] = [];
  try {
    const project = projectAt(root);
    refuseSparse(project, repair.edits);
    const changes = changesOf(root, repair.edits);
    // Inside `git commit` the index may be a temporary one.
    const kept = rescue(project, replacedBy(changes), !options.forCommit && !process.env.GIT_INDEX_FILE);
    if (hasErrors(kept) && !options.force) return kept;

    notes = hasErrors(kept) ? [] : kept;
    const written = changes.flatMap(({ file, expected }) => (expected ? [{ file, content: expected }] : []));
    addToLedger(project.gitDirectory, written);
    const outputs = targets.map(({ target }) => resolve(root, target.output));
    withSignalsHeld(() => applyChanges([...changes, ...changesOf(root, debris)], outputs));
    return notes;
  } catch (cause) {
    // The failure is followed by the files that could not be put back, and only those need their copies.
    const errors = diagnosticsOf(cause, root);
    return [...notes.filter(({ file }) => errors.slice(1).some((it) => it.file === file)), ...errors];
  }
}

function refuseSparse({ root, gitDirectory }: Project, edits: readonly Edit[]): void {
  const paths = edits.map(({ path }) => path);
  const [first, ...rest] = gitDirectory === undefined ? [] : outsideCheckout({ root, gitDirectory }, paths);
  if (first === undefined) return;
  const more = rest.length > 0 ? `, like ${rest.length} more,` : ",";
  const message = `This file needs repair${more} and lies outside the sparse checkout. Bring its folder in with \`git sparse-checkout add\`, and run the command again.`;
  throw new Failure(error("outside-sparse-checkout", startOf(first), message));
}

function replacedBy(changes: readonly Change[]): Replaced[] {
  const deleted = new Map(changes.filter((it) => !it.expected).map((it) => [foldCase(it.path), it.former]));
  return changes.flatMap(({ path, former, actual, expected, isLossless }) => {
    // Replacing a link leaves the text that it leads to.
    if (former?.kind !== "file") return [];
    if (isLossless && actual?.equals(former.content)) return [];
    // Where case is ignored, the new name of a renamed class finds the old file, which counts under its own name.
    const namesake = expected && deleted.get(foldCase(path));
    if (namesake?.kind === "file" && namesake.content.equals(former.content)) return [];
    return [{ path, content: former.content, mode: former.access.mode, replacement: expected }];
  });
}

/**
 * Lets synchronous work finish although Ctrl-C is pressed. Node calls a listener only from its event loop, so the
 * signal waits until then, and is passed on.
 */
function withSignalsHeld<Result>(work: () => Result): Result {
  const release = (): void => {
    for (const signal of SIGNALS) process.off(signal, passOn);
  };
  const passOn = (signal: NodeJS.Signals): void => {
    release();
    if (process.listenerCount(signal) === 0) process.kill(process.pid, signal);
  };
  for (const signal of SIGNALS) process.on(signal, passOn);
  try {
    return work();
  } finally {
    // The loop looks for signals between the two turns.
    setImmediate(() => setImmediate(release));
  }
}
