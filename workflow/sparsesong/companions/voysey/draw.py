"""Voysey's figures, each with a panel or row for every set of fields."""

from collections.abc import Iterator
from string import ascii_uppercase
from typing import Any

import numpy as np
import pandas as pd
from matplotlib.figure import Figure
from matplotlib.ticker import MaxNLocator
from numpy.typing import NDArray

from sparsesong.drawing.fields import SOURCES, show_field
from sparsesong.drawing.style import (
    PALETTE,
    colour_bar,
    letter,
    letters,
    readable,
    shape,
    show_spectrogram,
)
from sparsesong.measures.results import Result

BLUE, RED, GREEN = PALETTE[:3]
_UNITS = {"cells": "Rate (spikes/s)", "supplied": "Rate (arbitrary)"}
_MOST_BARS = 12


def _sets(result: Result) -> Iterator[tuple[str, dict[str, Any], pd.DataFrame]]:
    """Each source with its own arrays and its rows of the table."""
    for source in map(str, result.arrays["sources"]):
        own = {k[len(source) + 1 :]: v for k, v in result.arrays.items() if k.startswith(source)}
        yield source, own, result.table[result.table["source"] == source]


def _panels(figure: Figure, result: Result, rows: int = 1, **options: Any) -> NDArray:
    """Axes (rows, sources), lettered along the top."""
    axes = figure.subplots(rows, len(result.arrays["sources"]), squeeze=False, **options)
    letters(axes[0])
    return axes


def examples(figure: Figure, result: Result) -> None:
    """Fig. 2."""
    shape(figure, 0.36)
    (axes,) = _panels(figure, result)
    for ax, (source, own, _) in zip(axes, _sets(result), strict=True):
        image = show_field(ax, own["strf"], own["grid"])
        ax.set_title(f"{SOURCES[source]}: {readable(own['name'])}")
    colour_bar(image, axes, "Weight (peak = 1)", ticks=[-1, 0, 1])


def gabor_function(figure: Figure, result: Result) -> None:
    """Fig. 5."""
    shape(figure, 0.33)
    sample, noisy, success = axes = figure.subplots(1, 3)
    arrays = result.arrays
    x = (np.arange(len(arrays["sample"])) - arrays["envelope"].argmax()) / arrays["width"]
    sample.plot(x, arrays["sample"], label="Gabor function")
    sample.plot(x, arrays["envelope"], "--", color="0.4", linewidth=0.7, label="Envelope")
    sample.plot(x, -arrays["envelope"], "--", color="0.4", linewidth=0.7)
    sample.set(xlabel="(x − x₀) / β", ylabel="G(x) / α")
    noisy.plot(arrays["noisy"], ".", color="0.55", label="In noise")
    noisy.plot(arrays["planted"], color=BLUE, label="Planted")
    noisy.plot(arrays["fitted"], "--", color=RED, label="Fitted")
    noisy.set(xlabel="Sample", ylabel="Value")
    for method, rows in result.table.groupby("method"):
        success.plot(rows["noise"], 100 * rows["success"], "o-", label=str(method).capitalize())
    success.set(xlabel="Noise RMS / signal RMS", ylabel="Fits at the optimum (%)", ylim=(0, 104))
    for ax, name in zip(axes, "ABC", strict=True):
        ax.legend(loc="lower center", bbox_to_anchor=(0.5, 1), ncols=3, columnspacing=0.8)
        letter(ax, name)


def singular_values(figure: Figure, result: Result) -> None:
    """Fig. 7."""
    shape(figure, 0.52)
    axes = _panels(figure, result, rows=2, height_ratios=(1.7, 1))
    for (ax, counts), (source, own, rows) in zip(axes.T, _sets(result), strict=True):
        rows, first = rows.head(20), rows["causal"].iloc[0] or 1
        threshold, kept = rows["threshold"].iloc[0], rows[rows["kept"]]
        style: dict[str, Any] = {"color": BLUE, "markerfacecolor": "white"}
        ax.plot(rows["rank"], rows["causal"] / first, "o-", label="Causal half", **style)
        ax.plot(kept["rank"], kept["causal"] / first, "o", color=BLUE, label="Kept")
        if np.isfinite(threshold):
            ax.plot(rows["rank"], rows["whole"] / first, ":", color="0.2", label="Whole STRF")
            ax.plot(rows["rank"], rows["acausal"] / first, ".-", color=RED, label="Acausal half")
            ax.axhline(threshold / first, color=GREEN, label="Noise threshold", zorder=0)
        else:
            ax.lines[0].set_label("Whole field")
        ax.set(xlabel="Rank", ylabel="Relative singular value", ylim=(0, None))
        ax.set_title(f"{SOURCES[source]}: {readable(own['name'])}")
        ax.legend()
        counts.bar(*np.unique(own["counts"], return_counts=True), color=BLUE)
        counts.set(
            xlabel="Components kept", ylabel="Fields", xlim=(0.3, max(*own["counts"], 5) + 0.7)
        )
        for axis in (ax.xaxis, counts.xaxis, counts.yaxis):
            axis.set_major_locator(MaxNLocator(6, integer=True))


def song(figure: Figure, result: Result) -> None:
    """Fig. 9."""
    shape(figure, 0.45)
    top, bottom = figure.subplots(2, 1, sharex=True, height_ratios=(1, 2))
    sound, (frame_ms, band_hz) = result.arrays["sound"], result.arrays["grid"][:2]
    times = 1000 * np.arange(len(sound)) / result.arrays["rate"]
    top.plot(times, sound, color="0.2", linewidth=0.3, rasterized=True)
    top.set_ylabel("Pressure\n(RMS = 1)")
    colour_bar(
        show_spectrogram(bottom, result.arrays["db"], frame_ms, band_hz), bottom, "Power (dB)"
    )
    letters([top, bottom])


def similarities(figure: Figure, result: Result) -> None:
    """Fig. 11."""
    shape(figure, 0.6)
    axes = _panels(figure, result, rows=2)
    for (ax, errors), (source, _, rows) in zip(axes.T, _sets(result), strict=True):
        rows, few = rows.dropna(subset="mse"), len(rows) <= _MOST_BARS
        for shift, kind, colour in ((-0.2, "spectral", BLUE), (0.2, "temporal", RED)):
            values, style = rows[f"si_{kind}"], {"color": colour, "label": kind.capitalize()}
            if few:
                ax.bar(np.arange(len(rows)) + shift, values, 0.4, **style)
            elif len(values):
                ax.plot(np.linspace(0, 100, len(values)), np.sort(values), **style)
        if few:
            names = list(map(readable, rows["field"]))
            ax.set_xticks(range(len(rows)), names, rotation=30, ha="right")
        else:
            ax.set_xlabel("Percentile of fields")
        ax.set(ylabel="SI of the first component", ylim=(0, 1.18), yticks=np.arange(6) / 5)
        ax.set_title(f"{SOURCES[source]} (n = {len(rows)})")
        ax.legend(loc="upper center", ncols=2, borderaxespad=0)
        errors.scatter(rows["alpha_d"], rows["mse"], 14 if few else 3, color="0.25", linewidths=0)
        errors.set(xlabel="Separability α$_d$", ylabel="MSE of the whole model")
        errors.set(xlim=(-1, 1), ylim=(0, max(1, result.table["mse"].max())))


def _fits(figure: Figure, result: Result, column: str, unit: float, label: str) -> None:
    shape(figure, 0.36)
    (axes,) = _panels(figure, result)
    for ax, (source, own, rows) in zip(axes, _sets(result), strict=True):
        ax.axhline(0, color="0.75", linewidth=0.6)
        ax.plot(rows[column] / unit, rows["component"], color=BLUE, label="First component")
        ax.plot(rows[column] / unit, rows["gabor"], "--", color=RED, label="Gabor fit")
        ax.set(xlabel=label, ylabel="Weight (unit norm)")
        ax.set_title(f"{SOURCES[source]}\n{readable(own['name'])}, SI = {own['si']:.2f}")
    figure.legend(*axes[0].get_legend_handles_labels(), loc="outside right center")


def spectral_fits(figure: Figure, result: Result) -> None:
    """Fig. 12."""
    _fits(figure, result, "frequency_hz", 1000, "Frequency (kHz)")


def temporal_fits(figure: Figure, result: Result) -> None:
    """Fig. 13."""
    _fits(figure, result, "latency_ms", 1, "Latency (ms)")


def models(figure: Figure, result: Result) -> None:
    """Fig. 14."""
    sets = list(_sets(result))
    shape(figure, 0.36 * len(sets))
    columns = max(len(rows) for *_, rows in sets)
    blocks = figure.subfigures(len(sets), 1, squeeze=False)[:, 0]
    for block, name, (source, own, rows) in zip(blocks, ascii_uppercase, sets, strict=False):
        axes = block.subplots(2, columns, sharex=True, sharey=True, squeeze=False)
        for pair, strf, model, row in zip(
            axes.T, own["strfs"], own["models"], rows.itertuples(), strict=False
        ):
            for ax, values, kind in zip(pair, (strf, model), ("STRF", "Gabor model"), strict=True):
                image = show_field(ax, values, own["grid"], np.abs(strf).max())
                ax.set_ylabel(f"{kind}\n(kHz)")
                ax.label_outer()
            pair[0].set_title(readable(row.field))
            pair[1].set_title(f"k = {row.components}, MSE = {row.mse:.2f}", size="small")
        for ax in axes[:, len(rows) :].flat:
            ax.set_axis_off()
        block.suptitle(f"{name}  {SOURCES[source]}", x=0.01, ha="left", weight="bold")
        colour_bar(image, axes, "Weight (STRF's peak = 1)", ticks=[-1, 0, 1])


def rates(figure: Figure, result: Result) -> None:
    """Fig. 15."""
    sets = list(_sets(result))
    shape(figure, 0.22 * len(sets))
    axes = figure.subplots(len(sets), 1, squeeze=False)[:, 0]
    for ax, name, (source, own, _) in zip(axes, ascii_uppercase, sets, strict=False):
        times = (np.arange(len(own["model"])) + 0.5) * own["step_ms"]
        title = f"{SOURCES[source]}: {readable(own['name'])}"
        if "observed" in own:
            ax.fill_between(times, own["observed"], color="0.8", linewidth=0, label="Spikes")
            title += ", on a held-out song"
        ax.plot(times, np.maximum(own["field"], 0), color=BLUE, linewidth=0.8, label="STRF")
        ax.plot(times, np.maximum(own["model"], 0), color=RED, linewidth=0.8, label="Gabor model")
        ax.set(xlim=(0, times[-1]), ylim=(0, None), ylabel=_UNITS.get(source, "Rate (θ = 0)"))
        ax.set_title(title, loc="left")
        ax.legend(loc="lower right", bbox_to_anchor=(1, 1), ncols=3, borderaxespad=0)
        letter(ax, name)
    axes[-1].set_xlabel("Time (ms)")


def population(figure: Figure, result: Result) -> None:
    """Fig. 16."""
    sets = list(_sets(result))
    shape(figure, 0.06 + 0.22 * len(sets))
    heights = [1 if len(rows) <= _MOST_BARS else 2 for *_, rows in sets]
    axes = figure.subplots(len(sets), 3, sharex=True, squeeze=False, height_ratios=heights)
    for row, name, (source, own, _) in zip(axes, ascii_uppercase, sets, strict=False):
        count, frames = own["rates"].shape
        extent = (0, frames * own["grid"][0], 0.5, count + 0.5)
        for ax, order in zip(row, own["orders"], strict=True):
            image = ax.imshow(
                own["rates"][order].astype(np.float32),
                vmin=0,
                vmax=1,
                extent=extent,
                interpolation="nearest",
            )
            ax.yaxis.set_major_locator(MaxNLocator(5, integer=True))
            ax.set(xlabel="Time (ms)", ylabel=SOURCES[source])
            ax.label_outer()
        letter(row[0], name)
    for ax, title in zip(axes[0], ("Unsorted", "By rising CF", "By rising TBW"), strict=True):
        ax.set_title(title)
    colour_bar(image, axes, "Rate (each neuron's peak = 1)", aspect=45)
