"""How measures of song change with age, within a day and overnight, with 95% intervals."""

from typing import NamedTuple

import numpy as np
from numpy.typing import ArrayLike, NDArray
from scipy.special import stdtr, stdtrit

from sparsesong.measures.bootstrap import FEWEST, RESAMPLES, redraw
from sparsesong.tools.timeline import Timeline

# The thesis puts the end of the first day's filters' rise at day 70 in one place, 75 in another.
EARLY_UNTIL_DAY, LATE_FROM_DAY = 70, 75
TRENDS = {
    "age_slope": "per day",
    "early_slope": "per day",
    "late_slope": "per day",
    "day_slope": "per hour",
    "overnight": "per night",
}

_DAYS_TO_RESAMPLE = 8  # with fewer days, files are resampled within each
_SPARE_FILES = 8  # beyond one a day, to estimate the effects of length and loudness


class _Days(NamedTuple):
    """All that the trends need. The columns are hour, the confounds, then the measures."""

    day: NDArray  # (days,)
    means: NDArray  # (days, columns)
    products: NDArray  # (days, columns, columns), about the day's means
    night: NDArray  # (days, columns): the next day's means less this day's, or NaN


class Trends(NamedTuple):
    """Estimates and their limits are (TRENDS, raw or controlled, measures); NaN if undefined."""

    value: NDArray
    low: NDArray
    high: NDArray
    effects: NDArray  # (confounds, measures): the change in a measure for a unit of a confound
    draws: NDArray  # the estimates of each resample
    p: NDArray  # two-sided, for no trend


def fit_trends(
    measures: NDArray,
    confounds: NDArray,
    when: Timeline,
    rng: np.random.Generator,
    files: NDArray | None = None,
) -> Trends:
    """Trends of measures (files, measures), raw and with confounds (files, confounds) held level.

    The confounds' effects are estimated among the files of one day, at one hour, so a change
    with age is never mistaken for theirs. A night runs from a day's last file to the next day's
    first, each read off a line through its day's mean with the slope within days. Means of an
    evening's and a morning's files would count part of the day's rise against the night's fall.
    Where rows are bouts, `files` says which share a file, and so are resampled together.
    """
    hour = when.hour if np.isfinite(when.hour).all() else np.zeros(len(measures))
    columns = np.column_stack([hour, confounds, measures]).astype(np.float64)
    days = np.unique(when.day)
    files = np.arange(len(measures)) if files is None else files
    groups = [np.flatnonzero(when.day == day) for day in days]
    groups = [rows[np.argsort(hour[rows], kind="stable")] for rows in groups]
    count = confounds.shape[1]
    controllable = len(measures) - len(days) >= _SPARE_FILES

    def estimate(summary: _Days) -> tuple[NDArray, NDArray]:
        return _estimate(summary, count, when.aged, controllable)

    # A night's ends stay put in a resample, which would otherwise shorten every day.
    ends = np.array([hour[rows[[0, -1]]] for rows in groups])
    summary = _summarise(days, ends, [columns[rows] for rows in groups])
    value, effects = estimate(summary)
    draws = np.empty((RESAMPLES, *value.shape))
    for draw in draws:
        if len(days) >= _DAYS_TO_RESAMPLE:
            picks = rng.integers(len(days), size=len(days))
            draw[:] = estimate(_Days(*(part[picks] for part in summary)))[0]
        else:
            drawn = [columns[rows[redraw(files[rows], rng)]] for rows in groups]
            draw[:] = estimate(_summarise(days, ends, drawn))[0]
    # Percentiles of the draws would be too close together: few units show less than their true
    # spread, and show it unsurely. So the spread is corrected, and the limits are Student's.
    if len(days) >= _DAYS_TO_RESAMPLE:
        nights = np.isfinite(summary.night[:, 0]).sum()
        units, means = np.array([*map(np.sum, _ages(days, when.aged)), len(days), nights]), 1
        freedom = units - [2, 2, 2, 1, 1]
    else:
        distinct = (len(np.unique(files[rows])) for rows in groups)
        total = sum(n if n >= FEWEST else len(r) for n, r in zip(distinct, groups, strict=True))
        units, means = np.full(len(TRENDS), total), len(days)
        freedom = units - means - 1
    error = np.full(value.shape, np.nan)
    # One file a day, on few days, leaves nothing to resample.
    known = np.isfinite(value) & (np.isfinite(draws).mean(axis=0) > 0.5)
    if known.any() and (len(days) >= _DAYS_TO_RESAMPLE or len(measures) >= 2 * len(days)):
        error[known] = np.nanstd(draws[:, known], axis=0)
    freedom = np.where(freedom > 0, freedom, np.nan)[:, None, None]
    error *= np.sqrt(units / np.maximum(units - means, 1))[:, None, None]
    reach = stdtrit(freedom, 0.975) * error
    with np.errstate(divide="ignore", invalid="ignore"):
        p = 2 * stdtr(freedom, -np.abs(value / error))
    return Trends(value, value - reach, value + reach, effects, draws, p)


def holm(values: ArrayLike) -> NDArray:
    """P values raised by Holm's method to allow for their number, which leaves out any NaN."""
    p = np.asarray(values, float)
    order = np.argsort(p)[: np.isfinite(p).sum()]
    raised = np.full(len(p), np.nan)
    raised[order] = np.maximum.accumulate(p[order] * np.arange(len(order), 0, -1)).clip(max=1)
    return raised


def _ages(day: NDArray, aged: bool) -> list[NDArray]:
    """The days that enter the slope with age, the early slope and the late one."""
    return [np.isfinite(day), aged & (day <= EARLY_UNTIL_DAY), aged & (day >= LATE_FROM_DAY)]


def _summarise(days: NDArray, ends: NDArray, files: list[NDArray]) -> _Days:
    means = np.array([rows.mean(axis=0) for rows in files])
    centred = [rows - mean for rows, mean in zip(files, means, strict=True)]
    night = np.full(means.shape, np.nan)
    for k in np.flatnonzero(np.diff(days) == 1):
        night[k] = means[k + 1] - means[k]
        night[k, 0] += ends[k, 1] - ends[k + 1, 0]  # the hours of song between them
    return _Days(days, means, np.array([rows.T @ rows for rows in centred]), night)


def _estimate(
    days: _Days, confounds: int, aged: bool, controllable: bool
) -> tuple[NDArray, NDArray]:
    products = days.products.sum(axis=0)
    missing = np.full(len(products), np.nan)

    def slope(rows: NDArray) -> NDArray:
        x = days.day[rows]
        if not len(x) or x.min() == x.max():
            return missing
        x = x - x.mean()
        return x @ days.means[rows] / (x @ x)

    hourly = products[0] / products[0, 0] if products[0, 0] > 1e-9 else missing
    nights = days.night[np.isfinite(days.night[:, 0])]
    trends = np.array([
        *map(slope, _ages(days.day, aged)),
        hourly,
        np.mean(nights - nights[:, :1] * hourly, axis=0) if len(nights) else missing,
    ])  # fmt: skip
    known = 1 + confounds
    effects = np.linalg.lstsq(products[:known, :known], products[:known, known:], 1e-9)[0][1:]
    if not controllable:
        effects = effects * np.nan
    # Each trend is linear in the data, so controlling it is taking away the confounds' own.
    raw = trends[:, known:]
    return np.stack([raw, raw - trends[:, 1:known] @ effects], axis=1), effects
