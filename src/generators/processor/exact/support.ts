/** Adds the support classes that `exact` needs. */
import { supportFiles } from "../../../binding/support.ts";
import type { GeneratedFile } from "../../contract.ts";
import type { Mapping } from "../mapping/mapping.ts";
import type { Level, Rule } from "../mapping/rules.ts";
import { folderOf } from "../model/catalog.ts";

const JSON_TYPES: Readonly<Record<string, RegExp>> = {
  string: /^String$/,
  boolean: /^boolean$/i,
  integer: /^(?:byte|short|int|integer|long|BigInteger)$/i,
  number: /^(?:float|double|BigDecimal)$/i,
};

export function exactSupport(
  files: readonly GeneratedFile[],
  isSpring: boolean,
  { options, global }: Mapping,
): Promise<GeneratedFile[]> {
  const { packageName, validation: namespace, exchange } = options;
  const home = `${packageName}.support`;
  const [isServer, checksBodies] = [isSpring && !exchange, !reliesOnCoercion(global)];
  const validation = namespace && { namespace, models: `${packageName}.model`, isServer, checksBodies };
  return supportFiles({ language: "java", home, folder: folderOf(home, options), files, validation });
}

/** A rule such as `string:int64 => java.lang.Long` asks Jackson to convert one JSON type to another. */
export function reliesOnCoercion({ rules, children }: Level): boolean {
  return rules.some(changesJsonType) || [...children.values()].some(reliesOnCoercion);
}

function changesJsonType(rule: Rule): boolean {
  if (rule.action !== "map" || !rule.selector.endsWith("type") || !("name" in rule.type)) return false;
  const { name } = rule.type;
  const target = Object.keys(JSON_TYPES).find((type) => JSON_TYPES[type]?.test(name));
  return target !== undefined && target !== rule.source && !(target === "number" && rule.source === "integer");
}
