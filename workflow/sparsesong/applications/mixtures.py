"""Test mixtures of two birds, and how well a separation recovers them."""

from collections import defaultdict
from collections.abc import Iterator, Sequence
from dataclasses import replace

import numpy as np
from numpy.typing import ArrayLike, NDArray

from sparsesong.sound.recording import Recording

LEAST_SONGS = 3  # one to test on, and two to learn from, since tuning holds one out


def si_sdr(estimate: NDArray, source: NDArray) -> float:
    """Scale-invariant signal-to-distortion ratio in dB: the estimate's power along the source over
    its power across it. It is held within ±100 dB, and silence scores the least."""
    estimate, source = np.asarray(estimate, np.float64), np.asarray(source, np.float64)
    target = source * (estimate @ source) / max(source @ source, 1e-300)
    ratio = (target @ target) / max(np.sum(np.square(estimate - target)), 1e-300)
    return float(10 * np.log10(np.clip(ratio, 1e-10, 1e10)))


def median_index(values: ArrayLike) -> int:
    """Which value is the median, or the lower of the middle two."""
    order = np.argsort(np.asarray(values), kind="stable")
    return int(order[(len(order) - 1) // 2])


def rivals(songs: Sequence[Recording], birds: int) -> list[Recording]:
    """The songs of the other birds with the most of them, each bird's split into train and test.

    A bird's first files, with as near half of its songs as may be, are for training. A file is
    divided only where whole files cannot give two songs to train on and one to test.
    """
    by_bird = defaultdict(list)
    for song in sorted(songs, key=lambda song: (str(song.file), song.start_s or 0)):
        by_bird[song.bird].append(song)
    chosen = []
    for own in sorted(by_bird.values(), key=len, reverse=True)[:birds]:
        if len(own) < LEAST_SONGS:
            break
        ends = [i for i in range(2, len(own)) if own[i].file != own[i - 1].file]
        cut = min(ends or range(2, len(own)), key=lambda end: (abs(2 * end - len(own)), -end))
        chosen += [replace(s, split="train" if i < cut else "test") for i, s in enumerate(own)]
    return chosen


def pairs(first: Sequence[NDArray], second: Sequence[NDArray], count: int) -> Iterator[NDArray]:
    """Up to `count` different pairs of songs, each (2, samples), using all songs evenly.

    Both are cut to the middle of the longer, so that they overlap throughout, and the second is
    scaled to the power of the first.
    """
    cycle = np.lcm(len(first), len(second))
    for turn in range(min(count, len(first) * len(second))):
        one, other = first[turn % len(first)], second[(turn + turn // cycle) % len(second)]
        length = min(len(one), len(other))
        one, other = (song[(len(song) - length) // 2 :][:length] for song in (one, other))
        yield np.stack([one, other * (one.std() / max(other.std(), 1e-12))])
