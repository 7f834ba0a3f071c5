"""The syllables of a raw recording: Schachter's limits, on the sounds that stand out from it."""

import numpy as np
from numpy.typing import NDArray
from scipy import signal

from sparsesong.sound.audio import RATE, SONG_BAND_HZ
from sparsesong.sound.envelope import BLOCK_S, envelope_of
from sparsesong.tools.features.pitch import BAND_HZ
from sparsesong.tools.features.segmentation import (
    STEP_S,
    adaptive_threshold,
    spread_envelope,
    syllables_above,
)

Span = tuple[float, float]

_FRAME = 512
_BACKGROUND_S = 1.0  # a clip with less has too little to judge its sounds by
_CLEAR = 4.0  # times the background's power; the features of a fainter sound are the background's
RUMBLE_HZ = 0.9 * SONG_BAND_HZ[0]


def find_syllables(samples: NDArray, max_gap_s: float) -> tuple[list[Span], NDArray]:
    """The syllables' onsets and offsets in s, and the samples on which to measure them.

    Those are `samples` itself, unless a rumble would drown a syllable and has been filtered out.
    """
    spread_db = spread_envelope(samples, RATE)
    threshold_db = adaptive_threshold(spread_db)
    if np.sum(spread_db <= threshold_db) * STEP_S < _BACKGROUND_S:
        return syllables_above(spread_db, threshold_db, max_gap_s), samples
    size = round(BLOCK_S * RATE)
    envelope = envelope_of(samples[start : start + size] for start in range(0, len(samples), size))
    frames = (np.arange(len(spread_db)) * STEP_S / envelope.step_s).astype(int)
    heard = np.take(envelope.level_db > envelope.threshold_db, frames, mode="clip")
    masked_db = np.where(heard, spread_db, -np.inf)
    found = syllables_above(masked_db, threshold_db, max_gap_s)
    clear = _clear(found, _above(samples, BAND_HZ[0]))
    if len(clear) < len(found):
        filtered = _above(samples, RUMBLE_HZ)
        if len(rescued := _clear(found, filtered)) > len(clear):
            return rescued, filtered
    return clear, samples


def _above(samples: NDArray, hz: float) -> NDArray:
    taps = signal.firwin(_FRAME + 1, hz, pass_zero=False, fs=RATE).astype(np.float32)
    return signal.oaconvolve(samples, taps, "same")


def _clear(spans: list[Span], samples: NDArray) -> list[Span]:
    power = np.mean(samples[: len(samples) // _FRAME * _FRAME].reshape(-1, _FRAME) ** 2, axis=1)
    least = _CLEAR * np.percentile(power, 20)
    return [
        (onset, offset)
        for onset, offset in spans
        if np.mean(samples[round(onset * RATE) : round(offset * RATE)] ** 2) > least
    ]
