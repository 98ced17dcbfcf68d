/** Decides which models get a file, and under which name. */

import { posix } from "node:path";
import { memoised } from "../../../collections/maps.ts";
import type { Node } from "../../../spec/syntax/tree.ts";
import type { ClassType, Type } from "../../code/declarations.ts";
import { isJavaPackage } from "../../code/java/keywords.ts";
import { folderOf } from "../../code/names.ts";
import { qualifiedName } from "../../code/types.ts";
import type { Options } from "../mapping/options.ts";
import type { Api } from "./api.ts";
import { className, shortened } from "./identifiers.ts";
import type { ChoiceModel, ClassModel, DataType, Fields, Model } from "./model.ts";
import { hasFile } from "./types.ts";

export interface Catalog {
  /** The models that get a file. */
  readonly written: readonly Model[];
  /** The simple names of those files' types. */
  readonly names: ReadonlySet<string | undefined>;
  /** The models that the generated code refers to, whether they get a file or share that of another. */
  readonly inUse: readonly Model[];
  /** The model that stands for this one, where several are taken for the same. */
  modelOf(model: Model): Model;
  /** The model that is written to this one's file. */
  ownerOf(model: Model): Model;
  /** Undefined for a choice that is plain `Object`. */
  typeOf(model: Model): ClassType | undefined;
  fieldsOf(model: ClassModel): Fields;
  /** The interfaces that a class implements, each with the index of the class among its members. */
  choicesOf(model: ClassModel): ReadonlyMap<ChoiceModel, number>;
  /** The model that a type in a rule means, as `{package-name}.model.Pet` does. */
  modelNamed(type: ClassType): Model | undefined;
}

const NO_CHOICES: ReadonlyMap<ChoiceModel, number> = new Map();

export function buildCatalog(api: Api, options: Options): Catalog {
  const { modelOf: canonical, fieldsOf } = api;
  let byName: ReadonlyMap<string, Model> | undefined;
  const modelNamed = (type: ClassType): Model | undefined => {
    if (!type.package.startsWith(options.locationPackage ?? options.packageName)) return undefined;
    byName ??= modelsByName(api.models, canonical, options);
    return byName.get(qualifiedName(type));
  };

  const used = reachable(api, modelNamed);
  const inUse = api.models.filter((model) => used.has(model) && hasFile(model));
  const candidates = inUse.filter((model) => canonical(model) === model);
  const wanted = new Map(candidates.map((model) => [model, wantedType(model, options)]));
  const files = api.assignFiles(wanted);
  const types = new Map([...wanted, ...files]);
  const owners = new Map(Array.from(files, ([model, type]) => [qualifiedName(type), model]));
  const ownerOf = (model: Model): Model =>
    owners.get(qualifiedName(types.get(canonical(model)) ?? wantedType(model, options))) ?? model;
  const memberships = membershipsOf(inUse, canonical, ownerOf);
  return {
    written: [...files.keys()],
    names: new Set(Array.from(files.keys(), (model) => types.get(canonical(model))?.name)),
    inUse,
    modelOf: canonical,
    ownerOf,
    typeOf: (model) => types.get(canonical(model)),
    fieldsOf,
    choicesOf: (model) => memberships.get(model) ?? NO_CHOICES,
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

export function sourceFolder(packageName: string, { standardLayout }: Options): string {
  return (standardLayout ? "java/" : "") + folderOf(packageName);
}

function modelsByName(models: readonly Model[], canonical: Api["modelOf"], options: Options): Map<string, Model> {
  const entries = models.filter(hasFile).flatMap((model): [string, Model][] => {
    const type = wantedType(model, options);
    return [type.name, model.name].map((name) => [`${type.package}.${name}`, canonical(model)]);
  });
  return new Map(entries.reverse());
}

function reachable({ roots, modelOf: canonical, fieldsOf }: Api, modelNamed: Catalog["modelNamed"]): Set<Model> {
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
  for (const model of used) {
    if (model.kind === "choice") model.members.forEach(visit);
    if (model.kind !== "class" || canonical(model) !== model) continue;
    const { fields, additional } = fieldsOf(model);
    for (const field of fields) visit(field.type);
    if (additional) visit(additional);
  }
  return used;
}

function wantedType(model: Model, options: Options): ClassType {
  const plain = shortened(model.verbatim ? model.name : className(model.name, options));
  const name = model.verbatim || plain.endsWith(options.modelSuffix) ? plain : plain + options.modelSuffix;
  return { kind: "class", package: packageAt(model.schema.node, "model", options), name };
}

function membershipsOf(
  models: readonly Model[],
  canonical: Api["modelOf"],
  ownerOf: (model: Model) => Model,
): Map<Model, Map<ChoiceModel, number>> {
  const memberships = new Map<Model, Map<ChoiceModel, number>>();
  for (const model of models) {
    const choice = model.kind === "choice" ? ownerOf(model) : model;
    if (model.kind !== "choice" || choice.kind !== "choice") continue;
    for (const [index, member] of model.members.entries()) {
      if (member.kind === "named") memoised(memberships, canonical(member.model), () => new Map()).set(choice, index);
    }
  }
  return memberships;
}
