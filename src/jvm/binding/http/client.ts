/** Makes up for what a declarative HTTP client cannot send as the spec says. */
import type { Annotation, ClassType, Method, Variable } from "../../code/declarations.ts";
import { kotlinName } from "../../code/kotlin/identifiers.ts";
import { classType, code, joinCode } from "../../code/types.ts";
import { type Language, platformType, semicolon } from "../members.ts";
import { querySeparator, type Travel } from "./travel.ts";

const COLLECTORS = classType("java.util.stream.Collectors");

/** The text between the items of an array that a client joins. */
export function sentSeparator(travel: Travel | undefined): string | undefined {
  const separator = travel && querySeparator(travel);
  // A client encodes every comma, and an encoded one is part of a string. A time's `toString` drops its seconds.
  const isMisread = travel?.type === "date-time[]" || (travel?.type === "string[]" && separator === ",");
  return isMisread ? undefined : separator;
}

/** A client explodes every list. So a method with a `separator` joins those items, and calls one that takes the text. */
export function withJoinedItems(own: Method, language: Language): Method[] {
  const parameters: readonly (Variable & { readonly separator?: string })[] = own.parameters;
  if (!parameters.some((it) => it.separator)) return [own];
  const isHttp = ({ type }: Annotation): boolean =>
    /^(?:org\.springframework|jakarta\.ws|org\.jboss)\./.test(type.package);
  const plain = <Holder extends Method | Variable>(it: Holder): Holder => {
    return { ...it, annotations: it.annotations?.filter((each) => !isHttp(each)) };
  };
  const text = platformType("String", language);
  const sent = parameters.map((it): Variable => {
    const [binding] = it.annotations?.filter(isHttp) ?? [];
    if (!it.separator || !binding) return it;
    // A default has its items between commas, and the server applies it anyway.
    const annotations = [{ ...binding, arguments: binding.arguments?.filter(({ name }) => name !== "defaultValue") }];
    return { name: it.name, annotations, type: { ...text, nullable: it.type.nullable } };
  });
  const values = parameters.map(({ name, type, separator }) => {
    const value = language === "java" ? name : kotlinName(name);
    if (!separator) return code`${value}`;
    if (language === "kotlin") return code`${value}${type.nullable ? "?" : ""}.joinToString("${separator}")`;
    return code`${name} == null ? null : ${name}.stream().map(${text}::valueOf).collect(${COLLECTORS}.joining("${separator}"))`;
  });
  const name = `${own.name}AsSent`;
  const call = code`${name}(\n        ${joinCode(values, ",\n        ")})${semicolon(language)}`;
  const body = own.returns?.kind === "primitive" && own.returns.name === "void" ? call : code`return ${call}`;
  return [
    { ...plain(own), modifiers: language === "java" ? ["default"] : [], parameters: parameters.map(plain), body },
    { ...own, name, doc: undefined, parameters: sent },
  ];
}

/** Spring's client has one list for the query and for the fields of a form. So beside a query, a form is one argument. */
export function wholeForm(language: Language): ClassType {
  const text = platformType("String", language);
  return classType("org.springframework.util.MultiValueMap", text, text);
}
