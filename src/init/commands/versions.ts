/** Which version of a tool a project uses. Another one looks like drift, and `generate` would commit it. */
import { posix } from "node:path";
import type { Tool } from "../../generators/command/tools.ts";
import { readData, textAt } from "../data-file.ts";
import { manifestWith, packageManagerOf } from "../scripts/npm.ts";
import { type Entry, isKnown, leavesOf, type Step } from "../scripts/step.ts";
import { filesMatching, foldersUpFrom, nearest, type Workspace } from "../workspace.ts";
import { jarAddress, jarOf, programFile } from "./companions.ts";
import { ecosystemOf, type Launch, launchOf, packagesOf } from "./launch.ts";

export interface Pin {
  /** The files that decide the version. Undefined if nothing does. */
  readonly files: readonly string[] | undefined;
  /** A call that fixes the version, where the project's own does not. */
  readonly words?: readonly string[];
}

interface Use {
  readonly tool: Tool;
  readonly step: Step;
  readonly launch: Launch;
  readonly outputs: readonly string[];
  readonly entries: readonly Entry[];
  readonly workspace: Workspace;
}

const EXACT = /^v?\d+\.\d+\.\d+[\w.+-]*$/;
const PYTHON_LOCKS = ["uv.lock", "poetry.lock", "pdm.lock", "Pipfile.lock"];
const UNPINNED: Pin = { files: undefined };

export function pinOf(use: Omit<Use, "launch">): Pin {
  const { tool, step, outputs, workspace } = use;
  const launch = launchOf(step);
  if (launch.way === "docker") {
    if (EXACT.test(launch.version ?? "")) return { files: [] };
    const version = tool.versionFile && versionInFiles(tool, outputs, workspace);
    if (!version || !EXACT.test(version) || version.includes("SNAPSHOT")) return UNPINNED;
    const at = step.words.length - launch.args.length - 1;
    return { files: [], words: step.words.with(at, `${launch.name}:v${version}`) };
  }
  if (launch.way === "jar") {
    if (workspace.files.includes(jarOf(step))) return { files: [jarOf(step)] };
    const isVersioned = (it: Step): boolean => /\d+\.\d+\.\d+[^/]*$/.test(jarAddress(it, step) ?? "");
    return launch.version !== undefined || use.entries.flatMap(leavesOf).some(isVersioned) ? { files: [] } : UNPINNED;
  }
  // The project's own generator is in the repository.
  const own = programFile(step);
  if (own !== undefined && tool.programs.length === 0 && workspace.files.includes(own)) return { files: [own] };
  const pins = { go: goPin, npm: npmPin, python: pythonPin, other: () => UNPINNED };
  return pins[ecosystemOf(tool, step)]({ ...use, launch });
}

/** The version that the generated files name. */
function versionInFiles(tool: Tool, outputs: readonly string[], workspace: Workspace): string | undefined {
  const noted = outputs.map(
    (output) => tool.versionFile && workspace.read(`${output}/${tool.versionFile}`)?.text.trim(),
  );
  return noted.find(Boolean) ?? firstMatch(tool.version, outputs, workspace);
}

function firstMatch(pattern: RegExp | undefined, outputs: readonly string[], workspace: Workspace): string | undefined {
  for (const file of pattern ? outputs.flatMap((output) => filesMatching(output, workspace)).slice(0, 50) : []) {
    const found = pattern?.exec(workspace.read(file)?.text ?? "")?.[1];
    if (found) return found;
  }
  return undefined;
}

function goPin({ tool, step, launch, outputs, entries, workspace }: Use): Pin {
  const modFile = /-modfile[= ](\S+)/.exec(step.words.join(" "))?.[1];
  const module = modFile === undefined ? nearest(["go.mod"], step.cwd, workspace) : launch.place(modFile);
  const text = (module && workspace.read(module)?.text) ?? "";
  const required = packagesOf(tool).flatMap((name) => {
    const line = text.split("\n").find((it) => it.includes(`${name.replace(/\/cmd\/.*/, "")} v`));
    return line ? [{ name, version: /\s(v\S+)/.exec(line)?.[1] }] : [];
  });
  const byModule = { files: module ? [module] : undefined };
  const calling = (name: string): string[] => ["go", "run", name, ...launch.args];
  if (launch.way === "go tool") return byModule;
  if (launch.way === "go run" && launch.version === undefined && required.length > 0) return byModule;
  if (launch.way === "go run" && EXACT.test(launch.version ?? "")) return { files: [] };

  // go.sum holds what the tool needs only if the module declares the tool itself, and not just its library.
  const declaring = workspace.files.filter(
    (file) => /tools?[^/]*\.go$/.test(file) && nearest(["go.mod"], posix.dirname(file), workspace) === module,
  );
  const declarations = [text, ...declaring.map((file) => workspace.read(file)?.text)].join("\n");
  const declared = required.find(({ name }) =>
    new RegExp(`${name}(?![@\\w])"?\\s*(?://.*)?$`, "m").test(declarations.replace(/^\/\/go:generate.*/gm, "")),
  );
  if (declared && launch.version === undefined) return { ...byModule, words: calling(declared.name) };

  const installed = entries
    .flatMap(leavesOf)
    .flatMap(({ words }) => (words[0] === "go" && words[1] === "install" ? words : []));
  const maker = firstMatch(/^\/\/ Code generated by (\S+) version/m, outputs, workspace);
  const name = packagesOf(tool).find((it) => it.startsWith(`${maker}/cmd/`)) ?? packagesOf(tool)[0];
  const version = versionInFiles(tool, outputs, workspace);
  const choices = [
    ...installed.filter((word) => packagesOf(tool).includes(word.split("@")[0] ?? "")),
    `${name}@${version}`,
    ...required.map((it) => `${it.name}@${it.version}`),
  ];
  const pinned = choices.find((it) => EXACT.test(it.split("@")[1] ?? "") && isKnown(it));
  return pinned === undefined ? UNPINNED : { files: [], words: calling(pinned) };
}

function npmPin({ tool, step, launch, outputs, workspace }: Use): Pin {
  const [name = tool.name] = packagesOf(tool);
  // The npm package of openapi-generator is only a wrapper, and this file has the version of the generator.
  if (tool.versionFile) {
    const file = launch.place("openapitools.json");
    const version = textAt(readData(file, workspace), ["generator-cli", "version"]);
    if (version !== undefined && launch.name.endsWith("-cli")) return { files: [file] };
    const madeTheFiles = version !== undefined && version === versionInFiles(tool, outputs, workspace);
    return madeTheFiles ? { files: [file], words: ["npx", "--yes", name, ...launch.args] } : UNPINNED;
  }
  if (EXACT.test(launch.version ?? "")) return { files: [] };
  const manifest =
    launch.version === undefined
      ? (manifestWith(name, step.cwd, workspace) ?? manifestWith(tool.name, step.cwd, workspace))
      : undefined;
  if (manifest) {
    const { lockFile } = packageManagerOf(step.cwd, workspace);
    const isExact = new RegExp(`"${name}"\\s*:\\s*"\\d`).test(workspace.read(manifest)?.text ?? "");
    return { files: lockFile ? [manifest, lockFile] : isExact ? [manifest] : undefined };
  }
  const version = versionInFiles(tool, outputs, workspace);
  return version === undefined
    ? UNPINNED
    : { files: [], words: ["npx", "--yes", `${name}@${version}`, ...launch.args] };
}

function pythonPin({ tool, step, launch, workspace }: Use): Pin {
  if (EXACT.test(launch.version ?? "")) return { files: [] };
  const file = launch.way === "fetched" ? undefined : pythonDeclaration(tool, step.cwd, workspace);
  const isExact =
    file &&
    (PYTHON_LOCKS.includes(posix.basename(file)) ||
      new RegExp(`${tool.name}\\S*\\s*==`).test(workspace.read(file)?.text ?? ""));
  return isExact ? { files: [file] } : UNPINNED;
}

/** The lock file or the list of requirements that names a tool. */
export function pythonDeclaration(tool: Tool, start: string, workspace: Workspace): string | undefined {
  return foldersUpFrom(start, workspace)
    .flatMap((folder) => {
      const lists = workspace.namesIn(folder).filter((name) => /requirements.*\.(?:txt|lock)$/.test(name));
      return [...PYTHON_LOCKS, ...lists, "pyproject.toml"].map((name) => `${folder}/${name}`);
    })
    .find((file) => workspace.read(file)?.text.replaceAll("_", "-").includes(tool.name));
}
