import { type Diagnostic, distinct, hasErrors } from "../../diagnostics/diagnostic.ts";
import { webhooksLeftOut } from "../../openapi/left-out.ts";
import { type Generator, namedAt } from "../contract.ts";
import { buildModel } from "./modelling.ts";
import { readOptions } from "./options.ts";
import { folderOf, renderFiles } from "./render/files.ts";
import { snakeCaseErrors } from "./snake-case.ts";
import { readSpec } from "./spec.ts";

export const generate: Generator = async (target, reader) => {
  const faults: Diagnostic[] = [];
  const options = readOptions(target, faults);
  const spec = readSpec(reader, target.spec, { namedAt: namedAt(target, "spec") }, faults);
  const model = buildModel(spec, options, faults);
  if (!options.exact) faults.push(...webhooksLeftOut(spec.document));
  const diagnostics = distinct(options.snakeCase ? faults.concat(snakeCaseErrors(model, spec)) : faults);
  if (hasErrors(diagnostics)) return { files: [], diagnostics, packageFolders: [] };
  const packageFolders = [options.dtoPackage, options.controllerPackage].map(folderOf);
  return { files: renderFiles(model, options), diagnostics, packageFolders };
};
