/** Adds the support classes that the checks of `exact` need. */
import { checkSupport } from "../../../binding/checks/support.ts";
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

export function checkingFiles(
  files: readonly GeneratedFile[],
  isSpring: boolean,
  { options, global }: Mapping,
): GeneratedFile[] {
  const { packageName, validation = "jakarta", exchange } = options;
  const homes = { namespace: validation, support: `${packageName}.support` };
  const checksBodies = isSpring && !exchange && !reliesOnCoercion(global);
  return checkSupport({ language: "java", homes, models: `${packageName}.model`, files, checksBodies }).map(
    ({ name, content }) => {
      return { path: `${folderOf(homes.support, options)}/${name}.java`, content, role: "support" };
    },
  );
}

/** A rule such as `string:int64 => java.lang.Long` asks Jackson to convert one JSON type to another. */
function reliesOnCoercion({ rules, children }: Level): boolean {
  return rules.some(changesJsonType) || [...children.values()].some(reliesOnCoercion);
}

function changesJsonType(rule: Rule): boolean {
  if (rule.action !== "map" || !rule.selector.endsWith("type") || !("name" in rule.type)) return false;
  const { name } = rule.type;
  const target = Object.keys(JSON_TYPES).find((type) => JSON_TYPES[type]?.test(name));
  return target !== undefined && target !== rule.source && !(target === "number" && rule.source === "integer");
}
