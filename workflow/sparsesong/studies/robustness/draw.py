"""Where the preference turns in each case."""

import numpy as np
from matplotlib.figure import Figure

from sparsesong.drawing.style import CONTRASTS, letter, shape
from sparsesong.measures.results import Result


def turns(figure: Figure, result: Result) -> None:
    table = result.table
    low, high = result.arrays["range"]
    always, never = low - 0.1 * (high - low), high + 0.1 * (high - low)
    shape(figure, 0.14 + 0.0125 * len(table))
    axes = figure.subplots(1, 2, sharey=True)
    for ax, (name, colour), panel in zip(axes, CONTRASTS.items(), "AB", strict=True):
        rows = table[table["contrast"] == name].reset_index(drop=True)
        at = rows[["turn", "turn_low", "turn_high", "mean_turn"]].astype(float).clip(always, never)
        ax.hlines(rows.index, at["turn_low"], at["turn_high"], color=colour, alpha=0.45, lw=2.5)
        ax.plot(at["turn"], rows.index, "o", color=colour, label="Median d′, with 95% interval")
        ax.plot(at["mean_turn"], rows.index, "|", color="black", markersize=5, label="Mean d′")
        passing = rows[(rows["turn"] == np.inf) & rows["first_positive"].notna()]
        ends = passing[["first_positive", "last_positive"]].to_numpy(float).T
        ax.hlines(passing.index, *ends, color=colour, linewidth=0.6)
        hollow = {"color": colour, "markerfacecolor": "white", "markersize": 3}
        label = "Median positive, but not for good"
        ax.plot(ends.ravel(), np.tile(passing.index, 2), "o", label=label, **hollow)
        ax.axvline(at["turn"][0], color=colour, linewidth=0.5, linestyle=":")
        for first in rows.index[rows["group"] != rows["group"].shift()][1:]:
            ax.axhline(first - 0.5, color="0.85", linewidth=0.5, zorder=0)
        ticks = np.linspace(low, high, 7)[1:-1]
        ax.set_xticks([always, *ticks, never], ["always", *(f"{t:.3g}" for t in ticks), "never"])
        ax.set(title=name, xlabel="θ from which BOS is preferred", xlim=(always - 0.5, never + 0.5))
        letter(ax, panel)
    labels = rows["label"].where(rows["converged"].astype(bool), rows["label"] + " (not converged)")
    axes[0].set_yticks(rows.index, labels)
    axes[0].set_ylim(len(rows) - 0.4, -0.6)
    figure.legend(*axes[0].get_legend_handles_labels(), loc="outside upper center", ncols=3)
