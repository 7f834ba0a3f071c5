"""Figures of single neurons' currents over renditions of the song (Figs. 5.3 and 5.4)."""

from collections.abc import Mapping, Sequence
from typing import Any

import numpy as np
from matplotlib.axes import Axes
from matplotlib.figure import Figure
from matplotlib.image import AxesImage

from sparsesong.drawing.style import (
    DIVERGING,
    PALETTE,
    colour_bar,
    letter,
    protocols,
    shape,
    show_spectrogram,
    show_strf,
)
from sparsesong.measures.results import Result

_SIDES = {"low": PALETTE[4], "high": PALETTE[3]}


def neurogram(figure: Figure, result: Result) -> None:
    """Fig. 5.3."""
    shape(figure, 0.9)
    grid = figure.subplots(4, 2, sharex="col", height_ratios=(1, 1, 1.9, 2))
    first = protocols(result)[0][1].arrays
    loudest, limit = np.percentile(first["spectrogram"], 99.9), np.percentile(first["trials"], 99.8)
    for axes, (title, found) in zip(grid.T, protocols(result), strict=True):
        images = _neurogram(axes, found.arrays, loudest, limit)
        axes[0].set_title(title)
    bars = ("dB", 9), ("Weight", 9), ("Current", 17), ("Current", 18)
    for (left, right), image, (label, aspect), panel in zip(
        grid, images, bars, "ABCD", strict=True
    ):
        colour_bar(image, right, label, aspect=aspect, pad=0.03)
        letter(left, panel)
    for ax in grid[:3].flat:
        ax.set_xlabel("")
    for ax in grid[[0, 1, 3], 1]:
        ax.set_ylabel("")


def _neurogram(
    axes: Sequence[Axes], arrays: Mapping[str, Any], loudest: float, limit: float
) -> list[AxesImage]:
    """One protocol's four panels."""
    frame_ms, band_hz = float(arrays["frame_ms"]), float(arrays["band_hz"])
    song, fields, trials, stack = axes
    duration = len(arrays["spectrogram"]) * frame_ms

    power = show_spectrogram(song, arrays["spectrogram"], frame_ms, band_hz, vmax=loudest)
    width = arrays["strfs"].shape[2] * frame_ms
    end = 0.0
    for neuron, peak, strf in zip(
        arrays["examples"], arrays["example_peaks_ms"], arrays["strfs"], strict=True
    ):
        end = max(peak, end + width + 2)  # neighbours are nudged apart; a line leads to the peak
        extent = [end - width, end, *song.get_ylim()]
        weights = show_strf(fields, strf / np.abs(strf).max(), frame_ms, band_hz, extent=extent)
        fields.text(
            end - width / 2, extent[3], str(neuron), ha="center", va="bottom", size="x-small"
        )
        fields.plot([end, end, peak], [extent[3], extent[2], -0.8], color="0.3", linewidth=0.5)
    fields.set_ylim(-0.8, song.get_ylim()[1])

    renditions, frames, count = arrays["trials"].shape
    scale: dict = {"cmap": DIVERGING, "vmin": -limit, "vmax": limit, "origin": "upper"}
    rows = arrays["trials"].transpose(2, 0, 1).reshape(-1, frames)
    single = trials.imshow(rows, extent=(0, duration, count, 0), **scale)
    trials.hlines(range(1, count), 0, duration, color="0.3", linewidth=0.4)
    trials.set_yticks(np.arange(count) + 0.5, arrays["examples"])
    trials.set_ylabel(f"Neuron ({renditions} renditions each)")

    neurons = arrays["neurogram"].shape[1]
    ordered = stack.imshow(arrays["neurogram"].T, extent=(0, duration, neurons, 0), **scale)
    times = np.arange(frames) * frame_ms
    gaps = {"where": ~arrays["sounding"], "color": "0.4", "linewidth": 0, "label": "Gaps"}
    stack.fill_between(times, -0.035 * neurons, -0.01 * neurons, **gaps)
    stack.legend(loc="lower left")
    stack.set(xlabel="Time (ms)", ylabel="Neuron, by time of peak", ylim=(neurons, -0.04 * neurons))
    stack.set_xlim(0, max(duration, end))
    return [power, weights, single, ordered]


def pitch(figure: Figure, result: Result) -> None:
    """Fig. 5.4."""
    shape(figure, 1.08)
    arrays = result.arrays
    frame_ms, band_hz = float(arrays["frame_ms"]), float(arrays["band_hz"])
    top, middle, bottom = figure.subfigures(3, 1, squeeze=False, height_ratios=(1, 1, 2.3))[:, 0]
    *fields, low, high = top.subplots(1, 4, sharey=True, width_ratios=(1, 1, 1.6, 1.6))
    stacks, (scatters, lines) = middle.subplots(1, 2, sharey=True), bottom.subplots(2, 2)
    traces = arrays["traces"]
    limit = np.percentile(np.abs(traces), 99.5)
    loudest = np.percentile(arrays["examples"], 99.9)
    for i, side in enumerate(_SIDES):
        name, strf = f"Neuron {arrays['neurons'][i]} ({side} pitch)", arrays["strfs"][i]
        weights = show_strf(fields[i], strf / np.abs(strf).max(), frame_ms, band_hz)
        fields[i].set_title(f"Neuron {arrays['neurons'][i]}")
        ax = (low, high)[i]
        power = show_spectrogram(ax, arrays["examples"][i], frame_ms, band_hz, vmax=loudest)
        ax.set_title(f"Pitch {arrays['example_hz'][i]:.0f} Hz")

        start = strf.shape[1] * frame_ms  # a current belongs to the end of its window
        extent = (start, start + traces.shape[1] * frame_ms, 0, len(traces))
        currents = stacks[i].imshow(
            traces[:, :, i], cmap=DIVERGING, vmin=-limit, vmax=limit, extent=extent
        )
        bar = start + arrays["inside"] * frame_ms
        stacks[i].plot(bar, [-0.04 * len(traces)] * 2, color="black", lw=2.5, solid_capstyle="butt")
        stacks[i].set(title=name, xlabel="Time (ms)", ylim=(-0.08 * len(traces), len(traces)))
    for ax in (fields[1], low, high):
        ax.set_ylabel("")
    colour_bar(weights, fields[1], "Weight", ticks=[-1, 0, 1], aspect=15)
    colour_bar(power, high, "dB", aspect=15)
    colour_bar(currents, stacks, "Current", aspect=15)
    stacks[0].set_ylabel("Rendition, by pitch")

    (title, heard), (new_title, new) = protocols(result)
    _division(scatters[0], lines[0], title, heard, "")
    _division(scatters[1], lines[1], f"{new_title}, cross-validated", new, "cv_")
    lines[0].set_ylabel("Median current")
    lines[1].set_ylabel("Median current (z-score)")
    for ax, panel in zip((fields[0], low, stacks[0], scatters[0], lines[0]), "ABCDE", strict=True):
        letter(ax, panel)


def _division(scatter: Axes, lines: Axes, title: str, result: Result, prefix: str) -> None:
    """One protocol's panels D and E, from the columns that begin with `prefix`."""
    table = result.table.dropna()
    scatter.plot(table[f"{prefix}peak_low"], table[f"{prefix}peak_high"], ".", color="0.25")
    scatter.set(xlabel="Low-pitch neuron's peak", ylabel="High-pitch neuron's peak")
    scatter.set_title(f"{title} ({len(table)} renditions)")
    lines.set_xlabel("Pitch (Hz)")
    if table.empty:
        return
    hz, ends = table["pitch_hz"], table["pitch_hz"].quantile([0, 1])
    for side, colour in _SIDES.items():
        median = table[f"{prefix}median_{side}"]
        label = f"{side.capitalize()} pitch, R² = {result.value(f'r2_{side}'):.2f}"
        lines.plot(hz, median, ".", color=colour, alpha=0.7, mew=0, markersize=5)
        lines.plot(ends, np.polyval(np.polyfit(hz, median, 1), ends), color=colour, label=label)
    lines.legend(loc="lower center", bbox_to_anchor=(0.5, 1), ncols=2, borderaxespad=0)
