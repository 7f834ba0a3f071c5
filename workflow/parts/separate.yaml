models:
  whine: {songs: [whine_train], neurons: 160, rate: 22050} # Fig. 6.5
  separation: {songs: [bos_train, rivals_train], rate: 22050} # Fig. 6.6

denoising: # Fig. 6.5
  whine_db: -30 # the level of the added whine, relative to each song's RMS
  every: 4 # one training song in this many gets the whine; all test songs do
  regularity: 0.1 # a noise neuron has this share of its current's power in one sinusoid
  neurons: null # or name the noise neurons, counting from 1: [18, 27, 38]

separation: # Fig. 6.6
  birds: 2 # BOS is mixed in turn with this many others, those with the most songs
  mixtures: 24 # in all
  threshold: 2 # θ
  selectivity: 0.5 # a filter belongs to a bird beyond this |d′|
  practice_s: 120 # seconds of mixed training songs from which the readout learns
  nmf: # the baseline takes the best of these on training songs; frames are half a window apart
    - {window: 512, frames: 1, components: 40, updates: 30}
    - {window: 512, frames: 9, components: 100, updates: 20}
    - {window: 512, frames: 15, components: 100, updates: 20}
    - {window: 512, frames: 9, components: 300, updates: 0}
