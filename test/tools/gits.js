/** Other versions of git, from conda-forge. */
import { execFileSync, spawnSync } from "node:child_process";
import { existsSync } from "node:fs";
import { delimiter, join } from "node:path";
import { ROOT } from "../support/bundle.js";

/** For a test's `skip`. */
export const NO_OTHER_GITS = spawnSync("micromamba", ["--version"]).status !== 0 && "Other gits need micromamba.";

/** A PATH that has this version of git first. It is installed into .cache at its first use. */
export function pathWithGit(version) {
  const folder = join(ROOT, ".cache", `git-${version}`);
  if (!existsSync(join(folder, "bin/git"))) {
    execFileSync("micromamba", ["create", "--quiet", "--yes", "-p", folder, "-c", "conda-forge", `git=${version}`]);
  }
  return join(folder, "bin") + delimiter + process.env.PATH;
}
