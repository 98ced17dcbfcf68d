openapi-processor-mapping: v18
options:
  package-name: vault
map:
  single: reactor.core.publisher.Mono
  multi: reactor.core.publisher.Flux
