/** Tunes V8 for a run that is over before most of its optimising pays back. */
import { builtin, tuneEngine } from "../files/builtin.ts";

/** Below this the optimiser hardly starts, and loading `node:v8` costs more than it saves. */
const LEAST_INPUT_BYTES = 30_000;

/** The flags by major version of Node. Other versions may lack them. */
const TUNINGS: Readonly<Record<number, { flags: string; defaults: string }>> = {
  // This optimiser spends more time than it wins back, and on two cores it holds up the run itself.
  20: { flags: "--no-turbo-inlining --interrupt-budget=400000", defaults: "--turbo-inlining --interrupt-budget=67584" },
  // Optimising only hotter functions saves 12 to 25% of the CPU time. A young generation that stays small saves a third
  // of the memory, and the time in which the system would map it.
  24: {
    flags: "--invocation-count-for-maglev=2500 --invocation-count-for-turbofan=40000 --semi-space-growth-factor=1",
    defaults: "--invocation-count-for-maglev=400 --invocation-count-for-turbofan=10000 --semi-space-growth-factor=2",
  },
};

const tuning = TUNINGS[Number.parseInt(process.versions.node, 10)];
let inputBytes = 0;

export function prepareEngineFor(input: Buffer | undefined): void {
  inputBytes += input?.length ?? 0;
  if (tuning && inputBytes >= LEAST_INPUT_BYTES) tuneEngine(tuning);
}

export function resetEngine(): void {
  if (tuning && inputBytes >= LEAST_INPUT_BYTES) builtin("node:v8").setFlagsFromString(tuning.defaults);
}
