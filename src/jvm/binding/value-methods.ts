/** Writes `equals`, `hashCode` and `toString` for a class that the compiler gives none. */

import type { ClassType, Code, Method, Variable } from "../code/declarations.ts";
import { kotlinName } from "../code/kotlin/identifiers.ts";
import { classType, code, joinCode, primitive } from "../code/types.ts";
import { anyValue, BOOLEAN, type Language, overriding, platformType, quoted, returning } from "./members.ts";

const OBJECTS = classType("java.util.Objects");
const ARRAYS = classType("java.util.Arrays");

/** Java's `equals` and `hashCode`. `isBytes` says which fields are arrays to compare by their content. */
export function equalityMethods(
  self: ClassType,
  names: readonly string[],
  inherits: boolean,
  isBytes: (index: number) => boolean,
): Method[] {
  const tests = names.map(
    (it, at) => code`${OBJECTS}.${isBytes(at) ? "deepEquals" : "equals"}(this.${it}, that.${it})`,
  );
  const equality: Code[] = [
    code`if (this == o) return true;`,
    code`if (o == null || getClass() != o.getClass()) return false;`,
    ...(inherits ? [code`if (!super.equals(o)) return false;`] : []),
    names.length > 0
      ? code`${self} that = (${self}) o;\nreturn ${joinCode(tests, "\n        && ")};`
      : code`return true;`,
  ];
  const hashed = names.map((it, at) => (isBytes(at) ? code`${ARRAYS}.hashCode(${it})` : code`${it}`));
  if (inherits) hashed.unshift(code`super.hashCode()`);
  const hash = joinCode(hashed, names.length > 4 ? ",\n        " : ", ");
  return [
    overriding("equals", BOOLEAN, joinCode(equality, "\n"), "java", { name: "o", type: anyValue("java") }),
    overriding("hashCode", primitive("int"), code`return ${OBJECTS}.hash(${hash});`, "java"),
  ];
}

type Shown = Pick<Variable, "name" | "secret">;

export function toStringMethod(name: string, variables: readonly Shown[], language: Language): Method {
  const shown = variables.map(({ name, secret }, index) => {
    const label = quoted(`${index > 0 ? ", " : ""}${name}=${secret ? "***" : ""}`, language);
    return secret ? label : `${label} + ${language === "java" ? name : kotlinName(name)}`;
  });
  const text = [quoted(`${name}{`, language), ...shown].join(language === "java" ? "\n        + " : " +\n    ");
  return overriding("toString", platformType("String", language), returning(`${text} + "}"`, language), language);
}
