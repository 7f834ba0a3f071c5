"""From audio files to a model: sparsesong against two routes through scikit-learn."""

import multiprocessing
import time
import warnings
from collections.abc import Callable, Iterator
from concurrent.futures import ProcessPoolExecutor
from pathlib import Path
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray

from common import SETTINGS, Row, mean_cost, peak_bytes, spectrograms_of, training_rows, warm_up
from launched import ROOT, launch
from sparsesong.coding.cost import Cost
from sparsesong.coding.training import train
from sparsesong.coding.windows import explicit_windows
from sparsesong.sound.audio import RATE

_PCA_STRIDE, _POWER_ITERATIONS = 16, 2
_ICA_STRIDE, _PICARD_ITERATIONS = 4, 40


class Outcome(NamedTuple):
    seconds: float
    peak_gb: float
    cost: float


def ours(data: Path, copies: int = 1) -> Outcome:
    """Each further copy of a song starts a few samples later."""
    rows = training_rows(data)
    warm_up()
    start = time.perf_counter()
    songs = [recording.read() for recording in rows]
    sounds = [song[3 * copy :] for copy in range(copies) for song in songs]
    model = train(sounds, SETTINGS, seed=1)
    seconds, peak = time.perf_counter() - start, peak_bytes() / 1e9
    currents = np.concatenate(model.currents_of(sounds[: len(rows)], RATE))
    return Outcome(seconds, peak, Cost()(currents)[0])


def _fastica(data: Path) -> Outcome:
    """The plain route: PCA of all windows, then FastICA."""
    from sklearn.decomposition import PCA, FastICA

    rows = training_rows(data)
    start = time.perf_counter()
    pca = PCA(SETTINGS.neurons, whiten=True, copy=False, random_state=0)
    white = pca.fit_transform(_windows(spectrograms_of(rows)))
    with warnings.catch_warnings():
        warnings.simplefilter("ignore")  # it stops at its default of 200 iterations
        # In float32, its symmetric decorrelation collapses at this size.
        ica = FastICA(whiten=False, random_state=0).fit(white[::_ICA_STRIDE].astype(float))
    return Outcome(time.perf_counter() - start, peak_bytes() / 1e9, mean_cost(white, ica.mixing_))


def _picard(data: Path) -> Outcome:
    """The expert's route: randomised PCA of some of the windows, then Picard."""
    from picard import picard
    from sklearn.decomposition import PCA

    rows = training_rows(data)
    start = time.perf_counter()
    songs = spectrograms_of(rows)
    pca = PCA(
        SETTINGS.neurons, whiten=True, copy=False, random_state=0,
        svd_solver="randomized", iterated_power=_POWER_ITERATIONS,
    ).fit(_windows(songs, _PCA_STRIDE))  # fmt: skip

    def whitened(stride: int) -> NDArray:
        return np.concatenate([pca.transform(_windows([song], stride)) for song in songs])

    with warnings.catch_warnings():
        warnings.simplefilter("ignore")  # it stops at the limit
        _, encoder, _ = picard(
            whitened(_ICA_STRIDE).T, _Tanh(), ortho=False, extended=False, whiten=False,
            max_iter=_PICARD_ITERATIONS, check_fun=False, random_state=0,
        )  # fmt: skip
    seconds, peak = time.perf_counter() - start, peak_bytes() / 1e9
    return Outcome(seconds, peak, mean_cost(whitened(1), np.linalg.inv(encoder)))


class _Tanh:
    """Picard's default density, in float32. Its own is slow unless numexpr is installed."""

    def log_lik(self, currents: NDArray) -> NDArray:
        size = np.abs(currents, dtype=np.float32)
        return (size + np.log(1 + np.exp(-2 * size))).astype(float)

    def score_and_der(self, currents: NDArray) -> tuple[NDArray, NDArray]:
        score = np.tanh(currents, dtype=np.float32)
        return score.astype(float), (1 - score * score).astype(float)


def _windows(spectrograms: list[NDArray], stride: int = 1) -> NDArray:
    """One window in `stride`, (windows, bands · lags)."""
    views = [explicit_windows(song, SETTINGS.lags)[::stride] for song in spectrograms]
    windows = np.empty((sum(map(len, views)), *views[0].shape[1:]), np.float32)
    return np.concatenate(views, out=windows).reshape(len(windows), -1)  # which copies nothing more


def in_new_process(route: Callable[..., Outcome], *args: Any) -> Outcome:
    """Run in a fresh process, so that the peak memory is the route's own."""
    with ProcessPoolExecutor(1, multiprocessing.get_context("spawn")) as pool:
        return pool.submit(route, *args).result()


def measure(data: Path, scratch: Path) -> Iterator[list[Row]]:
    warm_up()
    own = in_new_process(ours, data)
    launched = launch(ROOT, scratch, data, "public", "results/public/models/main.npz")
    peers = {
        "Picard": in_new_process(_picard, data),
        "scikit-learn": in_new_process(_fastica, data),
    }
    rows = [Row("sparsesong run, with its start-up: time", launched, "s")]
    for name, (seconds, peak, cost) in {"sparsesong": own, **peers}.items():
        rows += [Row(f"{name}: time", seconds, "s"), Row(f"{name}: peak memory", peak, "GB")]
        rows += [Row(f"{name}: mean cost", cost)]
    for name, peer in peers.items():
        rows += [Row(f"in Python, against {name}", peer.seconds / own.seconds, "times faster")]
        rows += [Row(f"sparsesong run, against {name}", peer.seconds / launched, "times faster")]
    yield rows
