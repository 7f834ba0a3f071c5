schachter_sound: {noise_labels: ["n"]}
