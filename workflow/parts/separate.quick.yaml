separation:
  birds: 1
  mixtures: 6
  practice_s: 30
  nmf:
    - {window: 512, frames: 1, components: 40, updates: 30}
    - {window: 512, frames: 5, components: 40, updates: 10}
