"""The baseline for separation: supervised non-negative matrix factorisation (NMF).

Each bird has a dictionary of spectrogram patches. A mixture is explained by both at once, which
takes an iterative fit, and each bird gets the share of every pixel that its patches explain.
"""

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np
from numpy.typing import NDArray
from sklearn.decomposition import non_negative_factorization

from sparsesong.coding.windows import explicit_windows
from sparsesong.measures.mixtures import pairs, si_sdr
from sparsesong.sound.inversion import masked
from sparsesong.sound.spectrogram import Cochlea, stft
from sparsesong.tools.separate.readout import varied

_FIT_UPDATES = 30
_MOST_PATCHES = 1200
_SPEED = 0.03
_EXPONENTS = (1.0, 2.0)
_VALIDATION_MIXTURES = 4


@dataclass(frozen=True)
class NmfSettings:
    """A patch is `frames` spectra of `window` samples, half overlapping. Each bird has
    `components`, which are drawn from its songs and then refined by `updates` steps."""

    window: int
    frames: int
    components: int
    updates: int

    @property
    def grid(self) -> Cochlea:
        return Cochlea(window=self.window, hop=self.window // 2)

    def patches(self, samples: NDArray) -> NDArray:
        """Magnitudes round each frame, (frames, bands · patch frames)."""
        edges = ((self.frames // 2, (self.frames - 1) // 2), (0, 0))
        magnitudes = np.pad(np.abs(stft(samples, self.grid)), edges, "edge")
        windows = explicit_windows(magnitudes, self.frames)
        return windows.reshape(len(windows), -1) + np.float32(1e-6)


@dataclass(frozen=True, eq=False)
class Nmf:
    """Both birds' dictionaries, and the power to which their shares are raised."""

    settings: NmfSettings
    dictionaries: tuple[NDArray, NDArray]
    exponent: float = 1.0

    def __call__(self, mixture: NDArray) -> NDArray:
        """The two birds' sounds, (2, samples)."""
        return self.each(mixture, [self.exponent])[0]

    def each(self, mixture: NDArray, exponents: Sequence[float]) -> list[NDArray]:
        """The same for several exponents, from one fit."""
        settings = self.settings
        padded = np.pad(mixture, settings.window, "reflect")
        both = np.vstack(self.dictionaries)
        patches = settings.patches(padded / max(float(padded.std()), 1e-12))
        gains = _factorise(patches, both, _FIT_UPDATES)[0]
        split = np.split(gains, [len(self.dictionaries[0])], axis=1)
        first, second = (
            _overlapped(own @ patterns, settings.frames) + 1e-9
            for own, patterns in zip(split, self.dictionaries, strict=True)
        )
        masks = (1 / (1 + (second / first) ** exponent) for exponent in exponents)
        birds = (
            masked(m, padded, settings.grid)[settings.window : -settings.window] for m in masks
        )
        return [np.stack([bird, mixture - bird]) for bird in birds]


class Dictionaries:
    """What is learnt from one bird's songs, kept for every pair that he is in."""

    def __init__(self, songs: Sequence[NDArray], rng: np.random.Generator) -> None:
        self._songs, self._rng = songs, rng
        self._learnt: dict[tuple[NmfSettings, bool], NDArray] = {}
        self.held_out = songs[-max(len(songs) // 3, 1) :]

    def learn(self, settings: NmfSettings, tuning: bool = False) -> NDArray:
        """Patterns under the Kullback-Leibler divergence; for `tuning`, without `held_out`."""
        if (key := (settings, tuning)) not in self._learnt:
            songs = self._songs[: -len(self.held_out)] if tuning else self._songs
            self._learnt[key] = _dictionary(songs, settings, self._rng)
        return self._learnt[key]


def tune_nmf(first: Dictionaries, second: Dictionaries, candidates: Sequence[NmfSettings]) -> Nmf:
    """The candidate that does best on mixtures of each bird's last third of songs, having learnt
    from the rest. It then learns again from them all."""
    mixtures = list(pairs(first.held_out, second.held_out, _VALIDATION_MIXTURES))
    totals = np.zeros((len(candidates), len(_EXPONENTS)))
    for total, settings in zip(totals, candidates, strict=True):
        nmf = Nmf(settings, (first.learn(settings, True), second.learn(settings, True)))
        for sources in mixtures:
            tries = nmf.each(sources.sum(axis=0), _EXPONENTS)
            total += [sum(map(si_sdr, birds, sources)) for birds in tries]
    best, exponent = divmod(int(totals.argmax()), len(_EXPONENTS))
    settings = candidates[best]
    return Nmf(settings, (first.learn(settings), second.learn(settings)), _EXPONENTS[exponent])


def _dictionary(
    songs: Sequence[NDArray], settings: NmfSettings, rng: np.random.Generator
) -> NDArray:
    # A bird with few songs lends varied copies of them, as it does to the readout.
    copies = [varied(songs[i % len(songs)], rng, _SPEED) for i in range(len(songs), 12)]
    patches = np.vstack([settings.patches(s / s.std()) for s in [*songs, *copies]])
    loudness = patches.sum(axis=1, dtype=np.float64)
    count = min(max(_MOST_PATCHES, settings.components), len(patches))
    patches = patches[rng.choice(len(patches), count, replace=False, p=loudness / loudness.sum())]
    patterns = patches[: settings.components] + 0.01 * patches.mean()
    patterns = _factorise(patches, patterns, settings.updates, learn=True)[1]
    return patterns / patterns.sum(axis=1, keepdims=True)


def _factorise(
    patches: NDArray, patterns: NDArray, updates: int, learn: bool = False
) -> tuple[NDArray, NDArray]:
    """Gains and patterns. Unless it is to `learn`, the patterns are held fixed."""
    gains = np.full((len(patches), len(patterns)), 1 / len(patterns), np.float32)
    if not updates:
        return gains, patterns
    return non_negative_factorization(
        patches, gains if learn else None, patterns, len(patterns), init="custom", update_H=learn,
        solver="mu", beta_loss="kullback-leibler", tol=0, max_iter=updates,
    )[:2]  # fmt: skip


def _overlapped(patches: NDArray, frames: int) -> NDArray:
    """The sum of every patch's estimate of each frame, (frames, bands)."""
    by_frame = patches.reshape(len(patches), -1, frames)
    total = np.zeros((len(patches) + frames - 1, by_frame.shape[1]), np.float32)
    for lag in range(frames):
        total[lag : lag + len(patches)] += by_frame[:, :, lag]
    return total[frames // 2 :][: len(patches)]
