"""From audio files to a model: sparsesong against explicit windows and scikit-learn."""

import multiprocessing
import time
import warnings
from collections.abc import Callable
from concurrent.futures import ProcessPoolExecutor
from pathlib import Path
from typing import Any

import numpy as np

from common import SETTINGS, mean_cost, peak_bytes, row, spectrograms_of, training_rows, warm_up
from launched import ROOT, launch
from sparsesong.coding.cost import Cost
from sparsesong.coding.training import train
from sparsesong.coding.windows import explicit_windows
from sparsesong.sound.audio import RATE


def ours(data: Path, copies: int = 1) -> tuple[float, float, float]:
    """Seconds, peak GB and mean cost. Each further copy of a song starts a few samples later."""
    rows = training_rows(data)
    warm_up()
    start = time.perf_counter()
    songs = [recording.read() for recording in rows]
    sounds = [song[3 * copy :] for copy in range(copies) for song in songs]
    model = train(sounds, SETTINGS, seed=1)
    seconds, peak = time.perf_counter() - start, peak_bytes() / 1e9
    currents = np.concatenate(model.currents_of(sounds[: len(rows)], RATE))
    return seconds, peak, Cost()(currents)[0]


def _scikit_learn(data: Path) -> tuple[float, float, float]:
    from sklearn.decomposition import PCA, FastICA

    rows = training_rows(data)
    start = time.perf_counter()
    windows = np.concatenate([explicit_windows(s, SETTINGS.lags) for s in spectrograms_of(rows)])
    pca = PCA(SETTINGS.neurons, whiten=True, copy=False, random_state=0)
    white = pca.fit_transform(windows.reshape(len(windows), -1))
    with warnings.catch_warnings():
        warnings.simplefilter("ignore")  # it stops at its default of 200 iterations
        # In float32, its symmetric decorrelation collapses at this size.
        ica = FastICA(whiten=False, random_state=0).fit(white[::4].astype(float))
    return time.perf_counter() - start, peak_bytes() / 1e9, mean_cost(white, ica.mixing_)


def apart(route: Callable[..., tuple[float, float, float]], *args: Any) -> tuple[float, ...]:
    """Run in a fresh process, so that the peak memory is the route's own."""
    with ProcessPoolExecutor(1, multiprocessing.get_context("spawn")) as pool:
        return pool.submit(route, *args).result()


def measure(data: Path, scratch: Path) -> list[dict[str, Any]]:
    warm_up()
    routes = {
        "sparsesong": apart(ours, data),
        "windows, PCA and FastICA": apart(_scikit_learn, data),
    }
    rows = []
    for name, (seconds, peak, cost) in routes.items():
        rows += [row(f"{name}: time", seconds, "s"), row(f"{name}: peak memory", peak, "GB")]
        rows += [row(f"{name}: mean cost", cost)]
    launched = launch(ROOT, scratch, data, "public", "results/public/models/main.npz")
    rival = routes["windows, PCA and FastICA"][0]
    return [
        *rows,
        row("sparsesong run, with its start-up: time", launched, "s"),
        row("in Python, against scikit-learn", rival / routes["sparsesong"][0], "times faster"),
        row("sparsesong run, against scikit-learn", rival / launched, "times faster"),
    ]
