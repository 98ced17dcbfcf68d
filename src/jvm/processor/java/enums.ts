import { jackson, UNKNOWN_CONSTANT } from "../../binding/jackson.ts";
import { method, overriding } from "../../binding/members.ts";
import type { ClassType, Code, Method, TypeDeclaration } from "../../code/declarations.ts";
import { javaString } from "../../code/java/literals.ts";
import { settleNames } from "../../code/names.ts";
import { annotation, classType, code } from "../../code/types.ts";
import { supportType } from "../../support/selection.ts";
import type { Options } from "../mapping/options.ts";
import { wantedConstants } from "../model/identifiers.ts";
import { JAVA_TYPES, OBJECT, STRING } from "../model/java-types.ts";
import type { EnumModel } from "../model/model.ts";
import { DEPRECATED, type Dialect, PUBLIC } from "./dialect.ts";
import { describe } from "./javadoc.ts";

const JSON_VALUE = annotation(jackson("JsonValue"));
const ILLEGAL_ARGUMENT = classType("java.lang.IllegalArgumentException");
const SUFFIXES: Readonly<Record<string, string>> = { Long: "L", Float: "F", Double: "D" };

export function declareEnum(model: EnumModel, type: ClassType, dialect: Dialect): TypeDeclaration {
  const { options, markdown, stamp, conventions } = dialect;
  const { valueType } = model;
  const supplies = options.enumType === "framework" && valueType === STRING;
  const names = constantNames(model, options);
  const getter = supplies ? "get" : "getValue";
  const isOpen = conventions.hasClientEnums;
  const constants = model.values.map((it, index) => ({
    name: names[index] ?? it,
    arguments: [literal(it, valueType)],
  }));
  const [unknown = ""] = isOpen ? settleNames([UNKNOWN_CONSTANT], { reserved: names }) : [];
  if (isOpen)
    constants.push({ name: unknown, arguments: [valueType === STRING ? literal(unknown, STRING) : code`null`] });
  // No number can stand for an unknown one, so its constant is written as its name, which no server takes.
  const isNameWritten = isOpen && valueType !== STRING;
  const written = isNameWritten ? "(this.value == null ? name() : this.value)" : "this.value";
  return {
    kind: "enum",
    name: type.name,
    doc: describe(model.description, markdown),
    annotations: model.deprecated ? [DEPRECATED, ...stamp] : stamp,
    modifiers: ["public"],
    interfaces: [
      ...(supplies ? [classType("java.util.function.Supplier", STRING)] : []),
      ...(isOpen ? [supportType("WireValue", options.packageName)] : []),
    ],
    constants,
    members: [
      { kind: "field", name: "value", type: valueType, modifiers: ["private", "final"] },
      method([], undefined, type.name, [{ name: "value", type: valueType }], code`this.value = value;`),
      method(PUBLIC, isNameWritten ? OBJECT : valueType, getter, [], code`return ${written};`, JSON_VALUE),
      ...(conventions.printsEnumValues
        ? [overriding("toString", STRING, code`return ${written}.toString();`, "java")]
        : []),
      creator(type, valueType, unknown),
    ],
  };
}

/** The framework's own class that binds a parameter to the enum. */
export function declareEnumBinder(model: EnumModel, type: ClassType, { framework, stamp }: Dialect): TypeDeclaration {
  const parse = (text: string): Code => code`${type}.fromValue(${fromText(code`${text}`, model.valueType)})`;
  const binder = framework.enumBinder(type, parse);
  return { ...binder, modifiers: ["public"], annotations: [...(binder.annotations ?? []), ...stamp] };
}

/** A value that is spelled as its constant keeps that name, since frameworks try the names first. */
export function constantNames(model: EnumModel, options: Options): string[] {
  const wanted = wantedConstants(model.values, model.valueType !== STRING, options);
  return settleNames(wanted, { separator: "_", isStrong: (at) => wanted[at] === model.values[at] });
}

/** `fallback` is the constant for an unknown value. If it is empty, such a value is refused. */
function creator(type: ClassType, valueType: ClassType, fallback: string): Method {
  const equal = valueType === JAVA_TYPES.decimal ? "val.value.compareTo(value) == 0" : "val.value.equals(value)";
  const unknown = valueType === STRING ? code`value` : code`${STRING}.valueOf(value)`;
  const refusal = code`throw new ${ILLEGAL_ARGUMENT}(${unknown})`;
  // A constant of the same name would hide the type in an expression.
  const body = code`for (${type} val : ${type}.values()) {
    if (${fallback && `val != ${fallback} && `}${equal}) {
        return val;
    }
}
${fallback ? `return ${fallback}` : refusal};`;
  const parameters = [{ name: "value", type: valueType }];
  return method(["public", "static"], type, "fromValue", parameters, body, annotation(jackson("JsonCreator")));
}

/** The literal for a string, a boolean, or a number in decimal notation. */
export function literal(value: string, type: ClassType): Code {
  if (type === STRING) return code`${javaString(value)}`;
  if (type.package === "java.math") return fromText(code`${javaString(value)}`, type);
  return code`${value}${SUFFIXES[type.name] ?? ""}`;
}

function fromText(text: Code, type: ClassType): Code {
  if (type === STRING) return text;
  return type.package === "java.math" ? code`new ${type}(${text})` : code`${type}.valueOf(${text})`;
}
