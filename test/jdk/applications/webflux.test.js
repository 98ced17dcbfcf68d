import assert from "node:assert/strict";
import { test } from "node:test";
import { openJvm } from "../support/jvm.js";
import { generated, handWritten, serve } from "./application.js";
import { assertGuardsUntypedValues, post } from "./guards.js";

const jvm = openJvm();

test("WebFlux serves the sources of a mapping with Reactor's types", async (t) => {
  const files = await generated({ spec: "vault.yaml", mapping: "webflux/mapping.yaml" });
  const server = await serve(t, jvm, "webflux", { ...files, ...handWritten("webflux", "Guards") });

  await t.test("keeps the secrets and the digits of untyped values", () => assertGuardsUntypedValues(server));

  await t.test("refuses a value of another type, in a body and in a parameter", async () => {
    assert.equal((await post(server, "/memos?copies=16", '{"pin":"1234"}')).status, 201);
    assert.equal((await post(server, "/memos", '{"pin":1234}')).status, 400);
    assert.equal((await post(server, "/memos?copies=0x10", "{}")).status, 400);
  });

  await t.test("leaves the application's own controllers as Spring has them", async () => {
    assert.equal((await post(server, "/bystander", '{"rate":0.5}')).body, "Double");
  });
});

test("WebFlux does not start with sources that need Spring MVC", async (t) => {
  const files = await generated({ spec: "vault.yaml", options: { "package-name": "vault" } });
  const controller = `package app;
@org.springframework.web.bind.annotation.RestController
class Plain implements vault.support.SpringSupport {}`;
  await assert.rejects(serve(t, jvm, "webflux", { ...files, "app/Plain.java": controller }), /need Spring MVC/);
});
