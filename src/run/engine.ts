import { builtin } from "../files/builtin.ts";

const LARGE_INPUT_BYTES = 300_000;

/**
 * On a large spec, Node 20's optimiser spends more time than it wins back before the run is over, and on two cores it
 * holds up the run itself. Later versions have a cheaper tier, and lack these flags. It is not done at every start,
 * because a changed flag makes Node compile its own modules afresh.
 */
export function prepareEngineFor(input: Buffer | undefined): void {
  if (!input || input.length < LARGE_INPUT_BYTES || !process.versions.v8.startsWith("11.")) return;
  builtin("node:v8").setFlagsFromString("--no-turbo-inlining --interrupt-budget=400000");
}
