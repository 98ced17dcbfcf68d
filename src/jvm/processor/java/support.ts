/** The classes that generated code relies on. They have openapi-processor's names and behaviour. */

import { declareWireValue } from "../../binding/http/spring.ts";
import { overriding } from "../../binding/members.ts";
import type {
  Annotation,
  AnnotationValue,
  ClassType,
  Method,
  Type,
  TypeDeclaration,
  Unit,
} from "../../code/declarations.ts";
import { STAMP_VALUE } from "../../code/stamp.ts";
import { annotation, arrayOf, classType, code, primitive, valueAnnotation } from "../../code/types.ts";
import { supportType } from "../../support/selection.ts";
import type { Options } from "../mapping/options.ts";
import { STRING } from "../model/java-types.ts";
import type { Dialect } from "./dialect.ts";

/** Gives a class of one package by its simple name. */
type Package = (name: string) => ClassType;

const NOTHING: AnnotationValue = { kind: "list", items: [] };

export function stampOf({ generatedAnnotation, generatedDate, packageName }: Options): Annotation[] {
  const date = generatedDate ? new Date().toISOString() : undefined;
  const type: ClassType = { kind: "class", package: `${packageName}.support`, name: "Generated" };
  return generatedAnnotation ? [annotation(type, { value: STAMP_VALUE, date })] : [];
}

/** Lists the packages of support classes, whether or not the options ask for them now. */
export function supportPackages(isSpring: boolean): string[] {
  return isSpring ? ["support", "validation", "spring"] : ["support", "validation"];
}

export function supportUnits({ options, stamp, conventions, support }: Dialect, isSpring: boolean): Unit[] {
  const unit = (subpackage: string, type: TypeDeclaration): Unit => ({
    package: `${options.packageName}.${subpackage}`,
    type: { ...type, modifiers: ["public"], annotations: [...(type.annotations ?? []), ...stamp] },
  });
  const own = (name: string): ClassType => ({ kind: "class", package: `${options.packageName}.validation`, name });
  const api = (name: string): ClassType => classType(`${options.validation}.validation.${name}`);
  const units = support && !options.generatedAnnotation ? [] : [unit("support", generated())];
  if (support?.used.has("WireValue")) {
    units.push(unit("support", declareWireValue(supportType("WireValue", support.root), "java")));
  }
  if (options.validation && (support?.used.has("Values") ?? true))
    units.push(
      unit("validation", values(own, api)),
      unit("validation", valueValidator(own, api, conventions.valuesAllowNull)),
    );
  if (options.enumType === "framework" && isSpring) {
    const packageAnnotations = ["NonNullApi", "NonNullFields"].map((it) =>
      annotation(classType(`org.springframework.lang.${it}`)),
    );
    units.push(unit("spring", converterFactory()), { package: `${options.packageName}.spring`, packageAnnotations });
  }
  return units;
}

function generated(): TypeDeclaration {
  return {
    kind: "annotation",
    name: "Generated",
    doc: "Marks generated code. Coverage tools skip it, since the mark is kept in class files.",
    annotations: metaAnnotations("CLASS", ["TYPE", "METHOD"]),
    members: [element("value", STRING), ...["version", "date", "url"].map((name) => element(name, STRING, ""))],
  };
}

function values(own: Package, api: Package): TypeDeclaration {
  const classes = (bound?: Type): Type => arrayOf(classType("java.lang.Class", { kind: "wildcard", extends: bound }));
  return {
    kind: "annotation",
    name: "Values",
    doc: "The string must be one of the values.",
    annotations: [
      ...metaAnnotations("RUNTIME", ["FIELD", "METHOD", "PARAMETER", "TYPE_USE"]),
      annotation(api("Constraint"), { validatedBy: own("ValueValidator") }),
    ],
    members: [
      element("message", STRING, "must be one of {values}"),
      element("groups", classes(), NOTHING),
      element("payload", classes(api("Payload")), NOTHING),
      element("values", arrayOf(STRING), NOTHING),
    ],
  };
}

function valueValidator(own: Package, api: Package, allowsNull: boolean): TypeDeclaration {
  const storing = code`allowed = ${classType("java.util.Arrays")}.asList(constraint.values());`;
  const testing = code`return ${allowsNull ? "value == null ||" : "value != null &&"} allowed.contains(value);`;
  const context = { name: "context", type: api("ConstraintValidatorContext") };
  return {
    kind: "class",
    name: "ValueValidator",
    interfaces: [{ ...api("ConstraintValidator"), arguments: [own("Values"), STRING] }],
    members: [
      { kind: "field", name: "allowed", type: classType("java.util.List", STRING), modifiers: ["private"] },
      overriding("initialize", primitive("void"), storing, "java", { name: "constraint", type: own("Values") }),
      overriding("isValid", primitive("boolean"), testing, "java", { name: "value", type: STRING }, context),
    ],
  };
}

function converterFactory(): TypeDeclaration {
  const base: Type = { kind: "variable", name: "T" };
  const target: Type = { kind: "variable", name: "E" };
  const spring = (name: string, to: Type): Type =>
    classType(`org.springframework.core.convert.converter.${name}`, STRING, to);
  const body = code`return source -> {
    String wanted = source.trim();
    for (E constant : type.getEnumConstants()) {
        if (constant.get().equals(wanted)) {
            return constant;
        }
    }
    throw new IllegalArgumentException(type.getName() + " has no value " + wanted);
};`;
  const parameter = { name: "type", type: classType("java.lang.Class", target) };
  const method = overriding("getConverter", spring("Converter", target), body, "java", parameter);
  return {
    kind: "class",
    name: "StringToEnumConverterFactory",
    doc: "Converts a parameter to the enum constant with that value. Add it to Spring's FormatterRegistry.",
    typeParameters: [
      { name: "T", bounds: [classType("java.lang.Enum", base), classType("java.util.function.Supplier", STRING)] },
    ],
    interfaces: [spring("ConverterFactory", base)],
    members: [{ ...method, typeParameters: [{ name: "E", bounds: [base] }] }],
  };
}

function metaAnnotations(retention: string, targets: readonly string[]): Annotation[] {
  const meta = (name: string): ClassType => classType(`java.lang.annotation.${name}`);
  return [
    valueAnnotation(meta("Retention"), code`${meta("RetentionPolicy")}.${retention}`),
    valueAnnotation(meta("Target"), { kind: "list", items: targets.map((it) => code`${meta("ElementType")}.${it}`) }),
  ];
}

function element(name: string, returns: Type, defaultValue?: AnnotationValue): Method {
  return { kind: "method", name, returns, parameters: [], defaultValue };
}
