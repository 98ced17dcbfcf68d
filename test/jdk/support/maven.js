/** Class paths, resolved by Maven from the poms in the project. */
import { spawnSync } from "node:child_process";
import { existsSync, readFileSync, rmSync } from "node:fs";
import { delimiter, join } from "node:path";
import { cachePath, hashOf, withLock, writeAtomically } from "./cache.js";

const BUILD_CLASSPATH = "org.apache.maven.plugins:maven-dependency-plugin:3.8.1:build-classpath";

/** Maven's local repository is not safe for two writers, so all poms share one lock. */
const LOCK = "maven";

/** For JVMs that live for seconds: the optimising compiler would cost more than it gains. */
export const SHORT_RUN = ["-XX:TieredStopAtLevel=1", "-XX:+UseSerialGC", "-XX:-UsePerfData"];

/** The jars of the `pom.xml` in a folder. Maven runs only when the pom has changed. */
export function classPathOf(folder) {
  const file = cachePath("class-paths", hashOf(readFileSync(join(folder, "pom.xml"))));
  const known = () => {
    const jars = existsSync(file) ? readFileSync(file, "utf8").trim().split(delimiter) : [];
    return jars.length > 0 && jars.every(existsSync) ? jars : undefined;
  };
  return known() ?? withLock(LOCK, () => known() ?? resolveInto(file, folder));
}

export function buildWithMaven(folder, args) {
  withLock(LOCK, () => maven(folder, args));
}

function resolveInto(file, folder) {
  const output = `${file}.maven`;
  maven(folder, [BUILD_CLASSPATH, `-Dmdep.outputFile=${output}`]);
  const text = readFileSync(output, "utf8").trim();
  rmSync(output);
  writeAtomically(file, text);
  return text.split(delimiter);
}

function maven(folder, args) {
  const env = { ...process.env, MAVEN_OPTS: `${SHORT_RUN.join(" ")} ${process.env.MAVEN_OPTS ?? ""}` };
  const run = spawnSync("mvn", ["--batch-mode", "--quiet", ...args], { cwd: folder, env, encoding: "utf8" });
  if (run.error) throw new Error(`Cannot run Maven (${run.error.message}). These tests need mvn and JDK 17 or later.`);
  if (run.status !== 0) throw new Error(`Maven failed in ${folder}:\n${run.stdout}${run.stderr}`);
}
