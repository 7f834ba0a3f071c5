reconstruction:
  type: object
  additionalProperties: false
  properties:
    shown: {type: array, minItems: 2, uniqueItems: true, items: {type: number}}
    averaging: {enum: [plain, weighted]}
