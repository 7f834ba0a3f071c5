"""A piano-like phrase, which stands in for the recording of Fig. 2.1."""

import numpy as np

from sparsesong.sound.audio import RATE

_PHRASE = ((0.02, 392.0), (0.27, 493.9), (0.52, 587.3), (0.77, 784.0))  # onset in s, pitch in Hz
_STIFFNESS = 6e-4  # a stiff string's partials run sharp
TOP_HZ = 6000.0


def piano(duration_s: float = 1.2) -> np.ndarray:
    """A rising arpeggio, (samples,) at RATE with a peak of 1 and no partial above 6 kHz.

    The higher a partial, the weaker it is and the sooner it dies. Each note is damped when the
    next is struck.
    """
    time_s = np.arange(int(duration_s * RATE)) / RATE
    samples = np.zeros(len(time_s))
    releases_s = [onset_s for onset_s, _ in _PHRASE[1:]] + [duration_s]
    for (onset_s, pitch_hz), release_s in zip(_PHRASE, releases_s, strict=True):
        since_s = np.maximum(time_s - onset_s, 0)
        damper = np.exp(-np.square(np.maximum(time_s - release_s, 0) / 0.02))
        hammer = 1 - np.exp(-np.square(since_s / 0.004))
        for number in range(1, 16):
            hz = number * pitch_hz * np.sqrt(1 + _STIFFNESS * number**2)
            if hz < TOP_HZ:
                partial = np.sin(2 * np.pi * hz * since_s + number**2) * 10 ** (-hz / 2000)
                samples += hammer * damper * partial * np.exp(-since_s * (2 + hz / 600))
    return samples / np.abs(samples).max()
