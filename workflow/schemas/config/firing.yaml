firing:
  type: object
  additionalProperties: false
  properties:
    noise: {type: number, minimum: 0}
    binary: {type: boolean}

selectivity:
  type: object
  additionalProperties: false
  properties:
    thresholds: {type: array, minItems: 2, uniqueItems: true, items: {type: number}}
    draws: {type: integer, minimum: 1}
