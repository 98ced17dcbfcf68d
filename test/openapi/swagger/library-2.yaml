# library-3.yaml is the same API in OpenAPI 3.0.
swagger: "2.0"
info: { title: Library, version: "1" }
host: library.test
basePath: /v1
schemes: [https]
consumes: [application/json]
produces: [application/json]
securityDefinitions:
  staff: { type: basic }
  key: { type: apiKey, in: header, name: X-Key }
  member:
    type: oauth2
    flow: accessCode
    authorizationUrl: https://library.test/login
    tokenUrl: https://library.test/token
    scopes: { borrow: Borrow items }
parameters:
  order: { name: order, in: query, type: string, enum: [newest, oldest], default: newest }
responses:
  Receipt:
    description: A receipt
    schema: { type: object, properties: { due: { type: string, format: date } } }
paths:
  /items:
    get:
      operationId: listItems
      tags: [items]
      parameters:
        - $ref: "#/parameters/order"
        - { name: ids, in: query, type: array, items: { type: integer, format: int64 } }
        - { name: words, in: query, type: array, items: { type: string }, collectionFormat: multi }
        - { name: X-Limit, in: header, type: integer, maximum: 50, required: true }
      responses:
        200:
          description: The items
          headers: { X-Total: { type: integer } }
          schema: { type: array, items: { $ref: "#/definitions/Item" } }
    post:
      operationId: addItem
      tags: [items]
      parameters:
        - { name: item, in: body, required: true, schema: { $ref: "#/definitions/Book" } }
      responses:
        201: { $ref: "#/responses/Receipt" }
  /items/{id}/cover:
    parameters:
      - { name: id, in: path, required: true, type: string, format: uuid }
    get:
      operationId: readCover
      tags: [covers]
      produces: [image/png]
      responses:
        200: { description: The cover, schema: { type: file } }
    put:
      operationId: saveCover
      tags: [covers]
      consumes: [multipart/form-data]
      parameters:
        - { name: image, in: formData, type: file, required: true }
        - { name: caption, in: formData, type: string, maxLength: 80 }
      responses:
        204: { description: Saved }
  /loans:
    post:
      operationId: borrow
      tags: [loans]
      consumes: [application/x-www-form-urlencoded]
      parameters:
        - { name: days, in: formData, type: integer, default: 14 }
        - { name: items, in: formData, type: array, items: { type: string } }
      responses:
        201: { $ref: "#/responses/Receipt" }
definitions:
  Item:
    type: object
    discriminator: kind
    required: [kind, shelf]
    properties:
      kind: { type: string }
      shelf: { type: string, x-nullable: true }
  Book:
    allOf:
      - $ref: "#/definitions/Item"
      - { type: object, properties: { pages: { type: integer, minimum: 0, exclusiveMinimum: true } } }
