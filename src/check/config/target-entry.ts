/** Reads one target, from specdrift.yaml or made of flags. */
import { resolve } from "node:path";
import { type Diagnostic, error } from "../../diagnostics/diagnostic.ts";
import { commonFolder, gitStyleGlob, pathPattern } from "../../files/patterns.ts";
import { projectPath } from "../../files/project.ts";
import { locate, locateValue } from "../../spec/syntax/location.ts";
import {
  booleanSetting,
  choiceSetting,
  listSetting,
  mappingSetting,
  textSetting,
  unknownKeys,
  wrongShape,
} from "../../spec/syntax/settings.ts";
import { child, items, type Node, scalarText } from "../../spec/syntax/tree.ts";
import { CHANGE_CODES } from "../../wire/codes.ts";
import { COMMAND_KEYS, KEYS_OF_NONE, TARGET_KEYS } from "./keys.ts";
import {
  type CommandSettings,
  type GeneratorName,
  type NamedPattern,
  type Target,
  usesOutputPlaceholder,
  type Validation,
} from "./target.ts";

export interface Home {
  readonly root: string;
  /** The folder that the target's paths are relative to. */
  readonly folder: string;
  /** The default is `off`. */
  readonly defaultValidation?: Validation;
}

/** A target that is being read, and the list that gets its faults. */
type Reading = Home & { readonly diagnostics: Diagnostic[] };

const DEFAULT_TIMEOUT_SECONDS = 300;
const KEYS = Object.keys({ ...TARGET_KEYS, ...COMMAND_KEYS });

/** Gives undefined after an error. */
export function readTarget(name: string, node: Node, home: Home, diagnostics: Diagnostic[]): Target | undefined {
  const before = diagnostics.length;
  const keys = mappingSetting(node, diagnostics);
  if (!keys) return undefined;
  const generator =
    choiceSetting(keys.get("generator"), TARGET_KEYS.generator.enum, diagnostics) ??
    (keys.has("run") ? "command" : "spring");
  if (diagnostics.length === before) diagnostics.push(...misplacedKeys(node, generator));
  diagnostics.push(...unknownKeys(keys, KEYS, "error"));
  diagnostics.push(...pathFaults(name, node, generator));

  const reading = { ...home, diagnostics };
  const specs = readPatterns(keys.get("spec"), reading) ?? [];
  const outputs = readPatterns(keys.get("output"), reading) ?? [];
  // Validating its spec is most of what such a target is for.
  const defaultValidation = generator === "none" ? "warn" : (home.defaultValidation ?? "off");
  const target: Target = {
    name,
    generator,
    spec: specs[0]?.text ?? "",
    specs,
    mapping: readPath(keys.get("mapping"), reading),
    outputs,
    output: commonFolder(outputs.map((it) => (generator === "command" ? it.base : it.text))),
    options: mappingSetting(keys.get("options"), diagnostics) ?? new Map(),
    compare: choiceSetting(keys.get("compare"), TARGET_KEYS.compare.enum, diagnostics),
    validate: choiceSetting(keys.get("validate"), TARGET_KEYS.validate.enum, diagnostics) ?? defaultValidation,
    silence: readSilence(keys.get("silence"), diagnostics),
    folder: home.folder,
    node,
    command: generator === "command" ? readCommandSettings(node, outputs, reading) : undefined,
    source: readSource(node, specs, reading),
  };
  return diagnostics.length === before ? target : undefined;
}

function readSilence(node: Node | undefined, diagnostics: Diagnostic[]): string[] {
  return (listSetting(node, diagnostics) ?? []).flatMap((item) => {
    const code = textSetting(item, diagnostics);
    if (CHANGE_CODES.some((it) => it === code)) {
      const message = `"${code}" is the code of a change, which "silence" does not excuse. List it under "allow" in "breaks".`;
      diagnostics.push(error("invalid-setting", locateValue(item), message));
    }
    return code ?? [];
  });
}

/** A built-in generator needs one `spec` and one `output`, and `none` needs a `spec`. */
function pathFaults(name: string, target: Node, generator: GeneratorName): Diagnostic[] {
  const needed = generator === "command" ? [] : generator === "none" ? ["spec"] : ["spec", "output"];
  const missing = needed.filter((key) => !child(target, key));
  const lists = needed.flatMap((key) => child(target, key) ?? []).filter((it) => Array.isArray(it.value));
  const advice = `The generator ${generator} needs a target for each.`;
  return [
    ...missing.map((key) => error("missing-setting", locate(target), `The target "${name}" has no "${key}". Add it.`)),
    ...(generator === "none" ? [] : lists).map((it) =>
      error("wrong-type", locateValue(it), `"${it.key}" must be text, but is a list. ${advice}`),
    ),
  ];
}

function misplacedKeys(target: Node, generator: GeneratorName): Diagnostic[] {
  return foreignKeys(generator).flatMap((key) => {
    const node = child(target, key);
    const message = `The generator ${generator} has no "${key}". Remove it, or set "generator".`;
    return node ? error("misplaced-setting", locate(node), message) : [];
  });
}

function foreignKeys(generator: GeneratorName): string[] {
  if (generator === "command") return ["options"];
  if (generator === "none") return KEYS.filter((key) => !KEYS_OF_NONE.includes(key));
  if (generator === "celesta") return [...Object.keys(COMMAND_KEYS), "mapping", "source"];
  return [...Object.keys(COMMAND_KEYS), ...(generator === "hurdy-gurdy" ? ["mapping"] : [])];
}

function readCommandSettings(target: Node, outputs: readonly NamedPattern[], reading: Reading): CommandSettings {
  const { diagnostics } = reading;
  const run = readRun(child(target, "run"), target, diagnostics);
  const surplus = outputs[1] ?? outputs.find((it) => it.text !== it.base);
  if (surplus && usesOutputPlaceholder({ run })) {
    const message = '{output} stands for one folder. Name only that, or leave {output} out of "run".';
    diagnostics.push(error("invalid-setting", locateValue(surplus.node), message));
  }
  const owns = child(target, "owns-output");
  const ownsOutput = booleanSetting(owns, diagnostics) ?? false;
  if (owns && ownsOutput && outputs.length === 0) {
    const message = '"owns-output" needs an "output". Name the folder that the command owns.';
    diagnostics.push(error("missing-setting", locate(owns), message));
  }
  const lines = readTexts(child(target, "ignore-lines"), diagnostics);
  return {
    run,
    cwd: readPath(child(target, "cwd"), reading) ?? reading.folder,
    env: readEnvironment(child(target, "env"), diagnostics),
    inputs: readPatterns(child(target, "inputs"), reading),
    ignore: readTexts(child(target, "ignore"), diagnostics).map(([glob]) => gitStyleGlob(glob)),
    ignoreLines: lines.flatMap(([text, node]) => linePattern(text, node, diagnostics)),
    ownsOutput,
    timeoutSeconds: readTimeout(child(target, "timeout"), diagnostics) ?? DEFAULT_TIMEOUT_SECONDS,
  };
}

/** A source shares `cwd`, `env` and `timeout` with the target's own command, which reports their faults. */
function readSource(target: Node, specs: readonly NamedPattern[], reading: Reading): Target["source"] {
  const { diagnostics } = reading;
  const node = child(target, "source");
  if (!node) return undefined;
  const refuse = (message: string): number => diagnostics.push(error("invalid-setting", locateValue(node), message));
  if (specs.length !== 1 || specs[0]?.text !== specs[0]?.base)
    refuse('"source" needs one file as "spec", for the copy.');
  const text = scalarText(node.value)?.trim() ?? "";
  const url = /^https?:\/\//i.test(text) && URL.canParse(text) ? new URL(text) : undefined;
  if (!url && /^\w+:\/\//.test(text)) refuse('"source" must be a valid http or https URL, or a command.');
  const shared = readCommandSettings(target, [], { ...reading, diagnostics: [] });
  return { ...shared, ownsOutput: false, run: readRun(node, target, diagnostics), url };
}

function readTexts(node: Node | undefined, diagnostics: Diagnostic[]): [string, Node][] {
  if (node && !Array.isArray(node.value)) wrongShape(node, "a list, as in [first, second]", diagnostics);
  return items(node).map((item) => [textSetting(item, diagnostics) ?? "", item]);
}

/** Reads a line for the shell, a list of words, or a list of such lists. */
function readRun(run: Node | undefined, owner: Node, diagnostics: Diagnostic[]): CommandSettings["run"] {
  const steps = items(run).some((item) => Array.isArray(item.value)) ? items(run) : [run];
  return steps.map((step) => {
    const words =
      !step || Array.isArray(step.value)
        ? readTexts(step, diagnostics).map(([text]) => text)
        : textSetting(step, diagnostics)?.trim();
    if (words?.length === 0) {
      const message = 'A command needs "run" in specdrift.yaml, as in run: make generate.';
      diagnostics.push(error("missing-setting", locate(step ?? owner), message));
    }
    return words ?? [];
  });
}

function readEnvironment(node: Node | undefined, diagnostics: Diagnostic[]): Map<string, string> {
  const variables = new Map<string, string>();
  for (const [name, value] of mappingSetting(node, diagnostics) ?? []) {
    if (/^$|[=\0]/.test(name)) {
      diagnostics.push(error("invalid-setting", locate(value), `"${name}" cannot name a variable. Write NAME: value.`));
    }
    variables.set(name, textSetting(value, diagnostics) ?? "");
  }
  return variables;
}

function readTimeout(node: Node | undefined, diagnostics: Diagnostic[]): number | undefined {
  const seconds = Number(scalarText(node?.value));
  return seconds > 0 ? seconds : node && wrongShape(node, "a number of seconds above 0", diagnostics);
}

function linePattern(text: string, node: Node, diagnostics: Diagnostic[]): RegExp[] {
  try {
    return [new RegExp(text)];
  } catch (cause) {
    const message = `${(cause as Error).message}. Put \\ before a literal ( [ * or +.`;
    diagnostics.push(error("invalid-setting", locateValue(node), message));
    return [];
  }
}

function readPath(node: Node | undefined, { root, folder, diagnostics }: Reading): string | undefined {
  const text = textSetting(node, diagnostics);
  if (!node || text === undefined) return undefined;
  if (text === "" || /^[a-z][a-z\d+.-]+:\/\/|\0/i.test(text)) {
    const key = typeof node.key === "number" ? node.parent?.key : node.key;
    const message = `"${key}" must be a path. Nothing is fetched: name a local file${key === "spec" ? ', and put the URL under "source"' : ""}.`;
    diagnostics.push(error("invalid-setting", locateValue(node), message));
  }
  // A config that was written on Windows has to work everywhere.
  return projectPath(root, resolve(root, folder, text.replaceAll("\\", "/")));
}

/** Reads one file, folder or glob, or a list of them. */
function readPatterns(node: Node | undefined, reading: Reading): NamedPattern[] | undefined {
  if (!node) return undefined;
  const nodes = Array.isArray(node.value) ? items(node) : [node];
  // An empty list of inputs says that the spec alone decides.
  if (nodes.length === 0 && node.key !== "inputs") {
    const message = `"${node.key}" is an empty list. Name a path.`;
    reading.diagnostics.push(error("missing-setting", locateValue(node), message));
  }
  return nodes.flatMap((item) => {
    const path = readPath(item, reading);
    return path === undefined ? [] : { ...pathPattern(path), node: item };
  });
}
