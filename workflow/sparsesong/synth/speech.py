"""Speech-like babble by formant synthesis: a sound of another species, with no words in it."""

import numpy as np
from numpy.typing import NDArray
from scipy import fft

from sparsesong.sound.audio import RATE
from sparsesong.synth.noise import Samples, coloured, mix_in, unit_rms, wander

# Rounded first three formants of a man's vowels, in Hz.
_VOWELS = np.array(
    [
        (280, 2250, 2950), (400, 1950, 2550), (530, 1800, 2500), (680, 1700, 2400),
        (720, 1100, 2450), (560, 850, 2400), (310, 880, 2250), (500, 1400, 2450),
    ]
)  # fmt: skip
_BANDWIDTHS_HZ = (80, 110, 160, 220, 300)
_BLOCK = 32


def babble(duration_s: float, pitch_hz: float, tract: float, rng: np.random.Generator) -> Samples:
    """Unit-RMS phrases of consonants and vowels, (n_samples,) at RATE.

    `pitch_hz` is the voice's mean fundamental, and `tract` scales its formants (1 for a man).
    """
    track = np.zeros(int(duration_s * RATE), np.float32)
    position = int(0.05 * RATE)
    while position < len(track):
        count = int(rng.integers(5, 13))
        for fall in np.linspace(1.15, 0.85, count):  # pitch and loudness sink through a phrase
            if rng.random() < 0.65:
                consonant = _consonant(rng)
                mix_in(track, consonant, position)
                position += len(consonant) - int(0.008 * RATE)
            vowel = _vowel(pitch_hz * fall, tract, rng)
            mix_in(track, vowel * fall * rng.lognormal(0, 0.35), position)
            position += len(vowel) - int(0.015 * RATE)
        position += int(rng.uniform(0.2, 0.5) * RATE)
    return unit_rms(track)


def _envelope(n_samples: int) -> NDArray[np.float64]:
    return np.sin(np.linspace(0, np.pi, n_samples)).clip(0) ** 0.6


def _consonant(rng: np.random.Generator) -> NDArray[np.float64]:
    """A fricative, or a stop: a closure and then a burst."""
    peak_hz = rng.uniform(2500, 7000)
    n_samples = int(rng.uniform(0.05, 0.12) * RATE)
    hiss = coloured(n_samples, rng, [0, 0.6 * peak_hz, peak_hz, RATE / 2], [-28, -16, 0, -18])
    if rng.random() < 0.5:
        return rng.uniform(0.05, 0.3) * hiss * _envelope(n_samples)
    since_s = (np.arange(n_samples) - 0.6 * n_samples) / RATE
    return 0.3 * hiss * (since_s > 0) * np.exp(-np.abs(since_s) / 0.012)


def _vowel(pitch_hz: float, tract: float, rng: np.random.Generator) -> NDArray[np.float64]:
    """Harmonics through a cascade of five resonators that glide from one vowel to another."""
    n_blocks = fft.next_fast_len(int(rng.uniform(0.08, 0.26) * RATE / _BLOCK))
    place = np.linspace(0, 1, n_blocks)
    contour_hz = pitch_hz * np.exp(0.07 * wander(n_blocks, rng, 0.12 * RATE / _BLOCK))
    first, second = _VOWELS[rng.integers(len(_VOWELS), size=2)]
    moving = first[:, None] + np.outer(second - first, rng.random() * place**2 * (3 - 2 * place))
    number = np.arange(1, int(7000 / contour_hz.max()))[:, None]
    hz = number * contour_hz
    gains = 1 / number * (1 + (hz / (3300 * tract)) ** 4)  # stands in for the higher resonances
    for formant, bandwidth in zip([*moving, 3400, 4400], _BANDWIDTHS_HZ, strict=True):
        peak = tract * formant
        gains = gains * peak**2 / np.hypot(peak**2 - hz**2, bandwidth * hz)
    jitter = 1 + 0.01 * rng.standard_normal(n_blocks)
    cycles = np.cumsum(np.repeat(contour_hz * jitter / RATE, _BLOCK)) % 1
    waves = np.sin(number.astype(np.float32) * (2 * np.pi * cycles).astype(np.float32))
    voiced = np.einsum("hb,hbs->bs", gains.astype(np.float32), waves.reshape(-1, n_blocks, _BLOCK))
    breath = coloured(voiced.size, rng, [0, 1000, 3500 * tract, RATE / 2], [-10, -4, 0, -22])
    return (unit_rms(voiced.ravel()) + 0.025 * breath) * _envelope(voiced.size)
