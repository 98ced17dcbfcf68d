/** Builds the Java driver, and talks to one running copy of it. */
import { execFileSync, spawn } from "node:child_process";
import { existsSync, readdirSync, readFileSync, renameSync, rmSync } from "node:fs";
import { delimiter, join } from "node:path";
import { createInterface } from "node:readline";
import { cachePath, hashOf, withLock } from "./cache.js";
import { classPathOf, SHORT_RUN } from "./maven.js";

const SOURCES = join(import.meta.dirname, "driver");

/** The JVM takes the encoding of file names from the locale. */
export const JAVA_ENV = { ...process.env, LC_ALL: "C.UTF-8" };

/** The jars of a pom under `poms/`. */
export function jarsOf(...poms) {
  return [...new Set(poms.flatMap((name) => classPathOf(join(import.meta.dirname, "poms", name))))];
}

/** `version` changes with anything that could change an answer. */
export function builtDriver() {
  const jars = jarsOf("jackson2", "jackson3", "compilers");
  const sources = readdirSync(SOURCES).map((name) => join(SOURCES, name));
  const version = hashOf(...jars, ...sources.map((path) => readFileSync(path)));
  const folder = cachePath("drivers", version);
  if (!existsSync(folder)) withLock("driver", () => existsSync(folder) || build(sources, jars, folder));
  return { version, classPath: [folder, ...jars] };
}

function build(sources, jars, folder) {
  const draft = `${folder}.draft`;
  rmSync(draft, { recursive: true, force: true });
  const flags = [...SHORT_RUN.map((flag) => `-J${flag}`), "-proc:none", "-XDignore.symbol.file", "-nowarn"];
  execFileSync("javac", [...flags, "-cp", jars.join(delimiter), "-d", draft, ...sources], { encoding: "utf8" });
  renameSync(draft, folder);
}

/** Gives a function from a job to its answer. An idle driver does not keep Node alive, and ends with it. */
export function startDriver(classPath, onExit) {
  const memory = [
    "-Xmn400m",
    "-Xms1g",
    "-Xmx4g",
    "-Xss16m",
    "-XX:MetaspaceSize=400m",
    "-XX:ReservedCodeCacheSize=256m",
  ];
  const args = [...SHORT_RUN, ...memory, "-cp", classPath.join(delimiter), "driver.Driver"];
  const child = spawn("java", args, { env: JAVA_ENV });
  const waiting = [];
  const holdNode = () => {
    for (const handle of [child, child.stdin, child.stdout, child.stderr])
      handle[waiting.length > 0 ? "ref" : "unref"]();
  };
  let log = "";
  child.stderr.on("data", (chunk) => {
    log = (log + chunk).slice(-4000);
  });
  // A write fails only when the JVM has ended, which `close` reports.
  child.stdin.on("error", () => {});
  createInterface({ input: child.stdout }).on("line", (line) => {
    waiting.shift().resolve(JSON.parse(line));
    holdNode();
  });
  child.on("close", (code, signal) => {
    onExit();
    for (const { reject } of waiting.splice(0)) reject(new Error(`The JVM ended with ${signal ?? code}:\n${log}`));
  });
  return (job) =>
    new Promise((resolve, reject) => {
      waiting.push({ resolve, reject });
      holdNode();
      child.stdin.write(`${JSON.stringify(job)}\n`);
    });
}
