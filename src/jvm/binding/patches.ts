/**
 * Lets the class of a patch tell a null property from an absent one, with its types left as they are.
 * The class keeps the keys that were sent as null in a map, writes them back from there, and answers `hasNote()`.
 */
import { type Diagnostic, error } from "../../diagnostics/diagnostic.ts";
import { locate } from "../../spec/syntax/location.ts";
import type { Node } from "../../spec/syntax/tree.ts";
import type {
  Annotation,
  ClassType,
  Member,
  Method,
  Modifier,
  Type,
  TypeDeclaration,
  Variable,
} from "../code/declarations.ts";
import { kotlinName } from "../code/kotlin/identifiers.ts";
import { annotation, classType, code, joinCode } from "../code/types.ts";
import { ANY_GETTER, DELEGATING_CREATOR, jackson, PROPERTIES_CREATOR } from "./jackson.ts";
import {
  anyValue,
  BOOLEAN,
  type Language,
  method,
  platformType,
  quoted,
  returning,
  staticMember,
  VOID,
} from "./members.ts";

/** An optional property that may be null. */
export interface Tracked {
  readonly key: string;
  readonly name: string;
  /** The name as it stands after `set` and `has`. */
  readonly stem: string;
  readonly type: Type;
}

const NULLS = "nullProperties";
const REFERENCE = "java.util.concurrent.atomic.AtomicReference";
const JAVA_MAP = classType("java.util.Map", platformType("String", "java"), anyValue("java"));
const KOTLIN_MAP = classType("kotlin.collections.MutableMap", platformType("String", "kotlin"), anyValue("kotlin"));
const NEW_MAP = code`new ${classType("java.util.LinkedHashMap")}<>()`;
const IGNORE = annotation(jackson("JsonIgnore"));

/** Refuses a patch with a property that Jackson or the compiler would take for the map. */
export function reservedKeys(keys: readonly (string | undefined)[], schema: Node): Diagnostic[] {
  const taken = keys.filter((key) => key?.replace(/[\W_]/g, "").toLowerCase() === NULLS.toLowerCase());
  const cause = `The class of a patch keeps its nulls in a member named ${NULLS}`;
  return taken.map((key) => error("reserved-property", locate(schema), `${cause}. Rename the property "${key}".`));
}

export function withMembers(type: TypeDeclaration, ...added: Member[]): TypeDeclaration {
  return { ...type, members: [...(type.members ?? []), ...added] };
}

/** Declares the map, in a class or in the first of its ancestors. Kotlin's `copy` and `equals` do not see it. */
export function withNulls(type: TypeDeclaration, language: Language): TypeDeclaration {
  const field = { kind: "field", name: NULLS } as const;
  if (language === "kotlin") {
    const annotations = [{ ...ANY_GETTER, site: "get" }];
    return withMembers(type, { ...field, type: KOTLIN_MAP, annotations, initializer: code`mutableMapOf()` });
  }
  const getter = method(["public"], JAVA_MAP, "getNullProperties", [], code`return ${NULLS};`, ANY_GETTER);
  const map: Member = { ...field, type: JAVA_MAP, modifiers: ["protected", "final"], initializer: NEW_MAP };
  return withMembers(type, map, getter);
}

/** Jackson takes one any-getter, so this one joins the nulls and the map of `others`. A subclass may override it. */
export function withOneAnyGetter(
  type: TypeDeclaration,
  others: string | undefined,
  language: Language,
  modifier: Modifier = "public",
): TypeDeclaration {
  const retire = (it: Annotation): Annotation | [] => {
    if (it.type.name === "JsonAnySetter" && type.kind === "record" && language === "java") return [];
    if (it.type.name === "JsonAnyGetter") return { ...it, type: IGNORE.type };
    const isLombok = it.arguments?.[0]?.name === "onMethod_";
    return isLombok ? annotation(it.type, { onMethod_: { kind: "annotation", annotation: IGNORE } }) : it;
  };
  const retired = <Holder extends Member | Variable>(it: Holder): Holder =>
    "annotations" in it ? { ...it, annotations: it.annotations?.flatMap(retire) } : it;
  const inJava = code`${JAVA_MAP} all = ${NEW_MAP};\nif (${others ?? ""} != null) all.putAll(${others ?? ""});\nall.putAll(${NULLS});\nreturn all;`;
  const body = !others ? returning(NULLS, language) : language === "java" ? inJava : code`return ${others} + ${NULLS}`;
  const returns = language === "java" ? JAVA_MAP : { ...KOTLIN_MAP, name: "Map" };
  const joined = method([modifier], returns, "otherProperties", [], body, ANY_GETTER);
  const kept = { ...type, components: type.components?.map(retired), members: type.members?.map(retired) };
  return withMembers(kept, joined);
}

/** A Java class with setters notes each null that it is given. */
export function trackInSetters(type: TypeDeclaration, tracked: readonly Tracked[]): TypeDeclaration {
  const { members = [] } = type;
  const written = new Map(members.filter((it) => it.kind === "method").map((it) => [it.name, it.annotations]));
  const setters = tracked.map(({ key, name, stem, type }) => {
    const [nulls, text] = [`this.${NULLS}`, quoted(key, "java")];
    const body = code`this.${name} = ${name};\nif (${name} == null) ${nulls}.put(${text}, null);\nelse ${nulls}.remove(${text});`;
    return method(["public"], VOID, `set${stem}`, [{ name, type }], body, ...(written.get(`set${stem}`) ?? []));
  });
  const replaced = new Set(setters.map((it) => it.name));
  const kept = members.filter((it) => it.kind !== "method" || !replaced.has(it.name));
  return { ...type, members: [...kept, ...setters] };
}

/** A Kotlin class with setters gets a second one for each property, which only Jackson calls. */
export function trackInProperties(type: TypeDeclaration, tracked: readonly Tracked[]): TypeDeclaration {
  const members = type.members?.flatMap((member): Member[] => {
    const own = member.kind === "field" && tracked.find(({ name }) => name === member.name);
    if (!own) return [member];
    const { annotations = [] } = member;
    const reading = annotations.filter((it) => it.site === "set").map((it) => ({ ...it, site: undefined }));
    const body = code`this.${kotlinName(own.name)} = sent\nif (sent == null) ${NULLS}[${quoted(own.key, "kotlin")}] = null`;
    const sent = { name: "sent", type: member.type };
    const reader = method(["private"], VOID, `read${own.stem}`, [sent], body, ...reading);
    return [{ ...member, annotations: annotations.filter((it) => it.site !== "set") }, reader];
  });
  return { ...type, members };
}

/** A record gets the map as its last component, and keeps a constructor without it. */
export function trackInRecord(type: TypeDeclaration, self: ClassType, tracked: readonly Tracked[]): TypeDeclaration {
  const { components = [], members = [] } = type;
  const names = components.map(({ name }) => name);
  const bare = components.map(({ name, type }) => ({ name, type: withoutAnnotations(type) }));
  const delegation = code`this(${names.join(", ")}, ${classType("java.util.Collections")}.emptyMap());`;
  const isTracked = new Set(tracked.map(({ name }) => name));
  const values = names.map((it) => (isTracked.has(it) ? `sent.${it} == null ? null : sent.${it}.get()` : `sent.${it}`));
  const notes = tracked.map(({ key, name }) => {
    return code`if (sent.${name} != null && sent.${name}.get() == null) nulls.put(${quoted(key, "java")}, null);`;
  });
  const result = code`return new ${self}(\n        ${values.join(",\n        ")},\n        nulls);`;
  const body = joinCode([code`${JAVA_MAP} nulls = ${NEW_MAP};`, ...notes, result], "\n");
  const reader = readerOf(`Sent${type.name}`, components, isTracked, members.filter(isAnySetter));
  const sent = { name: "sent", type: { ...self, name: `${self.name}.${reader.name}` } };
  return {
    ...type,
    components: [...components, { name: NULLS, type: JAVA_MAP, annotations: [ANY_GETTER] }],
    members: [
      ...members.filter((it) => !isAnySetter(it)),
      method(["public"], undefined, type.name, bare, delegation),
      method(["private", "static"], self, "fromPatch", [sent], body, DELEGATING_CREATOR),
      ...questions(tracked, "java"),
      reader,
    ],
  };
}

function isAnySetter(holder: Member | Variable): boolean {
  return "annotations" in holder && Boolean(holder.annotations?.some(({ type }) => type.name === "JsonAnySetter"));
}

/** The class that Jackson reads a record's JSON into. Only a field stays null for an absent key in every version of it. */
function readerOf(name: string, own: readonly Variable[], tracked: Set<string>, methods: Member[]): TypeDeclaration {
  const all = own.map((it) => sentVariable(it, tracked));
  const parameters = all.filter((it) => !tracked.has(it.name) && !isAnySetter(it));
  const fields = all.map((it): Member => {
    const annotations = parameters.includes(it) ? [] : it.annotations;
    const initializer = isAnySetter(it) ? NEW_MAP : undefined;
    return { ...it, kind: "field", modifiers: ["private"], annotations, initializer };
  });
  const body = code`${parameters.map((it) => `this.${it.name} = ${it.name};`).join("\n")}`;
  const creator = parameters.length > 0 ? [method([], undefined, name, parameters, body, PROPERTIES_CREATOR)] : [];
  return { kind: "class", name, modifiers: ["private", "static"], members: [...fields, ...creator, ...methods] };
}

/** A Kotlin class with a constructor gets a creator that notes the nulls. */
export function trackInCreator(type: TypeDeclaration, self: ClassType, tracked: readonly Tracked[]): TypeDeclaration {
  const { components = [] } = type;
  const isTracked = new Set(tracked.map(({ name }) => name));
  const values = components.map(({ name }) => kotlinName(name) + (isTracked.has(name) ? "?.get()" : ""));
  const notes = tracked.map(({ key, name }) => {
    const own = kotlinName(name);
    return code`    if (${own} != null && ${own}.get() == null) this.${NULLS}[${quoted(key, "kotlin")}] = null`;
  });
  const body = joinCode([code`return ${self}(${values.join(", ")}).apply {`, ...notes, code`}`], "\n");
  const parameters = components.map((it) => sentVariable(it, isTracked));
  return withMembers(type, staticMember(method([], self, "fromPatch", parameters, body, PROPERTIES_CREATOR), "kotlin"));
}

/** A component as it is read. For a tracked one, Jackson gives a reference that holds null for a null. */
function sentVariable({ name, type, annotations = [], initializer }: Variable, tracked: ReadonlySet<string>): Variable {
  const isForReading = ({ type, site = "param" }: Annotation): boolean =>
    site === "param" && ["JsonProperty", "JsonDeserialize", "JsonFormat", "JsonAnySetter"].includes(type.name);
  const plain = withoutAnnotations(type);
  return {
    name,
    type: tracked.has(name) ? { ...classType(REFERENCE, plain), nullable: type.nullable } : plain,
    annotations: annotations.filter(isForReading).map((it) => ({ ...it, site: undefined })),
    initializer,
  };
}

function withoutAnnotations(type: Type): Type {
  if (type.kind !== "class") return type;
  return { ...type, annotations: undefined, arguments: type.arguments?.map(withoutAnnotations) };
}

export function questions(tracked: readonly Tracked[], language: Language): Method[] {
  return tracked.map(({ key, name, stem }) => {
    const body =
      language === "java"
        ? code`return this.${name} != null || this.${NULLS}.containsKey(${quoted(key, language)});`
        : code`return ${kotlinName(name)} != null || ${quoted(key, language)} in ${NULLS}`;
    const doc = "Whether the patch has this property, even as null.";
    return { ...method(["public"], BOOLEAN, `has${stem}`, [], body), doc };
  });
}
