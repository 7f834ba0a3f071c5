real_neurons:
  type: object
  additionalProperties: false
  properties:
    frame_ms: {type: number, minimum: 1, maximum: 5}
    field_ms: {type: number, minimum: 25, maximum: 200}
    score_ms: {type: number, minimum: 1, maximum: 100}
    folds: {type: integer, minimum: 3, maximum: 10}
    thresholds: {type: array, minItems: 1, uniqueItems: true, items: {type: number}}
    delays_ms:
      {type: array, minItems: 1, uniqueItems: true, items: {type: number, minimum: 0, maximum: 200}}

voysey:
  type: object
  additionalProperties: false
  properties:
    neurons: {type: integer, minimum: 2}
    strfs:
      type: object
      additionalProperties: false
      properties:
        file: {type: [string, "null"], description: a path}
        variable: {type: [string, "null"]}
        frequencies_hz:
          type: [array, "null"]
          minItems: 2
          maxItems: 2
          uniqueItems: true
          items: {type: number, minimum: 0, maximum: 100000}
          description: the centres of the first and the last band
        latencies_ms:
          type: [array, "null"]
          minItems: 2
          maxItems: 2
          uniqueItems: true
          items: {type: number}
          description: the latencies of the first and the last frame
        axes:
          type: [array, "null"]
          minItems: 3
          maxItems: 3
          uniqueItems: true
          items: {enum: [field, band, time]}
          description: field, band and time in the order of the array's axes
