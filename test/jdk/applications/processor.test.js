import assert from "node:assert/strict";
import { test } from "node:test";
import { openJvm } from "../support/jvm.js";
import { bodyOf, generated, handWritten, sendJson, serve } from "./application.js";
import { assertGuardsUntypedValues } from "./guards.js";
import { assertCarriesStyles } from "./styles.js";

const jvm = openJvm();

const METER = {
  serial_number: "M-17",
  unit: "kilo-watt",
  "installed-on": "2024-02-29",
  readings: [{ value: 0 }, { value: 12 }],
  source: { kind: "solar", panels: 8 },
};
const HEADERS = { "X-Trace": "t-1", cookie: "session=s-1" };
const EXACT_RECORDS = { exact: true, "model-type": "record", integers: "int" };

const APPLICATIONS = [
  {
    generator: "spring",
    framework: "spring-boot",
    options: { "enum-type": "framework", exact: false },
    classes: ["Converters"],
  },
  { generator: "spring", framework: "spring-boot", options: EXACT_RECORDS, classes: ["Reports"] },
  { generator: "micronaut", framework: "micronaut", options: { exact: false } },
  { generator: "micronaut", framework: "micronaut", options: EXACT_RECORDS, classes: ["Reports", "Styles", "Guards"] },
];

for (const { generator, framework, options, classes = [] } of APPLICATIONS) {
  test(`${framework} serves the interfaces made with ${JSON.stringify(options)}`, async (t) => {
    const files = await generated({ generator, spec: "meters.yaml", mapping: `${framework}/mapping.yaml`, options });
    const hasStyles = classes.includes("Styles");
    const styles =
      hasStyles &&
      (await generated({ generator, spec: "styles.yaml", options: { ...options, "package-name": "styles" } }));
    const server = await serve(t, jvm, framework, {
      ...files,
      ...styles,
      ...(hasStyles && (await generated({ generator, spec: "vault.yaml", options: { "package-name": "vault" } }))),
      ...handWritten(framework, "Meters", ...classes),
    });
    const read = (query) => fetch(`${server}/meters/9007199254740993?label=a&label=b&${query}`, { headers: HEADERS });
    const add = (changes) => sendJson("POST", `${server}/meters`, { ...METER, ...changes });

    await t.test("binds path, query, header and cookie parameters, and an enum by its wire value", async () => {
      assert.equal(await bodyOf(read("unit=kilo-watt&page_size=5"), 200), "[9007199254740993, 1, 5, [a, b], t-1, s-1]");
    });

    await t.test("gives an absent parameter its default", async () => {
      assert.equal(await bodyOf(read("unit=watt"), 200), "[9007199254740993, 0, 10, [a, b], t-1, s-1]");
    });

    // By default Micronaut guesses a constant's name from the text, as it does for the original's enums.
    if (options.exact || generator === "spring") {
      await t.test("binds an enum whose wire value is unlike its name", async () => {
        assert.match(await bodyOf(read(`unit=${encodeURIComponent("m³/h")}`), 200), /^\[\d+, 2, /);
      });
    }

    await t.test("reads a JSON body and answers 201 with it", async () => {
      assert.deepEqual(JSON.parse(await bodyOf(add({}), 201)), METER);
    });

    await t.test("answers 204", async () => {
      assert.equal(await bodyOf(fetch(`${server}/meters/1`, { method: "DELETE" }), 204), "");
    });

    await t.test("takes a multipart upload", async () => {
      const body = new FormData();
      body.set("photo", new Blob([new Uint8Array([0, 127, 255])]), "dial.png");
      body.set("caption", "The dial");
      const answer = await bodyOf(fetch(`${server}/photos`, { method: "POST", body }), 200);
      assert.equal(answer, "[dial.png, [0, 127, -1], The dial]");
    });

    await t.test("answers 400 to what breaks a constraint", async () => {
      await bodyOf(add({ serial_number: "M" }), 400);
      await bodyOf(add({ serial_number: undefined }), 400);
      await bodyOf(add({ readings: [{ value: -1 }] }), 400);
      await bodyOf(read("unit=watt&page_size=101"), 400);
    });

    await t.test("answers 400 to an unknown enum value", async () => {
      await bodyOf(add({ unit: "horse" }), 400);
      await bodyOf(read("unit=horse"), 400);
    });
    if (!options.exact) return;

    if (hasStyles) {
      await t.test("keeps the secrets and the digits of untyped values", () => assertGuardsUntypedValues(server));

      await t.test("splits arrays by their style, and takes each media type", async () => {
        await assertCarriesStyles(server);
        assert.equal(
          await bodyOf(fetch(`${server}/lists/1,2`, { headers: { "X-Ids": "3,4" } }), 200),
          "[[1, 2], [3, 4]]",
        );
      });
    }

    await t.test("binds and validates the fields of a form, and lets optional arguments be absent", async () => {
      const report = (fields, query = "", headers = {}) =>
        fetch(`${server}/reports${query}`, { method: "POST", headers, body: new URLSearchParams(fields) });
      const whole = report({ title: "March", page_count: 3 }, "?draft=true", { "X-Author": "a-1" });
      assert.equal(await bodyOf(whole, 200), "[true, a-1, March, 3]");
      assert.equal(await bodyOf(report({ title: "March" }), 200), "[null, null, March, null]");
      await bodyOf(report({ title: "September" }), 400);
    });

    await t.test("keeps the bytes of an upload and of a response", async () => {
      const bytes = new Uint8Array([0, 127, 128, 255]);
      const body = new FormData();
      body.set("scan", new Blob([bytes]), "scan.bin");
      const response = await fetch(`${server}/scans`, { method: "POST", body });
      assert.deepEqual(new Uint8Array(await response.arrayBuffer()), bytes);
    });
  });
}
