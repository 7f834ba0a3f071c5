schachter_sound:
  type: object
  additionalProperties: false
  properties:
    syllables_per_bird: &count {type: integer, minimum: 1}
    sounds_per_bird: *count
    noise_labels: {type: array, items: {type: string}}

schachter_lfp:
  type: object
  additionalProperties: false
  properties:
    filters:
      type: object
      additionalProperties: false
      properties:
        history_ms: {type: number, minimum: 250, maximum: 2000}
        ridge: {type: number, exclusiveMinimum: 0}
        folds: {type: integer, minimum: 2}
    null_draws: *count
    network:
      type: object
      additionalProperties: false
      properties:
        units: {type: integer, minimum: 1, maximum: 1000}
        segment: *count
        updates: *count
        learning_rate: {type: number, exclusiveMinimum: 0, maximum: 1}
        l1: &weight {type: number, minimum: 0}
        l2: *weight
