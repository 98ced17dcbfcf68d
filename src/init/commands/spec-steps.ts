/** The steps of a script that make the spec which its generator then reads. */
import { posix } from "node:path";
import { flagValues, isKnown, type Step } from "../scripts/step.ts";
import { absolute, type Workspace } from "../workspace.ts";
import { localScript, pathsOf, scriptNames } from "./companions.ts";
import { launchOf } from "./launch.ts";

export interface SpecSteps {
  readonly steps: readonly Step[];
  /** The files that people edit. For a spec that is made of code, the spec itself. */
  readonly specs: readonly string[];
  /** The files that the steps write. */
  readonly made: readonly string[];
}

/** These make one spec of others. */
const BUNDLER =
  /^(?:@redocly\/(?:openapi-)?cli|redocly|openapi|(?:@apidevtools\/)?swagger-cli) (?:bundle|join) |^(?:swagger(?:-merger|2openapi)|(?:@apiture\/)?openapi-down-convert|openapi-format|patch|[jy]q|g?sed) /;

const DOWNLOAD = /^(?:curl|wget) (?!.*\.jar\b)/;
const EXPORTER = /^(?:tsp|@typespec\/compiler) compile|(?:^|\/)swag init/;

function lineOf(step: Step): string {
  const { name, args } = launchOf(step);
  return [name, ...args].join(" ");
}

/** Follows each spec back through the steps before the generator. */
export function specSteps(earlier: readonly Step[], wanted: readonly string[], workspace: Workspace): SpecSteps {
  const found = wanted.map((spec) => stepsFor(spec, earlier, workspace) ?? { steps: [], specs: [spec], made: [] });
  return {
    steps: found.flatMap((it) => it.steps),
    specs: found.flatMap((it) => it.specs),
    made: found.flatMap((it) => it.made),
  };
}

/** Undefined unless the steps make the spec of what the repository holds. One that fetches it is no part of generating. */
function stepsFor(spec: string, earlier: readonly Step[], workspace: Workspace): SpecSteps | undefined {
  const isCommitted = (path: string): boolean => workspace.has(path) && !workspace.ignores(path);
  for (const [index, step] of [...earlier.entries()].reverse()) {
    const sources = sourcesOf(spec, step, workspace);
    if (sources.length > 0) {
      const before = sources.map(
        (it) =>
          stepsFor(it, earlier.slice(0, index), workspace) ??
          (isCommitted(it) ? { steps: [], specs: [it], made: [] } : undefined),
      );
      if (!before.every((it) => it !== undefined)) return undefined;
      const specs = before.flatMap((it) => it.specs.map((source) => (it.made.includes(source) ? spec : source)));
      return {
        steps: [...before.flatMap((it) => it.steps), step],
        specs,
        made: [...before.flatMap((it) => it.made), spec],
      };
    }
  }
  // A program that exports the spec may need a database, so it is run only where no copy of the spec is committed.
  const exporter = isCommitted(spec) ? undefined : earlier.find((step) => exportsSpec(spec, step, workspace));
  // After a download, the program may only be mending what was fetched.
  const isFetched = earlier.slice(0, exporter ? earlier.indexOf(exporter) : 0).some((it) => DOWNLOAD.test(lineOf(it)));
  return !exporter || isFetched ? undefined : { steps: [exporter], specs: [spec], made: [spec] };
}

function exportsSpec(spec: string, step: Step, workspace: Workspace): boolean {
  const prints = step.stdout?.path === spec && localScript(step, workspace) !== undefined;
  return prints || EXPORTER.test(lineOf(step)) || scriptNames([spec], step, workspace);
}

/** The files that a step bundles, converts, copies or moves into a spec. */
function sourcesOf(spec: string, step: Step, workspace: Workspace): string[] {
  const { name, args, place } = launchOf(step);
  const paths = pathsOf(step);
  const others = paths.filter((path) => path !== spec && /(?<!redocly)\.(?:ya?ml|json)$|^\/tmp\/\0\d+$/.test(path));
  // A temporary file is nothing until a step writes it, so a program that is given it beside a spec converts that spec.
  if (!isKnown(spec) && paths.includes(spec) && localScript(step, workspace) !== undefined) return others;
  if (BUNDLER.test(lineOf(step))) {
    const written = [...flagValues(args, ["o", "output", "outfile"]).map(place), step.stdout?.path];
    const writes = written.some((path) => path === spec || path === spec.replace(/\.\w+$/, ""));
    return writes ? others : [];
  }
  const destination = paths.at(-1) ?? "";
  const sources = name === "cp" || name === "mv" ? paths.slice(0, -1) : [];
  return sources.filter((source) => [destination, absolute(destination, posix.basename(source))].includes(spec));
}
