"""One feature vector a file: each filter's maximum over time (thesis Fig. 6.1)."""

import json
from collections.abc import Callable, Container, Iterable, Iterator, Sequence
from concurrent.futures import ThreadPoolExecutor
from dataclasses import dataclass
from pathlib import Path
from typing import TypeVar

import numpy as np
import pandas as pd
from numpy.typing import NDArray
from threadpoolctl import threadpool_limits
from tqdm import tqdm

from sparsesong.coding.model import Model
from sparsesong.coding.storage import read_arrays, write_arrays
from sparsesong.errors import InputError
from sparsesong.recordings.recording import Recording
from sparsesong.tools.acoustics import STATISTICS, TRACKS, RunningAcoustics
from sparsesong.tools.streaming import require_fixed_gain, responses

T = TypeVar("T")

_ARRAYS = ("maxima", "acoustics", "duration_s", "loudness_db", "entropy_variance")
_FILES_AT_ONCE = 256


@dataclass(frozen=True, eq=False)
class FileFeatures:
    """A row for each recording that could be read, and a message for each that could not."""

    recordings: list[Recording]
    maxima: NDArray[np.float32]  # (files, filters)
    acoustics: NDArray[np.float32]  # (files, TRACKS, STATISTICS)
    duration_s: NDArray[np.float32]  # (files,)
    loudness_db: NDArray[np.float32]
    entropy_variance: NDArray[np.float32]
    problems: list[str]

    def __len__(self) -> int:
        return len(self.recordings)

    def take(self, rows: Iterable[int]) -> "FileFeatures":
        rows = list(rows)
        arrays = {name: getattr(self, name)[rows] for name in _ARRAYS}
        return FileFeatures([self.recordings[i] for i in rows], **arrays, problems=self.problems)

    def among(self, recordings: Container[Recording]) -> "FileFeatures":
        return self.take(row for row, r in enumerate(self.recordings) if r in recordings)


def for_each(
    work: Callable[[Recording], T],
    recordings: Sequence[Recording],
    problems: list[str],
    threads: int = 1,
    progress: bool = False,
) -> Iterator[tuple[Recording, T]]:
    """Each recording with its result, in order. A bad file goes to `problems`; the rest go on."""

    def attempt(recording: Recording) -> T | InputError:
        try:
            return work(recording)
        except InputError as error:
            return error.with_traceback(None)

    # Threads share out files, not matrix products, so the numbers do not depend on their count.
    with (
        threadpool_limits(1),
        ThreadPoolExecutor(threads) as pool,
        tqdm(total=len(recordings), unit=" files", disable=not progress) as bar,
    ):
        for first in range(0, len(recordings), _FILES_AT_ONCE):
            group = recordings[first : first + _FILES_AT_ONCE]
            # Ctrl-C stops the main thread at once, but has to wait for a pool's files.
            outcomes = pool.map(attempt, group) if threads > 1 else map(attempt, group)
            for recording, outcome in zip(group, outcomes, strict=True):
                bar.update()
                if isinstance(outcome, InputError):
                    problems.extend(outcome.problems)
                else:
                    yield recording, outcome


def extract(
    recordings: Sequence[Recording], model: Model, threads: int = 1, progress: bool = False
) -> FileFeatures:
    """The features of every recording. Each thread holds only a few seconds of sound."""
    require_fixed_gain(model)
    count = model.filters.count

    def measure(recording: Recording) -> tuple[NDArray | float, ...]:
        maxima, sound = np.full(count, -np.inf, np.float32), RunningAcoustics()
        for currents, tracks in responses(recording, model):
            np.maximum(maxima, currents.max(axis=0), out=maxima)
            sound.add(tracks)
        duration_ms = (sound.frames - 1) * model.cochlea.frame_ms + model.settings.window_ms
        return maxima, sound.summary, duration_ms / 1000, sound.loudness_db, sound.entropy_variance

    shapes = [(count,), (len(TRACKS), len(STATISTICS)), (), (), ()]
    arrays = [np.empty((len(recordings), *shape), np.float32) for shape in shapes]
    read: list[Recording] = []
    problems: list[str] = []
    for recording, values in for_each(measure, recordings, problems, threads, progress):
        for array, value in zip(arrays, values, strict=True):
            array[len(read)] = value
        read.append(recording)
    filled = {name: array[: len(read)] for name, array in zip(_ARRAYS, arrays, strict=True)}
    return FileFeatures(read, **filled, problems=problems)


def save_features(path: str | Path, features: FileFeatures) -> None:
    rows = [recording.to_dict() for recording in features.recordings]
    header = json.dumps({"recordings": rows, "problems": features.problems})
    arrays = {name: getattr(features, name) for name in _ARRAYS}
    write_arrays(path, "feature table", arrays | {"header": header})


def load_features(paths: Iterable[str | Path]) -> FileFeatures:
    """Join the tables that several jobs wrote, in the order given."""
    parts = [read_arrays(path, "feature table") for path in paths]
    headers = [json.loads(str(part["header"])) for part in parts]
    return FileFeatures(
        [Recording.from_dict(row) for header in headers for row in header["recordings"]],
        **{name: np.concatenate([part[name] for part in parts]) for name in _ARRAYS},
        problems=[problem for header in headers for problem in header["problems"]],
    )


def file_table(recordings: Sequence[Recording]) -> pd.DataFrame:
    """The columns that say which recording a row is about; the last three only where in use."""
    table = pd.DataFrame({"file": [r.file.as_posix() for r in recordings]})
    for name in ("start_s", "end_s", "channel"):
        values = [getattr(r, name) for r in recordings]
        if any(value is not None for value in values):  # as text: six digits are too few
            table[name] = ["" if value is None else f"{value:.12g}" for value in values]
    return table
