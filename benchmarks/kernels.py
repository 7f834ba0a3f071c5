"""The cost kernel against NumPy, and filtering by FFT against explicit windows."""

from collections.abc import Iterator
from pathlib import Path

import numpy as np
from numpy.typing import NDArray

from common import SETTINGS, Row, best_of, spectrograms_of, training_rows
from sparsesong.coding.cost import Cost
from sparsesong.coding.windows import FilterBank, explicit_windows

_SONGS = 20


def _numpy_cost(currents: NDArray, out: NDArray) -> tuple[float, NDArray]:
    """Eq. 4.18 and its slope, without the slow branching of np.where or new arrays of floats."""
    below = np.minimum(currents, 0, out=out)
    total = currents.sum() - below.sum() + np.vdot(below, below) / 2
    return float(total / currents.size), np.add(below, currents > 0, out=out)


def measure(data: Path, scratch: Path) -> Iterator[list[Row]]:
    rng = np.random.default_rng(0)
    currents = rng.standard_normal((SETTINGS.batch, SETTINGS.neurons), np.float32)
    out = np.empty_like(currents)
    np.testing.assert_allclose(Cost()(currents)[1], _numpy_cost(currents, out)[1])
    fused, plain = (
        best_of(200, lambda: Cost()(currents, out)),
        best_of(200, lambda: _numpy_cost(currents, out)),
    )

    songs, lags = spectrograms_of(training_rows(data)[:_SONGS]), SETTINGS.lags
    strfs = rng.standard_normal((SETTINGS.neurons, SETTINGS.cochlea.bands, lags), np.float32)
    bank, flat = FilterBank(strfs), strfs.reshape(len(strfs), -1)

    def multiply() -> list[NDArray]:
        return [
            np.ascontiguousarray(explicit_windows(s, lags)).reshape(-1, flat.shape[1]) @ flat.T
            for s in songs
        ]

    fast, slow = best_of(3, lambda: bank.each(songs)), best_of(3, multiply)
    yield [
        Row("cost and slopes of one batch, Numba", 1000 * fused, "ms"),
        Row("cost and slopes, against NumPy", plain / fused, "times faster"),
        Row(f"currents of {_SONGS} songs by FFT", fast, "s"),
        Row("currents, against multiplying explicit windows", slow / fast, "times faster"),
    ]
