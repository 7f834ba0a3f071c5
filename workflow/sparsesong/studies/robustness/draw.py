"""Where the preference turns in each case."""

import numpy as np
import pandas as pd
from matplotlib.axes import Axes
from matplotlib.figure import Figure

from sparsesong.drawing.style import CONTRASTS, letter, protocols, shape
from sparsesong.measures.results import Result


def turns(figure: Figure, result: Result) -> None:
    shape(figure, 0.16 + 0.0125 * len(result.table))
    axes = figure.subplots(1, 4, sharey=True)
    panels = [(*protocol, name) for protocol in protocols(result) for name in CONTRASTS]
    for ax, (title, found, name), panel in zip(axes, panels, "ABCD", strict=True):
        rows = found.table[found.table["contrast"] == name].reset_index(drop=True)
        _cases(ax, rows, CONTRASTS[name], *result.arrays["range"])
        ax.set_title(f"{title.split(',')[0]}\n{name}")
        letter(ax, panel)
    labels = rows["label"].where(rows["converged"].astype(bool), rows["label"] + " (not converged)")
    axes[0].set_yticks(rows.index, labels.str.replace("y0 = y_E-", "$y_0 = y_{E-}$"))
    axes[0].set_ylim(len(rows) - 0.4, -0.6)
    figure.legend(*axes[0].get_legend_handles_labels(), loc="outside upper center", ncols=3)


def _cases(ax: Axes, rows: pd.DataFrame, colour: str, low: float, high: float) -> None:
    always, never = low - 0.1 * (high - low), high + 0.1 * (high - low)
    at = rows[["turn", "turn_low", "turn_high", "mean_turn"]].astype(float).clip(always, never)
    ax.hlines(rows.index, at["turn_low"], at["turn_high"], color=colour, alpha=0.45, lw=2.5)
    ax.plot(at["turn"], rows.index, "o", color=colour, label="Median d′, with 95% interval")
    ax.plot(at["mean_turn"], rows.index, "|", color="black", markersize=5, label="Mean d′")
    passing = rows[(rows["turn"] == np.inf) & rows["first_positive"].notna()]
    ends = passing[["first_positive", "last_positive"]].to_numpy(float).T
    ax.hlines(passing.index, *ends, color=colour, linewidth=0.6)
    hollow: dict = {"color": colour, "markerfacecolor": "white", "markersize": 3}
    label = "Median positive, but not for good"
    ax.plot(ends.ravel(), np.tile(passing.index, 2), "o", label=label, **hollow)
    ax.axvline(at["turn"][0], color=colour, linewidth=0.5, linestyle=":")
    for first in rows.index[rows["group"] != rows["group"].shift()][1:]:
        ax.axhline(first - 0.5, color="0.85", linewidth=0.5, zorder=0)
    ticks = np.linspace(low, high, 5)[1:-1]
    ax.set_xticks([always, *ticks, never], ["always", *(f"{t:.3g}" for t in ticks), "never"])
    ax.set(xlabel="θ of the turn to BOS", xlim=(always - 0.5, never + 0.5))
