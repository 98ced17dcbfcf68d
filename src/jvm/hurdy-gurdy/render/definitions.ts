import * as patches from "../../binding/patches.ts";
import { withoutSecrets } from "../../binding/secrets.ts";
import type { TypeDeclaration } from "../../code/declarations.ts";
import { classType } from "../../code/types.ts";
import {
  allProperties,
  type ClassDefinition,
  type Definition,
  type Property,
  type UnionDefinition,
  withHeirs,
} from "../model.ts";
import { accessorStem } from "../naming.ts";
import { usesConstructors } from "../options.ts";
import { checkingMembers } from "./checks.ts";
import { declareEnum } from "./enums.ts";
import { relayMembers, typeAnnotations } from "./jackson.ts";
import { declareJavaBean } from "./java-bean.ts";
import { declareRecord } from "./java-record.ts";
import { declareKotlinClass } from "./kotlin-class.ts";
import { boxedType, dtoType, jvmType, type Rendering } from "./types.ts";

export function declareDefinition(definition: Definition, rendering: Rendering): TypeDeclaration {
  if (definition.kind === "enum") return declareEnum(definition, rendering);
  if (definition.kind === "union") return declareUnion(definition, rendering);
  if (definition.kind === "class") return declareClass(definition, rendering);
  const home = rendering.style === "kotlin" ? "kotlin.collections" : "java.util";
  const superclass = classType(`${home}.ArrayList`, boxedType(definition.element, rendering));
  return { kind: "class", name: definition.name, modifiers: ["public"], superclass };
}

function declareUnion(union: UnionDefinition, rendering: Rendering): TypeDeclaration {
  // Java has no sealed interface without subtypes.
  const isSealed = usesConstructors(rendering) && (rendering.style === "kotlin" || union.members.length > 0);
  return {
    kind: "interface",
    name: union.name,
    annotations: typeAnnotations(union, rendering),
    modifiers: isSealed ? ["public", "sealed"] : ["public"],
    interfaces: [...union.unions.map(({ name }) => dtoType(name, rendering)), ...union.interfaces],
    permits:
      isSealed && rendering.style === "records" ? union.members.map(({ name }) => dtoType(name, rendering)) : undefined,
    members: union.relays ? relayMembers(union, rendering) : undefined,
  };
}

function declareClass(definition: ClassDefinition, rendering: Rendering): TypeDeclaration {
  const declareJava = definition.bean ? declareJavaBean : declareRecord;
  const plain = (rendering.style === "kotlin" ? declareKotlinClass : declareJava)(definition, rendering);
  const checked = patches.withMembers(plain, ...checkingMembers(definition, rendering));
  const own = trackNulls(withoutSecrets(checked, rendering.language), definition, rendering);
  const unions = definition.unions.map(({ name }) => dtoType(name, rendering));
  const enums = definition.enums.map((it) => declareEnum(it, rendering));
  return {
    ...patches.withMembers(own, ...enums, ...relayMembers(definition, rendering)),
    annotations: [...(own.annotations ?? []), ...typeAnnotations(definition, rendering)],
    interfaces: [...(own.interfaces ?? []), ...unions, ...definition.interfaces],
  };
}

/** The first class of a family holds the nulls of a patch for all of them. A record inherits nothing, and has its own. */
function trackNulls(type: TypeDeclaration, definition: ClassDefinition, rendering: Rendering): TypeDeclaration {
  const { bean, parent, properties, abstract, relays } = definition;
  const { language } = rendering;
  if (!definition.isPatch) return type;
  const trackedAmong = (all: readonly Property[]): patches.Tracked[] =>
    all.flatMap(({ key = "", name, type, tracksNull }) =>
      tracksNull ? { key, name, stem: accessorStem(name, true, rendering), type: jvmType(type, rendering) } : [],
    );
  const [own, self] = [trackedAmong(properties), dtoType(definition.name, rendering)];
  const variables = bean ? properties : allProperties(definition);
  const tracked = trackedAmong(variables);
  const others = variables.find((it) => it.key === undefined)?.name;
  const hasCreator = tracked.length > 0 && !abstract && !relays;
  if (!bean && language === "java") {
    const record = hasCreator ? patches.trackInRecord(type, self, tracked) : type;
    return hasCreator && others ? patches.withOneAnyGetter(record, others, language) : record;
  }
  let whole = parent ? type : patches.withNulls(type, language);
  if (bean) whole = (language === "java" ? patches.trackInSetters : patches.trackInProperties)(whole, own);
  whole = patches.withMembers(whole, ...patches.questions(own, language));
  if (!bean && hasCreator) whole = patches.trackInCreator(whole, self, tracked);
  const joins = parent
    ? others
    : withHeirs(definition).some((it) => it.properties.some(({ key }) => key === undefined));
  const modifier = language === "java" ? "public" : parent ? "override" : definition.open ? "open" : "public";
  return joins ? patches.withOneAnyGetter(whole, others, language, modifier) : whole;
}
