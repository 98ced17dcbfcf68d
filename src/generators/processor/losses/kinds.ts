import type { Node } from "../../../syntax/tree.ts";
import type { Dialect } from "../java/dialect.ts";

export type Loss = keyof typeof LOSSES;

export interface Survey {
  readonly dialect: Dialect;
  readonly isSpring: boolean;
  readonly minorVersion: number;
  report(loss: Loss, node: Node, name: string): void;
}

const EXACT = "Set the option exact: true";

/** The cause and the way out, for the name of a class, a property, a parameter or an operation. */
export const LOSSES = {
  sharedName: (name: string) =>
    `Another schema gets the name ${name} too, and its class is used for this one. ${EXACT}, or rename one.`,
  letterCase: (name: string) =>
    `The class ${name} differs from another only in case, so macOS and Windows cannot hold both. ${EXACT}, or rename one.`,
  otherKeys: (name: string) =>
    `The class ${name} has no place for keys that are not among its properties. ${EXACT}, or map the schema to java.util.Map.`,
  nestedParts: (name: string) =>
    `The class ${name} lacks the properties of the allOf, oneOf or anyOf within this composition. ${EXACT}.`,
  subtypes: (name: string) => `JSON that is read as ${name} loses the properties of its subtype. ${EXACT}.`,
  marker: (name: string) => `Jackson cannot read the interface ${name}, as it does not know the subtypes. ${EXACT}.`,
  secondKey: (name: string) => `Jackson 2 writes "${name}" twice, as it reads another name from the getter. ${EXACT}.`,
  float: (name: string) => `"${name}" is a Float, which keeps 7 digits. ${EXACT}, or give it a format that you map.`,
  integer: (name: string) => `"${name}" is an Integer, too small for its values. ${EXACT}, or add format: int64.`,
  otherTypes: (name: string) => `"${name}" has only the first of its types. ${EXACT}.`,
  binary: (name: string) => `"${name}" is a String, which spoils binary data. ${EXACT}, or map string:binary.`,
  alternatives: (name: string) => `"${name}" is an Object, so its alternatives are not validated. ${EXACT}.`,
  itemConstraints: (name: string) =>
    `The items of "${name}" are not validated in a Java array. ${EXACT}, or map array => java.util.List.`,
  pattern: (name: string) =>
    `The pattern of "${name}" refuses valid values, as Java matches it against all of a value. ${EXACT}, or anchor it with ^ and $.`,
  siblings: (name: string) => `The constraints beside the $ref of "${name}" are not validated. ${EXACT}.`,
  required: (name: string) => `The properties that ${name} requires of its allOf are not validated. ${EXACT}.`,
  nullable: (name: string) => `"${name}" may be null, but gets @NotNull because it is required. ${EXACT}.`,
  enumParameter: (name: string) =>
    `Spring binds a parameter to ${name} by the names of its constants, not by these values. ${EXACT}, or enum-type: framework.`,
  optional: (name: string) => `"${name}" is optional, but a request without it is refused. ${EXACT}.`,
  formConstraints: (name: string) => `The size and the bounds of the field "${name}" are not validated. ${EXACT}.`,
  noSuccess: (name: string) => `${name} has no success response, so it gets no method. ${EXACT}, or add one.`,
};
