// With `exact` and validation, a running server takes each valid body as it was sent, and refuses each invalid one.
import assert from "node:assert/strict";
import { delimiter } from "node:path";
import { test } from "node:test";
import Ajv from "ajv/dist/2020.js";
import addFormats from "ajv-formats";
import { generateVariant, VARIANTS } from "../../support/variants.js";
import { frameworkJars, handWritten, scratchFolder, start } from "../applications/application.js";
import { openJvm } from "../support/jvm.js";
import { ref } from "../values/trial.js";
import { CASES, COMPONENTS } from "./cases.js";

const STYLES = ["spring", "spring-records", "lombok", "records", "kotlin"];
const schemas = { ...COMPONENTS, ...Object.fromEntries(Object.entries(CASES).map(([name, it]) => [name, it.schema])) };
const mediaTypeOf = ({ patch }) => (patch ? "application/merge-patch+json" : "application/json");
const pairOf = (value) => (Array.isArray(value) ? value : [value, value]);
const jvm = openJvm();

/** An application of another team's, whose bodies stay as lenient as Jackson is. */
const BYSTANDER = `package app;
import org.springframework.web.bind.annotation.*;
@RestController
public class Bystander {
  public static class Note { public String text; }
  @PostMapping("/bystander") public Note echo(@RequestBody Note note) { return note; }
}`;

/** Each style has a package and paths of its own, so that one application serves them all. */
async function sourcesOf(style, index, jackson) {
  const paths = Object.entries(CASES).map(([name, it]) => {
    const requestBody = { required: true, content: { [mediaTypeOf(it)]: { schema: ref(name) } } };
    const responses = { 200: { description: "", content: { "application/json": { schema: ref(name) } } } };
    return [`/${style}/${name}`, { post: { operationId: `echo${name}`, requestBody, responses } }];
  });
  const spec = JSON.stringify({ openapi: "3.1.0", paths: Object.fromEntries(paths), components: { schemas } });
  const root = `gen.style${index}`;
  const [options, api, models] =
    VARIANTS[style].generator === "spring"
      ? [{ "package-name": root }, "api.Api", "model"]
      : [{ rootPackage: root, beanValidation: true, jacksonVersion: jackson }, "controller.Controller", "dto"];
  const { files, generation } = await generateVariant({ "openapi.yaml": spec }, style, { ...options, exact: true });
  // Only the choice without a required tag has something that is not checked.
  assert.deepEqual(
    generation.diagnostics.map((it) => it.message.slice(0, 12)),
    ['This "anyOf"'],
  );
  const methods = Object.keys(CASES).map((name) => `public ${name} echo${name}(${name} body) { return body; }`);
  const controller = `package app;
import ${root}.${models}.*;
@org.springframework.web.bind.annotation.RestController
public class Echo${index} implements ${root}.${api} { ${methods.join("\n")} }`;
  return { ...files, [`app/Echo${index}.java`]: controller };
}

async function post(url, type, value) {
  const response = await fetch(url, { method: "POST", headers: { "content-type": type }, body: JSON.stringify(value) });
  return { status: response.status, json: await response.json() };
}

async function faultsOf(server, style) {
  const faults = [];
  for (const [name, it] of Object.entries(CASES)) {
    const send = (value) => post(`${server}/${style}/${name}`, mediaTypeOf(it), value);
    for (const [value, expected] of it.valid.map(pairOf)) {
      const { status, json } = await send(value);
      try {
        assert.deepEqual({ status, json }, { status: 200, json: expected });
      } catch {
        faults.push(`${name} ${JSON.stringify(value)}: ${status} ${JSON.stringify(json)}`);
      }
    }
    for (const value of it.invalid) {
      const { status } = await send(value);
      if (status !== 400) faults.push(`${name} ${JSON.stringify(value)}: ${status}, not 400`);
    }
  }
  return faults;
}

test("Ajv agrees with the labels", () => {
  const ajv = addFormats(new Ajv({ strict: false })).addSchema({ components: { schemas } }, "spec");
  for (const [name, { valid, invalid }] of Object.entries(CASES).filter(([, it]) => !it.direction)) {
    const allows = ajv.getSchema(`spec#/components/schemas/${name}`);
    assert.deepEqual([...valid.filter((it) => !allows(it)), ...invalid.filter((it) => allows(it))], [], name);
  }
});

const BOOTS = {
  "Spring Boot 3.5": { jackson: 2, jars: () => frameworkJars("spring-boot-3") },
  "Spring Boot 4": { jackson: 3, jars: () => frameworkJars("spring-boot") },
};

for (const [boot, { jackson, jars }] of Object.entries(BOOTS)) {
  test(boot, async (t) => {
    const generated = await Promise.all(STYLES.map((style, index) => sourcesOf(style, index, jackson)));
    const own = { ...handWritten("spring-boot", "Application"), "app/Bystander.java": BYSTANDER };
    const [output, classPath] = [scratchFolder(t), jars()];
    assert.deepEqual((await jvm.compile(Object.assign(own, ...generated), { classPath, output })).errors, []);
    const server = await start(t, ["-cp", [output, ...classPath].join(delimiter), "app.Application"]);
    for (const style of STYLES) await t.test(style, async () => assert.deepEqual(await faultsOf(server, style), []));
    await t.test("another controller is left as it is", async () => {
      assert.deepEqual(await post(`${server}/bystander`, "application/json", { text: 5 }), {
        status: 200,
        json: { text: "5" },
      });
    });
  });
}
