import { originalWarnings } from "../../binding/http/original-gaps.ts";
import { httpSupport } from "../../binding/http/support.ts";
import { type Diagnostic, distinct, hasErrors } from "../../diagnostics/diagnostic.ts";
import { webhooksLeftOut } from "../../openapi/left-out.ts";
import { type GeneratedFile, type Generator, namedAt } from "../contract.ts";
import { buildModel } from "./modelling.ts";
import { type Options, readOptions } from "./options.ts";
import { homesOf } from "./render/checks.ts";
import { folderOf, renderFiles } from "./render/files.ts";
import { snakeCaseErrors } from "./snake-case.ts";
import { readSpec, routesOf } from "./spec.ts";

export const generate: Generator = async (target, reader) => {
  const faults: Diagnostic[] = [];
  const options = readOptions(target, faults);
  const spec = readSpec(reader, target.spec, { namedAt: namedAt(target, "spec") }, faults);
  const model = buildModel(spec, options, faults);
  if (!options.exact) faults.push(...webhooksLeftOut(spec.document));
  if (!options.exact && options.framework === "spring" && options.roles.some((it) => it !== "client")) {
    const kept = new Set(model.endpoints.filter((it) => !it.exact).map((it) => it.operation));
    const routes = routesOf(spec).filter(({ operation }) => kept.has(operation));
    faults.push(...originalWarnings(routes, spec.document, { bindsBeans: false, readsObjectParts: true }));
  }
  const diagnostics = distinct(options.snakeCase ? faults.concat(snakeCaseErrors(model, spec)) : faults);
  if (hasErrors(diagnostics)) return { files: [], diagnostics, packageFolders: [] };
  const { dtoPackage, controllerPackage, supportPackage, exact } = options;
  const packageFolders = [dtoPackage, controllerPackage, ...(exact ? [supportPackage] : [])].map(folderOf);
  const files = renderFiles(model, options);
  if (options.beanValidation) files.push(...(await checkingFiles(files, options)));
  if (exact)
    files.push(
      ...(await httpSupport(
        files,
        options.style === "kotlin" ? "kotlin" : "java",
        supportPackage,
        folderOf(supportPackage),
      )),
    );
  return { files, diagnostics, packageFolders };
};

/** The support classes that the checks need. */
async function checkingFiles(files: readonly GeneratedFile[], options: Options): Promise<GeneratedFile[]> {
  const { checkSupport } = await import("../../binding/checks/support.ts");
  const homes = homesOf(options);
  const [language, extension] = options.style === "kotlin" ? (["kotlin", "kt"] as const) : (["java", "java"] as const);
  const checksBodies = options.roles.some((role) => role !== "client");
  return checkSupport({ language, homes, models: options.dtoPackage, files, checksBodies }).map(({ name, content }) => {
    return { path: `${folderOf(homes.support)}/${name}.${extension}`, content, role: "support" };
  });
}
