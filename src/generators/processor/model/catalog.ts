/** Decides which models get a file, and under which name. */
import { posix } from "node:path";
import type { ClassType, Type } from "../../../jvm/declarations.ts";
import { isJavaPackage } from "../../../jvm/java/keywords.ts";
import { foldCase, settleNames } from "../../../jvm/names.ts";
import { qualifiedName } from "../../../jvm/types.ts";
import { keyPath, type Node } from "../../../syntax/tree.ts";
import type { Options } from "../mapping/options.ts";
import type { Api } from "./api.ts";
import { createFieldFinder, type Fields } from "./fields.ts";
import { className, shortened } from "./identifiers.ts";
import type { ChoiceModel, ClassModel, DataType, Model } from "./model.ts";
import { hasFile, isSameModel, keyOf, type Registry } from "./registry.ts";

export interface Catalog {
  /** The models that get a file. */
  readonly written: readonly Model[];
  /** Each model in use whose file holds another one, with that other. Empty with `exact`. */
  readonly displaced: ReadonlyMap<Model, Model>;
  readonly registry: Registry;
  /** Undefined for a choice that is plain `Object`. */
  typeOf(model: Model): ClassType | undefined;
  fieldsOf(model: ClassModel): Fields;
  /** The interfaces that a class is a member of. */
  choicesOf(model: ClassModel): readonly ChoiceModel[];
  /** The model that a type in a rule means, as `{package-name}.model.Pet` does. */
  modelNamed(type: ClassType): Model | undefined;
}

export function buildCatalog(api: Api, options: Options): Catalog {
  const { registry } = api;
  const canonical = registry.modelOf;
  const fieldsOf = createFieldFinder(registry);
  let byName: ReadonlyMap<string, Model> | undefined;
  const modelNamed = (type: ClassType): Model | undefined => {
    if (!type.package.startsWith(options.locationPackage ?? options.packageName)) return undefined;
    byName ??= modelsByName(api.models, canonical, options);
    return byName.get(qualifiedName(type));
  };

  const used = reachable(
    api.roots,
    (model) => (model.kind === "class" ? typesIn(fieldsOf(model)) : model.kind === "choice" ? model.members : []),
    canonical,
    modelNamed,
  );
  const inUse = api.models.filter((model) => used.has(model) && hasFile(model));
  const candidates = inUse.filter((model) => canonical(model) === model);
  const types = nameModels(candidates, options);
  const owners = fileOwners(candidates, types);
  const ownerOf = (model: Model): Model =>
    owners.get(qualifiedName(types.get(canonical(model)) ?? wantedType(model, options))) ?? model;
  const memberships = membershipsOf(inUse, canonical, ownerOf);
  return {
    written: [...owners.values()],
    displaced: new Map(inUse.map((it) => [it, ownerOf(it)] as const).filter(([it, owner]) => !isSameModel(it, owner))),
    registry,
    typeOf: (model) => types.get(canonical(model)),
    fieldsOf,
    choicesOf: (model) => memberships.get(model) ?? [],
    modelNamed,
  };
}

/** The package of what is written in a spec file: `api` or `model` below the base, or else that of its folder. */
export function packageAt(node: Node, subpackage: string, { locationPackage, packageName }: Options): string {
  if (locationPackage !== undefined) {
    const folder = `.${posix.dirname(node.source.path).replaceAll("/", ".")}.`;
    const start = folder.lastIndexOf(`.${locationPackage}.`);
    if (start >= 0 && isJavaPackage(folder.slice(start + 1, -1))) return folder.slice(start + 1, -1);
  }
  return `${packageName}.${subpackage}`;
}

function modelsByName(models: readonly Model[], canonical: Registry["modelOf"], options: Options): Map<string, Model> {
  const entries = models.filter(hasFile).flatMap((model): [string, Model][] => {
    const type = wantedType(model, options);
    return [type.name, model.name].map((name) => [`${type.package}.${name}`, canonical(model)]);
  });
  return new Map(entries.reverse());
}

function typesIn({ fields, additional }: Fields): DataType[] {
  return [...fields.map((field) => field.type), ...(additional ? [additional] : [])];
}

function reachable(
  roots: readonly DataType[],
  membersOf: (model: Model) => readonly DataType[],
  canonical: Registry["modelOf"],
  modelNamed: Catalog["modelNamed"],
): Set<Model> {
  const used = new Set<Model>();
  const visitJava = (type: Type): void => {
    if (type.kind === "array") visitJava(type.element);
    if (type.kind === "wildcard" && type.extends) visitJava(type.extends);
    if (type.kind !== "class") return;
    for (const argument of type.arguments ?? []) {
      const model = argument.kind === "class" ? modelNamed(argument) : undefined;
      if (model) used.add(model);
      visitJava(argument);
    }
  };
  const visit = (type: DataType): void => {
    if (type.kind === "named") used.add(type.model).add(canonical(type.model));
    else if (type.kind === "list") visit(type.item);
    else if (type.kind === "map") visit(type.value);
    else if (type.kind === "mapped") visitJava(type.java);
  };
  roots.forEach(visit);
  for (const model of used) if (canonical(model) === model || model.kind === "choice") membersOf(model).forEach(visit);
  return used;
}

function wantedType(model: Model, options: Options): ClassType {
  const plain = shortened(model.verbatim ? model.name : className(model.name, options));
  const name = model.verbatim || plain.endsWith(options.modelSuffix) ? plain : plain + options.modelSuffix;
  return { kind: "class", package: packageAt(model.schema.node, "model", options), name };
}

/** With `exact`, clashes are numbered in an order that does not depend on what else the spec holds. */
function nameModels(models: readonly Model[], options: Options): Map<Model, ClassType> {
  const types = new Map(models.map((model) => [model, wantedType(model, options)]));
  if (!options.exact) return types;
  const claims = [...types].map(([model, type]) => {
    const strength = `${Number(!model.referenced)}${Number(!type.name.startsWith(model.name))}`;
    return { model, type, rank: [strength, model.schema.node.source.path, ...keyPath(model.schema.node)].join("\0") };
  });
  claims.sort((left, right) => Number(left.rank > right.rank) - Number(left.rank < right.rank));
  const settled = settleNames(
    claims.map(({ type }) => qualifiedName(type)),
    { key: foldCase },
  );
  for (const [index, { model, type }] of claims.entries()) {
    types.set(model, { ...type, name: settled[index]?.slice(type.package.length + 1) ?? type.name });
  }
  return types;
}

/** Where two models have one file, openapi-processor writes the later over the earlier, and enums last of all. */
function fileOwners(models: readonly Model[], types: ReadonlyMap<Model, ClassType>): Map<string, Model> {
  const files = models.flatMap((model) => {
    const type = types.get(model);
    return type ? [{ model, file: qualifiedName(type) }] : [];
  });
  const kept = [...new Map(files.map((it) => [`${it.file} ${keyOf(it.model)}`, it])).values()];
  kept.sort((left, right) => Number(left.model.kind === "enum") - Number(right.model.kind === "enum"));
  return new Map(kept.map(({ file, model }) => [file, model]));
}

function membershipsOf(
  models: readonly Model[],
  canonical: Registry["modelOf"],
  ownerOf: (model: Model) => Model,
): Map<Model, ChoiceModel[]> {
  const memberships = new Map<Model, ChoiceModel[]>();
  for (const model of models) {
    const choice = ownerOf(model);
    if (model.kind !== "choice" || choice.kind !== "choice") continue;
    for (const member of (model.form === "sealed" ? choice : model).members) {
      if (member.kind !== "named") continue;
      const known = memberships.get(canonical(member.model)) ?? [];
      if (!known.includes(choice)) memberships.set(canonical(member.model), [...known, choice]);
    }
  }
  return memberships;
}
