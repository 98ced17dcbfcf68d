/** The variables and rules of a Makefile. */
import { posix } from "node:path";
import type { Location } from "../../diagnostics/diagnostic.ts";
import { absolute, filesMatching, type Workspace } from "../workspace.ts";
import { shellOutput } from "./shell.ts";
import { isKnown, maskRoot, UNKNOWN, unmaskRoot } from "./step.ts";

export interface Makefile {
  readonly workspace: Workspace;
  readonly cwd: string;
  /** As they are written, to be expanded where they are used. */
  readonly variables: Map<string, string>;
  /** Those that the command line sets, which the file cannot change. */
  readonly fixed: ReadonlySet<string>;
  readonly exported: Set<string>;
  readonly rules: Map<string, Rule>;
}

export interface Rule {
  readonly prerequisites: string[];
  readonly recipe: { readonly text: string; readonly at: Location }[];
  /** Those that are set for this target alone. */
  readonly variables: Map<string, string>;
  readonly at: Location;
}

const ASSIGNMENT = /^(?:(export|override)\s+)?([^\s:=?+!#]+)\s*(:{0,2}=|[?+!]=)\s*(.*)$/s;
const MOST_EXPANSIONS = 2000;

export function readMakefile(
  file: string,
  cwd: string,
  given: ReadonlyMap<string, string>,
  workspace: Workspace,
): Makefile {
  const variables = new Map([
    ...Object.entries({
      MAKE: "make",
      RM: "rm -f",
      CURDIR: maskRoot(cwd, workspace),
      PWD: maskRoot(cwd, workspace),
      OS: "",
    }),
    ...given,
  ]);
  const makefile = {
    workspace,
    cwd,
    variables,
    fixed: new Set(given.keys()),
    exported: new Set<string>(),
    rules: new Map(),
  };
  readFile(file, makefile, new Set());
  return makefile;
}

function readFile(file: string, makefile: Makefile, included: Set<string>): void {
  const source = included.has(file) ? undefined : makefile.workspace.read(file);
  if (!source) return;
  included.add(file);
  makefile.variables.set("MAKEFILE_LIST", maskRoot([...included].join(" "), makefile.workspace));
  /** For each open conditional, whether its present branch counts, and whether an earlier one did. */
  const conditions: { holds: boolean; held: boolean }[] = [];
  let current: Rule[] = [];
  let number = 1;
  for (const [written, defined, body = ""] of source.text.matchAll(
    /define +(\S+).*\n([\s\S]*?)\n?^endef.*\n?|(?:\\\n|[^\n])*\n?/gm,
  )) {
    const at = { file: source.path, line: number, column: 1 };
    number += written.split("\n").length - 1;
    const line = written
      .replace(/\s*\\\n\s*/g, " ")
      .replace(/(?<!\\)#.*/, "")
      .trim();
    const isRecipe = written.startsWith("\t") && current.length > 0;
    if (!isRecipe && readConditional(line, conditions, makefile)) continue;
    if (conditions.some((it) => !it.holds)) continue;
    if (defined) makefile.variables.set(defined, body);
    else if (isRecipe) for (const rule of current) rule.recipe.push({ text: written.trim(), at });
    else if (/^[-s]?include\s/.test(line)) {
      for (const name of wordsOf(line, makefile).slice(1)) {
        const path = absolute(makefile.cwd, unmaskRoot(name, makefile.workspace));
        for (const it of name.includes("*") ? filesMatching(path, makefile.workspace) : [path])
          readFile(it, makefile, included);
      }
    } else if (ASSIGNMENT.test(line)) assign(line, makefile.variables, makefile);
    else if (line) current = readRule(line, at, makefile);
  }
}

function readConditional(line: string, conditions: { holds: boolean; held: boolean }[], makefile: Makefile): boolean {
  const [, keyword, test] = /^(else\b|endif\b|)\s*(if(?:n?eq|n?def)\b.*)?/.exec(line) ?? [];
  if (!keyword && !test) return false;
  const held = keyword ? (conditions.pop()?.held ?? false) : false;
  const holds = !held && (test === undefined || testHolds(test, makefile));
  if (keyword !== "endif") conditions.push({ holds, held: held || holds });
  return true;
}

/** A value that is not known is taken to be empty, as an environment variable mostly is. */
function testHolds(test: string, makefile: Makefile): boolean {
  const [, negated, kind, operand = ""] = /^if(n?)(eq|def)\s*(.*)/.exec(test) ?? [];
  const sides = operand.startsWith("(") ? argumentsOf(operand.slice(1, -1)) : operand.split(/(?<=["'])\s+/);
  const [left, right] = sides.map((it) => expandText(it, makefile).replaceAll(UNKNOWN, "").replace(/["']/g, "").trim());
  return (kind === "def" ? Boolean(makefile.variables.get(operand)) : left === right) !== Boolean(negated);
}

function assign(line: string, variables: Map<string, string>, makefile: Makefile): void {
  const [, modifier, name = "", operator = "", text = ""] = ASSIGNMENT.exec(line) ?? [];
  if (modifier === "export") makefile.exported.add(name);
  if (makefile.fixed.has(name) || (operator === "?=" && variables.has(name))) return;
  if (operator === "+=") variables.set(name, `${variables.get(name) ?? ""} ${text}`.trim());
  else if (operator === "!=") variables.set(name, `$(shell ${text})`);
  else variables.set(name, operator.startsWith(":") ? expandText(text, makefile).replaceAll("$", "$$$$") : text);
}

function readRule(line: string, at: Location, makefile: Makefile): Rule[] {
  const [, targets, rest = "", command] = /^((?:\$\([^)]*\)|[^:])+?)&?::?([^;]*)(?:;(.*))?$/.exec(line) ?? [];
  return wordsOf(targets ?? "", makefile).map((target) => {
    const rule: Rule = makefile.rules.get(target) ?? { prerequisites: [], recipe: [], variables: new Map(), at };
    makefile.rules.set(target, rule);
    if (ASSIGNMENT.test(rest.trim())) assign(rest.trim(), rule.variables, makefile);
    else rule.prerequisites.push(...wordsOf(rest, makefile).filter((word) => word !== "|"));
    if (command) rule.recipe.push({ text: command, at });
    return rule;
  });
}

function wordsOf(text: string, makefile: Makefile): string[] {
  return expandText(text, makefile).match(/\S+/g) ?? [];
}

/** `budget` ends a variable that refers to itself. */
export function expandText(text: string, makefile: Makefile, budget = { left: MOST_EXPANSIONS }): string {
  let result = "";
  let at = 0;
  for (let dollar = text.indexOf("$"); dollar >= 0; dollar = text.indexOf("$", at)) {
    const next = text.charAt(dollar + 1);
    const end = /[({]/.test(next) ? closingBracket(text, dollar + 1) : dollar + 1;
    const reference = end > dollar + 1 ? text.slice(dollar + 2, end) : next;
    budget.left -= 10;
    const value =
      next === "$"
        ? "$"
        : budget.left < 0
          ? UNKNOWN
          : maskRoot(referenced(reference, makefile, budget), makefile.workspace);
    result += text.slice(at, dollar) + value;
    at = end + 1;
  }
  return result + text.slice(at);
}

function closingBracket(text: string, open: number): number {
  let depth = 0;
  for (let at = open; at < text.length; at++) {
    if (/[({]/.test(text.charAt(at))) depth++;
    else if (/[)}]/.test(text.charAt(at)) && --depth === 0) return at;
  }
  return text.length;
}

function argumentsOf(text: string): string[] {
  for (let at = 0; at < text.length; at++) {
    if (/[({]/.test(text.charAt(at))) at = closingBracket(text, at);
    else if (text[at] === ",") return [text.slice(0, at), ...argumentsOf(text.slice(at + 1))];
  }
  return [text];
}

function referenced(reference: string, makefile: Makefile, budget: { left: number }): string {
  const { variables, cwd, workspace } = makefile;
  const expand = (text = "", own: [string, string][] = []): string =>
    expandText(text, own.length > 0 ? { ...makefile, variables: new Map([...variables, ...own]) } : makefile, budget);
  const [, name, operand = ""] = /^([a-z]+)\s+(.*)$/s.exec(reference) ?? [];
  if (name === undefined) return expand(variables.get(expand(reference)) ?? UNKNOWN);
  const [first = "", second, third] = argumentsOf(operand);
  const words = (text: string | undefined): string[] => expand(text).match(/\S+/g) ?? [];
  const each = (change: (word: string) => string): string => words(operand).map(change).join(" ");
  switch (name) {
    case "shell":
      return shellOutput(expand(operand), { cwd, at: { file: "", line: 1, column: 1 } }, workspace);
    case "call":
      return expand(
        variables.get(first.trim()) ?? UNKNOWN,
        argumentsOf(operand).map((it, index) => [String(index), expand(it)]),
      );
    case "foreach":
      return words(second)
        .map((word) => expand(third, [[first.trim(), word]]))
        .join(" ");
    case "or":
      return (
        argumentsOf(operand)
          .map((it) => expand(it).trim())
          .find((it) => it && isKnown(it)) ?? UNKNOWN
      );
    case "subst":
      return expand(third).replaceAll(expand(first), expand(second));
    case "wildcard":
      return each((glob) =>
        filesMatching(absolute(cwd, unmaskRoot(glob, workspace)), workspace)
          .map((it) => posix.relative(cwd, it))
          .join(" "),
      );
    case "abspath":
    case "realpath":
      return each((word) => absolute(cwd, unmaskRoot(word, workspace)));
    case "dir":
      return each((word) => `${posix.dirname(word)}/`);
    case "notdir":
      return each((word) => posix.basename(word));
    case "basename":
      return each((word) => word.replace(/\.\w+$/, ""));
    case "firstword":
    case "lastword":
      return words(operand).at(name === "firstword" ? 0 : -1) ?? "";
    case "strip":
      return each((word) => word);
    default:
      return /^(?:info|warning)$/.test(name) ? "" : UNKNOWN;
  }
}
