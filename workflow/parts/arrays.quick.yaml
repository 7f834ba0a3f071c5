array_simulation:
  sites: 1
  stimuli: 24
  trials: 4
array_analysis:
  folds: 3
  combinations: 5
  shuffles: 4
