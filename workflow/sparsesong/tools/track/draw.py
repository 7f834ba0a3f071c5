"""Fig. 6.4: summed and single features through development."""

import numpy as np
import pandas as pd
from matplotlib.axes import Axes
from matplotlib.figure import Figure, SubFigure

from sparsesong.drawing.style import PALETTE, colour_bar, letter, protocols, shape, show_strf
from sparsesong.measures.results import Result

_AXES = {
    "age": "Age (days)",
    "days": "Days since the first recording",
    "clock": "Time of day (h)",
    "order": "File, in the order given",
}
_COLOURS = {"first": PALETTE[1], "last": PALETTE[2], "entropy_variance": PALETTE[0]}
_TRENDS = {0: "With age (SD/day)", 3: "Within a day (SD/h)", 4: "Overnight (SD)"}  # by row
_ZOOM_DAYS = 4


def development(figure: Figure, result: Result) -> None:
    """Fig. 6.4, less the panels that the recordings cannot fill."""
    shown = protocols(result) if result.training else [("", result)]
    axis = str(result.arrays["axis"])
    table = result.table.assign(x=result.table["hour" if axis == "clock" else "position"])
    end = "day" if table.day.nunique() > 1 else "files"
    names = {name: f"Filters of the {name} {end}" for name in ("first", "last")}
    shown = [(title, own) for title, own in shown if _known_trends(own)]
    heights = [*([1.6] if axis == "clock" else [1.45, 2.7, 1.2]), *[1.0] * len(shown)]
    shape(figure, 0.05 + 0.185 * sum(heights))
    rows = figure.subfigures(len(heights), height_ratios=heights, squeeze=False)[:, 0]

    if axis == "clock":  # a course through development means nothing within one day
        sums, entropy = rows[0].subplots(1, 2)
        letter(sums, "A")
        letter(entropy, "B")
        panels = ("C", "D")
    else:
        zoom, sums = rows[0].subplots(1, 2, width_ratios=[1, 2.3])
        _zoom(zoom, sums, table, _AXES[axis])
        _single_features(rows[1], table, result, _AXES[axis])
        timed = table.hour.notna().all()
        entropy, *daily = rows[2].subplots(1, 1 + int(timed), squeeze=False)[0]
        letter(entropy, "I")
        if timed:
            _time_of_day(daily[0], table[table.in_trends])
        panels = ("KLM", "NOP")

    size = 9 if axis == "clock" else 4
    for series, label in names.items():
        _dots(sums, table, series, _COLOURS[series], size, label)
    sums.scatter(
        [], [], size, facecolors="none", edgecolors="0.4", lw=0.4, label="trained on, or silent"
    )
    sums.set(xlabel=_AXES[axis], ylabel="Summed features")
    rows[0].legend(loc="outside upper right", ncols=3, markerscale=1.8)
    _dots(entropy, table, "entropy_variance", _COLOURS["entropy_variance"], size)
    entropy.set(xlabel=_AXES[axis], ylabel="Entropy variance")
    for row, letters, (title, own) in zip(
        rows[len(rows) - len(shown) :], panels, shown, strict=False
    ):
        _intervals(row, letters, own, names)
        row.suptitle(title, x=0.01, ha="left", size="medium")
    if len(shown) == 2:
        upper = {ax.get_xlabel(): ax for ax in rows[-2].axes}
        for ax in rows[-1].axes:
            if twin := upper.get(ax.get_xlabel()):
                ax.sharex(twin)
                ax.autoscale(axis="x")


def _dots(
    ax: Axes, table: pd.DataFrame, column: str, colour: str, size: float, label: str = ""
) -> None:
    counted, rest = table[table.in_trends], table[~table.in_trends]
    dense = len(table) > 3000  # a PDF of so many dots is slow to open
    ax.scatter(counted.x, counted[column], size, colour, lw=0, label=label, rasterized=dense)
    ax.scatter(rest.x, rest[column], size, facecolors="none", edgecolors=colour, linewidths=0.4)


def _zoom(ax: Axes, whole: Axes, table: pd.DataFrame, label: str) -> None:
    """The recorded days in the middle of the series, or the middle third of undated files."""
    days = np.unique(table.day)
    start = days[max(0, (len(days) - _ZOOM_DAYS + 1) // 2)]
    close = table[table.day.between(start, start + _ZOOM_DAYS - 1)]
    if len(days) == 1:
        close = table[len(table) // 3 : 2 * len(table) // 3 + 1]
    for series in ("first", "last"):
        _dots(ax, close, series, _COLOURS[series], 9)
        for _, day in close.groupby("day"):
            if day.x.nunique() > 1:
                line = np.polynomial.Polynomial.fit(day.x, day[series], 1)
                ax.plot(*line.linspace(2), color=_COLOURS[series], linewidth=1)
    ax.set(xlabel=label, ylabel="Summed features")
    (left, right), (low, high) = ax.get_xlim(), ax.get_ylim()
    whole.plot([left, right, right, left, left], [low, low, high, high, low], "k", linewidth=0.6)
    letter(ax, "A")
    letter(whole, "B")


def _single_features(panel: SubFigure, table: pd.DataFrame, result: Result, label: str) -> None:
    arrays = result.arrays
    axes = panel.subplots(3, 4, width_ratios=[3, 1, 3, 1], sharex="col")
    pairs = axes.reshape(6, 2)
    for (course, field), k, name in zip(
        pairs, range(len(arrays["filters"])), "CDEFGH", strict=False
    ):
        index, strf = arrays["filters"][k], arrays["strfs"][k]
        _dots(course, table, f"filter_{index}", _COLOURS["last"], 2.5)
        title = f"Best for “{arrays['courses'][k]}”: r = {arrays['fits'][k]:.2f}"
        course.set(ylabel=f"Feature {index}", xlabel=label)
        course.set_title(title, size="small")
        image = show_strf(field, strf / np.abs(strf).max(), arrays["frame_ms"], arrays["band_hz"])
        field.set_ylabel("kHz")
        letter(course, name)
    for ax in axes[:-1].flat:
        ax.set_xlabel("")
    colour_bar(image, axes, "Weight / peak", aspect=50, shrink=0.7)


def _controlled(table: pd.DataFrame, series: str) -> pd.Series:
    """Too few files to estimate the control leave its column empty."""
    return table[f"{series}_controlled"].astype(float).fillna(table[series])


def _time_of_day(ax: Axes, table: pd.DataFrame) -> None:
    letter(ax, "J")
    ax.set(xlabel="Time of day (h)", ylabel="From day's mean (SD)")
    stretch = pd.cut(table.hour, int(np.clip(len(table) // 10, 2, 7)))
    hours = table.hour.groupby(stretch, observed=True).mean()
    for shift, (series, colour) in enumerate(_COLOURS.items(), start=-1):
        values = _controlled(table, series)
        values = (values - values.groupby(table.day).transform("mean")) / table[series].std()
        binned = values.groupby(stretch, observed=True)
        x = hours + 0.008 * shift * np.ptp(table.hour)
        ax.errorbar(x, binned.mean(), binned.sem(), color=colour, marker="o", ms=2.5, lw=0.8)
    ax.axhline(0, color="0.4", linestyle=":", linewidth=0.8)


def _known_trends(result: Result) -> list[int]:
    return [row for row in _TRENDS if np.isfinite(result.arrays["trends"][0, row]).any()]


def _intervals(panel: SubFigure, panels: str, result: Result, names: dict[str, str]) -> None:
    table = result.table[result.table.in_trends]
    known = _known_trends(result)
    axes = panel.subplots(1, len(known), sharey=True, squeeze=False)[0]
    labels = [*names.values(), "Variance of Wiener entropy"]
    for ax, row, name in zip(axes, known, panels, strict=False):
        trends = result.arrays["trends"][:, row] / table[list(_COLOURS)].std().to_numpy()
        ax.set_xlabel(_TRENDS[row])
        letter(ax, name)
        ax.axvline(0, color="0.4", linestyle=":", linewidth=0.8)
        for place, colour in enumerate(_COLOURS.values()):
            for controlled, face in enumerate(("w", colour)):
                (value, low, high), y = (
                    trends[:, controlled, place],
                    place + 0.3 * controlled - 0.15,
                )
                ax.plot([low, high], [y, y], color=colour)
                ax.plot(value, y, "o", color=colour, mfc=face)
        ax.locator_params(axis="x", nbins=4)
    axes[0].set_yticks(range(len(labels)), labels)
    axes[0].set_ylim(len(labels) - 0.5, -0.5)
    for face, label in (("w", "raw"), ("0.3", "controlled for length and loudness")):
        axes[0].plot([], [], "o", color="0.3", mfc=face, label=label)
    panel.legend(loc="outside upper right", ncols=2)
