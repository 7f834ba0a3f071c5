"""The trial of the default detector on new birds."""

import numpy as np
from matplotlib.figure import Figure

from sparsesong.drawing.style import PALETTE, letters, shape
from sparsesong.measures.results import Result

_METHODS = {
    "default": "Our detector",
    "untrained": "Untrained filters",
    "no_filters": "No filters",
    "entropy_power": "Entropy and band power",
    "amplitude": "Amplitude",
}
_SCORES = {"recall": "Recall of bouts", "precision": "Precision of bouts", "auc": "AUC of windows"}
_AIM = 0.95


def scores(figure: Figure, result: Result) -> None:
    """Each method's scores over all new birds, and below them the default's on each bird."""
    shape(figure, 0.62)
    above, below = figure.add_gridspec(2, 3).subplots(sharey="row", squeeze=False)
    own = result.table[result.table.method == "default"].sort_values("developed_on", kind="stable")
    for place, (left_out, birds) in enumerate(own.groupby("left_out")):
        style = {"color": PALETTE[3 * place], "marker": "os"[place], "ms": 3, "ls": "none"}
        shift = 0.3 * (place - (own.left_out.nunique() - 1) / 2)
        for pooled, each, name in zip(above, below, _SCORES, strict=True):
            found = [result.measures[f"{left_out}_{method}_{name}"] for method in _METHODS]
            rows = np.arange(len(found)) + shift
            pooled.plot([m.value for m in found], rows, label=f"New {left_out}", **style)
            limits = [m.low for m in found], [m.high for m in found]
            pooled.hlines(rows, *limits, color=style["color"], linewidth=0.8)
            each.plot(birds[name], np.arange(len(birds)) + shift, **style)
    names = [f"{b.bird}{'*' * b.developed_on} ({b.bouts})" for b in birds.itertuples()]
    for axes, ticks in ((above, list(_METHODS.values())), (below, names)):
        axes[0].set_yticks(range(len(ticks)), ticks)
        axes[0].set_ylim(len(ticks) - 0.5, -0.5)
        for ax, (name, label) in zip(axes, _SCORES.items(), strict=True):
            ax.set_xlabel(label)
            if name != "auc":
                ax.axvline(_AIM, color="0.4", linestyle=":", linewidth=0.8)
    figure.legend(*above[0].get_legend_handles_labels(), loc="outside upper center", ncols=2)
    letters([*above, *below])
