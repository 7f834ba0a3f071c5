"""Synthetic cage recordings with planted song, calls and noise."""

import numpy as np
from scipy import signal

from sparsesong.sound.audio import RATE

MOTIF_S = 0.9


def stack(seconds, pitch_hz, sweep=0.0):
    time_s = np.arange(round(seconds * RATE)) / RATE
    angle = 2 * np.pi * pitch_hz * time_s * (1 + sweep * time_s)
    voice = sum(np.sin(k * angle + k * k) for k in range(2, int(7000 / pitch_hz)))
    return 0.03 * voice * signal.windows.tukey(len(time_s), 0.2)


def motif(rng):
    """Six syllables of 120 ms, 36 ms apart."""
    pitches = np.array([600, 900, 1400, 750, 1100, 650]) * rng.uniform(0.97, 1.03)
    gap = np.zeros(round(0.036 * RATE))
    return np.hstack([part for hz in pitches for part in (gap, stack(0.12, hz, -0.5))][1:])


def flutter(seconds, rng):
    """Wing beats, as loud as song."""
    time_s = np.arange(round(seconds * RATE)) / RATE
    return rng.normal(0, 0.08, len(time_s)) * np.sin(np.pi * 12 * time_s) ** 2


def cage(rng, seconds, sounds, rumble=0.0, hiss=3e-4):
    """`sounds` are pairs of an onset in s and samples. The rumble is noise below 350 Hz."""
    samples = rng.normal(0, hiss, round(seconds * RATE))
    low = signal.sosfilt(
        signal.butter(4, 350, fs=RATE, output="sos"), rng.normal(size=len(samples))
    )
    samples += rumble * low / low.std()
    for onset_s, sound in sounds:
        samples[round(onset_s * RATE) :][: len(sound)] += sound
    return samples
