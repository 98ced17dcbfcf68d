/** Short ways to declare members. */
import type { Code, Field, Method, Modifier, Type, Variable } from "../../code/declarations.ts";
import { classType, code, joinCode } from "../../code/types.ts";

const OVERRIDE = { type: classType("java.lang.Override") };

export function method(
  name: string,
  returns: Type,
  parameters: readonly Variable[],
  ...lines: (Code | Code[])[]
): Method {
  return { kind: "method", modifiers: ["public"], returns, name, parameters, body: joinCode(lines.flat(), "\n") };
}

export function overriding(access: Modifier, ...declaration: Parameters<typeof method>): Method {
  return { ...method(...declaration), annotations: [OVERRIDE], modifiers: [access] };
}

export function constructorOf(name: string, parameters: readonly Variable[], body: Code): Method {
  return { kind: "method", modifiers: ["public"], name, parameters, body };
}

export function constant(access: Modifier, type: Type, name: string, literal: string): Field {
  return { kind: "field", modifiers: [access, "static", "final"], type, name, initializer: code`${literal}` };
}

/** Writes `head { lines }`. */
export function block(head: Code, lines: readonly Code[]): Code {
  return code`${joinCode([code`${head} {`, ...lines], "\n    ")}\n}`;
}

export function listNames(variables: readonly Pick<Variable, "name">[], prefix = ""): string {
  return variables.map(({ name }) => prefix + name).join(", ");
}
