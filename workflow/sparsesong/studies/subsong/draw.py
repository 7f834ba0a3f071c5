"""Fig. 6.3, its rivals, and the sliding-window detector at work."""

from typing import Any

import numpy as np
from matplotlib.axes import Axes
from matplotlib.figure import Figure

from sparsesong.drawing.style import PALETTE, colour_bar, letter, letters, shape, show_spectrogram
from sparsesong.measures.gaussians import Mixture
from sparsesong.measures.results import Result

_METHODS = {
    "sparse": ("Sparse features", PALETTE[0]),
    "entropy_power": ("Entropy and band power", PALETTE[4]),
    "amplitude": ("Amplitude", PALETTE[3]),
    "length": ("File length", "0.55"),
}


def sorting(figure: Figure, result: Result) -> dict[str, Any]:
    """Fig. 6.3."""
    arrays = result.arrays
    shape(figure, 0.62)
    rows = figure.subfigures(2, height_ratios=[1.15, 0.85], squeeze=False)[:, 0]
    _histogram(rows[0].subplots(), result)

    pictures = [arrays[f"example_{k}"] for k in range(len(arrays["titles"]))]
    top = max(np.percentile(db, 99.9) for db in pictures)
    axes = rows[1].subplots(1, len(pictures), sharey=True, squeeze=False)[0]
    for ax, db, title, name in zip(axes, pictures, arrays["titles"], "BCDE", strict=False):
        image = show_spectrogram(
            ax, db, arrays["frame_ms"], arrays["band_hz"], vmin=top - 65, vmax=top
        )
        ax.set_title(str(title).capitalize())
        ax.label_outer()
        letter(ax, name)
    colour_bar(image, axes, "Power (dB)", aspect=15)
    return {
        "unit": str(arrays["unit"]),
        "count": len(result.table),
        "percent": 100 * arrays["confidence"],
        "last": "BCDE"[len(pictures) - 1],
        "filters": arrays["filters"],
    }


def _histogram(ax: Axes, result: Result) -> None:
    table, unit = result.table, str(result.arrays["unit"])
    edges = np.histogram_bin_edges(table.distance, int(np.clip(2 * len(table) ** 0.5, 10, 90)))
    if unit == "files":
        names = {"other": "not subsong", "undecided": "undecided", "subsong": "subsong"}
        groups = [table.distance[table.outcome == outcome] for outcome in names]
        labels = [f"{name} ({len(own)})" for name, own in zip(names.values(), groups, strict=True)]
        colours = [PALETTE[1], PALETTE[5], PALETTE[2]]
        ax.hist(groups, edges.tolist(), stacked=True, color=colours, label=labels)
        _fits(ax, result, edges)
        ax.set_title("Subsong against calls and noise")
    else:  # windows hold any share of a syllable, so they make no two modes to fit
        for truth, name, colour in ((0, "cage noise", PALETTE[1]), (1, "vocal", PALETTE[2])):
            own = table.distance[table.truth == truth]
            label = f"{name}: {sum((own > 0) == truth)} of {len(own)} on their own side"
            ax.hist(own, edges.tolist(), color=colour, alpha=0.65, label=label)
        ax.set_title("Vocal windows against cage noise, as annotated")
    ax.axvline(0, color="0.4", linestyle=":", linewidth=0.8)
    ax.set(xlabel="Distance from the hyperplane", ylabel=unit.capitalize())
    ax.margins(y=0.25)
    ax.legend(loc="best")
    letter(ax, "A")


def _fits(ax: Axes, result: Result, edges: np.ndarray) -> None:
    area = len(result.table) * (edges[1] - edges[0])
    grid = np.linspace(edges[0], edges[-1], 400)
    fits = {
        "mixture": ("k", "two Gaussians of one width"),
        "free_mixture": ("k--", "two of free widths"),
    }
    for key, (line, label) in fits.items():
        expected = Mixture(*result.arrays[key]).density(grid) * area
        ax.plot(grid, expected, line, linewidth=0.8, label=label)


def rivals(figure: Figure, result: Result) -> dict[str, Any]:
    """The detector of Fig. 6.3 beside its baselines."""
    shape(figure, 0.42)
    curves, bars = figure.subplots(1, 2, width_ratios=[1, 1.4])
    arrays = result.arrays
    table = result.table[result.table.task == str(arrays["task"])]
    methods = [method for method in _METHODS if method in set(table.method)]
    width = 0.84 / len(methods)
    for place, method in enumerate(methods):
        k = list(table.method).index(method)
        label, colour = _METHODS[method]
        curves.plot(arrays["false_alarms"], arrays["roc"][k], color=colour, label=label)
        *values, low, high = table.iloc[k][["precision", "recall", "auc", "auc_low", "auc_high"]]
        x = np.arange(3) + (place - (len(methods) - 1) / 2) * width
        bars.bar(x, values, 0.92 * width, color=colour)
        bars.vlines(x[2], low, high, color="k", linewidth=0.8)
        for at, value, above in zip(x, values, [*values[:2], high], strict=True):
            if np.isfinite(value):
                bars.text(at, above + 0.015, f"{value:.3f}", ha="center", size="x-small")
    curves.set_xscale("function", functions=(np.sqrt, np.square))  # good detectors differ near 0
    curves.set(xlabel="False-alarm rate (square-root scale)", ylabel="Recall")
    curves.set(xlim=(0, 1), ylim=(0, 1.02), xticks=[0, 0.01, 0.05, 0.2, 0.5, 1])
    curves.xaxis.set_major_formatter("{x:g}")
    bars.set(ylim=(0, 1.1), ylabel="Score on held-out data")
    bars.set_xticks(range(3), ["Precision", "Recall", "AUC"])
    figure.legend(loc="outside upper center", ncols=len(methods))
    letters([curves, bars])
    return {"task": str(arrays["task"]), "windows": "length" not in methods}


def scanning(figure: Figure, result: Result) -> None:
    """The sliding window on one recording, and its scores on all."""
    shape(figure, 0.72)
    arrays = result.arrays
    above, below = figure.subfigures(2, height_ratios=[2, 1], squeeze=False)[:, 0]
    sound, trace, bouts = above.subplots(3, sharex=True, height_ratios=[2, 1.3, 0.8])
    image = show_spectrogram(sound, arrays["db"], arrays["frame_ms"], arrays["band_hz"])
    colour_bar(image, sound, "Power (dB)", aspect=12)
    limits = sound.get_xlim()
    trace.plot(1000 * arrays["centres_s"], arrays["distance"], ".-", color=PALETTE[0], ms=2, lw=0.7)
    trace.axhline(0, color="0.4", linestyle=":", linewidth=0.8)
    trace.set_ylabel("Distance")
    tracks = {"annotated": ("Annotated", "k")} | {m: _METHODS[m] for m in result.table.method}
    for row, (name, (_, colour)) in enumerate(tracks.items()):
        spans = [(1000 * onset, 1000 * (offset - onset)) for onset, offset in arrays[name]]
        bouts.broken_barh(spans, (row - 0.35, 0.7), color=colour, linewidth=0)
    bouts.set_yticks(range(len(tracks)), [label for label, _ in tracks.values()])
    bouts.set(xlim=limits, ylim=(len(tracks) - 0.4, -0.6), xlabel="Time (ms)")
    sound.set_xlabel("")

    shares, errors = below.subplots(1, 2, width_ratios=[2, 1])
    for ax, label, form, columns in (
        (
            shares,
            "Share",
            "{:.2f}",
            ["time_precision", "time_recall", "bout_precision", "bout_recall"],
        ),
        (errors, "Median error (ms)", "{:.0f}", ["onset_error_ms", "offset_error_ms"]),
    ):
        for place, row in result.table.iterrows():
            name, colour = _METHODS[row.method]
            x = np.arange(len(columns)) + 0.36 * (place - 0.5)
            drawn = ax.bar(x, row[columns].astype(float), 0.34, color=colour, label=name)
            ax.bar_label(drawn, fmt=form, size="x-small")
        ticks = [c.removesuffix("_error_ms").replace("_", " ").capitalize() for c in columns]
        ax.set_xticks(range(len(columns)), ticks)
        ax.set_ylabel(label)
        ax.margins(y=0.15)
    shares.legend(loc="lower center", bbox_to_anchor=(0.5, 1), ncols=2, borderaxespad=0)
    letters((sound, trace, bouts, shares, errors))
