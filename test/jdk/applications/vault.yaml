# Secrets, one-way properties and values that are easily changed on their way. Model-written.
openapi: 3.1.0
info: { title: Vault, version: "1" }
paths:
  /user:
    post:
      operationId: user
      requestBody: &user
        required: true
        content: &userContent { application/json: { schema: { $ref: "#/components/schemas/User" } } }
      responses:
        "201":
          {
            description: Created,
            headers: { Location: { required: true, schema: { type: string } } },
            content: *userContent,
          }
  /bill:
    post:
      operationId: bill
      requestBody:
        required: true
        content: &bill { application/json: { schema: { $ref: "#/components/schemas/Bill" } } }
      responses: { "200": { description: It, content: *bill } }
  /profile:
    patch:
      operationId: profile
      requestBody:
        required: true
        content: &profile { application/json: { schema: { $ref: "#/components/schemas/Profile" } } }
      responses: { "200": { description: It, content: *profile } }
  /status/{path}:
    get:
      operationId: status
      parameters:
        - { name: path, in: path, required: true, schema: { $ref: "#/components/schemas/Status" } }
        - { name: many, in: query, schema: { type: array, items: { $ref: "#/components/schemas/Status" } } }
        - { name: since, in: query, schema: { type: string, format: date-time } }
        - { name: head, in: header, schema: { $ref: "#/components/schemas/Status" } }
      responses: { "200": { description: It, content: *bill } }
  /upload:
    post:
      operationId: upload
      requestBody:
        required: true
        content:
          multipart/form-data:
            schema:
              type: object
              properties:
                file: { type: string, contentMediaType: application/pdf }
                password: { type: string, format: password }
                status: { $ref: "#/components/schemas/Status" }
                labels: { type: object, additionalProperties: { type: string } }
                count: { type: integer }
                meta: { $ref: "#/components/schemas/Sepa" }
      responses: { "200": { description: The file, content: { application/pdf: {} } } }
  /motto:
    put:
      operationId: motto
      requestBody: { required: true, content: &motto { application/json: { schema: { type: string } } } }
      responses: { "200": { description: It, content: *motto } }
  /payers:
    post:
      tags: [guard]
      operationId: payers
      requestBody:
        required: true
        content: &payers
          application/json: { schema: { type: array, items: { $ref: "#/components/schemas/Payer" } } }
      responses: { "200": { description: It, content: *payers } }
  /memos:
    post:
      tags: [guard]
      operationId: note
      parameters: [{ name: copies, in: query, schema: { type: integer, maximum: 20 } }]
      requestBody:
        required: true
        content: &note { application/json: { schema: { $ref: "#/components/schemas/Note" } } }
      responses:
        "201": { description: Created, headers: { Location: { schema: { type: string } } }, content: *note }
  /search:
    post:
      tags: [search]
      operationId: search
      parameters:
        - {
            name: rooms,
            in: query,
            style: pipeDelimited,
            explode: false,
            schema: { type: array, items: { type: string } },
          }
        - name: states
          in: query
          explode: false
          schema: { type: array, items: { $ref: "#/components/schemas/Status" } }
      requestBody:
        required: true
        content:
          application/x-www-form-urlencoded: { schema: { type: object, properties: { password: { type: string } } } }
      responses: { "204": { description: Done } }
  /photo:
    put:
      operationId: photo
      requestBody: { required: true, content: { image/*: { schema: { type: string, format: binary } } } }
      responses: { "204": { description: Stored } }
components:
  schemas:
    Text: { type: string }
    Password: { type: string, writeOnly: true }
    Status: { type: string, enum: [new, in-transit] }
    Level: { type: integer, enum: [1, 2, 3] }
    User:
      type: object
      required: [id]
      properties:
        id: { $ref: "#/components/schemas/Text", readOnly: true }
        role: { type: string, readOnly: true }
        first_name: { type: string }
        password: { type: string, writeOnly: true, minLength: 8 }
        phrase: { type: string, format: password, minLength: 8 }
        target: { $ref: "#/components/schemas/Password" }
        wrapped: { allOf: [{ $ref: "#/components/schemas/Password" }] }
        optional: { anyOf: [{ type: string, writeOnly: true }, { type: "null" }] }
        tokens: { type: array, items: { type: string, writeOnly: true } }
        member: { $ref: "#/components/schemas/Member" }
        staff: { type: array, items: { $ref: "#/components/schemas/Staff" } }
        clerk: { $ref: "#/components/schemas/Clerk" }
        mixed: { oneOf: [{ type: string }, { $ref: "#/components/schemas/Card" }] }
    Card:
      type: object
      additionalProperties: false
      required: [last4]
      properties: { last4: { type: string }, cvc: { type: string, writeOnly: true } }
    Person: { type: object, properties: { code: { type: string }, rank: { type: string }, card: {} } }
    Member:
      allOf:
        - $ref: "#/components/schemas/Person"
        - properties:
            code: { type: string, writeOnly: true }
            rank: { type: string, readOnly: true }
            card: { $ref: "#/components/schemas/Card" }
    Applicant: { type: object, required: [grade], properties: { grade: { type: string }, extra: {} } }
    Clerk:
      allOf:
        - $ref: "#/components/schemas/Applicant"
        - properties: { grade: { type: string, readOnly: true }, extra: { $ref: "#/components/schemas/Account" } }
    Staff:
      type: object
      discriminator: { propertyName: kind }
      required: [kind, grade]
      properties:
        kind: { type: string }
        grade: { type: string }
        extra: {}
        card: { type: object, properties: { cvc: { type: string, writeOnly: true } } }
    Guest: { allOf: [{ $ref: "#/components/schemas/Staff" }, { properties: { room: { type: string } } }] }
    Chief:
      allOf:
        - $ref: "#/components/schemas/Staff"
        - properties:
            grade: { type: string, readOnly: true }
            extra: { $ref: "#/components/schemas/Account" }
            card: { type: object, properties: { limit: { type: integer } } }
    Payer: { oneOf: [{ type: string }, { $ref: "#/components/schemas/Account" }] }
    Account:
      type: object
      properties: &account
        last4: { type: string }
        cvc: { type: string, writeOnly: true }
        id: { type: string, readOnly: true }
        notes: { type: object }
        holder: { $ref: "#/components/schemas/Holder" }
    Holder:
      type: object
      properties:
        id: { type: string }
        role: { type: string, readOnly: true }
        guardian: { $ref: "#/components/schemas/Holder" }
    Note:
      type: object
      properties:
        pin: { type: string, writeOnly: true, minLength: 4 }
        free: { type: object }
        payer: { $ref: "#/components/schemas/Payer" }
        either: { type: [string, object], properties: *account }
    Sepa: { type: object, additionalProperties: false, required: [iban], properties: { iban: { type: string } } }
    Bill:
      type: object
      properties:
        amount: { type: number }
        cents: { type: integer }
        at: { type: string, format: date-time }
        times: { type: array, items: { type: string, format: date-time } }
        free: { type: object }
        level: { $ref: "#/components/schemas/Level" }
        status: { $ref: "#/components/schemas/Status" }
        pay: { oneOf: [{ $ref: "#/components/schemas/Card" }, { $ref: "#/components/schemas/Sepa" }] }
        either: { anyOf: [{ $ref: "#/components/schemas/Card" }, { $ref: "#/components/schemas/Sepa" }] }
    Iban:
      { allOf: [{ $ref: "#/components/schemas/Sepa" }, { required: [iban], properties: { iban: { type: string } } }] }
    Profile:
      type: object
      additionalProperties: { type: string }
      properties:
        email: { type: string }
        nickname: { type: [string, "null"] }
        seen: { type: [string, "null"], format: date-time }
        active: { type: boolean, default: true }
