schachter_sound: {syllables_per_bird: 25, sounds_per_bird: 3}
schachter_lfp: {null_draws: 49, network: {units: 24, updates: 1000}}
