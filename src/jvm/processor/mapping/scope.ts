/** Finds the rules that hold for one endpoint. The method's level beats the path's, which beats the global one. */
import { memoised } from "../../../collections/maps.ts";
import { type Diagnostic, note, warning } from "../../../diagnostics/diagnostic.ts";
import { closest } from "../../../diagnostics/suggestion.ts";
import { locate, locateValue } from "../../../spec/syntax/location.ts";
import { type Node, scalarText } from "../../../spec/syntax/tree.ts";
import type { Mapping } from "./mapping.ts";
import type { Level, Rule, RuleOf, Selector, Switches } from "./rules.ts";

/** A schema, a parameter or an extension, as the rules of a mapping see it. */
export interface Subject {
  readonly node: Node;
  /** A schema's name, a parameter's, or the value of an extension. */
  readonly name: string;
  /** `string`, `array` and the like, or `object` where a rule for all classes counts. */
  readonly type?: string;
  readonly format?: string;
  /** Set only for a response's own schema. */
  readonly contentType?: string;
}

export interface Scope {
  /** Whether any rule adds annotations. Most mappings have none, and looking for them is much of a large run. */
  readonly annotates: boolean;
  get<Key extends keyof Switches>(key: Key): Switches[Key];
  /** The first rule that replaces the subject's type. */
  mapping(subject: Subject): RuleOf<"map"> | undefined;
  /** All matches of the nearest level that has any. */
  matches<Action extends Rule["action"]>(action: Action, selector: Selector, subject: Subject): RuleOf<Action>[];
  additions(at: Node): RuleOf<"add">[];
}

export interface Scopes {
  readonly global: Scope;
  of(path: string, method: string): Scope;
  /** Warnings for what matched nothing and, with `logging`, a note for each match. Call it last. */
  report(paths: readonly string[], schemaNames: readonly string[]): Diagnostic[];
}

const MAP_ORDER: readonly Selector[] = ["parameter-name", "parameter-type", "content", "type"];

export function createScopes({ global, options }: Mapping): Scopes {
  const matched = new Map<Rule, Node[]>();
  const entered = new Set<Level>([global]);
  const record = (rule: Rule, at: Node): void => {
    const places = memoised(matched, rule, () => []);
    if (options.logging) places.push(at);
  };
  const shared = createScope([global], record);
  return {
    global: shared,
    of(path, method) {
      const pathLevel = global.children.get(path);
      const levels = [pathLevel?.children.get(method.toLowerCase()), pathLevel].filter((it) => it !== undefined);
      for (const level of levels) entered.add(level);
      return pathLevel ? createScope([...levels, global], record) : shared;
    },
    report: (paths, schemaNames) => [
      ...[...entered].flatMap((level) => idleChildren(level, entered, level === global ? paths : undefined)),
      ...[...entered].flatMap(({ rules }) => rules.flatMap((it) => (matched.has(it) ? [] : idle(it, schemaNames)))),
      ...[...matched].flatMap(([rule, places]) => places.map((at) => logged(rule, at))),
    ],
  };
}

function createScope(levels: readonly Level[], record: (rule: Rule, at: Node) => void): Scope {
  const nearest = <Action extends Rule["action"]>(action: Action, at: Node, test: (rule: Rule) => boolean) => {
    for (const level of levels) {
      const found = level.rules.filter((rule): rule is RuleOf<Action> => rule.action === action && test(rule));
      for (const rule of found) record(rule, at);
      if (found.length > 0) return found;
    }
    return [];
  };
  const ruled = levels.filter((it) => it.rules.length > 0);
  return {
    annotates: ruled.some((level) => level.rules.some((it) => it.action === "annotate")),
    get: (key) => levels.find((it) => it[key] !== undefined)?.[key],
    mapping(subject) {
      for (const { rules } of ruled) {
        for (const selector of MAP_ORDER) {
          const rule = rules.find((it): it is RuleOf<"map"> => it.action === "map" && selects(it, selector, subject));
          if (!rule) continue;
          record(rule, subject.node);
          return rule;
        }
      }
      return undefined;
    },
    matches: (action, selector, subject) =>
      ruled.length === 0 ? [] : nearest(action, subject.node, (rule) => selects(rule, selector, subject)),
    additions: (at) => nearest("add", at, () => true),
  };
}

function selects(rule: Rule, selector: Selector, subject: Subject): boolean {
  if (rule.selector !== selector) return false;
  if (selector === "content") return rule.source === subject.contentType;
  if (rule.source === subject.name && (rule.format === undefined || rule.format === subject.format)) return true;
  return selector !== "parameter-name" && rule.source === subject.type && rule.format === subject.format;
}

function idleChildren(level: Level, entered: ReadonlySet<Level>, paths: readonly string[] | undefined): Diagnostic[] {
  return [...level.children].flatMap(([key, below]) => {
    if (entered.has(below) || !below.node) return [];
    const cause = paths ? `The spec has no path "${key}"` : `This path has no "${key}" operation in the spec`;
    const message = `${cause}, so these rules match nothing. ${advice(key, paths ?? [])}`;
    return warning("unused-rule", locate(below.node), message);
  });
}

function idle(rule: Rule, schemaNames: readonly string[]): Diagnostic {
  const hint =
    rule.action === "map" && rule.selector === "parameter-name"
      ? 'Correct it, or map by "type" if the schema of the parameter is a $ref.'
      : advice(rule.source, rule.selector.endsWith("type") || rule.selector === "schema" ? schemaNames : []);
  const source = rule.format === undefined ? rule.source : `${rule.source}:${rule.format}`;
  const message = `The rule for "${source}" matches nothing that is generated. ${hint}`;
  return warning("unused-rule", locateValue(rule.node), message);
}

function advice(word: string, known: readonly string[]): string {
  const likely = closest(word, known);
  return likely === undefined || likely === word ? "Correct it, or remove it." : `Did you mean "${likely}"?`;
}

function logged(rule: Rule, at: Node): Diagnostic {
  const { file, line } = locateValue(rule.node);
  return note("rule-matched", locate(at), `The rule "${scalarText(rule.node.value)}" (${file}:${line}) matches here.`);
}
