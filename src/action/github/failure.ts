import type { Event } from "../event.ts";

/** A request that GitHub refused or never answered. It holds no header of the request, so it cannot show the token. */
export class ApiFailure extends Error {
  constructor(
    readonly step: Step,
    message: string,
    /** Undefined when no answer came. */
    readonly status?: number,
    readonly headers: Headers = {},
  ) {
    super(message);
  }

  get isRateLimit(): boolean {
    if (this.status !== 403) return this.status === 429;
    const { headers, message } = this;
    return "retry-after" in headers || headers["x-ratelimit-remaining"] === "0" || /rate limit/i.test(message);
  }

  /** Whether branch protection or a ruleset forbids the write. */
  get isRuleViolation(): boolean {
    const rule = /protected branch|rule violation|through a pull request|cannot (?:force.push|delete|create|update)/i;
    return !this.isTransient && rule.test(this.message);
  }

  /** Whether the same request may succeed later. */
  get isTransient(): boolean {
    return this.status === undefined || this.status >= 500 || this.isRateLimit;
  }
}

export interface Step {
  /** Completes "Could not …". */
  readonly action: string;
  /** The permission that the step needs, as a workflow spells it. */
  readonly permission: `${"contents" | "pull-requests"}: ${"read" | "write"}`;
  /** Gives the way out of a refusal whose cause this step knows better than its status tells. */
  readonly remedy?: (failure: ApiFailure) => string | false;
}

type Headers = Readonly<Record<string, string | number | undefined>>;

interface OctokitError extends Error {
  readonly response?: {
    readonly status: number;
    readonly headers: Headers;
    readonly data?: { readonly message?: string; readonly errors?: readonly (string | { message?: string })[] };
  };
}

export function toFailure(step: Step, cause: unknown, token: string): ApiFailure {
  const { message, response } = cause as OctokitError;
  // "Validation Failed" has its cause among the errors. A proxy's HTML page has nothing worth showing.
  const details = (response?.data?.errors ?? []).map((it) => (typeof it === "string" ? it : it.message));
  const texts = response ? [response.data?.message ?? "No reason given", ...details] : [message];
  const line = texts.filter(Boolean).join(": ").replaceAll(token, "***");
  return new ApiFailure(step, line.replace(/\s*\n\s*/g, " ").trim(), response?.status, response?.headers);
}

/** Makes a `catch` handler that swallows a failure with one of these statuses and a matching message. */
export function tolerate(statuses: readonly number[], message = /^/): (cause: unknown) => undefined {
  return (cause) => {
    if (cause instanceof ApiFailure && statuses.includes(cause.status ?? 0) && message.test(cause.message)) return;
    throw cause;
  };
}

/** A `catch` handler that turns a failed request into a value. Any other error is thrown on. */
export function asFailure(cause: unknown): ApiFailure {
  if (cause instanceof ApiFailure) return cause;
  throw cause;
}

/** Puts GitHub's refusal and its remedy into words. A caller that knows the cause passes its own `advice`. */
export function explainFailure(failure: ApiFailure, event: Event, advice?: string): string {
  const { step, status, message } = failure;
  const answer = status === undefined ? message : `${status} ${message}`;
  return `Could not ${step.action} (${answer.replace(/\.$/, "")}). ${advice ?? remedy(failure, event)}`;
}

function remedy(failure: ApiFailure, event: Event): string {
  const { step, status, message } = failure;
  if (failure.isRateLimit) return "The token has reached a rate limit. Run the job again later.";
  if (failure.isTransient) return "GitHub kept failing. Run the job again.";
  const own = step.remedy?.(failure);
  if (own) return own;
  if (/not permitted to create or approve pull requests/i.test(message)) {
    return 'Turn on "Allow GitHub Actions to create and approve pull requests" under Settings, Actions, General, Workflow permissions, or pass an App token as `token`.';
  }
  if (failure.isRuleViolation) {
    return "A rule protects the branch. Use `on-drift: pull-request`, or a token that may bypass the rule.";
  }
  if (status === 401) return "Pass a valid `token`, or leave the input out to use the workflow's own.";
  if (status !== 403 && status !== 404) return "Correct what GitHub names, and run the job again.";
  if (event.pullRequest?.isFork && event.name !== "pull_request_target") {
    return "The token is read-only for a pull request from a fork. The job summary has the same report.";
  }
  const grant = `Add \`${step.permission}\` to the job's \`permissions\`, or pass a \`token\` that has it.`;
  const isDependabot = event.actor === "dependabot[bot]";
  return `${isDependabot ? "Runs that Dependabot starts get a read-only token by default" : "The token lacks a permission"}. ${grant}`;
}
