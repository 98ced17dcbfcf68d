/** `generator: command`: any program that writes files. It runs in a copy of the tree that is being checked, and is watched. */

import { availableParallelism } from "node:os";
import { join, posix } from "node:path";
import { pathsInCommand } from "../check/config/target.ts";
import { type Generation, type Generator, type Job, NO_GENERATION } from "../check/contract.ts";
import { generatorFaults } from "../check/generate/specs.ts";
import { memoised } from "../collections/maps.ts";
import { statOf } from "../files/disk-state.ts";
import { closeLane, confirmLanes, fill, type Lane, openLane } from "./copy/lane.ts";
import { type Manifest, manifestOf, overlayOf } from "./copy/manifest.ts";
import { type Neighbours, neighboursOf } from "./copy/neighbours.ts";
import { headAmong } from "./copy/repository.ts";
import { signatureOf, surveyWorkTree } from "./copy/survey.ts";
import type { Trace } from "./copy/trace.ts";
import { type Disturbance, disturbanceSince, undoEscape } from "./escape.ts";
import { generateWith } from "./generation.ts";
import { type Command, commandOf } from "./job.ts";
import type { Notes } from "./notes.ts";
import { holdsFor, type Setting, stateOf } from "./reuse.ts";
import { ignoredAmong, type Stage, takeStrays } from "./run.ts";

/** The work tree as it was surveyed, and what has been worked out from that. */
interface View extends Omit<Setting, "manifest"> {
  readonly manifests: Map<string, Manifest>;
  neighbours?: Neighbours;
}

const MOST_LANES = 8;
const LARGE_PROJECT_FILES = 10_000;
/** With more commands than this, the whole copy is looked at once in the end, and not after each command. */
const MOST_FULL_TRACES = { small: 8, large: 2 };

export function createCommandGenerator(normalise: Generator["normalise"]): Generator {
  const lanes: Lane[] = [];
  let view: View | undefined;

  async function generate(jobs: readonly Job[], earlier?: Disturbance): Promise<Generation[]> {
    const results = new Map<Job, Generation>();
    const due: Command[] = [];
    for (const job of jobs) {
      try {
        view ??= openView(job);
        const setting = settingOf(view, job);
        const reused = job.earlier.find((it) => holdsFor(it, job, setting));
        if (reused) results.set(job, reused);
        else due.push(commandOf(job));
      } catch (cause) {
        results.set(job, { ...NO_GENERATION, diagnostics: generatorFaults(job.target, cause) });
      }
    }
    const [first] = due;
    if (view && first) {
      const isScoped = due.length > MOST_FULL_TRACES[view.survey.files.size > LARGE_PROJECT_FILES ? "large" : "small"];
      for (const [job, generation] of await runAll(view, due, isScoped)) results.set(job, generation);
      const disturbance = disturbanceSince(first.job.project, view.survey);
      const notes = [...(earlier?.notes ?? []), ...disturbance.notes];
      const escaped = disturbance.paths.find((path) => disturbance.hasLostFile || earlier?.paths.includes(path));
      if (disturbance.paths.length > 0) view = { ...openView(first.job), neighbours: view.neighbours };
      // git takes a file that is written with the same text in the same second for unchanged.
      for (const path of disturbance.paths)
        view.survey.unheld.set(path, signatureOf(statOf(join(view.survey.root, path))));
      if (disturbance.paths.length > 0 && !earlier && escaped === undefined) return generate(jobs, disturbance);
      const generation = results.get(first.job) ?? NO_GENERATION;
      const diagnostics =
        escaped === undefined
          ? [...generation.diagnostics, ...notes]
          : undoEscape(first.job, earlier ?? disturbance, escaped);
      results.set(first.job, { ...generation, diagnostics });
    }
    return jobs.map((job) => results.get(job) ?? NO_GENERATION);
  }

  /** `isScoped` looks only where each command is expected to work, and at the rest once in the end. */
  async function runAll(shared: View, commands: readonly Command[], isScoped: boolean): Promise<Map<Job, Generation>> {
    const { survey } = shared;
    shared.neighbours ??= neighboursOf(survey);
    const { neighbours } = shared;
    const results = new Map<Job, Generation>();
    const strays: Trace[] = [];
    const scopes = new Map(commands.map((it) => [it, isScoped ? scopeOf(it) : ["."]]));
    // A command that is traced whole has to come before any that is not. Otherwise the slowest start first.
    const rank = (it: Command): number =>
      isScoped && scopes.get(it)?.includes(".")
        ? Number.MAX_VALUE
        : ((it.job.memory?.notes as Notes | undefined)?.milliseconds ?? 0);
    const queue = commands.toSorted((left, right) => rank(right) - rank(left));
    let filling = Promise.resolve();
    let isValid = true;
    const work = async (at: number): Promise<void> => {
      // One lane is filled after the other, so that the first command starts early.
      filling = filling.then(() => {
        if (!queue[0]) return;
        queue[0].job.onProgress?.("copying the project");
        lanes[at] ??= openLane(survey.root);
        return fill(lanes[at], survey, settingOf(shared, queue[0].job).manifest, () => queue.length > 0);
      });
      await filling;
      const lane = lanes[at];
      for (let command = queue.shift(); command && lane; command = queue.shift()) {
        const { manifest } = settingOf(shared, command.job);
        const stage: Stage = { survey, manifest, neighbours, lane, strays, scope: scopes.get(command) ?? ["."] };
        results.set(command.job, await generateWith(command, stage, { normalise }));
      }
      if (lane?.manifest && isScoped) takeStrays({ lane, strays }, ["."]);
      // A core has become free for this.
      isValid = confirmLanes(lanes) && isValid;
    };
    // Every lane has to end before one's failure closes them all.
    const count = Math.min(availableParallelism(), MOST_LANES);
    const ended = await Promise.allSettled(Array.from({ length: count }, (_, at) => work(at)));
    for (const outcome of ended) if (outcome.status === "rejected") throw outcome.reason;
    if (!isValid) return runAll(shared, commands, isScoped);

    const changed = strays.flatMap((it) => [...it.written, ...it.deleted]);
    // Nothing tells which command wrote outside its scope, so all run again and are traced whole.
    if (changed.length > (survey.hasGit ? ignoredAmong(survey, changed).length : 0))
      return runAll(shared, commands, false);
    const [read = [], listed = [], unlisted = []] = (["read", "listed", "unlisted"] as const).map((key) =>
      strays.flatMap((it) => it[key]),
    );
    const joined = (own: readonly string[], more: readonly string[]): string[] => [...new Set([...own, ...more])];
    for (const [job, generation] of results) {
      const { files, folders } = generation.inputs;
      const inputs = {
        ...generation.inputs,
        files: joined(files, read),
        folders: joined(folders, listed),
        unlisted: joined(generation.inputs.unlisted, unlisted),
      };
      results.set(job, { ...generation, inputs, state: stateOf(job, settingOf(shared, job), inputs) });
    }
    return results;
  }

  return {
    runsCommands: true,
    generate: (jobs) => generate(jobs),
    normalise,
    close() {
      for (const lane of lanes.splice(0)) closeLane(lane, view?.survey);
    },
  };
}

function openView({ project, siblings, target }: Job): View {
  const named = [target, ...siblings()].flatMap((it) => [
    ...[...it.specs, ...it.outputs, ...(it.command?.inputs ?? [])].map(({ base }) => base),
    ...pathsInCommand(it),
  ]);
  const survey = surveyWorkTree(project, named);
  const head = headAmong(survey.refs.get(""));
  return { survey, head, committed: head ? overlayOf(survey, { revision: head }) : undefined, manifests: new Map() };
}

function settingOf(view: View, { version }: Job): Setting {
  return {
    ...view,
    manifest: memoised(view.manifests, JSON.stringify(version), () => manifestOf(view.survey, version)),
  };
}

/** The places where a command is expected to read and write. Its specs have to be among them, or be named. */
function scopeOf({ job, target, cwd, outputs, settings }: Command): string[] {
  const { memory } = job;
  if (!memory && cwd === "." && (outputs.length === 0 || target.specs.length === 0)) return ["."];
  const named = [...outputs, ...target.specs, ...(settings.inputs ?? [])].map((it) => it.base);
  const seen = memory
    ? [...memory.inputs.files, ...memory.outputs.map((it) => (it.includes("/") ? posix.dirname(it) : it))]
    : [];
  return [...named, ...seen, ...pathsInCommand(target), ...(cwd === "." ? [] : [cwd])];
}
