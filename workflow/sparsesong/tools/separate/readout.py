"""Separate two birds in one forward pass: firing rates in, a mask on the mixture out.

The thesis gives a filter to one bird for good, or to neither. Here a second layer decides afresh
in each frame, from which filters are active together and at what latencies. It learns on
practice mixtures made from the songs of each bird alone.
"""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass

import numpy as np
from numpy.typing import NDArray

from sparsesong.coding.model import Model
from sparsesong.sound.audio import resample
from sparsesong.sound.inversion import masked
from sparsesong.sound.spectrogram import Cochlea, stft
from sparsesong.tools.blocks import Editor, heard, levelled, song_gain
from sparsesong.tools.separate.network import Batch, Network, fit_network

PRACTICE_S = 120.0
MASK_GRID = Cochlea(window=512, hop=128)  # twice the model's window, to tell harmonics apart

_LATENCIES = np.array([-12, -6, 0, 6, 12])  # in the mask's frames: up to 70 ms each way
_MIXTURE_S = 2.0
_SPEED = 0.03  # practice songs run up to this much faster or slower
_LEVEL_DB = 3.0  # the scale of each bird's Laplace-distributed level
_HIDDEN = 256
_BATCH = 256
_PASSES = 4
_DROPOUT = 0.25
_EMPHASIS = 0.75  # a pixel's weight is this power of the mixture's power there


@dataclass(frozen=True, eq=False)
class Readout:
    """A trained second layer, and the mean of its inputs."""

    model: Model
    network: Network
    centre: NDArray

    def editor(self) -> Editor:
        """Gives the two birds' sounds, which sum to the mixture."""
        return Editor(self.model, self._edit)

    def _edit(self, mixture: NDArray) -> NDArray:
        power = np.abs(stft(mixture, MASK_GRID)) ** 2
        rates = _rates(self.model, mixture, len(power))
        mask = self.network(_inputs(rates, power, np.arange(len(power))) - self.centre)
        first = masked(mask, mixture, MASK_GRID)
        return np.stack([first, mixture - first])


def fit_readout(
    model: Model,
    first: Sequence[NDArray],
    second: Sequence[NDArray],
    rng: np.random.Generator,
    practice_s: float = PRACTICE_S,
) -> Readout:
    """Learn the mask that brings each pixel of a mixture nearest to the first bird's."""
    parts = []
    for sources in _practice(model.cochlea, first, second, practice_s, rng):
        mixture = sources.sum(axis=0)
        own, both = stft(sources[0], MASK_GRID), stft(mixture, MASK_GRID)
        power = np.abs(both) ** 2
        best = np.clip((own * both.conj()).real / (power + 1e-12), 0, 1)
        parts.append((_rates(model, mixture, len(power)), power, best))
    rates, power, best = (np.vstack(column) for column in zip(*parts, strict=True))
    weights = power**_EMPHASIS
    weights /= weights.mean()
    centre = _inputs(rates, power, np.arange(0, len(rates), 8)).mean(axis=0)

    def draw() -> Batch:
        frames = rng.integers(len(rates), size=_BATCH)
        inputs = _inputs(rates, power, frames) - centre
        inputs *= (rng.random(inputs.shape, np.float32) > _DROPOUT) / np.float32(1 - _DROPOUT)
        return inputs, best[frames], weights[frames]

    return Readout(model, fit_network(draw, _HIDDEN, _PASSES * len(rates) // _BATCH, rng), centre)


def varied(song: NDArray, rng: np.random.Generator) -> NDArray:
    """Another rendition that the bird might have sung: a little faster and higher, or not."""
    return resample(song, 1 + rng.uniform(-_SPEED, _SPEED), 1)


def _practice(
    cochlea: Cochlea,
    first: Sequence[NDArray],
    second: Sequence[NDArray],
    seconds: float,
    rng: np.random.Generator,
) -> Iterator[NDArray]:
    """Pairs of sources, (2, samples), whose sum is at the model's level."""
    length = round(_MIXTURE_S * cochlea.rate)

    def stretch(songs: Sequence[NDArray]) -> NDArray:
        drawn = [levelled(songs[i], cochlea) for i in rng.integers(len(songs), size=3)]
        run = np.concatenate(drawn)
        run = varied(np.resize(np.roll(run, rng.integers(len(run))), length * 11 // 10), rng)
        return run[:length] * 10 ** (rng.laplace(0, _LEVEL_DB) / 20)

    for _ in range(max(round(seconds / _MIXTURE_S), 1)):
        sources = np.stack([stretch(first), stretch(second)])
        yield sources * song_gain([sources.sum(axis=0)], cochlea)


def _rates(model: Model, mixture: NDArray, frames: int) -> NDArray:
    """Firing rates at θ = 0 of the windows centred on the mask's frames, (frames, neurons)."""
    settings = model.settings
    currents = model.filters(heard(mixture, model.cochlea))
    lead = (MASK_GRID.window - (settings.lags - 1) * settings.hop - settings.window) // 2
    rows = (np.arange(frames) * MASK_GRID.hop + lead + settings.hop // 2) // settings.hop
    return np.maximum(currents.take(rows, axis=0, mode="clip"), 0)


def _inputs(rates: NDArray, power: NDArray, frames: NDArray) -> NDArray:
    """For each frame, the rates at every latency and the frame's own log spectrum."""
    around = rates.take(frames[:, None] + _LATENCIES, axis=0, mode="clip")
    return np.hstack([around.reshape(len(frames), -1), np.log10(power[frames] + 1e-3)])
