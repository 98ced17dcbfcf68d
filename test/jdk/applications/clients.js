/** Calls a server of echo.js with a generated client. */
import assert from "node:assert/strict";
import { isDeepStrictEqual } from "node:util";
import { generateFrom } from "../../support/generation.js";
import { frameworkJars, handWritten } from "./application.js";
import { targetIn } from "./echo.js";

const CLIENT_OPTIONS = { spring: { "spring.annotations": "exchange" }, "hurdy-gurdy": { generate: "client" } };

function methodsOf({ files }) {
  const units = files.flatMap((it) => (/\/(?:api|controller)\//.test(it.path) && it.unit?.()) || []);
  return units.flatMap(({ package: home, type }) =>
    type.members.map((it) => ({ ...it, type: `${home}.${type.name}` })),
  );
}

export async function clientOf(inputs, target) {
  const options = { ...target.options, ...CLIENT_OPTIONS[target.generator] };
  const client = await generateFrom(inputs, targetIn("client", { ...target, options }));
  assert.deepEqual(client.errors, []);
  return { ...client, methods: methodsOf(client.generation) };
}

/** Each call has a `method`, its `arguments` as JSON, and maybe the `result` to answer with. Gives what Relay saw of each. */
export async function callWith(jvm, client, address, calls) {
  const typed = calls.map((it) => ({ ...it, type: client.methods.find(({ name }) => name === it.method).type }));
  const { errors, run } = await jvm.compile(
    { ...client.files, ...handWritten("spring-boot", "Relay") },
    { classPath: frameworkJars("spring-boot-3"), main: "app.Relay", args: [address, JSON.stringify(typed)] },
  );
  assert.deepEqual(errors, []);
  assert.equal(run.error, undefined);
  return Array.from(run.output.matchAll(/^call (.*)/gm), ([, json]) => JSON.parse(json));
}

/**
 * Has the client send again the values that a server got from plain requests. `replies` are those of `send`, each with
 * the `result` to answer with, and with the JSON or the `form` that was `sent` and its `sentType`. Gives each reply
 * with `fault`, which is undefined if the same values arrived.
 */
export async function resend(jvm, client, server, address, replies) {
  const served = methodsOf(server.generation);
  const plain = (name) => name.replace(/\W|_/g, "").toLowerCase();
  const sendable = replies.flatMap((reply) => {
    const method = client.methods.find(({ name }) => name === reply.method);
    if (!method) return [];
    // An object may be one argument on one side, and an argument for each property on the other.
    const { parameters } = served.find(({ name }) => name === reply.method);
    const own = parameters.map(({ name }, at) => [name, reply.arguments[at]]);
    const inner = own.flatMap(([name, value]) =>
      Object.entries(value ?? {}).flatMap(([key, it]) => [
        [key, it],
        [name + key, it],
      ]),
    );
    // The server tells neither a writeOnly property nor the media type, so both come from the plain request.
    const whole = reply.sent
      ? [
          ["body", reply.sent],
          ["request", reply.sent],
        ]
      : [];
    const form = method.parameters
      .filter(({ type }) => type.name === "MultiValueMap")
      .map(({ name }) => [name, reply.form]);
    const values = new Map(
      [["contentType", reply.sentType], ...inner, ...own, ...whole, ...form].map(([name, value]) => [
        plain(name),
        value,
      ]),
    );
    return {
      reply,
      call: {
        method: method.name,
        arguments: method.parameters.map(({ name }) => values.get(plain(name)) ?? null),
        result: reply.result,
      },
    };
  });
  const seen = await callWith(
    jvm,
    client,
    address,
    sendable.map((it) => it.call),
  );
  return sendable.map(({ reply }, at) => {
    const isSame = isDeepStrictEqual(seen[at].arguments, reply.arguments) && !seen[at].error;
    return {
      ...reply,
      fault: isSame ? undefined : `sent ${JSON.stringify(reply.arguments)}: ${JSON.stringify(seen[at]).slice(0, 400)}`,
    };
  });
}
