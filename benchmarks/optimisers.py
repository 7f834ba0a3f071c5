"""The default optimiser against Algorithm 1, on the same whitened windows."""

import time
from collections.abc import Iterator
from dataclasses import replace
from pathlib import Path

import numpy as np

from common import SETTINGS, Row, mean_cost, spectrograms_of, training_rows, warm_up
from sparsesong.coding.cost import Cost, Objective
from sparsesong.coding.history import History
from sparsesong.coding.training import descend, optimise
from sparsesong.coding.whitening import fit_whitening
from sparsesong.threads import thread_pool

_THESIS_UPDATES = 1600


def measure(data: Path, scratch: Path) -> Iterator[list[Row]]:
    spectrograms = spectrograms_of(training_rows(data))
    samples = fit_whitening(spectrograms, SETTINGS.lags, SETTINGS.kept).apply(spectrograms)
    objective, history = Objective(Cost(), samples), History()
    warm_up()

    start = time.perf_counter()
    rounds = descend(objective, SETTINGS, np.random.default_rng(0), history)
    with thread_pool():
        passed = [(time.perf_counter() - start, decoder) for decoder in rounds]
    ours = [(seconds, mean_cost(samples, decoder)) for seconds, decoder in passed]

    thesis = replace(SETTINGS, optimiser="thesis", max_steps=_THESIS_UPDATES)
    start = time.perf_counter()
    decoder, _ = optimise(objective, thesis, np.random.default_rng(0))
    seconds, cost = time.perf_counter() - start, mean_cost(samples, decoder)
    reached = next((at for at, value in ours if value <= cost), np.nan)
    name = f"Algorithm 1, {_THESIS_UPDATES} updates"
    yield [
        Row("default: time", ours[-1][0], "s"),
        Row("default: mean cost", ours[-1][1]),
        Row(f"{name}: time", seconds, "s"),
        Row(f"{name}: mean cost", cost),
        Row(f"{name}: the default reaches that cost", seconds / reached, "times sooner"),
    ]
