- id: noise_neurons
  source: Blättler 2013, 6.3
  claim: When some training songs carry a monitor's whine, a few neurons come to code the whine.
  published: 5 of 160 neurons
  criterion: >-
    At least one neuron, and at most a tenth of them, is picked by the regularity of its current;
    the picked neurons carry over half of what the whine changes in held-out currents. They number 3 to 8.
  from: fig6_5
  required: [noise_neurons >= 1, noise_neurons_percent <= 10, whine_share > 0.5]
  detail: [3 <= noise_neurons <= 8]

- id: noise_vanishes
  source: Blättler 2013, 6.3
  claim: The whine vanishes from a reconstruction that leaves those neurons out.
  published: vanished, by eye and ear
  criterion: >-
    In the gaps of held-out songs the whine's bands are at least 6 dB lower than in the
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

- id: separation_patterns
  source: Blättler 2013, 6.4
  claim: Filters assigned by selectivity recover each bird's pattern from a mixture of two.
  published: both songs recovered, with slight distortion of their power
  criterion: >-
    Over held-out mixtures, each bird's reconstructed spectrogram correlates more with its own
    song than with the other bird's, and more than the mixture's spectrogram does.
  from: fig6_6
  required: [bos_own_minus_other > 0, con_own_minus_other > 0]
  detail: [bos_own_minus_mixture > 0, con_own_minus_mixture > 0]

- id: separation_con_cleaner
  source: Blättler 2013, 6.4
  claim: The separated CON is less distorted than the separated BOS.
  published: by ear only
  criterion: >-
    The thesis's reconstructions, given the mixture's phases so that waveforms can be compared,
    have a higher mean SI-SDR for CON than for BOS.
  from: fig6_6
  required: [con_minus_bos_db > 0]

- id: separation_sharing
  source: Blättler 2013, 6.4
  claim: Separation improves when the unselective filters serve both birds.
  published: proposed, not tried
  criterion: >-
    A mask from all filters, each shared between the birds, has a higher mean SI-SDR than the mask
    from the selective filters alone.
  from: fig6_6
  required: [shared_minus_selective_db > 0]
