"""Spike files. Each is judged by its whole shape, unless the sheet states its unit and layout."""

import re
from collections.abc import Iterable, Sequence
from pathlib import Path

import numpy as np
from numpy.typing import NDArray

from sparsesong.errors import InputError
from sparsesong.files.text import read_text, write_text

Trials = list[NDArray[np.float64]]

_LAYOUTS = ("rows", "columns", "list", "numbered")
_MS = {"ms": 1.0, "s": 1000.0, "us": 0.001, "μs": 0.001}
_PADDING = (0, -1, -99, -999, -9999, 9999, 99999)
_MOST_TRIALS = 100_000
_STATE = "Or state it in the cells sheet: "


def read_spikes(
    path: str | Path, duration_ms: float | None = None, time_unit: str = "", layout: str = ""
) -> Trials:
    """Each trial's sorted spike times in ms. `duration_ms` is that of the stimulus."""
    layout, rate = layout.casefold(), re.fullmatch(r"(?i)([1-9]\d*\.?\d*) *(k?)hz", time_unit)
    ms = (
        (1 if rate[2] else 1000) / float(rate[1]) if rate else _MS.get(time_unit.casefold() or "ms")
    )
    if ms is None:
        raise InputError(f"time_unit '{time_unit}' is unknown. Give ms, s, us, or as in 30000 Hz.")
    if layout not in ("", *_LAYOUTS):
        raise InputError(f"layout '{layout}' is unknown. Give one of {', '.join(_LAYOUTS)}.")
    lines = _lines(path, one_a_line=layout == "list")
    if not layout and (problem := _other_layout(lines)):
        raise InputError(f"{path}: {problem}")
    trials = [ms * np.sort(t[~np.isnan(t)]) for t in _unpadded(_arranged(path, lines, layout))]
    if not trials:
        raise InputError(f"{path}: has no trials. Write an empty line for a trial without spikes.")
    if not layout and any(len(t) > 10 and np.median(np.diff(t)) == 0 for t in trials):
        raise InputError(f"{path}: looks like counts in bins. Write spike times in ms.")
    if duration_ms and not time_unit and (problem := _other_unit(trials, duration_ms)):
        raise InputError(f"{path}: {problem}")
    return trials


def write_spikes(path: str | Path, trials: Iterable[Sequence[float] | NDArray]) -> None:
    """Write a line a trial, in ms."""
    text = "".join(" ".join(f"{time:.3f}" for time in trial) + "\n" for trial in trials)
    write_text(path, text)


def _lines(path: str | Path, one_a_line: bool) -> Trials:
    """The numbers on each line, between blanks, commas or semicolons. `#` starts a comment."""
    lines = []
    for number, line in enumerate(read_text(path).splitlines(), start=1):
        if line.lstrip().startswith("#"):
            continue
        text = line.partition("#")[0].strip()
        others = one_a_line or re.search(r"\d[\s;]", text)
        if "." not in text and re.search(r"\d,\d+([\s;]|$)", text) and others:
            text = text.replace(",", ".")  # no comma is needed to separate, so these are decimal
        try:
            lines.append(np.array(re.findall(r"[^\s,;]+", re.sub(r"\bNA\b", "nan", text)), float))
        except ValueError:
            lines.append(np.array([np.inf]))
        if np.isinf(lines[-1]).any():
            raise InputError(
                f"{path}, line {number}: is not a list of spike times. "
                "Write one line a trial, with times in ms, and put # before a header."
            )
    return lines


def _arranged(path: str | Path, lines: Trials, layout: str) -> Trials:
    filled = [line for line in lines if len(line)]
    widths = {len(line) for line in filled}
    if layout in ("", "rows") or not filled:
        return lines
    if layout == "columns" and len(widths) == 1:
        return list(np.array(filled).T)
    if layout == "list" and widths == {1}:
        times = np.array([line[0] if len(line) else np.inf for line in lines])
        times = times[: np.flatnonzero(~np.isinf(times))[-1] + 1]
        return [part[~np.isinf(part)] for part in np.split(times, np.flatnonzero(np.isinf(times)))]
    if layout == "numbered" and all(n[0] % 1 == 0 <= n[0] < _MOST_TRIALS for n in filled):
        numbers = [int(line[0]) for line in filled]
        trials: dict[int, list[float]] = {k: [] for k in range(min(*numbers, 1), max(numbers) + 1)}
        for number, line in zip(numbers, filled, strict=True):
            trials[number].extend(line[1:])
        return [np.array(times, float) for times in trials.values()]
    need = {
        "columns": "as many numbers on each line. Pad the shorter trials with NaN",
        "list": "one time on each line. Remove the other columns",
        "numbered": "a trial's number first on each line. Put the columns in that order",
    }
    raise InputError(f"{path}: the layout '{layout}' needs {need[layout]}.")


def _unpadded(trials: Trials) -> Trials:
    """A matrix without the number that fills its rows, which repeats or comes out of order."""
    if len({len(trial) for trial in trials} - {0}) == 1:
        for filler in _PADDING:
            if any(len(t) > 1 and t[-1] == filler <= t[-2] for t in trials):
                return [t[: len(np.trim_zeros(t != filler, "b"))] for t in trials]
            if any(len(t) > 1 and t[0] == filler == t[1] for t in trials):
                return [t[len(t) - len(np.trim_zeros(t != filler, "f")) :] for t in trials]
    return trials


def _other_layout(lines: Trials) -> str:
    """What is wrong, if the lines are not trials."""
    filled = [line for line in lines if len(line)]
    if not filled:
        return ""
    widths, values = {len(line) for line in filled}, np.concatenate(filled)
    if widths == {1}:
        if _rises(np.array([line[0] if len(line) else np.nan for line in lines])):
            return (
                f"has one spike a line. Put each trial's spikes on one line. {_STATE}layout `list` "
                "if empty lines divide the trials, or `rows` if each line is a trial."
            )
        return ""
    if min(widths) > 3 and values.any() and np.isin(values, range(10)).all():
        return "looks like counts in bins. Write spike times in ms."
    if len(filled) < 3:
        return ""
    columns = np.array(filled).T if len(widths) == 1 else np.empty((0, 0))
    firsts = [line[0] for line in filled]
    if (firsts[0] in (0, 1) and (np.diff(firsts) == 1).all()) or (
        len(columns) <= 3 and any(_rises(column) or _is_index(column) for column in columns)
    ):
        return (
            "looks like rows of (cluster, time) or (trial, time). Write one cell a file and one "
            f"line a trial. {_STATE}layout `numbered` if each line begins with its trial's number, "
            "`columns` if each column is a trial, or `rows` if each line is."
        )
    # A trial's spikes are in order, and here that holds down the first column but not along lines.
    rows = (row[~np.isnan(row)] for row in _unpadded(filled))
    if _is_sorted(np.array([t for t in firsts if t > 0])) and not all(map(_is_sorted, rows)):
        return f"has a column a trial. Write a line a trial. {_STATE}layout `columns`, or `rows`."
    if len(lines) > len(filled) and min(widths) >= 5:
        return (
            "has empty lines, which count as trials without spikes, though all other trials have "
            f"many. Remove them. {_STATE}layout `rows`."
        )
    return ""


def _is_sorted(times: NDArray) -> bool:
    return bool((np.diff(times) >= 0).all())


def _is_index(column: NDArray) -> bool:
    """Whether a column holds a few small whole numbers, as of trials or clusters."""
    return bool(np.isin(column, range(1000)).all()) and 3 * len(set(column)) <= 2 * len(column)


def _rises(column: NDArray) -> bool:
    """Whether times rise from line to line more often than those of separate trials would."""
    steps = np.diff(column)
    rises, count = (steps > 0).sum(), (~np.isnan(steps)).sum()
    # In a random order half of the steps rise, with a variance of (count + 2) / 12.
    return rises == count >= 4 or rises > max(
        0.7 * count, count / 2 + 3 * ((count + 2) / 12) ** 0.5
    )


def _other_unit(trials: Trials, duration_ms: float) -> str:
    """Times in seconds or samples would otherwise be read as a cell that hears nothing."""
    times = np.concatenate(trials)
    # Read as ms, the seconds of a stimulus and of the silence round it all lie this close to 0.
    near_ms = max(duration_ms / 1000 + 5, duration_ms / 100 * (len(times) >= 20))
    if len(times) >= 2 and (last := np.abs(times).max()) < near_ms:
        return (
            f"all spikes lie within {last:.2g} ms of the onset. Give ms, not s. "
            f"{_STATE}time_unit `s`, or `ms`."
        )
    if len(times) >= 12 and sum(len(trial) > 1 for trial in trials) >= 3 and _is_sorted(times):
        return "the times run on from trial to trial. Give ms from the stimulus's onset in each."
    is_late = len(times) >= 3 and np.median(times) > max(5 * duration_ms, duration_ms + 2000)
    if is_late or (len(times) >= 20 and (times.min() > duration_ms or times.max() < 0)):
        return (
            "the spikes miss the stimulus. Give ms from its onset in each trial. "
            f"{_STATE}time_unit `us`, a rate of samples such as `30000 Hz`, or `ms`."
        )
    return ""
