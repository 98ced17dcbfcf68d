/**
 * Writes the code that a team could have written against generated sources: it builds every class, reads and writes
 * every property, calls every method, covers every enum and sealed type, and implements every interface.
 */
import {
  catalogOf,
  has,
  isExtensible,
  lineage,
  lookUp,
  supertypesOf,
  visibility,
} from "../../../src/jvm/api/catalog.ts";
import { lombokAccessors, lombokConstructors } from "../../../src/jvm/api/lombok.ts";
import { printJava } from "../../../src/jvm/code/java/printer.ts";
import { kotlinName } from "../../../src/jvm/code/kotlin/identifiers.ts";
import { printKotlin } from "../../../src/jvm/code/kotlin/printer.ts";
import { capitalize } from "../../../src/jvm/code/names.ts";
import { code, joinCode, primitive } from "../../../src/jvm/code/types.ts";

const VOID = primitive("void");

/** Takes a generation's files, and gives an object of path to text. Each path names the type that the file uses. */
export function callersOf(files) {
  const sources = files.filter(({ role, unit }) => role === "source" && unit);
  const catalog = catalogOf(sources.map(({ path, unit }) => ({ path, unit: unit() })));
  const usable = [...catalog.values()].filter(({ declaration }) => declaration.kind !== "annotation");
  return Object.fromEntries(usable.map((type, at) => callerFile(type, at, catalog)));
}

function callerFile(type, number, catalog) {
  const name = `Uses${number}_${type.shortName.replace(/\W/g, "_")}`;
  const uses = [...upcasts(type), ...calls(type), ...(type.kotlin ? kotlinUses(type, catalog) : javaUses(type))];
  const methods = uses.map(({ takes, gives = VOID, does }, at) => ({
    kind: "method",
    name: `use${at}`,
    parameters: takes.map((it, index) => ({ name: `p${index}`, type: bare(it) })),
    returns: bare(gives),
    body: isVoid(gives) ? code`${does};` : code`return ${does};`,
  }));
  const unit = {
    package: "callers",
    type: { kind: "class", name, members: [...methods, ...implementers(type)] },
  };
  const print = type.kotlin ? printKotlin : printJava;
  return [`callers/${name}.${type.kotlin ? "kt" : "java"}`, print(unit, new Set())];
}

const isVoid = (type) => type.kind === "primitive" && type.name === "void";
const typeOf = ({ name, shortName }) => ({
  kind: "class",
  package: name.slice(0, -shortName.length - 1),
  name: shortName,
});
const typesOf = (variables) => variables.map((it) => it.type);
const passing = (variables, from) => variables.map((_, at) => `p${at + from}`).join(", ");
const publicMembers = (type, kind) =>
  (type.declaration.members ?? []).filter((it) => it.kind === kind && visibility(it, type) === "public");

/** Constraints on a type are the generator's business, and not the caller's. */
function bare(type) {
  const inner = { arguments: type.arguments?.map(bare), element: type.element && bare(type.element) };
  return { ...type, ...inner, annotations: undefined };
}

function upcasts(type) {
  return supertypesOf(type).map((gives) => ({ takes: [typeOf(type)], gives, does: "p0" }));
}

function calls(type) {
  const methods = publicMembers(type, "method").filter((it) => it.returns && !it.typeParameters?.length);
  return methods.map((method) => {
    const { name, parameters, returns } = method;
    const receiver = has(method, "static") ? typeOf(type) : "p0";
    const does = code`${receiver}.${type.kotlin ? kotlinName(name) : name}(${passing(parameters, 1)})`;
    return { takes: [typeOf(type), ...typesOf(parameters)], gives: returns, does };
  });
}

function javaUses(type) {
  const { declaration } = type;
  const self = typeOf(type);
  const { kind, components = [], constants = [], members = [] } = declaration;
  const fields = members.filter((it) => it.kind === "field" && !has(it, "static"));
  const accessors = fields.flatMap((field) =>
    lombokAccessors(field, declaration).map((accessor) =>
      accessor.endsWith("()")
        ? { takes: [self], gives: field.type, does: `p0.${accessor}` }
        : { takes: [self, field.type], does: `p0.set${capitalize(field.name)}(p1)` },
    ),
  );
  const cases = constants.map(({ name }) => `case ${name} -> 0;`).join(" ");
  return [
    ...javaConstructors(type, fields).map((it) => ({ takes: typesOf(it), does: code`new ${self}(${passing(it, 0)})` })),
    ...accessors,
    ...components.map(({ name, type }) => ({ takes: [self], gives: type, does: `p0.${name}()` })),
    ...(kind === "enum" && cases ? [{ takes: [self], gives: primitive("int"), does: `switch (p0) { ${cases} }` }] : []),
  ];
}

/** The parameters of each. */
function javaConstructors(type, fields) {
  const { declaration } = type;
  const own = publicMembers(type, "method").filter((it) => !it.returns && !it.compact);
  const declaresOwn = (declaration.members ?? []).some((it) => it.kind === "method" && !it.returns);
  if (declaration.kind === "record") return [declaration.components ?? [], ...own.map((it) => it.parameters)];
  if (declaration.kind !== "class" || has(declaration, "abstract")) return [];
  const added = lombokConstructors(declaration, fields) ?? (declaresOwn ? [] : [{ parameters: [] }]);
  return [...own, ...added].map((it) => it.parameters);
}

function kotlinUses(type, catalog) {
  const { declaration } = type;
  const self = typeOf(type);
  const { kind, singleton, components = [], constants = [] } = declaration;
  if (singleton === "companion object") return [];
  const needed = components.filter((it) => !it.initializer);
  const byName = needed.map(({ name }, at) => `${kotlinName(name)} = p${at}`).join(", ");
  const isBuilt = kind === "class" && !singleton && !has(declaration, "sealed") && !has(declaration, "abstract");
  const built = [
    { takes: typesOf(components), does: code`${self}(${passing(components, 0)})` },
    { takes: typesOf(needed), does: code`${self}(${byName})` },
  ];
  const properties = [...components.filter((it) => !has(it, "private")), ...publicMembers(type, "field")];
  const heirs = [...catalog.values()].filter((it) => supertypesOf(it).some((base) => lookUp(base, catalog) === type));
  const branches = [
    ...constants.map(({ name }) => code`${self}.${kotlinName(name)} -> 0`),
    ...(has(declaration, "sealed") ? heirs.map((heir) => code`is ${typeOf(heir)} -> 0`) : []),
  ];
  const covered = { takes: [self], gives: primitive("int"), does: code`when (p0) {\n${joinCode(branches, "\n")}\n}` };
  return [
    ...(isBuilt ? built : []),
    ...properties.flatMap(({ name, type, mutable }) => [
      { takes: [self], gives: type, does: `p0.${kotlinName(name)}` },
      ...(mutable ? [{ takes: [self, type], does: `p0.${kotlinName(name)} = p1` }] : []),
    ]),
    ...(branches.length > 0 ? [covered] : []),
  ];
}

function implementers(type) {
  const all = lineage(type);
  const hasProperties = all.some((it) => publicMembers(it, "field").length > 0);
  if (type.declaration.kind !== "interface" || !isExtensible(type) || hasProperties) return [];
  const open = all.flatMap((it) => publicMembers(it, "method")).filter((it) => !it.body);
  const members = open.map(({ name, parameters, returns }) => ({
    kind: "method",
    name,
    modifiers: [type.kotlin ? "override" : "public"],
    parameters: parameters.map((it) => ({ name: it.name, type: bare(it.type) })),
    returns: returns && bare(returns),
    body: type.kotlin ? code`kotlin.TODO()` : code`throw new java.lang.Error();`,
  }));
  return [{ kind: "class", name: "Implementation_", interfaces: [typeOf(type)], members }];
}
