import { execFileSync } from "node:child_process";
import { join } from "node:path";

const MEASURE = join(import.meta.dirname, "measure.py");

function measure({ command, cwd, before, after }) {
  before?.();
  const [exitCode, seconds, cpu, kilobytes] = execFileSync("python3", [MEASURE, ...command], { cwd })
    .toString()
    .split(" ")
    .map(Number);
  if (exitCode !== 0) throw new Error(`${command.join(" ")} exited with ${exitCode} in ${cwd}`);
  after?.();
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
    runs,
  });
  return Object.fromEntries(Object.entries(samples).map(([name, runs]) => [name, summary(runs)]));
}

/**
 * Compares two contestants turn by turn, which the machine's drift cannot upset. Gives the median of the ratios, and
 * the range that holds the true median with 95% confidence.
 */
export function pairedRatio(left, right, key) {
  const ratios = left.runs.map((run, turn) => run[key] / right.runs[turn][key]).sort((a, b) => a - b);
  const outside = Math.max(Math.floor(ratios.length / 2 - 0.98 * Math.sqrt(ratios.length)), 0);
  return { middle: median(ratios), least: ratios[outside], most: ratios.at(-1 - outside) };
}
