/** A `oneOf` refuses a value that matches two members. This finds such values among those that the sender allows. */
import { asType } from "../../../shapes/merging.ts";
import type { Case, JsonType, Shape } from "../../../shapes/shape.ts";
import { casesForShape } from "../values/case-index.ts";
import { isEmpty } from "../values/emptiness.ts";
import { type Counterparts, MOST_RIVALS } from "./counterparts.ts";
import type { Link, Pair, Probe, Step } from "./pair.ts";
import { borrowedCase, isUnsent, narrowed, refusal, reversed } from "./regions.ts";
import { claimOf, narrows, siteOf } from "./wording.ts";

/** Up to this many cases, every two are looked at. Beyond it, only the counterpart is held against each other one. */
const FEW = 6;

/** Two cases of the receiver that a value of one case of the sender must not both match. */
interface Clash {
  readonly own: Case;
  readonly type: JsonType;
  readonly rivals: readonly [Case, Case];
}

export function compareOverlaps(
  pair: Pair,
  sent: readonly Case[],
  taken: readonly Case[],
  counterparts: Counterparts,
  step: Step,
): void {
  const { flow } = pair;
  // Text is read as the first member that fits, and the pieces of a split were looked at as a whole.
  if (flow.textLevels > 0 || pair.isSplit || !taken.some(isUnderOneOf)) return;
  const { of, unchanged } = counterparts;
  const origins = new Map([...of].map(([own, other]) => [other, own]));
  const changed = taken.filter((it) => !it.shape.values && !unchanged.has(origins.get(it) ?? it));
  const wasExclusive = sent.every((it) => it.parent?.exclusive && it.parent === sent[0]?.parent);
  const site = siteOf(pair, "oneOf");
  const message = `A value of ${site.subject} ${narrows(pair, true) ? "can now match" : "may now be one that matched"} several members of its \`oneOf\`.`;
  const finding = claimOf(pair, { topic: "choice", breaks: true, site, message });

  const casesNear = (own: Case, typed: Shape): readonly Case[] => {
    if (wasExclusive && unchanged.has(own) && changed.length <= FEW) return changed;
    // A value of an anyOf may have the keys of several members, so its own keys do not narrow the search.
    if (!wasExclusive && sent.length > 1 && sent.length <= MOST_RIVALS) return taken;
    return casesForShape(taken, flow.receiver, typed, flow.sender);
  };

  for (const own of sent) {
    const counterpart = of.get(own);
    // Listed values and booleans were each tried on the whole receiver.
    for (const type of own.shape.values ? [] : own.shape.types.filter((it) => it !== "boolean")) {
      const typed = asType(own.shape, type, flow.sender.shapes);
      const near = [...new Set([...(counterpart ? [counterpart] : []), ...casesNear(own, typed)])].filter(
        (it) => !it.shape.values && it.shape.types.includes(type),
      );
      if (near.length > MOST_RIVALS) step.probes.push({ link: () => refusal(pair, typed, undefined), finding });
      for (const rivals of couples(near.slice(0, MOST_RIVALS)).filter((it) => excludeEachOther(...it))) {
        const probe = probeOf(pair, { own, type, rivals }, counterparts, origins);
        if (probe) step.probes.push({ ...probe, finding });
      }
    }
  }
}

/** Asks of each other member of the sender's `oneOf` whether it allows all of `own`. The least demanding come first. */
export function shadowsOf(pair: Pair, own: Case, typed: Shape, sent: readonly Case[]): Link[] {
  const { sender, textLevels } = pair.flow;
  const demands = ({ shape }: Case): number => (shape.kind === "object" ? shape.required.size : 0);
  return (textLevels > 0 ? [] : casesForShape(sent, sender, typed, sender))
    .filter((it) => it !== own && excludeEachOther(own, it))
    .sort((one, other) => demands(one) - demands(other))
    .slice(0, MOST_RIVALS)
    .map((it) => refusal(pair, typed, it.shape));
}

/** `origins` has the sender's counterpart of each case of the receiver. Undefined if the sender excludes the clash just so. */
function probeOf(
  pair: Pair,
  { own, type, rivals }: Clash,
  { of, unchanged }: Counterparts,
  origins: ReadonlyMap<Case, Case>,
): Omit<Probe, "finding"> | undefined {
  const { flow } = pair;
  const former = rivals.map((it) => origins.get(it)).filter((it): it is Case => it !== undefined && it !== own);
  const excluded = former.find((it) => excludeEachOther(own, it));
  if (excluded && unchanged.has(excluded)) return undefined;
  const typed = asType(own.shape, type, flow.sender.shapes);
  const link = (): Link | undefined => {
    const region = regionOf(own.shape, type, rivals, pair);
    const mayShareKeys = former.length > 0 && !excluded && !isTagged(own, pair);
    const isVoid = mayShareKeys ? isEmpty(region, flow.sender) : isUnsent(region, typed, flow);
    return isVoid ? undefined : refusal(pair, region, excluded?.shape);
  };
  // A rival that allows no more than it did takes no further values away.
  const rival = excluded && of.get(excluded);
  if (rival) return { unless: reversed(pair, rival.shape, excluded.shape), link };
  // Nor does an overlap matter in a oneOf that the counterpart is no part of.
  const counterpart = of.get(own);
  const isAside = counterpart && rivals.every((it) => it !== counterpart && !excludeEachOther(it, counterpart));
  return {
    unless: isAside ? { pair: { ...pair, sender: typed, receiver: counterpart.shape, bare: true } } : undefined,
    link,
  };
}

function regionOf(shape: Shape, type: JsonType, cases: readonly Case[], { flow }: Pair): Shape {
  const region = narrowed(
    shape,
    cases.flatMap((it) => borrowedCase(it.shape, flow)),
    flow,
  );
  return region.types.includes(type) ? asType(region, type, flow.sender.shapes) : region;
}

function isTagged({ shape }: Case, { flow }: Pair): boolean {
  return shape.parts.some((it) => flow.sender.shapes.tagPlaces.has(it));
}

function couples(cases: readonly Case[]): [Case, Case][] {
  const firsts = cases.length <= FEW ? cases : cases.slice(0, 1);
  return firsts.flatMap((one, at) => cases.slice(at + 1).map((other): [Case, Case] => [one, other]));
}

function isUnderOneOf(each: Case): boolean {
  for (let at = each.parent; at; at = at.parent) if (at.exclusive) return true;
  return false;
}

/** Whether the ways to two cases part at a `oneOf`. */
function excludeEachOther(one: Case, other: Case): boolean {
  let [left, right]: (Case | undefined)[] = [one, other];
  while (left && right && left !== right) {
    if (left.depth >= right.depth) left = left.parent;
    else right = right.parent;
  }
  return left?.exclusive ?? false;
}
