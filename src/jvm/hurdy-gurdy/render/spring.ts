import {
  binderMethod,
  type Editor,
  isoFormat,
  negotiated,
  RESOURCE,
  RESPONSE_ENTITY,
  responseStatus,
  serialized,
  web,
} from "../../binding/http/spring.ts";
import { hasExpression, isPlain } from "../../binding/http/travel.ts";
import type { Annotation, AnnotationValue, ClassType, Member } from "../../code/declarations.ts";
import { annotation, classType, code } from "../../code/types.ts";
import type { Argument, Endpoint } from "../endpoint.ts";
import { enumOf, hasWireValues, innermost } from "../model.ts";
import { capitalised } from "../naming.ts";
import type { Role } from "../options.ts";
import type { Framework } from "./framework.ts";
import { builtIn, definedType, type Rendering } from "./types.ts";

const service = (name: string): ClassType => ({ ...web(name), package: "org.springframework.web.service.annotation" });

const SHORTHANDS = new Set(["get", "post", "put", "patch", "delete"]);
const BINDINGS: Record<Argument["place"], ClassType> = {
  body: web("RequestBody"),
  part: web("RequestPart"),
  form: web("RequestParam"),
  path: web("PathVariable"),
  query: web("RequestParam"),
  queries: web("RequestParam"),
  header: web("RequestHeader"),
  cookie: web("CookieValue"),
};
const EDITOR = classType("java.beans.PropertyEditorSupport");

export const SPRING: Framework = {
  stream: RESOURCE,
  sentFile: RESOURCE,
  wholeResponse: RESPONSE_ENTITY,
  upload: classType("org.springframework.web.multipart.MultipartFile"),
  request: { name: "request", type: classType("jakarta.servlet.http.HttpServletRequest") },
  response: { name: "response", type: classType("jakarta.servlet.http.HttpServletResponse") },
  onInterface: () => [],
  onMethod,
  onArgument,
  envelope: (body, role) => (role === "client" ? { ...RESPONSE_ENTITY, arguments: [body] } : undefined),
  binders,
};

function onMethod(endpoint: Endpoint, role: Role, rendering: Rendering): Annotation[] {
  const { served } = endpoint;
  // The annotation would override the status that a controller sets on the response that it is given.
  const setsStatus = endpoint.enveloped || (rendering.responseParameter && role === "controller");
  const status = served?.status && !setsStatus ? responseStatus(served.status) : undefined;
  return [
    ...(status ? [status] : []),
    role === "client" ? exchange(endpoint, rendering) : mapping(endpoint, rendering),
    ...(served?.negotiated ? [negotiated(rendering.supportPackage)] : []),
  ];
}

/** Kotlin has no short form for an array of one. */
function listOf(all: readonly (AnnotationValue | undefined)[], { style }: Rendering): AnnotationValue | undefined {
  const items = all.filter((it) => it !== undefined);
  return items.length === 0 || (items.length === 1 && style !== "kotlin") ? items[0] : { kind: "list", items };
}

function exchange({ operation, path, produces, consumes, peer }: Endpoint, rendering: Rendering): Annotation {
  const method = SHORTHANDS.has(operation.method) ? undefined : operation.method.toUpperCase();
  const type = service(method ? "HttpExchange" : `${capitalised(operation.method)}Exchange`);
  // GetExchange has no content type.
  const contentType = operation.method === "get" || (!peer && consumes === "application/json") ? undefined : consumes;
  return annotation(type, { value: path, method, accept: listOf([produces], rendering), contentType });
}

function mapping({ operation, path, produces, consumes, served }: Endpoint, rendering: Rendering): Annotation {
  const method = SHORTHANDS.has(operation.method) ? undefined : operation.method.toUpperCase();
  return annotation(web(method ? "RequestMapping" : `${capitalised(operation.method)}Mapping`), {
    value: listOf([served?.pattern ?? path], rendering),
    method: listOf([method && code`${web("RequestMethod")}.${method}`], rendering),
    produces: listOf(served?.produces ?? [produces], rendering),
    consumes: listOf(served?.consumes ?? [consumes === "application/json" ? undefined : consumes], rendering),
  });
}

function onArgument(argument: Argument, { peer }: Endpoint, role: Role, rendering: Rendering): Annotation[] {
  const { key, travel } = argument;
  const place = argument.isTextPart && role !== "client" ? "form" : argument.place;
  const isRead = peer === "spring" && travel && !isPlain(travel);
  const binding = annotation(BINDINGS[place], {
    name: place === "body" || place === "queries" ? undefined : key,
    required: argument.required ? undefined : false,
    defaultValue: place === "part" || (isRead && hasExpression(argument.default ?? "")) ? undefined : argument.default,
  });
  return [
    binding,
    ...(isRead ? [serialized(travel, rendering.supportPackage)] : []),
    ...(argument.isoFormat && place !== "part" ? [isoFormat(argument.isoFormat)] : []),
  ];
}

/** Spring binds an enum by the names of its constants. The method's name is unique, as a class may implement several. */
function binders(endpoints: readonly Endpoint[], host: string, rendering: Rendering): Member[] {
  const texts = endpoints.flatMap((it) => it.arguments).filter(({ place, travel }) => place !== "body" || travel);
  const enums = new Set(texts.flatMap(({ type }) => enumOf(innermost(type)) ?? []));
  const editors = [...enums].filter(hasWireValues).map((it) => enumEditor(definedType(it, rendering), rendering));
  return editors.length > 0 ? [binderMethod(`bindEnumsOf${host}`, editors, rendering.language)] : [];
}

function enumEditor(type: ClassType, rendering: Rendering): Editor {
  const text = builtIn("string", rendering);
  const inKotlin = code`object : ${EDITOR}() {
    override fun setAsText(text: ${text}) = setValue(${type}.fromString(text))
}`;
  if (rendering.style === "kotlin") return { target: code`${type}::class.java`, instance: inKotlin };
  const instance = code`new ${EDITOR}() {
    public void setAsText(${text} text) {
        setValue(${type}.fromString(text));
    }
}`;
  return { target: code`${type}.class`, instance };
}
