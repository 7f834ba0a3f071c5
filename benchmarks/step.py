"""A training step against the machine's rate for matrix products, and where its time goes."""

from collections.abc import Iterator
from pathlib import Path

import numpy as np
from threadpoolctl import threadpool_limits

from common import SETTINGS, Row, best_of, spectrograms_of, training_rows, warm_up
from sparsesong.coding.cost import Cost, Objective
from sparsesong.coding.momentum import _Point
from sparsesong.coding.training import optimise
from sparsesong.coding.whitening import fit_whitening
from sparsesong.threads import thread_pool


def measure(data: Path, scratch: Path) -> Iterator[list[Row]]:
    spectrograms = spectrograms_of(training_rows(data))
    samples = fit_whitening(spectrograms, SETTINGS.lags, SETTINGS.kept).apply(spectrograms)
    objective = Objective(Cost(), samples)
    warm_up()
    rows = _share(objective, "all cores")
    with threadpool_limits(1):
        rows += _share(objective, "one core")
    yield rows


def _share(objective: Objective, cores: str) -> list[Row]:
    """A step multiplies its batch by two square matrices; all else is counted as overhead."""
    found = []
    seconds = best_of(
        1, lambda: found.append(optimise(objective, SETTINGS, np.random.default_rng(0)))
    )
    decoder, history = found[0]
    step, batch = seconds / history.steps[-1], objective.batch(1, SETTINGS.batch)
    with thread_pool():
        products = best_of(20, lambda: batch.value_and_gradient(decoder))
        inversion = best_of(20, lambda: _Point.at(decoder))
    square, other, product = np.ones((3, 3000, 3000), np.float32)
    peak = 2 * 3000**3 / best_of(3, lambda: np.matmul(square, other, out=product)) / 1e9
    rate = 4 * len(batch.samples) * SETTINGS.neurons**2 / step / 1e9
    return [
        Row(f"{cores}: steps", history.steps[-1]),
        Row(f"{cores}: a step", 1000 * step, "ms"),
        Row(f"{cores}: its two batch products and the cost", 1000 * products, "ms"),
        Row(f"{cores}: its inverse of J, and JᵀJ", 1000 * inversion, "ms"),
        Row(f"{cores}: large float32 matrix product", peak, "GFLOP/s"),
        Row(f"{cores}: a step, as a share of that rate", 100 * rate / peak, "%"),
    ]
