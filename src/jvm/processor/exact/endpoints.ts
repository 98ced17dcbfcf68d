/** Turns an operation into endpoints: one for each type of body that it takes. */

import { type Media, mediaOf } from "../../../spec/shapes/media.ts";
import { type Field as Parameter, parametersOf } from "../../../spec/shapes/operations.ts";
import {
  contentWireType,
  type Group,
  isForm,
  mayBeAbsent,
  mediaWords,
  requestGroups,
  sentMediaType,
} from "../../binding/http/content.ts";
import { mediaGaps, travelGaps, unsentGaps } from "../../binding/http/gaps.ts";
import { needsEnvelope, needsNegotiation, successStatus } from "../../binding/http/responses.ts";
import { consumedMedia, producedMedia, routableMedia, springPath } from "../../binding/http/routes.ts";
import { amongOthers } from "../../binding/http/travel.ts";
import { addedArguments, isDropped, plainArgument } from "../model/arguments.ts";
import type { Argument, Endpoint, Reply } from "../model/endpoint.ts";
import { className } from "../model/identifiers.ts";
import type { DataType } from "../model/model.ts";
import { type Answer, answersOf, isSuccess, repliesOf, typesOf } from "../model/replies.ts";
import { textAt } from "../model/types.ts";
import {
  BYTES,
  binaryAs,
  bodyArguments,
  contentType,
  formArgument,
  isString,
  parameterArgument,
  rawType,
  type Station,
  sentArguments,
} from "./arguments.ts";
import type { Context } from "./context.ts";
import { fillModels } from "./filling.ts";

/** `types` are all that the operation uses. */
export function endpointsOf(station: Station, context: Context): { endpoints: Endpoint[]; types: DataType[] } {
  const { path, operation, scope, peer, prefix, options, gaps } = station;
  const body = operation.requestBody;
  const isSpring = peer === "spring" || peer === "webflux";
  const fields = parametersOf({ item: path, operation }, context.shapes);
  const { pattern, renamed } = isSpring ? springPath(path.path, fields) : { pattern: path.path, renamed: undefined };
  const parameters = ordered(fields, station).flatMap((field): Argument | Argument[] => {
    const argument = parameterArgument(field, station, context);
    if (peer === "client") return sentArguments(argument, field, context);
    const name = field.in === "path" ? renamed?.get(field.name) : undefined;
    return name ? { ...argument, boundName: name, travel: argument.travel && { ...argument.travel, name } } : argument;
  });

  const media = body?.content.map((it) => mediaOf(it, context.shapes)) ?? [];
  if (peer === "client") gaps.push(...unsentGaps(media));
  const hasQuery = parameters.some((it) => it.place === "query");
  const takers = requestGroups(media, peer, context.binding).map((group, index) => {
    const suffix = index === 0 ? "" : `From${className(mediaWords(group[0]), options)}`;
    const isWhole = peer === "client" && hasQuery && group[0].syntax === "form";
    const name = `${prefix}RequestBody${suffix}`;
    const taken = !body ? [] : isWhole ? [formArgument(body)] : bodyArguments(body, group, name, station, context);
    const names =
      peer === "client" ? [sentMediaType(group[0], hasQuery, context.binding) ?? []].flat() : consumedNames(group);
    if (names.length === 0) {
      const { node } = group[0].written;
      taken.push({ ...plainArgument(node, "header", "Content-Type", textAt(node, "Content-Type")), required: true });
    }
    const takesNone = index === 0 && peer === "spring" && mayBeAbsent(body, media);
    return { suffix, taken, consumes: isSpring ? consumedMedia(names, takesNone) : names };
  });

  const { replies, types } = resultsOf(station, context);
  const enveloped = !scope.get("result") && needsEnvelope(operation);
  const endpoints = (takers.length > 0 ? takers : [{ suffix: "", taken: [], consumes: [] }]).map(
    ({ suffix, taken, consumes }): Endpoint => {
      const all = amongOthers([...parameters, ...addedArguments(station), ...taken]);
      gaps.push(...all.flatMap(({ travel }) => travelGaps(travel, peer)));
      const carried = all.map((it) => (peer === "spring" && it.travel ? { ...it, required: it.travel.required } : it));
      return {
        path,
        operation,
        scope,
        arguments: carried,
        consumes,
        replies,
        exact: { peer, pattern, suffix, enveloped },
      };
    },
  );
  return { endpoints, types: [...endpoints.flatMap((it) => it.arguments.map(({ type }) => type)), ...types] };
}

/** Lists the forms last. */
function consumedNames(group: Group): string[] {
  return [...group.filter((it) => !isForm(it)), ...group.filter(isForm)].map(({ written }) => written.name);
}

/** A parameter that the operation declares again stands among the operation's own. */
function ordered(all: readonly Parameter[], station: Station): Parameter[] {
  const { path, operation } = station;
  const fields = all.filter((it) => !isDropped(it.parameter, station));
  const rank = ({ parameter }: Parameter): number => operation.parameters.indexOf(parameter);
  return path.parameters.length > 0 ? fields.sort((left, right) => rank(left) - rank(right)) : fields;
}

function resultsOf(station: Station, context: Context): { replies: Reply[]; types: DataType[] } {
  const { scope, peer } = station;
  const answers = answersOf(station, (media, name) => {
    const declared = contentType(media, name, { scope, contentType: media.name }, context);
    return rawType(declared, mediaOf(media, context.shapes), peer, context);
  });
  // An operation that names no success still gets a method: for its `default`, or else without a result.
  const successes = answers.filter(answers.some(isSuccess) ? isSuccess : (it) => it.response.status === "default");
  const typed = repliesOf(successes, answers, station).map((reply) =>
    typeof reply.type === "object" ? { ...reply, type: binaryAs(BYTES, reply.type) } : reply,
  );
  const replies = peer === "client" ? typed : servedReplies(typed, successes, station, context);
  for (const type of typesOf(replies)) if (type.kind === "named") context.walk.meet(type.model);
  fillModels(context);
  return { replies, types: typesOf([...answers, ...replies]) };
}

/** A server offers only the media type of the success. No two of its methods may offer the same. */
function servedReplies(
  all: readonly Reply[],
  successes: readonly Answer[],
  station: Station,
  context: Context,
): Reply[] {
  const offered = new Set<string>();
  const isNew = (names: readonly string[]): boolean =>
    offered.size < offered.add(names.join().replace(/[\s"]/g, "").toLowerCase()).size;
  return all.flatMap((reply) => {
    const responses = successes.filter((it) => it.contentType === reply.contentType).map((it) => it.response);
    const written = responses[0]?.content.find(({ name }) => name === reply.contentType);
    const names = written ? [written.name] : [];
    const produces = station.peer === "micronaut" ? names : [producedMedia(names), routableMedia(names)].find(isNew);
    const media = written && mediaOf(written, context.shapes);
    const negotiated = media && isNegotiated(media, reply, station, context);
    return produces ? { ...reply, produces, status: successStatus(responses), negotiated } : [];
  });
}

function isNegotiated(media: Media, { type }: Reply, { peer, scope, gaps }: Station, { binding }: Context): boolean {
  if (peer !== "spring" || typeof type !== "object" || type.kind === "mapped") return false;
  if (scope.get("result")?.kind === "replace") return false;
  const wire = isString(type) ? "string" : contentWireType(media, binding);
  gaps.push(...mediaGaps([media], wire));
  return needsNegotiation([media], wire);
}
