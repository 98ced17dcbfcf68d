/** The page with a sample report: the comment on a pull request against the example project. */
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { ROOT } from "../../support/bundle.js";
import { assertEnded, hostedProject } from "./hosted-project.js";

export const SAMPLE_PAGE = join(ROOT, "docs/report.md");

const read = (path) => readFileSync(join(ROOT, path), "utf8");

const INTRODUCTION = `# A sample report

This is the comment that [the action](action.md) writes on a pull request against [the example](../example). Its author
took the shelf \`children\` out of the spec, added the property \`year\`, and did not regenerate. They also edited
\`LoanApi.java\` by hand. The job summary has the same text.

\`node scripts/report.js\` makes this page from a real run, with \`comment\` and \`fail-on-wire-break\` turned on. Here the
links lead to the example, and in a real report to the pull request's own lines.

---
`;

export async function samplePage(t) {
  const paths = ["specdrift.yaml", "api/openapi.yaml", "api/mapping.yaml"];
  const files = Object.fromEntries(paths.map((path) => [path, read(`example/${path}`)]));
  const { push, pullRequest, run, github } = await hostedProject(t, files);
  const change = (project) => {
    project.edit("api/openapi.yaml", ", children]", "]");
    project.edit("api/openapi.yaml", /^( +)title: \{.*\n/m, "$&$1year: { type: integer }\n");
    project.edit("src/generated/java/com/example/library/api/LoanApi.java", "borrowBook(", "lendBook(");
  };
  push({}, { branch: "feature", change });

  // The address is the one that the docs give.
  const [, repository, ref] = /uses: (\S+\/specdrift)@(\S+)/.exec(read("docs/action.md"));
  const env = { GITHUB_ACTION_REPOSITORY: repository, GITHUB_ACTION_REF: ref };
  const inputs = { comment: true, "fail-on-wire-break": true, "allow-breaking-label": "breaking-change-agreed" };
  const event = pullRequest("feature");
  assertEnded(await run(event, inputs, { env }), 1);
  const comment = github.comments[0].body
    .replace(/^<!--.*-->\n/, "")
    .replaceAll(`${github.serverUrl}/${github.name}/blob/${event.sha}/`, "../example/")
    .replaceAll(`git+${github.serverUrl}/`, "github:");
  return `${INTRODUCTION}${comment.trimEnd()}\n`;
}
