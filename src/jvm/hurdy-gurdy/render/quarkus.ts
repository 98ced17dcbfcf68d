import { querySeparator } from "../../binding/http/travel.ts";
import type { Annotation, ClassType } from "../../code/declarations.ts";
import { classType, code, valueAnnotation } from "../../code/types.ts";
import type { Argument, Endpoint } from "../endpoint.ts";
import type { Role } from "../options.ts";
import type { Framework } from "./framework.ts";
import type { Rendering } from "./types.ts";

const rest = (name: string): ClassType => ({ kind: "class", package: "jakarta.ws.rs", name });
const reactive = (name: string): ClassType => ({ kind: "class", package: "org.jboss.resteasy.reactive", name });

const BINDINGS: Record<Argument["place"], ClassType | undefined> = {
  body: undefined,
  part: reactive("RestForm"),
  form: rest("FormParam"),
  path: rest("PathParam"),
  query: rest("QueryParam"),
  queries: undefined,
  header: rest("HeaderParam"),
  cookie: rest("CookieParam"),
};
const ROOT = valueAnnotation(rest("Path"), "");
const REST_CLIENT = { type: classType("org.eclipse.microprofile.rest.client.inject.RegisterRestClient") };
const RESPONSE = classType("jakarta.ws.rs.core.Response");

export const QUARKUS: Framework = {
  stream: classType("java.io.InputStream"),
  upload: classType("org.jboss.resteasy.reactive.multipart.FileUpload"),
  wholeResponse: reactive("RestResponse"),
  request: {
    name: "requestContext",
    type: classType("jakarta.ws.rs.container.ContainerRequestContext"),
    annotations: [{ type: classType("jakarta.ws.rs.core.Context") }],
  },
  onInterface: (role) => (role === "client" ? [ROOT, REST_CLIENT] : [ROOT]),
  onMethod,
  onArgument,
  binders: () => [],
  envelope: (_, role) => (role === "api" ? undefined : RESPONSE),
};

function onMethod(endpoint: Endpoint, role: Role, rendering: Rendering): Annotation[] {
  const { operation, path, produces, consumes, served, result, enveloped } = endpoint;
  const media = (type: ClassType, one: string | undefined, all: readonly string[] | undefined): Annotation[] =>
    all && all.length > 1 ? [valueAnnotation(type, { kind: "list", items: all })] : given(type, one);
  // A Response has a status of its own. Without one, Quarkus answers 200 with a result and 204 without.
  const isEnveloped = enveloped || (rendering.responseParameter && role === "controller");
  const status = isEnveloped || served?.status === (result ? "200" : "204") ? undefined : served?.status;
  return [
    { type: rest(operation.method.toUpperCase()) },
    valueAnnotation(rest("Path"), path),
    ...media(rest("Produces"), produces, served?.produces),
    ...media(rest("Consumes"), consumes, served?.consumes),
    ...(status ? [valueAnnotation(reactive("ResponseStatus"), code`${status}`)] : []),
  ];
}

function onArgument({ place, key, travel, default: fallback }: Argument, { peer }: Endpoint): Annotation[] {
  const separator = peer === "quarkus" && travel ? querySeparator(travel) : undefined;
  return [
    ...given(BINDINGS[place], key),
    // Quarkus takes the separator for a regular expression.
    ...given(reactive("Separator"), separator?.replace("|", "\\|")),
    ...given(rest("DefaultValue"), separator ? fallback?.replaceAll(",", separator) : fallback),
  ];
}

function given(type: ClassType | undefined, value: string | undefined): Annotation[] {
  return type && value !== undefined ? [valueAnnotation(type, value)] : [];
}
