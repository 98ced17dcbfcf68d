import { STATUS_NAMES } from "../../binding/http/responses.ts";
import { querySeparator } from "../../binding/http/travel.ts";
import { overriding } from "../../binding/members.ts";
import type { Annotation, ClassType, Code, Method } from "../../code/declarations.ts";
import { capitalize } from "../../code/names.ts";
import { annotation, classType, code, textList, valueAnnotation } from "../../code/types.ts";
import { STRING } from "../model/java-types.ts";
import type { Binding, Framework } from "./framework.ts";

const METHODS = ["get", "put", "post", "delete", "patch", "head", "options", "trace"];
const BINDERS: Readonly<Record<string, string>> = { path: "PathVariable", header: "Header", cookie: "CookieValue" };

const FORMAT = classType("io.micronaut.core.convert.format.Format");
const FORMATS = { ",": "CSV", " ": "SSV", "|": "PIPES" };

export function micronaut(): Framework {
  return {
    peer: "micronaut",
    route({ method, path: uri, consumes, produces }) {
      const media = { consumes: textList(consumes), produces: textList(produces) };
      if (!METHODS.includes(method))
        return annotation(http("CustomHttpMethod"), { method: method.toUpperCase(), uri, ...media });
      // These three annotations lack the elements.
      const allowed =
        method === "options" ? { consumes: media.consumes } : method === "head" || method === "trace" ? {} : media;
      return annotation(http(capitalize(method)), { uri, ...allowed });
    },
    status(status) {
      const name = status === "208" ? "ALREADY_IMPORTED" : STATUS_NAMES[status];
      return name
        ? valueAnnotation(http("Status"), code`${classType("io.micronaut.http.HttpStatus")}.${name}`)
        : undefined;
    },
    bind,
    describe({ travel }) {
      const separator = travel && querySeparator(travel);
      return separator ? [valueAnnotation(FORMAT, FORMATS[separator])] : [];
    },
    // The controller is what Micronaut reads, and it gets the mark from the interface only so.
    optional: annotation(classType("io.micronaut.core.annotation.Nullable"), { inherited: true }),
    wholeQuery: { type: classType("io.micronaut.http.HttpParameters") },
    envelope: classType("io.micronaut.http.HttpResponse"),
    upload: classType("io.micronaut.http.multipart.CompletedFileUpload"),
    validated: [annotation(classType("io.micronaut.core.annotation.Introspected"))],
    enumBinder: (type, parse) => ({
      kind: "class",
      name: `${type.name}Converter`,
      annotations: [annotation(classType("jakarta.inject.Singleton"))],
      interfaces: [classType("io.micronaut.core.convert.TypeConverter", STRING, type)],
      members: [convertMethod(type, parse("text"))],
    }),
  };
}

function convertMethod(type: ClassType, parsed: Code): Method {
  const body = code`try {
    return ${classType("java.util.Optional")}.of(${parsed});
} catch (${classType("java.lang.IllegalArgumentException")} unknown) {
    context.reject(text, unknown);
    return ${classType("java.util.Optional")}.empty();
}`;
  const parameters = [
    { name: "text", type: STRING },
    { name: "type", type: classType("java.lang.Class", type) },
    { name: "context", type: classType("io.micronaut.core.convert.ConversionContext") },
  ];
  return overriding("convert", classType("java.util.Optional", type), body, "java", ...parameters);
}

function bind({ argument: { place, wireName: value, defaultValue }, holder, inBody }: Binding): Annotation | undefined {
  if (place === "added") return undefined;
  if (place === "body" || place === "form") return annotation(http("Body"));
  if (place === "part") return annotation(http("Part"), { value });
  if (inBody) return annotation(http("Body"), { value });
  const binder = BINDERS[place];
  if (binder === undefined && holder === "bean") return undefined;
  return annotation(http(binder ?? "QueryValue"), { value, defaultValue });
}

function http(name: string): ClassType {
  return { kind: "class", package: "io.micronaut.http.annotation", name };
}
