/** Writes the annotations of Bean Validation. The conventions say which constraints a value has. */
import {
  CHECKED_TYPES,
  type Check,
  checkAnnotation,
  constraintType,
  validAnnotation,
} from "../../binding/checks/annotations.ts";
import type { Annotation, Type } from "../../code/declarations.ts";
import { annotation, classType, qualifiedName, textList } from "../../code/types.ts";
import type { DataType } from "../model/model.ts";
import { boxed, type Dialect, javaType } from "./dialect.ts";

/** The annotations of a field or a parameter. */
export function constraintsOf(type: DataType, notNull: boolean, dialect: Dialect): Annotation[] {
  if (!dialect.options.validation) return [];
  const cascades =
    isValidated(type, dialect) || (type.kind === "list" && !type.container && cascadesInArray(type.item, dialect));
  const found = annotationsOf(type, dialect);
  if (notNull) found.unshift(required(dialect));
  if (cascades) found.unshift(valid(dialect));
  if (type.kind === "simple" && type.values) {
    const values = classType(`${dialect.options.packageName}.validation.Values`);
    found.push(annotation(values, { values: textList(type.values) }));
  }
  return found;
}

/** The type, with the constraints of its items. */
export function constrainedType(type: DataType, dialect: Dialect): Type {
  const { catalog, options, conventions } = dialect;
  if (!options.validation) return javaType(type, catalog);
  return javaType(type, catalog, (item, depth) =>
    depth <= conventions.checkedDepth ? constraintsOf(item, conventions.refusesNullItem?.(item) ?? false, dialect) : [],
  );
}

export function valid({ options }: Dialect): Annotation {
  return validAnnotation(options.validation ?? "jakarta");
}

export function required(dialect: Dialect): Annotation {
  return annotation(constraintType("NotNull", dialect.options.validation ?? "jakarta"));
}

/** Whether it has properties of its own to check. */
export function isValidated(type: DataType, { catalog }: Dialect): boolean {
  if (type.kind === "mapped") return type.isObject;
  return (
    type.kind === "named" &&
    catalog.modelOf(type.model).kind !== "enum" &&
    !type.circular &&
    catalog.typeOf(type.model) !== undefined
  );
}

export function textConstraints(type: DataType, dialect: Dialect): Annotation[] {
  return annotationsOf(type, dialect).filter(({ type: { name } }) => name === "Pattern" || name === "Email");
}

function annotationsOf(type: DataType, dialect: Dialect): Annotation[] {
  const { options, conventions, diagnostics, catalog, constrainedTypes } = dialect;
  const namespace = options.validation;
  if (!namespace) return [];
  const canCheck = (name: Check["name"]): boolean => {
    const java = type.kind === "list" || type.kind === "map" ? undefined : boxed(javaType(type, catalog));
    if (java?.kind !== "class") return name === "Size" || (name === "UniqueItems" && isCollection(type));
    // `@Values` checks the values of an enum that stays a string.
    if (
      name === "Pattern" &&
      type.kind === "simple" &&
      type.values &&
      type.shape?.values &&
      !type.schema.constraints.pattern
    )
      return false;
    const added = constrainedTypes.get(qualifiedName(constraintType(name, namespace))) ?? [];
    return [CHECKED_TYPES[name], added].some((types) => types.includes(qualifiedName(java)));
  };
  const checks = conventions.checksOf(type, canCheck, diagnostics);
  return checks.map((check) => checkAnnotation(check, { namespace, support: `${options.packageName}.support` }));
}

function isCollection(type: DataType): boolean {
  return type.kind === "list" && type.container?.package === "java.util";
}

function cascadesInArray(item: DataType, dialect: Dialect): boolean {
  const isInterface = item.kind === "named" && item.model.kind === "choice";
  const isSkipped = item.kind === "mapped" && dialect.conventions.skipsMappedItems;
  return isValidated(item, dialect) && !isInterface && !isSkipped;
}
