import type { Annotation, AnnotationValue, ClassType, Code, Member } from "../../../jvm/declarations.ts";
import { annotation, classType, code, joinCode, primitive } from "../../../jvm/types.ts";
import { capitalised } from "../casing.ts";
import type { Argument, Endpoint } from "../endpoint.ts";
import { enumOf, innermost } from "../model.ts";
import type { Role } from "../options.ts";
import type { Framework } from "./framework.ts";
import { builtIn, type Rendering } from "./types.ts";

const web = (name: string): ClassType => ({ kind: "class", package: "org.springframework.web.bind.annotation", name });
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
const DATE_FORMAT = "org.springframework.format.annotation.DateTimeFormat";
const EDITOR = classType("java.beans.PropertyEditorSupport");

export const SPRING: Framework = {
  stream: classType("org.springframework.core.io.Resource"),
  upload: classType("org.springframework.web.multipart.MultipartFile"),
  request: { name: "request", type: classType("jakarta.servlet.http.HttpServletRequest") },
  response: { name: "response", type: classType("jakarta.servlet.http.HttpServletResponse") },
  onInterface: () => [],
  onMethod: (endpoint, role, rendering) => [mapping(endpoint, role, rendering)],
  onArgument,
  envelope: (body, role) =>
    role === "client" ? classType("org.springframework.http.ResponseEntity", body) : undefined,
  enumBinding,
};

function mapping({ operation, path, produces, ...endpoint }: Endpoint, role: Role, { style }: Rendering): Annotation {
  const list = (item: AnnotationValue | undefined): AnnotationValue | undefined =>
    item !== undefined && style === "kotlin" ? { kind: "list", items: [item] } : item;
  const consumes = endpoint.consumes === "application/json" ? undefined : endpoint.consumes;
  const method = SHORTHANDS.has(operation.method) ? undefined : operation.method.toUpperCase();
  const prefix = capitalised(operation.method);
  if (role === "client") {
    const type = service(method ? "HttpExchange" : `${prefix}Exchange`);
    // GetExchange has no content type.
    const contentType = operation.method === "get" ? undefined : consumes;
    return annotation(type, { value: path, method, accept: list(produces), contentType });
  }
  return annotation(web(method ? "RequestMapping" : `${prefix}Mapping`), {
    value: list(path),
    method: list(method && code`${web("RequestMethod")}.${method}`),
    produces: list(produces),
    consumes: list(consumes),
  });
}

function onArgument(argument: Argument, { exact }: Endpoint, role: Role): Annotation[] {
  const { key, type } = argument;
  const { kind } = innermost(type);
  const isText = enumOf(innermost(type)) || !["any", "binary", "defined", "imported"].includes(kind);
  // A server converts a part through its content type, which a plain field of a form does not have.
  const place = exact && argument.place === "part" && isText && role !== "client" ? "form" : argument.place;
  const binding = annotation(BINDINGS[place], {
    name: place === "body" || place === "queries" ? undefined : key,
    required: argument.required ? undefined : false,
    defaultValue: place === "part" ? undefined : argument.default,
  });
  if (!exact || place === "body" || place === "part" || (kind !== "date" && kind !== "dateTime")) return [binding];
  const iso = code`${classType(`${DATE_FORMAT}.ISO`)}.${kind === "date" ? "DATE" : "DATE_TIME"}`;
  return [binding, annotation(classType(DATE_FORMAT), { iso })];
}

/** Spring binds an enum by the names of its constants. The method's name is unique, as a class may implement several. */
function enumBinding(enums: readonly ClassType[], host: string, rendering: Rendering): Member {
  const isKotlin = rendering.style === "kotlin";
  const text = builtIn("string", rendering);
  const register = (type: ClassType): Code =>
    isKotlin
      ? code`binder.registerCustomEditor(${type}::class.java, object : ${EDITOR}() {
    override fun setAsText(text: ${text}) = setValue(${type}.fromString(text))
})`
      : code`binder.registerCustomEditor(${type}.class, new ${EDITOR}() {
    public void setAsText(${text} text) {
        setValue(${type}.fromString(text));
    }
});`;
  return {
    kind: "method",
    name: `bindEnumsOf${host}`,
    annotations: [{ type: web("InitBinder") }],
    modifiers: isKotlin ? [] : ["default"],
    returns: primitive("void"),
    parameters: [{ name: "binder", type: classType("org.springframework.web.bind.WebDataBinder") }],
    body: joinCode(enums.map(register), "\n"),
  };
}
