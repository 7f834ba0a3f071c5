"""A set of receptive fields with their axes, whether learned, measured or brought by a user."""

import math
from collections.abc import Sequence
from dataclasses import dataclass, replace
from functools import cached_property

import numpy as np
from numpy.typing import NDArray

from sparsesong.coding.model import Model
from sparsesong.measures.results import Result
from sparsesong.sound.audio import RATE, resample
from sparsesong.sound.spectrogram import Cochlea, spectrogram


@dataclass(frozen=True)
class Grid:
    """The axes of a field: band k is centred on `first_hz` + k · `band_hz`."""

    frame_ms: float
    band_hz: float
    first_hz: float
    bands: int
    floor_db: float = Cochlea.floor_db

    @classmethod
    def of(cls, cochlea: Cochlea) -> "Grid":
        """The axes of a model's fields."""
        return cls(cochlea.frame_ms, cochlea.band_hz, 0.0, cochlea.bands, cochlea.floor_db)

    @property
    def centres_hz(self) -> NDArray[np.float64]:
        return self.first_hz + self.band_hz * np.arange(self.bands)

    def frames(self, sound: NDArray) -> int:
        """How many whole frames a sound at the working rate lasts."""
        return int(1000 * len(sound) / RATE / self.frame_ms)

    def spectrogram(self, sound: NDArray, before: int = 0, after: int = 0) -> NDArray[np.float32]:
        """dB of a sound at the working rate and its own level, (before + frames + after, bands).

        Silence surrounds the sound. Row `before` + t is centred on t + ½ frames after its onset.
        """
        # The lowest sample rate that reaches the top band and has whole samples in a frame.
        hop = math.ceil((self.centres_hz[-1] + self.band_hz) * self.frame_ms / 500 - 1e-6)
        rate = 1000 * hop / self.frame_ms
        window = 2 * max(round(rate / self.band_hz / 2), 2)
        cochlea = Cochlea(round(rate), window, hop, self.floor_db, gain_db=0.0)
        margin = window + (before + after + 1) * hop
        padded = np.pad(resample(sound, RATE, rate), margin)
        start = margin - before * hop - (window - hop) // 2
        db = spectrogram(padded[start:], cochlea)[: before + self.frames(sound) + after]
        positions, bands = self.centres_hz * window / rate, np.arange(cochlea.bands)
        weights = [np.interp(positions, bands, unit) for unit in np.eye(cochlea.bands)]
        return db @ np.array(weights, np.float32)


@dataclass(frozen=True, eq=False)
class Fields:
    """`strfs` is (fields, bands, frames), oldest frame first; the last `acausal` are acausal."""

    source: str  # names the set in tables and measures
    names: Sequence[str]
    strfs: NDArray
    grid: Grid
    acausal: int = 0
    baselines: NDArray | None = None  # the drive is the baseline plus STRF · window, where known

    @classmethod
    def of(cls, source: str, model: Model) -> "Fields":
        """A model's fields, named by their index in `model.strfs`."""
        names = [f"neuron {index}" for index in range(len(model.strfs))]
        baselines = -np.tensordot(model.strfs, model.whitening.mean)
        return cls(source, names, model.strfs, Grid.of(model.cochlea), 0, baselines)

    @property
    def lags(self) -> int:
        return self.strfs.shape[2] - self.acausal

    @cached_property
    def causal(self) -> NDArray:
        """The causal parts, (fields, bands, lags)."""
        return self.strfs[:, :, : self.lags]

    def sample(self, count: int, rng: np.random.Generator) -> "Fields":
        """At most `count` of the fields, drawn at random and kept in order."""
        chosen = np.sort(rng.permutation(len(self.strfs))[:count])
        names = [self.names[index] for index in chosen]
        baselines = None if self.baselines is None else self.baselines[chosen]
        return replace(self, names=names, strfs=self.strfs[chosen], baselines=baselines)

    def on(self, grid: Grid, lags: int) -> "Fields":
        """The causal parts on other axes: each new bin sums the weights that it covers."""
        own = self.grid
        bands = _overlaps(grid.centres_hz, grid.band_hz, own.centres_hz, own.band_hz)
        new, old = (-n * g.frame_ms for n, g in ((_ages(lags), grid), (_ages(self.lags), own)))
        frames = _overlaps(new, grid.frame_ms, old, own.frame_ms)
        return Fields(self.source, self.names, bands @ self.causal @ frames.T, grid)


def at_unit_level(sounds: Sequence[NDArray]) -> list[NDArray[np.float32]]:
    """Sounds scaled by one gain to a joint RMS of 1, which keeps their differences in level."""
    gain = Cochlea().gain(np.concatenate(sounds))
    return [(gain * sound).astype(np.float32) for sound in sounds]


def _ages(lags: int) -> NDArray:
    return np.arange(lags)[::-1] + 0.5


def _overlaps(new: NDArray, new_step: float, old: NDArray, old_step: float) -> NDArray:
    """The share of each old bin that lies in each new one, (new, old), from their centres."""
    top = np.minimum.outer(new + new_step / 2, old + old_step / 2)
    bottom = np.maximum.outer(new - new_step / 2, old - old_step / 2)
    return (np.maximum(top - bottom, 0) / old_step).astype(np.float32)


def two_sided_fields(estimated: Result) -> Fields:
    """The STRFs with an acausal half that the study of the cells stored."""
    arrays = estimated.arrays
    frame_ms, band_hz, first_hz, bands, floor_db = map(float, arrays["grid"])
    grid, strfs = Grid(frame_ms, band_hz, first_hz, int(bands), floor_db), arrays["two_sided"]
    names = [str(name) for name in arrays["names"]]
    return Fields("cells", names, strfs, grid, strfs.shape[2] // 2, arrays["baselines"])
