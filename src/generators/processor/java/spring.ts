import type { Annotation, ClassType } from "../../../jvm/declarations.ts";
import { annotation, classType, code, primitive, valueAnnotation } from "../../../jvm/types.ts";
import { capitalize } from "../model/identifiers.ts";
import { STRING } from "../model/java-types.ts";
import { type Binding, type Framework, type Route, STATUS_NAMES, textList } from "./framework.ts";

const SHORT_FORMS = ["get", "put", "post", "delete", "patch"];
const LONG_FORMS = ["head", "options", "trace"];
const BINDERS: Readonly<Record<string, string>> = {
  path: "PathVariable",
  header: "RequestHeader",
  cookie: "CookieValue",
};

export function spring(exchange: boolean): Framework {
  return {
    route: exchange ? exchangeRoute : mappingRoute,
    status(status) {
      const name = status === "208" ? "ALREADY_REPORTED" : STATUS_NAMES[status];
      if (name === undefined) return undefined;
      return valueAnnotation(web("ResponseStatus"), code`${classType("org.springframework.http.HttpStatus")}.${name}`);
    },
    bind,
    optional: undefined,
    wholeQuery: {
      annotations: [annotation(web("RequestParam"))],
      type: classType("org.springframework.util.MultiValueMap", STRING, STRING),
    },
    upload: classType("org.springframework.web.multipart.MultipartFile"),
    validated: [],
    // Where a constant's name does not fit, Spring looks for an editor that is named after the type.
    enumBinder: (type, parse) => ({
      kind: "class",
      name: `${type.name}Editor`,
      superclass: classType("java.beans.PropertyEditorSupport"),
      members: [
        {
          kind: "method",
          name: "setAsText",
          annotations: [annotation(classType("java.lang.Override"))],
          modifiers: ["public"],
          returns: primitive("void"),
          parameters: [{ name: "text", type: STRING }],
          body: code`setValue(${parse("text")});`,
        },
      ],
    }),
  };
}

function mappingRoute({ method, path, consumes, produces }: Route): Annotation | undefined {
  const media = { consumes: textList(consumes), produces: textList(produces) };
  if (SHORT_FORMS.includes(method)) return annotation(web(`${capitalize(method)}Mapping`), { path, ...media });
  if (!LONG_FORMS.includes(method)) return undefined;
  return annotation(web("RequestMapping"), {
    path,
    ...media,
    method: code`${web("RequestMethod")}.${method.toUpperCase()}`,
  });
}

function exchangeRoute({ method, path, consumes, produces }: Route): Annotation {
  const isShort = SHORT_FORMS.includes(method);
  const type = classType(`org.springframework.web.service.annotation.${isShort ? capitalize(method) : "Http"}Exchange`);
  return annotation(type, {
    url: path,
    method: isShort ? undefined : method.toUpperCase(),
    contentType: method === "get" ? undefined : consumes[0],
    accept: textList(produces),
  });
}

function bind({ argument, holder }: Binding): Annotation | undefined {
  const { place, wireName: name, defaultValue } = argument;
  const required = argument.required ? undefined : false;
  if (place === "added" || place === "form") return undefined;
  if (place === "body") return annotation(web("RequestBody"), { required });
  if (place === "part") return annotation(web(argument.encoded ? "RequestPart" : "RequestParam"), { name, required });
  if (place === "path") return annotation(web("PathVariable"), { name, required });
  const binder = BINDERS[place];
  if (binder === undefined && holder === "map") return annotation(web("RequestParam"));
  if (binder === undefined && holder !== "value") return undefined;
  return annotation(web(binder ?? "RequestParam"), { name, required, defaultValue });
}

function web(name: string): ClassType {
  return { kind: "class", package: "org.springframework.web.bind.annotation", name };
}
