/** The `spring` and `micronaut` generators: mapping and document, then the model, then declarations, then text. */

import { namedAt } from "../../check/config/target.ts";
import { attempt, type Diagnostic, distinct, hasErrors } from "../../diagnostics/diagnostic.ts";
import { readDocument } from "../../spec/openapi/read.ts";
import { webhooksLeftOut } from "../../spec/openapi/webhooks.ts";
import { createShapes } from "../../spec/shapes/shapes.ts";
import type { Node } from "../../spec/syntax/tree.ts";
import { type Abilities, originalWarnings } from "../binding/http/original-gaps.ts";
import type { Unit } from "../code/declarations.ts";
import { COMPACT, type Layout, WIDE } from "../code/java/layout.ts";
import { printJava } from "../code/java/printer.ts";
import type { SourceFile, WriteSources } from "../sources.ts";
import { supportFiles, withSupport } from "../support/selection.ts";
import { basePathFile } from "./base-path.ts";
import { buildExactApi } from "./exact/api.ts";
import { type Declared, type Dialect, declared } from "./java/dialect.ts";
import { declareInterfaces } from "./java/interfaces.ts";
import { loadMarkdown } from "./java/javadoc.ts";
import { micronaut } from "./java/micronaut.ts";
import { declareModels } from "./java/models.ts";
import { spring } from "./java/spring.ts";
import { stampOf, supportPackages, supportUnits } from "./java/support.ts";
import { readMapping } from "./mapping/mapping.ts";
import { createScopes } from "./mapping/scope.ts";
import { buildCatalog, sourceFolder } from "./model/catalog.ts";
import { buildOriginalApi } from "./original/api.ts";
import { lossWarnings } from "./original/losses/warnings.ts";
import { withoutOverlookedSwitches } from "./original/switches.ts";

const ABILITIES: Abilities = { bindsBeans: true, readsObjectParts: false };

export const generate: WriteSources = async (target, reader) => {
  const diagnostics: Diagnostic[] = [];
  const mapping = attempt(diagnostics, () => readMapping(target, reader, diagnostics));
  const reading = { namedAt: namedAt(target, "spec") };
  const document = attempt(diagnostics, () => readDocument(reader, target.spec, diagnostics, reading));
  if (!mapping || !document || hasErrors(diagnostics)) return { files: [], diagnostics, packageFolders: [] };

  const { options } = mapping;
  const isSpring = target.generator === "spring";
  const framework = isSpring ? spring(options.exchange) : micronaut();
  const global = options.exact ? mapping.global : withoutOverlookedSwitches(mapping.global, diagnostics);
  const scopes = createScopes({ ...mapping, global });
  const original = options.exact ? undefined : buildOriginalApi(document, options, scopes);
  const api = original ?? buildExactApi(document, mapping, scopes, framework);
  const catalog = buildCatalog(api, options);
  diagnostics.push(...(original?.notes() ?? []));
  const dialect: Dialect = {
    ...mapping,
    framework,
    conventions: api.conventions,
    catalog,
    support: api.support,
    stamp: stampOf(options),
    markdown: options.javadoc ? await loadMarkdown(api.conventions.prose) : undefined,
    diagnostics,
  };
  const own = [...declareInterfaces(api.endpoints, dialect), ...declareModels(api.endpoints, dialect)];
  const sources = own.length > 0 ? sourceFiles(own, document.node, dialect, isSpring) : [];
  const losses = original
    ? [
        ...lossWarnings(original, dialect, isSpring, document.minorVersion),
        ...(framework.peer === "spring" ? originalWarnings(createShapes(document), ABILITIES) : []),
        ...webhooksLeftOut(document),
      ]
    : (api.warnings ?? []);
  const resources = options.basePath ? basePathFile(options.basePath, document, diagnostics) : [];
  const paths = document.paths.map((it) => it.path);
  const packages = [
    ...["api", "model", ...supportPackages(isSpring)].map((name) => `${options.packageName}.${name}`),
    ...own.map((it) => it.package),
  ];
  return {
    files: [...sources, ...resources],
    diagnostics: distinct([...diagnostics, ...scopes.report(paths, [...document.schemas.keys()]), ...losses]),
    packageFolders: [...new Set(packages)].map((name) => sourceFolder(name, options)),
    compare: options.formatCode ? "tokens" : undefined,
  };
};

function sourceFiles(own: readonly Declared[], root: Node, dialect: Dialect, isSpring: boolean): SourceFile[] {
  const { options, support } = dialect;
  const siblings = new Map<string, Set<string>>();
  for (const it of own) siblings.set(it.package, (siblings.get(it.package) ?? new Set<string>()).add(it.name));
  const unserved = support && { ...support, isServed: false };
  const layout: Layout = options.formatCode ? COMPACT : WIDE;
  const print = ({ node, package: home, name, declare }: Declared, role: SourceFile["role"]): SourceFile => {
    const unit = (): Unit => {
      const whole = declare();
      // Only an interface has methods that a server calls.
      const needs = whole.type?.kind === "interface" ? support : unserved;
      const plain = needs && whole.type ? { ...whole, type: withSupport(whole.type, needs) } : whole;
      return options.generatedAnnotation && plain.type ? plain : { ...plain, stampComment: true };
    };
    const content = printJava(unit(), siblings.get(home) ?? new Set(), layout);
    return { path: `${sourceFolder(home, options)}/${name}.java`, role, unit, content, origin: node };
  };
  // The support classes come last, since printing the others shows which are used.
  const files = own.map((it) => print(it, "source"));
  for (const unit of supportUnits(dialect, isSpring)) files.push(print(declared(root, unit), "support"));
  return support
    ? [...files, ...supportFiles(support, sourceFolder(`${support.root}.support`, options), files)]
    : files;
}
