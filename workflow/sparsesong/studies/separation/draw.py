"""Separation of two birds: Fig. 6.6, its rivals, and the trial on a colony."""

from collections.abc import Mapping
from typing import Any

import numpy as np
from matplotlib.axes import Axes
from matplotlib.figure import Figure
from matplotlib.image import AxesImage
from numpy.typing import NDArray

from sparsesong.drawing.scores import show_scores
from sparsesong.drawing.style import (
    PALETTE,
    Protocols,
    colour_bar,
    letter,
    letters,
    protocols,
    shape,
    show_spectrogram,
    show_strf,
)
from sparsesong.measures.results import Result

_METHODS = {
    "mixture": "The mixture itself",
    "thesis": "Thesis: selective filters, Griffin-Lim",
    "mixture_phase": "Thesis, with the mixture's phases",
    "selective": "Mask from the selective filters",
    "shared": "Mask with the others shared",
    "readout": "Our separator (a learned mask)",
    "nmf": "Supervised NMF (iterative)",
    "ideal": "Ideal mask (knows the sources)",
}
_BIRDS = ("BOS", "CON")
_IN_COLONY = {
    "readout": ("Our separator", "o", PALETTE[0]),
    "coded": ("With the sparse code", "|", PALETTE[6]),
    "long_nmf": ("Long NMF", "^", PALETTE[4]),
    "nmf": ("NMF", "s", PALETTE[1]),
    "ideal": ("Ideal mask", "x", PALETTE[2]),
}


def mixtures(figure: Figure, shown: Result, both: Protocols) -> dict[str, Any]:
    """Fig. 6.6."""
    shape(figure, 0.72)
    panels = figure.subplot_mosaic("AABB;CCDE;FFGG")
    arrays = shown.arrays
    loudest = max(np.percentile(own.arrays["mixture"], 99.9) for own in both)
    image = _show(panels["C"], arrays, arrays["mixture"], "Mixture", loudest)
    for names, key, how in (("AB", "sources", "alone"), ("FG", "thesis", "separated")):
        for name, bird, db in zip(names, _BIRDS, arrays[key], strict=True):
            _show(panels[name], arrays, db, f"{bird} {how}", loudest)
    for i, name in enumerate("DE"):
        strf = arrays["strfs"][i] / np.abs(arrays["strfs"][i]).max()
        field = show_strf(panels[name], strf, arrays["frame_ms"], arrays["band_hz"])
        d_prime = f"{arrays['d_primes'][i]:.1f}".replace("-", "−")
        panels[name].set_title(f"Filter {arrays['neurons'][i] + 1}, d′ = {d_prime}")
        panels[name].spines["bottom"].set_position(("outward", 2))  # hum lies in the lowest band
    for name, ax in panels.items():
        letter(ax, name)
        if name not in "ACF":
            ax.set_ylabel("")
    for name in "BG":
        colour_bar(image, [panels[name]], "Power (dB)", aspect=15)
    colour_bar(field, [panels["E"]], "Weight / peak", aspect=15)
    quoted = ("number", "assigned", "threshold", "selectivity", "filters")
    return {key: arrays[key] for key in quoted} | {"mixtures": shown.value("mixtures")}


def _show(ax: Axes, arrays: Mapping[str, Any], db: NDArray, title: str, top: float) -> AxesImage:
    ax.set_title(title)
    return show_spectrogram(ax, db, arrays["frame_ms"], arrays["band_hz"], vmax=top)


def rivals(figure: Figure, result: Result) -> None:
    """The mixture of new songs as our separator parts it, and the scores of every method."""
    shape(figure, 0.8)
    top, bottom = figure.subfigures(2, 1, squeeze=False, height_ratios=[1, 2.3]).flat
    arrays, pair = result.arrays, top.subplots(1, 2, sharey=True)
    loudest = max(np.percentile(own.arrays["mixture"], 99.9) for own in Protocols.of(result))
    for ax, bird, db in zip(pair, _BIRDS, arrays["readout"], strict=True):
        image = _show(ax, arrays, db, f"{bird} by our separator", loudest)
        ax.label_outer()
    colour_bar(image, pair, "Power (dB)", aspect=15)
    letters(pair)

    axes = bottom.subplots(2, sharex=True, height_ratios=[5, 8])
    for ax, name, (title, own) in zip(axes, "CD", protocols(result), strict=True):
        show_scores(ax, own, "si_sdr_db", _METHODS)
        tried = [method for method in _METHODS if f"{method}_si_sdr_db" in own.measures]
        for row, method in enumerate(tried):
            mean = f"{own.value(f'{method}_si_sdr_db'):z.1f} dB".replace("-", "−")
            ax.text(1.1, row, mean, transform=ax.get_yaxis_transform(), ha="right", va="center")
        ax.set_title(title)
        letter(ax, name)
    axes[1].set_xlabel("SI-SDR, mean of both birds (dB)")


def colony(figure: Figure, result: Result) -> None:
    """Each method's SI-SDR on each pair of birds, and the differences between methods."""
    table = result.table
    db = {method: own["si_sdr_db"].to_numpy() for method, own in table.groupby("method")}
    pairs = table[table["method"] == "readout"]
    new = (pairs["group"] == "new").to_numpy()
    shape(figure, max(0.15 + 0.025 * len(pairs), 0.35))
    left, right = figure.subplots(1, 2, width_ratios=[2, 1])
    for method, (label, marker, colour) in _IN_COLONY.items():
        left.plot(db[method], range(len(pairs)), marker, color=colour, label=label, ms=4)
    names = [f"{p.first} + {p.second}{' *' * bool(p.same_lab)}" for p in pairs.itertuples()]
    left.set_yticks(range(len(pairs)), names)
    for text, is_new in zip(left.get_yticklabels(), new, strict=True):
        text.set_color("k" if is_new else "0.55")
    left.set(xlabel="SI-SDR (dB)", ylim=(len(pairs) - 0.5, -0.5))
    left.grid(axis="y", color="0.92")
    figure.legend(loc="outside upper center", ncols=len(_IN_COLONY))
    names = ["Lead over NMF", "Lead over long NMF", "Added by the code"]
    differences = {
        "lead_over_nmf": db["readout"] - db["nmf"],
        "lead_over_long_nmf": db["readout"] - db["long_nmf"],
        "code_adds": db["coded"] - db["readout"],
    }
    for row, name in enumerate(differences if new.any() else ()):
        leads, mean = differences[name][new], result.measures[f"new_{name}_db"]
        right.plot(leads, row + np.linspace(-0.2, 0.2, len(leads)), ".", color=PALETTE[5])
        right.plot([mean.low, mean.high], [row, row], color="k", lw=1)
        right.plot(mean.value, row, "|", color="k", ms=7, mew=1.2)
    right.axvline(0, color="0.6", lw=0.6)
    right.set_yticks(range(len(names)), names)
    right.set(xlabel="Difference in SI-SDR (dB)", ylim=(len(names) - 0.5, -0.5))
    letters([left, right])
