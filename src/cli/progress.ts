/** Tells the user on standard error what a long run is doing. */
import { writeSync } from "node:fs";
import { printableLine } from "../report/printable.ts";
import { print } from "./output.ts";

interface Progress {
  readonly show: (step: string) => void;
  readonly stop: () => void;
}

const [IDLE, DRAWING, STOPPED] = [0, 1, 2];
const FIRST_SECONDS = 10;
const CLEAR_LINE = "\r\x1b[K";

// Generating blocks the main thread and its timers, so a thread of its own draws the line.
const DRAWER = `
const { parentPort, receiveMessageOnPort, workerData: { state, started } } = require("node:worker_threads");
let step = "reading";
for (let wait = started + 1000 - Date.now(); ; wait = 200) {
  Atomics.wait(state, 0, ${IDLE}, wait);
  for (let next; (next = receiveMessageOnPort(parentPort)); ) step = next.message;
  if (Atomics.compareExchange(state, 0, ${IDLE}, ${DRAWING}) !== ${IDLE}) break;
  state[1] = 1;
  const seconds = ((Date.now() - started) / 1000).toFixed(1);
  try { require("node:fs").writeSync(2, ${JSON.stringify(CLEAR_LINE)} + "specdrift: " + step + " (" + seconds + " s)"); }
  finally { Atomics.store(state, 0, ${IDLE}); Atomics.notify(state, 0); }
}`;

/** For a terminal: draws a line once a run has taken a second. */
export async function terminalProgress(): Promise<Progress> {
  const { Worker } = await import("node:worker_threads");
  // The state, and whether anything was drawn.
  const state = new Int32Array(new SharedArrayBuffer(8));
  const worker = new Worker(DRAWER, { eval: true, workerData: { state, started: Date.now() } });
  // A run is not worth failing over its progress line.
  worker.on("error", () => undefined).unref();
  return {
    show: (step) => worker.postMessage(printableLine(step).slice(0, 50)),
    stop() {
      while (Atomics.compareExchange(state, 0, IDLE, STOPPED) === DRAWING) Atomics.wait(state, 0, DRAWING, 50);
      Atomics.notify(state, 0);
      if (state[1]) writeSync(2, CLEAR_LINE);
    },
  };
}

/** For a log, where a line cannot be redrawn: while a command runs, says so after 10 s, 20 s, 40 s and so on. */
export function logProgress(): Progress {
  let timer: NodeJS.Timeout | undefined;
  const stop = (): void => clearTimeout(timer);
  const remind = (step: string, seconds: number): void => {
    print({ stdout: "", stderr: `specdrift: still ${printableLine(step)} (${seconds} s)\n`, exitCode: 0 });
    timer = setTimeout(remind, seconds * 1000, step, seconds * 2);
  };
  const show = (step: string): void => {
    stop();
    if (step.startsWith("running ")) timer = setTimeout(remind, FIRST_SECONDS * 1000, step, FIRST_SECONDS);
  };
  return { show, stop };
}
