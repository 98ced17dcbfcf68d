import assert from "node:assert/strict";
import { mkdirSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { test } from "node:test";
import { openJvm } from "../support/jvm.js";
import { buildWithMaven } from "../support/maven.js";
import {
  bodyOf,
  fixture,
  frameworkJars,
  generated,
  handWritten,
  scratchFolder,
  sendJson,
  serve,
  start,
} from "./application.js";
import { assertGuardsUntypedValues } from "./guards.js";
import { assertCarriesStyles } from "./styles.js";

const jvm = openJvm();
const BERTH = JSON.parse(fixture("berth.json"));
const STYLES = {
  lombok: { javaDtoStyle: "lombok" },
  pojo: { javaDtoStyle: "pojo" },
  records: { javaDtoStyle: "records" },
  kotlin: { language: "kotlin" },
};

function harbour(options) {
  return generated({
    generator: "hurdy-gurdy",
    spec: "harbour.yaml",
    options: { rootPackage: "gen", exact: false, ...options },
  });
}

async function assertServesHarbour(server) {
  await bodyOf(sendJson("PUT", `${server}/berths/3`, BERTH), 200);
  assert.deepEqual(JSON.parse(await bodyOf(fetch(`${server}/berths/3`), 200)), BERTH);
  const search = (query) => bodyOf(fetch(`${server}/search?${query}`, { headers: { "X-Pilot": "Kim" } }), 200);
  assert.equal(await search("vessel_name=Ada&page_size=5"), "[Ada, 5, Kim]");
  assert.equal(await search("vessel_name=Ada"), "[Ada, 20, Kim]");

  const body = new FormData();
  body.set("height", "12");
  const hoist = (flag) =>
    fetch(`${server}/signals/${flag}?lamps=MW&lamps=port-side&lamps=mW&day=2024-02-29`, { method: "POST", body });
  for (const flag of ["blue-peter", "mW", "MW"]) {
    assert.equal(await bodyOf(hoist(flag), 200), `[12, ${flag}, [MW, port-side, mW], 2024-02-29]`);
  }
  assert.match(String((await hoist("red")).status), /^40[04]$/);
}

for (const [serverStyle, clientStyles] of Object.entries({
  lombok: ["records", "kotlin"],
  kotlin: ["lombok", "pojo"],
})) {
  test(`Spring Boot serves a generated controller (${serverStyle})`, async (t) => {
    const controller = await harbour({ ...STYLES[serverStyle], jacksonVersion: 3 });
    const file = `Berths.${serverStyle === "kotlin" ? "kt" : "java"}`;
    const server = await serve(t, jvm, "spring-boot", {
      ...controller,
      [`app/${file}`]: fixture(`spring-boot/${file}`),
    });

    await t.test("to plain requests", () => assertServesHarbour(server));

    for (const style of clientStyles) {
      await t.test(`to a generated client (${style})`, async () => {
        const client = await harbour({ ...STYLES[style], jacksonVersion: 3, generate: "client" });
        const { errors, run } = await jvm.compile(
          { ...client, ...handWritten("spring-boot", "Caller") },
          { classPath: frameworkJars("spring-boot"), main: "app.Caller", args: [server, JSON.stringify(BERTH)] },
        );
        assert.deepEqual(errors, []);
        assert.equal(run.error, undefined);
        const [isEqual, json, object, search, hoist] = run.output.trim().split("\n").slice(-5);
        assert.equal(isEqual, "true");
        assert.deepEqual(JSON.parse(json), BERTH);
        assert.match(object, /Ferry.*carDecks=3.*Tug.*bollardPull=62.5/);
        assert.equal(search, "[Ada & Co, 20, Kim]");
        assert.equal(hoist, "[12, blue-peter, [port-side], 2024-02-29]");
      });
    }
  });
}

test("Quarkus serves a generated resource", async (t) => {
  const project = scratchFolder(t);
  const sources = {
    ...(await harbour({ ...STYLES.records, framework: "quarkus" })),
    ...(await generated({
      generator: "hurdy-gurdy",
      spec: "styles.yaml",
      options: { ...STYLES.records, framework: "quarkus", rootPackage: "styles", integers: "int" },
    })),
    ...(await generated({
      generator: "hurdy-gurdy",
      spec: "vault.yaml",
      options: { ...STYLES.records, framework: "quarkus", rootPackage: "vault" },
    })),
    ...handWritten("quarkus", "Berths", "Styles", "Guards"),
  };
  writeFileSync(join(project, "pom.xml"), fixture("quarkus/pom.xml"));
  for (const [path, text] of Object.entries(sources)) {
    const file = join(project, "src/main/java", path);
    mkdirSync(dirname(file), { recursive: true });
    writeFileSync(file, text);
  }
  buildWithMaven(project, ["package", "-Dquarkus.analytics.disabled=true"]);
  const jar = join(project, "target/quarkus-app/quarkus-run.jar");
  const server = await start(t, ["-Dquarkus.http.host=127.0.0.1", "-Dquarkus.http.port=0", "-jar", jar]);
  await assertServesHarbour(server);
  await assertCarriesStyles(server);
  await assertGuardsUntypedValues(server);
});
