"""Figures of the recorded or simulated cells."""

import numpy as np
import pandas as pd
from matplotlib.axes import Axes
from matplotlib.figure import Figure

from sparsesong.companions.cells.predictors import CURVED
from sparsesong.drawing.fields import SOURCES, show_field
from sparsesong.drawing.scores import box
from sparsesong.drawing.style import PALETTE, colour_bar, letter, letters, readable, shape
from sparsesong.measures.results import Result

_MOST_CELLS = 6
_ROWS = {
    "planted": "Planted",
    "reverse_correlation": "Reverse correlation",
    "pseudo_inverse": "Pseudo-inverse",
    "rectified": "Threshold fitted",
    "gabor": "Gabor model",
}
_PREDICTORS = {
    "reverse_correlation": ("STRF, reverse correlation", PALETTE[0]),
    "pseudo_inverse": ("STRF, pseudo-inverse", PALETTE[5]),
    "gabor": ("Gabor model", PALETTE[3]),
    "whitened": ("Whitened", "0.7"),
    "whitened_thresholded": ("Whitened, thresholded", "0.4"),
    "main": ("Sparse, thresholded", PALETTE[1]),
    "low_density": ("Low-density, thresholded", PALETTE[4]),
}
_MEASURES = {
    "f_peak_hz": ("Peak frequency (kHz)", 1000),
    "w_f_hz": ("Spectral width W$_f$ (kHz)", 1000),
    "w_t_ms": ("Temporal width W$_t$ (ms)", 1),
    "q": ("Quality factor Q", 1),
    "bmf_hz": ("Best modulation (Hz)", 1),
    "separability": ("Separability index SI", 1),
}


def _label(name: object, area: object, between: str = " ") -> str:
    text = str(name) if pd.isna(area) or area in ("", "simulated") else f"{name}{between}({area})"
    return readable(text).replace("$", r"\$")


def _first_cells(figure: Figure, count: int) -> int:
    if count > _MOST_CELLS:
        figure.suptitle(f"The first {_MOST_CELLS} of {count} cells are drawn singly", size="small")
    return min(count, _MOST_CELLS)


def fields(figure: Figure, result: Result) -> None:
    """Each cell's STRF by each estimator, and its Gabor model."""
    arrays, table = result.arrays, result.table
    kinds, count = [kind for kind in _ROWS if kind in arrays], _first_cells(figure, len(table))
    shape(figure, 0.08 + 0.21 * len(kinds))
    axes = figure.subplots(len(kinds), count, sharex=True, sharey=True, squeeze=False)
    for cell, column in enumerate(axes.T):
        titles = {
            "reverse_correlation": f"μ = {table['mu'][cell]:.2g}",
            "pseudo_inverse": f"tolerance {table['tolerance'][cell]:.2g}",
        }
        for ax, kind in zip(column, kinds, strict=True):
            image = show_field(ax, arrays[kind][cell], arrays["grid"])
            ax.set_ylabel(f"{_ROWS[kind]}\n(kHz)")
            name = _label(arrays["names"][cell], arrays["areas"][cell]) if ax is column[0] else ""
            ax.set_title("\n".join(filter(None, [name, titles.get(kind)])))
            ax.label_outer()
    letters(axes[:, 0])
    colour_bar(image, axes, "Weight (peak = 1)", ticks=[-1, 0, 1], aspect=45)


def convergence(figure: Figure, result: Result) -> None:
    """Similarity to the planted STRFs against trials, and the estimates from the most trials."""
    arrays, table = result.arrays, result.table
    shape(figure, 1.0)
    top, bottom = figure.subfigures(2, 1, squeeze=False, height_ratios=(1, 2))[:, 0]
    curves, cells = top.subplots(1, 3, sharey=True), table["cell"].unique()
    for ax, (name, rows) in zip(curves, table.groupby("estimator", sort=False), strict=True):
        own = rows[rows["threshold"]].pivot(index="trials", columns="cell", values="similarity")
        for cell, colour in zip(cells, PALETTE, strict=False):
            ax.plot(own[cell], ".-", color=colour, linewidth=0.7, label=readable(cell))
        ax.plot(own.median(axis=1), color="black", linewidth=1.5, label="Median")
        plain = rows[~rows["threshold"]].groupby("trials")["similarity"].median()
        ax.plot(plain, "--", color="black", label="Median, no threshold")
        ax.set(title=_ROWS[str(name)], xscale="log", xlabel="Trials of each song", ylim=(0, 1.03))
    curves[0].set_ylabel("Similarity to planted")
    top.legend(*curves[0].get_legend_handles_labels(), loc="outside upper center", ncols=4)
    kinds = [kind for kind in _ROWS if kind in arrays]
    axes = bottom.subplots(len(kinds), len(cells), sharex=True, sharey=True)
    for row, kind in zip(axes, kinds, strict=True):
        for ax, strf, cell in zip(row, arrays[kind], cells, strict=True):
            image = show_field(ax, strf, arrays["grid"])
            ax.set(ylabel=f"{_ROWS[kind]}\n(kHz)", title=readable(cell) * (kind == "planted"))
            ax.label_outer()
    letters([*curves, *axes[:, 0]])
    colour_bar(image, axes, "Weight (peak = 1)", ticks=[-1, 0, 1], aspect=45)


def prediction(figure: Figure, result: Result) -> None:
    """Held-out correlations of every predictor, the sparse model's gains, and one response."""
    shape(figure, 0.72)
    top, bottom = figure.subfigures(2, 1, squeeze=False, height_ratios=(1.1, 1))[:, 0]
    scores, (trace, gains) = top.subplots(), bottom.subplots(1, 2, width_ratios=(1.9, 1))
    arrays, table = result.arrays, result.table
    count = _first_cells(figure, table["cell"].nunique())
    places, width = np.arange(count), 0.85 / len(_PREDICTORS)
    for k, (name, (label, colour)) in enumerate(_PREDICTORS.items()):
        rows = table[table["predictor"] == name].head(count)
        centres = places + (k - (len(_PREDICTORS) - 1) / 2) * width
        scores.bar(centres, rows["r"], width, color=colour, label=label)
        scores.vlines(centres, rows["r_low"], rows["r_high"], color="0.1", linewidth=0.6)
        if name in CURVED:
            curved = table[table["predictor"] == CURVED[name]].head(count)
            (dots,) = scores.plot(centres, curved["r"], "D", color="0.1", mfc="w", ms=3, mew=0.6)
    dots.set_label("With a fitted nonlinearity")
    scores.hlines(rows["ceiling"], places - 0.45, places + 0.45, "black", "--", label="Ceiling")
    scores.set_xticks(places, list(map(_label, rows["cell"], rows["area"])))
    scores.set(ylabel="r with the mean response, held out", ylim=(None, 1))
    scores.legend(loc="center left", bbox_to_anchor=(1, 0.5))

    times = (np.arange(len(arrays["observed"])) + 0.5) * arrays["bin_ms"]
    trace.fill_between(times, arrays["observed"], color="0.8", linewidth=0, label="Spikes")
    for name in ("reverse_correlation", "main"):
        label, colour = _PREDICTORS[name]
        trace.plot(times, arrays[CURVED[name]], color=colour, linewidth=0.8, label=label)
    trace.set(xlabel="Time (ms)", ylabel="Rate (spikes/s)", xlim=(0, times[-1]))
    trace.set_title(f"{readable(arrays['example'])}, on a held-out song")
    trace.margins(y=0.15)
    trace.legend(loc="upper center", ncols=3, borderaxespad=0, columnspacing=1)
    _gains(gains, result)
    letters((scores, trace, gains))


def _gains(ax: Axes, result: Result) -> None:
    arrays = result.arrays
    places = np.arange(len(arrays["rivals"]))
    ax.axvline(0, color="0.6", linewidth=0.6)
    for curved, (label, marker) in enumerate((("Linear", "o"), ("Nonlinearity", "D"))):
        (mean, low, high), y = arrays["mean_gains"][curved].T, places + 0.44 * curved - 0.28
        ax.plot(arrays["gains"][curved], y + 0.14, ".", color="0.45", markersize=2.5)
        ax.hlines(y, low, high, color=PALETTE[1])
        ax.plot(mean, y, marker, color=PALETTE[1], mfc="w" if curved else None, label=label)
    labels = [_PREDICTORS[name][0].replace(", ", ",\n") for name in arrays["rivals"]]
    ax.set_yticks(places, labels)
    ax.set(xlabel="Gain in r of the sparse model", ylim=(len(places) - 0.5, -0.5))
    ax.locator_params(axis="x", nbins=4)
    ax.legend(loc="lower center", bbox_to_anchor=(0.5, 1), ncols=2, borderaxespad=0)


def tuning(figure: Figure, result: Result) -> None:
    """The cells among the learned fields, in each of Greene's measures."""
    shape(figure, 0.62)
    axes = figure.subplots(2, 3).ravel()
    by_source = dict(iter(result.table.groupby("source")))
    names, areas = result.arrays["names"], result.arrays["areas"]
    few = len(names) <= _MOST_CELLS
    for ax, panel, (column, (label, unit)) in zip(axes, "ABCDEF", _MEASURES.items(), strict=True):
        for place, name in enumerate(("main", "low_density")):
            box(ax, by_source[name][column] / unit, place, "0.88", whis=(5, 95), showfliers=False)
        measured = [
            by_source[name][column] / unit for name in ("reverse_correlation", "pseudo_inverse")
        ]
        shifts = np.linspace(-0.25, 0.25, len(names))
        for cell, pair in enumerate(np.transpose(measured)):
            colour, marker = (PALETTE[cell], "osD^v<"[cell]) if few else ("0.3", ".")
            name = _label(names[cell], areas[cell])
            ax.plot(np.array([2, 3]) + shifts[cell], pair, marker, color=colour, label=name)
        ticks = [SOURCES["main"], "Low density", "Reverse corr.", "Pseudo- inverse"]
        ax.set_xticks(range(4), [tick.replace(" ", "\n") for tick in ticks])
        ax.set(ylabel=label, xlim=(-0.5, 3.5))
        letter(ax, panel)
    if few:
        handles = axes[0].get_legend_handles_labels()
        figure.legend(*handles, loc="outside upper center", ncols=_MOST_CELLS)
