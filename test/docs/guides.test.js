import { test } from "node:test";
import { projectOf } from "../init/case.js";
import { blocksOf, followGuide, readersProject } from "../support/guide.js";

const posixOnly = { skip: process.platform === "win32" };

for (const name of ["maven-processor", "maven-hurdy-gurdy", "maven-celesta"]) {
  test(`the guide to switching holds for ${name}`, posixOnly, async (t) => {
    const project = readersProject(t, projectOf(t, name));
    await followGuide(project, blocksOf("docs/guides/switch.md"));
  });
}
