"""Two birds that are quick to make and easy to tell apart, and a small model's settings."""

import numpy as np

from sparsesong.coding.settings import ModelSettings

RATE = 22050
SMALL = ModelSettings(neurons=32, window=128, hop=32, lags=16, batch=512, max_steps=150)
SMALL_FLAGS = ["--neurons", "32", "--window", "128", "--hop", "32", "--lags", "16"]
LOW, HIGH = (700, 1400, 2100), (3200, 4300)


def song(partials_hz, rng, seconds=1.5):
    """Syllables of some 80 ms made of these partials, over a faint hiss."""
    samples = 1e-3 * rng.standard_normal(int(seconds * RATE))
    start = int(rng.uniform(0.02, 0.1) * RATE)
    while start + (length := int(rng.uniform(0.06, 0.1) * RATE)) < len(samples):
        angle = 2 * np.pi * np.arange(length) / RATE * rng.uniform(0.97, 1.03)
        syllable = sum(np.sin(hz * angle + rng.uniform(0, 6)) for hz in partials_hz)
        samples[start : start + length] += 0.1 * syllable * np.hanning(length) ** 0.5
        start += length + int(rng.uniform(0.04, 0.12) * RATE)
    return samples.astype(np.float32)
