/** Gives an operation its results: one for each JVM type among the media types of its successes. */

import type { MediaType, Operation, Response } from "../../../spec/openapi/document.ts";
import { type Media, mediaOf } from "../../../spec/shapes/media.ts";
import type { Shapes } from "../../../spec/shapes/shapes.ts";
import { contentWireType, type Group, hasSeveralTypes, responseGroups } from "../../binding/http/content.ts";
import { mediaGaps } from "../../binding/http/gaps.ts";
import { isConvertible, needsNegotiation, successStatus } from "../../binding/http/responses.ts";
import { producedMedia, routableMedia } from "../../binding/http/routes.ts";
import type { Served } from "../endpoint.ts";
import { ANY, type DataType } from "../model.ts";
import { contentType, type Station } from "./arguments.ts";

export interface Result extends Pick<Served, "produces" | "status" | "negotiated"> {
  readonly result: DataType | undefined;
  readonly offered: Group | undefined;
}

/** JSON comes first, since the first media type gives a method its types. */
export function byPreference(content: readonly MediaType[], shapes: Shapes): Media[] {
  const rank = (it: Media): number => (it.written.name === "application/json" ? 0 : it.syntax === "json" ? 1 : 2);
  return content.map((it) => mediaOf(it, shapes)).sort((left, right) => rank(left) - rank(right));
}

export function resultsOf({ responses }: Operation, station: Station): Result[] {
  const { peer, shapes, binding } = station;
  const isOnlyDefault = responses.length === 1 && responses[0]?.status === "default";
  const successes = isOnlyDefault ? responses : responses.filter(({ status }) => status.startsWith("2"));
  const media = successes.flatMap(({ content }) => byPreference(content, shapes));
  const [first, ...others] = media;
  if (!first) {
    const status = successStatus(successes.length > 0 ? successes : responses);
    return [{ result: undefined, offered: undefined, produces: [], status, negotiated: false }];
  }
  const groups: Group[] =
    peer === "spring" || peer === "quarkus"
      ? responseGroups(media, binding)
      : [[first, ...others.filter((it) => it.essence === first.essence)]];
  // A further method for any media type would only rival the first, which answers such requests too.
  const distinct = groups.filter((group, index) => index === 0 || group.some(({ essence }) => essence !== "*/*"));
  return distinct.map((group, index) => groupResult(group, index === 0, successes, station));
}

function groupResult(offered: Group, isFirst: boolean, successes: readonly Response[], station: Station): Result {
  const { peer, binding, gaps } = station;
  const type = peer && hasSeveralTypes(offered, binding) ? ANY : contentType(offered[0], station);
  const nullable = type.nullable || successes.some(({ content }) => content.length === 0);
  const wire =
    type.kind === "binary" || type.kind === "string" || type === ANY ? type.kind : contentWireType(offered[0], binding);
  // An application has a converter for XML by one dependency. For any other, listing it would only bring a 406.
  const usable = offered.filter((it, index) => index === 0 || it.syntax === "xml" || isConvertible(it, wire));
  const names = usable.map(({ written }) => written.name);
  if (peer === "spring") gaps.push(...mediaGaps(offered, wire));
  return {
    result: { ...type, nullable, primitive: !nullable },
    offered,
    produces: peer === "spring" && isFirst ? producedMedia(names) : routableMedia(names),
    status: successStatus(successes.filter(({ content }) => offered.some((it) => content.includes(it.written)))),
    negotiated: peer === "spring" && needsNegotiation(usable, wire),
  };
}
