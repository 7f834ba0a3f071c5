"""Fig. 6.5: noise suppression."""

import numpy as np
from matplotlib.axes import Axes
from matplotlib.figure import Figure

from sparsesong.drawing.scores import show_scores
from sparsesong.drawing.style import (
    colour_bar,
    letter,
    protocols,
    shape,
    show_spectrogram,
    show_strf,
)
from sparsesong.measures.results import Result

_SPECTROGRAMS = {
    "noisy": "BOS with the whine",
    "thesis": "Reconstruction without the noise neurons",
    "mask": "The sound masked by the noise neurons",
}
_METHODS = {"all_neurons": "All neurons", "thesis": "Thesis", "mask": "Mask", "notch": "Notch"}
_SCORES = {
    "removed_db": "Removed in the gaps,\nwhine's bands (dB)",
    "band_damage_db": "Error in the syllables,\nwhine's bands (dB)",
    "damage_db": "Error in the syllables,\nall bands (dB)",
}


def suppression(figure: Figure, result: Result) -> None:
    shape(figure, 1.2)
    heights = [1.15, 3.1, 1.8]
    top, middle, bottom = figure.subfigures(3, 1, squeeze=False, height_ratios=heights).flat
    arrays = result.arrays
    scale = arrays["frame_ms"], arrays["band_hz"]

    axes = top.subplots(1, 5, sharey=True)
    for ax, strf, neuron in zip(axes, arrays["strfs"], arrays["shown"], strict=False):
        image = show_strf(ax, strf / np.abs(strf).max(), *scale)
        ax.set_title(f"Neuron {neuron + 1}")
        ax.label_outer()
    for ax in axes[len(arrays["strfs"]) :]:
        ax.set_axis_off()
    colour_bar(image, axes[len(arrays["strfs"]) - 1], "Weight / peak", pad=0.06)
    if not len(arrays["neurons"]):
        title = "No noise neuron was found, so none is left out. The whine changes these most."
        top.suptitle(title, fontsize="medium")
    letter(axes[0], "A")

    axes = middle.subplots(3, 1, sharex=True)
    limits = dict(zip(("vmin", "vmax"), np.percentile(arrays["noisy"], [5, 99.9]), strict=True))
    for ax, name, (key, title) in zip(axes, "BCD", _SPECTROGRAMS.items(), strict=True):
        image = show_spectrogram(ax, arrays[key], *scale, **limits)
        ax.set_title(title)
        ax.label_outer()
        letter(ax, name)
    for khz in arrays["whine_hz"] / 1000:
        axes[0].plot(1.008, khz, "k<", ms=3, transform=axes[0].get_yaxis_transform(), clip_on=False)
    colour_bar(image, axes, "Power (dB)", aspect=45)

    panels = bottom.subplot_mosaic("EFGH;EIJK", height_ratios=[1, 1.7])
    _regularity(panels["E"], result)
    for names, (title, own) in zip(("FGH", "IJK"), protocols(result), strict=True):
        table = own.table
        for name, column in zip(names, _SCORES, strict=True):
            ax = panels[name]
            show_scores(ax, own, column, _METHODS)
            if name != names[0]:
                ax.axvline(table[column][table["method"] == "noisy"].mean(), color="0.5", ls=":")
                ax.tick_params(labelleft=False)
            letter(ax, name)
        panels[names[1]].set_title(title, pad=16)
    for above, below, label in zip("FGH", "IJK", _SCORES.values(), strict=True):
        panels[above].sharex(panels[below])
        panels[below].set_xlabel(label)
        panels[below].autoscale(axis="x")


def _regularity(ax: Axes, result: Result) -> None:
    values, picked = result.arrays["regularity"], result.arrays["neurons"]
    ax.plot(np.arange(len(values)) + 1, values, ".", color="0.6", ms=2)
    ax.plot(picked + 1, values[picked], "o", color="k", ms=3)
    ax.axhline(result.arrays["least_regularity"], color="0.5", ls=":")
    ax.set(xlabel="Neuron", ylabel="Share of power\nin one sinusoid")
    letter(ax, "E")
