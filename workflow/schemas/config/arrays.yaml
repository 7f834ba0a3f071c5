arrays:
  type: [string, "null"]
  minLength: 1
array_simulation:
  type: object
  additionalProperties: false
  properties:
    sites: {type: integer, minimum: 1}
    stimuli: {type: integer, minimum: 10}
    trials: {type: integer, minimum: 1}
    space_constants_um:
      type: array
      minItems: 3
      maxItems: 3
      items: {type: number, minimum: 50}
    resonances_hz:
      type: array
      minItems: 2
      maxItems: 2
      items: {type: number, minimum: 5, maximum: 30}
    resonance_sd_hz: {type: number, minimum: 0, maximum: 5}
array_analysis:
  type: object
  additionalProperties: false
  properties:
    folds: {type: integer, minimum: 3}
    min_gain: {type: number, minimum: 0, maximum: 1}
    combinations: {type: integer, minimum: 1}
    shuffles: {type: integer, minimum: 1}
