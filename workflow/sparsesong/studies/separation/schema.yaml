separation:
  type: object
  additionalProperties: false
  properties:
    birds: {type: integer, minimum: 1}
    mixtures: {type: integer, minimum: 1, maximum: 200}
    threshold: {type: number}
    selectivity: {type: number, minimum: 0}
    practice_s: {type: number, minimum: 2, maximum: 1200}
    nmf:
      type: array
      minItems: 1
      items:
        type: object
        additionalProperties: false
        required: [window, frames, components, updates]
        properties:
          window: {type: integer, minimum: 32, maximum: 2048, multipleOf: 2}
          frames: {type: integer, minimum: 1, maximum: 33}
          components: {type: integer, minimum: 1, maximum: 2000}
          updates: {type: integer, minimum: 0}
