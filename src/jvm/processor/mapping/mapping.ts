import { namedAt, type Target } from "../../../check/config/target.ts";
import { type Diagnostic, warning } from "../../../diagnostics/diagnostic.ts";
import type { Reader } from "../../../files/reader.ts";
import { loadTree } from "../../../spec/syntax/load.ts";
import { locate, locateValue } from "../../../spec/syntax/location.ts";
import { choiceSetting, listSetting, mappingSetting, textSetting, unknownKeys } from "../../../spec/syntax/settings.ts";
import { entries, Mapping as KeyedValue, type Node } from "../../../spec/syntax/tree.ts";
import { readLevel } from "./level-reader.ts";
import { type Options, readOptions } from "./options.ts";
import { ANNOTATION_TARGETS, type AnnotationTarget, type Level } from "./rules.ts";

/** A mapping file, with the target's options laid over its own. */
export interface Mapping {
  readonly options: Options;
  readonly global: Level;
  /** The declarations that an annotation may stand on, by its qualified name. */
  readonly annotationTargets: ReadonlyMap<string, readonly AnnotationTarget[]>;
  /** By a constraint's qualified name: further types that it can check. */
  readonly constrainedTypes: ReadonlyMap<string, readonly string[]>;
}

const VERSION_KEYS = ["openapi-processor-mapping", "openapi-processor-spring", "openapi-processor-micronaut"];
const OPTION_SECTIONS = ["compatibility", "logging"];
const SECTIONS = ["options", "map", "bean-validation", "annotation-targets", "$schema"];
const KEYS = [...VERSION_KEYS, ...OPTION_SECTIONS, ...SECTIONS];
const OPTION_GROUPS = [...OPTION_SECTIONS, "spring", "package-names", "target-dir", "base-path"];
const LATEST_VERSION = 18;
/** The annotation targets that openapi-processor has built in. */
const KNOWN_TARGETS: readonly [string, readonly AnnotationTarget[]][] = [["lombok.Builder", ["type", "method"]]];

export function readMapping(target: Target, reader: Reader, diagnostics: Diagnostic[]): Mapping {
  const root = target.mapping === undefined ? undefined : loadTree(reader, target.mapping, namedAt(target, "mapping"));
  const sections = mappingSetting(root, diagnostics) ?? new Map<string, Node>();
  for (const [key, node] of sections) {
    if (OPTION_GROUPS.includes(key) && !KEYS.includes(key)) {
      const message = `"${key}" is ignored at the top level. Move it under "options".`;
      diagnostics.push(warning("ignored-setting", locate(node), message));
    } else diagnostics.push(...unknownKeys([[key, node]], KEYS, "warning"));
  }
  for (const key of VERSION_KEYS) checkVersion(sections.get(key), diagnostics);

  const own = dotted([
    ...(mappingSetting(sections.get("options"), diagnostics) ?? []),
    ...[...sections].filter(([key]) => OPTION_SECTIONS.includes(key)),
  ]);
  const overlaid = dotted([...target.options]);
  // The two keys name one package, so the target's has to win in either spelling.
  if (overlaid.has("package-name")) own.delete("package-names.base");
  const home = root ? () => locateValue(sections.get("options") ?? root) : namedAt(target, "options");
  const options = readOptions(new Map([...own, ...overlaid]), home, diagnostics);

  const lists = <Item>(key: string, read: (item: Node) => Item | undefined): Map<string, Item[]> => {
    const written = [...(mappingSetting(sections.get(key), diagnostics) ?? [])];
    const itemsOf = (list: Node): Item[] => (listSetting(list, diagnostics) ?? []).flatMap((it) => read(it) ?? []);
    return new Map(written.map(([name, list]) => [name, itemsOf(list)]));
  };
  return {
    options,
    global: readLevel(sections.get("map"), "global", { packageName: options.packageName, diagnostics }),
    annotationTargets: new Map([
      ...KNOWN_TARGETS,
      ...lists("annotation-targets", (item) => choiceSetting(item, ANNOTATION_TARGETS, diagnostics)),
    ]),
    constrainedTypes: lists("bean-validation", (item) => textSetting(item, diagnostics)),
  };
}

/** `target-dir: { layout: standard }` becomes `target-dir.layout`, as a flag spells it. Empty keys are left out. */
function dotted(settings: readonly [string, Node][]): Map<string, Node> {
  const flat = settings.flatMap(([key, node]): [string, Node][] =>
    OPTION_GROUPS.includes(key) && node.value instanceof KeyedValue
      ? entries(node).map(([inner, field]) => [`${key}.${inner}`, field])
      : [[key, node]],
  );
  return new Map(flat.filter(([, node]) => node.value !== null));
}

function checkVersion(node: Node | undefined, diagnostics: Diagnostic[]): void {
  const version = textSetting(node, diagnostics);
  if (!node || version === undefined || Number(/^v?(\d+)(?:\.\d+)*$/.exec(version)?.[1]) <= LATEST_VERSION) return;
  const message = `The mapping version "${version}" is not known, so it is read as v${LATEST_VERSION}. Write that.`;
  diagnostics.push(warning("mapping-version", locateValue(node), message));
}
