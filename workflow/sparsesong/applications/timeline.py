"""When each recording was made in a bird's life, from whatever a sheet says of times and ages."""

from collections import Counter
from collections.abc import Sequence
from dataclasses import dataclass
from datetime import datetime

import numpy as np
from numpy.typing import NDArray

from sparsesong.sound.recording import Recording

_NIGHT_H = 4.0  # a pause this long may be the night


@dataclass(frozen=True)
class Timeline:
    """Arrays of (files,), NaN where unknown."""

    day: NDArray[np.float64]  # whole days of age if `aged`, else since the first recording
    hour: NDArray[np.float64]  # on the clock; past 24 where the lights stay on over midnight
    age_days: NDArray[np.float64]  # the day with its fraction
    aged: bool

    @property
    def dated(self) -> NDArray[np.bool_]:
        return np.isfinite(self.day)


def timeline(recordings: Sequence[Recording]) -> Timeline:
    """One bird's timeline. It follows the clock, unless more files have an age than a time."""
    ages = np.array([np.nan if r.age_days is None else r.age_days for r in recordings])
    clock = np.array([_days(r.time) for r in recordings])
    timed, aged = np.isfinite(clock), np.isfinite(ages)
    if not timed.any() or aged.sum() > timed.sum():
        return Timeline(np.floor(ages), 24 * (clock % 1), ages, bool(aged.any()))
    day = np.floor(clock - _day_break_h(24 * (clock[timed] % 1)) / 24)
    both = timed & aged
    born = np.round(np.median(day[both] - np.floor(ages[both]))) if both.any() else day[timed].min()
    return Timeline(day - born, 24 * (clock - day), clock - born, bool(both.any()))


def by_bird(recordings: Sequence[Recording]) -> dict[str, list[int]]:
    """Each bird's rows, the bird with most first."""
    birds: dict[str, list[int]] = {
        bird: [] for bird, _ in Counter(r.bird for r in recordings).most_common()
    }
    for row, recording in enumerate(recordings):
        birds[recording.bird].append(row)
    return birds


def _days(time: datetime | None) -> float:
    return np.nan if time is None else (time - datetime(2000, 1, 1)).total_seconds() / 86400


def _day_break_h(hours: NDArray) -> float:
    """Midnight, unless the bird sings through it and pauses at another time."""
    hours = np.sort(hours)
    pauses = np.diff(hours)
    if hours[0] + 24 - hours[-1] >= _NIGHT_H or pauses.max(initial=0) < _NIGHT_H:
        return 0.0
    return float(hours[pauses.argmax()] + pauses.max() / 2)
