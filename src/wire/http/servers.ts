/** Compares where an operation is served. */

import { memoised } from "../../collections/maps.ts";
import type { Server } from "../../spec/openapi/document.ts";
import { type Route, serversOf } from "../../spec/shapes/operations.ts";
import type { Shapes } from "../../spec/shapes/shapes.ts";
import { type OperationDiff, report } from "../comparison.ts";
import { listed } from "../finding.ts";

interface Address {
  /** The scheme and the host. Empty for a relative URL. */
  readonly origin: string;
  /** Without a slash at its end. */
  readonly basePath: string;
}

const MOST_URLS = 200;
const ROOT: readonly Address[] = [{ origin: "", basePath: "" }];

const addresses = new WeakMap<readonly Server[], readonly Address[]>();

export function addressesOf(route: Route, shapes: Shapes): readonly Address[] {
  const servers = serversOf(route, shapes);
  return servers.length > 0 ? memoised(addresses, servers, () => servers.flatMap(urlsOf).map(addressOf)) : ROOT;
}

/** A server's URL with each listed value of its variables, the defaults first. */
function urlsOf({ url, variables, choices }: Server): string[] {
  let urls = [url];
  for (const [name, usual] of variables) {
    const all = [...new Set([usual, ...(choices.get(name) ?? [])])];
    const values = urls.length * all.length > MOST_URLS ? [usual] : all;
    if (url.includes(`{${name}}`))
      urls = urls.flatMap((it) => values.map((value) => it.replaceAll(`{${name}}`, () => value)));
  }
  return urls;
}

function addressOf(url: string): Address {
  const [, origin = "", path = ""] = /^((?:[^/]*:)?\/\/[^/]*|[^/.]+\.[^/]*)?(.*)$/s.exec(url) ?? [];
  const segments = path.split("/").filter((it) => it !== "" && it !== ".");
  return { origin: origin.toLowerCase(), basePath: segments.map((it) => `/${it}`).join("") };
}

export function compareServers(diff: OperationDiff, old: Route, route: Route, isMoved: boolean): void {
  const { comparison } = diff;
  const [before, after] = [addressesOf(old, comparison.old), addressesOf(route, comparison.next)];
  const node = serversOf(route, comparison.next)[0]?.node ?? comparison.next.document.node;
  const bases = (all: readonly Address[]): string => listed([...new Set(all.map((it) => it.basePath || "/"))]);
  const facts = {
    isGlobal:
      serversOf(old, comparison.old) === comparison.old.document.servers &&
      serversOf(route, comparison.next) === comparison.next.document.servers,
  };

  // If a part of the path has moved into the base path or out of it, the router has compared the whole.
  const isShifted = old.item.path.split("/").length !== route.item.path.split("/").length;
  const urlOf = ({ origin, basePath }: Address): string => origin + (isShifted ? "" : basePath);
  const [urls, origins] = [new Set(after.map(urlOf)), new Set(after.map((it) => it.origin))];
  const gone = before.filter((it) => !urls.has(urlOf(it)));
  const unserved = gone.filter((it) => origins.has(it.origin));
  if (isMoved) {
    const message = `The base path changes from ${bases(before)} to ${bases(after)}.`;
    report(diff, "breaking", "base-path-changed", node, message, facts);
  } else if (unserved.length > 0) {
    report(diff, "breaking", "base-path-changed", node, `Nothing is served under ${bases(unserved)} any more.`, facts);
  } else if (gone.some((it) => it.origin !== "")) {
    report(diff, "risky", "server-removed", node, `The servers no longer include ${listed(gone.map(urlOf))}.`, facts);
  }
}
