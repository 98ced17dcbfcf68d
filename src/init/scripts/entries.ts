/** Every script of the project, each with all that it would run. */
import type { Workspace } from "../workspace.ts";
import { DOCUMENTS } from "./documents.ts";
import { GO_GENERATE } from "./go-generate.ts";
import { MAKE } from "./make.ts";
import { PACKAGE_SCRIPTS } from "./npm.ts";
import { SCRIPT_FILES } from "./shell.ts";
import type { Entry, Step } from "./step.ts";
import { TASK_RUNNERS } from "./task-runners.ts";

/** Where two scripts are as good, the earlier runner's is chosen. */
const RUNNERS = [GO_GENERATE, PACKAGE_SCRIPTS, MAKE, ...TASK_RUNNERS, SCRIPT_FILES, DOCUMENTS];
const MOST_SCRIPTS = 200;

export function readEntries(workspace: Workspace): Entry[] {
  return RUNNERS.flatMap((runner) => runner.entries(workspace)).map((entry) => followed(entry, workspace));
}

/** Fills in `inner`, at every depth. A script that starts itself, or one beyond the limit, stays a plain command. */
export function followed<Root extends Step>(root: Root, workspace: Workspace): Root {
  let left = MOST_SCRIPTS;
  function follow<Current extends Step>(step: Current, callers: readonly string[]): Current {
    const key = [step.cwd, ...step.words].join("\n");
    if (left <= 0 || callers.includes(key)) return step;
    let inner = step.inner;
    for (const runner of RUNNERS) inner ??= runner.follow(step, workspace);
    if (!inner) return step;
    left--;
    const within = (it: Step): Step => ({
      ...it,
      conditional: it.conditional || step.conditional,
      piped: it.piped || step.piped,
      stdout: it.stdout ?? step.stdout,
    });
    return { ...step, inner: inner.map((it) => follow(within(it), [...callers, key])) };
  }
  return follow(root, []);
}
