import type { Annotation, ClassType } from "../../../jvm/declarations.ts";
import { classType, valueAnnotation } from "../../../jvm/types.ts";
import type { Argument, Endpoint } from "../endpoint.ts";
import type { Framework } from "./framework.ts";

const rest = (name: string): ClassType => ({ kind: "class", package: "jakarta.ws.rs", name });

const BINDINGS: Record<Argument["place"], ClassType | undefined> = {
  body: undefined,
  part: classType("org.jboss.resteasy.reactive.RestForm"),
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
  request: {
    name: "requestContext",
    type: classType("jakarta.ws.rs.container.ContainerRequestContext"),
    annotations: [{ type: classType("jakarta.ws.rs.core.Context") }],
  },
  onInterface: (role) => (role === "client" ? [ROOT, REST_CLIENT] : [ROOT]),
  onMethod,
  onArgument: (it) => [...given(BINDINGS[it.place], it.key), ...given(rest("DefaultValue"), it.default)],
  envelope: (_, role) => (role === "api" ? undefined : RESPONSE),
};

function onMethod({ operation, path, produces, consumes }: Endpoint): Annotation[] {
  return [
    { type: rest(operation.method.toUpperCase()) },
    valueAnnotation(rest("Path"), path),
    ...given(rest("Produces"), produces),
    ...given(rest("Consumes"), consumes),
  ];
}

function given(type: ClassType | undefined, value: string | undefined): Annotation[] {
  return type && value !== undefined ? [valueAnnotation(type, value)] : [];
}
