/** Starts a target's commands in a scratch copy, so that nothing leads them back into the real project. */

import { statSync } from "node:fs";
import { homedir } from "node:os";
import { delimiter, join, posix, resolve } from "node:path";
import { namedAt } from "../check/config/target.ts";
import { error, Failure } from "../diagnostics/diagnostic.ts";
import { textOrEmpty } from "../files/disk-state.ts";
import { lockFilesAbove } from "../files/lock-files.ts";
import { findProgram } from "../files/program.ts";
import { replaceFile } from "../files/remove.ts";
import { shellWord } from "../files/shell-word.ts";
import type { Lane } from "./copy/lane.ts";
import { redirected } from "./copy/mirror.ts";
import { commandEnvironment } from "./environment.ts";
import { commandFailure, failureOf } from "./failures.ts";
import type { Command } from "./job.ts";
import { type Ending, runProcess } from "./process.ts";
import { programFolders, virtualEnvironment } from "./programs.ts";

export interface Launch {
  readonly lane: Lane;
  /** Has Make remake every target, whatever the files' times say. */
  readonly insists: boolean;
  /** The real folders that have a copy. */
  readonly moved: readonly string[];
}

const MACHINE_FOLDERS = /^(?:HOME|USERPROFILE|TMPDIR|TMP|TEMP)$/i;
const PLACEHOLDER = /(?<!\$)\{(spec|mapping|output)\}/g;

/**
 * Task runners would replay old output, store the copy's in a shared cache, or ask a daemon about the real project.
 * Only a target's `env` overrides these.
 * https://turborepo.dev/docs/reference/system-environment-variables
 * https://nx.dev/reference/environment-variables
 */
const FORCED = {
  TURBO_FORCE: "true",
  TURBO_CACHE_DIR: "node_modules/.cache/turbo",
  TURBO_TOKEN: "",
  TURBO_DAEMON: "false",
  NX_SKIP_NX_CACHE: "true",
  NX_DAEMON: "false",
  WIREIT_CACHE: "none",
};

/** Python reads this at start-up. An editable install names the real sources by their absolute path. */
const SITE_CUSTOMIZE = `import importlib, os, sys
def moved(path):
    real = os.path.realpath(path) if os.path.isabs(path) else path
    inside = (real + os.sep).startswith(origin + os.sep) and not real.startswith(copy) and "site-packages" not in real
    return copy + real[len(origin):] if inside and os.path.exists(copy + real[len(origin):]) else path
here = os.path.dirname(__file__)
sys.path[:] = [moved(path) for path in sys.path if path != here]
for name, module in list(sys.modules.items()):
    if name.startswith("__editable__"):
        for key, path in getattr(module, "MAPPING", {}).items():
            module.MAPPING[key] = moved(path)
ours = sys.modules.pop("sitecustomize")
try:
    importlib.import_module("sitecustomize")
except ImportError:
    sys.modules["sitecustomize"] = ours
`;

/** Gives all that the steps printed. */
export async function invoke(command: Command, launch: Launch): Promise<{ log: string; failure?: Failure }> {
  const { target, settings, job, cwd } = command;
  const { copy, lease } = launch.lane;
  const directory = resolve(copy.root, cwd);
  if (!statSync(directory, { throwIfNoEntry: false })?.isDirectory()) {
    throw new Failure(error("missing-file", namedAt(target, "cwd")(), `There is no folder ${cwd}. Correct "cwd".`));
  }
  const environment = environmentOf(command, launch, directory);
  let log = "";
  for (const step of settings.run) {
    const isLine = typeof step === "string";
    const expand = (text: string): string[] => expanded(redirected(text, copy.top, launch.moved), command, isLine);
    const [name = "", ...args] = isLine ? expand(step) : step.flatMap(expand);
    job.onProgress?.(`running ${[step].flat().join(" ")}`);
    // With -e, a script of several lines stops at the first that fails.
    const start = !isLine
      ? { program: /[\\/]/.test(name) ? resolve(directory, name) : findProgram(name, environment), args }
      : process.platform === "win32"
        ? { program: name, args, shell: true }
        : { program: "/bin/sh", args: ["-ec", name] };
    const { program } = start;
    const ending: Ending =
      program === undefined
        ? { kind: "unstarted", code: "ENOENT" }
        : await runProcess({
            ...start,
            program,
            directory,
            environment,
            timeoutSeconds: settings.timeoutSeconds,
            signal: lease.signal,
          });
    if (ending.kind !== "unstarted") log += `${ending.stdout}\n${ending.stderr}\n`;
    const failure = failureOf(
      command,
      isLine ? step.trim().replace(/\n[\s\S]*/, " …") : name,
      ending,
      resolve(copy.origin, cwd),
    );
    if (failure) return { log, failure };
  }
  return { log };
}

function expanded(text: string, command: Command, isLine: boolean): string[] {
  const { target, outputs, specs } = command;
  const pathsOf = (key: string): string[] => {
    const named = target.specs.flatMap((it) => (it.text === it.base ? [it.text] : specs.filter(it.matches)));
    const paths =
      key === "spec" ? named : key === "output" ? outputs.map((it) => it.text) : [target.mapping ?? []].flat();
    if (paths.length === 0) throw commandFailure(target, `"run" uses {${key}}, but the target has none. Add "${key}".`);
    return paths.map((path) => asArgument(path, command));
  };
  if (text === "{spec}" && !isLine) return pathsOf("spec");
  return [
    text.replace(PLACEHOLDER, (_, key: string) => {
      const paths = pathsOf(key);
      if (isLine) return paths.map(shellWord).join(" ");
      if (paths.length === 1) return paths.join("");
      throw commandFailure(target, `"${text}" has room for one spec. Write "{spec}" as an item of its own.`);
    }),
  ];
}

/** The path is relative, since generators copy it into their output, which must not depend on where the checkout is. */
function asArgument(path: string, { cwd }: Command): string {
  const argument = posix.relative(`/${cwd}`, `/${path}`) || ".";
  return argument.startsWith("-") ? `./${argument}` : argument;
}

/** pnpm would take the copy for outdated and ask before it installs anew, on another file system into another store. */
function pnpmSettings(origin: string, cwd: string): Record<string, string> {
  const records = lockFilesAbove(cwd, ["node_modules/.modules.yaml"]).map((it) => textOrEmpty(join(origin, it)));
  const store = /^\s*"?storeDir"?: ["']?(.+?)[\\/]+v\d+["']?,?$/m.exec(records.join("\n"))?.[1];
  const settings = {
    verify_deps_before_run: "false",
    confirm_modules_purge: "false",
    ...(store && { store_dir: store }),
  };
  // Older versions of pnpm read npm's variables, of which npm warns.
  const prefixes = store ? ["pnpm", "npm"] : ["pnpm"];
  return Object.fromEntries(
    prefixes.flatMap((it) => Object.entries(settings).map(([name, value]) => [`${it}_config_${name}`, value])),
  );
}

function environmentOf(
  { settings, cwd }: Command,
  { lane: { copy }, insists, moved }: Launch,
  directory: string,
): Record<string, string> {
  const inherited = {
    ...commandEnvironment(process.env),
    ...FORCED,
    ...pnpmSettings(copy.origin, cwd),
    ...Object.fromEntries(settings.env),
  };
  const environment: Record<string, string> = {};
  for (const [name, value] of Object.entries(inherited)) {
    environment[name] = MACHINE_FOLDERS.test(name) ? value : redirected(value, copy.top, moved);
  }
  const joined = (...parts: (string | undefined)[]): string => parts.filter(Boolean).join(delimiter);
  const pathName = Object.keys(environment).find((name) => name.toUpperCase() === "PATH") ?? "PATH";
  environment[pathName] = joined(...programFolders(directory, copy.root), environment[pathName]);
  const virtual = virtualEnvironment(directory, copy.root);
  // A folder that Cargo shares with the real project would be left with the copy's programs.
  const cargoConfig = join(environment.CARGO_HOME ?? join(homedir(), ".cargo"), "config.toml");
  const sharedTarget = environment.CARGO_TARGET_DIR ?? environment.CARGO_BUILD_TARGET_DIR;
  const sharesTarget = sharedTarget
    ? !resolve(directory, sharedTarget).startsWith(copy.root)
    : /^\s*target-dir\b/m.test(textOrEmpty(cargoConfig));

  const startUp = join(copy.home, "python");
  const script = `origin, copy = ${JSON.stringify([copy.origin, copy.root])}\n${SITE_CUSTOMIZE}`;
  if (textOrEmpty(join(startUp, "sitecustomize.py")) !== script) replaceFile(join(startUp, "sitecustomize.py"), script);
  return {
    // Node 22 and later then start a tool from its compiled code: https://nodejs.org/api/module.html#module-compile-cache
    ...(copy.wasKept && { NODE_COMPILE_CACHE: join(copy.home, "node") }),
    ...environment,
    PWD: directory,
    PYTHONPATH: joined(startUp, environment.PYTHONPATH),
    POETRY_VIRTUALENVS_PATH: join(copy.home, "poetry"),
    MISE_TRUSTED_CONFIG_PATHS: joined(copy.root, environment.MISE_TRUSTED_CONFIG_PATHS),
    ...(virtual && { VIRTUAL_ENV: virtual }),
    ...(sharesTarget && { CARGO_TARGET_DIR: join(copy.home, "cargo") }),
    ...(insists && { MAKEFLAGS: `-B ${environment.MAKEFLAGS ?? ""}`.trim() }),
  };
}
