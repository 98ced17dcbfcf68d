targets:
  spring: { spec: api.yaml, mapping: mapping.yaml, output: spring }
  exact: { spec: api.yaml, output: exact, options: { package-name: parcels, exact: true } }
  micronaut: { generator: micronaut, spec: api.yaml, output: micronaut, options: { package-name: parcels } }
  java: { generator: hurdy-gurdy, spec: api.yaml, output: java, options: { rootPackage: parcels } }
  kotlin:
    { generator: hurdy-gurdy, spec: api.yaml, output: kotlin, options: { rootPackage: parcels, language: kotlin } }
  celesta: { generator: celesta, spec: score, output: celesta, options: { resources: resources } }
  command: { generator: command, spec: api.yaml, output: routes, run: [node, routes.cjs, "{spec}", "{output}"] }
