/** Pairs of specs that grow in the ways that make a comparison quadratic. Each has one breaking change at any size. */
const ref = (name) => ({ $ref: `#/components/schemas/${name}` });
const times = (count, make) => Array.from({ length: count }, (_, at) => make(at));
const named = (count, make) => Object.fromEntries(times(count, (at) => [`S${at}`, make(at)]));
const object = (properties, required = []) => ({ type: "object", required, properties });

/** `schemas` is given the limit that the new spec lowers. Each of `roots` is the body of an operation. */
function pair(schemas, roots = ["Root"]) {
  const post = (name) => ({ post: { requestBody: { content: { "application/json": { schema: ref(name) } } } } });
  const paths = Object.fromEntries(roots.map((name, at) => [`/things${at}/{id}`, post(name)]));
  return [9, 5].map((maxLength) => ({
    openapi: "3.1.0",
    paths,
    components: { schemas: schemas({ type: "string", maxLength }, maxLength === 5) },
  }));
}

/** The new spec lists the members in reverse, and every member holds the changed schema. */
function choice(size, member, around = {}) {
  return pair((Text, isNew) => {
    const members = times(size, (at) => ref(`S${at}`));
    return { Text, Root: { ...around, oneOf: isNew ? members.reverse() : members }, ...named(size, member) };
  });
}

export const GROWING_PAIRS = {
  tagged: {
    size: 10_000,
    make: (size) => choice(size, (at) => object({ kind: { const: `k${at}` }, text: ref("Text") }, ["kind"])),
  },
  discriminated: {
    size: 10_000,
    make: (size) =>
      choice(size, () => object({ kind: { type: "string" }, text: ref("Text") }), {
        discriminator: { propertyName: "kind" },
      }),
  },
  keyed: { size: 10_000, make: (size) => choice(size, (at) => object({ [`key${at}`]: ref("Text") }, [`key${at}`])) },
  constants: {
    size: 20_000,
    make: (size) =>
      pair((_, isNew) => ({ Root: { oneOf: times(size + Number(!isNew), (at) => ({ const: `v${at}` })) } })),
  },
  nested: {
    size: 3000,
    make: (size) =>
      pair((Text) => ({
        Text,
        Root: ref("S0"),
        ...named(size, (at) => ({
          oneOf: [
            object({ [`key${at}`]: ref("Text") }, [`key${at}`]),
            at + 1 < size ? ref(`S${at + 1}`) : { type: "integer" },
          ],
        })),
      })),
  },
  shared: {
    size: 10_000,
    make: (size) =>
      pair((Text) => ({
        Root: ref("S0"),
        ...named(size, (at) => (at + 1 < size ? object({ left: ref(`S${at + 1}`), right: ref(`S${at + 1}`) }) : Text)),
      })),
  },
  recursive: {
    size: 10_000,
    make: (size) =>
      pair(
        (Text) => ({
          Text,
          ...named(size, (at) =>
            object({
              next: ref(`S${(at + 1) % size}`),
              far: ref(`S${(at * 7) % size}`),
              ...(at === 0 && { text: ref("Text") }),
            }),
          ),
        }),
        times(size, (at) => `S${at}`),
      ),
  },
};
