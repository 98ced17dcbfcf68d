/**
 * Lets the class of a JSON Merge Patch tell a null property from an absent one, with its types left as they are.
 * The class keeps the keys that were sent as null in a map, writes them back from there, and answers `hasNote()`.
 */
import { type Diagnostic, warning } from "../diagnostics/diagnostic.ts";
import type {
  Annotation,
  ClassType,
  Code,
  Member,
  Method,
  Type,
  TypeDeclaration,
  Variable,
} from "../jvm/declarations.ts";
import { javaString } from "../jvm/java/literals.ts";
import { kotlinName } from "../jvm/kotlin/identifiers.ts";
import { kotlinString } from "../jvm/kotlin/literals.ts";
import { annotation, classType, code, joinCode, primitive } from "../jvm/types.ts";
import { locate } from "../syntax/location.ts";
import type { Node } from "../syntax/tree.ts";
import { jackson } from "./jackson.ts";
import { PROPERTIES_CREATOR } from "./keys.ts";

/** An optional property that may be null. */
export interface Tracked {
  readonly key: string;
  readonly name: string;
  /** What follows `set` and `has`. */
  readonly stem: string;
  readonly type: Type;
}

/** The member that holds the nulls. A class that has a property of this name cannot be tracked. */
export const NULLS = "nullProperties";

/** The warning for a class that has no room for the map. */
export function lostNull(schema: Node): Diagnostic {
  const cause = "The class of this merge patch cannot tell a null property from an absent one, as it keeps other keys";
  return warning(
    "lost-null",
    locate(schema),
    `${cause}, has subtypes or is too large. Give the patch a plain schema of its own.`,
  );
}

const ANY_GETTER = annotation(jackson("JsonAnyGetter"));
const REFERENCE = "java.util.concurrent.atomic.AtomicReference";
const JAVA_MAP = classType("java.util.Map", classType("java.lang.String"), classType("java.lang.Object"));
const NEW_MAP = code`new ${classType("java.util.LinkedHashMap")}<>()`;

/** A Java class with setters notes each null that it is given. `inherits` is true if its parent has the map. */
export function trackInSetters(type: TypeDeclaration, tracked: readonly Tracked[], inherits: boolean): TypeDeclaration {
  const setters = new Map(tracked.map((it) => [`set${it.stem}`, it]));
  const written = new Map((type.members ?? []).filter((it) => it.kind === "method").map((it) => [it.name, it]));
  const kept = (type.members ?? []).filter((it) => it.kind !== "method" || !setters.has(it.name));
  const methods = Array.from(setters, ([setter, { key, name, type }]): Method => {
    const [nulls, text] = [`this.${NULLS}`, javaString(key)];
    return {
      kind: "method",
      name: setter,
      annotations: written.get(setter)?.annotations,
      modifiers: ["public"],
      returns: primitive("void"),
      parameters: [{ name, type }],
      body: code`this.${name} = ${name};\nif (${name} == null) ${nulls}.put(${text}, null);\nelse ${nulls}.remove(${text});`,
    };
  });
  const store: Member[] = [
    { kind: "field", name: NULLS, type: JAVA_MAP, modifiers: ["protected", "final"], initializer: NEW_MAP },
    {
      kind: "method",
      name: "getNullProperties",
      annotations: [ANY_GETTER],
      modifiers: ["public"],
      returns: JAVA_MAP,
      parameters: [],
      body: code`return ${NULLS};`,
    },
  ];
  return { ...type, members: [...kept, ...(inherits ? [] : store), ...methods, ...tracked.map(javaQuestion)] };
}

/** A record gets the map as its last component, and keeps a constructor without it. */
export function trackInRecord(type: TypeDeclaration, self: ClassType, tracked: readonly Tracked[]): TypeDeclaration {
  const { components = [] } = type;
  const names = components.map(({ name }) => name);
  const plain: Method = {
    kind: "method",
    name: type.name,
    modifiers: ["public"],
    parameters: components.map(({ name, type }) => ({ name, type: withoutAnnotations(type) })),
    body: code`this(${names.join(", ")}, ${classType("java.util.Collections")}.emptyMap());`,
  };
  const isTracked = new Set(tracked.map(({ name }) => name));
  const values = names.map((name) => (isTracked.has(name) ? `${name} == null ? null : ${name}.get()` : name));
  const notes = tracked.map(
    ({ key, name }) => code`if (${name} != null && ${name}.get() == null) ${NULLS}.put(${javaString(key)}, null);`,
  );
  const lines = [
    code`${JAVA_MAP} ${NULLS} = ${NEW_MAP};`,
    ...notes,
    code`return new ${self}(${values.join(", ")}, ${NULLS});`,
  ];
  const creator = creatorOf(self, components, isTracked, joinCode(lines, "\n"));
  return {
    ...type,
    components: [...components, { name: NULLS, type: JAVA_MAP, annotations: [ANY_GETTER] }],
    members: [
      ...(type.members ?? []),
      plain,
      { ...creator, modifiers: ["private", "static"] },
      ...tracked.map(javaQuestion),
    ],
  };
}

/** A data class holds the map outside its constructor, so `copy` and `equals` do not see it. */
export function trackInDataClass(type: TypeDeclaration, self: ClassType, tracked: readonly Tracked[]): TypeDeclaration {
  const { components = [] } = type;
  const isTracked = new Set(tracked.map(({ name }) => name));
  const values = components.map(({ name }) => kotlinName(name) + (isTracked.has(name) ? "?.get()" : ""));
  const notes = tracked.map(({ key, name }) => {
    const own = kotlinName(name);
    return code`    if (${own} != null && ${own}.get() == null) this.${NULLS}[${kotlinString(key)}] = null`;
  });
  const body = joinCode([code`return ${self}(${values.join(", ")}).apply {`, ...notes, code`}`], "\n");
  const creator = creatorOf(self, components, isTracked, body);
  const annotations = [annotation(classType("kotlin.jvm.JvmStatic")), PROPERTIES_CREATOR];
  const map = classType("kotlin.collections.MutableMap", classType("kotlin.String"), {
    ...classType("kotlin.Any"),
    nullable: true,
  });
  const questions = tracked.map(({ key, name, stem }) =>
    question(stem, code`return ${kotlinName(name)} != null || ${kotlinString(key)} in ${NULLS}`),
  );
  const members: Member[] = [
    {
      kind: "field",
      name: NULLS,
      type: map,
      annotations: [{ ...ANY_GETTER, site: "get" }],
      initializer: code`mutableMapOf()`,
    },
    ...questions,
    { kind: "class", name: "Companion", singleton: "companion object", members: [{ ...creator, annotations }] },
  ];
  return { ...type, members: [...(type.members ?? []), ...members] };
}

/** Jackson gives a reference that holds null for a null, and no reference for an absent key. */
function creatorOf(self: ClassType, components: readonly Variable[], tracked: ReadonlySet<string>, body: Code): Method {
  const namesKey = ({ type, site }: Annotation): boolean =>
    type.name === "JsonProperty" && (site ?? "param") === "param";
  const parameters = components.map(({ name, type, annotations = [], initializer }): Variable => {
    const plain = withoutAnnotations(type);
    return {
      name,
      type: tracked.has(name) ? { ...classType(REFERENCE, plain), nullable: type.nullable } : plain,
      annotations: annotations.filter(namesKey).map((it) => ({ ...it, site: undefined })),
      initializer,
    };
  });
  return { kind: "method", name: "fromPatch", annotations: [PROPERTIES_CREATOR], returns: self, parameters, body };
}

function withoutAnnotations(type: Type): Type {
  if (type.kind !== "class") return type;
  return { ...type, annotations: undefined, arguments: type.arguments?.map(withoutAnnotations) };
}

function javaQuestion({ key, name, stem }: Tracked): Method {
  return question(stem, code`return this.${name} != null || this.${NULLS}.containsKey(${javaString(key)});`);
}

function question(stem: string, body: Code): Method {
  const doc = "Whether the patch has this property, even as null.";
  return {
    kind: "method",
    name: `has${stem}`,
    doc,
    modifiers: ["public"],
    returns: primitive("boolean"),
    parameters: [],
    body,
  };
}
