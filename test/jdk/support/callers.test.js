import assert from "node:assert/strict";
import { test } from "node:test";
import { generateVariant } from "../../support/variants.js";
import { callersOf } from "./callers.js";
import { openJvm } from "./jvm.js";

const SPEC = `openapi: 3.0.3
paths:
  /pets:
    get:
      tags: [pet]
      operationId: getPet
      responses:
        200: { description: A pet, content: { application/json: { schema: { $ref: "#/components/schemas/Pet" } } } }
components:
  schemas:
    Pet: { type: object, properties: { age: { type: integer }, box: { $ref: "#/components/schemas/Box" } } }
    Box: { type: object, properties: { size: { $ref: "#/components/schemas/Size" } } }
    Size: { type: string, enum: [small, large] }
`;

const DELETE = "    delete: { tags: [pet], operationId: dropPet, responses: { 204: { description: Gone } } }\n";

/** By the type whose users it breaks. */
const CHANGES = {
  "Pet\\.": SPEC.replace("integer", "string"),
  "Size\\.": SPEC.replace("large]", "large, huge]"),
  "Pet(?:Api|Controller)\\.": SPEC.replace("components:", `${DELETE}$&`),
};

const jvm = openJvm();

for (const variant of ["spring-records", "lombok", "kotlin"]) {
  test(`${variant}: the callers compile, until a type changes, an enum grows or a method is added`, async () => {
    const generate = (spec) => generateVariant({ "openapi.yaml": spec }, variant, { exact: true });
    const before = await generate(SPEC);
    const callers = callersOf(before.generation.files);
    assert.deepEqual((await jvm.compile({ ...before.files, ...callers })).errors, []);
    for (const [type, spec] of Object.entries(CHANGES)) {
      const { errors } = await jvm.compile({ ...(await generate(spec)).files, ...callers });
      assert.notEqual(errors.length, 0, type);
      for (const error of errors) assert.match(error, new RegExp(`Uses\\d+_${type}`));
    }
  });
}
