"""Figs. 1.1 and 1.2, the supplement to Fig. 2.1, and the preview of bouts."""

from itertools import groupby
from typing import Any

import numpy as np
from matplotlib.figure import Figure

from sparsesong.drawing.style import COLOURS, PALETTE, colour_bar, letter, shape, show_spectrogram
from sparsesong.measures.results import Result


def annotated(figure: Figure, result: Result) -> dict[str, Any]:
    """Fig. 1.1."""
    shape(figure, 0.42)
    arrays = result.arrays
    marks, picture, wave = figure.subplots(3, sharex=True, height_ratios=[1, 4, 1.2])
    image = show_spectrogram(picture, arrays["db"], arrays["frame_ms"], arrays["band_hz"])
    start, end, low, high = image.get_extent()
    image.set_extent((start + arrays["delay_ms"], end + arrays["delay_ms"], low, high))
    colour_bar(image, picture, "Power (dB)", aspect=15)
    time_ms = np.arange(len(arrays["waveform"])) * arrays["sample_ms"]
    wave.plot(time_ms, arrays["waveform"], color="0.2", linewidth=0.25, rasterized=True)
    wave.set(
        xlabel="Time (ms)", ylabel="Pressure\n(a.u.)", xlim=(0, time_ms[-1]), yticks=[-1, 0, 1]
    )
    picture.set_xlabel("")
    spans = 1000 * result.table[["onset_s", "offset_s"]].to_numpy()
    for part, run in groupby(range(len(spans)), arrays["parts"].__getitem__):
        members = list(run)
        colour = COLOURS["BOS"] if part.startswith("motif") else "0.45"
        marks.hlines([0.08] * len(members), *spans[members].T, color=colour, linewidth=3)
        first, last = spans[members[0], 0], spans[members[-1], 1]
        if part.startswith("motif") or (part and last - first > 0.06 * time_ms[-1]):
            name = part.capitalize() if part.startswith("motif") else "Intro"
            marks.plot([first, first, last, last], [0.54, 0.64, 0.64, 0.54], color=colour, lw=0.7)
            marks.text((first + last) / 2, 0.72, name, ha="center", color=colour)
    for span, label in zip(spans, arrays["labels"], strict=True):
        marks.text(span.mean(), 0.24, label, ha="center", style="italic")
    marks.set_ylim(0, 1)
    marks.set_axis_off()
    return {"number": arrays["number"], "has_parts": any(arrays["parts"])}


def development(figure: Figure, result: Result) -> dict[str, Any]:
    """Fig. 1.2."""
    names, arrays = result.table["row"], result.arrays
    shape(figure, 0.1 + 0.09 * len(names))
    axes = figure.subplots(len(names), sharex=True, squeeze=False)[:, 0]
    for row, (ax, name) in enumerate(zip(axes, names, strict=True)):
        db = arrays[f"db_{row}"]
        image = show_spectrogram(ax, db, arrays["frame_ms"], arrays["band_hz"], vmax=20)
        ax.set(xlabel="", ylabel="", ylim=(0, 8), yticks=[0, 4, 8])
        ax.annotate(name, (1.01, 0.5), xycoords="axes fraction", va="center")
    frames = max(len(arrays[f"db_{row}"]) for row in range(len(names)))
    axes[-1].set(xlabel="Time (ms)", xlim=(0, frames * arrays["frame_ms"]))
    figure.supylabel("Frequency (kHz)", size="medium")
    colour_bar(image, axes, "Power (dB)", shrink=0.4)
    return {"of_days": not result.note, "has_tutor": "Tutor" in set(names)}


def transforms(figure: Figure, result: Result) -> None:
    """The supplement to Fig. 2.1."""
    shape(figure, 0.62)
    arrays, table = result.arrays, result.table
    axes = figure.subplot_mosaic("AABBCC;DDDEEE", height_ratios=[1.7, 1])
    frame_ms, band_hz, at = arrays["frame_ms"], arrays["band_hz"], int(arrays["sharpest"])
    top = float(np.percentile(arrays["linear"], 99.9))
    panels = {
        "A": ("plain", "Ordinary"),
        "B": ("log_spaced", "Log-spaced"),
        "C": ("linear", "Chirplet"),
    }
    for key, (name, title) in panels.items():
        image = show_spectrogram(axes[key], arrays[name] - top, frame_ms, band_hz, vmax=0)
        axes[key].set_title(title)
    octaves = np.log2(arrays["log_hz"] / 1000)
    half = (octaves[1] - octaves[0]) / 2
    axes["B"].images[0].set_extent(
        (0, len(table) * frame_ms, octaves[0] - half, octaves[-1] + half)
    )
    axes["B"].set_yticks(range(-1, 4), ["0.5", "1", "2", "4", "8"])
    colour_bar(image, axes["C"], "Power (dB)", pad=0.04)

    time_ms = np.arange(len(table)) * frame_ms
    for kind, size in (("linear", 3.5), ("exponential", 1.2)):
        axes["D"].plot(
            time_ms, table[f"{kind}_chirp"].where(table["loud"]), ".", ms=size, label=kind
        )
    axes["D"].axvline(time_ms[at], color="0.5", linewidth=0.6, linestyle=":")
    axes["D"].set(xlabel="Time (ms)", ylabel="Chirp Δ", xlim=(0, time_ms[-1]))
    khz = np.arange(arrays["plain"].shape[1]) * band_hz / 1000
    axes["E"].plot(khz, arrays["plain"][at] - top, color="0.55", label="ordinary")
    axes["E"].plot(khz, arrays["linear"][at] - top, color=PALETTE[0], label="chirplet")
    axes["E"].set(xlabel="Frequency (kHz)", ylabel="Power (dB)", xlim=(0, khz[-1]))
    axes["E"].set_ylim(bottom=max(axes["E"].get_ylim()[0], -70))
    for key in "DE":
        axes[key].legend(ncols=2, loc="lower right", bbox_to_anchor=(1, 1), borderaxespad=0)
    for key, ax in axes.items():
        letter(ax, key)


def bouts(figure: Figure, result: Result) -> None:
    """What was cut: each recording's level on the left, and its first bout on the right."""
    arrays = result.arrays
    shape(figure, 0.1 + 0.15 * len(arrays["names"]))
    axes = figure.subplots(len(arrays["names"]), 2, width_ratios=[1.6, 1], squeeze=False)
    for row, (whole, detail) in enumerate(axes):
        time_s, level_db = arrays[f"level_{row}"]
        start_s, end_s = arrays[f"detail_{row}"]
        whole.plot(time_s, level_db, color="0.25", linewidth=0.4, label="level")
        whole.axhline(arrays[f"threshold_{row}"], color=PALETTE[1], lw=0.7, label="threshold")
        kept = [(start, end - start) for start, end in arrays[f"bouts_{row}"]]
        for ax, height, alpha in ((whole, (0, 1), 0.4), (detail, (0.94, 0.06), 1)):
            place = ax.get_xaxis_transform()
            ax.broken_barh(kept, height, transform=place, fc=PALETTE[5], alpha=alpha, label="kept")
        whole.set(ylabel="Level (dB)", xlim=(time_s[0], time_s[-1]))
        whole.set_ylim(level_db.min() - 3, max(level_db.max(), arrays[f"threshold_{row}"]) + 3)
        whole.set_title(arrays["names"][row][-60:], loc="left", size="small")
        db, band_hz = arrays[f"db_{row}"], arrays["band_hz"]
        extent = (start_s, end_s, 0, db.shape[1] * band_hz / 1000)
        image = show_spectrogram(detail, db, arrays["frame_ms"], band_hz, extent=extent, vmax=20)
        detail.set(xlabel="", ylabel="kHz", xlim=extent[:2], ylim=extent[2:])
    for ax in axes[-1]:
        ax.set_xlabel("Time in the file (s)")
    figure.legend(*axes[-1, 0].get_legend_handles_labels(), ncols=3, loc="outside upper left")
    colour_bar(image, axes[:, 1], "Power (dB)", shrink=min(1, 2 / len(axes)), pad=0.03)
