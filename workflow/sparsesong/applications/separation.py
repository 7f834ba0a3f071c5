"""Separate two birds by the selectivity of the filters (thesis 6.4), and by masks made from that."""

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np
from numpy.typing import NDArray
from scipy.ndimage import uniform_filter1d
from scipy.special import expit

from sparsesong.analysis.selectivity import Contrast, Probe
from sparsesong.applications.blocks import Editor, heard, levelled
from sparsesong.coding.decoding import known_currents, reconstruct, subthreshold_moments
from sparsesong.coding.firing import Firing
from sparsesong.coding.model import Model
from sparsesong.sound.inversion import masked, resynthesise

THRESHOLD = 2.0
SELECTIVITY = 0.5

_LOG_POWER_PER_DB = float(np.log(10) / 10)


@dataclass(frozen=True, eq=False)
class Assignment:
    """Which filters belong to which of two birds."""

    model: Model
    d_primes: NDArray  # (neurons,), positive for the first bird; 0 for a neuron that never fires
    expected: NDArray  # y_E-, (neurons,)
    threshold: float
    selectivity: float

    @property
    def sets(self) -> NDArray[np.bool_]:
        """S_B and S_C of Eqs. 6.1 and 6.2, (2, neurons)."""
        return np.stack([self.d_primes > self.selectivity, self.d_primes < -self.selectivity])

    def spectrograms(self, mixture_db: NDArray, share: bool = False) -> NDArray[np.float32]:
        """Each bird's spectrogram from its own filters (Eq. 6.3), (2, frames, bands).

        With `share`, both also get the unselective filters. What those fire is divided by how
        active each bird's own filters are within a window's length, as the thesis proposes.
        """
        currents = self.model.filters(mixture_db)
        known = known_currents(currents, self.threshold, self.expected)
        parts = [known * own for own in self.sets]
        if share:
            fired = known - self.expected
            activity = fired @ (self.sets.T / np.maximum(self.sets.sum(axis=1), 1))
            activity = uniform_filter1d(activity, self.model.settings.lags, axis=0) + 1e-6
            shares = (activity / activity.sum(axis=1, keepdims=True)).astype(np.float32)
            spare = ~self.sets.any(axis=0)
            for part, own in zip(parts, shares.T, strict=True):
                part[:, spare] = self.expected[spare] + own[:, None] * fired[:, spare]
        return np.stack([reconstruct(self.model, part) for part in parts])

    def thesis(self) -> Editor:
        """The thesis's method: each reconstruction inverted by Griffin-Lim."""
        cochlea = self.model.cochlea

        def edit(mixture: NDArray) -> NDArray:
            birds = self.spectrograms(heard(mixture, cochlea))
            return np.stack([resynthesise(db, mixture, cochlea) for db in birds])

        return Editor(self.model, edit)

    def mask(self, share: bool) -> Editor:
        """Divides each pixel of the mixture in proportion to the reconstructions' powers."""
        cochlea = self.model.cochlea

        def edit(mixture: NDArray) -> NDArray:
            first_db, second_db = self.spectrograms(heard(mixture, cochlea), share)
            first = masked(expit((first_db - second_db) * _LOG_POWER_PER_DB), mixture, cochlea)
            return np.stack([first, mixture - first])

        return Editor(self.model, edit)


def assign(
    model: Model,
    first: Sequence[NDArray],
    second: Sequence[NDArray],
    rng: np.random.Generator,
    threshold: float = THRESHOLD,
    selectivity: float = SELECTIVITY,
) -> Assignment:
    """Steps 2 to 4 of the thesis's algorithm, from songs of each bird alone.

    d′ is measured as in chapter 5, with its noise; the mixtures are then heard without noise.
    """
    cochlea = model.cochlea
    currents = [
        model.filters.each([heard(levelled(song, cochlea), cochlea) for song in songs])
        for songs in (first, second)
    ]
    probe = Probe(Firing(), [threshold])
    contrast = Contrast(probe.trials(currents[0], rng), probe.trials(currents[1], rng), [threshold])
    expected, _ = subthreshold_moments(np.vstack(currents[0] + currents[1]), threshold)
    return Assignment(model, np.nan_to_num(contrast.d_primes[0]), expected, threshold, selectivity)
