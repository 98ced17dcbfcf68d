/** Real generators, each in a small project: `init`, `check`, a change of the spec, `check`, `generate` and `check`. */
import assert from "node:assert/strict";
import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { test } from "node:test";
import { emptyProject, SPEC, SPEC_WITH_AGE, SPEC_WITHOUT_OWNER } from "../support/project.js";
import { once } from "./installed.js";

const NPM = {
  "openapi-typescript": "7.13.0",
  prettier: "3.6.2",
  orval: "7.13.2",
  "@hey-api/openapi-ts": "0.87.5",
  typescript: "5.9.3",
};
const GO = [
  "github.com/oapi-codegen/oapi-codegen/v2/cmd/oapi-codegen@v2.5.0",
  "github.com/ogen-go/ogen/cmd/ogen@v1.13.0",
];
const PYTHON = "datamodel-code-generator==0.114.0";
const OPENAPI_GENERATOR = "7.17.0";

function nodeProject(project, script, files = {}) {
  const folder = once(`generators-npm-${Object.values(NPM).join("-")}`, (run, prefix) => {
    writeFileSync(join(prefix, "package.json"), JSON.stringify({ devDependencies: NPM }));
    run("npm", "install", "--ignore-scripts", "--no-audit", "--no-fund");
  });
  project.write({
    "package.json": JSON.stringify({
      scripts: { generate: script, build: "npm run generate && tsc" },
      devDependencies: NPM,
    }),
    "package-lock.json": readFileSync(join(folder, "package-lock.json")),
    ...files,
  });
  project.link("node_modules", join(folder, "node_modules"));
  return ["npm", "run", "generate"];
}

function goProject(project, tool, args, files = {}) {
  const folder = once(`generators-go-${tool.replace(/.*\//, "")}`, (run, module) => {
    writeFileSync(join(module, "go.mod"), "module shop\n\ngo 1.24\n");
    run("go", "get", "-tool", tool);
  });
  const program = tool.replace(/.*\/|@.*/g, "");
  project.write({
    "go.mod": readFileSync(join(folder, "go.mod")),
    "go.sum": readFileSync(join(folder, "go.sum")),
    "api/generate.go": `package api\n\n//go:generate go tool ${program} ${args}\n`,
    ...files,
  });
  return ["go", "generate", "./api"];
}

const POM = `<project>
  <modelVersion>4.0.0</modelVersion>
  <groupId>shop</groupId><artifactId>shop</artifactId><version>1</version>
  <build><plugins><plugin>
    <groupId>org.openapitools</groupId>
    <artifactId>openapi-generator-maven-plugin</artifactId>
    <version>${OPENAPI_GENERATOR}</version>
    <executions><execution>
      <goals><goal>generate</goal></goals>
      <configuration>
        <generatorName>spring</generatorName>
        <inputSpec>\${project.basedir}/api.yaml</inputSpec>
        <output>\${project.basedir}</output>
        <modelPackage>shop</modelPackage>
        <skipIfSpecIsUnchanged>true</skipIfSpecIsUnchanged>
        <configOptions><interfaceOnly>true</interfaceOnly></configOptions>
      </configuration>
    </execution></executions>
  </plugin></plugins></build>
</project>`;

/**
 * `prepare` writes the project and gives its own command. `changes` is the file that gets a new property.
 * `orphan` is the file that a removed schema leaves behind, for a tool that does not clean up.
 */
const TOOLS = {
  "openapi-typescript with prettier": {
    prepare: (it) =>
      nodeProject(it, "openapi-typescript api.yaml -o src/api.ts && prettier --write src/api.ts", {
        ".prettierrc": "singleQuote: true\n",
      }),
    changes: "src/api.ts",
    byHand: "src/client.ts",
  },
  orval: {
    prepare: (it) =>
      nodeProject(it, "orval", {
        "orval.config.mjs":
          'export default { pets: { input: "./api.yaml", output: { target: "src/api.ts", schemas: "src/model", indexFiles: false } } };',
      }),
    changes: "src/model/pet.ts",
    byHand: "src/model/money.ts",
    orphan: "src/model/owner.ts",
  },
  "@hey-api/openapi-ts": {
    prepare: (it) =>
      nodeProject(it, "openapi-ts", {
        "openapi-ts.config.ts": 'export default { input: "./api.yaml", output: "src/client" };',
      }),
    changes: "src/client/types.gen.ts",
    byHand: "src/main.ts",
  },
  "oapi-codegen": {
    prepare: (it) =>
      goProject(it, GO[0], "-config config.yaml ../api.yaml", {
        "api/config.yaml": "package: api\noutput: api.gen.go\ngenerate: { models: true, client: true }\n",
      }),
    changes: "api/api.gen.go",
    byHand: "api/server.go",
  },
  ogen: {
    prepare: (it) => goProject(it, GO[1], "--clean --target . ../api.yaml"),
    changes: "api/oas_schemas_gen.go",
    byHand: "api/server.go",
  },
  "datamodel-code-generator": {
    prepare(project) {
      const venv = once(`generators-${PYTHON}`, (run, folder) => {
        run("python3", "-m", "venv", ".");
        run(join(folder, "bin/pip"), "install", "--quiet", PYTHON);
      });
      project.link(".venv", venv);
      const args = ["--input", "api.yaml", "--output", "shop/models.py"];
      project.write({
        "requirements.txt": `${PYTHON}\n`,
        Makefile: `shop/models.py: api.yaml\n\tdatamodel-codegen ${args.join(" ")}\n`,
      });
      return [join(venv, "bin/datamodel-codegen"), ...args];
    },
    changes: "shop/models.py",
    byHand: "shop/main.py",
  },
  "openapi-generator through Maven": {
    prepare(project) {
      project.write({ "pom.xml": POM, ".openapi-generator-ignore": "pom.xml\n" });
      return ["mvn", "--batch-mode", "--quiet", "generate-sources"];
    },
    changes: "src/main/java/shop/Pet.java",
    byHand: "src/main/java/shop/Money.java",
    orphan: "src/main/java/shop/Owner.java",
  },
};

for (const [name, { prepare, changes, byHand, orphan }] of Object.entries(TOOLS)) {
  test(name, (t) => {
    const note = byHand.endsWith(".go") ? "package api\n" : "\n";
    const project = emptyProject(t, {
      "api.yaml": SPEC,
      ".gitignore": "node_modules\n.venv\ntarget\n",
      [byHand]: note,
    });
    const [program, ...args] = prepare(project);
    const first = project.spawn(program, args);
    assert.equal(first.status, 0, first.stdout + first.stderr);
    project.git("init", "--quiet");
    project.commit();
    assert.equal(project.succeed("init").stderr, "");
    project.commit();

    const inSync = project.json("check");
    assert.deepEqual([inSync.status, inSync.diagnostics], [0, []]);
    // Where a file would be left behind, the change also removes a schema.
    const age = SPEC_WITH_AGE.match(/.*age: .*\n/)[0];
    project.write({ "api.yaml": orphan ? SPEC_WITHOUT_OWNER + age : SPEC_WITH_AGE });
    const drifted = project.json("check");
    assert.deepEqual([drifted.status, drifted.files[changes], drifted.files[byHand]], [1, "changed", undefined]);
    assert.deepEqual(drifted.diagnostics, []);
    if (orphan) assert.equal(drifted.files[orphan], "stale");
    assert.equal(project.git("status", "--porcelain"), " M api.yaml\n");

    project.succeed("generate");
    assert.match(project.read(changes), /\bage\b/i);
    assert.equal(project.read(byHand), note);
    if (orphan) assert.ok(!project.exists(orphan));
    project.succeed("check --no-cache");
  });
}
