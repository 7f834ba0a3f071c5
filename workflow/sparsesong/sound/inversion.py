"""From a spectrogram back to sound (Griffin and Lim 1984)."""

from dataclasses import replace

import numpy as np
from numpy.typing import NDArray
from scipy import fft

from sparsesong.sound.spectrogram import Cochlea, stft

ITERATIONS = 32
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
    iterations: int = ITERATIONS,
    phases: NDArray | None = None,
) -> NDArray[np.float32]:
    """A waveform with this spectrogram (frames, bands), at the spectrogram's own level.

    `phases` is a complex transform (frames, bands + 1) to start from, such as the noisy sound's.
    """
    magnitude = np.pad(10 ** (spectrogram_db / 20), ((0, 0), (0, 1))).astype(np.float32)
    if phases is None:
        phases = np.exp(2j * np.pi * np.random.default_rng(0).random(magnitude.shape))
    # At the phases' own level, the first step of momentum would turn over the quieter pixels.
    estimate = previous = _with_magnitude(phases.astype(np.complex64), magnitude)
    for _ in range(iterations):
        consistent = stft(istft(_with_magnitude(estimate, magnitude), cochlea), cochlea)
        estimate, previous = consistent + _ACCELERATION * (consistent - previous), consistent
    return istft(_with_magnitude(estimate, magnitude), cochlea)


def _with_magnitude(spectrum: NDArray, magnitude: NDArray) -> NDArray:
    return spectrum * (magnitude / np.maximum(np.abs(spectrum), 1e-12))


def coarse_hop(cochlea: Cochlea) -> int:
    """The longest multiple of the hop, up to a quarter of the window: all that inversion needs."""
    return cochlea.hop * max(cochlea.window // (4 * cochlea.hop), 1)


def resynthesise(
    spectrogram_db: NDArray, samples: NDArray, cochlea: Cochlea, iterations: int = ITERATIONS
) -> NDArray:
    """Griffin-Lim on an edited spectrogram of `samples`, from their phases and to their length."""
    coarse = replace(cochlea, hop=coarse_hop(cochlea))
    frames = spectrogram_db[:: coarse.hop // cochlea.hop]
    return _to_length(griffin_lim(frames, coarse, iterations, stft(samples, coarse)), len(samples))


def masked(mask: NDArray, samples: NDArray, cochlea: Cochlea) -> NDArray:
    """`samples` with each pixel of their transform scaled by `mask`, keeping its phase.

    `mask` is (frames, bands + 1), or (frames, bands), and then its top band serves twice.
    """
    coarse = replace(cochlea, hop=coarse_hop(cochlea))
    frames = mask[:: coarse.hop // cochlea.hop]
    frames = np.pad(frames, ((0, 0), (0, cochlea.bands + 1 - mask.shape[1])), "edge")
    return _to_length(istft(frames * stft(samples, coarse), coarse), len(samples))


def _to_length(samples: NDArray, length: int) -> NDArray[np.float32]:
    return np.pad(samples, (0, length - len(samples))).astype(np.float32, copy=False)
