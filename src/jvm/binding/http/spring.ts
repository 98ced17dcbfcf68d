/** The annotations and the binder method of a Spring interface, for both dialects and both languages. */
import type { Annotation, ClassType, Code, Method, TypeDeclaration } from "../../code/declarations.ts";
import { annotation, classType, code, joinCode, textList, valueAnnotation } from "../../code/types.ts";
import { type Language, method, platformType, semicolon, staticMember, VOID } from "../members.ts";
import { STATUS_NAMES } from "./responses.ts";
import type { Travel } from "./travel.ts";

const DATE_FORMAT = "org.springframework.format.annotation.DateTimeFormat";

export const WEB = "org.springframework.web.bind.annotation";

export function web(name: string): ClassType {
  return { kind: "class", package: WEB, name };
}

/** Undefined for 200, and for a status that Spring has no constant for. */
export function responseStatus(status: string): Annotation | undefined {
  const name = status === "208" ? "ALREADY_REPORTED" : STATUS_NAMES[status];
  if (name === undefined) return undefined;
  return valueAnnotation(web("ResponseStatus"), code`${classType("org.springframework.http.HttpStatus")}.${name}`);
}

/** `OFFSET` is for sending a `ZonedDateTime`, to which `DATE_TIME` would add the name of its zone. */
export type IsoFormat = "DATE" | "DATE_TIME" | "OFFSET";

/** Without this, Spring also takes and sends a date in the short form of its locale. */
export function isoFormat(iso: IsoFormat): Annotation {
  if (iso === "OFFSET") return annotation(classType(DATE_FORMAT), { pattern: "uuuu-MM-dd'T'HH:mm:ss.SSSSSSSSSXXX" });
  return annotation(classType(DATE_FORMAT), { iso: code`${classType(`${DATE_FORMAT}.ISO`)}.${iso}` });
}

/** Spring's clients send an enum by its constant's name, unless one of its interfaces can be made from a text. */
export function declareWireValue(self: ClassType, language: Language): TypeDeclaration {
  const text = platformType("String", language);
  const body =
    language === "java"
      ? code`return new ${self}() {\n    public ${text} toString() {\n        return text;\n    }\n};`
      : code`return object : ${self} {\n    override fun toString() = text\n}`;
  const reason = "Spring's clients send an enum by toString only if one of its interfaces has such a method.";
  const of = { ...method(["static"], self, "of", [{ name: "text", type: text }], body), doc: reason };
  const doc = "A constant whose toString is its value in the API.";
  return { kind: "interface", name: self.name, doc, modifiers: ["public"], members: [staticMember(of, language)] };
}

/** A client's class for a body that is a JSON string. Spring would send and read a `String` as it is, without Jackson. */
export const JSON_STRING = classType("java.lang.StringBuilder");
export const RESOURCE = classType("org.springframework.core.io.Resource");
export const RESPONSE_ENTITY = classType("org.springframework.http.ResponseEntity");

/** `home` is the package of the support classes. */
export function serialized(travel: Travel, home: string): Annotation {
  const type: ClassType = { kind: "class", package: home, name: "Serialized" };
  return annotation(type, {
    from: travel.from,
    name: travel.name || undefined,
    style: travel.style,
    explode: travel.explode || undefined,
    type: travel.type,
    properties: textList(travel.properties),
    required: travel.required ? undefined : false,
    nullable: travel.nullable || undefined,
    defaults: textList(travel.defaults),
    except: textList(travel.except),
    requiredWith: textList(travel.requiredWith),
    requiredWithout: textList(travel.requiredWithout),
    only: textList(travel.only),
    mediaTypes: textList(travel.mediaTypes),
  });
}

export function negotiated(home: string): Annotation {
  return annotation({ kind: "class", package: home, name: "Negotiated" });
}

/** A property editor and the class that it converts a parameter to. Both are expressions. */
export interface Editor {
  readonly target: Code;
  readonly instance: Code;
}

/** A method that registers editors for the controllers that implement its interface, and for no others. */
export function binderMethod(name: string, editors: readonly Editor[], language: Language): Method {
  const calls = editors.map(
    (it) => code`binder.registerCustomEditor(${it.target}, ${it.instance})${semicolon(language)}`,
  );
  const binder = { name: "binder", type: classType("org.springframework.web.bind.WebDataBinder") };
  const modifiers = language === "java" ? (["default"] as const) : [];
  return method(modifiers, VOID, name, [binder], joinCode(calls, "\n"), annotation(web("InitBinder")));
}
