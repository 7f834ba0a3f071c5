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
    thresholds: &thresholds {type: array, minItems: 2, uniqueItems: true, items: {type: number}}
    draws: &count {type: integer, minimum: 1}

mosaics:
  type: object
  additionalProperties: false
  properties:
    tiles: {type: integer, minimum: 4, maximum: 900}

neurogram:
  type: object
  additionalProperties: false
  properties:
    excerpt_ms: {type: number, minimum: 200}
    renditions: {type: integer, minimum: 2}
    examples: {type: integer, minimum: 1, maximum: 16}
    match: {type: number, exclusiveMinimum: 0, exclusiveMaximum: 1}

pitch:
  type: object
  additionalProperties: false
  properties:
    match: {type: number, exclusiveMinimum: 0, exclusiveMaximum: 1}

estimation:
  type: object
  additionalProperties: false
  properties:
    neurons: {type: integer, minimum: 1, maximum: 24}
    thresholds: *thresholds
    mu: {type: array, minItems: 1, items: {type: number, exclusiveMinimum: 0}}

reconstruction:
  type: object
  additionalProperties: false
  properties:
    shown: *thresholds
    averaging: {enum: [plain, weighted]}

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
