"""PCA whitening of spectrogram windows, P = Λ^(-1/2) Eᵀ (Eqs. 4.4, 4.5 and 4.44)."""

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np
import scipy  # which imports `fft` at its first use; planning a run makes none
from numpy.typing import NDArray

from sparsesong.coding.settings import WINDOWS_PER_DIMENSION
from sparsesong.coding.windows import FilterBank, window_counts, window_moments
from sparsesong.errors import InputError
from sparsesong.threads import parallel_map, product, thread_pool

_SMALLEST_EIGENVALUE = 1e-7  # relative to the largest; below it lies float32 rounding
_DIRECT_SIZE = 1024  # up to here a full eigendecomposition is the quicker way
_MAX_ITERATIONS = 100


@dataclass(frozen=True, eq=False)
class Whitening:
    """The windows' mean and leading principal components, in the spectrogram's units."""

    mean: NDArray[np.float32]  # (bands, lags)
    eigenvalues: NDArray[np.float64]  # (dimensions,), falling
    eigenvectors: NDArray[np.float32]  # (dimensions, bands, lags)
    total_variance: float

    @property
    def variance_kept(self) -> float:
        return float(self.eigenvalues.sum() / self.total_variance)

    @property
    def projection(self) -> NDArray[np.float32]:
        """P, (dimensions, bands, lags)."""
        roots = np.sqrt(self.eigenvalues, dtype=np.float32)[:, None, None]
        return np.divide(self.eigenvectors, roots, dtype=np.float32)

    def apply(self, spectrograms: Sequence[NDArray], stride: int = 1) -> NDArray[np.float32]:
        """The whitened windows of all the spectrograms in turn, (windows, dimensions)."""
        return FilterBank(self.projection, self.mean).stacked(spectrograms, stride)


@thread_pool()
def fit_whitening(
    spectrograms: Sequence[NDArray],
    lags: int,
    dimensions: int,
    tolerance: float = 0.025,
    weights: Sequence[float] | None = None,
) -> Whitening:
    """Whiten the windows of spectrograms (frames, bands) down to `dimensions`.

    The result has unit covariance to rounding whatever the `tolerance`, which bounds the root
    mean square of the eigenvectors' relative residuals |Ce - λe| / λ. `weights` has one for
    each spectrogram.
    """
    windows = sum(window_counts(spectrograms, lags))
    if windows < WINDOWS_PER_DIMENSION * dimensions:
        raise InputError(
            f"Too little sound: {windows} windows cannot support {dimensions} dimensions, which "
            f"need {WINDOWS_PER_DIMENSION * dimensions}. Add training song or use fewer neurons."
        )
    mean, covariance = window_moments(spectrograms, lags, weights)
    if len(covariance) <= max(_DIRECT_SIZE, 2 * dimensions):
        values, columns = np.linalg.eigh(covariance.astype(np.float64))
        values, vectors = values[::-1][:dimensions], columns.T[::-1][:dimensions]
    else:
        values, vectors = _leading_eigenvectors(covariance, lags, dimensions, tolerance)
    _require_rank(values, dimensions)
    largest = np.abs(vectors).argmax(axis=1)  # fixes each sign, which LAPACK leaves open
    vectors = vectors * np.sign(vectors[np.arange(dimensions), largest])[:, None]
    by_band = vectors.reshape(dimensions, lags, -1).transpose(0, 2, 1)
    return Whitening(
        mean=np.ascontiguousarray(mean.T, np.float32),
        eigenvalues=values.copy(),
        eigenvectors=np.ascontiguousarray(by_band, np.float32),
        total_variance=float(np.trace(covariance, dtype=np.float64)),
    )


def _require_rank(values: NDArray, dimensions: int) -> None:
    rank = int(np.sum(values > max(_SMALLEST_EIGENVALUE * values[0], 1e-12)))
    if rank < dimensions:
        raise InputError(
            f"The training sound varies in only {rank} dimensions, and {dimensions} were asked "
            "for. Add more varied song or use fewer neurons."
        )


def _leading_eigenvectors(
    covariance: NDArray, lags: int, count: int, tolerance: float
) -> tuple[NDArray, NDArray]:
    """Subspace iteration with Rayleigh-Ritz steps. Returns values and vectors as rows."""
    basis, image = _separable_guess(covariance, lags, count + max(count // 5, 16))
    for _ in range(_MAX_ITERATIONS):
        overlap, axes = np.linalg.eigh((basis @ basis.T).astype(np.float64))
        _require_rank(overlap[::-1], count)
        sound = overlap > _SMALLEST_EIGENVALUE * overlap[-1]
        unmix = (axes[:, sound] / np.sqrt(overlap[sound])).T
        values, rotation = np.linalg.eigh(unmix @ product(basis, image.T) @ unmix.T)
        values, turn = values[::-1], (rotation.T[::-1] @ unmix).astype(np.float32)
        _require_rank(values, count)
        vectors, basis = product(turn[:count], basis), product(turn, image)
        basis /= np.maximum(values, _SMALLEST_EIGENVALUE * values[0]).astype(np.float32)[:, None]
        if np.linalg.norm(basis[:count] - vectors) <= tolerance * np.sqrt(count):
            break
        image = product(basis, covariance)
    return values[:count], vectors


def _separable_guess(covariance: NDArray, lags: int, count: int) -> tuple[NDArray, NDArray]:
    """Near-eigenvectors as rows, and their product with the covariance.

    That is almost block Toeplitz, so cosines in time nearly diagonalise it, and each cosine leaves
    only a bands × bands problem.
    """
    bands = len(covariance) // lags
    cosines = scipy.fft.dct(np.eye(lags, dtype=np.float32), norm="ortho", axis=0)
    pairs = cosines[:, :, None] * cosines[:, None, :]
    block_rows = covariance.reshape(lags, bands, lags, bands)
    blocks = np.zeros((bands, lags, bands), np.float32)
    for lag, block_row in enumerate(block_rows):
        blocks += np.ascontiguousarray(pairs[:, lag]) @ block_row
    values, shapes = np.linalg.eigh(blocks.transpose(1, 0, 2))
    cosine, shape = np.divmod(np.argsort(-values, axis=None)[:count], bands)
    shapes, used = shapes[cosine, :, shape], np.unique(cosine)
    image = np.empty((count, lags, bands), np.float32)

    def multiply(lag: int) -> None:  # by the cosines first, which many vectors have in common
        for k, block in zip(used, (cosines[used] @ block_rows[lag]).swapaxes(0, 1), strict=True):
            image[cosine == k, lag] = shapes[cosine == k] @ block.T

    parallel_map(multiply, range(lags))
    basis = cosines[cosine][:, :, None] * shapes[:, None, :]
    return basis.reshape(count, -1), image.reshape(count, -1)
