"""Figures of d′ against the firing threshold (Figs. 5.11 to 5.13)."""

from collections.abc import Mapping

import numpy as np
import pandas as pd
from matplotlib.axes import Axes
from matplotlib.figure import Figure

from sparsesong.drawing.style import (
    COLOURS,
    CONTRASTS,
    PALETTE,
    colour_bar,
    letter,
    shape,
    show_strf,
)
from sparsesong.measures.results import Result


def _bars(ax: Axes, table: pd.DataFrame, colours: Mapping[str, str], x: str = "theta") -> None:
    """Medians as bars, with whiskers to the quartiles."""
    width = 0.8 * np.diff(np.unique(table[x])).min() / len(colours)
    for place, (name, colour) in enumerate(colours.items()):
        rows = table[table["contrast"] == name]
        centres = rows[x] + (place - (len(colours) - 1) / 2) * width
        ax.bar(centres, rows["median"], width, color=colour, label=name)
        ax.vlines(centres, rows["q1"], rows["q3"], color="0.15", linewidth=0.6)
    ax.axhline(0, color="black", linewidth=0.6)
    ax.set(xlabel="Firing threshold θ", ylabel="d′ (median and quartiles)")
    ax.set_xticks(np.unique(table[x]), [f"{level:g}" for level in np.unique(table[x])])


def reversal(figure: Figure, result: Result) -> None:
    """Fig. 5.11."""
    shape(figure, 0.68)
    top, bottom = figure.subfigures(2, 1, squeeze=False, height_ratios=(1, 1.2))[:, 0]
    field, single, cumulative = top.subplots(1, 3, width_ratios=(0.5, 1, 1.25))
    arrays, example = result.arrays, int(result.arrays["example"])
    levels = arrays["thresholds"]

    strf = arrays["strf"] / np.abs(arrays["strf"]).max()
    image = show_strf(field, strf, arrays["frame_ms"], arrays["band_hz"])
    colour_bar(image, field, "Weight (peak = 1)", ticks=[-1, 0, 1])
    field.set_title(f"Neuron {example}")
    letter(field, "A")
    single.plot(levels, arrays["CON"][:, example], "o-", color=COLOURS["CON"])
    single.axhline(0, color="black", linewidth=0.6)
    single.set(xlabel="Firing threshold θ", ylabel="BOS-CON d′ of this neuron")

    for name in ("REV", "CON"):
        for row, line in zip(arrays["shown"], ("-", "--"), strict=True):
            values = arrays[name][row]
            if len(values := values[~np.isnan(values)]):
                label = f"BOS-{name}, θ = {levels[row]:g}"
                cumulative.ecdf(values, color=COLOURS[name], linestyle=line, label=label)
    cumulative.axvline(0, color="0.6", linewidth=0.6, zorder=0)
    cumulative.axhline(0.5, color="0.6", linewidth=0.6, zorder=0)
    drawn = np.abs([arrays[name][arrays["shown"]] for name in ("REV", "CON")])
    reach = np.nanpercentile(drawn, 98)
    cumulative.set(xlabel="d′", ylabel="Cumulative fraction", xlim=(-reach, reach))
    cumulative.legend(loc="lower right", borderaxespad=0.1, handlelength=1.4)
    letter(cumulative, "B")

    bars = bottom.subplots()
    _bars(bars, result.table, CONTRASTS)
    bars.legend(loc="upper left")
    defined = result.table.groupby("theta")["n_defined"].min()
    counts = bars.secondary_xaxis("top")
    counts.set_xticks(defined.index, [str(count) for count in defined], color="0.35")
    counts.set_xlabel("Neurons with a defined d′", color="0.35", size="small")
    counts.tick_params(length=0)
    counts.spines["top"].set_visible(False)
    letter(bars, "C")


def artificial(figure: Figure, result: Result) -> None:
    """Fig. 5.12."""
    shape(figure, 0.45)
    ax = figure.subplots()
    kinds = result.table["contrast"].unique()
    _bars(ax, result.table, dict(zip(kinds, (*PALETTE[3:6], "0.65"), strict=True)))
    ax.set_yscale("symlog", linthresh=2, linscale=1.5)
    ticks = [sign * size for size in (1, 2, 5, 10, 20, 50, 100) for sign in (-1, 1)] + [0]
    low, high = ax.get_ylim()
    shown = sorted(tick for tick in ticks if low <= tick <= high)
    ax.set_yticks(shown, [f"{tick:g}".replace("-", "−") for tick in shown])
    figure.legend(loc="outside upper center", ncols=4)


def two_layers(figure: Figure, result: Result) -> None:
    """Fig. 5.13."""
    groups = result.table.groupby("theta_1")
    shape(figure, 0.1 + 0.22 * len(groups))
    axes = figure.subplots(len(groups), 1, sharex=True, squeeze=False)[:, 0]
    for ax, (level, rows) in zip(axes, groups, strict=True):
        _bars(ax, rows, CONTRASTS, "theta_2")
        ax.set(title=f"First layer at θ = {level:g}", xlabel="Second layer's threshold $θ_2$")
        ax.label_outer()
    figure.legend(*axes[0].get_legend_handles_labels(), loc="outside upper center", ncols=2)
