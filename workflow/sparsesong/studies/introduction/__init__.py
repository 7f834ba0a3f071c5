"""Song, spectrograms, the brain and the model (thesis 1 to 5.2)."""
