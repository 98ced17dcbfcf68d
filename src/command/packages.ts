/** Finds which installed packages a command used, and whether the project pins other versions of them. */

import { existsSync, utimesSync } from "node:fs";
import { basename, join, posix } from "node:path";
import { destinationOf, namesIn, statOf, textOrEmpty } from "../files/disk-state.ts";
import { isManifest, LOCK_FILES, lockFilesAbove } from "../files/lock-files.ts";
import { type Copy, LONG_AGO, placeIn } from "./copy/copy.ts";

export interface Package {
  readonly name: string;
  readonly ecosystem: "node" | "python";
  /** The folder of the project that it is installed for. */
  readonly folder: string;
  /** The files or folders in the copy of which one is read when the package is used. */
  readonly probes: readonly string[];
  /** A Python package's version is in a folder's name. That of a Node package is read from its probe. */
  readonly version?: string;
}

const declarations = new WeakMap<Copy, ReadonlySet<string>>();

/** The strings in all of the project's package.json files. A workspace's dependencies are mostly installed above it. */
function declaredIn(copy: Copy): ReadonlySet<string> {
  const manifests = (): string[] => [...copy.files.keys()].filter((it) => it.endsWith("package.json"));
  const names =
    declarations.get(copy) ?? new Set(manifests().flatMap((it) => textOrEmpty(join(copy.origin, it)).split('"')));
  declarations.set(copy, names);
  return names;
}

/** Lists the direct dependencies in a folder of Node's packages, or all that a Python environment holds. */
export function packagesIn(copy: Copy, real: string, folder: string): Package[] {
  const installed = placeIn(copy.top, real);
  if (basename(real) === "node_modules") {
    const names = namesIn(installed).flatMap((it) =>
      it.startsWith("@") ? namesIn(join(installed, it)).map((name) => `${it}/${name}`) : it,
    );
    return names.flatMap((name): Package | [] => {
      const probe = declaredIn(copy).has(name) ? destinationOf(join(installed, name, "package.json")) : "";
      // A workspace's package is a source like any other.
      const isInstalled = probe.startsWith(copy.top) && probe.includes("node_modules");
      return isInstalled ? { name, ecosystem: "node", folder, probes: [probe] } : [];
    });
  }
  return sitePackages(installed).flatMap((site) =>
    namesIn(site).flatMap((entry): Package | [] => {
      const [, name, version] = /^([\w.]+)-(.+)\.dist-info$/.exec(entry) ?? [];
      if (!name) return [];
      const own = join(site, name.toLowerCase());
      // Ruff is a program of its own, and PyYAML is imported by another name.
      const probes = existsSync(own)
        ? [own, join(installed, "bin", name)]
        : [join(site, /^\w+(?=\/__init__\.py,)/m.exec(textOrEmpty(join(site, entry, "RECORD")))?.[0] ?? `${name}.py`)];
      return { name, version, ecosystem: "python", folder, probes };
    }),
  );
}

/** The files and folders that change when something is installed into this folder. */
export function installRecords(folder: string): string[] {
  const names = [".", ".package-lock.json", ".modules.yaml", ".yarn-integrity", ".yarn-state.yml"];
  return [...names.map((name) => join(folder, name)), ...sitePackages(folder)];
}

function sitePackages(environment: string): string[] {
  const versions = namesIn(join(environment, "lib")).filter((name) => name.startsWith("python"));
  return [...versions.map((name) => join("lib", name)), "Lib"]
    .map((it) => join(environment, it, "site-packages"))
    .filter(existsSync);
}

/** Gives the packages that were used since the last call, and sets their access times back. */
export function takeUsed(packages: readonly Package[]): Package[] {
  const wasRead = (probe: string): boolean => {
    const stats = statOf(probe);
    if (!stats || stats.atimeMs <= LONG_AGO) return false;
    utimesSync(probe, LONG_AGO / 1000, stats.mtimeMs / 1000);
    return true;
  };
  return packages.filter(({ probes }) => probes.filter(wasRead).length > 0);
}

/** A lock file is not read by the tool whose version it decides, so it counts for each kind of package that was used. */
export function lockFilesOf(cwd: string, read: readonly string[], used: readonly Package[]): string[] {
  const manifests = read.filter(isManifest);
  const foldersOf = (ecosystem: Package["ecosystem"]): string[] => [
    ...used.filter((it) => it.ecosystem === ecosystem).map((it) => it.folder),
    ...manifests.filter((it) => LOCK_FILES[ecosystem].some((name) => name === posix.basename(it))).map(posix.dirname),
    ...(ecosystem === "python" ? read.filter((it) => it.endsWith(".py")).map(posix.dirname) : []),
  ];
  const known = (["node", "python"] as const).flatMap((it) =>
    [...new Set(foldersOf(it))].flatMap((folder) => lockFilesAbove(folder, LOCK_FILES[it])),
  );
  const found = [...manifests, ...known];
  // A program on the PATH may have been installed from any of them.
  return [...new Set([...found, ...lockFilesAbove(cwd, found.length > 0 ? LOCK_FILES.toolchain : undefined)])];
}

export function installedVersion({ version, probes: [probe = ""] }: Package): string {
  return version ?? /"version"\s*:\s*"([^"]+)"/.exec(textOrEmpty(probe))?.[1] ?? "";
}
