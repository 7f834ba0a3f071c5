"""Percentile bootstrap intervals, which redraw the songs of one file together.

Bouts of one file share a moment and a background, so they are not independent. `file_numbers`
tells which songs belong together, from the `Sounds` or `Songs` that a job is given:

    files = file_numbers(bos)
    interval(np.mean, one_value_a_song, files=[files], rng=rng)
    interval(difference, to_bos, to_con, files=[files, file_numbers(con)], rng=rng)
    intervals(summarise, files, rng)  # summarise(rows) gives several measures
    redraw(files, rng), reweight(files, rng)  # for a bootstrap of one's own

Where a row is part of a song, such as a rendition, its file is `files[song_of_each_row]`. Rows that
are not songs, such as neurons or birds, need no files, and are redrawn one by one.
"""

from collections.abc import Callable, Iterable, Iterator, Mapping, Sequence
from itertools import islice
from operator import getitem
from typing import Any

import numpy as np
from numpy.typing import ArrayLike, NDArray

from sparsesong.measures.results import Measure

RESAMPLES = 400
FEWEST = 5  # files or rows to redraw; with fewer, an interval would be far too narrow


def file_numbers(songs: Iterable[Any]) -> NDArray:
    """(songs,) integers that are equal for songs of one file. A plain array is a file by itself."""
    numbers: dict[Any, int] = {}
    files = (getattr(song, "file", None) or place for place, song in enumerate(songs))
    return np.array([numbers.setdefault(file, len(numbers)) for file in files], int)


def redraws(files: ArrayLike, rng: np.random.Generator) -> Iterator[NDArray]:
    """Without end, the rows of as many files as there are, drawn with replacement."""
    units = _units(files)
    sizes, by_file = np.bincount(units), np.argsort(units, kind="stable")
    ends = np.cumsum(sizes)
    while True:
        drawn = rng.integers(len(sizes), size=len(sizes))
        # With the rows sorted by file, each drawn file is a run that ends at its cumulative size.
        own = sizes[drawn]
        yield by_file[np.arange(own.sum()) + (ends[drawn] - own.cumsum()).repeat(own)]


def redraw(files: ArrayLike, rng: np.random.Generator) -> NDArray:
    """One of the `redraws`."""
    return next(redraws(files, rng))


def reweight(files: ArrayLike, rng: np.random.Generator, resamples: int = RESAMPLES) -> NDArray:
    """(resamples, rows) weights that sum to 1 and are equal within a file.

    This is the Bayesian bootstrap (Rubin 1981), which never drops a row.
    """
    units = _units(files)
    weights = rng.dirichlet(np.ones(units.max() + 1), resamples)[:, units]
    return weights / weights.sum(axis=1, keepdims=True)


def _units(files: ArrayLike) -> NDArray:
    """What is redrawn, numbered from 0: the files, or the rows if they come from too few files.

    One long recording that was cut into bouts would otherwise have an interval of no width.
    """
    distinct, units = np.unique(files, return_inverse=True)
    return units if len(distinct) >= FEWEST else np.arange(len(units))


def interval(
    statistic: Callable[..., float],
    *samples: ArrayLike,
    rng: np.random.Generator,
    files: Sequence[ArrayLike] | None = None,
    resamples: int = RESAMPLES,
) -> Measure:
    """`statistic(*samples)` with its 95% interval; each sample is redrawn along its first axis.

    `files` holds, for each sample, the file of each of its rows.
    """
    arrays = [np.asarray(sample) for sample in samples]
    groups = [np.arange(len(array)) for array in arrays] if files is None else files
    if [np.size(group) for group in groups] != [len(array) for array in arrays]:
        raise ValueError("`files` must name one file for each row of each sample.")
    rows = zip(*(redraws(group, rng) for group in groups), strict=True)
    draws = [statistic(*map(getitem, arrays, drawn)) for drawn in islice(rows, resamples)]
    return from_draws(statistic(*arrays), draws)


def intervals(
    summarise: Callable[[NDArray], Mapping[Any, float]],
    rows: int | NDArray,
    rng: np.random.Generator,
    resamples: int = RESAMPLES,
    fewest: int = FEWEST,
) -> dict[Any, Measure]:
    """Each value of `summarise(drawn_rows)` with its 95% interval.

    `rows` is the file of each row, or just their number. With under `fewest` there is no interval.
    """
    files = rows if isinstance(rows, np.ndarray) else np.arange(rows)
    draws = list(map(summarise, islice(redraws(files, rng), resamples * (len(files) >= fewest))))
    values = summarise(np.arange(len(files)))
    return {key: from_draws(values[key], [draw[key] for draw in draws]) for key in values}


def median(values: ArrayLike, rng: np.random.Generator) -> Measure:
    """The median of the values that are defined, with its interval if they are not too few."""
    defined = np.asarray(values, float)[~np.isnan(values)]
    if not len(defined):
        return Measure(np.nan)
    return interval(np.median, defined, rng=rng, resamples=RESAMPLES * (len(defined) >= FEWEST))


def from_draws(value: float, draws: ArrayLike) -> Measure:
    """A value with the interval of its bootstrap draws, of which the undefined are left out.

    The draws of a maximum or a divergence can all lie to one side, so the interval is widened
    to hold the value.
    """
    defined = np.asarray(draws, float)
    defined = defined[~np.isnan(defined)]
    if not len(defined):
        return Measure(float(value))
    low, high = np.percentile(defined, [2.5, 97.5], method="nearest")  # keeps infinities
    return Measure(float(value), float(np.fmin(low, value)), float(np.fmax(high, value)))
