/** Tells the user on standard error what a long run is doing. */
import { printableLine } from "../report/printable.ts";
import { isTerminal, print } from "./output.ts";

const FIRST_SECONDS = 10;
const CLEAR_LINE = "\r\x1b[K";

/**
 * On a terminal, one line shows the current step, and is cleared at the end. A log cannot be redrawn, so it is only told
 * that a command still runs, after 10 s, 20 s, 40 s and so on. Only the format `text` has such a log.
 */
export async function withProgress<Result>(
  format: string,
  work: (show: (step: string) => void) => Promise<Result>,
): Promise<Result> {
  const canRedraw = process.env.TERM !== "dumb" && isTerminal(2);
  let timer: NodeJS.Timeout | undefined;
  const draw = (step: string, seconds: number): void => {
    say(`${CLEAR_LINE}specdrift: ${step.slice(0, 50)}${seconds > 0 ? ` (${seconds} s)` : ""}`);
    timer = setTimeout(draw, 1000, step, seconds + 1);
  };
  const remind = (step: string, seconds: number): void => {
    say(`specdrift: still ${step} (${seconds} s)\n`);
    timer = setTimeout(remind, seconds * 1000, step, seconds * 2);
  };
  return work((step) => {
    clearTimeout(timer);
    // Generating blocks the timers, so the line is drawn before the step begins.
    if (canRedraw) draw(printableLine(step), 0);
    else if (format === "text" && step.startsWith("running "))
      timer = setTimeout(remind, FIRST_SECONDS * 1000, printableLine(step), FIRST_SECONDS);
  }).finally(() => {
    clearTimeout(timer);
    if (canRedraw) say(CLEAR_LINE);
  });
}

function say(stderr: string): void {
  print({ stdout: "", stderr, exitCode: 0 });
}
