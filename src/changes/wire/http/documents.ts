/** Pairs the operations of two specs, and compares each pair. */
import { type Route, routesOf } from "../../../shapes/operations.ts";
import type { Shapes } from "../../../shapes/shapes.ts";
import { child, type Node } from "../../../syntax/tree.ts";
import { createComparison, emptyOutcome, report } from "../comparison.ts";
import type { NamedOutcome } from "../entries.ts";
import { compareCallbacks, compareWebhooks } from "./callbacks.ts";
import { compareOperations, nameOfRoute } from "./operations.ts";
import { createRouter } from "./routing.ts";
import { compareServers } from "./servers.ts";

export function compareDocuments(old: Shapes | undefined, next: Shapes): NamedOutcome[] {
  const comparison = createComparison(old ?? next, next);
  const outcomes: NamedOutcome[] = [];
  const [before, after] = [routesOf(old?.document.paths ?? []), routesOf(next.document.paths)];
  const router = createRouter(after, next);
  const reached = new Set<Route>();
  for (const route of before) {
    const outcome = emptyOutcome(comparison);
    outcomes.push([nameOfRoute(route), outcome]);
    const matches = router(route, comparison.old);
    if (matches.length === 0) {
      report(outcome, "breaking", "operation-removed", formerPlace(route, next), `\`${nameOfRoute(route)}\` is gone.`);
    }
    for (const match of matches) {
      reached.add(match.route);
      compareServers(outcome, route, match);
      compareOperations(outcome, route, match.route, { side: "request", variables: match.variables });
      outcomes.push(...compareCallbacks(comparison, route, match.route));
    }
  }
  for (const route of after.filter((it) => !reached.has(it))) {
    const outcome = emptyOutcome(comparison);
    outcomes.push([nameOfRoute(route), outcome]);
    report(outcome, "compatible", "operation-added", route.operation.node, `\`${nameOfRoute(route)}\` is new.`);
  }
  return [...outcomes, ...compareWebhooks(comparison, old?.document.webhooks() ?? [])];
}

/** Where a removed operation would stand in the new spec. */
function formerPlace({ item }: Route, { document }: Shapes): Node {
  const paths = child(document.node, "paths");
  return child(paths, item.path) ?? paths ?? document.node;
}
