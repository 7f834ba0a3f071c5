"""A linear SVM, and the two Gaussians that turn its distances into three outcomes (6.1.1)."""

from dataclasses import dataclass

import numpy as np
from numpy.typing import NDArray
from scipy.special import expit, softmax

_PENALTIES = (3.0, 0.3, 30.0)  # C, for features whose total variance is 1; the usual one first
_FOLDS = 4


@dataclass(frozen=True, eq=False)
class Hyperplane:
    """`normal` has unit length, and points to the tagged class."""

    normal: NDArray[np.float64]
    offset: float

    def distance(self, features: NDArray) -> NDArray[np.float64]:
        """Signed distances, (examples,), of features (examples, dimensions)."""
        return features @ self.normal + self.offset


def compress(maxima: NDArray) -> NDArray:
    """Maxima are about log-normal (Fig. 6.2). This is a logarithm that allows a negative one."""
    return np.arcsinh(maxima)


def fit_hyperplane(
    features: NDArray, positive: NDArray, groups: NDArray | None = None
) -> tuple[Hyperplane, NDArray[np.float64]]:
    """The SVM with a cross-validated penalty and both classes weighted alike.

    Also returns each example's distance from a hyperplane that was fitted without its group.
    """
    from sklearn.metrics import roc_auc_score
    from sklearn.model_selection import StratifiedGroupKFold
    from sklearn.svm import SVC

    centre = features.mean(axis=0, dtype=np.float64)
    centred = features - centre
    spread = float(np.sum(centred**2) / len(centred)) or 1.0
    kernel = centred @ centred.T / spread

    def fit(rows: NDArray, penalty: float) -> Hyperplane:
        svm = SVC(kernel="precomputed", C=penalty, class_weight="balanced")
        svm.fit(kernel[np.ix_(rows, rows)], positive[rows])
        weights = svm.dual_coef_[0] @ centred[rows[svm.support_]] / spread
        length = float(np.linalg.norm(weights)) or 1.0
        return Hyperplane(weights / length, float(svm.intercept_[0] - weights @ centre) / length)

    everything = np.arange(len(features))
    if groups is None or min(len(set(groups[side])) for side in (positive, ~positive)) < _FOLDS:
        groups = everything
    count = min(_FOLDS, positive.sum(), (~positive).sum())
    folds = list(StratifiedGroupKFold(count).split(features, positive, groups))
    held_out = np.zeros((len(_PENALTIES), len(features)))
    for distances, penalty in zip(held_out, _PENALTIES, strict=True):
        for train, test in folds:
            if 0 < positive[train].sum() < len(train):
                distances[test] = fit(train, penalty).distance(features[test])
    areas = np.array([roc_auc_score(positive, distances) for distances in held_out])
    best = clear_winner(areas, min(positive.sum(), (~positive).sum()))
    return fit(everything, _PENALTIES[best]), held_out[best]


def clear_winner(areas: NDArray, examples: int) -> int:
    """The index of the highest AUC if it leads the first by a standard error, and otherwise 0.

    Among a few dozen tags, one file decides which AUC is highest, and the wrong penalty can leave
    most of a day undecided. The error is its upper bound for the `examples` of the smaller class.
    """
    error = np.sqrt(areas[0] * (1 - areas[0]) / examples)
    return int(areas.argmax()) if areas.max() > areas[0] + error else 0


@dataclass(frozen=True, eq=False)
class Mixture:
    """Two Gaussians. Each array is (2,), the lower Gaussian first."""

    weights: NDArray[np.float64]
    means: NDArray[np.float64]
    sds: NDArray[np.float64]

    def log_densities(self, values: NDArray) -> NDArray[np.float64]:
        """Each Gaussian's weighted log density, (values, 2)."""
        z = (np.asarray(values)[:, None] - self.means) / self.sds
        return np.log(self.weights / (self.sds * np.sqrt(2 * np.pi))) - z**2 / 2

    def density(self, values: NDArray) -> NDArray[np.float64]:
        return np.exp(self.log_densities(values)).sum(axis=1)

    def probability(self, values: NDArray) -> NDArray[np.float64]:
        """That each value belongs to the upper Gaussian."""
        return expit(np.diff(self.log_densities(values))[:, 0])

    @property
    def straddles_zero(self) -> bool:
        return bool(self.means[0] < 0 < self.means[1])

    def modes(self, exponentiated: bool = False) -> int:
        """How many peaks the density has; if `exponentiated`, the density of exp(value)."""
        grid = np.linspace(
            (self.means - 6 * self.sds).min(), (self.means + 6 * self.sds).max(), 4001
        )
        height = np.logaddexp(*self.log_densities(grid).T) - exponentiated * grid
        return int(np.sum((height[1:-1] > height[:-2]) & (height[1:-1] >= height[2:])))


def mixture_of(values: NDArray, upper: NDArray, one_width: bool = True) -> Mixture:
    """The Gaussians of values that belong to the upper one to the degree `upper`, 0 to 1.

    Distances need `one_width`. Left free, the subsong Gaussian widens to take in the long calls,
    and its tail then keeps even plain noise from ever reaching a probability of 99%.
    """
    shares = np.column_stack([1.0 - upper, upper]) + 1e-12
    counts = shares.sum(axis=0)
    means = values @ shares / counts
    variances = np.sum(shares * (values[:, None] - means) ** 2, axis=0) / counts
    if one_width:
        variances[:] = variances @ counts / counts.sum()
    # The floor keeps a Gaussian from collapsing onto a few identical files.
    sds = np.sqrt(variances + 1e-4 * values.var() + 1e-12)
    order = np.argsort(means)
    return Mixture(counts[order] / len(values), means[order], sds[order])


def fit_mixture(values: NDArray, split: float = 0.0, one_width: bool = True) -> Mixture:
    """Expectation-maximisation, starting from the values on either side of `split`."""
    values = np.asarray(values, np.float64)
    upper = values > split
    if not 0 < upper.mean() < 1:
        upper = values > np.median(values)
    mixture = mixture_of(values, upper, one_width)
    for _ in range(500):
        before = mixture
        mixture = mixture_of(
            values, softmax(mixture.log_densities(values), axis=1)[:, 1], one_width
        )
        if np.abs(mixture.means - before.means).max() <= 1e-5 * mixture.sds.max():
            break
    return mixture


def outcomes(probability: NDArray, confidence: float, name: str = "subsong") -> NDArray[np.str_]:
    """`name`, `other`, or `undecided` where neither reaches the confidence."""
    sure = [probability >= confidence, probability <= 1 - confidence]
    return np.select(sure, [name, "other"], "undecided")
