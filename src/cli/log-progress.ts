import { printableLine } from "../report/printable.ts";
import { print } from "./output.ts";
import type { Progress } from "./progress.ts";

const FIRST_SECONDS = 10;

/** For a log, where a line cannot be redrawn: while a command runs, says so after 10 s, 20 s, 40 s and so on. */
export function logProgress(): Progress {
  let timer: NodeJS.Timeout | undefined;
  const stop = (): void => clearTimeout(timer);
  const wait = (step: string, seconds: number, waited: number): void => {
    timer = setTimeout(
      () => {
        print({ stdout: "", stderr: `specdrift: still ${printableLine(step)} (${seconds} s)\n`, exitCode: 0 });
        wait(step, seconds * 2, seconds);
      },
      (seconds - waited) * 1000,
    );
  };
  return {
    show(step) {
      stop();
      if (step.startsWith("running ")) wait(step, FIRST_SECONDS, 0);
    },
    stop,
  };
}
