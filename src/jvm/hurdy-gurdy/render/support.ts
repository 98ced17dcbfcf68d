/** The classes that depend on no schema. */

import { overriding, semicolon, VOID } from "../../binding/members.ts";
import type { Method, TypeDeclaration, Variable } from "../../code/declarations.ts";
import { classType, code } from "../../code/types.ts";
import { DATE_DESERIALIZER, DATE_SERIALIZER } from "../naming.ts";
import { jacksonType } from "./jackson.ts";
import { builtIn, type Rendering } from "./types.ts";

const FORMAT = code`${classType("java.time.format.DateTimeFormatter")}.ISO_OFFSET_DATE_TIME`;
const MISMATCH = classType("java.time.format.DateTimeParseException");

export function declareDateSerializer(rendering: Rendering): TypeDeclaration {
  const context = rendering.jackson === "2" ? "SerializerProvider" : "SerializationContext";
  const parameters: Variable[] = [
    { name: "value", type: builtIn("dateTime", rendering) },
    { name: "generator", type: jacksonType("core.JsonGenerator", rendering) },
    { name: "context", type: jacksonType(`databind.${context}`, rendering) },
  ];
  const body = code`generator.writeString(${FORMAT}.format(value))${semicolon(rendering.language)}`;
  const method = overriding("serialize", VOID, body, rendering.language, ...parameters);
  return dateClass(DATE_SERIALIZER, "Serializer", method, rendering);
}

export function declareDateDeserializer(rendering: Rendering): TypeDeclaration {
  const date = builtIn("dateTime", rendering);
  const name = rendering.jackson === "2" ? "JsonParseException" : "exc.StreamReadException";
  const refusal = jacksonType(`core.${name}`, rendering);
  const parameters: Variable[] = [
    { name: "parser", type: jacksonType("core.JsonParser", rendering) },
    { name: "context", type: jacksonType("databind.DeserializationContext", rendering) },
  ];
  const body =
    rendering.style === "kotlin"
      ? code`val text = parser.valueAsString ?: ""
return try {
    ${date}.parse(text, ${FORMAT})
} catch (withoutOffset: ${MISMATCH}) {
    try {
        ${date}.parse(text + "Z", ${FORMAT})
    } catch (cause: ${MISMATCH}) {
        throw ${refusal}(parser, "Not a date and time: " + text, cause)
    }
}`
      : code`${builtIn("string", rendering)} text = parser.getValueAsString("");
try {
    return ${date}.parse(text, ${FORMAT});
} catch (${MISMATCH} withoutOffset) {
    try {
        return ${date}.parse(text + "Z", ${FORMAT});
    } catch (${MISMATCH} cause) {
        throw new ${refusal}(parser, "Not a date and time: " + text, cause);
    }
}`;
  const method = overriding("deserialize", date, body, rendering.language, ...parameters);
  return dateClass(DATE_DESERIALIZER, "Deserializer", method, rendering);
}

function dateClass(name: string, kind: string, method: Method, rendering: Rendering): TypeDeclaration {
  const isOld = rendering.jackson === "2";
  const base = jacksonType(`databind.${isOld ? "Json" : "Value"}${kind}`, rendering);
  return {
    kind: "class",
    name,
    modifiers: ["public"],
    superclass: { ...base, arguments: [builtIn("dateTime", rendering)] },
    members: [isOld ? { ...method, throws: [classType("java.io.IOException")] } : method],
  };
}
