- id: noise_neurons
  source: Blättler 2013, 6.3
  claim: When some training songs carry a monitor's whine, a few neurons come to code the whine.
  published: 5 of 160 neurons
  criterion: >-
    At least one neuron, and at most a tenth of them, is picked by the regularity of its current;
    the picked neurons carry over half of what the whine changes in the currents. They number 3 to 8.
  from: fig6_5
  required: [noise_neurons >= 1, noise_neurons_percent <= 10, whine_share > 0.5]
  detail: [3 <= noise_neurons <= 8]

- id: noise_vanishes
  source: Blättler 2013, 6.3
  claim: The whine vanishes from a reconstruction that leaves those neurons out.
  published: vanished, by eye and ear
  criterion: >-
    In the gaps of the songs the whine's bands are at least 6 dB lower than in the
    reconstruction from all neurons, and end within 3 dB of the song without whine.
  from: fig6_5
  required: [exclusion_gain_db >= 6]
  detail: [thesis_left_db <= 3]

- id: noise_song_unharmed
  source: Blättler 2013, 6.3
  claim: Leaving the noise neurons out does not affect the song.
  published: unaffected, by eye and ear
  criterion: >-
    With at least one neuron left out, the spectrogram's RMS error within syllables is less than
    1 dB above that of the reconstruction from all neurons.
  from: fig6_5
  required: [noise_neurons >= 1, exclusion_damage_db < 1]
