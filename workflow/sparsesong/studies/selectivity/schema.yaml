artificial:
  type: object
  additionalProperties: false
  properties:
    stimuli: {type: integer, minimum: 2}

second_layer:
  type: object
  additionalProperties: false
  properties:
    models: {type: array, minItems: 1, uniqueItems: true, items: {type: string}}
    noise: {type: number, minimum: 0}
