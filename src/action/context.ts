import type { Checkout } from "./checkout.ts";
import type { Event } from "./event.ts";
import type { Client } from "./github/client.ts";
import type { Inputs } from "./inputs.ts";

/** The step as the runner started it, and the means with which a run reaches GitHub. */
export interface Context {
  readonly inputs: Inputs;
  readonly event: Event;
  readonly checkout: Checkout;
  readonly client: Client;
  /** A temporary folder, which is removed when the run ends. */
  readonly scratch: string;
  /** The folder of each store that has been made, by the checkout or the submodule that it serves. */
  readonly stores: Map<string, string>;
  /** The commits whose files are known to be readable. */
  readonly obtained: Set<string>;
}
