"""How far a recording stands above its own background at each moment, and whether as a voice."""

from collections.abc import Iterable
from dataclasses import dataclass, replace

import numpy as np
from numpy.typing import NDArray

from sparsesong.sound.audio import RATE, SONG_BAND_HZ
from sparsesong.sound.levels import MIN_SOUND_S, floor_and_peak, runs
from sparsesong.sound.spectrogram import short_time

_WINDOW, _HOP = 256, 128
STEP_S = _HOP / RATE
BLOCK_S = 4096 * STEP_S  # each block has its own background
THRESHOLD_DB = 12.0

_SILENCE_DB = -120.0
_RANGE_DB = 62.0  # where there is next to no noise, the background is put this far below the peak
_EMPTY_DB = 20.0  # a band so far below the others was filtered out, and holds only rounding
_SPECKLE_FRAMES = 3  # noise has chance peaks, which an average over 17 ms evens out


@dataclass(frozen=True)
class Envelope:
    """One value every `step_s` from `start_s`.

    `level_db` is the power in the song's band, with each frequency measured against its own
    background, so that neither gain nor rumble matters. `tonality_db` is the arithmetic over the
    geometric mean of that spectrum: it is large for harmonics and whistles, and small for the
    noise of wings, perches and seed.
    """

    level_db: NDArray  # (frames,)
    tonality_db: NDArray  # (frames,)
    start_s: float = 0.0
    threshold_db: float = THRESHOLD_DB
    step_s: float = STEP_S

    @property
    def times_s(self) -> NDArray:
        """(frames,) centres of the frames, from the start of the file."""
        return self.start_s + (np.arange(len(self.level_db)) + 0.5) * self.step_s

    def spans_s(self, mask: NDArray) -> NDArray:
        """(spans, 2) onsets and offsets from `start_s` of a mask's runs, less mere clicks."""
        spans = runs(mask) * self.step_s
        return spans[spans[:, 1] - spans[:, 0] >= MIN_SOUND_S]

    def sounds_s(self) -> NDArray:
        """The spans that are above the threshold."""
        return self.spans_s(self.level_db > self.threshold_db)

    def coarse(self, points: int = 2000) -> "Envelope":
        """At most `points` frames for drawing, each the peak of those it stands for."""
        factor = max(1, -(-len(self.level_db) // points))
        starts = np.arange(0, len(self.level_db), factor)
        level, tonality = np.maximum.reduceat([self.level_db, self.tonality_db], starts, axis=1)
        return replace(self, level_db=level, tonality_db=tonality, step_s=self.step_s * factor)


def envelope_of(blocks: Iterable[NDArray], band_hz: tuple[float, float] = SONG_BAND_HZ) -> Envelope:
    """The envelope of a sound at the working rate that comes in blocks of `BLOCK_S`."""
    parts, held = [], np.empty(0, np.float32)
    for block in blocks:
        if len(held) and 2 * len(block) >= len(held):  # a short remainder joins the last block
            parts.append(_measure(held, band_hz))
            held = held[:0]
        held = np.concatenate([held, block])
    return Envelope(*np.hstack([*parts, _measure(held, band_hz)]))


def _measure(samples: NDArray, band_hz: tuple[float, float]) -> NDArray:
    """(2, frames): the level and the tonality."""
    if len(samples) < _WINDOW:
        return np.zeros((2, 1), np.float32)
    taper = np.hanning(_WINDOW + 2)[1:-1].astype(np.float32)
    hz = np.fft.rfftfreq(_WINDOW, 1 / RATE)
    # An odd reflection has no kink, which would make a click of any rumble.
    padded = np.pad(samples, (_WINDOW - _HOP) // 2, "reflect", reflect_type="odd")
    spectra = short_time(padded, taper, _HOP)[:, (hz >= band_hz[0]) & (hz <= band_hz[1])]
    power = np.abs(spectra) ** 2 / np.sum(taper**2)
    power /= _background(power)
    level = _db(power.mean(axis=1)).clip(min=-THRESHOLD_DB)
    edged = np.pad(power, ((_SPECKLE_FRAMES // 2,) * 2, (0, 0)), "edge")
    even = 1 + np.mean([edged[k:][: len(power)] for k in range(_SPECKLE_FRAMES)], axis=0)
    return np.stack([level, _db(even.mean(axis=1)) - _db(even).mean(axis=1)])


def _background(power: NDArray) -> NDArray:
    """(bands,): the mean of (frames, bands) over the quietest tenth of the frames."""
    level = _db(power).mean(axis=1).clip(min=_SILENCE_DB - 40)  # no one band decides what is quiet
    total = _db(power.mean(axis=1)).clip(min=_SILENCE_DB)
    floor, peak = floor_and_peak(total, STEP_S, 10, _SILENCE_DB)
    heard = total > floor - 10  # digital silence counts only if it is all the background there is
    quiet = heard & (level <= np.percentile(level[heard], 10))
    background = _db(power[quiet].mean(axis=0))
    least = max(np.median(background) - _EMPTY_DB, peak - _RANGE_DB, _SILENCE_DB)
    return 10 ** (np.maximum(background, least) / 10)


def _db(power: NDArray) -> NDArray:
    return 10 * np.log10(power + 1e-30)
