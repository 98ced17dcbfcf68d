// Usage: node scripts/bench/project.js [--rounds N] [--cwd FOLDER] --spec FILE --word WORD REPOSITORY COMMAND
// Times each interface on a copy of a team's repository, beside its own `COMMAND && git diff --exit-code`.
// For the hook, each commit renames WORD in the spec. The repository has to be installed and in sync.
import { execFileSync } from "node:child_process";
import { once } from "node:events";
import { readFileSync, writeFileSync } from "node:fs";
import { createServer } from "node:http";
import { join } from "node:path";
import { parseArgs } from "node:util";
import { ACTION } from "../../test/action/support/action-file.js";
import { figures, git, header, inCommit, inEmptyFolder, ratio, row, shell, specdrift } from "./contestants.js";
import { SCRATCH } from "./repository.js";
import { takeTurns } from "./turns.js";

const text = { type: "string" };
const { values, positionals } = parseArgs({
  options: { rounds: { ...text, default: "3" }, cwd: { ...text, default: "." }, spec: text, word: text },
  allowPositionals: true,
});
const [repository, run] = positionals;
const rounds = Number(values.rounds);
const root = join(SCRATCH, "project");
const commit = () =>
  git(root, "-c", "user.name=bench", "-c", "user.email=bench@example.com", "commit", "-qanm", "bench", "--allow-empty");

execFileSync("cp", ["-a", repository, root]);
writeFileSync(join(root, "specdrift.yaml"), JSON.stringify({ targets: { api: { cwd: values.cwd, run } } }));
git(root, "add", "specdrift.yaml");
commit();
commit();

// A push that is in sync needs nothing of GitHub, so this stand-in is never asked.
const server = createServer((_, response) => response.writeHead(404).end()).listen(0, "127.0.0.1");
await once(server.unref(), "listening");
const [before, sha] = git(root, "rev-parse", "HEAD~", "HEAD").toString().split("\n");
const event = join(SCRATCH, "event.json");
const log = join(SCRATCH, "outputs");
writeFileSync(event, JSON.stringify({ before }));
writeFileSync(log, "");
const runner = Object.entries({
  ...Object.fromEntries(Object.entries(ACTION.inputs).map(([name, it]) => [`INPUT_${name.toUpperCase()}`, it.default])),
  INPUT_TOKEN: "",
  GITHUB_ACTIONS: "true",
  GITHUB_API_URL: `http://127.0.0.1:${server.address().port}`,
  GITHUB_SERVER_URL: `http://127.0.0.1:${server.address().port}`,
  GITHUB_REPOSITORY: "team/project",
  GITHUB_WORKSPACE: root,
  GITHUB_EVENT_NAME: "push",
  GITHUB_EVENT_PATH: event,
  GITHUB_REF: "refs/heads/main",
  GITHUB_SHA: sha,
  GITHUB_OUTPUT: log,
  GITHUB_STEP_SUMMARY: log,
  RUNNER_TEMP: SCRATCH,
}).map(([name, value = ""]) => `${name}=${value}`);

const line = shell(join(root, values.cwd), `${run} && git diff --exit-code`);
const action = specdrift(root);
const { line: own, ...times } = takeTurns(
  {
    line,
    "`check`": specdrift(root, "check"),
    "`generate`": specdrift(root, "generate"),
    "`check` with no kept copy": inEmptyFolder(specdrift(root, "check", "--no-cache")),
    "The action, with no kept copy": inEmptyFolder({ ...action, command: ["env", ...runner, ...action.command] }),
  },
  rounds,
);

let count = 0;
const original = readFileSync(join(root, values.spec), "utf8");
const rename = () => {
  commit();
  writeFileSync(join(root, values.spec), original.replaceAll(values.word, `${values.word}${++count}`));
  git(root, "add", values.spec);
};
const hook = { ...inCommit(specdrift(root, "hook", "--stage")), before: rename };
Object.assign(times, takeTurns({ "`hook --stage`": hook }, rounds));

header("Interface", "Time", "Times the line's");
row("The line", figures(own), "1");
for (const [name, it] of Object.entries(times)) row(name, figures(it), ratio(it, own));
