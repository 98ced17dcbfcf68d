/** Turns a claim about a schema deep inside a value into a whole value that proves it. */
import type { Value } from "../../../syntax/tree.ts";
import { filter, flatMap, take } from "../values/sequences.ts";
import { allows } from "../values/validation.ts";
import { type Edge, isFailure, type Vertex } from "./graph.ts";
import type { Claim } from "./pair.ts";
import { MOST_DETOURS } from "./regions.ts";

const MOST_CANDIDATES = 400;
/** The first candidate nearly always proves a claim. Only when it does not are this many carried from level to level. */
const BEAM = 24;
const MOST_PROBED = 30;

/** A vertex's own claims, and one for each of its probes that fails. */
export function claimsOf(vertex: Vertex, depth = 0): Claim[] {
  const failed = vertex.probes.filter(({ edge }) => edge.to.fails && depth <= MOST_DETOURS);
  return [
    ...vertex.claims,
    ...failed.map(({ edge, finding }) => ({ ...finding, candidates: () => counterexamples(edge, depth + 1) })),
  ];
}

/** `path` leads from the claim's vertex out to a root. Undefined if no candidate holds up all the way. */
export function prove(claim: Claim, vertex: Vertex, path: readonly Edge[]): Value | undefined {
  const [first] = carry(claim, vertex, path, 1);
  return first === undefined ? carry(claim, vertex, path, BEAM)[0] : first;
}

function carry(claim: Claim, vertex: Vertex, path: readonly Edge[], width: number): Value[] {
  let values = proofsAmong(claim.candidates?.() ?? [], vertex, width);
  for (const { from, lift } of path) values = proofsAmong(lift ? liftAll(values, lift) : values, from, width);
  return values;
}

/** The plainest way to lift each value comes before the other ways. */
function* liftAll(values: readonly Value[], lift: (value: Value) => Iterable<Value>): Generator<Value> {
  if (values.length > 1) yield* flatMap(values.slice(0, BEAM / 2), (it) => take(lift(it), 1));
  yield* flatMap(values, lift);
}

function proofsAmong(candidates: Iterable<Value>, { pair }: Vertex, most: number): Value[] {
  const { sender, receiver, flow } = pair;
  const proves = (value: Value): boolean =>
    allows(receiver, value, flow.receiver, flow.textLevels) === false && allows(sender, value, flow.sender) === true;
  return [...take(filter(take(candidates, MOST_CANDIDATES), proves), most)];
}

/** The values that the claims below a probe prove there, as values of the shape that made the probe. */
function* counterexamples(probe: Edge, depth: number): Generator<Value> {
  const paths = new Map<Vertex, Edge[]>([[probe.to, []]]);
  for (const [vertex, path] of paths) {
    for (const claim of claimsOf(vertex, depth).filter(isFailure)) {
      const values = carry(claim, vertex, path, BEAM);
      yield* probe.lift ? flatMap(values, probe.lift) : values;
    }
    for (const edge of vertex.edges) {
      if (edge.to.fails && !paths.has(edge.to) && paths.size < MOST_PROBED) paths.set(edge.to, [edge, ...path]);
    }
  }
}
