openapi: 3.1.0
info: { title: Meters, version: "1" }
paths:
  /meters:
    post:
      tags: [meters]
      operationId: addMeter
      requestBody:
        required: true
        content:
          application/json:
            schema: { $ref: "#/components/schemas/Meter" }
      responses:
        "201":
          description: The new meter.
          content:
            application/json:
              schema: { $ref: "#/components/schemas/Meter" }
  /meters/{meter-id}:
    parameters:
      - { name: meter-id, in: path, required: true, schema: { type: integer, format: int64 } }
    get:
      tags: [meters]
      operationId: readMeter
      parameters:
        - { name: unit, in: query, required: true, schema: { $ref: "#/components/schemas/Unit" } }
        - { name: page_size, in: query, schema: { type: integer, default: 10, maximum: 100 } }
        - { name: label, in: query, required: true, schema: { type: array, items: { type: string } } }
        - { name: X-Trace, in: header, required: true, schema: { type: string } }
        - { name: session, in: cookie, required: true, schema: { type: string } }
      responses:
        "200":
          description: The arguments as they were bound.
          content:
            text/plain:
              schema: { type: string }
    delete:
      tags: [meters]
      operationId: removeMeter
      responses:
        "204": { description: Removed. }
  /photos:
    post:
      tags: [meters]
      operationId: addPhoto
      requestBody:
        required: true
        content:
          multipart/form-data:
            schema:
              type: object
              required: [photo, caption]
              properties:
                photo: { type: string, format: binary }
                caption: { type: string }
      responses:
        "200":
          description: The parts as they were bound.
          content:
            text/plain:
              schema: { type: string }
  /reports:
    post:
      tags: [reports]
      operationId: addReport
      parameters:
        - { name: draft, in: query, schema: { type: boolean } }
        - { name: X-Author, in: header, schema: { type: string } }
      requestBody:
        content:
          application/x-www-form-urlencoded:
            schema:
              type: object
              required: [title]
              properties:
                title: { type: string, maxLength: 8 }
                page_count: { type: integer }
      responses:
        "200":
          description: The arguments as they were bound.
          content:
            text/plain:
              schema: { type: string }
  /scans:
    post:
      tags: [reports]
      operationId: addScan
      requestBody:
        content:
          multipart/form-data:
            schema:
              type: object
              required: [scan]
              properties:
                scan: { type: string, format: binary }
                note: { type: string }
      responses:
        "200":
          description: The scan.
          content:
            application/octet-stream:
              schema: { type: string, format: binary }
components:
  schemas:
    Unit:
      type: string
      enum: [watt, kilo-watt, m³/h]
    Meter:
      type: object
      required: [serial_number, unit]
      properties:
        serial_number: { type: string, minLength: 3 }
        unit: { $ref: "#/components/schemas/Unit" }
        installed-on: { type: string, format: date }
        readings:
          type: array
          items: { $ref: "#/components/schemas/Reading" }
        source: { $ref: "#/components/schemas/Source" }
    Reading:
      type: object
      required: [value]
      properties:
        value: { type: integer, minimum: 0 }
    Source:
      oneOf:
        - $ref: "#/components/schemas/Mains"
        - $ref: "#/components/schemas/Solar"
      discriminator:
        propertyName: kind
        mapping:
          mains: "#/components/schemas/Mains"
          solar: "#/components/schemas/Solar"
    Mains:
      type: object
      required: [kind]
      properties:
        kind: { type: string }
        phases: { type: integer }
    Solar:
      type: object
      required: [kind]
      properties:
        kind: { type: string }
        panels: { type: integer }
