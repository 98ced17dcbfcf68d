/** Sends the requests of styles.yaml that both Micronaut and Quarkus carry. */
import assert from "node:assert/strict";
import { bodyOf, sendJson } from "./application.js";

export async function assertCarriesStyles(server) {
  const lists = fetch(`${server}/lists?each=1&each=2&commas=3,4&spaces=5%2060&pipes=7%7C8`);
  assert.equal(await bodyOf(lists, 200), "[[1, 2], [3, 4], [5, 60], [7, 8]]");
  assert.equal(await bodyOf(sendJson("POST", `${server}/notes`, { text: "a" }), 200), "a");
  const csv = fetch(`${server}/notes`, { method: "POST", headers: { "content-type": "text/csv" }, body: "a,b" });
  assert.equal(await bodyOf(csv, 200), "a,b");
}
