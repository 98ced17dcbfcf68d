import { test } from "node:test";
import { blocksOf, followGuide, readersProject } from "../support/guide.js";

test("the guide to keeping a generator, and the README's run, print what they show", async (t) => {
  const project = readersProject(t);
  await followGuide(project, blocksOf("docs/guides/keep-your-generator.md"));
  project.git("checkout", "--quiet", "src");
  await followGuide(project, blocksOf("README.md"));
});
