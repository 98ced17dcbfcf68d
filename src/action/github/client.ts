import { setTimeout as sleep } from "node:timers/promises";
import { info } from "@actions/core";
import type { getOctokit } from "@actions/github";
import { printableLine } from "../../report/printable.ts";
import type { Event } from "../event.ts";
import { ApiFailure, type Step, toFailure } from "./failure.ts";

type Octokit = ReturnType<typeof getOctokit>;

export interface Client {
  /** The two parameters that every request has. */
  readonly repo: { readonly owner: string; readonly repo: string };
  /**
   * Sends a request, and tries again on a rate limit, a 5xx or a dropped connection. Throws `ApiFailure`.
   * A write may have landed although its answer was lost. So `isRetry` tells one that must not happen twice to look
   * first, which is why Octokit's retry plug-in, which repeats any request blindly, is not used.
   */
  send<T>(step: Step, request: (octokit: Octokit, isRetry: boolean) => Promise<T>): Promise<T>;
}

const TIMEOUT_MS = 60_000;
const MOST_TRIES = 4;
const LONGEST_WAIT_SECONDS = 300;

/** Octokit is loaded by the first request, so a run that makes none does not pay for it. */
export function createClient({ apiUrl, repository }: Event, token: string): Client {
  const [owner = "", repo = ""] = repository.split("/");
  let octokit: Octokit | undefined;
  return {
    repo: { owner, repo },
    async send(step, request) {
      octokit ??= await connect(apiUrl, token, step);
      for (let tries = 1; ; tries++) {
        try {
          return await request(octokit, tries > 1);
        } catch (cause) {
          // A request made from within this one has had its own tries.
          if (cause instanceof ApiFailure) throw cause;
          const failure = toFailure(step, cause, token);
          const seconds = secondsToWait(failure, tries, Date.now());
          if (seconds === undefined) throw failure;
          const reason = failure.status ?? failure.message;
          info(printableLine(`Could not ${step.action} (${reason}). Trying again in ${seconds} s.`));
          await sleep(seconds * 1000);
        }
      }
    },
  };
}

async function connect(apiUrl: string, token: string, step: Step): Promise<Octokit> {
  if (token === "") throw new ApiFailure(step, "The input `token` is empty", 401);
  if (apiUrl === "") throw new ApiFailure(step, "GITHUB_API_URL is not set", 400);
  const { getOctokit } = await import("@actions/github");
  const octokit = getOctokit(token, { baseUrl: apiUrl.replace(/\/+$/, ""), userAgent: "specdrift" });
  octokit.hook.before("request", (options) => {
    options.request = { ...options.request, signal: AbortSignal.timeout(TIMEOUT_MS) };
  });
  // Octokit hands over a body that was cut off as text, and calls it a success.
  octokit.hook.after("request", ({ status, data }) => {
    if (status !== 204 && typeof data !== "object") throw new Error("The answer was cut off");
  });
  return octokit;
}

/** Gives the seconds to wait after the given number of tries. Undefined means to give up. */
export function secondsToWait(failure: ApiFailure, tries: number, now: number): number | undefined {
  if (!failure.isTransient || tries >= MOST_TRIES) return undefined;
  const seconds = askedFor(failure, now) ?? (failure.isRateLimit ? 60 : 4 ** tries / 8);
  return seconds <= LONGEST_WAIT_SECONDS ? Math.max(0, seconds) : undefined;
}

function askedFor({ headers, isRateLimit }: ApiFailure, now: number): number | undefined {
  const retryAfter = Number(headers["retry-after"]);
  if (Number.isFinite(retryAfter)) return retryAfter;
  const reset = Number(headers["x-ratelimit-reset"]);
  const isSpent = isRateLimit && headers["x-ratelimit-remaining"] === "0" && Number.isFinite(reset);
  return isSpent ? Math.ceil(reset - now / 1000) + 1 : undefined;
}
