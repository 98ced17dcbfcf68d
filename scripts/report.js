/** Writes docs/report.md from a run of the action against the stand-in for GitHub. */
import { writeFileSync } from "node:fs";
import { SAMPLE_PAGE, samplePage } from "../test/action/support/sample-report.js";

const cleanups = [];
try {
  writeFileSync(SAMPLE_PAGE, await samplePage({ after: (cleanup) => cleanups.push(cleanup) }));
} finally {
  for (const cleanup of cleanups) cleanup();
}
