import { resolve } from "node:path";
import { type Diagnostic, error } from "../diagnostics/diagnostic.ts";
import { projectPath } from "../files/project.ts";
import { locate, locateValue } from "../syntax/location.ts";
import { choiceSetting, mappingSetting, textSetting, unknownKeys } from "../syntax/settings.ts";
import type { Node } from "../syntax/tree.ts";
import { readCommandSettings } from "./command-settings.ts";
import { COMMAND_KEYS, REQUIRED_KEYS, TARGET_KEYS } from "./keys.ts";
import type { GeneratorName, Target, Validation } from "./target.ts";

export interface Surroundings {
  readonly root: string;
  /** What the entry's paths are relative to. */
  readonly folder: string;
  readonly defaultValidation: Validation;
}

/** One target, from specdrift.yaml or made of flags. Undefined after an error. */
export function readTarget(
  name: string,
  node: Node,
  around: Surroundings,
  diagnostics: Diagnostic[],
): Target | undefined {
  const before = diagnostics.length;
  const keys = mappingSetting(node, diagnostics);
  if (!keys) return undefined;
  const generator = choiceSetting(keys.get("generator"), TARGET_KEYS.generator.choices, diagnostics) ?? "spring";
  if (diagnostics.length === before) diagnostics.push(...misplacedKeys(keys, generator));
  diagnostics.push(...unknownKeys(keys, Object.keys({ ...TARGET_KEYS, ...COMMAND_KEYS }), "error"));
  for (const key of REQUIRED_KEYS) {
    if (!keys.has(key))
      diagnostics.push(error("missing-setting", locate(node), `The target "${name}" has no "${key}". Add it.`));
  }
  const path = (key: string): string | undefined => readPath(keys.get(key), around, diagnostics);
  const target: Target = {
    name,
    generator,
    spec: path("spec") ?? "",
    mapping: path("mapping"),
    output: path("output") ?? "",
    options: mappingSetting(keys.get("options"), diagnostics) ?? new Map(),
    compare: choiceSetting(keys.get("compare"), TARGET_KEYS.compare.choices, diagnostics),
    validate:
      choiceSetting(keys.get("validate"), TARGET_KEYS.validate.choices, diagnostics) ?? around.defaultValidation,
    folder: around.folder,
    node,
    command: generator === "command" ? readCommandSettings(node, around.root, around.folder, diagnostics) : undefined,
  };
  return diagnostics.length === before ? target : undefined;
}

function readPath(node: Node | undefined, around: Surroundings, diagnostics: Diagnostic[]): string | undefined {
  const text = textSetting(node, diagnostics);
  if (!node || text === undefined) return undefined;
  if (text === "" || /^[a-z][a-z\d+.-]+:\/\/|\0/i.test(text)) {
    diagnostics.push(
      error(
        "invalid-setting",
        locateValue(node),
        `"${node.key}" must be a path. Nothing is fetched: name a local file.`,
      ),
    );
  }
  // A config that was written on Windows has to work everywhere.
  return projectPath(around.root, resolve(around.root, around.folder, text.replaceAll("\\", "/")));
}

function misplacedKeys(keys: ReadonlyMap<string, Node>, generator: GeneratorName): Diagnostic[] {
  const foreign = generator === "command" ? ["options"] : Object.keys(COMMAND_KEYS);
  if (generator === "hurdy-gurdy" || generator === "celesta") foreign.push("mapping");
  return [...keys]
    .filter(([key]) => foreign.includes(key))
    .map(([key, node]) =>
      error(
        "misplaced-setting",
        locate(node),
        `The generator ${generator} has no "${key}". Remove it, or set "generator".`,
      ),
    );
}
