# Every setting, with its default. Change one here, in a file of overrides (--configfile), or
# on the command line (--config seed=2).

name: synthetic # results go to results/<name>/
seed: 1
recordings: null # a sample sheet; null makes the synthetic colony
cells: null # a sheet of recorded neurons, for the companion studies
sources: null # a table of URLs and checksums, if the sheets' files are to be downloaded
mirror: null # a folder that holds those files, in place of downloading
memory_limit_gb: 4 # a model whose training would need more is refused

bouts: # for long recordings that are mostly silence; the target `bouts` previews the cuts
  cut: false
  threshold_db: 12 # above the noise floor
  max_gap_s: 0.15 # sounds closer than this form one bout
  min_duration_s: 0.5
  max_duration_s: 10
  padding_s: 0.05
  low_hz: 500 # the band in which the level is measured
  high_hz: 8000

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
  infomax: {optimiser: infomax}
  seed_2: {} # a model's random start derives from the seed and its name
  seed_3: {}
  seed_4: {}
  seed_5: {}

firing: # how currents become rates when a model is evaluated
  noise: 1 # k
  binary: false

selectivity:
  thresholds: [0, 1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12]
  draws: 3 # of the noise, for each song

mosaics: # Fig. 5.2
  tiles: 100

neurogram: # Fig. 5.3
  excerpt_ms: 700 # of the recurring stretch of song that is shown
  renditions: 10
  examples: 8

pitch: # Fig. 5.4
  match: 0.75 # the least correlation of a rendition with the stack's template

estimation: # Fig. 5.5
  neurons: 12
  thresholds: [0, 1, 2, 3, 5, 7]
  mu: [1] # of Eq. 2.6; of several, cross-validation picks one

reconstruction: # Fig. 5.10
  shown: [0, 1, 3, 5] # thresholds of panels B and C
  averaging: plain # of overlapping windows; or weighted (Eq. 4.50)

artificial: # Fig. 5.12
  stimuli: 20 # of each kind

second_layer: # Fig. 5.13
  models: [second_0, second_2, second_4]
  noise: 0 # k2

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
    files_per_day: 6
    end_day_files: 26 # on the first and the last day
    sorting_files_per_day: 250
    learns: true
