"""Song development as the filters of the first and of the last day hear it (thesis 6.2)."""

from collections import defaultdict
from collections.abc import Sequence

import numpy as np
import pandas as pd
from numpy.typing import NDArray

from sparsesong.coding.model import Model
from sparsesong.measures.bootstrap import file_numbers, from_draws
from sparsesong.measures.pictures import axes_of
from sparsesong.measures.results import Measure, Result
from sparsesong.recordings.recording import Recording
from sparsesong.tools.excerpts import length_s
from sparsesong.tools.maxima import FileFeatures, file_table
from sparsesong.tools.timeline import Timeline, ordered, timeline
from sparsesong.tools.track.trends import TRENDS, Trends, fit_trends, holm

SERIES = ("first", "last", "entropy_variance")
TRAIN_S = 60.0

# The courses of Fig. 6.4C to H, as levels at five evenly spaced moments.
_COURSES = {
    "rises throughout": (0, 1, 2, 3, 4),
    "peaks midway": (0, 1, 3, 1, 0),
    "falls early": (3, 1, 0, 0, 0),
    "rises late": (0, 0, 0, 1, 3),
    "steps up": (0, 0, 1.5, 3, 3),
    "peaks early": (1, 3, 2, 1, 0),
}
_FEWEST_FILES = 4


def track(
    first: FileFeatures,
    last: FileFeatures,
    last_model: Model,
    excerpts: Sequence[Recording],
    rng: np.random.Generator,
    shown: Sequence[int] | None = None,
) -> tuple[Result, Result]:
    """Fig. 6.4 and its table of trends, from one bird's features under the two sets of filters.

    Filters respond more to the `excerpts` that trained them, so those files enter no trend.
    The filters that are `shown` are by default those that best follow the thesis's six courses.
    """
    # Filters of a longer span may have refused a file that the others took.
    first, last = first.among(set(last.recordings)), last.among(set(first.recordings))
    when, rows = ordered(last.recordings)
    undated = len(last) - len(rows)
    first, last, when = first.take(rows), last.take(rows), when.take(rows)
    trained = _trained(last.recordings, excerpts)
    # Nothing stands out from the background of a file without an entropy variance.
    counted = ~trained & np.isfinite(last.entropy_variance)
    if counted.sum() < _FEWEST_FILES:
        missing = Result.unavailable(
            f"Only {counted.sum()} recordings with sound are left once the filters have been "
            f"trained, and trends need {_FEWEST_FILES}. Add recordings of the same bird."
        )
        return missing, missing

    values = np.column_stack([first.maxima.sum(1), last.maxima.sum(1), last.entropy_variance])
    confounds = np.column_stack([np.log2(last.duration_s), last.loudness_db])
    files = file_numbers(last.recordings)[counted]
    trends = fit_trends(values[counted], confounds[counted], when.take(counted), rng, files)
    controlled = values - (confounds - confounds[counted].mean(axis=0)) @ trends.effects
    fits = _fits(last.maxima[counted], when.age_days[counted])
    best = _best_filters(fits)
    filters = list(shown or best)

    table = file_table(last.recordings).assign(
        day=when.day, hour=when.hour, position=when.age_days, in_trends=counted,
        duration_s=last.duration_s, loudness_db=last.loudness_db,
        **dict(zip(SERIES, values.T, strict=True)),
        **{f"{name}_controlled": column for name, column in zip(SERIES, controlled.T, strict=True)},
        **{f"filter_{k}": last.maxima[:, k] for k in [*best, *filters]},
    )  # fmt: skip
    trend_table, measures = _tabulate(trends)
    days = len(set(when.day[counted]))
    measures |= {"days": days, "files": int(counted.sum())}
    axis = _axis(when, dated=bool(timeline(last.recordings).dated.any()))
    notes = {
        f"bird {last.recordings[0].bird}": last.recordings[0].bird,
        "one day only": axis == "clock",
        f"undated files left out: {undated}": undated,
        f"unreadable files left out: {len(last.problems)}": last.problems,
    }
    note = ", ".join(text for text, holds in notes.items() if holds)
    untestable = "" if days >= 3 else "It needs a juvenile's song on at least three days."
    arrays = {
        "axis": np.array(axis),
        "filters": np.array(filters),
        "courses": np.array(list(_COURSES)[: len(filters)]),
        "fits": fits[range(len(filters)), filters],
        "size": last_model.settings.neurons,
        "strfs": last_model.strfs[filters],
        **axes_of(last_model.cochlea),
        "trends": np.stack([trends.value, trends.low, trends.high]),
    }
    return (
        Result(table, arrays, measures, note=note, untestable=untestable),
        Result(trend_table, note=note),
    )


def _axis(when: Timeline, dated: bool) -> str:
    """The time axis: `age`, `days` since the first, the `clock` of one day, or `order`."""
    if not dated:
        return "order"
    if np.ptp(when.day) == 0 and np.isfinite(when.hour).all():
        return "clock"
    return "age" if when.aged else "days"


def _trained(recordings: Sequence[Recording], excerpts: Sequence[Recording]) -> NDArray[np.bool_]:
    middles = defaultdict(list)
    for piece in excerpts:
        middles[piece.file].append((piece.start_s or 0.0) + length_s([piece]) / 2)
    inside = (
        any((r.start_s or 0.0) <= t <= (r.end_s or np.inf) for t in middles[r.file])
        for r in recordings
    )
    return np.fromiter(inside, bool)


def _fits(maxima: NDArray, position: NDArray) -> NDArray:
    """The correlation of each course with each filter's maxima, (courses, filters)."""
    if not np.ptp(position):
        position = np.arange(len(position))
    moments = np.linspace(position.min(), position.max(), 5)
    courses = np.column_stack([np.interp(position, moments, y) for y in _COURSES.values()])
    courses, maxima = (each - each.mean(axis=0) for each in (courses, maxima))
    courses, maxima = (each / (np.linalg.norm(each, axis=0) + 1e-12) for each in (courses, maxima))
    return courses.T @ maxima


def _best_filters(fits: NDArray) -> list[int]:
    """For each course, the filter not yet taken that correlates best with it."""
    filters: list[int] = []
    for fit in fits[: fits.shape[1]]:
        filters.append(next(int(k) for k in np.argsort(-fit, kind="stable") if k not in filters))
    return filters


def _tabulate(trends: Trends) -> tuple[pd.DataFrame, dict[str, float | Measure]]:
    rows = []
    measures: dict[str, float | Measure] = {}
    for s, series in enumerate(SERIES):
        for t, (trend, unit) in enumerate(TRENDS.items()):
            for controlled in (False, True):
                value, low, high = (float(part[t, int(controlled), s]) for part in trends[:3])
                rows.append((series, trend, controlled, value, low, high, unit))
            # Claims are judged on the controlled trend, which is the loop's last.
            why = "" if np.isfinite(low) else f"The sheet's times and ages give no {trend}."
            measures[f"{series}_{trend}"] = Measure(value, low, high, why)
            for side, limit in (("low", low), ("high", high)):
                measures[f"{series}_{trend}_{side}"] = Measure(limit, np.nan, np.nan, why)
        early, late = np.vstack([trends.value[1:3, 1, s], trends.draws[:, 1:3, 1, s]]).T
        ratios = late / np.where(early, early, np.nan)
        redrawn = ratios[1:] if np.isfinite(trends.low[1:3, 1, s]).all() else []
        measures[f"{series}_late_over_early"] = from_draws(ratios[0], redrawn)
    columns = ["series", "trend", "controlled", "value", "low", "high", "unit"]
    table = pd.DataFrame(rows, columns=columns).assign(p=trends.p.transpose(2, 0, 1).ravel())
    return table.assign(p_holm=table.groupby("controlled").p.transform(holm)), measures
