terms:
  method:
    noisy: untreated
    all_neurons: decoded from all neurons
    thesis: the thesis's method
    mask: mask
    steady: the default method
    notch: notch filter
  group: {new: new birds, developed: birds developed on}
  rival: {high_pass: a high-pass filter, gating: spectral gating, both: the two in series}
  tried:
    noisy: untreated
    high_pass: high-pass filter
    gating: spectral gating
    both: high-pass, then gating
    steady: denoise
    code: denoise with the sparse code
    untrained: denoise with untrained filters
denoise_trial:
  "{group}_birds": "{group}: their number"
  "{group}_{tried}_si_sdr_db": "{group}, {tried}: SI-SDR [dB]"
  "{group}_lead_over_{rival}_db": "{group}: lead of denoise over {rival} [dB]"
  "{group}_lead_over_{rival}_at_{level}": "{group}: lead over {rival}, song {level} dB above the background [dB]"
  "{group}_code_adds_db": "{group}: SI-SDR that the sparse code would add [dB]"
  "{group}_learning_adds_db": "{group}: the sparse code's lead over untrained filters [dB]"
denoise_birds:
  whine_found_percent: birds for which the whine is named [%]
  whine_imagined_percent: birds for which it is named though absent [%]
  least_whine_removed_db: whine removed, in the worst bird [dB]
  least_own_removed_db: own background removed, in the worst bird [dB]
  most_song_lost_db: power lost by syllables, in the worst bird [dB]
  "{group}_whine_removed_db": "{group}: median whine removed [dB]"
  "{group}_own_removed_db": "{group}: median own background removed [dB]"
  "{group}_song_lost_db": "{group}: median power lost by syllables [dB]"
  own_removed_of_{bird}: own background removed for {bird} [dB]
measures:
  noise_neurons: neurons that code the whine
  noise_neurons_percent: their share of all neurons [%]
  whine_share: their share of what the whine changes
  exclusion_gain_db: whine removed by leaving them out [dB]
  exclusion_damage_db: error added to syllables by leaving them out [dB]
  "{method}_removed_db": "{method}: removed in the gaps [dB]"
  "{method}_left_db": "{method}: whine left in the gaps [dB]"
  "{method}_damage_db": "{method}: error in the syllables [dB]"
  "{method}_band_damage_db": "{method}: error in the syllables, in the whine's bands [dB]"
  "{method}_si_sdr_db": "{method}: SI-SDR [dB]"
