/** Compares the statuses of two operations, and the responses that apply to each. */
import type { Operation, Response } from "../../../openapi/document.ts";
import { type Field, fieldKey, fieldOf, responseFor } from "../../../shapes/operations.ts";
import type { Shapes } from "../../../shapes/shapes.ts";
import { child } from "../../../syntax/tree.ts";
import { type Outcome, report } from "../comparison.ts";
import { swapFor } from "../finding.ts";
import type { Side } from "../values/view.ts";
import { compareContent } from "./content.ts";
import { compareFields } from "./fields.ts";

/** `side` is who answers: the provider, or for a callback or a webhook the client. */
export function compareResponses(outcome: Outcome, old: Operation, next: Operation, side: Side): void {
  const [sender, receiver] = swapFor(side, old, next);
  const list = child(next.node, "responses") ?? next.node;
  // A `default` stands for errors, unless the operation declares no other success.
  const isError = (status: string, of: Operation): boolean =>
    /^[45]/.test(status) || (status === "default" && of.responses.some((it) => /^[123]/.test(it.status)));
  const used = new Set<Response>();
  for (const sent of sender.responses) {
    const { status } = sent;
    const taken = responseFor(receiver, status);
    const isDeclared = taken?.status.toUpperCase() === status.toUpperCase();
    const failure = isError(status, sender);
    if (
      taken &&
      (isDeclared ||
        failure ||
        !isError(taken.status, receiver) ||
        (taken.content.length > 0 && sent.content.length > 0))
    ) {
      used.add(taken);
      // A new error status is tolerated, so only a body that a client would misread counts.
      if (isDeclared || !failure || sent.content.length > 0) compareResponse(outcome, sent, taken, side, failure);
      if (isDeclared) continue;
    }
    const isCovered = taken !== undefined && (used.has(taken) || taken.content.length === 0);
    // An operation without responses promises nothing, and only a client that asks for a 304 gets one.
    const isHarmless = isCovered || failure || status === "304" || receiver.responses.length === 0;
    if (side === "response")
      report(
        outcome,
        isHarmless ? "compatible" : "breaking",
        "response-status-added",
        sent.node,
        `The status \`${status}\` is new.`,
      );
    else if (!isCovered)
      report(
        outcome,
        isHarmless ? "risky" : "breaking",
        "request-status-removed",
        list,
        `The answer \`${status}\` is no longer expected.`,
      );
  }
  for (const taken of receiver.responses) {
    const sent = responseFor(sender, taken.status);
    if (sent?.status.toUpperCase() === taken.status.toUpperCase()) continue;
    // The sender's range or default now describes this status too.
    const failure = isError(taken.status, receiver);
    if (sent && failure === isError(sent.status, sender) && (!failure || sent.content.length > 0))
      compareResponse(outcome, sent, taken, side, failure);
    else if (used.has(taken)) continue;
    else if (side === "response")
      report(outcome, "compatible", "response-status-removed", list, `The status \`${taken.status}\` is gone.`);
    else
      report(
        outcome,
        "compatible",
        "request-status-added",
        taken.node,
        `The answer \`${taken.status}\` is now expected too.`,
      );
  }
}

function compareResponse(outcome: Outcome, sent: Response, taken: Response, side: Side, isError: boolean): void {
  const { comparison } = outcome;
  const [old, next] = swapFor(side, sent, taken);
  const holder = next.node;
  const negotiation = side === "request" ? "none" : isError ? "error" : "success";
  if (side === "request" && old.content.length === 0 && next.content.length > 0) {
    report(
      outcome,
      "risky",
      "request-body-added",
      holder,
      `The answer \`${next.status}\` is now expected to have a body.`,
    );
  } else
    compareContent(outcome, old.content, next.content, {
      side,
      holder,
      at: `body of response ${sent.status}`,
      negotiation,
    });
  compareFields(outcome, headersOf(old, comparison.old), headersOf(next, comparison.next), {
    side,
    holder,
    noun: "header",
  });
}

/** OpenAPI ignores a header named `Content-Type`. */
function headersOf(response: Response, shapes: Shapes): Field[] {
  return response
    .headers()
    .filter((it) => fieldKey(it) !== "header content-type")
    .map((it) => fieldOf(it, shapes));
}
