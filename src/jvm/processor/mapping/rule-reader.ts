import { type Diagnostic, error, warning } from "../../../diagnostics/diagnostic.ts";
import { suggestion } from "../../../diagnostics/suggestion.ts";
import { locate, locateValue } from "../../../spec/syntax/location.ts";
import { listSetting, mappingSetting, textSetting, unknownKeys, wrongShape } from "../../../spec/syntax/settings.ts";
import { items, type Node, scalarText } from "../../../spec/syntax/tree.ts";
import type { ClassType } from "../../code/declarations.ts";
import type { RULE_SECTIONS, Rule, Selector } from "./rules.ts";
import { parseAnnotatedType, parseAnnotation, parseType, type SplitRule, SyntaxFault, splitRule } from "./syntax.ts";

export interface RuleReading {
  /** The value of `{package-name}`. */
  readonly packageName: string;
  readonly diagnostics: Diagnostic[];
}

interface RuleForm {
  readonly selector: Selector;
  readonly actions: readonly SplitRule["action"][];
  readonly example: string;
}

const TYPE_FORM: RuleForm = {
  selector: "type",
  actions: ["map", "annotate", "implement"],
  example: "string:uuid => java.util.UUID",
};
const NAME_FORM: RuleForm = {
  selector: "parameter-name",
  actions: ["map", "annotate"],
  example: "id => java.util.UUID",
};
const FORMS: Readonly<Record<(typeof RULE_SECTIONS)[number], Readonly<Record<string, RuleForm>>>> = {
  types: { type: TYPE_FORM, from: TYPE_FORM },
  schemas: { type: { ...TYPE_FORM, selector: "schema", example: "integer:year @ com.example.Year" } },
  parameters: {
    name: NAME_FORM,
    add: { ...NAME_FORM, actions: ["map"], example: "locale => java.util.Locale" },
    drop: NAME_FORM,
    type: { ...TYPE_FORM, selector: "parameter-type", example: "Pet @ com.example.Checked" },
  },
  responses: { content: { selector: "content", actions: ["map"], example: "text/csv => java.io.Reader" } },
};

export function readSection(section: keyof typeof FORMS, list: Node | undefined, reading: RuleReading): Rule[] {
  if (list && !Array.isArray(list.value)) wrongShape(list, 'a list of rules, each after a "- "', reading.diagnostics);
  return items(list).flatMap((item) => readRule(section, item, reading) ?? []);
}

/** The first mapping format gave a rule's target under `to` or `as`. */
function readRule(section: keyof typeof FORMS, item: Node, reading: RuleReading): Rule | undefined {
  const fields = mappingSetting(item, reading.diagnostics);
  if (!fields) return undefined;
  const keys = Object.keys(FORMS[section]);
  const key = keys.find((it) => fields.has(it)) ?? "";
  const [node, form] = [fields.get(key), FORMS[section][key]];
  if (!node || !form) {
    const [first = ""] = fields.keys();
    const message = `A rule in "${section}" cannot start with "${first}". ${suggestion(first, keys)}`;
    reading.diagnostics.push(error("invalid-rule", locate(item), message));
    return undefined;
  }
  reading.diagnostics.push(...unknownKeys(fields, [key, "generics", "to", "as"], "warning"));
  const text = textSetting(node, reading.diagnostics);
  if (text === undefined) return undefined;
  if (key === "drop") return { node, selector: form.selector, source: text, format: undefined, action: "drop" };

  const separate = scalarText((fields.get("to") ?? fields.get("as"))?.value);
  const generics = listSetting(fields.get("generics"), reading.diagnostics)?.map((it) => scalarText(it.value));
  const whole = `${text}${separate ? ` => ${separate}` : ""}${generics?.length ? `<${generics.join(", ")}>` : ""}`;
  return parsed({ ...node, value: whole }, form.example, reading, (it) => parseRule(it, node, form));
}

/** Reads the rules `value @ annotation` under each extension's name. */
export function readExtensions(node: Node | undefined, reading: RuleReading): Rule[] {
  return [...(mappingSetting(node, reading.diagnostics) ?? [])].flatMap(([name, field]) => {
    if (!name.startsWith("x-")) {
      const message = `"${name}" is no extension. Did you mean "x-${name}"?`;
      reading.diagnostics.push(warning("ignored-setting", locate(field), message));
      return [];
    }
    const form: RuleForm = {
      selector: name as Selector,
      actions: ["annotate"],
      example: "hidden @ com.example.Secret",
    };
    const written = Array.isArray(field.value) ? items(field) : [field];
    return written.flatMap((it) => parsed(it, form.example, reading, (text) => parseRule(text, it, form)) ?? []);
  });
}

/** Parses a node's text, and turns a `SyntaxFault` into an error there. */
export function parsed<Parsed>(
  node: Node,
  example: string,
  reading: RuleReading,
  parse: (text: string) => Parsed,
): Parsed | undefined {
  const text = textSetting(node, reading.diagnostics);
  try {
    return text === undefined ? undefined : parse(text.replaceAll("{package-name}", () => reading.packageName));
  } catch (fault) {
    if (!(fault instanceof SyntaxFault)) throw fault;
    const message = `This rule is malformed: ${fault.message}. Write it like "${example}".`;
    reading.diagnostics.push(error("invalid-rule", locateValue(node), message));
    return undefined;
  }
}

export function parseClass(text: string): ClassType {
  const type = parseType(text);
  if (type.kind !== "class") throw new SyntaxFault(`${text} is not a class`);
  return type;
}

function parseRule(text: string, node: Node, form: RuleForm): Rule {
  const rule = splitRule(text);
  if (!rule) throw new SyntaxFault('it has no operator such as "=>" or "@"');
  if (!form.actions.includes(rule.action)) throw new SyntaxFault(`a rule cannot ${rule.action} here`);
  const colon = /type|schema/.test(form.selector) && !form.selector.startsWith("x-") ? rule.source.indexOf(":") : -1;
  const selecting = {
    node,
    selector: form.selector,
    source: colon < 0 ? rule.source : rule.source.slice(0, colon).trim(),
    format: colon < 0 ? undefined : rule.source.slice(colon + 1).trim(),
  };
  if (node.key === "add") return { ...selecting, action: "add", ...parseAnnotatedType(rule.target) };
  if (rule.action === "annotate") return { ...selecting, action: "annotate", annotation: parseAnnotation(rule.target) };
  return { ...selecting, action: rule.action, type: (rule.action === "map" ? parseType : parseClass)(rule.target) };
}
