/** The values of the expressions that builds make paths and options with. Files and folders are text too. */
import { posix } from "node:path";
import { absolute } from "../../../files/workspace.ts";
import type { Call, Expression } from "./syntax.ts";

export interface Scope {
  readonly folder: string;
  readonly rootFolder: string;
  /** Local variables, `ext`, gradle.properties and `buildDir`. Undefined for one whose value is not known. */
  readonly variables: Map<string, string | undefined>;
  /** The expressions that the variables were given. */
  readonly definitions: Map<string, Expression>;
}

const LONGEST_VALUE = 10_000;

/** Steps that give the same path or value in another wrapping. */
const WRAPPERS =
  /^(?:get|getOrNull|orNull|asFile|getAsFile|to(?:String|Path|File|Boolean)|(?:get)?(?:absolute|canonical)(?:Path|File)|path)$/i;
const LOOKUPS = /^(?:property|findProperty|getProperty|gradleProperty|get)$/;
const HOLDERS = /^(?:project|rootProject|layout|providers|ext|extra|properties|Paths?)$/;

export function evaluate(expression: Expression | undefined, scope: Scope): string | undefined {
  switch (expression?.kind) {
    case "text":
      return joined(expression.parts, "", scope);
    case "sum":
      return joined(expression.operands, "", scope);
    case "list":
      return joined(expression.items, ",", scope);
    case "fallback":
      return expression.operands.map((it) => evaluate(it, scope)).find((it) => it !== undefined);
    case "call":
      return evaluateCall(expression, scope);
    default:
      return undefined;
  }
}

function joined(parts: readonly (string | Expression)[], separator: string, scope: Scope): string | undefined {
  const values = parts.map((part) => (typeof part === "string" ? part : evaluate(part, scope)));
  const value = values.includes(undefined) ? undefined : values.join(separator);
  return value !== undefined && value.length <= LONGEST_VALUE ? value : undefined;
}

function evaluateCall(call: Call, scope: Scope): string | undefined {
  const { receiver, name, args } = call;
  if (call.block) return name === "provider" && call.block.length === 1 ? evaluate(call.block[0], scope) : undefined;
  const project = projectOf(receiver, scope);
  if (project !== undefined) return projectMember(call, project, scope);
  const isType = receiver?.kind === "call" && /^[A-Z]/.test(receiver.name) && receiver.args.length === 0;
  if (isType && /^[A-Z_]+$/.test(name)) return name.toLowerCase();
  if (isType && name === "of" && /^(?:Enum)?Set$|^List$/.test(receiver.name)) return joined(args, ",", scope);
  const base = evaluate(receiver, scope);
  if (name === "orElse" || name === "getOrElse") return base ?? evaluate(args[0], scope);
  if (base === undefined) return undefined;
  if (args.length === 0 && WRAPPERS.test(name)) return base;
  if (/^parent(?:File)?$/.test(name)) return posix.dirname(base);
  return /^(?:file|dir|resolve)$/.test(name) ? pathOf(base, args, scope) : undefined;
}

/** Gives the folder of the project that a receiver stands for, as `rootProject.layout` and `project(":api")` do. */
export function projectOf(receiver: Expression | undefined, scope: Scope): string | undefined {
  if (!receiver) return scope.folder;
  if (receiver.kind !== "call" || !HOLDERS.test(receiver.name)) return undefined;
  if (receiver.name === "rootProject") return scope.rootFolder;
  if (receiver.args.length === 0) return projectOf(receiver.receiver, scope);
  const path = evaluate(receiver.args[0], scope);
  return path && absolute(path.startsWith(":") ? scope.rootFolder : scope.folder, `./${path.replaceAll(":", "/")}`);
}

function projectMember({ receiver, name, args }: Call, folder: string, scope: Scope): string | undefined {
  const { variables } = scope;
  if (name === "file" || name === "File" || name === "of" || (receiver?.kind === "call" && receiver.name === "Paths")) {
    return pathOf(folder, args, scope);
  }
  if (LOOKUPS.test(name)) return variables.get(evaluate(args[0], scope) ?? "");
  if (/^(?:setOf|listOf|mutableSetOf|extra)$/.test(name) && args.length > 0) return joined(args, ",", scope);
  if (args.length > 0) return undefined;
  if (/^(?:true|false|\d+)$/.test(name)) return name;
  if (name === "projectDir" || name === "projectDirectory") return folder;
  if (name === "rootDir" || name === "settingsDirectory") return scope.rootFolder;
  if (name === "buildDir" || name === "buildDirectory") {
    return absolute(folder, (folder === scope.folder ? variables.get("buildDir") : undefined) ?? "build");
  }
  if (variables.has(name)) return variables.get(name);
  if (name === "name") return posix.basename(folder);
  // An enum's constant that the script imports.
  return /^[A-Z]+$/.test(name) ? name.toLowerCase() : undefined;
}

function pathOf(base: string, args: readonly Expression[], scope: Scope): string | undefined {
  const steps = args.map((it) => evaluate(it, scope));
  return steps.every((step) => step !== undefined) ? absolute(scope.folder, base, ...steps) : undefined;
}
