/** Tells Jackson how to name the keys of a class and how to pick its subtypes, in both languages and both versions. */
import {
  DELEGATING_CREATOR,
  dispatchInfo,
  jackson,
  NO_DISPATCH,
  OMIT_NULLS,
  subtypeList,
  typeInfo,
} from "../../binding/jackson.ts";
import { method, returning, staticMember } from "../../binding/members.ts";
import type { Annotation, ClassType, Member } from "../../code/declarations.ts";
import { classType, code, valueAnnotation } from "../../code/types.ts";
import type { ClassDefinition, Dispatch, UnionDefinition } from "../model.ts";
import type { Options } from "../options.ts";
import { bareType, dtoType, type Rendering } from "./types.ts";

/** A class of `core` or `databind`, which Jackson 3 has moved. */
export function jacksonType(name: string, options: Options): ClassType {
  return classType(`${options.jackson === "2" ? "com.fasterxml" : "tools"}.jackson.${name}`);
}

export function typeAnnotations(definition: ClassDefinition | UnionDefinition, rendering: Rendering): Annotation[] {
  const { exact, dispatch } = definition;
  const isInterface = rendering.style === "records" && (definition.kind === "union" || definition.abstract);
  const annotations: Annotation[] = [];
  // In an exact class each property names its key.
  if (!exact && rendering.snakeCase && !isInterface) {
    const strategy = jacksonType("databind.PropertyNamingStrategies.SnakeCaseStrategy", rendering);
    annotations.push(valueAnnotation(jacksonType("databind.annotation.JsonNaming", rendering), strategy));
  }
  if (exact && definition.kind === "class" && !isInterface) annotations.push(OMIT_NULLS);
  if (dispatch) annotations.push(...dispatchAnnotations(dispatch, exact, rendering));
  else if (exact && definition.kind === "class") annotations.push(...leafAnnotations(definition));
  return annotations;
}

function dispatchAnnotations(dispatch: Dispatch, exact: boolean, rendering: Rendering): Annotation[] {
  const { property, variants, fallback } = dispatch;
  // In hurdy-gurdy's own classes the discriminator is no member, so Jackson writes it by itself.
  const info =
    exact || property === undefined
      ? dispatchInfo(property, fallback && dtoType(fallback.name, rendering))
      : typeInfo("NAME", { include: code`${jackson("JsonTypeInfo.As")}.PROPERTY`, property });
  const subtypes = variants.map(({ type, tag }) => ({ value: bareType(type, rendering), name: tag }));
  const listsSubtypes = subtypes.length > 0 || (!exact && property === undefined);
  return listsSubtypes ? [info, subtypeList(subtypes)] : [info];
}

/** Jackson inherits annotations. These let a class be read on its own, and keep its unions' subtypes apart. */
function leafAnnotations({ parent, unions }: ClassDefinition): Annotation[] {
  const own = unions.length > 0 || parent?.dispatch ? [NO_DISPATCH] : [];
  return unions.length > 0 ? [...own, subtypeList([])] : own;
}

/** Jackson picks a subtype only once. A creator that delegates to its own type makes it pick again. */
export function relayMembers({ name, relays }: ClassDefinition | UnionDefinition, options: Options): Member[] {
  const type = dtoType(name, options);
  const body = returning("value", options.language);
  const creator = method(
    ["public", "static"],
    type,
    "fromSubtype",
    [{ name: "value", type }],
    body,
    DELEGATING_CREATOR,
  );
  return relays ? [staticMember(creator, options.language)] : [];
}
