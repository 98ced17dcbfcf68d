/** A `oneOf` refuses a value that matches two members. This finds such values among those that the sender allows. */
import { asType } from "../../../shapes/merging.ts";
import type { Case, Shape } from "../../../shapes/shape.ts";
import { casesForShape } from "../values/case-index.ts";
import { isEmpty } from "../values/emptiness.ts";
import { type Counterparts, MOST_RIVALS } from "./counterparts.ts";
import type { Pair, Step } from "./pair.ts";
import { borrowedCase, isUnsent, narrowed, refuseRegion, reversed } from "./regions.ts";
import { claimOf, narrows, siteOf } from "./wording.ts";

/** Up to this many cases, every two are looked at. Beyond it, only the counterpart is held against each other one. */
const FEW = 6;

export function compareOverlaps(
  pair: Pair,
  sent: readonly Case[],
  taken: readonly Case[],
  { of, unchanged }: Counterparts,
  step: Step,
): void {
  const { flow } = pair;
  // Text is read as the first member that fits, and the pieces of a split were looked at as a whole.
  if (flow.textLevels > 0 || pair.isSplit || !taken.some(isUnderOneOf)) return;
  const origins = new Map([...of].map(([own, other]) => [other, own]));
  const isSettled = (other: Case): boolean => unchanged.has(origins.get(other) ?? other);
  const changed = taken.filter((it) => !it.shape.values && !isSettled(it));
  const wasExclusive = sent.every((it) => it.parent?.exclusive && it.parent === sent[0]?.parent);
  const site = siteOf(pair, "oneOf");
  const message = `A value of ${site.subject} ${narrows(pair, true) ? "can now match" : "may now be one that matched"} several members of its \`oneOf\`.`;
  const finding = claimOf(pair, { topic: "choice", breaks: true, site, message });

  for (const own of sent) {
    const counterpart = of.get(own);
    // Listed values and booleans were each tried on the whole receiver.
    for (const type of own.shape.values ? [] : own.shape.types.filter((it) => it !== "boolean")) {
      const typed = asType(own.shape, type, flow.sender.shapes);
      const isOld = wasExclusive && unchanged.has(own) && changed.length <= FEW;
      const near = isOld
        ? changed
        : sent.length > 1 && sent.length <= MOST_RIVALS && !wasExclusive
          ? taken
          : casesForShape(taken, flow.receiver, typed, flow.sender);
      const rivals = [...new Set([...(counterpart ? [counterpart] : []), ...near])].filter(
        (it) => !it.shape.values && it.shape.types.includes(type),
      );
      if (rivals.length > MOST_RIVALS) refuseRegion(pair, typed, undefined, finding, step);
      for (const [one, other] of couples(rivals.slice(0, MOST_RIVALS))) {
        if (!excludeEachOther(one, other)) continue;
        const former = [one, other]
          .map((it) => origins.get(it))
          .filter((it): it is Case => it !== undefined && it !== own);
        const excluded = former.find((it) => excludeEachOther(own, it));
        if (excluded && unchanged.has(excluded)) continue;
        const region = regionOf(own.shape, type, [one, other], pair);
        // A value of an anyOf may have the keys of several members.
        const isShared = former.length > 0 && !excluded && !isTagged(own, pair);
        if (isShared ? isEmpty(region, flow.sender) : isUnsent(region, typed, flow)) continue;
        // A rival that allows no more than it did takes no further values away.
        const rival = excluded && of.get(excluded);
        // Nor does an overlap matter in a oneOf that the counterpart is no part of.
        const isAside =
          counterpart && [one, other].every((it) => it !== counterpart && !excludeEachOther(it, counterpart));
        const kept = isAside
          ? { pair: { ...pair, sender: typed, receiver: counterpart.shape, bare: true } }
          : undefined;
        refuseRegion(
          pair,
          region,
          excluded?.shape,
          finding,
          step,
          rival ? reversed(pair, rival.shape, excluded.shape) : kept,
        );
      }
    }
  }
}

function regionOf(shape: Shape, type: Shape["types"][number], cases: readonly Case[], { flow }: Pair): Shape {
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
