"""Amplitude envelopes and syllables (Schachter 2016, 1.5 "Syllable Segmentation", and 2.5)."""

from collections.abc import Iterator

import numpy as np
from numpy.lib.stride_tricks import sliding_window_view
from scipy import fft

from sparsesong.errors import InputError
from sparsesong.sound.audio import RATE, resample
from sparsesong.sound.levels import MIN_SOUND_S, floor_and_peak, grouped, runs

LFP_RATE = 381.0
STEP_S = 0.001  # between the values of `spread_envelope`

_WINDOW = 155  # 7 ms
_SIZE = 160
_FREQUENCIES_HZ = fft.rfftfreq(_SIZE, 1 / RATE)
# So short a window spreads the hum of a room up to 600 Hz.
_BANDS = (_FREQUENCIES_HZ >= 600) & (_FREQUENCIES_HZ <= 10_000)
_FRAMES_AT_ONCE = 4096
_LOG_RANGE_DB = 50.0
_SILENCE_DB = -200.0
MAX_GAP_S = 0.020
_ABOVE_FLOOR_DB = 10.0
_RANGE_DB = 60.0
_SHARE_OF_RANGE = 0.3


def waveform(samples: np.ndarray, rate: float) -> np.ndarray:
    """One checked channel, (samples,) float32, at the working rate."""
    samples = np.asarray(samples)
    if samples.ndim != 1 or not len(samples):
        raise InputError(
            f"The sound has shape {samples.shape}. Give one channel that is not empty."
        )
    if not np.isfinite(samples).all():
        raise InputError("The sound holds NaN or infinite samples. Cut them out or set them to 0.")
    return resample(samples - np.median(samples), rate)  # the median keeps digital silence at 0


def gaussian_window(length: int) -> np.ndarray:
    """(length,) float32, six standard deviations long."""
    return np.exp(-18 * np.linspace(-0.5, 0.5, length) ** 2).astype(np.float32)


def _power_blocks(samples: np.ndarray, rate: float, frame_rate: float) -> Iterator[np.ndarray]:
    """Power at 0.6-10 kHz under a 7 ms Gaussian, (frames, bands); frame t is at t / frame_rate."""
    sound = waveform(samples, rate)
    frames = int(np.ceil(len(samples) / rate * frame_rate - 1e-9))
    centres = np.minimum(np.rint(np.arange(frames) * RATE / frame_rate).astype(int), len(sound))
    excerpts = sliding_window_view(np.pad(sound, (_WINDOW // 2, _WINDOW // 2 + 1)), _WINDOW)
    window = gaussian_window(_WINDOW)
    for start in range(0, frames, _FRAMES_AT_ONCE):
        windowed = excerpts[centres[start : start + _FRAMES_AT_ONCE]] * window
        yield np.abs(fft.rfft(windowed, _SIZE)[:, _BANDS]) ** 2


def amplitude_envelope(
    samples: np.ndarray, rate: float, frame_rate: float = LFP_RATE
) -> np.ndarray:
    """Chapter 2's envelope, (frames,): the log spectrogram averaged over frequency.

    It is in dB above a floor 50 dB below the spectrogram's peak, so silence is 0 and the
    recording's gain does not matter. Frame t is at t / frame_rate.
    """
    power = np.concatenate(list(_power_blocks(samples, rate, frame_rate)))
    floor = float(power.max()) * 10 ** (-_LOG_RANGE_DB / 10)
    if floor == 0:
        return np.zeros(len(power))
    return 10 * np.log10(np.maximum(power / floor, 1)).mean(axis=1, dtype=np.float64)


def spread_envelope(samples: np.ndarray, rate: float) -> np.ndarray:
    """Chapter 1's envelope in dB, (frames,), one each `STEP_S`: power's SD across frequency."""
    blocks = _power_blocks(samples, rate, 1 / STEP_S)
    spread = np.concatenate([power.std(axis=1, dtype=np.float64) for power in blocks])
    return 10 * np.log10(np.maximum(spread, 10 ** (_SILENCE_DB / 10)))


def adaptive_threshold(envelope_db: np.ndarray) -> float:
    """The level 30% of the way from the background to the peak, and 10 dB clear of the former.

    The paper's 2nd percentile suits stimuli whose gaps are silent; in a cage recording it lies
    inside the noise.
    """
    floor, peak = floor_and_peak(envelope_db, STEP_S, 5, _SILENCE_DB)
    floor = max(floor, peak - _RANGE_DB)
    return float(floor + max(_SHARE_OF_RANGE * (peak - floor), _ABOVE_FLOOR_DB))


def syllables_above(
    envelope_db: np.ndarray, threshold_db: float, max_gap_s: float = MAX_GAP_S
) -> list[tuple[float, float]]:
    """(onset_s, offset_s) of the stretches above a threshold, joined over gaps to `max_gap_s`."""
    above = runs(envelope_db > max(threshold_db, _SILENCE_DB))
    groups = grouped(above, round(max_gap_s / STEP_S))
    return [
        (round(onset * STEP_S, 6), round((offset - 1) * STEP_S, 6))
        for onset, offset in ((int(group[0, 0]), int(group[-1, 1])) for group in groups)
        if (offset - onset) * STEP_S >= MIN_SOUND_S
    ]


def segment(
    samples: np.ndarray, rate: float, max_gap_s: float = MAX_GAP_S
) -> list[tuple[float, float]]:
    """The (onset_s, offset_s) of each syllable of a waveform, in order."""
    envelope_db = spread_envelope(samples, rate)
    return syllables_above(envelope_db, adaptive_threshold(envelope_db), max_gap_s)
