/** The ways in which a script configures openapi-processor, hurdy-gurdy and openapi-generator. */
import type { SourceFile } from "../../../files/workspace.ts";
import { locateOffset } from "../../../spec/syntax/location.ts";
import type { PluginRun, Setting, Tool } from "../build.ts";
import type { Call, Expression } from "./syntax.ts";
import { evaluate, type Scope } from "./values.ts";

export interface Script {
  readonly source: SourceFile;
  readonly scope: Scope;
}

export type ScriptRun = Pick<PluginRun, "tool" | "id" | "at" | "settings">;

interface Extension {
  readonly tool: Tool;
  readonly block: readonly Expression[];
}

const NAMED_BLOCKS = /^(?:process|create|register|named|maybeCreate|getByName)$/;
const CONTROL_FLOW = /^(?:if|for|forEach|each|when|run|afterEvaluate)$/;

/** Finds the block that configures a plugin: `hurdyGurdy { … }`, `configure<HurdyGurdyExtension> { … }` or `hurdyGurdy.create(…)`. */
export function extensionOf(call: Call, { text }: SourceFile): Extension | undefined {
  const name = call.name === "configure" ? /^[\w.<("']*/.exec(text.slice(call.start, call.end))?.[0] : call.name;
  const tool = call.block && toolNamed(name);
  if (tool) return { tool, block: call.block };
  const owner = call.receiver?.kind === "call" && !call.receiver.block ? toolNamed(call.receiver.name) : undefined;
  return owner && { tool: owner, block: [{ ...call, receiver: undefined }] };
}

function toolNamed(name = ""): Tool | undefined {
  const found = /(?:^|\W)(openapiProcessor|hurdyGurdy)(?:Extension)?\b/i.exec(name)?.[1];
  return found ? (/^h/i.test(found) ? "hurdy-gurdy" : "openapi-processor") : undefined;
}

/** Each block in a plugin's block is a run. The settings around them go to `common`. A loop is read once. */
export function extensionRuns({ tool, block }: Extension, script: Script, common: Map<string, Setting>): ScriptRun[] {
  return block.flatMap((statement): ScriptRun[] => {
    const within = (inner: Extension["block"]): ScriptRun[] => extensionRuns({ tool, block: inner }, script, common);
    if (statement.kind === "unknown") return within(statement.block);
    if (statement.kind !== "call") return [];
    if (!statement.block) {
      readSetting(statement, script, common);
      return [];
    }
    if (CONTROL_FLOW.test(statement.name)) return within(statement.block);
    const id = NAMED_BLOCKS.test(statement.name) ? evaluate(statement.args[0], script.scope) : statement.name;
    const settings = settingsIn(statement.block, script);
    return [{ tool, id, at: locateOffset(script.source, statement.start), settings }];
  });
}

function settingsIn(block: readonly Expression[], script: Script): Map<string, Setting> {
  const settings = new Map<string, Setting>();
  for (const statement of block) if (statement.kind === "call") readSetting(statement, script, settings);
  return settings;
}

function readSetting(statement: Call, script: Script, settings: Map<string, Setting>): void {
  const { receiver, args } = statement;
  const isSetter = /^(?:set|convention|value)$/.test(statement.name);
  const name = isSetter && receiver?.kind === "call" ? receiver.name : statement.name;
  if (statement.declares) script.scope.variables.set(statement.name, evaluate(args[0], script.scope));
  else if (name === "processor" || name === "dependencies") {
    // A version catalog hides the coordinates, but its alias nearly always says which processor it is.
    const written = (settings.get("dependencies")?.written ?? "") + settingOf(statement, script).written;
    settings.set("dependencies", { ...settingOf(statement, script), value: written, written });
  } else if (name === "prop") {
    for (const [key, value] of propertiesOf(args)) {
      const text = evaluate(key, script.scope) ?? settingOf(key, script).written;
      settings.set(text, settingOf(value, script));
    }
  } else if (/^add(?:All)?$/.test(name) && receiver?.kind === "call") {
    // Whether this adds to the default or replaces it depends on Gradle's version.
    settings.set(receiver.name, { ...settingOf(statement, script), value: undefined });
  } else if (args.length > 0) settings.set(mavenName(name), listSetting(args, script));
}

function mavenName(name: string): string {
  return name === "processorName" ? "processor" : name === "outputDir" ? "outputDirectory" : name;
}

/** Reads `prop("a", b)`, `prop(mapOf("a" to b))` and `prop a: b`. */
function propertiesOf(args: readonly Expression[]): [Expression, Expression][] {
  const [first, second] = args;
  if (first && second && first.kind !== "pair") return [[first, second]];
  const entries = first?.kind === "call" ? first.args : first?.kind === "list" ? first.items : args;
  return entries.flatMap((entry) => (entry.kind === "pair" ? propertiesOf(entry.operands) : []));
}

function settingOf(expression: Expression, { source, scope }: Script): Setting {
  const written = source.text.slice(expression.start, expression.end);
  return { value: evaluate(expression, scope), written, at: locateOffset(source, expression.start) };
}

function listSetting(items: readonly Expression[], script: Script): Setting {
  return settingOf({ kind: "list", items, start: items[0]?.start ?? 0, end: items.at(-1)?.end ?? 0 }, script);
}

/** Reads a call of hurdy-gurdy as a library: `KotlinCodegen(GeneratorParams.rootPackage("a")).generate(spec, folder)`. */
export function libraryRun(call: Call, script: Script): ScriptRun[] {
  const defined = (it: Expression | undefined): Expression | undefined =>
    it?.kind === "call" && !it.receiver && it.args.length === 0 ? script.scope.definitions.get(it.name) : it;
  const [spec, output] = call.args;
  const codegen = defined(call.receiver);
  if (call.name !== "generate" || !spec || !output || codegen?.kind !== "call") return [];
  if (!/^(?:Java|Kotlin)Codegen$/.test(codegen.name)) return [];
  const steps: [string, Setting][] = [];
  let step = defined(codegen.args[0]);
  for (; step?.kind === "call" && step.args.length > 0; step = step.receiver) {
    steps.unshift([step.name, listSetting(step.args, script)]);
  }
  const language = { ...settingOf(codegen, script), value: codegen.name === "KotlinCodegen" ? "kotlin" : "java" };
  const paths = Object.entries({ language, spec: settingOf(spec, script), outputDirectory: settingOf(output, script) });
  const at = locateOffset(script.source, call.start);
  return [{ tool: "hurdy-gurdy", id: undefined, at, settings: new Map([...steps, ...paths]) }];
}

/** Reads openapi-generator's extension or one of its tasks, however it is declared: a block that names a spec and a generator. */
export function generatorTask(call: Call, script: Script): ScriptRun[] {
  const { text } = script.source;
  if (!call.block || !/inputSpec/i.test(text.slice(call.start, call.end))) return [];
  const own = { ...script, scope: { ...script.scope, variables: new Map(script.scope.variables) } };
  const settings = settingsIn(call.block, own);
  const has = (pattern: RegExp): boolean => [...settings.keys()].some((name) => pattern.test(name));
  if (!has(/inputSpec/i) || !has(/^(?:generatorName|configFile)$/)) return [];
  const before = text.slice(Math.max(call.start - 100, 0), call.start);
  const delegated = /(\w+)(?:\s*:\s*[\w<>]+)?\s+by\s+$/.exec(before)?.[1];
  const isNamed = NAMED_BLOCKS.test(call.name) || call.name === "task";
  const plain = /^(?:configure|withType|configureEach)$/.test(call.name) ? "openApiGenerate" : call.name;
  const id = isNamed ? evaluate(call.args[0], script.scope) : (delegated ?? plain);
  return [{ tool: "openapi-generator", id, at: locateOffset(script.source, call.start), settings }];
}
