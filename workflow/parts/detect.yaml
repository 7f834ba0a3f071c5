models:
  # Maxima are compared between files, so these three have a fixed gain. The coarser hop keeps
  # the span of 50 ms with a quarter of the frames.
  subsong: {songs: [juvenile_excerpts], gain_db: 30, hop: 64, lags: 16, max_steps: 400} # Figs. 6.1-6.3
  first_day: {songs: [first_day], neurons: 200, gain_db: 30, hop: 64, lags: 16, max_steps: 400} # Fig. 6.4
  last_day: {songs: [last_day], neurons: 200, gain_db: 30, hop: 64, lags: 16, max_steps: 400}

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
