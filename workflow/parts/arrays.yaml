# A multi-electrode recording: a session's folder, or a folder of them. Unset, one is simulated.
arrays: null

array_simulation:
  sites: 3 # sessions, each with its own units and two 8 x 2 arrays
  stimuli: 80 # songs and series of calls, from each bird in turn
  trials: 10
  space_constants_um: [600, 300, 150] # planted, for 0-30, 30-80 and 80-190 Hz
  resonances_hz: [14, 19] # planted means of the two subnetworks
  resonance_sd_hz: 1.0

array_analysis:
  folds: 5 # groups of birds, held out in turn
  min_gain: 0.005 # R² that a feature must add to join an encoder
  combinations: 50 # most sets of electrodes tried for each ensemble size
  shuffles: 19 # controls for each single cell
