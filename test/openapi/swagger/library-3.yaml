# library-2.yaml is the same API in Swagger 2.0.
openapi: 3.0.3
info: { title: Library, version: "1" }
servers: [{ url: "https://library.test/v1" }]
paths:
  /items:
    get:
      operationId: listItems
      tags: [items]
      parameters:
        - $ref: "#/components/parameters/order"
        - { name: ids, in: query, explode: false, schema: { type: array, items: { type: integer, format: int64 } } }
        - { name: words, in: query, schema: { type: array, items: { type: string } } }
        - { name: X-Limit, in: header, required: true, schema: { type: integer, maximum: 50 } }
      responses:
        200:
          description: The items
          headers: { X-Total: { schema: { type: integer } } }
          content:
            application/json: { schema: { type: array, items: { $ref: "#/components/schemas/Item" } } }
    post:
      operationId: addItem
      tags: [items]
      requestBody:
        required: true
        content:
          application/json: { schema: { $ref: "#/components/schemas/Book" } }
      responses:
        201: { $ref: "#/components/responses/Receipt" }
  /items/{id}/cover:
    parameters:
      - { name: id, in: path, required: true, schema: { type: string, format: uuid } }
    get:
      operationId: readCover
      tags: [covers]
      responses:
        200:
          description: The cover
          content:
            image/png: { schema: { type: string, format: binary } }
    put:
      operationId: saveCover
      tags: [covers]
      requestBody:
        required: true
        content:
          multipart/form-data:
            schema:
              type: object
              required: [image]
              properties:
                image: { type: string, format: binary }
                caption: { type: string, maxLength: 80 }
      responses:
        204: { description: Saved }
  /loans:
    post:
      operationId: borrow
      tags: [loans]
      requestBody:
        content:
          application/x-www-form-urlencoded:
            schema:
              type: object
              properties:
                days: { type: integer, default: 14 }
                items: { type: array, items: { type: string } }
            encoding: { items: { style: form, explode: false } }
      responses:
        201: { $ref: "#/components/responses/Receipt" }
components:
  parameters:
    order: { name: order, in: query, schema: { type: string, enum: [newest, oldest], default: newest } }
  responses:
    Receipt:
      description: A receipt
      content:
        application/json: { schema: { type: object, properties: { due: { type: string, format: date } } } }
  schemas:
    Item:
      type: object
      discriminator: { propertyName: kind }
      required: [kind, shelf]
      properties:
        kind: { type: string }
        shelf: { type: string, nullable: true }
    Book:
      allOf:
        - $ref: "#/components/schemas/Item"
        - { type: object, properties: { pages: { type: integer, minimum: 0, exclusiveMinimum: true } } }
