/** Builds and starts real applications, each on a free port of the loopback interface. */
import assert from "node:assert/strict";
import { spawn } from "node:child_process";
import { once } from "node:events";
import { mkdtempSync, readFileSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { delimiter, join } from "node:path";
import { folderReader } from "../../support/corpus.js";
import { generateFrom } from "../../support/generation.js";
import { JAVA_ENV } from "../support/driver.js";
import { classPathOf, SHORT_RUN } from "../support/maven.js";

const HERE = import.meta.dirname;
const STARTED = /(?:(?:Tomcat|Netty) started on port |(?:Server Running|Listening on): http:\/\/[\w.]+:)(\d+)\D/;
const START_TIMEOUT = 180_000;

export function fixture(path) {
  return readFileSync(join(HERE, path), "utf8");
}

export function handWritten(framework, ...classes) {
  return Object.fromEntries(classes.map((name) => [`app/${name}.java`, fixture(`${framework}/${name}.java`)]));
}

export function frameworkJars(framework) {
  return classPathOf(join(HERE, framework));
}

export async function generated(target) {
  const { files, errors } = await generateFrom(folderReader(HERE), target);
  assert.deepEqual(errors, []);
  return files;
}

export function scratchFolder(t) {
  const folder = mkdtempSync(join(tmpdir(), "specdrift-application-"));
  t.after(() => rmSync(folder, { recursive: true, force: true }));
  return folder;
}

/** Compiles the files with the framework's `Application`, and serves them until the test ends. Gives the address. */
export async function serve(t, jvm, framework, files) {
  const output = scratchFolder(t);
  const classPath = frameworkJars(framework);
  const sources = { ...files, ...handWritten(framework, "Application") };
  const { errors } = await jvm.compile(sources, { classPath, output, processors: framework === "micronaut" });
  assert.deepEqual(errors, []);
  return start(t, ["-cp", [output, ...classPath].join(delimiter), "app.Application"]);
}

export function start(t, args, onLog) {
  const child = spawn("java", [...SHORT_RUN, ...args], { env: JAVA_ENV, stdio: ["ignore", "pipe", "pipe"] });
  const closed = once(child, "close");
  t.after(() => {
    child.kill("SIGKILL");
    return closed;
  });
  return new Promise((resolve, reject) => {
    let log = "";
    const fail = () => reject(new Error(`The application did not start:\n${log}`));
    closed.then(fail, reject);
    setTimeout(fail, START_TIMEOUT).unref();
    for (const stream of [child.stdout, child.stderr]) {
      stream.on("data", (chunk) => {
        log += chunk;
        onLog?.(String(chunk));
        const port = STARTED.exec(log)?.[1];
        if (port) resolve(`http://127.0.0.1:${port}`);
      });
    }
  });
}

export function sendJson(method, url, value) {
  return fetch(url, { method, headers: { "content-type": "application/json" }, body: JSON.stringify(value) });
}

/** The body, once the status is as expected. */
export async function bodyOf(request, status) {
  const response = await request;
  const text = await response.text();
  assert.equal(response.status, status, `${response.status} for ${response.url}: ${text}`);
  return text;
}
