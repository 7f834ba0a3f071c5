schachter_sound:
  syllables_per_bird: 100 # at most, for Figs. 1.2 and 1.3
  sounds_per_bird: 10 # of each kind, at most, for Fig. 2.1
  noise_labels: [] # labels in the annotations that mark noise, not syllables

schachter_lfp:
  filters:
    history_ms: 500
    ridge: 1 # λ, for an envelope of unit RMS
    folds: 10 # of whole stimuli
  null_draws: 199 # of the bootstrap that tests two groups of resonances against one
  network:
    units: 50 # D
    segment: 50 # τ_mem: samples through which the error flows back
    updates: 16000 # at each site
    learning_rate: 0.01
    l1: 0 # λ1 on the recurrent weights, beside the mean squared error
    l2: 0 # λ2
