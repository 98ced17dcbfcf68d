/** The keys of specdrift.yaml, as its JSON Schema. The config's reader takes the names of the keys from here. */
import { CHANGE_CODES } from "../../wire/codes.ts";
import { COMPARISONS, GENERATOR_NAMES, VALIDATIONS } from "./target.ts";

export const CONFIG_NAMES = ["specdrift.yaml", "specdrift.yml"] as const;

export const CHANGE_ID = /^[0-9a-f]{8}$/;
export const OPERATIONS = /^(?:\/|\*\*|tag:.)/;

const TEXT = { type: "string", minLength: 1 };
const WORDS = { type: "array", items: { type: ["string", "number", "boolean"] } };
const PATHS = { anyOf: [TEXT, { type: "array", items: TEXT }] };
const COMMANDS = { anyOf: [TEXT, WORDS, { type: "array", items: WORDS }] };
const CODES = { type: "array", items: { enum: CHANGE_CODES } };

export const TARGET_KEYS = {
  generator: {
    description: "The generator. The default is command if there is a run, and else spring.",
    enum: GENERATOR_NAMES,
  },
  spec: { description: "The OpenAPI file, or Celesta's score folder. command and none take several.", ...PATHS },
  source: { description: "The URL that specdrift update gets the spec from, or a command.", ...COMMANDS },
  output: { description: "The source folder. A command takes several files, folders and globs.", ...PATHS },
  mapping: { description: "openapi-processor's mapping file, relative to this file.", ...TEXT },
  options: { description: "The generator's options, under the names of the original tool.", type: "object" },
  compare: { description: "tokens sets aside what a formatter changes.", enum: COMPARISONS },
  validate: { description: "Whether to validate against the OpenAPI schema.", enum: VALIDATIONS },
  silence: { description: "The codes of warnings and notes that are not shown.", ...WORDS },
};

export const COMMAND_KEYS = {
  run: { description: "A line for the shell, a list of words, or several such lists that run in turn.", ...COMMANDS },
  cwd: { description: "The folder that the program starts in. The default is this file's.", ...TEXT },
  env: { description: "Further environment variables for the program.", type: "object" },
  inputs: { description: "Files that decide the output, beside those that the command is seen to read.", ...PATHS },
  ignore: { description: "Globs of files, relative to output, that are left out.", ...WORDS },
  "ignore-lines": { description: "Regular expressions for lines that are left out.", ...WORDS },
  "owns-output": {
    description: "Whether files under output that the program did not write are stale.",
    type: "boolean",
  },
  timeout: {
    description: "The program's time limit in seconds. The default is 300.",
    type: "number",
    exclusiveMinimum: 0,
  },
};

export const KEYS_OF_NONE: readonly string[] = ["generator", "spec", "source", "validate", "silence"];

const TARGET = {
  type: "object",
  properties: { ...TARGET_KEYS, ...COMMAND_KEYS },
  additionalProperties: false,
  anyOf: [
    { properties: { generator: { const: "command" } }, required: ["run"] },
    {
      properties: { generator: { const: "none" } },
      required: ["generator", "spec"],
      propertyNames: { enum: KEYS_OF_NONE },
    },
    {
      properties: { generator: { not: { enum: ["command", "none"] } }, spec: TEXT, output: TEXT },
      required: ["spec", "output"],
      propertyNames: { enum: Object.keys(TARGET_KEYS) },
    },
  ],
};

export const ACCEPTANCE = {
  // YAML reads an id without quotes, such as 12345678, as a number.
  id: {
    type: ["string", "number"],
    pattern: CHANGE_ID.source,
    description: "The id that specdrift shows for the change.",
  },
  change: { type: "string", description: "The change's message, for reviewers." },
  reason: { type: "string", minLength: 1, description: "Why the change may pass." },
};

export const BREAKS_SCHEMA = {
  description: "Which changes of a spec fail a gate.",
  type: ["object", "null"],
  additionalProperties: false,
  properties: {
    allow: { ...CODES, description: "The codes of changes that never fail a gate." },
    forbid: { ...CODES, description: "The codes of changes that fail a gate, although they are not breaking." },
    unstable: {
      type: "array",
      items: { type: "string", pattern: OPERATIONS.source },
      description: "Operations that promise nothing: globs of paths, or tag:NAME.",
    },
    accept: {
      type: ["array", "null"],
      items: { type: "object", properties: ACCEPTANCE, required: ["id", "reason"], additionalProperties: false },
      description: "Single changes that may pass. specdrift accept adds them.",
    },
  },
};

/** The content of specdrift.schema.json. */
export const CONFIG_SCHEMA = {
  $schema: "http://json-schema.org/draft-07/schema#",
  title: "specdrift.yaml",
  type: "object",
  anyOf: [{ required: ["targets"] }, { required: ["breaks"] }],
  properties: {
    $schema: { description: "The JSON Schema of this file, for editors.", ...TEXT },
    targets: {
      description: "The targets by name. Each is a generator and the files that it writes.",
      type: "object",
      minProperties: 1,
      additionalProperties: TARGET,
    },
    breaks: BREAKS_SCHEMA,
  },
  patternProperties: { "^x-": { description: "Ignored. A place for YAML anchors." } },
  additionalProperties: false,
};
