import type { Client } from "../github/client.ts";
import type { Inspection, Request } from "../run/contract.ts";
import type { Base } from "./base.ts";
import type { Checkout } from "./checkout.ts";
import type { Event } from "./event.ts";
import type { History } from "./history.ts";
import type { Inputs } from "./inputs.ts";

/** One run of the action, once its checkout has been inspected. */
export interface Run {
  readonly inputs: Inputs;
  readonly event: Event;
  readonly checkout: Checkout;
  readonly history: History;
  readonly client: Client;
  readonly base: Base;
  readonly request: Request;
  readonly inspection: Inspection;
}

export function hasDrift({ targets }: Inspection): boolean {
  return targets.some(({ files }) => files.length > 0);
}
