real_neurons: # the analysis of the sheet `cells`
  frame_ms: 2 # the time step of the STRFs
  field_ms: 100 # their length; the acausal half is as long again
  score_ms: 10 # the bins in which predictions are scored
  folds: 5 # of songs
  thresholds: [0, 1, 2, 3] # θ of the models' outputs, chosen by cross-validation
  delays_ms: [0, 4, 8] # from those outputs to the cell, chosen likewise

voysey:
  neurons: 400 # at most this many of each model's fields, drawn at random, get a Gabor model
  strfs: # your own STRFs, to be modelled beside the others
    file: null # a .npy or .mat file, or a folder of them
    variable: null # its name in a .mat file that holds several
    frequencies_hz: null # of the first and the last band, such as [250, 7750]
    latencies_ms: null # of the first and the last frame, such as [-300, 300]; negative is acausal
    axes: null # their order; null is [field, band, time] in .npy and [band, time, field] in .mat
