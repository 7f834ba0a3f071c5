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

- id: denoise_beats_rivals
  source: this project
  claim: On song mixed with other recordings' backgrounds, denoise beats a high-pass filter and spectral gating.
  published: not tested
  criterion: >-
    Over the birds that played no part in its development, the 95% interval of its lead in SI-SDR
    lies above 0 for each tuned rival. It does so too for the two rivals in series.
  from: denoise_trial
  required: [new_lead_over_high_pass_db_low > 0, new_lead_over_gating_db_low > 0]
  detail: [new_lead_over_both_db_low > 0]

- id: denoise_finds_whine
  source: this project
  claim: At its defaults, denoise finds the whine for every bird.
  published: not tested
  criterion: >-
    For every bird it names the whine's strongest tone in most songs. It lowers the whine's bands
    in the gaps by at least 10 dB.
  from: denoise_birds
  required: [whine_found_percent >= 100]
  detail: [least_whine_removed_db >= 10]

- id: denoise_own_background
  source: this project
  claim: It removes the hum, rumble and hiss that recordings really have, and spares the song.
  published: not tested
  criterion: >-
    For every bird the power in the gaps falls by at least 10 dB, and that of the syllables in the
    song's band by under 1 dB.
  from: denoise_birds
  required: [least_own_removed_db >= 10, most_song_lost_db < 1]

- id: denoise_sparse_code
  source: this project
  claim: The sparse code improves denoising.
  published: not tested
  criterion: >-
    Over the birds that played no part in development, the 95% interval of the SI-SDR that the code
    adds lies above 0. It adds at least 0.25 dB.
  from: denoise_trial
  required: [new_code_adds_db_low > 0]
  detail: [new_code_adds_db >= 0.25]
