/** Compares the limits on the length of a string, the items of an array or the properties of an object. */
import type { Shape } from "../../../shapes/shape.ts";
import type { Value } from "../../../syntax/tree.ts";
import type { Pair, Step } from "./pair.ts";
import { changeText, claimOf, oldAndNew, siteOf } from "./wording.ts";

export interface Count<Kind extends Shape> {
  readonly topic: string;
  readonly keywords: readonly [least: string, most: string];
  limits(shape: Kind): readonly [least: number, most: number];
  /** The largest count for which a value is made. */
  readonly largest: number;
  /** Whether the sender's other keywords leave a value with a count in this range. */
  isPossible(least: number, most: number): boolean;
  candidates(least: number, most: number): Iterable<Value>;
}

export function compareCounts<Kind extends Shape>(pair: Pair<Kind>, step: Step, count: Count<Kind>): void {
  const [sent, taken] = [count.limits(pair.sender), count.limits(pair.receiver)];
  const refused = [
    [sent[0], Math.min(sent[1], taken[0] - 1)],
    [Math.max(sent[0], taken[1] + 1), sent[1]],
  ] as const;
  for (const end of [0, 1] as const) {
    if (sent[end] === taken[end]) continue;
    const [least, most] = refused[end];
    const breaks = least <= most && least !== Infinity && count.isPossible(least, most);
    const [old, next] = oldAndNew(pair).map((shape) => {
      const limit = count.limits(shape)[end];
      return limit === (end === 0 ? 0 : Infinity) ? undefined : String(limit);
    });
    const site = siteOf(pair, count.keywords[end]);
    const candidates = least > count.largest ? undefined : () => count.candidates(least, most);
    step.claims.push(
      claimOf(pair, {
        topic: count.topic,
        breaks,
        site,
        message: changeText(count.keywords[end], site, old, next),
        candidates,
      }),
    );
  }
}
