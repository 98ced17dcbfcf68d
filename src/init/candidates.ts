/**
 * Picks the scripts that seem to generate code, and ranks them. It goes by names and words, so it only suggests.
 * A script is plain if it does nothing but generate and format. Whatever is not understood is not plain.
 */
import { TOOLS } from "../command/tools.ts";
import { isUnder } from "../files/reader.ts";
import type { Script } from "./scripts.ts";
import type { Candidate } from "./target.ts";

const words = (choices: string): RegExp => new RegExp(`(?<![a-z])(?:${choices})(?![a-z])`, "i");
const SAYS_GENERATE = words("(?:re|code|api|type|auto|client)?gen(?:erated?|eration)?");
const SAYS_OPENAPI = words("\\w*open-?api\\w*|swag(?:ger)?|oas|oapi|tsp|typespec|tsoa|spectacular|redocly");
const SAYS_API = words("api(?:v\\d)?|clients?|sdks?|spec|schemas?|types");
const SAYS_OTHER_JOB = words(
  "^(?:pre|post)\\w*|^(?:all|build|default)$|setup|tools|fmt|format|tests?|check|verify|validate|lint|watch|dev|start|serve|preview|release|publish|deploy|install|clean|help|diff|ci",
);
const STARTS_SCRIPT = words("npm|pnpm|yarn|bun|turbo|nx|run-[sp]|npm-run-all|make|just|task|mise|poe");
const LEAVES_FOLDER = /\b(?:cd|turbo|nx|dir)\b| -[CFrw] |--(?:filter|prefix|cwd|workspace|recursive)/;

const LAUNCHER =
  /^(?:(?:npx|bunx|pnpx|uvx|(?:npm|pnpm|yarn) (?:exec|dlx)|pnpm|yarn|go (?:run|tool)|(?:uv|poetry|pdm) run)(?: -\S+)* )?/;
const SCRIPT_CALL = /^(?:(npm run|pnpm(?: run)?|yarn(?: run)?|bun run)|make|\$\(MAKE\)) (\S+)$/;
const FORMATTERS = /^(?:prettier|biome|eslint|dprint|oxfmt|gofmt|gofumpt|goimports|ruff|black|isort)$/;
/** Generators of Go code that often stand beside an OpenAPI generator in `go generate`. */
const GO_GENERATORS = /^(?:stringer|mockgen|moq|mockery|enumer)$/;
const HOUSEKEEPING = /^(?:go fmt\b|echo [^>]*$|mkdir |(?:rm|rimraf)(?: (?!\/|~|\S*\.\.)\S+)+$)/;
/** Matches shell syntax that hides what runs, and the arguments with which a generator does another job. */
const UNCLEAR = /[`|&<]|\$[({]|(?:^| )(?:--watch|--check|validate|version-manager)\b/;

/** `checked` are the commands of the project's own drift checks. The most likely candidate comes first. */
export function findCandidates(scripts: readonly Script[], checked: readonly Script[]): Candidate[] {
  // A workflow's command that only starts a script is that script.
  const all = [...scripts, ...checked];
  const inWorkflows = checked
    .filter(({ run }) => SAYS_GENERATE.test(run) || mentionsSpec(run))
    .map((command) => all.find(({ run, cwd }) => run === command.run && cwd === command.cwd) ?? command);
  const named = scripts.filter((script) => !SAYS_OTHER_JOB.test(script.name) && seemsToGenerate(script, scripts));
  const found = Array.from(new Set([...inWorkflows, ...named]), (script) => {
    const reach = reachOf(script, scripts);
    return { script, reach, specSteps: reach.filter(({ name, body }) => mentionsSpec(`${name} ${body}`)).length };
  });
  const rank = ({ script, specSteps }: (typeof found)[number]): number =>
    specSteps + (inWorkflows.includes(script) ? (specSteps > 0 ? 100 : 0.5) : 0);
  return found
    .toSorted((left, right) => rank(right) - rank(left) || right.reach.length - left.reach.length)
    .map(({ script, reach, specSteps }) => {
      const isPart = found.some((other) => other.reach.includes(script) && !reach.includes(other.script));
      const { run, cwd, at } = script;
      const url = reach.map(({ body }) => specUrl(body)).find(Boolean);
      return { run, cwd, at, url, concernsSpec: specSteps > 0, isPart, plainTools: plainTools(script, scripts) ?? [] };
    });
}

function seemsToGenerate(script: Script, all: readonly Script[]): boolean {
  const { name, body } = script;
  if (SAYS_GENERATE.test(name) || SAYS_OPENAPI.test(name) || namesTool(body)) return true;
  const isAboutApi =
    SAYS_API.test(name) && reachOf(script, all).some((it) => mentionsSpec(it.body) || SAYS_GENERATE.test(it.body));
  return isAboutApi || Boolean(plainTools(script, all)?.length);
}

function mentionsSpec(text: string): boolean {
  return SAYS_OPENAPI.test(text) || namesTool(text);
}

function namesTool(text: string): boolean {
  const used = new Set(text.split(/[^\w.-]+/));
  return TOOLS.some(({ programs }) => programs.some((program) => program !== "openapi" && used.has(program)));
}

function specUrl(body: string): string | undefined {
  const downloads = body
    .split(/&&|[;\n]/)
    .filter((line) => namesTool(line) || (/\b(?:curl|wget) /.test(line) && mentionsSpec(line)));
  return /https?:\/\/[^\s"']+(?:\.json|\.ya?ml|api-docs|-json|openapi)(?![\w./-])/.exec(downloads.join("\n"))?.[0];
}

/** Lists a script and all that it may start. It may list too many. */
function reachOf(start: Script, scripts: readonly Script[]): Script[] {
  const reached = new Set([start]);
  for (const { body, cwd } of reached) {
    const starting = body.split(/&&|[;\n]/).filter((line) => STARTS_SCRIPT.test(line));
    const names = starting.flatMap((line) => line.split(/[\s"',]+/));
    const leavesFolder = LEAVES_FOLDER.test(body);
    const isStarted = (other: Script): boolean => {
      if (other.runner === "go") return /\bgo\)? generate\b/i.test(body) && isUnder(other.cwd, cwd);
      if (other.name.endsWith(".sh")) return body.includes(other.name);
      // npm-run-all takes `generate:*` for each script of that group.
      const isNamed = names.some(
        (name) => name === other.name || (name.endsWith(":*") && other.name.startsWith(name.slice(0, -1))),
      );
      return isNamed && (other.cwd === cwd || leavesFolder);
    };
    for (const other of scripts.filter(isStarted)) reached.add(other);
  }
  return [...reached];
}

/** Gives the names of the known generators that a plain script runs, and undefined for any other script. */
function plainTools(script: Script, all: readonly Script[], callers: Script[] = []): string[] | undefined {
  if (script.runner === "other" || callers.includes(script) || callers.length > 4) return undefined;
  const tools: string[] = [];
  for (const command of commandsOf(script)) {
    const callee = calleeOf(command, script, all);
    const found = callee ? plainTools(callee, all, [...callers, script]) : toolsOfCommand(command);
    if (!found) return undefined;
    tools.push(...found);
  }
  return [...new Set(tools)];
}

function commandsOf({ body }: Script): string[] {
  return body
    .split(/&&|[;\n]/)
    .map((command) => command.trim().replace(/\s+/g, " "))
    .filter((command) => command !== "" && !command.startsWith("#"));
}

function calleeOf(command: string, { cwd }: Script, all: readonly Script[]): Script | undefined {
  const [, packageManager, name] = SCRIPT_CALL.exec(command) ?? [];
  const runner = packageManager ? "npm" : "make";
  return all.find(
    (it) => it.cwd === cwd && (it.runner === "go" ? it.run === command : it.runner === runner && it.name === name),
  );
}

function toolsOfCommand(command: string): string[] | undefined {
  if (UNCLEAR.test(command)) return undefined;
  const [path = ""] = command.replace(LAUNCHER, "").split(" ");
  const program = path.replace(/(?<=.)@[^/]*$/, "").replace(/.*\//, "");
  const tool = TOOLS.find(({ programs }) => programs.includes(program));
  if (tool) return [tool.name];
  return FORMATTERS.test(program) || GO_GENERATORS.test(program) || HOUSEKEEPING.test(command) ? [] : undefined;
}
