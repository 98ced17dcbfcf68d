import { resolve } from "node:path";
import { type Diagnostic, error, Failure, hasErrors, invalidArgument, startOf } from "../../diagnostics/diagnostic.ts";
import { suggestion } from "../../diagnostics/suggestion.ts";
import { unlessRefused } from "../../files/attempts.ts";
import { projectPath } from "../../files/project.ts";
import type { Reader } from "../../files/reader.ts";
import { choiceSetting } from "../../spec/syntax/settings.ts";
import { child, looseNode, Mapping, sequenceOf, type Value } from "../../spec/syntax/tree.ts";
import { type Breaks, NO_BREAKS } from "../../wire/breaks.ts";
import { findConfig, readBreaksOf, readConfig } from "./config-file.ts";
import { COMPARISONS, type Target, VALIDATIONS, type Validation } from "./target.ts";
import { readTarget } from "./target-entry.ts";

/** Flags or action inputs, as they were typed. */
export interface Selection {
  /** Names them in diagnostics: `<command line>` or `<action inputs>`. */
  readonly label: string;
  readonly config?: string;
  readonly targets?: readonly string[];
  /** A line for the shell, or a program and its arguments. */
  readonly run?: string | readonly string[];
  readonly spec?: string;
  readonly output?: string;
  readonly mapping?: string;
  readonly generator?: string;
  /** Each `KEY=VALUE`. */
  readonly options?: readonly string[];
  readonly compare?: string;
  readonly validate?: string;
}

export interface Choice {
  /** Absolute. Paths in the selection are relative to it. */
  readonly directory: string;
  readonly selection: Selection;
  readonly defaultValidation: Validation;
}

export interface Chosen {
  /** The config's path. Undefined for a target from flags. */
  readonly config?: string;
  readonly warnings?: readonly Diagnostic[];
  readonly targets: readonly Target[];
  readonly breaks: Breaks;
  /** The names of the targets that the hook leaves out. */
  readonly skipped?: readonly string[];
  /** Whether the run knows all the targets of a config. */
  readonly whole: boolean;
  /** The project's other targets, whose files must not be taken for stale. */
  readonly others: () => readonly Target[];
}

const EXAMPLE = "as in `specdrift check -- make generate`";
const TARGET_FLAGS = ["run", "spec", "output", "mapping", "generator"] as const;

/** The targets that flags or inputs ask for. Throws `Failure` with every fault in them and in the config. */
export function chooseTargets(request: Choice, root: string, reader: Reader): Chosen {
  const { selection } = request;
  const diagnostics: Diagnostic[] = [];
  const fromFlags = TARGET_FLAGS.some((flag) => selection[flag] !== undefined) || Boolean(selection.options?.length);
  const chosen = (fromFlags ? targetOfFlags : targetsOfConfig)(request, root, reader, diagnostics);

  const given = looseNode(mappingOf({ compare: selection.compare, validate: selection.validate }), selection.label);
  const compare = choiceSetting(child(given, "compare"), COMPARISONS, diagnostics);
  const validate = choiceSetting(child(given, "validate"), VALIDATIONS, diagnostics);
  if (hasErrors(diagnostics)) throw new Failure(...diagnostics);
  const targets = chosen.targets.map((it) => ({
    ...it,
    compare: compare ?? it.compare,
    validate: validate ?? it.validate,
  }));
  return { ...chosen, targets, warnings: diagnostics };
}

/** The config that is named, or else the nearest one. */
export function configPath(choice: Choice, root: string, reader: Reader, warnings?: Diagnostic[]): string | undefined {
  const place = projectPath(root, resolve(choice.directory, choice.selection.config ?? "."));
  return choice.selection.config === undefined ? findConfig(reader, place, warnings) : place;
}

function targetsOfConfig(request: Choice, root: string, reader: Reader, diagnostics: Diagnostic[]): Chosen {
  const { selection, defaultValidation } = request;
  const config = configPath(request, root, reader, diagnostics);
  if (config === undefined) {
    const message = `There is no specdrift.yaml. Name your command, ${EXAMPLE}, or run \`specdrift init\`.`;
    throw invalidArgument(selection.label, message);
  }
  const { targets: all, breaks } = readConfig(reader, config, { root, defaultValidation }, diagnostics);
  if (all.length === 0 && !hasErrors(diagnostics)) {
    const message = `There are no targets. Add one, or name your command, ${EXAMPLE}.`;
    diagnostics.push(error("invalid-setting", startOf(config), message));
  }
  const names = all.map((target) => target.name);
  const wanted = selection.targets?.length ? selection.targets : names;
  for (const name of hasErrors(diagnostics) ? [] : wanted.filter((it) => !names.includes(it))) {
    const message = `There is no target "${name}". ${suggestion(name, names)}`;
    diagnostics.push(error("unknown-target", startOf(config), message));
  }
  const targets = all.filter((target) => wanted.includes(target.name));
  const others = all.filter((target) => !wanted.includes(target.name));
  return { config, breaks, targets, whole: others.length === 0, others: () => others };
}

function targetOfFlags(request: Choice, root: string, reader: Reader, diagnostics: Diagnostic[]): Chosen {
  const { selection, directory, defaultValidation } = request;
  const { label, spec, output, mapping, generator, run } = selection;
  if (run === undefined && (spec === undefined || (output === undefined && generator !== "none"))) {
    const message = "A target without a config needs both --spec and --output. Give both, or use specdrift.yaml.";
    throw invalidArgument(label, message);
  }
  if (selection.config !== undefined || selection.targets?.length) {
    const message =
      "A command, or --spec and --output, describe a target by themselves. Leave out --config and --target.";
    throw invalidArgument(label, message);
  }
  const options = selection.options?.length ? readOptions(selection, diagnostics) : undefined;
  const words = typeof run === "object" ? sequenceOf([...run]) : run;
  const node = looseNode(mappingOf({ run: words, spec, output, mapping, generator, options }), label);
  const folder = projectPath(root, directory);
  const target = readTarget("default", node, { root, folder, defaultValidation }, diagnostics);

  // This run did not ask for the config, so it does not fail over its targets. A fault in `breaks` does matter.
  const faults: Diagnostic[] = [];
  const path = unlessRefused(() => findConfig(reader, folder));
  const config = path ? unlessRefused(() => readConfig(reader, path, { root, defaultValidation }, faults)) : undefined;
  if (path && config && faults.length > 0) readBreaksOf(reader, path, diagnostics);
  const isSame = (other: Target): boolean => other.spec === target?.spec && other.output === target.output;
  // A whole command may well do the work of the config's targets.
  const others = (): Target[] => (run === undefined ? (config?.targets.filter((other) => !isSame(other)) ?? []) : []);
  return { targets: target ? [target] : [], breaks: config?.breaks ?? NO_BREAKS, whole: false, others };
}

function readOptions({ label, options = [] }: Selection, diagnostics: Diagnostic[]): Mapping {
  const mapping = new Mapping();
  for (const option of options) {
    const equals = option.indexOf("=");
    const message = `The option "${option}" has no value. Write KEY=VALUE.`;
    if (equals > 0) mapping.set(option.slice(0, equals).trim(), option.slice(equals + 1).trim());
    else diagnostics.push(error("invalid-argument", startOf(label), message));
  }
  return mapping;
}

function mappingOf(values: Readonly<Record<string, Value | undefined>>): Mapping {
  const mapping = new Mapping();
  for (const [key, value] of Object.entries(values)) if (value !== undefined) mapping.set(key, value);
  return mapping;
}
