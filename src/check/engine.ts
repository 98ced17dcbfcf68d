/** Tunes V8 for a run that is over before most of its optimising pays back. */
import { tuneEngine } from "../files/builtin.ts";

/** Below this the optimiser hardly starts, and loading `node:v8` costs more than it saves. */
const LEAST_INPUT_BYTES = 30_000;

/** The flags by major version of Node, each with the one that undoes it. Other versions may lack them. */
const TUNINGS: Readonly<Record<number, Readonly<Record<string, string>>>> = {
  // This optimiser spends more time than it wins back, and on two cores it holds up the run itself.
  20: { "--no-turbo-inlining": "--turbo-inlining", "--interrupt-budget=400000": "--interrupt-budget=67584" },
  24: {
    // Optimising less deeply, later and on one thread saves a quarter of the CPU time.
    "--no-turbo-inlining --no-maglev-inlining": "--turbo-inlining --maglev-inlining",
    "--invocation-count-for-maglev=600": "--invocation-count-for-maglev=400",
    "--invocation-count-for-turbofan=100000": "--invocation-count-for-turbofan=10000",
    "--concurrent-maglev-max-threads=1": "--concurrent-maglev-max-threads=2",
    // A young generation that stays small saves a third of the memory, and the time to map it.
    "--semi-space-growth-factor=1": "--semi-space-growth-factor=2",
    // Collecting garbage in one go and on one thread saves 7% of the CPU time.
    "--no-parallel-scavenge --no-incremental-marking": "--parallel-scavenge --incremental-marking",
  },
};

const own = TUNINGS[Number.parseInt(process.versions.node, 10)];
const tuning = own && { flags: Object.keys(own).join(" "), defaults: Object.values(own).join(" ") };
let inputBytes = 0;

export function prepareEngineFor(input: Buffer | undefined): void {
  inputBytes += input?.length ?? 0;
  if (tuning && inputBytes >= LEAST_INPUT_BYTES) tuneEngine(tuning);
}
