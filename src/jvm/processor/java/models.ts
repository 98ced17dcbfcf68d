import type { ClassType, TypeDeclaration, Unit } from "../../code/declarations.ts";
import type { Endpoint } from "../model/endpoint.ts";
import type { DataType, EnumModel, Model } from "../model/model.ts";
import { declareChoice } from "./choices.ts";
import { declareClass } from "./classes.ts";
import { type Declared, type Dialect, declared } from "./dialect.ts";
import { constantNames, declareEnum, declareEnumBinder } from "./enums.ts";

export function declareModels(endpoints: readonly Endpoint[], dialect: Dialect): Declared[] {
  const { catalog } = dialect;
  const bound = parameterEnums(endpoints, dialect);
  return catalog.written.flatMap((model) => {
    const type = catalog.typeOf(model);
    if (!type) return [];
    const { node } = model.schema;
    const declare = (): Unit => ({ package: type.package, type: declareModel(model, type, dialect) });
    const files: Declared[] = [{ node, package: type.package, name: type.name, declare }];
    if (model.kind === "enum" && bound.has(model) && model.bindsByValue && !dialect.conventions.hasClientEnums) {
      const binder = declareEnumBinder(model, type, dialect);
      if (!catalog.names.has(binder.name)) files.push(declared(node, { package: type.package, type: binder }));
    }
    return files;
  });
}

function declareModel(model: Model, type: ClassType, dialect: Dialect): TypeDeclaration {
  if (model.kind === "class") return declareClass(model, type, dialect);
  return model.kind === "enum" ? declareEnum(model, type, dialect) : declareChoice(model, type, dialect);
}

/** The enums that are read from text, and whose values are not the names of their constants. */
export function parameterEnums(endpoints: readonly Endpoint[], { catalog, options }: Dialect): Set<EnumModel> {
  const enums = new Set<EnumModel>();
  const visit = (type: DataType, inBean: boolean): void => {
    if (type.kind === "list") visit(type.item, inBean);
    if (type.kind !== "named") return;
    const model = catalog.modelOf(type.model);
    if (model.kind === "enum") enums.add(model);
    if (model.kind === "class" && !inBean) for (const field of catalog.fieldsOf(model).fields) visit(field.type, true);
  };
  for (const endpoint of endpoints) {
    for (const { place, type, encoded, travel } of endpoint.arguments) {
      // A body or a part may be plain text too.
      const isText = endpoint.exact?.peer === "spring" && travel && travel.style !== "json" && travel.type !== "object";
      if (isText || (place !== "body" && !encoded)) visit(type, place === "part");
    }
  }
  const differs = (model: EnumModel): boolean =>
    constantNames(model, options).some((it, index) => it !== model.values[index]);
  return new Set([...enums].filter(differs));
}
