/**
 * Works out from trials what a command generates. One trial is not always enough to tell: a formatter touches files
 * that the tool did not write, and some tools skip a file that exists. So the first trial runs without the marked
 * files, and on drift a second one has each disputed file the other way round.
 */
import { posix } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import { type Diagnostic, error, Failure, startOf, warning } from "../../diagnostics/diagnostic.ts";
import { isUnder } from "../../files/reader.ts";
import { locateValue } from "../../syntax/location.ts";
import { commandFailure, ProgramFailure } from "./failures.ts";
import type { Product } from "./harvest.ts";
import { mayHoldTime, variationWarning } from "./hints.ts";
import type { Job } from "./job.ts";
import { type Mark, markOf } from "./marks.ts";
import { TOOLS } from "./tools.ts";
import { isBookkeeping, type RunTrial, type Trial } from "./trials.ts";

export interface Scene {
  readonly job: Job;
  /** The files under the output, as the tree has them. */
  readonly existing: ReadonlyMap<string, Buffer>;
  /** The command reads it, so it is never taken away. */
  readonly isInput: (path: string) => boolean;
  /** A tool's ignore file names it. */
  readonly isProtected: (path: string) => boolean;
  readonly isSame: (path: string, expected: Buffer, actual: Buffer) => boolean;
}

export interface Verdict {
  readonly files: ReadonlyMap<string, Product>;
  /** The marks in those files. */
  readonly marks: readonly string[];
  /** Files that have such a mark, and are not stale: the command leaves them as they are. */
  readonly spared: readonly string[];
  /** Files without a mark that the command removes. */
  readonly removed: readonly string[];
  readonly elsewhere: Trial["elsewhere"];
  readonly diagnostics: readonly Diagnostic[];
}

interface FirstTrial extends Trial {
  readonly absent: ReadonlySet<string>;
  readonly insists: boolean;
}

type Marks = ReadonlyMap<string, Mark | undefined>;

export async function judgeCommand(scene: Scene, run: RunTrial): Promise<Verdict> {
  const { job, existing, isSame } = scene;
  const marks: Marks = new Map([...existing].map(([path, content]) => [path, markOf(path, content)]));
  const first = await firstTrial(scene, marks, run);
  const untouched = untouchedFiles(scene, marks, first);
  const files = new Map([...first.written].filter(([path]) => !untouched.has(path)));
  const own = new Set([...first.written].flatMap(([path, { content }]) => markOf(path, content)?.id ?? []));
  const isOwn = (path: string): boolean => own.has(marks.get(path)?.id ?? "");
  const spared = new Set([...existing.keys()].filter((path) => !files.has(path) && isKept(scene, marks, first, path)));

  const leftovers = [...existing.keys()].filter((path) => isOwn(path) && !files.has(path) && !spared.has(path));
  const changed = [...files]
    .filter(([path, { content }]) => {
      const actual = existing.get(path);
      return actual && !isBookkeeping(path) && !isSame(path, content, actual);
    })
    .map(([path]) => path);
  const { removed, diagnostics } = judgeDeletions(scene, marks, first, own);
  const disputed = [...changed, ...leftovers.filter((path) => job.settings.inPlace && !first.absent.has(path))];
  const isSettled = (path: string): boolean =>
    !job.settings.inPlace || (files.has(path) && !first.absent.has(path) && marks.get(path)?.tool !== undefined);

  if (disputed.some((path) => job.host.explains || !isSettled(path))) {
    // A time in seconds could be the same in both trials.
    if (job.host.explains && changed.some((path) => mayHoldTime(files.get(path)?.content, existing.get(path))))
      await sleep(1000);
    const absent = new Set([...first.absent].filter((path) => files.has(path) || leftovers.includes(path)));
    for (const path of job.settings.inPlace ? disputed : []) {
      if (!absent.delete(path) && !scene.isInput(path)) absent.add(path);
    }
    const second = await run(absent, first.insists).catch(noneIfProgramFailed);
    const dispute = { scene, marks, first, second, absent, files, spared, leftovers, diagnostics };
    for (const path of disputed) settle(path, dispute);
    const stillChanged = changed.filter((path) => files.has(path));
    if (job.host.explains) diagnostics.push(...variationWarning(scene, stillChanged, first.written, second?.written));
  }
  return { files, marks: [...own], spared: [...spared], removed, elsewhere: first.elsewhere, diagnostics };
}

function noneIfProgramFailed(cause: unknown): undefined {
  if (!(cause instanceof ProgramFailure)) throw cause;
  return undefined;
}

async function firstTrial(scene: Scene, marks: Marks, run: RunTrial): Promise<FirstTrial> {
  const { job, existing, isInput, isProtected } = scene;
  const attempt = async (absent: ReadonlySet<string>, insists = false): Promise<FirstTrial> => {
    return { ...(await run(absent, insists)), absent, insists };
  };
  const mayGo = (path: string): boolean => job.settings.inPlace && !isInput(path) && !isProtected(path);
  // A tool that writes some files only once has to find them.
  const marked = [...marks].filter(([path, mark]) => mark && !mark.tool?.writesOnce && mayGo(path));
  const absent = new Set(marked.map(([path]) => path));
  // The command may need the generated files, as when it compiles the package that holds them.
  const trial = (absent.size > 0 && (await attempt(absent).catch(noneIfProgramFailed))) || (await attempt(new Set()));
  const idleIn = ({ written }: Trial): Job["outputs"] =>
    job.outputs.filter((it) => ![...written.keys()].some((path) => it.matches(path) && !isBookkeeping(path)));
  const idle = idleIn(trial);
  if (idle.length === 0) return trial;
  if (!job.settings.inPlace) {
    throw commandFailure(job.target, 'The command wrote no file to compare into "{output}". Check "run" and "ignore".');
  }

  // Some tools write only what differs, and Make only what it takes for out of date.
  const removable = idle.filter((it) => !isUnder(job.cwd, it.text));
  const more = [...existing.keys()].filter((path) => mayGo(path) && removable.some((it) => it.matches(path)));
  const again = (await attempt(new Set([...trial.absent, ...more]), true).catch(noneIfProgramFailed)) ?? trial;
  const [wrote] = [...again.elsewhere].find(([, content]) => content) ?? [];
  const hint = wrote === undefined ? 'Correct "output" or "run".' : `It wrote ${wrote}. Correct "output".`;
  const faults = idleIn(again).map(({ text, node }) =>
    error("nothing-generated", locateValue(node), `The command wrote no file that ${text} matches. ${hint}`),
  );
  if (faults.length > 0) throw new Failure(...faults);
  return again;
}

/** A tool's own list of what it wrote tells its files from those that a later step has only gone over. */
function untouchedFiles(
  { isProtected, existing, job }: Scene,
  marks: Marks,
  { written, absent }: FirstTrial,
): Set<string> {
  if (!job.settings.inPlace) return new Set();
  const untouched = new Set([...written.keys()].filter((path) => existing.has(path) && isProtected(path)));
  for (const tool of TOOLS) {
    const { fileList } = tool;
    if (fileList === undefined) continue;
    const lists = [...written].filter(([path]) => path === fileList || path.endsWith(`/${fileList}`));
    const folders = lists.map(([path]) => path.slice(0, -fileList.length));
    const listed = new Set(
      lists.flatMap(([, { content }], at) =>
        content
          .toString()
          .split(/\r?\n/)
          .map((line) => folders[at] + line),
      ),
    );
    for (const path of written.keys()) {
      const isInFolder = folders.some((folder) => path.startsWith(folder));
      if (isInFolder && marks.get(path)?.tool === tool && !listed.has(path) && !absent.has(path)) untouched.add(path);
    }
  }
  return untouched;
}

/** Whether the tool is known to leave this file to people. */
function isKept({ isProtected, job }: Scene, marks: Marks, { log }: Trial, path: string): boolean {
  const tool = marks.get(path)?.tool;
  const output = job.outputs.find((it) => it.matches(path))?.base ?? ".";
  if (isProtected(path) || tool?.writesOnce?.test(posix.relative(`/${output}`, `/${path}`))) return true;
  // An ignore file may lie anywhere, and then only the log names what it protects.
  return tool?.ignoreFile !== undefined && log.includes(`${path} (Ignored by rule`);
}

/** A file that the command removes is stale if nothing speaks against it. Some tools empty their whole folder. */
function judgeDeletions(
  { isProtected }: Scene,
  marks: Marks,
  { deleted, written }: Trial,
  own: ReadonlySet<string>,
): { removed: string[]; diagnostics: Diagnostic[] } {
  const unmarked = [...written].filter(([path, { content }]) => !markOf(path, content));
  const unmarkedKinds = new Set(unmarked.map(([path]) => posix.extname(path)));
  const foreign = deleted.filter(
    (path) => marks.has(path) && !own.has(marks.get(path)?.id ?? "") && !isProtected(path),
  );
  const removed = foreign.filter((path) => !marks.get(path) && unmarkedKinds.has(posix.extname(path)));
  const message =
    "The command deletes this file, which it does not generate. specdrift leaves it, but a run by hand would not. Move it.";
  const doomed = foreign.filter((path) => !removed.includes(path));
  return { removed, diagnostics: doomed.map((path) => warning("deleted-by-command", startOf(path), message)) };
}

interface Dispute {
  readonly scene: Scene;
  readonly marks: Marks;
  readonly first: FirstTrial;
  /** Undefined if the program failed without the files that it lacked. */
  readonly second: Trial | undefined;
  readonly absent: ReadonlySet<string>;
  readonly leftovers: readonly string[];
  readonly files: Map<string, Product>;
  readonly spared: Set<string>;
  readonly diagnostics: Diagnostic[];
}

/** Decides a file by what the command does with it and without it. */
function settle(path: string, dispute: Dispute): void {
  const { scene, marks, first, second, absent, files, spared, diagnostics } = dispute;
  const mark = marks.get(path);
  const remark = (code: string, message: string): void => {
    files.delete(path);
    spared.add(path);
    diagnostics.push(warning(code, startOf(path), message));
  };
  if (!second && !files.has(path) && !mark?.tool) {
    remark("stale-unknown", "The command did not write this file, and fails without it. Delete it if it is stale.");
  }
  if (!second?.written.size || first.absent.has(path) === absent.has(path)) return;

  const [lacking, having] = absent.has(path) ? [second, first] : [first, second];
  const [created, updated] = [lacking.written.get(path), having.written.get(path)];
  const actual = scene.existing.get(path) ?? Buffer.alloc(0);
  if (created && updated) files.set(path, withoutStaleLines(updated, created, dispute.leftovers));
  else if (
    created &&
    (scene.isSame(path, created.content, actual) || (!mark?.tool?.writesOnce && forbidsEdits(mark)))
  ) {
    files.set(path, created);
  } else if (created) {
    remark(
      "written-once",
      "The command writes this file only where it is missing, so it is not compared. Delete it to renew it.",
    );
  } else if (updated && mark) files.delete(path);
  else if (updated && !scene.job.outputs.some((it) => it.text === path)) {
    const message = `The command changes this file but does not create it, as a formatter does, so it is not compared. To compare it, name it in "output".`;
    remark("changed-by-command", message);
  }
}

function forbidsEdits(mark: Mark | undefined): boolean {
  return (
    mark !== undefined && (mark.tool !== undefined || /\b(?:not|n't|never) (?:edit|modify|change)/i.test(mark.text))
  );
}

/** A tool that merges into an index keeps the exports of stale files, which would not compile once those are gone. */
function withoutStaleLines(merged: Product, fresh: Product, stale: readonly string[]): Product {
  const names = stale.map((path) => `/${posix.basename(path).replace(/\.[^.]*$/, "")}`);
  const text = merged.content.toString("latin1");
  if (!names.some((name) => text.includes(name))) return merged;
  const wanted = new Set(fresh.content.toString("latin1").split("\n"));
  const isStale = (line: string): boolean =>
    !wanted.has(line) && names.some((name) => /^(?:\.\w+)?["']/.test(line.split(name)[1] ?? ""));
  const lines = text.split("\n").filter((line) => !isStale(line));
  return { ...merged, content: Buffer.from(lines.join("\n"), "latin1") };
}
