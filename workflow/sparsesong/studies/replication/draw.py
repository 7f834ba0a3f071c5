"""Every bird's curves, and the claims by birds."""

from itertools import cycle, product
from pathlib import Path
from typing import Any

import numpy as np
import pandas as pd
import yaml
from matplotlib.axes import Axes
from matplotlib.colors import ListedColormap
from matplotlib.figure import Figure
from matplotlib.lines import Line2D
from matplotlib.patches import Patch

from sparsesong.drawing.style import CONTRASTS, PALETTE, PROTOCOLS, letter, protocols, shape
from sparsesong.measures.results import Result

_VERDICTS = {
    "reproduced": PALETTE[0],
    "partly": "#A6CEE3",
    "not reproduced": PALETTE[4],
    "not testable": "0.9",
}
_THETA = "Firing threshold θ"


def _line_styles(result: Result) -> dict[str, dict[str, Any]]:
    """A colour and a dash pattern for each bird."""
    styles = cycle(product(("-", "--", ":", "-."), PALETTE))
    return {
        str(bird): {"linestyle": line, "color": colour, "linewidth": 1}
        for bird, (line, colour) in zip(result.arrays["birds"], styles, strict=False)
    }


def _by_bird(
    ax: Axes, rows: pd.DataFrame, column: str, styles: dict[str, dict], level: int
) -> None:
    if "judged" in rows:  # elsewhere too few neurons fire for a median
        rows = rows[rows["judged"].astype(str).str.lower() == "true"]
    for bird, style in styles.items():
        own = rows[rows["bird"] == bird]
        ax.plot(own["theta"], own[column], **style)
    ax.axhline(level, color="black", linewidth=0.6)
    ax.set_xlabel(_THETA)


def _legend(figure: Figure, styles: dict[str, dict]) -> None:
    lines = [Line2D([], [], **style) for style in styles.values()]
    figure.legend(lines, styles, loc="outside upper center", ncols=min(len(styles), 7))


def reversals(figure: Figure, result: Result) -> None:
    """Each bird's median d′ against the threshold, and where it turns positive."""
    styles, table = _line_styles(result), result.table
    shape(figure, 0.62 + 0.012 * max(len(styles) - 7, 0))
    axes = figure.subplots(2, 3, width_ratios=(1, 1, 0.8))
    rows = zip(axes, protocols(result), ("training", "held_out"), ("ABC", "DEF"), strict=True)
    for row, (title, found), songs, letters in rows:
        for ax, name in zip(row, CONTRASTS, strict=False):
            chosen = table[(table["songs"] == songs) & (table["contrast"] == name)]
            _by_bird(ax, chosen, "median", styles, 0)
            ax.set(title=f"{title.split(',')[0]}: {name}", ylabel="Median d′")
            if ax is not axes[0, 0]:
                ax.sharey(axes[0, 0])
        _turns(row[2], found, table["theta"].min(), table["theta"].max())
        for ax, panel in zip(row, letters, strict=True):
            letter(ax, panel)
    axes[0, 0].autoscale()
    axes[0, 2].legend(loc="lower center", bbox_to_anchor=(0.5, 1), ncols=2, columnspacing=0.6)
    _legend(figure, styles)


def _turns(ax: Axes, result: Result, low: float, high: float) -> None:
    always, never = low - 0.1 * (high - low), high + 0.1 * (high - low)
    birds = result.arrays["birds"]
    for shift, (name, colour) in zip((-0.16, 0.16), CONTRASTS.items(), strict=True):
        turn, first, last = result.arrays[name].clip(always, never).T
        places = np.arange(len(birds)) + shift
        ax.hlines(places, first, last, color=colour, alpha=0.45, linewidth=2.5)
        ax.plot(turn, places, "o", color=colour, label=name)
    ticks = np.linspace(low, high, 5)[1:-1]
    ax.set_xticks([always, *ticks, never], ["always", *(f"{t:.3g}" for t in ticks), "never"])
    ax.set_yticks(range(len(birds)), birds)
    ax.set(xlabel="θ of the turn", xlim=(always - 0.5, never + 0.5), ylim=(len(birds) - 0.5, -0.5))


def claims(figure: Figure, result: Result) -> None:
    """A grid of verdicts, claims by birds, for each protocol and for untrained filters."""
    birds, table = result.arrays["birds"], result.table
    names = table["id"].unique()
    shape(figure, 0.2 + 0.024 * len(names))
    axes = figure.subplots(1, 3, sharey=True)
    titles = ("Songs as in the thesis", "New songs", "Untrained filters")
    columns = (
        ("verdict", "conclusion"),
        ("verdict_held_out", "conclusion_held_out"),
        ("control", ""),
    )
    colours = ListedColormap(list(_VERDICTS.values()))
    for ax, title, (verdict, conclusion), panel in zip(axes, titles, columns, "ABC", strict=True):
        codes = table[verdict].fillna("not testable").map(list(_VERDICTS).index)
        grid = codes.to_numpy(int).reshape(len(names), -1)
        ax.pcolormesh(grid, cmap=colours, vmin=-0.5, vmax=3.5, edgecolors="white", linewidth=0.6)
        if conclusion:
            unsure = (table[conclusion] == "inconclusive").to_numpy()
            down, across = np.nonzero(unsure.reshape(grid.shape))
            ax.plot(across + 0.5, down + 0.5, "o", mfc="white", mec="black", mew=0.4, ms=2.6)
        counts = ax.secondary_yaxis("right")
        held = [f"{np.sum(row < 2)} of {np.sum(row < 3)}" for row in grid]
        counts.set_yticks(np.arange(len(names)) + 0.5, held)
        ax.set_xticks(np.arange(len(birds)) + 0.5, birds, rotation=90)
        for each in (ax, counts):
            each.tick_params(length=0)
            each.spines[:].set_visible(False)
        ax.set_title(title)
        letter(ax, panel)
    labels = yaml.safe_load(Path(__file__).with_name("measures.yaml").read_text("utf-8"))
    words = {name: text.removeprefix("the ") for name, text in labels["terms"]["claim"].items()}
    axes[0].set_yticks(np.arange(len(names)) + 0.5, [words.get(name, name) for name in names])
    axes[0].set_ylim(len(names), 0)
    keys: list[Any] = [Patch(color=colour, label=name) for name, colour in _VERDICTS.items()]
    dot: dict[str, Any] = {"marker": "o", "mfc": "white", "mec": "black", "mew": 0.4}
    keys += [Line2D([], [], ls="", label="inconclusive in this bird alone", **dot)]
    figure.legend(handles=keys, loc="outside upper center", ncols=5)


def room(figure: Figure, result: Result) -> None:
    """The rate that each bird's song evokes in his own model, over that in the other models."""
    styles, table = _line_styles(result), result.table.copy()
    shape(figure, 0.42)
    axes = figure.subplots(1, 2, sharey=True)
    titles = {"unheard": "that never heard him", "heard": "that heard him as a CON"}
    table["ratio"] = table["ratio"].where(table["ratio"].between(0, np.inf, "neither"))
    for ax, (kind, title), panel in zip(axes, titles.items(), "AB", strict=True):
        _by_bird(ax, table[table["models"] == kind], "ratio", styles, 1)
        ax.set(yscale="log", title=f"Against models {title}")
        ax.yaxis.set_major_formatter("{x:g}")
        letter(ax, panel)
    axes[0].set_ylabel("Rate in own model / in the others")
    _legend(figure, styles)


def labs(figure: Figure, result: Result) -> None:
    """Each bird's median d′ against birds of the same lab, and of other labs."""
    styles, table = _line_styles(result), result.table
    kinds = {"same": "the same lab", "other": "other labs"}
    kinds = {kind: words for kind, words in kinds.items() if kind in set(table["lab"])}
    shape(figure, 0.6)
    axes = figure.subplots(2, len(kinds), sharex=True, sharey=True, squeeze=False)
    panels = product(zip(("training", "held_out"), PROTOCOLS, strict=True), kinds.items())
    for ax, ((songs, title), (lab, words)), panel in zip(axes.flat, panels, "ABCD", strict=False):
        _by_bird(ax, table[(table["songs"] == songs) & (table["lab"] == lab)], "median", styles, 0)
        ax.set(title=f"{title.split(',')[0]}: CONs of {words}", ylabel="Median BOS-CON d′")
        ax.label_outer()
        letter(ax, panel)
    _legend(figure, styles)
