import { posix } from "node:path";
import { isSourcePath, plainText } from "../files/content.ts";
import { isUnder, type Reader, Refusal } from "../files/reader.ts";
import { isIgnoredByTarget, type Plan } from "./plan.ts";
import { findStamp } from "./stamp.ts";
import { isTemporary } from "./temporary-name.ts";

/** A file that looks generated, and that no target of this run generates. */
export interface Leftover {
  readonly plan: Plan;
  readonly path: string;
  readonly actual: Buffer;
  /** Outside the target's own packages, where it could be somebody's copy. */
  readonly stray: boolean;
}

/** `listings` has the paths under each plan's output. A file goes to the target with the best claim to it. */
export function findLeftovers(listings: ReadonlyMap<Plan, readonly string[]>, reader: Reader): Leftover[] {
  const plans = [...listings.keys()];
  const found = new Map<string, Leftover>();
  for (const [plan, listed] of listings) {
    for (const path of listed) {
      if (found.get(path)?.stray === false || plans.some((any) => any.files.has(path))) continue;
      const leftover = plan.target.command ? ownedByCommand(plan, path, plans, reader) : stamped(plan, path, reader);
      if (leftover && !(leftover.stray && found.has(path))) found.set(path, leftover);
    }
  }
  return [...found.values()];
}

function stamped(plan: Plan, path: string, reader: Reader): Leftover | undefined {
  const actual = isSourcePath(path) ? readIfAllowed(reader, path) : undefined;
  const stamp = actual?.includes("Generated") ? findStamp(plainText(actual)) : undefined;
  if (!actual || !stamp) return undefined;
  const stray = !plan.packageFolders.includes(posix.dirname(path));
  return stray && !stamp.ours ? undefined : { plan, path, actual, stray };
}

function ownedByCommand(plan: Plan, path: string, plans: readonly Plan[], reader: Reader): Leftover | undefined {
  const { target } = plan;
  if (!target.command?.ownsOutput || isTemporary(path)) return undefined;
  if (isIgnoredByTarget(target, posix.relative(plan.output, path))) return undefined;
  const inputs = plans.flatMap((any) => [any.target.spec, any.target.mapping, any.target.node.source.path]);
  if (inputs.some((input) => input !== undefined && isUnder(path, input))) return undefined;
  const actual = readIfAllowed(reader, path);
  return actual && { plan, path, actual, stray: false };
}

/** Somebody else's link or unreadable file is not ours to judge. */
function readIfAllowed(reader: Reader, path: string): Buffer | undefined {
  try {
    return reader.read(path);
  } catch (cause) {
    if (cause instanceof Refusal) return undefined;
    throw cause;
  }
}
