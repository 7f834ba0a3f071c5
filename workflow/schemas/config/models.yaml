models:
  type: object
  propertyNames: {pattern: '^[A-Za-z0-9_-]+$', description: "a name of letters, digits, _ and -"}
  additionalProperties:
    type: object
    additionalProperties: false
    properties:
      songs: {type: array, minItems: 1, uniqueItems: true, items: {type: string}}
      neurons: {type: integer, minimum: 2}
      dimensions: {type: [integer, "null"], minimum: 2}
      rate: {type: integer, minimum: 4000, maximum: 192000}
      window: {type: integer, minimum: 8, multipleOf: 2}
      hop: &count {type: integer, minimum: 1}
      lags: *count
      floor_db: &positive {type: number, exclusiveMinimum: 0}
      gain_db: {type: [number, "null"]}
      c: *positive
      threshold: {type: number}
      y0:
        anyOf: [{type: number}, {const: expected}]
        description: a number, or the word expected
      smoothing: &nonnegative {type: number, minimum: 0}
      c_s: *nonnegative
      constraint: {enum: [unit_columns, determinant, rotation]}
      optimiser: {enum: [momentum, thesis, infomax, none]}
      batch: {type: integer, minimum: 16}
      max_steps: *count
      tolerance: *positive
      above:
        type: object
        additionalProperties: false
        required: [model]
        properties:
          model: {type: string}
          threshold: {type: number}
          noise: *nonnegative
          pool: *count
