"""The default optimiser: Nesterov momentum on the preconditioned relative gradient."""

from collections.abc import Iterator

import numpy as np
from numpy.typing import NDArray
from scipy.linalg import get_lapack_funcs

from sparsesong.coding.constraints import constrained_gradient, enforce
from sparsesong.coding.cost import Objective
from sparsesong.coding.history import History
from sparsesong.coding.settings import ModelSettings
from sparsesong.threads import product, side_by_side

# The cost is far flatter along rotations of J than along shears, so rotations take longer steps.
_SHEAR_STEP, _ROTATION_STEP = 0.2, 0.55
_MOMENTUM = 0.9
_LONGEST_STEP = 0.6  # in the spectral norm; it keeps I + V invertible
_ROUND = 10  # steps between looks at the cost
_PLATEAU = 8  # a round that gains fewer tolerances than this shortens the steps
_DECAY = 0.78
_SETTLED_RATE = 0.12
_DIVERGED = 1.05


def minimise(
    objective: Objective,
    decoder: NDArray,
    settings: ModelSettings,
    history: History,
    rate: float = 1.0,
) -> Iterator[NDArray]:
    """Improve J, yielding the best one so far after each round, until the cost stops falling."""
    monitor = objective.batch(0, 2 * settings.batch)
    best, lowest = decoder, monitor.value(_inverse(decoder))
    history.record(0, lowest)
    velocity = np.zeros_like(decoder)
    for first in range(0, settings.max_steps, _ROUND):
        steps = range(first, min(first + _ROUND, settings.max_steps))
        try:
            with np.errstate(all="ignore"):
                for step in steps:
                    batch = objective.batch(step + 1, settings.batch)
                    decoder = _step(batch, decoder, velocity, rate, settings)
                cost = monitor.value(_inverse(decoder))
        except np.linalg.LinAlgError:
            cost = np.inf
        if not cost < _DIVERGED * lowest:
            decoder, velocity[:], rate = best, 0, rate / 3
            history.recoveries += 1
            continue
        gain = history.costs[-1] - cost
        history.record(steps.stop, cost)
        if cost < lowest:
            best, lowest = decoder, cost
        history.converged = rate < _SETTLED_RATE and abs(gain) < settings.tolerance
        yield best
        if history.converged:
            return
        if gain < _PLATEAU * settings.tolerance:
            rate *= _DECAY


def _step(
    batch: Objective, decoder: NDArray, velocity: NDArray, rate: float, settings: ModelSettings
) -> NDArray:
    """One update J ← J (I + V). Changes `velocity` in place."""
    _, gradient = batch.value_and_gradient(_inverse(decoder))
    # The diagonal of G sets the curvature, so dividing by it frees the step of the cost's scale.
    scale = max(float(np.abs(np.diag(gradient)).mean()) / 0.7, 1.0)
    gradient = constrained_gradient(gradient, decoder, settings.constraint)
    push = (_SHEAR_STEP + _ROTATION_STEP) / (2 * scale) * gradient
    push += (_SHEAR_STEP - _ROTATION_STEP) / (2 * scale) * gradient.T
    velocity *= _MOMENTUM
    velocity += push
    move = _MOMENTUM * velocity + push
    move *= min(rate, _LONGEST_STEP / max(_spectral_norm(move), 1e-12))
    turn = (move - move.T) / 2
    move -= turn @ turn.T / 2  # the second order of exp(turn), so that a rotation does not shear
    return enforce(decoder + product(decoder, move), settings.constraint)


def _spectral_norm(matrix: NDArray) -> float:
    vector = np.ones(len(matrix), matrix.dtype)
    for _ in range(6):
        vector = (matrix @ (vector / max(np.linalg.norm(vector), 1e-30))) @ matrix
    return float(np.sqrt(np.linalg.norm(vector)))


def _inverse(matrix: NDArray) -> NDArray:
    """In the matrix's own precision; NumPy would go through float64, at three times the cost."""
    getrf, getrs = get_lapack_funcs(("getrf", "getrs"), (matrix,))
    factors, pivots, singular = getrf(matrix.T)
    if singular:
        raise np.linalg.LinAlgError("The decoder has become singular.")

    def solved(rows: NDArray) -> NDArray:  # SciPy changes the pivots while it works
        return getrs(factors, pivots.copy(), rows.T, overwrite_b=True)[0].T

    halves = np.array_split(np.eye(len(matrix), dtype=matrix.dtype), min(len(matrix), 2))
    return np.vstack(side_by_side(solved, halves))
