"""Algorithm 1 of the thesis: steepest descent on the angles B, with a line search."""

from collections.abc import Iterator

import numpy as np
from numpy.typing import NDArray

from sparsesong.coding.cost import Objective
from sparsesong.coding.history import History
from sparsesong.coding.settings import ModelSettings

_ROUND = 50
_SEARCH_TRIES = 12


def decoder_of(angles: NDArray) -> NDArray:
    """J(B), whose columns have unit length for any B (Eqs. 4.21 and 4.23)."""
    tangents = np.sin(angles) / np.abs(np.cos(angles))
    return tangents / np.linalg.norm(tangents, axis=0)


def descent_direction(objective: Objective, angles: NDArray) -> tuple[float, NDArray]:
    """The objective and A = -neurons · ∂F/∂B: Eqs. 4.31 and 4.41, less the misprinted 1/Mₙ."""
    decoder = decoder_of(angles)
    encoder = np.linalg.inv(decoder)
    value, gradient = objective.value_and_gradient(encoder)
    z_transposed = encoder.T @ gradient  # Eq. 4.29
    along = (z_transposed * decoder).sum(axis=0)
    cosines, norms = np.cos(angles), np.linalg.norm(np.tan(angles), axis=0)
    return value, np.sign(cosines) / (norms * cosines**2) * (z_transposed - decoder * along)


def minimise(
    objective: Objective,
    decoder: NDArray,
    settings: ModelSettings,
    history: History,
    rng: np.random.Generator,
) -> Iterator[NDArray]:
    """Make `max_steps` updates, yielding J after each round.

    The thesis gives no stopping rule, and single rounds are too noisy for one. The run counts as
    converged if the last quarter of its curve lies less than the tolerance below the one before.
    """
    monitor = objective.batch(0, 2 * settings.batch)
    history.record(0, monitor.value(np.linalg.inv(decoder)))
    angles, length = np.arctan(decoder.astype(np.float64)), 1.0
    size = min(settings.batch, len(objective.samples))
    for step in range(1, settings.max_steps + 1):
        batch = objective.subset(rng.choice(len(objective.samples), size, replace=False))
        value, direction = descent_direction(batch, angles)
        if found := _line_search(batch, angles, direction, value, length):
            length = found
            angles = angles + length * direction
        if step % _ROUND == 0 or step == settings.max_steps:
            decoder = decoder_of(angles)
            history.record(step, monitor.value(np.linalg.inv(decoder)))
            if quarter := len(history.costs) // 4:
                before, last = history.costs[-2 * quarter : -quarter], history.costs[-quarter:]
                history.converged = bool(np.mean(before) - np.mean(last) < settings.tolerance)
            yield decoder


def _line_search(
    batch: Objective, angles: NDArray, direction: NDArray, value: float, length: float
) -> float:
    """Eq. 4.32, loosely: from the last step's length, double or halve while the cost falls."""

    def cost(tau: float) -> float:
        return batch.value(np.linalg.inv(decoder_of(angles + tau * direction)))

    here, longer = cost(length), cost(2 * length)
    factor = 0.5
    if longer < here:
        factor, length, here = 2.0, 2 * length, longer
    for _ in range(_SEARCH_TRIES):
        further = cost(factor * length)
        if here < value and not further < here:
            break
        length, here = factor * length, further
    return length if here < value else 0.0
