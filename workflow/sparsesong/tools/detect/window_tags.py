"""The thesis's detector's examples: sliding windows clearly with or without the sound sought."""

from collections.abc import Sequence
from dataclasses import dataclass, fields

import numpy as np
from numpy.typing import NDArray

from sparsesong.coding.model import Model
from sparsesong.recordings.annotations import Syllable
from sparsesong.recordings.recording import Recording
from sparsesong.tools.acoustics import LEVEL, STATISTICS, background_db
from sparsesong.tools.detect.classifier import Hyperplane, compress
from sparsesong.tools.streaming import Windows, join_windows, sliding_windows

SUBSONG, SONG = "subsong", "song"

VOCAL_S = 0.03  # this much annotated sound makes a window vocal
MARGIN_S = 0.05  # a window this close to a syllable still hears its edge or its echo
_NOISE_DB = 10.0  # above the file's floor


@dataclass(frozen=True, eq=False)
class Examples:
    """Tagged files or windows, one a row."""

    maxima: NDArray[np.float32]  # (examples, filters)
    acoustics: NDArray[np.float32]  # (examples, TRACKS, STATISTICS)
    floor_db: NDArray  # the level of the file's background
    start_s: NDArray
    end_s: NDArray
    positive: NDArray[np.bool_]
    file: NDArray[np.int_]  # the row of its recording

    def __len__(self) -> int:
        return len(self.positive)

    def __getitem__(self, rows: NDArray) -> "Examples":
        return Examples(*(getattr(self, field.name)[rows] for field in fields(self)))

    @classmethod
    def join(cls, parts: Sequence["Examples"]) -> "Examples":
        return cls(*(np.concatenate([getattr(p, f.name) for p in parts]) for f in fields(cls)))

    def level_db(self, statistic: str) -> NDArray[np.float32]:
        return self.acoustics[:, LEVEL, STATISTICS.index(statistic)]

    @property
    def audible(self) -> NDArray[np.bool_]:
        """Whether anything stands out from the background, as it must to trigger a recorder."""
        return self.level_db("max") > self.floor_db + _NOISE_DB


def is_subsong(recording: Recording) -> bool:
    return recording.label.casefold() == SUBSONG


def covered_s(syllables: Sequence[Syllable], start_s: NDArray, end_s: NDArray) -> NDArray:
    """How much of each stretch lies within the syllables."""
    total = np.zeros(len(start_s))
    for onset, offset, _ in syllables:
        total += np.maximum(np.minimum(end_s, offset) - np.maximum(start_s, onset), 0)
    return total


def tag_windows(
    recording: Recording, row: int, model: Model, window_s: float, files: Hyperplane | None = None
) -> Examples:
    """A recording's windows, without those that are neither clearly in nor out.

    A file with a label other than `subsong` has no positive window. Elsewhere the annotation
    says which are. In a subsong file without one, the half that the whole-file classifier
    `files` ranks highest is positive, and the rest is left out.
    """
    windows = join_windows(list(sliding_windows(recording, model, window_s)))
    positive, clear = _tags(recording, windows, files)
    floor_db = background_db(windows.acoustics[:, LEVEL, STATISTICS.index("mean")], MARGIN_S / 2)
    examples = Examples(
        windows.maxima, windows.acoustics, np.full(len(positive), floor_db), windows.start_s,
        windows.end_s, positive, np.full(len(positive), row),
    )  # fmt: skip
    return examples[positive | clear]


def draw(positive: NDArray, count: int, rng: np.random.Generator) -> NDArray[np.int_]:
    """The rows of up to `count` examples at random, at most half of them from each class."""
    sides = [rng.permutation(np.flatnonzero(side))[: count // 2] for side in (positive, ~positive)]
    return np.sort(np.concatenate(sides))


def _tags(
    recording: Recording, windows: Windows, files: Hyperplane | None
) -> tuple[NDArray, NDArray]:
    none = np.zeros(len(windows.start_s), bool)
    if recording.label and not is_subsong(recording):
        return none, ~none
    syllables = recording.syllables()
    if recording.label and not syllables and files is not None:
        distance = files.distance(compress(windows.maxima))
        return distance >= np.median(distance), none
    near = covered_s(syllables, windows.start_s - MARGIN_S, windows.end_s + MARGIN_S)
    return covered_s(syllables, windows.start_s, windows.end_s) >= VOCAL_S, near == 0
