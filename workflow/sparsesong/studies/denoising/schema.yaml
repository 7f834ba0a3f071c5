denoising:
  type: object
  additionalProperties: false
  properties:
    whine_db: {type: number, minimum: -80, maximum: 20}
    every: {type: integer, minimum: 1}
    regularity: {type: number, exclusiveMinimum: 0, maximum: 1}
    neurons: {type: [array, "null"], minItems: 1, uniqueItems: true, items: {type: integer, minimum: 1}}
