"""A linear SVM, and the three outcomes of its distances (6.1.1)."""

from dataclasses import dataclass

import numpy as np
from numpy.typing import NDArray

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


def outcomes(probability: NDArray, confidence: float, name: str = "subsong") -> NDArray[np.str_]:
    """`name`, `other`, or `undecided` where neither reaches the confidence."""
    sure = [probability >= confidence, probability <= 1 - confidence]
    return np.select(sure, [name, "other"], "undecided")
