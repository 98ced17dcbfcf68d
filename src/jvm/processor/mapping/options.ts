import { type Diagnostic, error, type Location } from "../../../diagnostics/diagnostic.ts";
import { locateValue } from "../../../spec/syntax/location.ts";
import { booleanSetting, choiceSetting, textSetting, unknownKeys, wrongShape } from "../../../spec/syntax/settings.ts";
import { type Node, scalarText } from "../../../spec/syntax/tree.ts";
import { readIntegers } from "../../binding/options.ts";
import { isJavaIdentifier, isJavaPackage } from "../../code/java/keywords.ts";

export type Options = Readonly<ReturnType<typeof readOptions>>;

export interface BasePath {
  readonly node: Node;
  readonly server: number;
  readonly fileName: string;
}

const VALIDATIONS = ["jakarta", "javax", "true", "false"] as const;

/** `settings` are keyed by dotted name, as in `target-dir.layout`. Whatever is never asked for is an unknown key. */
export function readOptions(settings: ReadonlyMap<string, Node>, home: () => Location, diagnostics: Diagnostic[]) {
  const known: string[] = [];
  const at = (key: string): Node | undefined => {
    known.push(key);
    return settings.get(key);
  };
  const flag = (key: string, fallback: boolean): boolean => booleanSetting(at(key), diagnostics) ?? fallback;
  const choice = <Choice extends string>(key: string, choices: readonly [Choice, ...Choice[]]): Choice =>
    choiceSetting(at(key), choices, diagnostics) ?? choices[0];

  const [name, base] = [at("package-name"), at("package-names.base")];
  if (!name && !base) {
    const message = 'The option "package-name" is missing. Set it, for example with --option package-name=com.example.';
    diagnostics.push(error("invalid-setting", home(), message));
  }
  const packageName = readPackage(base ?? name, diagnostics) ?? "generated";
  const fromPath = flag("package-name-from-path", false) ? packageName : undefined;
  const exact = flag("exact", true);
  const validation = choiceSetting(at("bean-validation"), VALIDATIONS, diagnostics) ?? (exact ? "jakarta" : "false");
  const jsonProperty = choice("json-property-annotation", ["always", "auto", "never"]);
  const basePath = readBasePath(at("base-path.server-url"), at("base-path.properties-name"), diagnostics);
  const options = {
    packageName,
    /** A spec file whose folder lies in this package gives its types that folder's package. */
    locationPackage: readPackage(at("package-names.location"), diagnostics) ?? fromPath,
    exact,
    integers: readIntegers(at("integers"), exact, diagnostics),
    modelSuffix: readSuffix(at("model-name-suffix"), diagnostics),
    records: choice("model-type", ["default", "record"]) === "record",
    accessors: flag("model-accessors", true),
    unreferenced: flag("model-unreferenced", false),
    enumType: choice("enum-type", ["default", "string", "framework"]),
    oneOfInterface: flag("one-of-interface", false),
    responseInterface: flag("response-interface", false),
    validation: validation === "false" ? undefined : validation === "true" ? "javax" : validation,
    javadoc: flag("javadoc", false),
    formatCode: choice("format-code", ["false", "true", "google", "eclipse"]) !== "false",
    // Without the annotation, a key that is not the member's name would be lost.
    jsonProperty: exact && jsonProperty === "never" ? "auto" : jsonProperty,
    generatedAnnotation: flag("generated-annotation", true),
    generatedDate: flag("generated-date", false),
    /** Sources go to `java/`, beside `resources/`. */
    standardLayout: choice("target-dir.layout", ["classic", "standard"]) === "standard" || basePath !== undefined,
    basePath,
    exchange: choice("spring.annotations", ["mapping", "exchange"]) === "exchange",
    logging: flag("logging.mapping", false),
    validOnReactive: flag("compatibility.bean-validation-valid-on-reactive", true),
    /** The names that have been converted under these options. A large spec has each many times. */
    camelCases: new Map<string, string>(),
    breakAfterDigit: flag("compatibility.identifier-word-break-from-digit-to-letter", true),
    prefixEnumStart: flag("compatibility.identifier-prefix-invalid-enum-start", true),
  };
  // Checked, and without effect: only stamped files are ever deleted, the log is made of notes,
  // and Jackson 3 kept the annotations of Jackson 2.
  choice("jackson", ["v2", "v3"]);
  flag("clear-target-dir", true);
  flag("target-dir.clear", true);
  choice("logging.mapping-target", ["logger", "stdout"]);
  diagnostics.push(...unknownKeys(settings, known, "warning"));
  return options;
}

function readPackage(node: Node | undefined, diagnostics: Diagnostic[]): string | undefined {
  const text = textSetting(node, diagnostics);
  if (!node || text === undefined || isJavaPackage(text)) return text;
  return wrongShape(node, "a Java package such as com.example", diagnostics);
}

function readSuffix(node: Node | undefined, diagnostics: Diagnostic[]): string {
  const text = textSetting(node, diagnostics) ?? "";
  if (!node || isJavaIdentifier(`A${text}`)) return text;
  return wrongShape(node, "the end of a class name, such as Dto", diagnostics) ?? "";
}

function readBasePath(node: Node | undefined, name: Node | undefined, diagnostics: Diagnostic[]): BasePath | undefined {
  const text = node ? (scalarText(node.value) ?? "") : "false";
  if (!node || text === "false") return undefined;
  if (!/^(?:true|\d+)$/.test(text)) return wrongShape(node, "true, false or the index of a server", diagnostics);
  const fileName = textSetting(name, diagnostics) ?? "api.properties";
  if (name && !/^[^./\\:][^/\\:]*$/.test(fileName)) {
    const message = `"${fileName}" is not a file name. Use one like api.properties.`;
    diagnostics.push(error("invalid-setting", locateValue(name), message));
  }
  return { node, server: text === "true" ? 0 : Number(text), fileName };
}
