openapi-processor-mapping: v18
options:
  package-name: gen
  bean-validation: jakarta
map:
  types:
    - type: array => java.util.List
  paths:
    /photos:
      types:
        - type: string:binary => org.springframework.web.multipart.MultipartFile
