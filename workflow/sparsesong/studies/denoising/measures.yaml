terms:
  method:
    noisy: untreated
    all_neurons: decoded from all neurons
    thesis: the thesis's method
    mask: mask
    notch: notch filter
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
