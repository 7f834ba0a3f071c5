sweep:
  type: object
  description: "keys with their values, such as {models.main.c: [0.5, 1, 2]}"
sweep_results:
  type: array
  uniqueItems: true
  items: {type: string}
  description: a list of results, such as [fig5_11]
