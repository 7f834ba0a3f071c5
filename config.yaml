# Every setting, with its default. Change one here, in a file of overrides (--configfile), or
# on the command line (--config seed=2).

name: synthetic # results go to results/<name>/
seed: 1 # every random stream derives from it and from the job's name
recordings: null # a sample sheet; null makes the synthetic colony
cells: null # a sheet of recorded neurons, for the companion studies
sources: null # a table of URLs and checksums, if the sheets' files are to be downloaded
mirror: null # a folder that holds those files, in place of downloading
memory_limit_gb: 4 # a model whose training would need more is refused
stored_models: null # set by `verify` for its own run: a folder of models to analyse in place of new ones

sweep: {} # the grid of the target `sweep`, such as {models.main.c: [0.5, 1, 2]}
sweep_results: [] # such as [fig5_11]; if none is named, those that the swept keys touch

bouts: # finds the song in raw recordings; the target `bouts` shows and plays what is kept
  cut: false
  threshold_db: 12 # above the background
  max_gap_s: 0.15 # sounds closer than this form one bout
  min_duration_s: 0.5 # shorter bouts are dropped
  max_duration_s: 10 # longer ones are divided at their widest gaps
  padding_s: 0.05 # kept before and after each bout
  low_hz: 500 # the band in which the level is measured
  high_hz: 8000
  min_syllables: 3 # tonal ones, in quick succession; 0 keeps calls and cage noise too

models: # each entry overrides main, and becomes results/<name>/models/<entry>.npz
  main:
    songs: [bos_train, con_train] # the sets of recordings to train on
    neurons: 400 # N
    dimensions: null # kept by whitening; fewer than neurons makes W overcomplete
    rate: 22050 # Hz
    window: 256 # samples in each Hann window; half as many bands
    hop: 16 # samples between frames
    lags: 64 # frames in an STRF
    floor_db: 50 # power is floored this far below the sound's RMS
    gain_db: null # one gain for all sounds; null scales each to unit RMS
    c: 1 # slope of the cost above the threshold
    threshold: 0 # θ in training
    y0: 0 # the cheapest subthreshold current; `expected` is their mean, y_E-
    smoothing: 0.3 # k of Eq. 4.34, used where y0 differs from the threshold
    c_s: 0 # weight of the low-density penalty
    constraint: unit_columns # or determinant, or rotation
    optimiser: momentum # or thesis (Algorithm 1), infomax (Bell-Sejnowski), none (whitening only)
    batch: 2048 # windows in each step
    max_steps: 1600
    tolerance: 1.0e-4 # training has converged when ten steps gain less
  mosaic: {neurons: 100, window: 128, hop: 32, lags: 32} # Fig. 5.2A
  neurogram: {neurons: 160, window: 128, hop: 32, lags: 32} # Fig. 5.3
  pitch: {songs: [bos_train, bos_extra], neurons: 196, rate: 16000, hop: 64, lags: 12} # Fig. 5.4
  low_density: {neurons: 800, c_s: 0.2} # Figs. 5.2B and 5.5
  expected: {y0: expected} # Figs. 5.7A and 5.9
  expected_low_density: {y0: expected, c_s: 0.2} # Fig. 5.7B
  # Second layers (Fig. 5.13) hear the rates of a model, averaged over `pool` frames.
  second_0: {lags: 17, above: {model: main, threshold: 0, noise: 1, pool: 4}}
  second_2: {lags: 17, above: {model: main, threshold: 2, noise: 1, pool: 4}}
  second_4: {lags: 17, above: {model: main, threshold: 4, noise: 1, pool: 4}}
  whine: {songs: [whine_train], neurons: 160, rate: 22050} # Fig. 6.5
  separation: {songs: [bos_train, rivals_train], rate: 22050} # Fig. 6.6
  # Maxima are compared between files, so these three have a fixed gain. The coarser hop keeps
  # the span of 50 ms with a quarter of the frames.
  subsong: {songs: [juvenile_excerpts], gain_db: 30, hop: 64, lags: 16, max_steps: 400} # Figs. 6.1-6.3
  first_day: {songs: [first_day], neurons: 200, gain_db: 30, hop: 64, lags: 16, max_steps: 400} # Fig. 6.4
  last_day: {songs: [last_day], neurons: 200, gain_db: 30, hop: 64, lags: 16, max_steps: 400}
  # The rest are for the target `robustness`.
  window_25: {lags: 32}
  window_100: {lags: 128}
  neurons_100: {neurons: 100}
  neurons_200: {neurons: 200}
  neurons_800: {neurons: 800}
  threshold_2: {threshold: 2}
  threshold_5: {threshold: 5}
  determinant: {constraint: determinant}
  rotation: {constraint: rotation}
  overcomplete: {neurons: 400, dimensions: 200}
  many_cons: {songs: [bos_train, con_train, corpus]}
  infomax: {optimiser: infomax, constraint: unit_columns, dimensions: null}
  algorithm1: {optimiser: thesis, constraint: unit_columns, neurons: 100} # slow, and so held against neurons_100
  floor_30: {floor_db: 30}
  floor_70: {floor_db: 70}
  seed_2: {} # a model's random start derives from the seed and its name
  seed_3: {}
  seed_4: {}
  seed_5: {}

firing: # how currents become rates when a model is evaluated
  noise: 1 # k
  binary: false

selectivity:
  thresholds: [0, 1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12]
  draws: 3 # trials a song, which decide whether a neuron would be seen to fire
  cons: novel # or trained: the CONs of Figs. 5.11 and 5.13 under the thesis's protocol
  neuron: null # or name the neuron of Fig. 5.11A, counting from 0

introduction: # Fig. 1.1
  song: null # the bout to draw, by its number in the caption; null takes the most regular

schematic: # Fig. 5.1
  song: 1 # the held-out BOS to draw, counting from 1
  neurons: null # or name them, by their numbers in the caption: [3, 140]
  threshold: 1 # θ

mosaics: # Fig. 5.2
  tiles: 100

neurogram: # Fig. 5.3
  excerpt_ms: 700 # of the recurring stretch of song that is shown
  renditions: 10
  examples: 8
  match: 0.75 # the least correlation of a rendition with that stretch
  song: null # the training song to take the stretch from, counting from 1; null searches
  neurons: null # or name the examples, by their numbers in the figure: [10, 23, 55]

pitch: # Fig. 5.4
  match: 0.75 # the least correlation of a rendition with the stack's template
  neurons: null # or name the low-pitch and the high-pitch neuron: [12, 129]

estimation: # Fig. 5.5
  neurons: 12
  thresholds: [0, 1, 2, 3, 5, 7]
  mu: [1] # of Eq. 2.6; of several, cross-validation picks one
  examples: null # or name the neurons, in place of a random draw: [46, 113]

rates: # Fig. 5.8
  thresholds: [0, 2, 4, 6, 8] # that are drawn
  bos_song: null # the training song that is drawn, counting from 1; null is that of median length
  con_song: null

independence: # Fig. 5.9
  shown: 2 # the threshold of panel A
  thresholds: [0, 0.5, 1, 1.5, 2, 2.5, 3, 3.5, 4, 4.5, 5] # of panel B

reconstruction: # Fig. 5.10
  shown: [0, 1, 3, 5] # thresholds of panels B and C
  averaging: plain # of overlapping windows; or weighted (Eq. 4.50)
  song: null # the training BOS that is drawn, counting from 1; null is that of median length
  neuron: null # or name the neuron of panel A

artificial: # Fig. 5.12
  stimuli: 20 # of each kind

second_layer: # Fig. 5.13
  models: [second_0, second_2, second_4]
  noise: 0 # k2

juveniles:
  files_per_job: 500 # for feature extraction
  subsong:
    train_s: 240 # of the first day's sound, drawn at random, train the filters
    tags: 50 # labelled files that train the SVM, half of them subsong
    confidence: 0.99 # below this probability a file is undecided
    window_s: 0.25 # the sliding window
  tracking:
    train_s: 60 # of the first day, and of the last, train the filters
    bird: null # whose song to follow; null takes the bird with most files
    filters: null # or name the six of Fig. 6.4C to H, by their numbers in the figure

subsong_examples: # null chooses each by the rule in its caption
  file: null # the name of the juvenile's file in Fig. 6.1
  filters: null # up to four for Fig. 6.1, by their numbers in the figure: [15, 58]
  sorted_rows: null # up to four for Fig. 6.3, by their rows in its table, counting from 1

detection_trial: # `detect` on every annotated file of the roles `colony` and `juvenile`
  developed_on: [] # birds that guided the method's design, and so are reported apart
  partly_annotated: [] # birds whose annotations skip some of their sounds; they are left out
  noise_labels: [] # annotations that mark no sound of the bird
  labs: {} # more birds for the labs of `replication.labs`, such as the juveniles

denoising: # Fig. 6.5
  whine_db: -30 # the level of the added whine, relative to each song's RMS
  every: 4 # one training song in this many gets the whine; all test songs do
  regularity: 0.1 # a noise neuron has this share of its current's power in one sinusoid
  neurons: null # or name the noise neurons, counting from 1: [18, 27, 38]
  song: null # the training song to draw, by its number in the table; null is the median
  new_song: null # the same for new songs

denoising_trial: # for the target `trials`
  developed_on: [G402, Yellow119, g4p5U, veit1] # these birds are reported apart
  backgrounds: 2 # each bird's songs are mixed with the pauses of this many others
  levels_db: [0, 10, 20] # of the song above the background, from 0.5 to 8 kHz
  songs: 4 # for each bird, background and level

separation: # Fig. 6.6
  birds: 2 # BOS is mixed in turn with this many others, those with the most songs
  mixtures: 24 # in all
  threshold: 2 # θ
  selectivity: 0.5 # a filter belongs to a bird beyond this |d′|
  mixture: null # the mixture of training songs to draw, by its number in the table; null is the median
  new_mixture: null # the same for new songs
  neurons: null # or name the filters of panels D and E, counting from 1: [260, 334]
  practice_s: 40 # seconds of mixed training songs from which the readout learns
  nmf: # the baseline takes the best of these on training songs; frames are half a window apart
    - {window: 512, frames: 1, components: 40, updates: 30}
    - {window: 512, frames: 9, components: 100, updates: 20}
    - {window: 512, frames: 15, components: 100, updates: 20}
    - {window: 512, frames: 9, components: 300, updates: 0}

separation_pairs: # for the target `trials`; it shares `practice_s` and `nmf` with the above
  developed_on: [G402, R402, veit1, veit2] # pairs with one of these are reported apart
  pairs: [] # such as [[b1, b2], [b1, b3]]; empty pairs each bird with the next
  mixtures: 4 # for each pair
  long_nmf: {window: 512, frames: 21, components: 600, updates: 0} # a slower and stronger rival

replication: # each bird of the role `colony` is BOS in turn, with the main model's settings
  min_train_s: 10 # a bird with less song to train on is left out
  labs: {} # who was recorded together, such as {ours: [b1, b2], theirs: [b3]}; empty is all birds
  bos: [] # only these birds are BOS, and the others serve as CONs; empty is all birds
  exploratory: [] # claims to label so, since they were made after a look at these birds
  growth: # further models, each on a part of one bird's training songs
    birds: 3 # so many birds get them, those with the most training song
    percents: [25, 50]
  common_background: # a further model for a bird, with one bandwidth and background for all songs
    birds: null # as above; null is every bird of a sheet, and none of the synthetic ones
    noise_db: -20 # white noise, relative to each song's RMS; it should cover every bird's pauses
  synthetic: {birds: 6, train: 34, test: 20} # songs of each bird, where there is no sheet

figures: # for all figures; an entry such as `fig5_11: {dpi: 600}` restyles one
  dpi: 200
  width_mm: 180
  font_pt: 7.5

synthetic: # how many files the synthetic birds give
  seed: null # a number keeps the same birds whatever the run's seed
  colony:
    bos_train: 34
    bos_test: 20
    bos_extra: 120
    con_train: 12 # of two birds
    con_test: 20 # of three others
    corpus_birds: 22
    calls_per_bird: 20
    speech_s: 45
  juvenile:
    day_step: 1 # days between recorded days
    files_per_day: 24 # with 6, chance hides the overnight fall
    end_day_files: 26 # on the first and the last day
    sorting_files_per_day: 250
    learns: true

# The rest is for the target `companions`.

greene: # Greene et al. 2009, on the corpus
  patch_ms: 50 # length of a patch, and of a kernel
  tolerance: 0.004 # dimensions are kept down to this fraction of the largest eigenvalue
  widths_ms: [2, 5, 10, 20, 30, 40, 50, 75, 100] # patch lengths of Fig. 4
  mus: [0.01, 0.03, 0.1, 0.2, 0.3, 0.4, 0.6, 1] # μ besides 0, in units of the mean kept eigenvalue
  max_condition: 30 # kernels come from the largest μ whose bases have no larger condition number
  overcompleteness: 2 # basis functions for each dimension in the overcomplete set
  starts: 5 # random starts at each μ
  steps: 1000 # updates of a basis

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

schachter_sound:
  syllables_per_bird: 100 # at most, for Figs. 1.2 and 1.3
  sounds_per_bird: 10 # of each kind, at most, for Fig. 2.1
  noise_labels: [] # labels in the annotations that mark noise, not syllables

schachter_lfp:
  filters:
    history_ms: 500
    ridge: 1 # λ, for an envelope of unit RMS
    folds: 10 # of whole stimuli, also for the network
  null_draws: 199 # of the bootstrap that tests two groups of resonances against one
  network:
    units: 50 # D
    segment: 50 # τ_mem: samples through which the error flows back
    updates: 3000 # for each fold of each site
    learning_rate: 0.01
    l1: 0 # λ1 on the recurrent weights, beside the mean squared error
    l2: 0 # λ2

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
