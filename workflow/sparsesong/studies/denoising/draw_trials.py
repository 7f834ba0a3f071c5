"""The trials of `denoise` on many birds."""

import numpy as np
import pandas as pd
from matplotlib.axes import Axes
from matplotlib.figure import Figure

from sparsesong.drawing.style import PALETTE, letters, shape
from sparsesong.measures.results import Result

_GROUPS = {"new": ("New birds", PALETTE[0]), "developed": ("Developed on", PALETTE[4])}
_METHODS = {
    "noisy": "Untreated",
    "high_pass": "High-pass",
    "gating": "Spectral gating",
    "both": "High-pass, then gating",
    "steady": "Our denoiser",
}
_LEADS = {f"lead_over_{name}_db": ("steady", name) for name in ("high_pass", "gating", "both")}
_ADDS = {"code_adds_db": ("code", "steady"), "learning_adds_db": ("code", "untrained")}


def backgrounds(figure: Figure, result: Result) -> None:
    """Each method's SI-SDR on real backgrounds, and each bird's differences between methods."""
    shape(figure, 0.52)
    table = result.table
    panels = figure.subplot_mosaic("AB;AC", height_ratios=[3, 2])
    means = table[table["group"] == "new"].pivot_table("si_sdr_db", "level_db", "method")
    colours = ("0.6", *PALETTE[1:4], "k")
    for (method, label), colour in zip(_METHODS.items(), colours, strict=True):
        panels["A"].plot(means[method], "o-", color=colour, ms=3, lw=1, label=label)
    panels["A"].set(xlabel="Song above background (dB)", ylabel="SI-SDR (dB)", xticks=means.index)
    panels["A"].legend()
    _differences(panels["B"], result, _LEADS, [_METHODS[rival] for _, rival in _LEADS.values()])
    panels["B"].set_xlabel("Lead of our denoiser (dB)")
    panels["B"].legend()
    _differences(panels["C"], result, _ADDS, ["No code", "Untrained filters"])
    panels["C"].set_xlabel("Lead with the sparse code (dB)")
    letters(panels.values())


def _differences(
    ax: Axes, result: Result, pairs: dict[str, tuple[str, str]], labels: list[str]
) -> None:
    for group, own in result.table.groupby("group"):
        scores = own.pivot_table("si_sdr_db", "bird", "method")
        label, colour = _GROUPS[str(group)]
        for row, (name, (first, second)) in enumerate(pairs.items()):
            place = row + (-0.17 if group == "new" else 0.17)
            places = place + np.linspace(-0.1, 0.1, len(scores))
            lead = scores[first] - scores[second]
            ax.plot(lead, places, ".", color=colour, ms=4, label=None if row else label)
            mean = result.measures[f"{group}_{name}"]
            ax.plot([mean.low, mean.high], [place, place], color="k", lw=1)
            ax.plot(mean.value, place, "|", color="k", ms=7, mew=1.2)
    ax.axvline(0, color="0.5", ls=":")
    ax.set_yticks(range(len(labels)), labels)
    ax.set_ylim(len(labels) - 0.5, -0.5)


def birds(figure: Figure, result: Result) -> None:
    """The spectra of the three loudest backgrounds, and what `denoise` does to each bird."""
    table, spectra = result.table, result.arrays["spectra"]
    shape(figure, 0.4 + 0.02 * len(table))
    top, bottom = figure.subfigures(2, 1, squeeze=False, height_ratios=[13, 4 + len(table)]).flat
    above = top.subplots(1, 3, sharey=True)
    khz = np.arange(1, spectra.shape[2]) * result.arrays["band_hz"] / 1000
    loudest = np.argsort(-np.sum(10 ** (spectra[:, 0] / 10), axis=1))
    for ax, row in zip(above, loudest, strict=False):
        for db, label, colour in zip(spectra[row], ("Before", "After"), ("0.6", "k"), strict=True):
            ax.semilogx(khz, db[1:], color=colour, label=label)
        ax.set_title(str(table["bird"][row]))
        ax.set_xlabel("Frequency (kHz)")
        ax.set_xticks([0.1, 1, 10], ["0.1", "1", "10"])
    above[0].set(ylabel="Power in the gaps (dB)", ylim=(-75, None))
    above[-1].legend()
    below = bottom.subplots(1, 3, sharey=True)
    _bars(below[0], table, "own_removed_db", "Own background removed (dB)")
    _bars(below[1], table, "song_lost_db", "Power lost by the syllables (dB)")
    _bars(below[2], table, "whine_removed_db", "Added whine removed (dB)")
    below[0].set_yticks(table.index, table["bird"].astype(str))
    below[0].invert_yaxis()
    bottom.legend(*below[0].get_legend_handles_labels(), loc="outside lower center", ncols=2)
    letters([*above, *below])


def _bars(ax: Axes, table: pd.DataFrame, column: str, label: str) -> None:
    for group, own in table.groupby("group"):
        name, colour = _GROUPS[str(group)]
        ax.barh(own.index, own[column], color=colour, label=name)
    ax.set_xlabel(label)
