/** With no option, a server and a client neither leak, lose nor change a value. */
import assert from "node:assert/strict";
import { test } from "node:test";
import { setTimeout as sleep } from "node:timers/promises";
import { folderReader } from "../../support/corpus.js";
import { generateFrom } from "../../support/generation.js";
import { openJvm } from "../support/jvm.js";
import { frameworkJars, handWritten } from "./application.js";
import { callWith, clientOf } from "./clients.js";
import { echoSources, send, serveEchoes } from "./echo.js";
import { assertGuardsUntypedValues } from "./guards.js";

const jvm = openJvm();
const inputs = folderReader(import.meta.dirname);
const spring = (options) => ({ generator: "spring", spec: "vault.yaml", options });
const hurdyGurdy = (options) => ({ generator: "hurdy-gurdy", spec: "vault.yaml", options });

const STYLES = {
  classes: spring({}),
  unnamed: spring({ "model-type": "record", "json-property-annotation": "never" }),
  lombok: hurdyGurdy({}),
  pojo: hurdyGurdy({ javaDtoStyle: "pojo" }),
  records: hurdyGurdy({ javaDtoStyle: "records" }),
  kotlin: hurdyGurdy({ language: "kotlin" }),
};

const SECRETS = { password: "hush-one", target: "hush-2", wrapped: "hush-3", optional: "hush-4", tokens: ["hush-5"] };
const USER = { id: "mine", role: "admin", first_name: "Ada", ...SECRETS, mixed: { last4: "1234", cvc: "hush-6" } };
const BILL =
  '{"amount":1234567.89,"cents":9007199254740993,"at":"2024-05-01T09:00:00+09:00","times":["2024-05-01T09:00:00-03:00"],' +
  '"free":{"rate":0.12345678901234567890123},"level":1,"status":"in-transit","pay":{"iban":"X"}}';

async function serveVault(t, framework, targets) {
  const sources = {};
  for (const [name, target] of Object.entries(targets)) sources[name] = (await echoSources(name, inputs, target)).files;
  let log = "";
  const address = await serveEchoes(t, jvm, framework, sources, (text) => {
    log += text;
  });
  const call = (method, path, body) => {
    const headers = { "echo-body": "", "echo-print": "", "echo-status": 201 };
    return send(address, method, path, { type: "application/json", headers, body });
  };
  /** Gives the reply with all that the server printed for it. A second request marks the end of that. */
  const logged = async (name, body, path = "user") => {
    log = "";
    const reply = await call("POST", `/${name}/${path}`, body);
    await send(address, "GET", "/bystander?tags=a&flag=last-line", {});
    for (let waits = 0; !log.includes("last-line") && waits < 500; waits++) await sleep(20);
    assert.match(log, /last-line/);
    return { ...reply, log };
  };
  return { address, call, logged };
}

async function assertGuardsUser({ logged }, name) {
  const user = { ...USER, pin: { code: "hush-7" }, badge: { title: "admin" } };
  const reply = await logged(name, JSON.stringify(user));
  assert.match(reply.body, /"first_name":"Ada"/);
  assert.doesNotMatch(reply.body + reply.log, /hush|admin|mine/);
  return reply;
}

for (const framework of ["spring-boot-3", "spring-boot"]) {
  test(`${framework} serves the default sources`, async (t) => {
    const server = await serveVault(t, framework, STYLES);
    const { call, logged } = server;
    for (const [name, target] of Object.entries(STYLES)) {
      await t.test(`${name}: no secret gets out, and no read-only value gets in`, async () => {
        const { status, location, body } = await assertGuardsUser(server, name);
        assert.deepEqual([status, location, JSON.parse(body).mixed], [201, "/echo", { last4: "1234" }]);
        const member = await logged(
          name,
          '{"member":{"code":"hush","rank":"admin","card":{"last4":"1","cvc":"hush"}}}',
        );
        assert.equal(member.body, '{"member":{"card":{"last4":"1"}}}');
        assert.doesNotMatch(member.log, /hush|admin/);
        assert.doesNotMatch((await logged(name, '{"phrase":"hush-hush"}')).log, /hush/);
        // A constraint on a parameter makes Spring validate the whole method, and throw a HandlerMethodValidationException.
        const noted = await logged(name, '{"pin":"hus"}', "memos?copies=21");
        assert.equal(noted.status, 400);
        assert.doesNotMatch(noted.log + noted.body, /hus/);
        for (const refused of ['{"password":"hush"}', '{"phrase":"hush"}', '{"password":hush}', '{"tokens":"hush"}']) {
          const reply = await logged(name, refused);
          assert.equal(reply.status, 400);
          assert.doesNotMatch(reply.log + reply.body, /hush/);
        }
      });

      await t.test(`${name}: a subtype that narrows what it inherits keeps the keys one-way`, async () => {
        const narrowed = { grade: "admin", extra: { last4: "1", id: "mine", cvc: "hush" } };
        const [guest, card] = [{ kind: "Guest", grade: "low", extra: "any" }, { cvc: "hush" }];
        const staff = [
          { ...guest, card },
          { kind: "Chief", ...narrowed, card: { ...card, limit: 2 } },
        ];
        const reply = await logged(name, JSON.stringify({ clerk: narrowed, staff }));
        const extra = { last4: "1" };
        assert.deepEqual(JSON.parse(reply.body), {
          clerk: { extra },
          staff: [
            { ...guest, card: {} },
            { kind: "Chief", extra, card: { limit: 2 } },
          ],
        });
        assert.doesNotMatch(reply.log, /hush|admin|mine/);
        assert.equal((await logged(name, '{"staff":[{"kind":"Guest"}]}')).status, 400);
      });

      await t.test(`${name}: an untyped value is guarded`, () =>
        assertGuardsUntypedValues(`${server.address}/${name}`),
      );

      await t.test(`${name}: numbers and times come back as they were sent`, async () => {
        const { body } = await call("POST", `/${name}/bill`, BILL);
        const pieces = (json) => json.split(/[{},]+/).sort();
        assert.deepEqual(pieces(body), pieces(BILL));
      });

      await t.test(
        `${name}: an unknown key of a closed member, an unknown value and trailing text are refused`,
        async () => {
          for (const body of [
            '{"pay":{"iban":"X","bic":"Y"}}',
            '{"pay":{"bic":"Y","iban":"X"}}',
            '{"either":{"iban":"X","bic":"Y"}}',
            '{"status":"lost"}',
            "{} x",
          ]) {
            assert.equal((await call("POST", `/${name}/bill`, body)).status, 400, body);
          }
        },
      );

      await t.test(`${name}: a patch tells null from absent, beside other keys`, async () => {
        for (const patch of [{ email: "a" }, { nickname: null, mood: "calm" }, { seen: "2024-05-01T09:00:00+09:00" }]) {
          assert.deepEqual(JSON.parse((await call("PATCH", `/${name}/profile`, JSON.stringify(patch))).body), patch);
        }
      });

      if (framework !== "spring-boot-3") continue;
      await t.test(`${name}: a client's values arrive, and an unknown enum value does not stop it`, async () => {
        const upload = {
          file: "%PDF",
          password: "hush ü",
          status: "in-transit",
          labels: { a: "b" },
          count: 3,
          meta: { iban: "X" },
        };
        const form = { password: ["hush & ü"] };
        const lists = [
          ["a b", "c,d"],
          ["new", "in-transit"],
        ];
        const formFirst = target.generator === "hurdy-gurdy";
        const seen = await callWith(jvm, await clientOf(inputs, target), `${server.address}/${name}`, [
          {
            method: "status",
            arguments: ["in-transit", ["new", "in-transit"], "2024-05-01T09:00:00+09:00", "in-transit"],
            result: { level: 2 },
          },
          { method: "upload", arguments: Object.values(upload), result: "%PDF-2" },
          { method: "profile", arguments: [{ email: "a" }], result: {} },
          { method: "user", arguments: [{ role: "r", password: "hush-hush", optional: "x" }] },
          { method: "bill", arguments: [{ level: 9, status: "lost" }] },
          { method: "motto", arguments: ['say "a"'], result: "b" },
          { method: "photo", arguments: ["pixels", "image/png"] },
          { method: "search", arguments: formFirst ? [form, ...lists] : [...lists, form] },
        ]);
        assert.deepEqual(
          seen.slice(0, 4).flatMap((it) => it.error ?? []),
          [],
        );
        const [status, uploaded, patched, user, bill, motto, photo, search] = seen;
        assert.equal(new URL(search.url).search, "?rooms=a%20b%7Cc%2Cd&states=new%2Cin-transit");
        assert.deepEqual(search.arguments, formFirst ? [...form.password, ...lists] : [...lists, ...form.password]);
        assert.deepEqual([motto.arguments, motto.result, photo.arguments], [['say "a"'], "b", ["pixels"]]);
        assert.deepEqual(status.arguments.toSpliced(2, 1), ["in-transit", ["new", "in-transit"], "in-transit"]);
        assert.deepEqual([uploaded.arguments, uploaded.result], [Object.values(upload), "%PDF-2"]);
        assert.doesNotMatch(uploaded.url, /\?/);
        assert.deepEqual(
          [patched.body, user.body],
          ['{"email":"a"}', '{"role":"r","password":"hush-hush","optional":"x"}'],
        );
        assert.equal(status.result.level, 2);
        assert.equal(bill.body, '{"level":"UNKNOWN_TO_CLIENT","status":"UNKNOWN_TO_CLIENT"}');
        assert.match(bill.error, /400/);
      });
    }
  });
}

test("the originals' shapes keep secrets and ignore read-only values too", async (t) => {
  const targets = Object.entries(STYLES).map(([name, it]) => {
    const named = name === "unnamed" ? { "json-property-annotation": "auto" } : {};
    return [name, { ...it, spec: "plain-vault.yaml", options: { ...it.options, ...named, exact: false } }];
  });
  const server = await serveVault(t, "spring-boot-3", Object.fromEntries(targets));
  for (const [name] of targets) await t.test(name, () => assertGuardsUser(server, name));
});

test("the checks apply under @WebMvcTest, which scans no support class, and in standaloneSetup, which autowires nothing", async () => {
  const { files } = await generateFrom(inputs, spring({ "package-name": "elsewhere" }));
  const options = { classPath: frameworkJars("spring-boot-3"), main: "app.Slice" };
  const { errors, run } = await jvm.compile({ ...files, ...handWritten("spring-boot-3", "Slice") }, options);
  assert.deepEqual([errors, run?.error], [[], undefined]);
  assert.match(run.output, /^statuses 400 200 400 200 400 200 400 200$/m);
});
