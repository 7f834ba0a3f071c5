# Every figure at small size, for trying things out and for CI. Its numbers are not the thesis's.
name: quick

models:
  main: {neurons: 64, window: 128, hop: 32, lags: 32, batch: 1024}
  mosaic: {neurons: 36}
  neurogram: {neurons: 64}
  pitch: {neurons: 48, window: 256}
  low_density: {neurons: 100}
  second_0: {lags: 8}
  second_2: {lags: 8}
  second_4: {lags: 8}
  window_25: {lags: 16}
  window_100: {lags: 64}
  neurons_100: {neurons: 16}
  neurons_200: {neurons: 32}
  neurons_800: {neurons: 100}
  overcomplete: {neurons: 64, dimensions: 32}

artificial: {stimuli: 8}

figures: {dpi: 110}

synthetic:
  seed: 1 # the birds of the reference numbers, so that `verify` holds for any seed
  colony:
    bos_train: 12
    bos_test: 10
    bos_extra: 12
    con_train: 4
    con_test: 9
    corpus_birds: 8
    calls_per_bird: 6
    speech_s: 9
  juvenile: {day_step: 7, files_per_day: 5, end_day_files: 8, sorting_files_per_day: 70}
