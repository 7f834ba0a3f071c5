"""Figures of single neurons' currents over renditions of the song (Figs. 5.3 and 5.4)."""

import numpy as np
from matplotlib.figure import Figure

from sparsesong.drawing.style import (
    DIVERGING,
    PALETTE,
    colour_bar,
    letter,
    shape,
    show_spectrogram,
    show_strf,
)
from sparsesong.measures.results import Result

_SIDES = {"low": PALETTE[4], "high": PALETTE[3]}


def neurogram(figure: Figure, result: Result) -> None:
    """Fig. 5.3."""
    shape(figure, 1.05)
    arrays = result.arrays
    frame_ms, band_hz = float(arrays["frame_ms"]), float(arrays["band_hz"])
    song, fields, trials, stack = figure.subplots(4, 1, sharex=True, height_ratios=(1, 1, 1.9, 2))
    duration = len(arrays["spectrogram"]) * frame_ms

    colour_bar(
        show_spectrogram(song, arrays["spectrogram"], frame_ms, band_hz), song, "dB", aspect=9
    )
    width = arrays["strfs"].shape[2] * frame_ms
    end = 0.0
    for neuron, peak, strf in zip(
        arrays["examples"], arrays["example_peaks_ms"], arrays["strfs"], strict=True
    ):
        end = max(peak, end + width + 2)  # neighbours are nudged apart; a line leads to the peak
        extent = [end - width, end, *song.get_ylim()]
        image = show_strf(fields, strf / np.abs(strf).max(), frame_ms, band_hz, extent=extent)
        fields.text(
            end - width / 2, extent[3], f"#{neuron}", ha="center", va="bottom", size="small"
        )
        fields.plot([end, end, peak], [extent[3], extent[2], -0.8], color="0.3", linewidth=0.5)
    fields.set_ylim(-0.8, song.get_ylim()[1])
    colour_bar(image, fields, "Weight", aspect=9, ticks=[-1, 0, 1])

    renditions, frames, count = arrays["trials"].shape
    limit = np.percentile(arrays["trials"], 99.8)
    scale = {"cmap": DIVERGING, "vmin": -limit, "vmax": limit, "origin": "upper"}
    rows = arrays["trials"].transpose(2, 0, 1).reshape(-1, frames)
    image = trials.imshow(rows, extent=(0, duration, count, 0), **scale)
    trials.hlines(range(1, count), 0, duration, color="0.3", linewidth=0.4)
    trials.set_yticks(np.arange(count) + 0.5, [f"#{neuron}" for neuron in arrays["examples"]])
    trials.set_ylabel(f"Neuron ({renditions} renditions each)")
    colour_bar(image, trials, "Current", aspect=17)

    neurons = arrays["neurogram"].shape[1]
    image = stack.imshow(arrays["neurogram"].T, extent=(0, duration, neurons, 0), **scale)
    times = np.arange(frames) * frame_ms
    gaps = {"where": ~arrays["sounding"], "color": "0.4", "linewidth": 0, "label": "Gaps"}
    stack.fill_between(times, -0.035 * neurons, -0.01 * neurons, **gaps)
    stack.legend(loc="lower left")
    stack.set(xlabel="Time (ms)", ylabel="Neuron, by time of peak", ylim=(neurons, -0.04 * neurons))
    stack.set_xlim(0, max(duration, end))
    colour_bar(image, stack, "Current", aspect=18)
    for ax, panel in zip((song, fields, trials, stack), "ABCD", strict=True):
        letter(ax, panel)
        ax.label_outer()


def pitch(figure: Figure, result: Result) -> None:
    """Fig. 5.4."""
    shape(figure, 0.85)
    arrays, table = result.arrays, result.table
    frame_ms, band_hz = float(arrays["frame_ms"]), float(arrays["band_hz"])
    top, middle, bottom = figure.subfigures(3, 1, squeeze=False, height_ratios=(1, 1, 1.15))[:, 0]
    *fields, low, high = top.subplots(1, 4, sharey=True, width_ratios=(1, 1, 1.6, 1.6))
    stacks, (scatter, lines) = middle.subplots(1, 2, sharey=True), bottom.subplots(1, 2)
    traces = arrays["traces"]
    limit = np.percentile(np.abs(traces), 99.5)
    loudest = np.percentile(arrays["examples"], 99.9)
    test = table["split"] == "test"
    for i, (side, colour) in enumerate(_SIDES.items()):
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

        median = table[f"median_{side}"]
        lines.plot(table["pitch_hz"][~test], median[~test], ".", color=colour, alpha=0.4, mew=0)
        lines.plot(table["pitch_hz"][test], median[test], "o", color=colour, mec="black", mew=0.4)
        ends = table["pitch_hz"].quantile([0, 1])
        label = f"Neuron {arrays['neurons'][i]}, held-out R² = {result.value(f'r2_{side}'):.2f}"
        lines.plot(ends, np.polyval(arrays["lines"][i], ends), color=colour, label=label)
    for ax in (fields[1], low, high):
        ax.set_ylabel("")
    colour_bar(weights, fields[1], "Weight", ticks=[-1, 0, 1], aspect=15)
    colour_bar(power, high, "dB", aspect=15)
    colour_bar(currents, stacks, "Current", aspect=15)
    stacks[0].set_ylabel("Rendition, by pitch")

    for rows, marker, colour, name in (
        (~test, ".", "0.65", "Training"),
        (test, "o", "0.1", "Held out"),
    ):
        label = f"{name} (n = {rows.sum()})"
        scatter.plot(
            table["peak_low"][rows], table["peak_high"][rows], marker, c=colour, label=label
        )
    first, second = arrays["neurons"]
    scatter.set(xlabel=f"Peak current, neuron {first}", ylabel=f"Peak current, neuron {second}")
    lines.set(xlabel="Pitch (Hz)", ylabel="Median current")
    for ax, columns in ((scatter, 2), (lines, 1)):
        ax.legend(loc="lower center", bbox_to_anchor=(0.5, 1), ncols=columns, borderaxespad=0)
    for ax, panel in zip((fields[0], low, stacks[0], scatter, lines), "ABCDE", strict=True):
        letter(ax, panel)
