"""Figures of d′ against the firing threshold (Figs. 5.11 to 5.13)."""

from collections.abc import Mapping

import numpy as np
import pandas as pd
from matplotlib.axes import Axes
from matplotlib.figure import Figure

from sparsesong.figures.style import COLOURS, colour_bar, letter, shape, show_strf
from sparsesong.results import Result

_SONG_COLOURS = {"BOS-REV": COLOURS["REV"], "BOS-CON": COLOURS["CON"]}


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
    top, bottom = figure.subfigures(2, 1, height_ratios=(1, 1.2))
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
    cumulative.set(xlabel="d′", ylabel="Cumulative fraction of neurons", xlim=(-reach, reach))
    cumulative.legend(loc="lower right", borderaxespad=0.1, handlelength=1.4)
    letter(cumulative, "B")

    bars = bottom.subplots()
    _bars(bars, result.table, _SONG_COLOURS)
    bars.legend(loc="upper left")
    defined = result.table.groupby("theta")["n_defined"].min()
    counts = bars.secondary_xaxis("top")
    counts.set_xticks(defined.index, [str(count) for count in defined], color="0.35")
    counts.set_xlabel("Neurons with a defined d′", color="0.35", size="small")
    counts.tick_params(length=0)
    counts.spines["top"].set_visible(False)
    letter(bars, "C")
