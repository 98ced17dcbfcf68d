import { fstatSync, writeSync } from "node:fs";
import { pause } from "../files/pause.ts";

/** Everything that a command has to say. */
export interface Output {
  readonly stdout: string;
  readonly stderr: string;
  readonly exitCode: number;
}

export function isTerminal(descriptor: 1 | 2): boolean {
  try {
    // Setting up process.stdout takes milliseconds, so pipes and files are ruled out first.
    return (
      fstatSync(descriptor).isCharacterDevice() && (descriptor === 1 ? process.stdout : process.stderr).isTTY === true
    );
  } catch {
    return false;
  }
}

export function hasColour(descriptor: 1 | 2): boolean {
  const { NO_COLOR, FORCE_COLOR, TERM } = process.env;
  if (NO_COLOR) return false;
  if (FORCE_COLOR) return FORCE_COLOR !== "0" && FORCE_COLOR !== "false";
  return TERM !== "dumb" && isTerminal(descriptor);
}

/** Gives the exit code, which is 2 if the output was lost: whoever waits for a report must not take none for "in sync". */
export function print(output: Output): number {
  const faults = [write(2, output.stderr), write(1, output.stdout)];
  const fault = faults.find((it) => it !== undefined);
  if (fault === undefined) return output.exitCode;
  write(
    2,
    `specdrift: error: Cannot write the report (${fault}). Send it to a place that has room. [unwritable-report]\n`,
  );
  return 2;
}

/** Gives the reason if the text was lost. */
function write(descriptor: 1 | 2, text: string): string | undefined {
  if (text === "") return undefined;
  // Only the stream speaks Unicode to a Windows console.
  if (process.platform === "win32" && isTerminal(descriptor)) {
    (descriptor === 1 ? process.stdout : process.stderr).write(text);
    return undefined;
  }
  const bytes = Buffer.from(text);
  for (let written = 0; written < bytes.length; ) {
    try {
      written += writeSync(descriptor, bytes, written);
    } catch (cause) {
      const { code, message } = cause as NodeJS.ErrnoException;
      // The reader has had enough, as after `| head`. Windows calls that EOF.
      if (code === "EPIPE" || code === "EOF" || code === "ECONNRESET") return undefined;
      if (code !== "EAGAIN") return message;
      pause(2);
    }
  }
  return undefined;
}
