import assert from "node:assert/strict";
import { test } from "node:test";
import fc from "fast-check";
import { runs } from "../support/mutation.js";
import { conditional, declaredOnly, edited, FLAT_VALUES, randomSchemas, randomValue, refactored } from "./random.js";
import { compare, judgeOf, specOf } from "./support.js";

/** A function that picks from lists, by a linear congruential generator. */
const picker = fc.noBias(fc.nat()).map((seed) => {
  let state = seed;
  return (list) => {
    state = (Math.imul(state, 1664525) + 1013904223) >>> 0;
    return list[Math.floor((state / 2 ** 32) * list.length)];
  };
});
const anySide = fc.constantFrom("request", "response");
const shown = (facts) => JSON.stringify(facts);

test("a witness is allowed by its sender and refused by its receiver, and without a break no value shows one", (t) => {
  const counts = { witnesses: 0, undecided: 0, compatible: 0, values: 0 };
  const property = fc.property(picker, anySide, (pick, side) => {
    const old = randomSchemas(pick);
    const next = edited(pick, pick([old, edited(pick, old)]));
    const changes = compare(specOf(old, side), specOf(next, side));
    const [sender, receiver] = side === "request" ? [old, next] : [next, old];
    const [sends, takes] = [judgeOf(sender), judgeOf(receiver)];
    for (const { witness } of changes.filter((it) => it.verdict === "breaking")) {
      const value = JSON.parse(witness.json);
      assert.deepEqual(
        [witness.side, sends(value), takes(value)],
        [side, true, false],
        shown({ side, old, next, value }),
      );
      counts.witnesses++;
    }
    if (changes.some((it) => it.verdict === "breaking")) return;
    if (changes.some((it) => it.verdict === "undecided")) {
      counts.undecided++;
      return;
    }
    counts.compatible++;
    const isDeclared = judgeOf(declaredOnly(sender));
    for (let attempt = 0; attempt < 150; attempt++) {
      const value = randomValue(pick, sender);
      if (!sends(value) || !isDeclared(value)) continue;
      assert.ok(takes(value), shown({ side, old, next, value }));
      counts.values++;
    }
  });
  fc.assert(property, { ...runs(300), endOnFailure: true });
  t.diagnostic(shown(counts));
  assert.ok(counts.witnesses > 4 * counts.undecided && counts.values > 20 * counts.compatible, shown(counts));
});

test("under conditions, a break has a true witness, and without a break every value still passes", (t) => {
  const counts = { breaking: 0, undecided: 0, compatible: 0 };
  const property = fc.property(picker, anySide, (pick, side) => {
    const sender = conditional(pick, conditional(pick, []).allOf);
    const receiver = conditional(pick, pick([[], sender.allOf.slice(1)]));
    const [old, next] = (side === "request" ? [sender, receiver] : [receiver, sender]).map((Root) =>
      specOf({ Root }, side),
    );
    const [sends, takes] = [judgeOf({ Root: sender }), judgeOf({ Root: receiver })];
    const showsBreak = (value) => sends(value) && !takes(value);
    const changes = compare(old, next);
    const verdict = ["breaking", "undecided"].find((it) => it === changes[0]?.verdict) ?? "compatible";
    counts[verdict]++;
    const facts = shown({ side, sender, receiver });
    for (const { witness } of changes) if (witness) assert.ok(showsBreak(JSON.parse(witness.json)), facts);
    if (verdict === "compatible") assert.equal(FLAT_VALUES.find(showsBreak), undefined, facts);
  });
  fc.assert(property, { ...runs(100), endOnFailure: true });
  t.diagnostic(shown(counts));
  assert.ok(Math.min(counts.breaking, counts.compatible) > 2 * counts.undecided, shown(counts));
});

test("a spec compared with itself or with a refactoring of itself gives nothing", () => {
  const property = fc.property(picker, anySide, (pick, side) => {
    const old = randomSchemas(pick);
    const next = refactored(pick, refactored(pick, refactored(pick, old)));
    for (const [one, other] of [
      [old, old],
      [old, next],
      [next, old],
    ]) {
      assert.deepEqual(compare(specOf(one, side), specOf(other, side)), [], shown({ side, old: one, next: other }));
    }
  });
  fc.assert(property, { ...runs(300), endOnFailure: true });
});
