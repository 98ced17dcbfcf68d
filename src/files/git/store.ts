import type { GitOptions } from "./process.ts";
import type { Repository } from "./repository.ts";

/** A repository whose objects are read: the run's own, or a submodule's. */
export interface Store extends Repository {
  /** What leads git to a submodule's. Undefined for the run's own. */
  readonly env?: GitOptions["env"];
}
