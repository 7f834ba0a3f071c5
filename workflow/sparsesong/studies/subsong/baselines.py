"""The sparse detector beside its rivals, all trained on the same tags and scored alike."""

from collections.abc import Mapping
from typing import NamedTuple

import numpy as np
import pandas as pd
from numpy.typing import NDArray

from sparsesong.measures.bootstrap import RESAMPLES, from_draws
from sparsesong.measures.results import Measure
from sparsesong.tools.detect.classifier import fit_hyperplane
from sparsesong.tools.detect.window_tags import Examples

FALSE_ALARM_GRID = np.linspace(0, 1, 201)


class Trial(NamedTuple):
    """Held-out examples, and each method's distance of them from its own boundary."""

    positive: NDArray[np.bool_]
    file: NDArray[np.int_]
    distances: Mapping[str, NDArray]


def rival_distances(train: Examples, test: Examples) -> dict[str, NDArray]:
    """The amplitude detector and the SVM on Wiener entropy and band power, on the `test` set.

    The amplitude detector gets the best, on the training set, of five measures of level. The SVM
    gets the mean, deviation and extremes of entropy, level and the power in eight bands.
    """

    def levels(examples: Examples) -> NDArray:
        peak, mean, spread = (examples.level_db(name) for name in ("max", "mean", "sd"))
        return np.array([peak, mean, spread, peak - examples.floor_db, mean - examples.floor_db])

    def acoustics(examples: Examples) -> NDArray:
        scale = train.acoustics.std(axis=0) + 1e-6
        return (examples.acoustics / scale).reshape(len(examples), -1)

    best = np.argmax([abs(auc(level, train.positive) - 0.5) for level in levels(train)])
    plane, _ = fit_hyperplane(acoustics(train), train.positive, train.file)
    return {
        "amplitude": _threshold(levels(train)[best], train.positive, levels(test)[best]),
        "entropy_power": plane.distance(acoustics(test)),
    }


def length_distance(train: Examples, test: Examples) -> NDArray:
    """The control that knows only how long a file is."""
    return _threshold(train.end_s - train.start_s, train.positive, test.end_s - test.start_s)


def auc(distance: NDArray, positive: NDArray, weights: NDArray | None = None) -> NDArray:
    """The area under the ROC curve; one for each row of `weights`, (draws, examples), if given."""
    order = np.argsort(distance)
    firsts = np.unique(distance[order], return_index=True)[1]
    weights = np.ones(len(order)) if weights is None else weights[..., order]
    hits, alarms = (
        np.add.reduceat(weights * side[order], firsts, axis=-1) for side in (positive, ~positive)
    )
    wins = np.sum(hits * (np.cumsum(alarms, axis=-1) - alarms / 2), axis=-1)
    with np.errstate(invalid="ignore"):
        return wins / (hits.sum(axis=-1) * alarms.sum(axis=-1))


def roc(distance: NDArray, positive: NDArray) -> NDArray:
    """The recall that can be had at each false-alarm rate of `FALSE_ALARM_GRID`."""
    alarms = np.r_[np.sort(distance[~positive])[::-1], -np.inf]
    limits = alarms[(FALSE_ALARM_GRID * (len(alarms) - 1)).astype(int)]
    return np.mean(distance[positive] > limits[:, None], axis=1)


def score(
    trial: Trial, rng: np.random.Generator
) -> tuple[pd.DataFrame, dict[str, float | Measure]]:
    """Precision, recall and AUC of each method, and the first one's lead in AUC.

    Intervals come from resampling whole files, the same ones for every method.
    """
    files, owner = np.unique(trial.file, return_inverse=True)
    counts = rng.multinomial(len(files), np.full(len(files), 1 / len(files)), RESAMPLES)
    areas = {
        name: np.concatenate(
            [auc(d, trial.positive, c[:, owner]) for c in np.array_split(counts, 20)]
        )
        for name, d in trial.distances.items()
    }
    rows, ours = [], next(iter(areas))
    measures: dict[str, float | Measure] = {}
    for name, distance in trial.distances.items():
        found, area = distance > 0, float(auc(distance, trial.positive))
        hits = np.sum(found & trial.positive)
        precision, recall = (
            hits / found.sum() if found.any() else np.nan,
            hits / trial.positive.sum(),
        )
        measures[f"{name}_auc"] = spread = from_draws(area, areas[name])
        rows.append((name, precision, recall, area, spread.low, spread.high))
        measures |= {f"{name}_precision": float(precision), f"{name}_recall": float(recall)}
        if name != ours:
            lead = float(auc(trial.distances[ours], trial.positive)) - area
            spread = from_draws(lead, areas[ours] - areas[name])
            measures |= {f"lead_over_{name}": spread, f"lead_over_{name}_low": spread.low}
    columns = ["method", "precision", "recall", "auc", "auc_low", "auc_high"]
    sizes = {"positives": trial.positive.sum(), "negatives": (~trial.positive).sum()}
    return pd.DataFrame(rows, columns=columns).assign(**sizes), measures


def _threshold(values: NDArray, positive: NDArray, test: NDArray) -> NDArray:
    """Distances from the threshold, in either direction, that best parts the training classes."""
    sign = 1.0 if auc(values, positive) >= 0.5 else -1.0
    values, limits = sign * values, np.unique(sign * values)
    if len(limits) > 1:
        limits = (limits[1:] + limits[:-1]) / 2
    above = values > limits[:, None]
    return sign * test - limits[np.argmax(above[:, positive].mean(1) - above[:, ~positive].mean(1))]
