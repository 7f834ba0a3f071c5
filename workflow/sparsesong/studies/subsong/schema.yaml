detection_trial:
  type: object
  additionalProperties: false
  properties:
    developed_on: &names {type: array, items: {type: string}}
    partly_annotated: *names
    noise_labels: *names
    labs: {type: object, additionalProperties: *names}
