import { ANY_GETTER, ANY_SETTER, NO_DISPATCH, OMIT_NULLS } from "../../binding/jackson.ts";
import { demandingCreator } from "../../binding/keys.ts";
import { MAX_COMPARED_PROPERTIES } from "../../binding/limits.ts";
import { method, VOID } from "../../binding/members.ts";
import {
  questions,
  trackInRecord,
  trackInSetters,
  withMembers,
  withNulls,
  withOneAnyGetter,
} from "../../binding/patches.ts";
import { withoutSecrets } from "../../binding/secrets.ts";
import { equalityMethods } from "../../binding/value-methods.ts";
import type {
  Annotation,
  ClassType,
  Code,
  Field,
  Method,
  Type,
  TypeDeclaration,
  Variable,
} from "../../code/declarations.ts";
import { capitalize, settleNames } from "../../code/names.ts";
import { annotation, classType, code, joinCode } from "../../code/types.ts";
import { STRING } from "../model/java-types.ts";
import type { ClassModel, DataType } from "../model/model.ts";
import { defaultMethods, presetTags } from "./defaults.ts";
import { boxed, DEPRECATED, type Dialect, javaType, PUBLIC, ruleAnnotations, withModelNames } from "./dialect.ts";
import { describe, recordDoc } from "./javadoc.ts";
import { declareMember, isRecord, type Member, membersOf, misreadMembers, wireNameOf } from "./properties.ts";
import { constrainedType } from "./validation.ts";

const LINKED_MAP = classType("java.util.LinkedHashMap");
const PRIVATE = ["private"] as const;

export function declareClass(model: ClassModel, type: ClassType, dialect: Dialect): TypeDeclaration {
  const members = membersOf(model, dialect);
  const plain = withoutSecrets(declareMembers(model, type, members, dialect), "java");
  const tracked = members
    .filter(({ field }) => field.tracksNull)
    .map(({ field, name, tail, type }) => ({ key: field.wireName, name, stem: tail, type }));
  const { additional } = dialect.catalog.fieldsOf(model);
  const others = additional && additionalMember(additional, members, dialect).name;
  let whole = plain;
  if (tracked.length > 0) {
    if (plain.kind === "record") whole = trackInRecord(plain, type, tracked);
    else whole = withMembers(trackInSetters(withNulls(plain, "java"), tracked), ...questions(tracked, "java"));
    if (others) whole = withOneAnyGetter(whole, others, "java");
  }
  return whole.kind === "class" && dialect.conventions.completesClasses ? completed(whole, type) : whole;
}

/** Adds `equals` and `hashCode`. Lombok's builder would drop a preset value, and hide the constructor that Jackson calls. */
function completed(declaration: TypeDeclaration, self: ClassType): TypeDeclaration {
  const { members = [], annotations = [] } = declaration;
  const fields = members.filter((it) => it.kind === "field");
  const names = fields.map((it) => it.name);
  const equality =
    names.length > MAX_COMPARED_PROPERTIES
      ? []
      : equalityMethods(self, names, false, (at) => fields[at]?.type.kind === "array");
  const has = (pattern: RegExp): boolean =>
    annotations.some(({ type }) => type.package.startsWith("lombok") && pattern.test(type.name));
  if (!has(/Builder$/)) return { ...declaration, members: [...members, ...equality] };
  const isPreset = (it: (typeof members)[number]): it is Field =>
    it.kind === "field" && it.modifiers === PRIVATE && it.initializer !== undefined;
  const needsConstructors = fields.some((it) => it.modifiers === PRIVATE) && !has(/Constructor$|^Jacksonized$|^Value$/);
  const lombok = (name: string): Annotation => annotation(classType(`lombok.${name}`));
  return {
    ...declaration,
    annotations: needsConstructors
      ? [...annotations, lombok("NoArgsConstructor"), lombok("AllArgsConstructor")]
      : annotations,
    members: [
      ...members.map((it) =>
        isPreset(it) ? { ...it, annotations: [...(it.annotations ?? []), lombok("Builder.Default")] } : it,
      ),
      ...equality,
    ],
  };
}

function declareMembers(
  model: ClassModel,
  type: ClassType,
  members: readonly Member[],
  dialect: Dialect,
): TypeDeclaration {
  const { catalog, conventions, markdown, options } = dialect;
  const choices = [...catalog.choicesOf(model).keys()];
  const sealed = choices.some((it) => it.form === "sealed");
  const { description } = model;
  const generated = choices.flatMap((it) => catalog.typeOf(it) ?? []);
  const ruled = ruleInterfaces(model, dialect);
  const annotations = classAnnotations(model, sealed, dialect);
  const interfaces = conventions.listsRuleInterfacesFirst ? [...ruled, ...generated] : [...generated, ...ruled];
  const { additional, namesAccessors, checks = [] } = catalog.fieldsOf(model);
  const extra = additional && additionalMember(additional, members, dialect);
  const methods = [...defaultMethods(members, dialect), ...checks];
  const tags = sealed ? presetTags(model, members, dialect) : undefined;

  if (isRecord(model, dialect)) {
    const described = members.map(({ name, field }) => ({ name, description: field.schema.description }));
    return {
      kind: "record",
      name: type.name,
      annotations,
      interfaces,
      doc:
        markdown &&
        recordDoc(conventions.keepsEmptyDescription ? description : description || undefined, described, markdown),
      modifiers: ["public"],
      components: [
        ...members.map((it) => declareMember(it, model, dialect)),
        ...(extra ? [{ ...extra, annotations: [ANY_GETTER, ANY_SETTER] }] : []),
      ],
      members: tags?.size ? [taggingConstructor(type.name, tags), ...methods] : methods,
    };
  }
  const fields = members.map((member): Field => {
    const { name, type, annotations, secret } = declareMember(member, model, dialect);
    const { schema, wrapper } = member.field;
    const doc = describe(schema.description, markdown);
    const initializer = wrapper?.initializer ?? tags?.get(member);
    return { kind: "field", name, type, annotations, doc, modifiers: PRIVATE, initializer, secret };
  });
  // One misread getter can be taken for the property next to it, so all are named then.
  const named = namesAccessors && misreadMembers(members).length > 0;
  const accessors: Method[] = [];
  for (const it of options.accessors || options.records ? members : [])
    accessors.push(...accessorsOf(it, named, dialect));
  const demanded = members
    .filter(({ field }) => field.demanded)
    .map(({ field, name, type }) => ({ key: field.wireName, type, store: (value: string) => `${name} = ${value}` }));
  const [extraField, ...extraMethods] = extra ? anyAccessors(extra, boxed(javaType(additional, catalog))) : [];
  return {
    kind: "class",
    name: type.name,
    annotations,
    interfaces,
    doc: describe(description, markdown),
    modifiers: sealed ? ["public", "final"] : ["public"],
    members: [
      ...fields,
      ...(extraField ? [extraField] : []),
      ...accessors,
      ...demandingCreator(type, demanded),
      ...methods,
      ...extraMethods,
    ],
  };
}

function classAnnotations(model: ClassModel, sealed: boolean, dialect: Dialect): Annotation[] {
  const { options, framework, stamp, conventions } = dialect;
  const subject = { node: model.schema.node, name: model.name, type: "object" };
  return [
    ...(model.deprecated ? [DEPRECATED] : []),
    ...(options.validation ? framework.validated : []),
    ...ruleAnnotations([["type", subject]], model.scope, "type", dialect),
    ...(conventions.omitsNulls ? [OMIT_NULLS] : []),
    // Where the class is used by itself, Jackson must not look for a subtype as it does for the interface.
    ...(sealed ? [NO_DISPATCH] : []),
    ...stamp,
  ];
}

function ruleInterfaces({ scope, schema, name }: ClassModel, { catalog }: Dialect): Type[] {
  const subject = { node: schema.node, name, type: "object" };
  const rules = [
    ...scope.matches("implement", "type", subject),
    ...scope.matches("implement", "parameter-type", subject),
  ];
  return [...new Map(rules.map(({ type }) => [JSON.stringify(type), withModelNames(type, catalog)])).values()];
}

function taggingConstructor(name: string, tags: ReadonlyMap<Member, Code>): Method {
  const lines = [...tags].map(([{ name }, value]) => code`if (${name} == null) ${name} = ${value};`);
  return { ...method(PUBLIC, undefined, name, [], joinCode(lines, "\n")), compact: true };
}

function accessorsOf({ field, name, tail, type }: Member, named: boolean, dialect: Dialect): Method[] {
  const annotations = field.deprecated ? [DEPRECATED] : [];
  if (named) annotations.push(...wireNameOf(field, true, dialect));
  return [
    method(PUBLIC, type, `get${tail}`, [], code`return ${name};`, ...annotations),
    method(PUBLIC, VOID, `set${tail}`, [{ name, type }], code`this.${name} = ${name};`, ...annotations),
  ];
}

function additionalMember(value: DataType, members: readonly Member[], dialect: Dialect): Variable {
  const [name = ""] = settleNames(["additionalProperties"], { reserved: members.map((it) => it.name) });
  return { name, type: constrainedType({ ...value, kind: "map", value }, dialect) };
}

function anyAccessors({ name, type }: Variable, value: Type): [Field, Method, Method] {
  const map = classType("java.util.Map", STRING, value);
  const entry = [
    { name: "key", type: STRING },
    { name: "value", type: value },
  ];
  return [
    { kind: "field", name, type, modifiers: ["private", "final"], initializer: code`new ${LINKED_MAP}<>()` },
    method(PUBLIC, map, `get${capitalize(name)}`, [], code`return ${name};`, ANY_GETTER),
    method(PUBLIC, VOID, "putAdditionalProperty", entry, code`${name}.put(key, value);`, ANY_SETTER),
  ];
}
