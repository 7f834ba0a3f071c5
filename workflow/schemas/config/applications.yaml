denoising:
  type: object
  additionalProperties: false
  properties:
    whine_db: {type: number, minimum: -80, maximum: 20}
    every: &count {type: integer, minimum: 1}
    regularity: {type: number, exclusiveMinimum: 0, maximum: 1}
    neurons: {type: [array, "null"], minItems: 1, uniqueItems: true, items: *count}

separation:
  type: object
  additionalProperties: false
  properties:
    birds: *count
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
