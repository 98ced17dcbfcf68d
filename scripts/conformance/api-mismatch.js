/** hurdy-gurdy is matched by compiled API. */
import { apiDifference } from "../../test/jdk/support/jvm.js";

const SUPPORT_CLASS = /^\S+\.ZonedDateTime(Serializer|Deserializer)[ $]/;
const LIBRARY = /^(java|kotlin|jakarta|lombok|org\.(springframework|eclipse|jboss)|com\.fasterxml)\./;
const SHOWN = 3;

/** The first differences, or undefined. */
export async function apiMismatch(run, ours, jvm) {
  const external = run.outcome === "generated" ? externalClasses(run) : {};
  const recorded = Object.entries(run.files).map(([path, text]) => [path, text ?? supportStandIn(path)]);
  const expected = await jvm.compile({ ...external, ...Object.fromEntries(recorded) }, { describe: true });
  if (expected.errors.length > 0) return `the recording does not compile: ${expected.errors[0]}`;
  const actual = await jvm.compile({ ...external, ...ours.files }, { describe: true });
  if (actual.errors.length > 0) return `does not compile: ${actual.errors[0]}`;

  const [before, after] = [expected, actual].map(({ api }) => api.filter((line) => !SUPPORT_CLASS.test(line)));
  const { missing, extra } = apiDifference(before, after);
  const shown = (sign, lines) => lines.slice(0, SHOWN).map((line) => `${sign} ${line}`);
  return [...shown("-", missing), ...shown("+", extra)].join("\n  ") || undefined;
}

/** The recordings leave out the text of support classes. */
function supportStandIn(path) {
  const [, folder, name, role, extension] = /^(.*)\/(ZonedDateTime(\w+))\.(\w+)$/.exec(path);
  const parent = `com.fasterxml.jackson.databind.Json${role}<java.time.ZonedDateTime>`;
  const heritage = extension === "kt" ? `: ${parent}()` : `extends ${parent}`;
  return `package ${folder.replaceAll("/", ".")};\npublic abstract class ${name} ${heritage} {}\n`;
}

/** Empty classes for what the recording imports from other specs. */
function externalClasses(run) {
  const extension = run.options.language === "kotlin" ? "kt" : "java";
  const imports = Object.values(run.files).flatMap((text) => [
    ...(text ?? "").matchAll(/^import ([\w.]+)\.(\w+);?$/gm),
  ]);
  return Object.fromEntries(
    imports
      .filter(([, owner]) => !LIBRARY.test(`${owner}.`) && !owner.startsWith(`${run.options.rootPackage}.`))
      .map(([, owner, name]) => [
        `${owner.replaceAll(".", "/")}/${name}.${extension}`,
        `package ${owner};\npublic abstract class ${name} {}\n`,
      ]),
  );
}
