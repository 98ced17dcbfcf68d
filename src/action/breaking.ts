import { GitError } from "../files/git/process.ts";
import { ApiFailure } from "../github/failure.ts";
import { count } from "../report/printable.ts";
import { findAgreement } from "./agreement.ts";
import { explainFailure } from "./refusals.ts";
import type { Run } from "./run.ts";

/** What `fail-on-breaking` has to say. */
export interface Gate {
  readonly exitCode: 0 | 1 | 2;
  readonly message: string;
}

export async function judgeBreaking(run: Run): Promise<Gate | undefined> {
  const { inputs, base, event, inspection } = run;
  if (!inputs.failOnBreaking) return undefined;
  // A gate that could not look must not let a change through.
  if (base.lack) return { exitCode: 2, message: `\`fail-on-breaking\` has no base to compare with. ${base.lack}` };
  if (base.sha === undefined) {
    return { exitCode: 0, message: "`fail-on-breaking` checked nothing, as this event has no base. Set `base`." };
  }
  const breaking = inspection.changes?.filter((change) => change.breaking) ?? [];
  if (breaking.length === 0) return undefined;

  const found = `The generated API has ${count(breaking.length, "breaking change")}`;
  const label = inputs.allowBreakingLabel;
  if (label === undefined) {
    return { exitCode: 1, message: `${found}. Keep it compatible, or name a label in \`allow-breaking-label\`.` };
  }
  try {
    const { isAgreed, exception } = await findAgreement(
      run,
      label,
      (it) => it.changes?.some((change) => change.breaking) ?? false,
    );
    if (isAgreed) return { exitCode: 0, message: `${found}, which the label \`${label}\` allows.` };
    const advice = exception ?? `Keep it compatible, or give the pull request the label \`${label}\`.`;
    return { exitCode: 1, message: `${found}. ${advice}` };
  } catch (cause) {
    if (!(cause instanceof ApiFailure || cause instanceof GitError)) throw cause;
    const reason = cause instanceof ApiFailure ? explainFailure(cause, event) : cause.message;
    return { exitCode: 1, message: `${found}, and the labels are unknown. ${reason}` };
  }
}
