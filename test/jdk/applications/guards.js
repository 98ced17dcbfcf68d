/** The exchanges of the tag `guard` in vault.yaml, whose handlers answer with the body that they were given. */
import assert from "node:assert/strict";
import { send } from "./echo.js";

const RATE = "0.12345678901234567890123";
const SENT = {
  last4: "1234",
  cvc: "hush",
  id: "mine",
  notes: { id: "kept" },
  holder: { id: "kept", role: "admin", guardian: { guardian: { id: "kept", role: "admin" } } },
};
const SEEN = { last4: "1234", notes: { id: "kept" }, holder: { id: "kept", guardian: { guardian: { id: "kept" } } } };

export function post(server, path, body) {
  const headers = { "echo-body": "", "echo-status": 201 };
  const { origin, pathname, search } = new URL(server + path);
  return send(origin, "POST", pathname + search, { type: "application/json", headers, body });
}

export async function assertGuardsUntypedValues(server) {
  const list = await post(server, "/payers", JSON.stringify(["a", SENT]));
  assert.deepEqual([list.status, JSON.parse(list.body)], [200, ["a", SEEN]]);

  const note = await post(server, "/memos", JSON.stringify({ payer: SENT, either: SENT }));
  assert.deepEqual([note.status, note.location, JSON.parse(note.body)], [201, "/echo", { payer: SEEN, either: SEEN }]);

  const free = `{"free":{"rates":[${RATE}]}}`;
  assert.equal((await post(server, "/memos", free)).body, free);
  const inside = `[{"last4":"1234","notes":{"rate":${RATE}}}]`;
  assert.equal((await post(server, "/payers", inside)).body, inside);
}
