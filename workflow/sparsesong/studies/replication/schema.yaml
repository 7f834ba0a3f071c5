replication:
  type: object
  additionalProperties: false
  properties:
    min_train_s: {type: number, minimum: 0}
    labs:
      type: object
      additionalProperties: {type: array, items: {type: string}, description: a list of birds}
    synthetic:
      type: object
      additionalProperties: false
      properties:
        birds: {type: integer, minimum: 4, maximum: 99}
        train: &several {type: integer, minimum: 2}
        test: *several
