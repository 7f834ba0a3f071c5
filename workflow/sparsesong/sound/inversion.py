"""From a spectrogram back to sound (Griffin and Lim 1984)."""

import numpy as np
from numpy.typing import NDArray
from scipy import fft

from sparsesong.sound.spectrogram import Cochlea, stft

_ACCELERATION = 0.9  # momentum on the phases, which needs far fewer iterations


def istft(spectrum: NDArray, cochlea: Cochlea) -> NDArray[np.float32]:
    """The waveform whose `stft` is nearest to `spectrum` (frames, bands + 1), by least squares."""
    taper = cochlea.taper
    excerpts = fft.irfft(spectrum, cochlea.window) * taper
    samples = _overlap(excerpts, cochlea.hop)
    weight = _overlap(np.broadcast_to(taper**2, excerpts.shape), cochlea.hop)
    # The outermost samples are seen only through the taper's foot, which would blow up any error.
    return samples / np.maximum(weight, 1e-3 * weight.max())


def _overlap(excerpts: NDArray, hop: int) -> NDArray[np.float32]:
    frames, window = excerpts.shape
    rows = np.zeros((frames + -(-window // hop), hop), np.float32)
    for shift, start in enumerate(range(0, window, hop)):
        part = excerpts[:, start : start + hop]
        rows[shift : shift + frames, : part.shape[1]] += part
    return rows.ravel()[: (frames - 1) * hop + window]


def griffin_lim(
    spectrogram_db: NDArray,
    cochlea: Cochlea,
    iterations: int = 32,
    phases: NDArray | None = None,
) -> NDArray[np.float32]:
    """A waveform with this spectrogram (frames, bands), at the spectrogram's own level.

    `phases` is a complex transform (frames, bands + 1) to start from, such as the noisy sound's.
    """
    magnitude = np.pad(10 ** (spectrogram_db / 20), ((0, 0), (0, 1))).astype(np.float32)
    if phases is None:
        phases = np.exp(2j * np.pi * np.random.default_rng(0).random(magnitude.shape))
    estimate = previous = phases.astype(np.complex64)
    for _ in range(iterations):
        consistent = stft(istft(_with_magnitude(estimate, magnitude), cochlea), cochlea)
        estimate, previous = consistent + _ACCELERATION * (consistent - previous), consistent
    return istft(_with_magnitude(estimate, magnitude), cochlea)


def _with_magnitude(spectrum: NDArray, magnitude: NDArray) -> NDArray:
    return spectrum * (magnitude / np.maximum(np.abs(spectrum), 1e-12))
