/** The processes that the benchmarks time, and the table of their times. */
import { execFileSync } from "node:child_process";
import { mkdtempSync } from "node:fs";
import { join } from "node:path";
import { BUNDLE } from "../../test/support/bundle.js";
import { SCRATCH } from "./repository.js";

export const row = (...cells) => console.log(`| ${cells.join(" | ")} |`);
export const header = (...cells) => console.log(`\n| ${cells.join(" | ")} |\n|${"---|".repeat(cells.length)}`);
export const seconds = (number) => `${number.toFixed(2)} s`;
export const figures = (it) => `${seconds(it.seconds)} (CPU ${seconds(it.cpu)})`;
export const ratio = (left, right, key = "seconds") => (left[key] / right[key]).toFixed(2);

export const git = (cwd, ...args) => execFileSync("git", args, { cwd });
export const shell = (cwd, line) => ({ command: ["sh", "-c", line], cwd, slow: true });
export const specdrift = (cwd, ...words) => ({ command: [process.execPath, BUNDLE, ...words], cwd, slow: true });

/** git tells a hook of a commit by this variable. Both sides of a ratio are started through env. */
export const inCommit = ({ command, ...rest }) => ({
  ...rest,
  command: ["env", "GIT_INDEX_FILE=.git/index", ...command],
});

/** Gives each run a new temporary folder, as in CI. The old ones stay, since deleting files slows ext4 for a while. */
export function inEmptyFolder({ command, ...rest }) {
  const words = ["env", "", "CI=true", ...command];
  const before = () => words.splice(1, 1, `TMPDIR=${mkdtempSync(join(SCRATCH, "empty-"))}`);
  // The next contestant would wait for the new copies to reach the disk.
  return { ...rest, command: words, before, after: () => execFileSync("sync") };
}
