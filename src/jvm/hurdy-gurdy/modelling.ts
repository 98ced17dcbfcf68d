/**
 * Each component schema and each operation keeps hurdy-gurdy's shape if hurdy-gurdy could compile it, and else gets
 * the exact one. So an addition that it could not handle leaves the other files as they were.
 */

import { append } from "../../collections/maps.ts";
import { type Diagnostic, note } from "../../diagnostics/diagnostic.ts";
import { foldCase } from "../../files/reader.ts";
import type { Schema } from "../../spec/openapi/document.ts";
import { locate } from "../../spec/syntax/location.ts";
import type { Endpoint, Model } from "./endpoint.ts";
import { startExactPass } from "./exact/pass.ts";
import { exactTypeName } from "./identifiers.ts";
import type { Definition, Root } from "./model.ts";
import type { Options } from "./options.ts";
import { type Difference, differenceNotes } from "./original/differences.ts";
import { type Draft, type Obstacle, obstruct } from "./original/draft.ts";
import { lossWarnings, otherPlaces } from "./original/losses.ts";
import { passAsOriginal } from "./original/pass.ts";
import { routesOf, type Spec } from "./spec.ts";

/** A root that turns exact can obstruct others. Real specs settle in three rounds, and this keeps the time linear. */
const MAX_ROUNDS = 8;

export function buildModel(spec: Spec, options: Options, diagnostics: Diagnostic[]): Model {
  const operations = routesOf(spec).map(({ operation }) => operation);
  const everything = [...spec.document.schemas.values(), ...operations];
  const exactRoots = new Set<Root>(options.exact ? everything : []);
  const followers = followersOf(spec);
  const obstacles: Obstacle[] = [];
  // A root that turns exact is not read as the original again, so these are gathered from every round.
  const differences: Difference[] = [];

  for (let round = 1; ; round++) {
    const components = new Map<string, Definition>();
    const exact = startExactPass({ spec, options, exactRoots, components, diagnostics });
    const original = passAsOriginal({ spec, options, exactRoots, components, exactType: exact.typeOf });
    obstructUsurpers(original);
    for (const difference of original.differences) differences.push(difference);
    if (original.obstacles.size === 0) {
      const kept = { definitions: [...original.files.values()], endpoints: original.endpoints };
      const added = exact.finish(kept);
      const notes = [...obstacleNote(obstacles), ...differenceNotes(differences)];
      diagnostics.push(...original.diagnostics, ...lossWarnings(original.losses), ...notes);
      // The operations of webhooks and callbacks come last.
      const endpoints = new Map(operations.map((it): [Root, Endpoint[]] => [it, []]));
      for (const it of [...kept.endpoints, ...added.endpoints]) append(endpoints, it.operation, it);
      return { definitions: kept.definitions.concat(added.definitions), endpoints: [...endpoints.values()].flat() };
    }
    const turning = new Set(round < MAX_ROUNDS ? original.obstacles.keys() : everything);
    for (const obstacle of original.obstacles.values()) obstacles.push(obstacle);
    for (const root of turning) {
      exactRoots.add(root);
      for (const follower of followers.get(root) ?? []) turning.add(follower);
    }
  }
}

/** Finds the schemas that turn exact with each schema: its subtypes, and all of a polymorphic family. */
function followersOf({ document }: Spec): Map<Root, Schema[]> {
  const followers = new Map<Root, Schema[]>();
  const schemas = [...document.schemas.values()];
  const targets = (parts: readonly Schema[] = []): Schema[] => parts.flatMap((it) => it.ref?.target ?? []);
  for (const schema of schemas) for (const parent of targets(schema.allOf)) append(followers, parent, schema);

  const polymorphic = new Set(schemas.filter((it) => it.discriminator || it.allOf?.some((part) => part.discriminator)));
  for (const parent of polymorphic) {
    for (const heir of followers.get(parent) ?? []) polymorphic.add(heir);
  }
  for (const schema of schemas) {
    for (const parent of targets(schema.allOf)) if (polymorphic.has(parent)) append(followers, schema, parent);
    const mapped = Array.from(schema.discriminator?.mapping.values() ?? [], ({ target }) => target);
    for (const member of [...targets(schema.oneOf), ...targets(schema.anyOf), ...mapped]) {
      append(followers, schema, member);
      append(followers, member, schema);
    }
  }
  return followers;
}

/** An inline schema does not take the name of a component that has turned exact. */
function obstructUsurpers(draft: Draft): void {
  const exactNames = new Set<string>();
  for (const [name, schema] of draft.spec.document.schemas) {
    if (draft.exactRoots.has(schema)) exactNames.add(foldCase(exactTypeName(name)));
  }
  for (const [definition, root] of draft.roots) {
    const { name, schema } = definition;
    if (draft.components.get(name) === definition || !exactNames.has(foldCase(name))) continue;
    obstruct({ draft, root }, schema.node, `this takes the name of the schema "${name}"`);
  }
}

function obstacleNote([first, ...others]: readonly Obstacle[]): Diagnostic[] {
  if (!first) return [];
  const cause = `hurdy-gurdy itself has no working code for this, as ${first.reason}`;
  const message = `${cause}. It is generated as with exact: true${otherPlaces(others.length)}.`;
  return [note("generated-as-exact", locate(first.node), message)];
}
