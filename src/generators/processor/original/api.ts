/** Builds the model as openapi-processor does, quirks included. It reads each schema as it is written. */
import type { Diagnostic } from "../../../diagnostics/diagnostic.ts";
import type { Document } from "../../../openapi/document.ts";
import type { Options } from "../mapping/options.ts";
import type { Scopes } from "../mapping/scope.ts";
import type { Api, Conventions } from "../model/api.ts";
import { type Site, sitesOf } from "../model/arguments.ts";
import type { Endpoint } from "../model/endpoint.ts";
import type { ClassModel, DataType } from "../model/model.ts";
import { answersOf, isSuccess, repliesOf, typesOf } from "../model/replies.ts";
import { namedSource, untypedAt } from "../model/types.ts";
import { bodyArguments, parameterArguments } from "./arguments.ts";
import { writtenChecks } from "./checks.ts";
import { type Context, createContext, type Draft } from "./context.ts";
import { createFieldFinder, type OriginalFields } from "./fields.ts";
import { converted, fillModels } from "./members.ts";
import { assignFiles } from "./registry.ts";
import { inlineSource } from "./sources.ts";

export interface OriginalApi extends Api {
  fieldsOf(model: ClassModel): OriginalFields;
  /** The drafts of the classes that a class is composed of through `allOf`. */
  partsOf(model: ClassModel): readonly Draft[];
}

const CONVENTIONS: Conventions = {
  prose: (text) => text,
  checksOf: writtenChecks,
  checkedDepth: 1,
  valuesAllowNull: false,
  omitsNulls: false,
  printsEnumValues: false,
  marksOptional: false,
  readsFormBody: false,
};

export function buildOriginalApi(
  document: Document,
  options: Options,
  scopes: Scopes,
  diagnostics: Diagnostic[],
): OriginalApi {
  const context = createContext(document, options, diagnostics);
  const roots: DataType[] = [];
  const endpoints = sitesOf(document.paths, options, scopes).map((site) => endpointOf(site, roots, context));
  for (const schema of options.unreferenced ? document.schemas.values() : []) {
    roots.push(converted(namedSource(schema), { scope: scopes.global }, context));
  }
  return {
    endpoints,
    roots,
    models: [...context.walk.visited],
    conventions: CONVENTIONS,
    modelOf: context.registry.modelOf,
    fieldsOf: createFieldFinder(context),
    partsOf: (model) => context.draftOf(model).parts.map((it) => context.draftOf(context.registry.classOf(it))),
    assignFiles,
  };
}

/** Adds the types that the operation uses to `roots`. */
function endpointOf(site: Site, roots: DataType[], context: Context): Endpoint {
  const { path, operation, scope } = site;
  const parameters = parameterArguments(site, context);
  const body = bodyArguments(site, context);
  const answers = answersOf(site, (media, name) => {
    const schema = media.schema ?? media.itemSchema ?? untypedAt(media.node, name).schema;
    return converted(inlineSource(name, schema), { scope, contentType: media.name }, context);
  });
  const successes = answers.filter(isSuccess);
  // An operation without a success gets no method.
  const replies = successes.length > 0 ? repliesOf(successes, answers, site) : [];
  for (const type of typesOf(replies)) if (type.kind === "named") context.walk.meet(type.model);
  fillModels(context);
  const all = [...parameters, ...body.arguments];
  roots.push(...all.map((it) => it.type), ...typesOf([...answers, ...replies]));
  return { path, operation, scope, arguments: all, consumes: body.consumes, replies };
}
