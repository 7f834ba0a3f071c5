"""Fig. 5.9: how many neurons fire together, against the binomial of independent neurons."""

from collections.abc import Iterable, Sequence

import numpy as np
import pandas as pd
from numpy.typing import NDArray
from scipy import special

from sparsesong.coding.model import Model
from sparsesong.measures.bootstrap import interval
from sparsesong.measures.results import Measure, Result
from sparsesong.measures.selectivity import currents_to

THRESHOLDS = np.arange(0, 5.01, 0.5)
_SHOWN = 4  # the place of θ = 2


def group_sizes(currents: Iterable[NDArray], thresholds: NDArray) -> NDArray[np.int64]:
    """How often each number of neurons is above each threshold, (songs, thresholds, N + 1)."""
    return np.array(
        [
            [
                np.bincount((y > np.float32(t)).sum(axis=1), minlength=y.shape[1] + 1)
                for t in thresholds
            ]
            for y in currents
        ]
    )


def firing_density(counts: NDArray) -> float:
    """The fraction of suprathreshold events, from the counts of each group size."""
    return float(np.average(np.arange(len(counts)), weights=counts) / (len(counts) - 1))


def log_binomial(counts: NDArray) -> NDArray:
    """Log probabilities of each group size for independent neurons at the same firing density."""
    n, k, p = len(counts) - 1, np.arange(len(counts)), firing_density(counts)
    ways = special.gammaln(n + 1) - special.gammaln(k + 1) - special.gammaln(n - k + 1)
    return ways + special.xlogy(k, p) + special.xlog1py(n - k, -p)


def divergence(counts: NDArray) -> float:
    """The Kullback-Leibler divergence, in nats, of the observed sizes from that binomial."""
    observed = counts[counts > 0] / counts.sum()
    return float(observed @ (np.log(observed) - log_binomial(counts)[counts > 0]))


def measure_independence(
    model: Model, test: Sequence[NDArray], train: Sequence[NDArray], rng: np.random.Generator
) -> Result:
    """The trained model beside its whitening alone, without noise. `train` holds spectrograms."""
    rows, arrays, measures = [], {"theta": THRESHOLDS[_SHOWN]}, {}
    for name, coder in (("trained", model), ("whitened", model.whitened())):
        held_out = group_sizes(currents_to(coder, test), THRESHOLDS)
        heard = group_sizes(map(coder.filters, train), THRESHOLDS)
        for songs, sizes in (("held out", held_out), ("training", heard)):
            for level, counts in zip(THRESHOLDS, sizes.sum(axis=0), strict=True):
                rows.append((name, songs, level, firing_density(counts), divergence(counts)))
        shown = held_out[:, _SHOWN]
        measures[f"kl_{name}"] = interval(lambda c: divergence(c.sum(axis=0)), shown, rng=rng)
        total = shown.sum(axis=0)
        arrays[name] = np.array([total / total.sum(), np.exp(log_binomial(total))])
    table = pd.DataFrame(rows, columns=["model", "songs", "theta", "firing_density", "kl"])
    for songs, suffix in (("held out", ""), ("training", "_in_training")):
        measures[f"percent_densities_closer{suffix}"] = _closer(table[table["songs"] == songs])
    return Result(table, arrays, measures)


def _closer(table: pd.DataFrame) -> Measure:
    """At how many of the trained model's firing densities it is nearer to the binomial."""
    rows = table[table["firing_density"] > 0].sort_values("firing_density")
    trained, whitened = (rows[rows["model"] == name] for name in ("trained", "whitened"))
    at, known = np.log(trained["firing_density"]), np.log(whitened["firing_density"])
    rival = np.interp(at, known, whitened["kl"], left=np.nan, right=np.nan)
    compared = ~np.isnan(rival)
    return Measure(100 * np.mean(trained["kl"][compared] < rival[compared]))
