detection_trial:
  type: object
  additionalProperties: false
  properties:
    developed_on: &birds {type: array, items: {type: string}}
    partly_annotated: *birds
    labs: {type: object, additionalProperties: *birds}
