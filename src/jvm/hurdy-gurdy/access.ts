/** Decides who may read and write a property, for the original's shapes and for exact ones. */

import { type Diagnostic, error } from "../../diagnostics/diagnostic.ts";
import type { Place } from "../../spec/shapes/shape.ts";
import { locate } from "../../spec/syntax/location.ts";
import { guardOf, guardType } from "../binding/guards.ts";
import { travelsIn } from "../binding/messages.ts";
import { exposureOf } from "../binding/secrets.ts";
import { type DataType, innermost, type Property } from "./model.ts";
import { isServer, type Options } from "./options.ts";
import type { Spec } from "./spec.ts";

export type Access = Pick<Property, "access" | "secret" | "hiddenKeys">;
type Asker = { readonly spec: Spec; readonly options: Options; readonly diagnostics: Diagnostic[] };

/** A server hides what is `writeOnly` and ignores what is `readOnly`. A client has to send the one and read the other. */
export function accessOf(declarations: readonly Place[], type: DataType, asker: Asker): Access {
  const { options } = asker;
  const { messages, shapes } = asker.spec;
  const inner = innermost(type);
  const exposure = exposureOf(declarations, inner.kind === "any", shapes);
  const { writeOnly } = exposure;
  const hiddenKeys = "guard" in inner ? [] : exposure.hiddenKeys;
  const secret = options.exact ? exposure.secret : writeOnly || hiddenKeys.length > 0;
  if (!isServer(options)) return { secret };
  const isIgnored =
    exposure.readOnly && travelsIn("request", declarations, messages) && !travelsIn("push", declarations, messages);
  if (!options.roles.includes("client"))
    return { secret, hiddenKeys, access: writeOnly ? "WRITE_ONLY" : isIgnored ? "READ_ONLY" : undefined };
  refuseSharing(declarations, writeOnly || hiddenKeys.length > 0, isIgnored, asker);
  return { secret };
}

/** Gives an untyped value of an exact server the class that keeps its one-way keys, if it has some. */
export function guardedType(declarations: readonly Place[], name: () => string, asker: Asker): DataType | undefined {
  const { spec, options } = asker;
  const guard = options.exact && isServer(options) ? guardOf(declarations, spec.messages) : undefined;
  if (!guard) return undefined;
  if (!options.roles.includes("client"))
    return { kind: "any", nullable: true, guard: guardType(guard, name(), options.supportPackage, spec.guards) };
  refuseSharing(declarations, guard.hiddenKeys.length > 0, guard.paths.length > 0, asker);
  return undefined;
}

function refuseSharing(declarations: readonly Place[], isHidden: boolean, isIgnored: boolean, asker: Asker): void {
  const leaks = isHidden && travelsIn("response", declarations, asker.spec.messages);
  const node = declarations.at(-1)?.node;
  if (!node || (!leaks && !isIgnored)) return;
  const cause = leaks ? "write this writeOnly value into its responses" : "take this readOnly property from requests";
  const message = `The server would ${cause}, since it shares its classes with the client. Give the client a target of its own.`;
  asker.diagnostics.push(error("shared-classes", locate(node), message));
}
