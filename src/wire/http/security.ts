/** Checks that each caller who was let in still is. A scheme is known by what travels, not by its name. */
import type { SecurityRequirement, SecurityScheme } from "../../spec/openapi/document.ts";
import { textField } from "../../spec/openapi/fields.ts";
import { fieldKey, parametersOf, type Route, securityOf } from "../../spec/shapes/operations.ts";
import type { Shapes } from "../../spec/shapes/shapes.ts";
import { child } from "../../spec/syntax/tree.ts";
import type { Verdict } from "../change.ts";
import { type OperationDiff, report } from "../comparison.ts";
import { listed, swapFor } from "../finding.ts";
import { compareMarks } from "../lifecycle.ts";
import type { Side } from "../values/view.ts";

interface Party {
  readonly route: Route;
  readonly shapes: Shapes;
}

interface Credential {
  readonly name: string;
  readonly scheme: SecurityScheme | undefined;
  /** The place of the credential in a request, such as `header x-api-key` or `http bearer`. */
  readonly channel: string;
  readonly scopes: readonly string[];
}

/** The credentials that are needed together. None lets everyone in. */
type Way = readonly Credential[];

const FLOW_URLS = ["authorizationUrl", "deviceAuthorizationUrl", "tokenUrl"];

/** The keys of the parameters that a caller always sends as API keys. */
export function keyFields(caller: Party, side: Side): Set<string> {
  const [first = [], ...others] = waysOf(caller, side).map((way) => way.map((it) => it.channel));
  return new Set(first.filter((channel) => others.every((way) => way.includes(channel))));
}

export function compareSecurity(diff: OperationDiff, caller: Party, callee: Party, side: Side): void {
  const [offered, accepted] = [waysOf(caller, side), waysOf(callee, side)];
  const [old, next] = swapFor(side, offered, accepted).map(describe);
  const { route, shapes } = swapFor(side, caller, callee)[1];
  const node =
    child(route.operation.node, "security") ?? child(shapes.document.node, "security") ?? route.operation.node;
  const isSentAnyway = ({ channel }: Credential): boolean =>
    parametersOf(caller.route, caller.shapes).some((it) => it.required && fieldKey(it) === channel);
  const opens = (way: Way, wanted: Way): boolean =>
    wanted.every((it) => way.some((own) => serves(own, it)) || isSentAnyway(it));

  const [before, after] = swapFor(side, offered, accepted).map((it) => it.flat());
  const isGlobal = side === "request" && !caller.route.operation.security && !callee.route.operation.security;
  const code = `${side}-security-changed` as const;
  const reportChange = (verdict: Verdict, among: Way): void => {
    for (const { name, scheme } of among) {
      const [from, to] = [before, after].map((all) => all?.find((it) => it.name === name)?.scheme);
      if (!scheme || !from || !to || kindOf(from) === kindOf(to)) continue;
      const message = `The security scheme \`${name}\` changes from ${kindOf(from)} to ${kindOf(to)}.`;
      report(diff, verdict, code, to.node, message, { isGlobal: true });
      return;
    }
    report(diff, verdict, code, node, `The security changes from ${old} to ${next}.`, { isGlobal });
  };
  for (const { name, scheme } of after ?? []) {
    const former = before?.find((it) => it.name === name)?.scheme;
    const marks =
      former && scheme ? compareMarks([former.node], [scheme.node], () => `the security scheme \`${name}\``) : [];
    diff.findings.push(...marks.map((it) => ({ ...it, isGlobal: true })));
  }

  // Two schemes that both specs have side by side are not one scheme under two names, though they travel alike.
  const isRival = (way: Way, wanted: Way): boolean =>
    way.some(({ name }) => accepted.flat().some((it) => it.name === name)) &&
    wanted.some(({ name }) => !way.some((it) => it.name === name) && offered.flat().some((it) => it.name === name));
  const waysIn = (way: Way): Way[] => accepted.filter((wanted) => opens(way, wanted));
  const diverted = offered.filter((way) => waysIn(way).every((it) => isRival(way, it)));
  const closed = diverted.find((way) => waysIn(way).every((it) => movedIssuer(way, it)));
  if (diverted[0]) reportChange(closed ? "breaking" : "risky", closed ?? diverted[0]);
  else if (accepted.some((way) => !offered.some((own) => opens(way, own)))) reportChange("compatible", accepted.flat());
  for (const way of side === "request" && !diverted[0] ? offered : []) {
    const [first, ...others] = waysIn(way).map((it) => movedIssuer(way, it));
    if (!first?.scheme || others.includes(undefined)) continue;
    const message = `Tokens for \`${first.name}\` now come from ${listed(issuersOf(first).slice(1)) || "elsewhere"}.`;
    report(diff, "risky", "request-token-issuer-changed", first.scheme.node, message, { isGlobal: true });
  }
}

function waysOf({ route, shapes }: Party, side: Side): Way[] {
  // The document's own security is what the provider asks of clients, and not what it shows to them.
  const requirements: readonly SecurityRequirement[] =
    side === "request" ? securityOf(route, shapes) : (route.operation.security ?? []);
  if (requirements.length === 0) return [[]];
  const schemes = shapes.document.securitySchemes();
  return requirements.map((it) =>
    Array.from(it.schemes, ([key, scopes]) => {
      const scheme = schemes.get(key) ?? shapes.document.securitySchemeAt(key, it.node);
      const name = schemes.has(key) ? key : String(scheme?.node.key || key);
      return { name, scopes, scheme, channel: channelOf(name, scheme) };
    }),
  );
}

function channelOf(name: string, scheme: SecurityScheme | undefined): string {
  if (!scheme) return `unknown ${name}`;
  if (scheme.type === "apiKey")
    return `${scheme.in} ${scheme.in === "header" ? scheme.name?.toLowerCase() : scheme.name}`;
  if (scheme.type === "http") return `http ${scheme.scheme?.toLowerCase()}`;
  return scheme.type === "oauth2" || scheme.type === "openIdConnect" ? "http bearer" : scheme.type;
}

function serves(own: Credential, wanted: Credential): boolean {
  if (own.channel !== wanted.channel || !wanted.scopes.every((it) => own.scopes.includes(it))) return false;
  // A client of OAuth needs the flow by which it got its token.
  const [had, has] = [own, wanted].map((it) => [...(it.scheme?.flows.keys() ?? [])]);
  return !had?.length || !has?.length || had.every((it) => has.includes(it));
}

/** Finds a token that travels as before and has another issuer. The spec does not say whether an old one is still good. */
function movedIssuer(way: Way, wanted: Way): Credential | undefined {
  return wanted.find(
    (it) =>
      it.channel === "http bearer" &&
      !way.some((own) => serves(own, it) && issuersOf(own).every((url) => issuersOf(it).includes(url))),
  );
}

/** The type of a scheme, and then its URLs. */
function issuersOf({ scheme }: Credential): string[] {
  if (!scheme) return [];
  const flows = [...scheme.flows.values()].flatMap((flow) => FLOW_URLS.flatMap((key) => textField(flow, key) ?? []));
  const own = [scheme.openIdConnectUrl, textField(scheme.node, "oauth2MetadataUrl")].filter((it) => it !== undefined);
  return [scheme.type, ...own, ...flows];
}

function kindOf(scheme: SecurityScheme): string {
  if (scheme.type === "apiKey") return `an API key in \`${channelOf("", scheme)}\``;
  if (scheme.type === "http") return `\`${channelOf("", scheme)}\``;
  return `\`${scheme.type}\`${scheme.flows.size > 0 ? ` with ${listed([...scheme.flows.keys()].sort())}` : ""}`;
}

function describe(ways: readonly Way[]): string {
  const credential = ({ name, scopes }: Credential): string =>
    `\`${name}\`${scopes.length > 0 ? ` with ${listed(scopes)}` : ""}`;
  return ways.map((way) => way.map(credential).join(" and ") || "none").join(", or ");
}
