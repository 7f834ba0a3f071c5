"""From folders of raw recordings to the rows of a sheet in the thesis's design."""

import math
from collections.abc import Iterable, Sequence
from dataclasses import replace

from sparsesong.errors import InputError
from sparsesong.recordings.adequacy import seconds_of
from sparsesong.recordings.bouts import BoutSettings, find_bouts
from sparsesong.recordings.recording import Recording
from sparsesong.recordings.sheet import assign_splits
from sparsesong.seeding import stream

MOST_S = {"bos": 600.0, "con": 60.0}  # of song from one bird; more would only slow the run
_BOUTS = BoutSettings(max_duration_s=2.6)  # the songs of the published runs are no longer
_CON_TRAIN, _BOS_TRAIN, _BOS_TEST = 12, 34, 20  # the thesis's numbers of songs


def shuffled(recordings: Sequence[Recording]) -> list[Recording]:
    """In an order drawn from the files' names, so that any first few span the whole collection."""
    return sorted(recordings, key=lambda r: stream(0, "files", r.file.stem, r.start_s).random())


def gather_bouts(files: Iterable[Recording], problems: list[str]) -> tuple[list[Recording], int]:
    """One bird's bouts until there are enough, and the number of files that were searched."""
    bouts: list[Recording] = []
    searched, total_s = 0, 0.0
    for file in files:
        searched += 1
        try:
            found = find_bouts(file, _BOUTS)
        except InputError as error:
            problems += error.problems
            continue
        for bout in found:
            if total_s < MOST_S[file.role]:
                bouts.append(bout)
                total_s += seconds_of(bout)
        if total_s >= MOST_S[file.role]:
            break
    return sorted(bouts, key=lambda bout: (bout.file, bout.start_s)), searched


def split_bouts(bouts: Sequence[Recording]) -> list[Recording]:
    """Give each bout its split: BOS by file and CON by bird, as far as there are several.

    The model must hear mostly BOS, so CON beyond the thesis's share of training is `extra`.
    """
    bos, con = (_split([b for b in bouts if b.role == role]) for role in ("bos", "con"))
    trained = sum(bout.split == "train" for bout in bos)
    most = max(_CON_TRAIN, round(trained * _CON_TRAIN / _BOS_TRAIN))
    offered = shuffled([bout for bout in con if bout.split == "train"])
    birds = [bout.bird for bout in offered]
    turns = {bout: birds[:place].count(bout.bird) for place, bout in enumerate(offered)}
    extra = set(sorted(offered, key=turns.__getitem__)[most:])
    return bos + [replace(bout, split="extra") if bout in extra else bout for bout in con]


def _split(bouts: list[Recording]) -> list[Recording]:
    """The bouts of one role. A single bird is divided by file, and a single file by time."""
    if len({bout.bird for bout in bouts}) > 1:
        return assign_splits(bouts, 0)
    if len({bout.file for bout in bouts}) > 1:
        sides = [bout.split for bout in assign_splits([replace(b, bird="") for b in bouts], 0)]
    else:
        trained = math.floor(len(bouts) * _BOS_TRAIN / (_BOS_TRAIN + _BOS_TEST))
        sides = ["train" if place < trained else "test" for place in range(len(bouts))]
    return [replace(bout, split=side) for bout, side in zip(bouts, sides, strict=True)]
