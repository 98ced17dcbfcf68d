/** The commands and their flags, and the text of `--help` that is made from them. */

export const COMMANDS = {
  check: "Compare, and change nothing. Exits 0 in sync, 1 on drift, 2 on error.",
  generate: "Bring the sources up to date. Exits 0, or 2 on error.",
  hook: "Repair what a commit touches, and exit 1 unless the git index is right.",
  update: "Fetch each spec from its source, regenerate, and say what changed. Exits 0, or 2 on error.",
  diff: "Say what the change from one spec to another breaks. Exits 0, 1 on a break, 2 on error.",
  accept: "Record breaks in specdrift.yaml with a reason, so that they pass the gates.",
  init: "Watch your command run, or find the generator, and write specdrift.yaml.",
} as const;

export type Command = keyof typeof COMMANDS;

export interface Flag {
  /** The name of its value. A switch has none. */
  readonly value?: string;
  readonly commands: readonly Command[];
  readonly help: string;
}

const RUNS = ["check", "generate", "hook"] as const;
const TARGETS = [...RUNS, "accept"] as const;
const ALL = [...TARGETS, "update", "diff", "init"] as const;

export const FLAGS = {
  config: { value: "FILE", commands: ALL, help: "The config. The default is the nearest specdrift.yaml." },
  target: { value: "NAME", commands: [...TARGETS, "update"], help: "Only this target of the config. Repeatable." },
  spec: { value: "FILE", commands: TARGETS, help: "The spec of a target that has no config." },
  output: { value: "FOLDER", commands: TARGETS, help: "Its source folder." },
  mapping: { value: "FILE", commands: TARGETS, help: "Its mapping file." },
  generator: { value: "NAME", commands: TARGETS, help: "spring (default), micronaut, hurdy-gurdy, celesta or none." },
  option: { value: "KEY=VALUE", commands: TARGETS, help: "An option of the generator. Repeatable." },
  compare: {
    value: "MODE",
    commands: [...TARGETS, "update"],
    help: "text, or tokens to set aside what a formatter changes.",
  },
  validate: { value: "LEVEL", commands: RUNS, help: "Validate the spec: off (default), warn or error." },
  format: {
    value: "FORMAT",
    commands: [...RUNS, "update", "diff"],
    help: "text (default) or json. check and diff also have markdown.",
  },
  "no-cache": { commands: RUNS, help: "Neither read nor write the cache." },
  staged: { commands: ["check"], help: "Read everything from the git index." },
  base: {
    value: "REF",
    commands: ["check", "generate", "diff", "accept"],
    help: "Compare with this revision, for causes, changes and leftovers.",
  },
  "fail-on-breaking": { commands: ["check"], help: "With --base, exit 1 on a breaking change of the generated code." },
  "fail-on-wire-break": { commands: ["check"], help: "With --base, exit 1 if the spec's changes break old clients." },
  reason: { value: "TEXT", commands: ["accept"], help: "Why the breaks may pass." },
  force: { commands: ["generate", "hook", "update"], help: "Also overwrite or delete files that may be hand-written." },
  watch: { commands: ["generate"], help: "Go on, and generate again when an input changes." },
  stage: { commands: ["hook"], help: "Add the repaired files to the git index." },
  add: { commands: ["init"], help: "Add the missing targets to an existing config." },
  help: { commands: ALL, help: "Show this text." },
  version: { commands: ALL, help: "Show the version." },
} as const satisfies Record<string, Flag>;

export type FlagName = keyof typeof FLAGS;

const PURPOSE = "Keeps committed code in step with its OpenAPI spec, whichever generator makes it.";

const EXAMPLES: Readonly<Record<Command, readonly string[]>> = {
  accept: ['specdrift accept --base origin/main --reason "Nobody calls it" 3f9a1c07'],
  check: ["specdrift check -- make generate", "specdrift check --base origin/main --fail-on-wire-break"],
  generate: ["specdrift generate", "specdrift generate --spec api.yaml --output gen --option package-name=com.example"],
  hook: ["specdrift hook --stage"],
  update: ["specdrift update", "specdrift update --target payments"],
  diff: ["specdrift diff --base origin/main openapi.yaml", "specdrift diff v1.0:openapi.yaml openapi.yaml"],
  init: ["specdrift init -- make generate", "specdrift init --add"],
};

const OPERANDS: Readonly<Partial<Record<Command, string>>> = {
  diff: "OLD NEW [FLAGS]\n\nOLD and NEW are each a file, or git's REVISION:PATH.",
  accept: "[ID…] [FLAGS] [-- YOUR COMMAND]",
  update: "[FLAGS]",
};

export function flagsOf(command: Command | undefined): [string, Flag][] {
  return Object.entries<Flag>(FLAGS).filter(([, flag]) => !command || flag.commands.includes(command));
}

export function helpText(command: Command | undefined): string {
  const flags = flagsOf(command).map(([name, flag]) => {
    const only = !command && flag.commands.length < 3 ? `${flag.commands.join(", ")}: ` : "";
    return `${`--${name} ${flag.value ?? ""}`.padEnd(22)}${only}${flag.help}`;
  });
  const commands = Object.entries(COMMANDS).map(([name, help]) => name.padEnd(10) + help);
  const section = (title: string, rows: readonly string[]): string => [title, ...rows].join("\n  ");
  const paragraphs = [
    `Usage: specdrift ${command ?? "COMMAND"} ${(command && OPERANDS[command]) ?? "[FLAGS] [-- YOUR COMMAND]"}`,
    command ? COMMANDS[command] : `${PURPOSE}\n\n${section("Commands:", commands)}`,
    section("Flags:", flags),
    command ? section("Example:", EXAMPLES[command]) : section("A first run:", ["specdrift check -- make generate"]),
  ];
  return `${paragraphs.join("\n\n")}\n`;
}
