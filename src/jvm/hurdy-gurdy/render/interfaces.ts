import { flagField } from "../../../spec/openapi/fields.ts";
import { itemTrigger } from "../../binding/checks/nested.ts";
import { sentSeparator, withJoinedItems } from "../../binding/http/client.ts";
import type { ClassType, Method, Type, TypeDeclaration, Variable } from "../../code/declarations.ts";
import { settleNames } from "../../code/names.ts";
import { classType, primitive } from "../../code/types.ts";
import type { Endpoint } from "../endpoint.ts";
import { capitalised } from "../naming.ts";
import type { Role } from "../options.ts";
import { checkedVariable } from "./checks.ts";
import { declareEnum } from "./enums.ts";
import type { Framework } from "./framework.ts";
import { deprecation } from "./members.ts";
import { QUARKUS } from "./quarkus.ts";
import { SPRING } from "./spring.ts";
import { bareType, jvmType, type Rendering } from "./types.ts";

const NO_WILDCARDS = { type: classType("kotlin.jvm.JvmSuppressWildcards") };
const FRAMEWORKS = { spring: SPRING, quarkus: QUARKUS };

export function declareInterface(group: string, role: Role, all: Endpoint[], base: Rendering): TypeDeclaration {
  const framework = FRAMEWORKS[base.framework];
  const name = group + capitalised(role);
  const rendering: Rendering = { ...base, host: { kind: "class", package: base.controllerPackage, name } };
  const isServer = role === "controller" || all.some((it) => it.served);
  const members = [
    ...all.flatMap((it) => withJoinedItems(declareMethod(it, role, rendering), base.language)),
    ...(isServer ? framework.binders(all, name, rendering) : []),
    ...all.flatMap(({ enums }) => enums.map((it) => declareEnum(it, rendering))),
  ];
  return { kind: "interface", name, annotations: framework.onInterface(role), modifiers: ["public"], members };
}

function declareMethod(endpoint: Endpoint, role: Role, base: Rendering): Method {
  const framework = FRAMEWORKS[base.framework];
  const { result, peer } = endpoint;
  const part = (peer === "client" && framework.sentFile) || framework.upload;
  const binaries: Record<string, ClassType> = { body: framework.stream, part };
  const rendering = { ...base, binary: endpoint.resultIsPart ? part : framework.stream };
  const parameters = endpoint.arguments.map((it) => {
    const plain = jvmType(it.type, { ...base, binary: binaries[it.place] });
    const { type, annotations } = checkedVariable(plain, it.checks, rendering);
    const trigger = peer === "spring" ? itemTrigger({ type, annotations }, "jakarta") : [];
    return {
      name: it.name,
      annotations: [...framework.onArgument(it, endpoint, role, rendering), ...annotations, ...trigger],
      type: it.isMutableList && type.kind === "class" ? { ...type, name: "MutableList" } : type,
      separator: peer === "client" ? sentSeparator(it.travel) : undefined,
    };
  });
  const nothing = classType(rendering.style === "kotlin" ? "kotlin.Unit" : "java.lang.Void");
  const body = result ? bareType(result, rendering) : nothing;
  const hasContext = rendering.responseParameter && role === "controller";
  const whole = endpoint.enveloped && !hasContext ? { ...framework.wholeResponse, arguments: [body] } : undefined;
  const envelope = (rendering.responseParameter && framework.envelope(body, role)) || whole;
  const entity = result ? `a \`${spelled(body)}\`` : "no entity";
  return {
    kind: "method",
    name: endpoint.name,
    doc: envelope && !envelope.arguments ? `@return a response with ${entity}` : undefined,
    annotations: [
      ...deprecation(endpoint.deprecated, rendering),
      ...(endpoint.unmapped ? [] : framework.onMethod(endpoint, role, rendering)),
      ...(endpoint.suppressesWildcards ? [NO_WILDCARDS] : []),
    ],
    returns: envelope ?? (result ? jvmType(result, rendering) : primitive("void")),
    parameters: hasContext ? [...parameters, ...contextParameters(endpoint, framework)] : parameters,
  };
}

function contextParameters(endpoint: Endpoint, { request, response }: Framework): Variable[] {
  const wanted = flagField(endpoint.operation.node, "x-include-request") ? [request] : [];
  if (response) wanted.push(response);
  const reserved = endpoint.arguments.map(({ name }) => name);
  return wanted.map((it) => ({ ...it, name: settleNames([it.name], { reserved })[0] ?? it.name }));
}

function spelled(type: Type): string {
  if (type.kind !== "class") return "byte[]";
  return type.arguments ? `${type.name}<${type.arguments.map(spelled).join(", ")}>` : type.name;
}
