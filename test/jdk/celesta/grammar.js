import assert from "node:assert/strict";
import { test } from "node:test";
import fc from "fast-check";
import { REFUSALS } from "../../celesta/refusals.js";
import { generateScore, scoreOf } from "../../celesta/scores.js";
import { tokensOf, withMutatedTokens } from "../../celesta/token-mutation.js";
import { runs } from "../../support/mutation.js";
import { runPlugin } from "./plugin.js";

const GRAMMAR = scoreOf("grammar");
const PARK = "org/zoo/park/park.sql";

test("Celesta refuses each score that the tests of errors call wrong", async () => {
  const results = await runPlugin(REFUSALS.map((it) => it.score));
  assert.deepEqual(
    REFUSALS.filter((_, index) => !results[index].refusal).map((it) => it.marked),
    [],
  );
});

test("a mutated score that the plugin takes is taken", async () => {
  const scores = fc.sample(withMutatedTokens(GRAMMAR), runs(60));
  const results = await runPlugin(scores);
  const taken = scores.filter((_, index) => !results[index].refusal);
  assert.ok(taken.length > 0);
  for (const score of taken) assert.deepEqual((await generateScore(score)).errors, [], Object.values(score).join("\n"));
});

/** The grammar's score cut off before a token: one cut for each list of what we expect there. */
async function cuts() {
  const byExpectation = new Map();
  for (const [path, text] of Object.entries(GRAMMAR).filter(([path]) => path.includes("/park/"))) {
    for (const { index } of tokensOf(text)) {
      const score = { [PARK]: GRAMMAR[PARK], [path]: `${text.slice(0, index)} 0xAB 0xAB\n` };
      const { message } = (await generateScore(score)).errors.find((it) => it.message.startsWith("Expected"));
      const lastWord = /[A-Z]+(?=[^A-Z]*$)/.exec(text.slice(0, index));
      byExpectation.set(`${lastWord} ${message}`, { score, ours: message.split(/\W+/), end: score[path].slice(-200) });
    }
  }
  return [...byExpectation.values()];
}

// Celesta's syntax errors list what may follow, which shows grammar that its guide leaves out.
test("we expect every keyword that Celesta expects", async () => {
  const all = await cuts();
  const results = await runPlugin(all.map((cut) => cut.score));
  const expected = results.map(({ refusal }) => refusal.match(/(?<=^\s*")[A-Z]+(?=" \.\.\.)/gm) ?? []);
  assert.ok(expected.flat().length > all.length);
  for (const [index, { ours, end }] of all.entries()) {
    const lacking = expected[index].filter((keyword) => !ours.includes(keyword));
    assert.deepEqual(lacking, [], end);
  }
});
