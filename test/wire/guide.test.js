import { test } from "node:test";
import { blocksOf, followGuide, readersProject } from "../support/guide.js";

test("the guide to blocking breaking changes holds", { skip: process.platform === "win32" }, async (t) => {
  await followGuide(readersProject(t), blocksOf("docs/diff.md"));
});
