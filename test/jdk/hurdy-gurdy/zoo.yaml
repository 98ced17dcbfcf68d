# One schema for each way in which exact shapes keep JSON. samples.js has values for them.
openapi: 3.1.0
info: { title: Zoo, version: "1" }
paths: {}
components:
  schemas:
    # A discriminator without a mapping, a concrete type in the middle, and a second level with its own key.
    Animal:
      type: object
      required: [kind]
      properties:
        kind: { type: string }
        born_at: { type: string, format: date-time }
        home: { $ref: "#/components/schemas/Den" }
      discriminator: { propertyName: kind }
    Mammal:
      allOf: [{ $ref: "#/components/schemas/Animal" }, { properties: { fur: { type: string } } }]
    Wolf:
      allOf:
        - $ref: "#/components/schemas/Mammal"
        - properties: { pack_rank: { type: integer }, home: { $ref: "#/components/schemas/Cave" } }
    Bird:
      allOf:
        - $ref: "#/components/schemas/Animal"
        - properties: { beak: { type: string } }
          discriminator: { propertyName: beak, mapping: { hooked: Owl, flat: Duck } }
    Owl:
      allOf: [{ $ref: "#/components/schemas/Bird" }, { properties: { hoots: { type: integer } } }]
    Duck:
      allOf: [{ $ref: "#/components/schemas/Bird" }, { properties: { pond: { type: string } } }]
    Den:
      properties: { size: { type: integer } }
    Cave:
      allOf: [{ $ref: "#/components/schemas/Den" }, { properties: { depth: { type: number } } }]

    # A parent that its own mapping names.
    Ticket:
      properties: { tier: { type: string, enum: [day-pass, season] }, price: { type: number } }
      discriminator: { propertyName: tier, mapping: { day-pass: Ticket, season: SeasonTicket } }
    SeasonTicket:
      allOf: [{ $ref: "#/components/schemas/Ticket" }, { properties: { until: { type: string, format: date } } }]

    # Members that extend their union, and members that declare neither its discriminator nor its property.
    Keeper:
      required: [role]
      properties: { role: { type: string }, badge: { type: integer } }
      oneOf: [{ $ref: "#/components/schemas/Vet" }, { $ref: "#/components/schemas/Guide" }]
      discriminator: { propertyName: role, mapping: { vet: Vet, surgeon: Vet, guide: Guide } }
    Vet:
      allOf: [{ $ref: "#/components/schemas/Keeper" }, { properties: { licence: { type: string } } }]
    Guide:
      properties: { languages: { type: array, items: { type: string } } }

    # Told apart by a constant alone.
    Event:
      oneOf:
        - { title: Opened, required: [type], properties: { type: { const: opened }, gate: { type: integer } } }
        - { title: Closed, required: [type], properties: { type: { const: closed }, gate: { type: integer } } }

    # By deduction, with a member in two unions and one whose keys another has too.
    Food:
      oneOf:
        [
          { $ref: "#/components/schemas/Hay" },
          { $ref: "#/components/schemas/Fish" },
          { $ref: "#/components/schemas/Ration" },
        ]
    Cargo:
      oneOf: [{ $ref: "#/components/schemas/Hay" }, { $ref: "#/components/schemas/Crate" }]
    Hay:
      required: [bales]
      properties: { bales: { type: integer } }
    Fish:
      required: [kilos, species]
      properties: { kilos: { type: integer }, species: { type: string } }
    Ration:
      required: [kilos]
      properties: { kilos: { type: integer } }
      additionalProperties: false
    Crate:
      required: [kilos]
      properties: { kilos: { type: integer } }

    # Guide has a second discriminator here, which a Keeper must not gain.
    Escort:
      oneOf: [{ $ref: "#/components/schemas/Guide" }]
      discriminator: { propertyName: shift }

    # A value may match both members.
    Contact:
      anyOf:
        - properties: { phone: { type: string }, id: { type: integer } }
        - properties: { mail: { type: string }, id: { type: string } }

    # The members have the same keys, though one only requires its second, and they require different things inside.
    Task:
      oneOf:
        - required: [job, crew]
          properties: { job: { required: [pen], properties: { pen: { type: string } } } }
        - required: [job]
          properties:
            crew: { type: integer }
            job: { required: [pen, tool], properties: { pen: { type: string }, tool: { type: string } } }

    # No key is required, so a value may have only the shared one.
    Sign:
      oneOf:
        - properties: { text: { type: string }, arrow: { type: string } }
        - properties: { text: { type: string }, icon: { type: string } }

    Oddments:
      required: [count]
      properties:
        count: { type: [integer, "null"] }
        note: { type: string }
        words: { items: { type: string }, oneOf: [{ type: array }, { type: string }] }
        either: { oneOf: [{ type: string }, { $ref: "#/components/schemas/Den" }] }
        serial: { type: integer, maximum: 99999999999999999999 }
        ratio: { type: number }
        feeds: { type: array, items: { type: string, format: date-time } }
        photo: { type: string, format: binary }
        level: { type: string, enum: ["", low, LOW, "+1"] }
        is_open: { type: boolean }
        a_b: { type: string }
        class: { type: string }
      additionalProperties: { type: array, items: { type: integer } }
