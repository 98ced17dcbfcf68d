/** Compares the media types of a body, and the schemas under those that match. */
import type { MediaType } from "../../spec/openapi/document.ts";
import { coversMedia, type Media, mediaOf } from "../../spec/shapes/media.ts";
import { shapeOf, shapeOfAll } from "../../spec/shapes/merging.ts";
import { madeUpPlace } from "../../spec/shapes/places.ts";
import type { Place, Shape } from "../../spec/shapes/shape.ts";
import type { Shapes } from "../../spec/shapes/shapes.ts";
import { child, type Node } from "../../spec/syntax/tree.ts";
import {
  type Comparison,
  compareSchemas,
  compareValue,
  type OperationDiff,
  report,
  type Travel,
} from "../comparison.ts";
import { listed, swapFor } from "../finding.ts";
import { sameFields, sameLists } from "../schemas/sameness.ts";
import { compareXml } from "../schemas/xml.ts";
import { formatName } from "../text/formats.ts";
import type { Side, View } from "../values/view.ts";
import { compareEncodings, POSITIONAL_ENCODINGS } from "./encodings.ts";
import { hasNoLimits } from "./serialization.ts";

interface ContentContext {
  readonly side: Side;
  /** The body or the response in the new spec. */
  readonly holder: Node;
  readonly at: string;
  /**
   * Unless this is `none`, the receiver picks the type with `Accept`. For a `success` it counts on each type that it knows.
   * For an `error` one of them is enough.
   */
  readonly negotiation: "none" | "success" | "error";
}

export function compareContent(
  diff: OperationDiff,
  old: readonly MediaType[],
  next: readonly MediaType[],
  context: ContentContext,
): void {
  const { side, holder, at, negotiation } = context;
  const { comparison } = diff;
  if (isContentAlike(old, next, comparison)) return;
  const before = old.map((it) => mediaOf(it, comparison.old));
  const after = next.map((it) => mediaOf(it, comparison.next));
  const [sent, taken] = swapFor(side, before, after);
  const paired = new Set<Media>();
  const unread: Media[] = [];
  for (const media of sent) {
    const covering = bestFor(media, taken);
    const narrower = covering || negotiation === "none" ? [] : taken.filter((it) => covers(media, it));
    const specific = taken.filter(
      (it) => it !== covering && covering && covers(media, it) && bestFor(it, sent) === media,
    );
    const partners = [...(covering ? [covering] : narrower), ...specific];
    if (partners.length === 0) unread.push(media);
    const unpromised = narrower.filter((it) => !sent.some((own) => covers(it, own)));
    if (unpromised.length > 0) reportRange(diff, media, unpromised);
    for (const partner of partners) {
      paired.add(media).add(partner);
      compareMedia(diff, media, partner, context, sent.length > 1 ? `${at} in ${media.essence}` : at);
    }
  }
  const unsent = taken.filter((it) => !paired.has(it) && !sent.some((media) => covers(media, it)));
  const [removed, added] = swapFor(side, unread, unsent);
  const names = (all: readonly Media[]): string => listed(all.map((it) => it.written.name));
  const node = child(holder, "content") ?? holder;
  const losesOne =
    negotiation === "success" || (negotiation === "error" ? paired.size === 0 : side === "request" && after.length > 0);
  if (removed.length > 0) {
    const breaks = losesOne || (side === "response" && after.length === 0);
    const verdict = breaks ? "breaking" : side === "request" ? "risky" : "compatible";
    const instead = added.length > 0 ? `, but as ${names(added)}` : "";
    const message = `The ${at} no longer comes as ${names(removed)}${instead}.`;
    report(diff, verdict, `${side}-media-type-removed`, node, message);
    if (breaks) return;
  }
  if (added[0]) {
    const verdict = side === "response" && negotiation === "none" && before.length > 0 ? "breaking" : "compatible";
    const message = `The ${at} can now come as ${names(added)}.`;
    report(diff, verdict, `${side}-media-type-added`, added[0].written.node, message);
  }
}

/** A range promises none of its types. The range of all is what tools write when they were not told the type. */
function reportRange(diff: OperationDiff, range: Media, former: readonly Media[]): void {
  const { name, node } = range.written;
  const message = `What came as ${listed(former.map((it) => it.written.name))} can now be any \`${name}\`.`;
  const isRange = range.essence.endsWith("/*") && range.essence !== "*/*";
  report(diff, isRange ? "breaking" : "risky", "response-media-type-added", node, message);
}

export function isContentAlike(old: readonly MediaType[], next: readonly MediaType[], comparison: Comparison): boolean {
  return sameLists(old, next, (one, other) => isWrittenAlike(one, other, comparison));
}

function isWrittenAlike(old: MediaType, next: MediaType, { flows }: Comparison): boolean {
  if (old.name !== next.name || old.itemSchema || next.itemSchema || old.encodings.size + next.encodings.size > 0)
    return false;
  if (!sameFields(old.node, next.node, POSITIONAL_ENCODINGS)) return false;
  const [before = [], after = []] = [old, next].map(({ schema }) => (schema ? [{ schema }] : []));
  return flows.request.isSame(before, after);
}

/** The parameters that make one type several, such as `version=2`. A charset and a boundary do not. */
function variantOf({ written }: Media): string {
  const parameters = written.name.toLowerCase().replace(/[\s"]/g, "").split(";").slice(1);
  return parameters
    .filter((it) => it !== "" && !/^(?:charset|boundary|q)=/.test(it))
    .sort()
    .join(";");
}

function covers(wide: Media, narrow: Media): boolean {
  return coversMedia(wide.essence, narrow.essence) && ["", variantOf(narrow)].includes(variantOf(wide));
}

/** The most specific of the types that cover one. */
function bestFor(media: Media, all: readonly Media[]): Media | undefined {
  const same = all.find((it) => it.written.name === media.written.name);
  const weight = (it: Media): number => it.essence.replaceAll("*", "").length + variantOf(it).length;
  return same ?? all.filter((it) => covers(it, media)).sort((one, other) => weight(other) - weight(one))[0];
}

function compareMedia(diff: OperationDiff, sent: Media, taken: Media, { side }: ContentContext, at: string): void {
  const flow = diff.comparison.flows[side];
  const holder = swapFor(side, sent, taken)[1].written.node;
  const syntax = sent.syntax === "other" ? taken.syntax : sent.syntax;
  const as = syntax === "xml" ? "xml" : syntax === "json" || syntax === "other" ? "json" : "text";

  if (sent.itemPlace || taken.itemPlace) compareStreams(diff, sent, taken, { side, as: "json", at, holder });
  else if (syntax === "json" || !isRawBytes(sent, flow.sender.shapes) || !isRawBytes(taken, flow.receiver.shapes))
    compareSchemas(diff, sent.place, taken.place, { side, as, at, holder });
  if (syntax === "form" || syntax === "multipart") compareEncodings(diff, sent, taken, side);
  if (syntax !== "xml" || !sent.place || !taken.place) return;
  for (const it of compareXml([sent.place], [taken.place], flow, true))
    report(diff, it.verdict, it.code, it.node, it.message);
}

/**
 * `itemSchema` says of a stream what `items` says in its `schema`. Before OpenAPI 3.2, that `schema` often described one item.
 * https://spec.openapis.org/oas/v3.2.0#sequential-media-types
 */
function compareStreams(diff: OperationDiff, sent: Media, taken: Media, travel: Travel): void {
  const { sender, receiver } = diff.comparison.flows[travel.side];
  const isList = ({ place }: Media, { shapes }: View): boolean => shapeOf(place, shapes).kind === "array";
  const itemOf = (media: Media, view: View): Place | undefined =>
    media.itemPlace ?? (isList(media, view) || isRawBytes(media, view.shapes) ? undefined : media.place);
  const listOf = (media: Media, view: View): Shape => {
    const keywords = { types: ["array"], items: itemOf(media, view)?.schema };
    const items = madeUpPlace(media.written.node, keywords, view.shapes);
    return shapeOfAll(media.place && isList(media, view) ? [items, media.place] : [items], view.shapes);
  };
  const ofItem = { ...travel, at: `item of the ${travel.at}` };
  if (isList(sent, sender) || isList(taken, receiver))
    compareValue(diff, listOf(sent, sender), listOf(taken, receiver), travel);
  else compareSchemas(diff, itemOf(sent, sender), itemOf(taken, receiver), ofItem);
}

/** OpenAPI 3.0 describes a file as a binary string, and 3.1 leaves the schema out. */
function isRawBytes({ place }: Media, shapes: Shapes): boolean {
  const shape = shapeOf(place, shapes);
  if (shape.kind !== "string") return shape.kind === "any";
  return (formatName(shape) ?? "binary") === "binary" && shape.minLength === 0 && hasNoLimits(shape);
}
