/** A run of the action once its checkout has been inspected, the result of acting on its drift, and its report. */
import type { Inspection, Request } from "../check/request.ts";
import type { Diagnostic } from "../diagnostics/diagnostic.ts";
import type { Place } from "../report/markdown.ts";
import type { Findings, RepairNews } from "../report/markdown-lead.ts";
import type { Base } from "./base.ts";
import type { Context } from "./context.ts";
import type { PullRequest } from "./github/pull-requests.ts";
import { obtain } from "./history.ts";

export interface Run extends Context {
  readonly base: Base;
  readonly request: Request;
  /** Inspects a version of the project. In an update, it lays the new specs over that version first. */
  readonly inspect: (request: Request) => Promise<Inspection>;
  readonly inspection: Inspection;
}

export function hasDrift({ targets }: Inspection): boolean {
  return targets.some(({ files }) => files.length > 0);
}

/** Inspects a commit with the run's settings. Throws `GitError` if the commit cannot be fetched. */
export function inspectRevision(run: Run, sha: string, base: string | undefined): Promise<Inspection> {
  const selection = { ...run.request.selection, validate: "off" };
  const from = { revision: obtain(run, sha) };
  return run.inspect({ ...run.request, selection, from, base, earlier: run.inspection.generated });
}

/** The branch that a repair is for. */
export interface Destination {
  readonly branch: string;
  /** The branch's commit when this run began. It may have moved since. */
  readonly sha: string;
}

/** The result of acting on the drift, in the mode that `on-drift` names. */
export interface RepairResult extends RepairNews {
  readonly operation: "none" | "created" | "updated" | "closed" | "committed";
  readonly exitCode: 0 | 1 | 2;
  readonly pullRequest?: PullRequest;
  readonly commit?: string;
  readonly diagnostics?: readonly Diagnostic[];
}

export const NO_REPAIR: RepairResult = { operation: "none", exitCode: 0 };

/** Something that stands in the way of a repair. The message has the cause, then the remedy. */
export class Obstacle extends Error {
  constructor(
    message: string,
    readonly details: Partial<Pick<RepairResult, "exitCode" | "link" | "diagnostics">> = {},
  ) {
    super(message);
  }
}

/** Everything that a run reports. The inspection is the checkout's, with the diagnostics of the whole run. */
export interface RunReport extends Findings {
  readonly result: RepairResult;
  readonly place?: Place;
  /** The repair as a patch for `git apply`. */
  readonly patch?: Buffer;
  /** Leads from the repository's root to the inspection's. */
  readonly prefix: string;
}
