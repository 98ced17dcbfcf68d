import { append } from "../../../collections/maps.ts";
import { foldCase } from "../../../files/reader.ts";
import type { Shapes } from "../../../spec/shapes/shapes.ts";
import { interfaceDoc } from "../../binding/http/routes.ts";
import { declareWireValue } from "../../binding/http/spring.ts";
import type { TypeDeclaration, Unit } from "../../code/declarations.ts";
import { printJava } from "../../code/java/printer.ts";
import { printKotlin } from "../../code/kotlin/printer.ts";
import { folderOf, settleNames } from "../../code/names.ts";
import type { SourceFile } from "../../sources.ts";
import { type Support, withSupport } from "../../support/selection.ts";
import { type Endpoint, type Model, peerOf } from "../endpoint.ts";
import { ancestorsOf, type Definition, hasWireValues } from "../model.ts";
import { WIRE_VALUE } from "../naming.ts";
import type { Options } from "../options.ts";
import { declareDefinition } from "./definitions.ts";
import { declareInterface } from "./interfaces.ts";
import { dateElement } from "./members.ts";
import { declareDateDeserializer, declareDateSerializer } from "./support.ts";
import { dtoType, type Rendering } from "./types.ts";

/** Only a target whose shapes are all exact has `support`. */
export function renderFiles(model: Model, options: Options, shapes: Shapes, support?: Support): SourceFile[] {
  const { definitions, endpoints } = model;
  const reserved = definitions.map(({ name }) => name);
  const [wireValue = WIRE_VALUE] = settleNames([WIRE_VALUE], { key: foldCase, reserved });
  const rendering: Rendering = { ...options, wireValue: dtoType(wireValue, options) };
  const dtos = definitions.map((it): Source => {
    const type = declareDefinition(it, rendering);
    const enums = it.kind === "class" ? ancestorsOf(it).flatMap((above) => above.enums) : [];
    const inheritedNames = enums.map(({ name }) => name);
    return { type: support ? withSupport(type, support) : type, origin: it.schema.node, inheritedNames };
  });
  return [
    ...printPackage(options.dtoPackage, [...dtos, ...supportSources(definitions, rendering)], options),
    ...printPackage(options.controllerPackage, interfaceSources(endpoints, rendering, shapes, support), options),
  ];
}

interface Source extends Pick<Unit, "inheritedNames">, Partial<Pick<SourceFile, "origin" | "role">> {
  readonly type: TypeDeclaration;
}

function supportSources(definitions: readonly Definition[], rendering: Rendering): Source[] {
  const dated = definitions.find((it) => it.kind === "class" && it.properties.some((each) => dateElement(each, it)));
  const sources = (dated ? [declareDateSerializer, declareDateDeserializer] : []).map((declare): Source => {
    return { type: declare(rendering), origin: dated?.schema.node, role: "support" };
  });
  const valued = definitions.find((it) =>
    (it.kind === "class" ? it.enums : it.kind === "enum" ? [it] : []).some(hasWireValues),
  );
  const type = declareWireValue(rendering.wireValue, rendering.language);
  return valued ? [...sources, { type, origin: valued.schema.node }] : sources;
}

function interfaceSources(all: readonly Endpoint[], rendering: Rendering, shapes: Shapes, support?: Support): Source[] {
  const groups = new Map<string, Endpoint[]>();
  for (const endpoint of all) append(groups, endpoint.group, endpoint);
  return [...groups].flatMap(([group, members]) =>
    rendering.roles.map((role): Source => {
      const own = members.filter((it) => it.peer === peerOf(role, rendering));
      const plain = declareInterface(group, role, own, rendering);
      const origin = members[0]?.operation.node;
      if (!support) return { type: plain, origin };
      const methods = own.flatMap(({ item, operation, name }) => (item ? { item, operation, name } : []));
      const type = withSupport(plain, { ...support, isServed: support.isServed && role !== "client" });
      return { type: { ...type, doc: interfaceDoc(methods, shapes) }, origin };
    }),
  );
}

function printPackage(name: string, sources: readonly Source[], { style }: Options): SourceFile[] {
  const [print, extension] = style === "kotlin" ? [printKotlin, "kt"] : [printJava, "java"];
  const siblings = new Set(sources.map(({ type }) => type.name));
  return sources.map(({ type, origin, role = "source", inheritedNames }) => {
    const unit: Unit = { package: name, type, inheritedNames, stampComment: true };
    const path = `${folderOf(name)}/${type.name}.${extension}`;
    return { path, content: print(unit, siblings), role, unit: () => unit, origin };
  });
}
