"""Percentile bootstrap intervals."""

from collections.abc import Callable

import numpy as np
from numpy.typing import ArrayLike

from sparsesong.measures.results import Measure

RESAMPLES = 400


def interval(
    statistic: Callable[..., float],
    *samples: ArrayLike,
    rng: np.random.Generator,
    resamples: int = RESAMPLES,
) -> Measure:
    """`statistic(*samples)` with its 95% interval; each sample is redrawn along its first axis."""
    arrays = [np.asarray(sample) for sample in samples]
    draws = [
        statistic(*(array[rng.integers(len(array), size=len(array))] for array in arrays))
        for _ in range(resamples)
    ]
    return from_draws(statistic(*arrays), draws)


def from_draws(value: float, draws: ArrayLike) -> Measure:
    """A value with the interval of its bootstrap draws, of which the undefined are left out."""
    defined = np.asarray(draws, float)
    defined = defined[~np.isnan(defined)]
    if not len(defined):
        return Measure(float(value))
    low, high = np.percentile(defined, [2.5, 97.5], method="nearest")  # which infinities survive
    return Measure(float(value), float(low), float(high))
