targets:
  spring:
    generator: spring
    spec: openapi.yaml
    output: expected/spring
    options: { package-name: gen, one-of-interface: true }
  spring-exact:
    generator: spring
    spec: openapi.yaml
    output: expected/spring-exact
    options: { package-name: gen, one-of-interface: true, exact: true }
  records:
    generator: hurdy-gurdy
    spec: openapi.yaml
    output: expected/records
    options: { rootPackage: gen, javaDtoStyle: records }
  records-exact:
    generator: hurdy-gurdy
    spec: openapi.yaml
    output: expected/records-exact
    options: { rootPackage: gen, javaDtoStyle: records, exact: true }
  kotlin-exact:
    generator: hurdy-gurdy
    spec: openapi.yaml
    output: expected/kotlin-exact
    options: { rootPackage: gen, language: kotlin, exact: true }
