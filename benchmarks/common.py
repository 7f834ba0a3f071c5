"""What the benchmarks share: the training songs of public.csv, and measures of time and memory."""

import resource
import sys
import time
from collections.abc import Callable
from pathlib import Path
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray

from sparsesong.coding import lazy_arrays
from sparsesong.coding.cost import Cost
from sparsesong.coding.settings import ModelSettings
from sparsesong.recordings.recording import Recording
from sparsesong.recordings.sheet import read_sheet

SETTINGS = ModelSettings()
_SHEET = Path(__file__).resolve().parents[1] / "workflow" / "configs" / "public.csv"


def training_rows(data: Path) -> list[Recording]:
    return [r for r in read_sheet(_SHEET, root=data, must_exist=False) if r.split == "train"]


def spectrograms_of(rows: list[Recording]) -> list[NDArray]:
    return list(lazy_arrays.spectrograms_of(rows, SETTINGS.cochlea))


def mean_cost(samples: NDArray, decoder: NDArray) -> float:
    """Eq. 4.18 over all windows, with each neuron's better sign.

    A whitening that was fitted to some windows is inexact on all, which would shift the cost. So
    J's columns get unit length (Eq. 4.20) in the space where the samples are exactly white.
    """
    samples = samples - samples.mean(axis=0, dtype=np.float64).astype(samples.dtype)
    covariance = (samples.T @ samples).astype(np.float64) / len(samples)
    lengths = np.sqrt(np.sum(decoder * np.linalg.solve(covariance, decoder), axis=0))
    encoder = np.linalg.inv(decoder / lengths).astype(np.float32)
    sums = np.zeros((2, len(encoder)))
    for part in np.array_split(samples, 1 + len(samples) // 4096):
        y = part @ encoder.T
        sums += [np.where(x > 0, x, x * x / 2).sum(axis=0, dtype=np.float64) for x in (y, -y)]
    return float(sums.min(axis=0).mean() / len(samples))


def warm_up() -> None:
    """Load the compiled kernel, which counts as importing."""
    Cost()(np.ones((2, 2), np.float32))


def best_of(repeats: int, task: Callable[[], Any]) -> float:
    """The shortest time in seconds."""
    times = []
    for _ in range(repeats):
        start = time.perf_counter()
        task()
        times.append(time.perf_counter() - start)
    return min(times)


def peak_bytes() -> float:
    """The peak memory. On Linux, getrusage would give the parent's if that was higher."""
    if sys.platform == "linux":
        return float(Path("/proc/self/status").read_text().split("VmHWM:")[1].split()[0]) * 1024
    return resource.getrusage(resource.RUSAGE_SELF).ru_maxrss


class Row(NamedTuple):
    quantity: str
    value: float
    unit: str = ""
