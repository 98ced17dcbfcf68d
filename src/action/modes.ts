/** Does what `on-drift` asks for. The mode `pull-request` has a file of its own. */
import { driftedFiles, type Inspection } from "../check/request.ts";
import { type Diagnostic, startOf, warning } from "../diagnostics/diagnostic.ts";
import { count } from "../report/printable.ts";
import { asFailure, explainFailure } from "./github/failure.ts";
import { createCommit, fastForward } from "./github/git.ts";
import { proposeRepair } from "./pull-request-mode.ts";
import { currentTip, findDestination, nothingToRepair, planRepair, repaired, repairedTree } from "./repair-plan.ts";
import { type Destination, hasDrift, NO_REPAIR, Obstacle, type RepairResult, type Run } from "./run.ts";

const MOST_TRIES = 3;

/** Whatever stands in the way is in the result, so that the diff is still reported. */
export async function actOnDrift(run: Run): Promise<RepairResult> {
  const { onDrift } = run.inputs;
  const drifted = hasDrift(run.inspection);
  if (onDrift === "warn" || (!drifted && onDrift !== "pull-request")) return NO_REPAIR;
  const unrepaired = { operation: "none", exitCode: drifted ? 1 : 2 } as const;
  if (onDrift === "fail") return unrepaired;

  const destination = findDestination(run);
  if (typeof destination === "string") return drifted ? { ...unrepaired, message: destination } : NO_REPAIR;
  try {
    return await (onDrift === "commit" ? commitRepair : proposeRepair)(run, destination);
  } catch (cause) {
    if (cause instanceof Obstacle) return { ...unrepaired, message: cause.message, ...cause.details };
    const failure = asFailure(cause);
    return { ...unrepaired, message: explainFailure(failure, run.event), ...(failure.isTransient && { exitCode: 2 }) };
  }
}

/** One fast-forward commit. If somebody pushes meanwhile, the repair is made again on top of their commit. */
async function commitRepair(run: Run, destination: Destination): Promise<RepairResult> {
  const { client } = run;
  for (let tries = 0; tries < MOST_TRIES; tries++) {
    const plan = await planRepair(run, destination, await currentTip(run, destination));
    const { parent, changes, inspection } = plan;
    if (changes.length === 0) return nothingToRepair(run, destination, parent);
    const tree = await repairedTree(run, plan);
    const commit = await createCommit(client, plan.message, tree.sha, [parent.sha]);
    if (await fastForward(client, destination.branch, commit)) {
      const diagnostics = parent.sha === destination.sha ? leftOver(run, inspection) : [];
      const state = tree.refusal ? ({ exitCode: 1, message: tree.refusal } as const) : repaired(destination, commit);
      return { ...state, operation: "committed", commit, diagnostics };
    }
  }
  throw new Obstacle(`The branch ${destination.branch} kept moving during the repair. Run the job again.`);
}

function leftOver({ inspection, event }: Run, repair: Inspection): Diagnostic[] {
  const committed = new Set(repair.repair.edits.map(({ path }) => path));
  const left = driftedFiles(inspection).filter(({ path }) => !committed.has(path));
  if (!left[0]) return [];
  const source = event.pullRequest ? "the base or the merge" : "what an earlier step changed";
  const message = `The repair leaves out ${count(left.length, "file")}, such as this one, whose drift comes from ${source}.`;
  return [warning("partial-repair", startOf(left[0].path), message)];
}
