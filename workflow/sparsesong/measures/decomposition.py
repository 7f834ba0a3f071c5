"""The Gabor model of one STRF, and the measures of its fit (Voysey 2006, 3.3 to 3.6)."""

from dataclasses import dataclass

import numpy as np
from numpy.typing import NDArray

from sparsesong.measures.gabor import Gabor, fit_gabors

# A field without an acausal half has no noise level, so its components must hold this much.
ENERGY_KEPT = 0.9


@dataclass(frozen=True, eq=False)
class GaborModel:
    """The kept components of a field's causal part, each with its two Gabor functions.

    Temporal profiles run by latency, the newest frame first, as in the report.
    """

    singular_values: NDArray[np.float64]  # all of them
    threshold: float  # NaN without an acausal half
    spectral: NDArray[np.float64]  # (components, bands)
    temporal: NDArray[np.float64]  # (components, lags)
    spectral_fits: list[Gabor]
    temporal_fits: list[Gabor]

    @property
    def spectral_model(self) -> NDArray[np.float64]:
        """G of Eq. 5, (components, bands)."""
        return np.array([fit(self.spectral.shape[1]) for fit in self.spectral_fits])

    @property
    def temporal_model(self) -> NDArray[np.float64]:
        """H of Eq. 7, (components, lags)."""
        return np.array([fit(self.temporal.shape[1]) for fit in self.temporal_fits])

    @property
    def strf(self) -> NDArray[np.float64]:
        """The assembled model (Eq. 9), (bands, lags), oldest frame first."""
        weights = self.singular_values[: len(self.spectral)]
        return (self.spectral_model.T * weights) @ self.temporal_model[:, ::-1]


def gabor_model(strf: NDArray, acausal: int = 0) -> GaborModel:
    """Model a field (bands, frames), oldest frame first, whose last `acausal` frames are noise.

    The first component is always kept.
    """
    strf = np.asarray(strf, np.float64)
    causal = strf[:, : strf.shape[1] - acausal]
    columns, values, rows = np.linalg.svd(causal[:, ::-1], full_matrices=False)
    threshold = noise_threshold(strf, acausal)
    if np.isnan(threshold):
        energy = np.cumsum(values**2)
        count = 1 + int(np.searchsorted(energy, ENERGY_KEPT * energy[-1]))
    else:
        count = max(1, int(np.sum(values > threshold)))
    # The SVD leaves each pair's sign open: the spectral peak is made positive.
    signs = np.sign(columns[np.abs(columns).argmax(axis=0), np.arange(len(values))])[:count, None]
    spectral, temporal = signs * columns.T[:count], signs * rows[:count]
    return GaborModel(
        values, threshold, spectral, temporal, fit_gabors(spectral), fit_gabors(temporal)
    )


def noise_threshold(strf: NDArray, acausal: int) -> float:
    """The acausal part's largest singular value (3.3.3); NaN if it is missing or all zeros.

    Where the parts differ in length it is scaled as that of white noise would be.
    """
    bands, frames = strf.shape
    noise = strf[:, frames - acausal :]
    if not noise.any():
        return np.nan
    scale = (np.sqrt(bands) + np.sqrt(frames - acausal)) / (np.sqrt(bands) + np.sqrt(acausal))
    return float(scale * np.linalg.norm(noise, 2))


def similarity(first: NDArray, second: NDArray) -> float:
    """The similarity index (Eqs. 11 and 12): the cosine between two profiles or fields."""
    norms = np.linalg.norm(first) * np.linalg.norm(second)
    return float(np.vdot(first, second) / norms) if norms else np.nan


def relative_mse(actual: NDArray, model: NDArray) -> float:
    """The MSE of Eq. 13: the error's energy as a share of the actual profile's or field's."""
    energy = np.sum(np.square(actual))
    return float(np.sum(np.square(actual - model)) / energy) if energy else np.nan


def alpha_d(singular_values: NDArray) -> float:
    """α_d (Eq. 14): 1 if separable, and negative if the first component holds under half."""
    energy = np.sum(singular_values**2)
    return float(2 * singular_values[0] ** 2 / energy - 1) if energy else np.nan
