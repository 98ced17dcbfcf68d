openapi: 3.0.3
info: { title: Harbour, version: "1" }
paths:
  /berths/{berth_id}:
    put:
      tags: [berth]
      operationId: replaceBerth
      parameters:
        - { name: berth_id, in: path, required: true, schema: { type: integer } }
      requestBody:
        required: true
        content:
          application/json:
            schema: { $ref: "#/components/schemas/Berth" }
      responses:
        "200":
          description: The berth as it was stored.
          content:
            application/json:
              schema: { $ref: "#/components/schemas/Berth" }
    get:
      tags: [berth]
      operationId: readBerth
      parameters:
        - { name: berth_id, in: path, required: true, schema: { type: integer } }
      responses:
        "200":
          description: The berth.
          content:
            application/json:
              schema: { $ref: "#/components/schemas/Berth" }
  /search:
    get:
      tags: [berth]
      operationId: search
      parameters:
        - { name: vessel_name, in: query, required: true, schema: { type: string } }
        - { name: page_size, in: query, schema: { type: integer, default: 20 } }
        - { name: X-Pilot, in: header, required: true, schema: { type: string } }
      responses:
        "200":
          description: The arguments as they were bound.
          content:
            text/plain:
              schema: { type: string }
  # hurdy-gurdy refuses an inline enum without a title, so this operation gets its exact shape.
  /signals/{flag}:
    post:
      tags: [berth]
      operationId: hoist
      parameters:
        - { name: flag, in: path, required: true, schema: { type: string, enum: [blue-peter, mW, MW] } }
        - name: lamps
          in: query
          required: true
          schema: { type: array, items: { type: string, enum: [port-side, mW, MW] } }
        - { name: day, in: query, required: true, schema: { type: string, format: date } }
      requestBody:
        content:
          multipart/form-data:
            schema: { properties: { height: { type: integer } }, required: [height] }
      responses:
        "200":
          description: The arguments as they were bound.
          content:
            text/plain:
              schema: { type: string }
components:
  schemas:
    Berth:
      type: object
      properties:
        quay_name: { type: string }
        tide: { $ref: "#/components/schemas/Tide" }
        built_on: { type: string, format: date }
        moored_vessels:
          type: array
          items: { $ref: "#/components/schemas/Vessel" }
    Tide:
      type: string
      enum: [HIGH, LOW]
    Vessel:
      type: object
      properties:
        vessel_type: { type: string }
        arrived_at: { type: string, format: date-time }
      discriminator:
        propertyName: vessel_type
        mapping:
          FERRY: "#/components/schemas/Ferry"
          TUG: "#/components/schemas/Tug"
    Ferry:
      allOf:
        - $ref: "#/components/schemas/Vessel"
        - type: object
          properties:
            car_decks: { type: integer }
    Tug:
      allOf:
        - $ref: "#/components/schemas/Vessel"
        - type: object
          properties:
            bollard_pull: { type: number }
