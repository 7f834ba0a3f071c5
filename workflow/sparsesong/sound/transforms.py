"""Two relatives of the spectrogram: log-spaced bands (thesis 2.2.1.2) and chirplets (2.2.1.3).

Both multiply excerpts by a matrix of Hann-windowed complex waves. Frame `t` is centred on sample
`t * hop`, and a steady sine of amplitude 1 reads 0 dB in its band.
"""

from collections.abc import Iterator, Sequence
from typing import Literal, NamedTuple

import numpy as np

from sparsesong.errors import InputError
from sparsesong.sound.audio import RATE

_FLOOR_DB = -150.0
_CHUNK = 1024  # frames held in memory at once
_CHIRPS = tuple(np.arange(-12, 13) / 50)


class TimeFrequency(NamedTuple):
    """Power over frequency and time."""

    power_db: np.ndarray  # (frames, bands)
    frequencies_hz: np.ndarray  # (bands,)
    times_s: np.ndarray  # (frames,)


def log_spaced(
    samples: np.ndarray,
    rate: int = RATE,
    low_hz: float = 400.0,
    high_hz: float = 10000.0,
    bands_per_octave: int = 32,
    hop: int = 16,
) -> TimeFrequency:
    """Bands at f_n = low_hz · 2^(n/s), each with a window of 2 / (f_(n+1) − f_(n−1)) seconds."""
    if not 0 < low_hz <= high_hz <= rate / 2 or bands_per_octave < 1:
        raise InputError(
            f"Cannot space {bands_per_octave} bands an octave from {low_hz:g} to {high_hz:g} Hz. "
            f"Choose at least one, and limits in order, above 0 and up to {rate / 2:g} Hz."
        )
    step = 2 ** (1 / bands_per_octave)
    hz = low_hz * step ** np.arange(int(bands_per_octave * np.log2(high_hz / low_hz) + 1e-9) + 1)
    spans_s = 2 / (hz * (step - 1 / step))
    half = int(spans_s[0] * rate / 2)
    lags_s = np.arange(-half, half + 1)[:, None] / rate
    waves = _windowed(hz * lags_s, lags_s / spans_s)
    amplitudes = [_amplitudes(frames, waves) for frames in _frames(samples, len(lags_s), hop)]
    return _picture(np.concatenate(amplitudes), hz, hop / rate)


def chirplet(
    samples: np.ndarray,
    rate: int = RATE,
    window: int = 256,
    hop: int = 16,
    chirps: Sequence[float] = _CHIRPS,
    shape: Literal["linear", "exponential"] = "linear",
) -> tuple[TimeFrequency, np.ndarray]:
    """Each excerpt under the chirp Δ that makes it sparsest, and those chirps, (frames,).

    Across the window a wave runs from f(1 − Δ) to f(1 + Δ), or from f·exp(−Δ) to f·exp(Δ).
    A positive Δ rises in both shapes; the thesis lets it fall in the exponential one. Sparsest
    means the least ratio of the amplitudes' 1-norm to their 2-norm, and a tie goes to the
    smaller chirp. With `chirps=[0]` this is the ordinary spectrogram.
    """
    if shape not in ("linear", "exponential") or not len(chirps):
        raise InputError("Give at least one chirp, and the shape 'linear' or 'exponential'.")
    hz = np.arange(window // 2) * rate / window
    place = (np.arange(window)[:, None] - window // 2) / (window / 2)  # -1 to 1
    ordered = np.array(sorted(chirps, key=abs), dtype=float)
    banks = []
    for chirp in ordered:
        # The phase is the integral of the frequency, so a chirp is a warp of time.
        if shape == "exponential" and chirp:
            warped = np.expm1(chirp * place) / chirp
        else:
            warped = place + chirp * place**2 / 2
        banks.append(_windowed(hz * warped * window / (2 * rate), place / 2))

    amplitudes, chosen = [], []
    for frames in _frames(samples, window, hop):
        tried = np.stack([_amplitudes(frames, waves) for waves in banks])
        spread = tried.sum(axis=2) / np.maximum(np.linalg.norm(tried, axis=2), 1e-30)
        best = spread.argmin(axis=0)
        amplitudes.append(tried[best, np.arange(len(frames))])
        chosen.append(ordered[best])
    return _picture(np.concatenate(amplitudes), hz, hop / rate), np.concatenate(chosen)


def _windowed(cycles: np.ndarray, place: np.ndarray) -> np.ndarray:
    """Waves of phase `cycles` under a Hann window over |place| < 1/2, as (lags, 2 · bands)."""
    taper = np.where(np.abs(place) < 0.5, np.cos(np.pi * place) ** 2, 0)
    waves = 2 * taper / taper.sum(axis=0) * np.exp(-2j * np.pi * cycles)
    return waves.astype(np.complex64).view(np.float32)


def _amplitudes(frames: np.ndarray, waves: np.ndarray) -> np.ndarray:
    return np.abs((frames @ waves).view(np.complex64))


def _frames(samples: np.ndarray, length: int, hop: int) -> Iterator[np.ndarray]:
    if np.ndim(samples) != 1 or not len(samples):
        raise InputError(f"The sound has shape {np.shape(samples)}. Give one channel of samples.")
    padded = np.pad(np.asarray(samples, np.float32), (length // 2, (length - 1) // 2))
    frames = np.lib.stride_tricks.sliding_window_view(padded, length)[::hop]
    for start in range(0, len(frames), _CHUNK):
        yield np.ascontiguousarray(frames[start : start + _CHUNK])


def _picture(amplitudes: np.ndarray, hz: np.ndarray, step_s: float) -> TimeFrequency:
    power_db = 20 * np.log10(np.maximum(amplitudes, 10 ** (_FLOOR_DB / 20)))
    return TimeFrequency(power_db, hz, step_s * np.arange(len(amplitudes)))
