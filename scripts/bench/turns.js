import { execFileSync } from "node:child_process";
import { join } from "node:path";

const MEASURE = join(import.meta.dirname, "measure.py");

function measure({ command, cwd, before }) {
  before?.();
  const [exitCode, seconds, cpu, kilobytes] = execFileSync("python3", [MEASURE, ...command], { cwd })
    .toString()
    .split(" ")
    .map(Number);
  if (exitCode !== 0) throw new Error(`${command.join(" ")} exited with ${exitCode} in ${cwd}`);
  return { seconds, cpu, megabytes: kilobytes / 1024 };
}

const median = (numbers) => numbers.toSorted((left, right) => left - right)[numbers.length >> 1];

/** Medians by name. The contestants take turns, so that a slow spell of the machine meets them all. */
export function takeTurns(contestants, rounds) {
  const samples = Object.fromEntries(Object.keys(contestants).map((name) => [name, []]));
  for (let round = 0; round < rounds; round++) {
    for (let repeat = 0; repeat < 5; repeat++) {
      for (const [name, contestant] of Object.entries(contestants)) {
        if (repeat === 0 || !contestant.slow) samples[name].push(measure(contestant));
      }
    }
  }
  const summary = (runs) => ({
    seconds: median(runs.map((it) => it.seconds)),
    cpu: median(runs.map((it) => it.cpu)),
    megabytes: median(runs.map((it) => it.megabytes)),
  });
  return Object.fromEntries(Object.entries(samples).map(([name, runs]) => [name, summary(runs)]));
}
