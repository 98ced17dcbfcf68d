import { namedAt } from "../../check/config/target.ts";
import { type Diagnostic, distinct, error, hasErrors } from "../../diagnostics/diagnostic.ts";
import { webhooksLeftOut } from "../../spec/openapi/webhooks.ts";
import { locate } from "../../spec/syntax/location.ts";
import { describeValue } from "../../spec/syntax/tree.ts";
import { originalWarnings } from "../binding/http/original-gaps.ts";
import { readsUntyped } from "../binding/messages.ts";
import { folderOf } from "../code/names.ts";
import type { WriteSources } from "../sources.ts";
import { type Support, supportFiles } from "../support/selection.ts";
import type { Model } from "./endpoint.ts";
import { buildModel } from "./modelling.ts";
import { isServer, isSpringServer, type Options, readOptions } from "./options.ts";
import { renderFiles } from "./render/files.ts";
import { readSpec, type Spec } from "./spec.ts";

export const generate: WriteSources = async (target, reader) => {
  const faults: Diagnostic[] = [];
  const options = readOptions(target, faults);
  const spec = readSpec(reader, target.spec, { namedAt: namedAt(target, "spec") }, faults);
  const model = buildModel(spec, options, faults);
  if (!options.exact) faults.push(...webhooksLeftOut(spec.document));
  if (!options.exact && isSpringServer(options)) {
    const kept = new Set(model.endpoints.filter((it) => !it.exact).map((it) => it.operation));
    faults.push(...originalWarnings(spec.shapes, { bindsBeans: false, readsObjectParts: true }, kept));
  }
  const diagnostics = distinct(options.checksSnakeCase ? faults.concat(snakeCaseErrors(model, spec)) : faults);
  if (hasErrors(diagnostics)) return { files: [], diagnostics, packageFolders: [] };
  const packageFolders = [options.dtoPackage, options.controllerPackage, options.supportPackage].map(folderOf);
  const support = options.exact ? supportOf(spec, options) : undefined;
  const files = renderFiles(model, options, spec.shapes, support);
  if (support && files.length > 0) files.push(...supportFiles(support, folderOf(options.supportPackage), files));
  return { files, diagnostics, packageFolders };
};

function supportOf({ guards, shapes }: Spec, options: Options): Support {
  const { language, rootPackage: root, dtoPackage: models, beanValidation: checksJson } = options;
  const [isServed, validation] = [isSpringServer(options), checksJson ? "jakarta" : undefined] as const;
  const used = isServer(options) && !isServed && readsUntyped(shapes) ? ["QuarkusNumbers"] : [];
  return { language, root, models, validation, isServed, checksJson, guards, used: new Set(used), secrets: new Set() };
}

const SNAKE_CASE = /^[a-z_$][a-z\d_$]*$/;

/** Discriminators are exempt, and so is what comes from a spec that has a target of its own. */
function snakeCaseErrors({ definitions }: Model, spec: Spec): Diagnostic[] {
  const tags = new Set(definitions.map((it) => "dispatch" in it && it.dispatch?.property));
  const properties = definitions.flatMap((it) => (it.kind === "class" ? it.properties : []));
  return properties.flatMap(({ key, node }) => {
    if (key === undefined || SNAKE_CASE.test(key) || tags.has(key) || spec.packages.has(node.source.path)) return [];
    const way = "Rename it, or set the option forceSnakeCaseForProperties to false.";
    return [error("not-snake-case", locate(node), `The property ${describeValue(key)} is not in snake_case. ${way}`)];
  });
}
