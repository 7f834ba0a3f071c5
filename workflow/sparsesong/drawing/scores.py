"""Panels that compare methods or groups by their scores."""

from collections.abc import Mapping
from typing import Any

import numpy as np
from matplotlib.axes import Axes
from numpy.typing import ArrayLike

from sparsesong.drawing.style import PALETTE
from sparsesong.measures.results import Result


def show_scores(ax: Axes, result: Result, column: str, methods: Mapping[str, str]) -> None:
    """A row for each method tried: a dot for each case, then the measure `<method>_<column>`."""
    table = result.table
    methods = {name: label for name, label in methods.items() if name in set(table["method"])}
    for row, method in enumerate(methods):
        values = table[column][table["method"] == method]
        spread = np.linspace(-0.25, 0.25, len(values))
        ax.plot(values, row + spread, ".", color=PALETTE[5], ms=2.5)
        mean = result.measures[f"{method}_{column}"]
        ax.plot([mean.low, mean.high], [row, row], color="k", lw=1)
        ax.plot(mean.value, row, "|", color="k", ms=7, mew=1.2)
    ax.set_yticks(range(len(methods)), methods.values())
    ax.set_ylim(len(methods) - 0.5, -0.5)


def box(
    ax: Axes, values: ArrayLike, place: float, colour: str, label: str | None = None, **options: Any
) -> None:
    """A box plot of the values that are defined."""
    values = np.asarray(values, float)
    ax.boxplot(
        values[np.isfinite(values)],
        positions=[place],
        widths=0.7,
        patch_artist=True,
        manage_ticks=False,
        label=label,
        boxprops={"facecolor": colour, "linewidth": 0.6},
        medianprops={"color": "black"},
        whiskerprops={"linewidth": 0.6},
        capprops={"linewidth": 0.6},
        flierprops={"markersize": 2, "markeredgewidth": 0.4},
        **options,
    )
