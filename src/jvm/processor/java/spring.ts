import { isoFormat, RESPONSE_ENTITY, responseStatus, serialized, web } from "../../binding/http/spring.ts";
import { hasExpression, isFileType, isPlain, type Peer } from "../../binding/http/travel.ts";
import { overriding } from "../../binding/members.ts";
import type { Annotation } from "../../code/declarations.ts";
import { capitalize } from "../../code/names.ts";
import { annotation, classType, code, primitive, textList } from "../../code/types.ts";
import type { Argument } from "../model/endpoint.ts";
import { JAVA_TYPES, STRING } from "../model/java-types.ts";
import type { Binding, Framework, Mapped } from "./framework.ts";

const TEXT = { name: "text", type: STRING };
const SHORT_FORMS = ["get", "put", "post", "delete", "patch"];
const LONG_FORMS = ["head", "options", "trace"];
const BINDERS: Readonly<Record<string, string>> = {
  path: "PathVariable",
  header: "RequestHeader",
  cookie: "CookieValue",
};

export function spring(exchange: boolean): Framework {
  return {
    peer: exchange ? "client" : "spring",
    route: exchange ? exchangeRoute : mappingRoute,
    status: responseStatus,
    bind,
    describe,
    optional: undefined,
    wholeQuery: {
      annotations: [annotation(web("RequestParam"))],
      type: classType("org.springframework.util.MultiValueMap", STRING, STRING),
    },
    envelope: RESPONSE_ENTITY,
    upload: classType("org.springframework.web.multipart.MultipartFile"),
    validated: [],
    // Where a constant's name does not fit, Spring looks for an editor that is named after the type.
    enumBinder: (type, parse) => ({
      kind: "class",
      name: `${type.name}Editor`,
      superclass: classType("java.beans.PropertyEditorSupport"),
      members: [overriding("setAsText", primitive("void"), code`setValue(${parse("text")});`, "java", TEXT)],
    }),
  };
}

function mappingRoute({ method, path, consumes, produces }: Mapped): Annotation | undefined {
  const media = { consumes: textList(consumes), produces: textList(produces) };
  if (SHORT_FORMS.includes(method)) return annotation(web(`${capitalize(method)}Mapping`), { path, ...media });
  if (!LONG_FORMS.includes(method)) return undefined;
  return annotation(web("RequestMapping"), {
    path,
    ...media,
    method: code`${web("RequestMethod")}.${method.toUpperCase()}`,
  });
}

function exchangeRoute({ method, path, consumes, produces }: Mapped): Annotation {
  const isShort = SHORT_FORMS.includes(method);
  const type = classType(`org.springframework.web.service.annotation.${isShort ? capitalize(method) : "Http"}Exchange`);
  return annotation(type, {
    url: path,
    method: isShort ? undefined : method.toUpperCase(),
    contentType: method === "get" ? undefined : consumes[0],
    accept: textList(produces),
  });
}

function bind({ argument, holder, peer }: Binding): Annotation | undefined {
  const { place, travel } = argument;
  const name = argument.boundName ?? argument.wireName;
  const defaultValue =
    peer === "spring" && hasExpression(argument.defaultValue ?? "") ? undefined : argument.defaultValue;
  const required = argument.required ? undefined : false;
  if (place === "added" || place === "form") return undefined;
  if (place === "body") return annotation(web("RequestBody"), { required });
  // As a RequestParam, a file that was sent as text gives a 500. A client would put it in the URL.
  const isPart = argument.encoded || peer === "client" || (peer === "spring" && travel && isFileType(travel.type));
  if (place === "part") return annotation(web(isPart ? "RequestPart" : "RequestParam"), { name, required });
  if (place === "path") return annotation(web("PathVariable"), { name, required });
  const binder = BINDERS[place];
  if (binder === undefined && holder === "map") return annotation(web("RequestParam"));
  if (binder === undefined && holder !== "value") return undefined;
  return annotation(web(binder ?? "RequestParam"), { name, required, defaultValue });
}

function describe({ type, travel }: Argument, peer: Peer, home: string): Annotation[] {
  if (!travel) return [];
  const item = type.kind === "list" ? type.item : type;
  const java = item.kind === "simple" && travel.style !== "json" ? item.java : undefined;
  return [
    ...(peer === "spring" && !isPlain(travel) ? [serialized(travel, home)] : []),
    ...(java === JAVA_TYPES.date ? [isoFormat("DATE")] : java === JAVA_TYPES.dateTime ? [isoFormat("DATE_TIME")] : []),
  ];
}
