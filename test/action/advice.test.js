/** What a report tells its reader to do, and where it links to. */
import assert from "node:assert/strict";
import { cpSync, mkdirSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { test } from "node:test";
import { BUNDLE } from "../support/bundle.js";
import { CONFIG, OWNER, SPEC_WITH_AGE } from "../support/project.js";
import { assertEnded, hostedProject } from "./support/hosted-project.js";

const commandOf = ({ summary }) => /^```sh\n(.*)\n```$/m.exec(summary)[1];
const touch = (project) => project.edit(OWNER, "package", "// touched\npackage");

test("the command names the repository and the ref that the workflow uses", async (t) => {
  const { push, run, github } = await hostedProject(t);
  const env = { GITHUB_ACTION_REPOSITORY: "tools/specdrift", GITHUB_ACTION_REF: "v1.2.3" };
  const result = await run(push({ "api.yaml": SPEC_WITH_AGE }), { target: "pets" }, { env });
  const command = `npx --yes --allow-git=all git+${github.serverUrl}/tools/specdrift#v1.2.3 generate --target pets`;
  assert.equal(commandOf(result), command);
  assert.ok(result.errors.includes(command) && result.log.includes(command));
});

test("the command of an action in a local folder runs that folder's bundle, and repairs", async (t) => {
  const { push, run, checkOut, project } = await hostedProject(t);
  const event = push({ "api.yaml": SPEC_WITH_AGE });
  const workspace = checkOut(event.sha);
  cpSync(dirname(BUNDLE), join(workspace, "tools/dist"), { recursive: true });
  const result = await run(event, {}, { workspace, bundle: join(workspace, "tools/dist/index.js") });
  assert.equal(commandOf(result), "node tools/dist/index.js generate");
  project.spawn(commandOf(result), [], { shell: true, cwd: join("..", workspace.slice(project.path("..").length)) });
  assertEnded(await run(event, {}, { workspace }), 0);
});

test("a changed input is linked at its line, unless the commit lacks the file", async (t) => {
  const { push, run, checkOut, github } = await hostedProject(t);
  const config = CONFIG.replace("api.yaml", '"my api (v2).yaml"');
  const event = push({ "specdrift.yaml": config, "my api (v2).yaml": SPEC_WITH_AGE });
  const url = `${github.serverUrl}/acme/shop/blob/${event.sha}/my%20api%20(v2).yaml#L16`;
  assert.ok((await run(event)).summary.includes(`Its inputs changed: [\`my api (v2).yaml:16\`](<${url}>)`));

  const downloading = push({ ".gitignore": "build", "specdrift.yaml": CONFIG.replace("api", "build/api") });
  const workspace = checkOut(downloading.sha);
  mkdirSync(join(workspace, "build"));
  writeFileSync(join(workspace, "build/api.yaml"), SPEC_WITH_AGE.replace("schemas/Owner", "schemas/Nobody"));
  assert.match((await run(downloading, {}, { workspace })).summary, /\| `build\/api.yaml:21` \|/);
});

test("a hand edit is said to go, and an upgrade is named only where the inputs explain nothing", async (t) => {
  const { push, run } = await hostedProject(t);
  const changed = await run(push({ "api.yaml": SPEC_WITH_AGE }, { branch: "a" }), { base: "main" });
  assert.doesNotMatch(changed.summary + changed.errors, /upgrade|hand edit/);
  assert.match(changed.summary, /lines marked `-`, which are there now/);

  const edited = await run(push({}, { change: touch }));
  for (const text of [edited.summary, edited.errors]) assert.match(text, /discards the hand edits in `Owner.java`/);
  const event = push({});
  for (const it of [event, { ...event, name: "schedule" }])
    assert.match((await run(it)).summary, /an upgrade of specdrift/);
});
