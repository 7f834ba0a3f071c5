"""The article's own panels. Each function gets its results by name, as a list over the runs."""

from collections.abc import Mapping, Sequence
from dataclasses import replace
from typing import Any

import numpy as np
import pandas as pd
from matplotlib.axes import Axes
from matplotlib.figure import Figure, SubFigure
from matplotlib.lines import Line2D
from matplotlib.patches import Patch

from sparsesong.drawing.style import (
    COLOURS,
    CONTRASTS,
    PALETTE,
    colour_bar,
    letter,
    letters,
    protocols,
    shape,
    show_mosaic,
    show_spectrogram,
    show_strf,
)
from sparsesong.measures.claims import Assessment, Conclusion
from sparsesong.measures.results import Result
from sparsesong.measures.selectivity import HIGH
from sparsesong.studies.replication import draw_preference
from sparsesong.studies.robustness import draw as draw_robustness

Results = Mapping[str, Sequence[Result]]

_THETA = "Firing threshold θ"
_PUBLISHED_TURNS = {"BOS-REV": 3, "BOS-CON": 5}  # Blättler (2013), Fig. 5.11
_AGAINST = {"BOS-REV": "Against reversed song (REV)", "BOS-CON": "Against other birds (CON)"}
_MOSAIC_SIDE = 5
_FILLS = dict(zip(Conclusion, (PALETTE[0], "#A6CEE3", PALETTE[1], "#F3DE8A", "0.88"), strict=True))


def model(figure: Figure, results: Results) -> dict[str, Any]:
    """A song, some neurons' currents to it, a sample of the filters, and how many neurons fire."""
    shape(figure, 0.56)
    left, right = figure.subfigures(1, 2, squeeze=False, width_ratios=(1.75, 1))[0]
    _currents(left, results["fig5_1"][-1])
    mosaic, active = right.subplots(2, 1, height_ratios=(1.6, 1))

    fields = results["fig5_2"][-1]
    hum = fields.table.query("panel == 'A'")["hears_0_hz"].to_numpy(bool)
    strfs = fields.arrays["A_strfs"][~hum].astype(np.float32)
    count = min(_MOSAIC_SIDE**2, len(strfs))
    chosen = strfs[np.linspace(0, len(strfs) - 1, count).astype(int)]
    colour_bar(show_mosaic(mosaic, chosen, _MOSAIC_SIDE), mosaic, "Weight / peak", ticks=[-1, 0, 1])
    mosaic.set_title("Learned filters")
    letter(mosaic, "C")

    table = protocols(results["fig5_10"][-1])[0][1].table.query("percent_active > 0")
    active.plot(table["theta"], table["percent_active"], "o-", color=COLOURS["BOS"])
    active.set(yscale="log", xlabel=_THETA, ylabel="Neurons firing (%)")
    active.yaxis.set_major_formatter("{x:g}")
    letter(active, "D")
    return {"filters": count, "high": HIGH}


def _currents(figure: SubFigure, result: Result) -> None:
    arrays, neurons = result.arrays, result.table.groupby("neuron", sort=False)
    frame_ms, band_hz = arrays["frame_ms"], arrays["band_hz"]
    heights = [1.7] + [1] * len(neurons)
    axes = figure.subplots(len(heights), 2, width_ratios=(1, 6), height_ratios=heights)
    corner, song = axes[0]
    corner.set_axis_off()
    image = show_spectrogram(song, arrays["db"], frame_ms, band_hz)
    figure.colorbar(image, corner.inset_axes((0, 0, 0.15, 1)), label="dB")
    song.set(title="The bird's own song (BOS)", xlabel="", ylabel="kHz", xticklabels=[])
    limits = result.table["current"].min() - 1, max(result.table["current"].max(), HIGH) + 1
    for (field, ax), (_, trace), strf in zip(axes[1:], neurons, arrays["strfs"], strict=True):
        show_strf(field, strf, frame_ms, band_hz)
        time, current = trace["time_ms"], trace["current"]
        ax.plot(time, current, color="0.2", linewidth=0.6)
        for theta, colour in ((0, PALETTE[5]), (HIGH, PALETTE[1])):
            ax.fill_between(time, theta, np.maximum(current, theta), color=colour, linewidth=0)
            ax.axhline(theta, color=colour, linewidth=0.5)
        ax.set(xlim=song.get_xlim(), ylim=limits, xlabel="Time (ms)", ylabel="Current")
        field.set(xlabel="ms", ylabel="kHz")
    for ax in axes[1:-1].flat:
        ax.set(xlabel="", xticklabels=[])
    letter(corner, "A")
    letter(axes[1, 0], "B")


def reversal(figure: Figure, results: Results) -> dict[str, Any]:
    """The median d′ of one bird against θ, and the threshold at which each bird's turns."""
    single, colonies = results["fig5_11"][-1:], results["replication"]
    birds = sum(len(colony.arrays["birds"]) for colony in colonies)
    heights = [0.27] * len(single) + [0.09 + 0.02 * birds] * bool(birds)
    shape(figure, 0.04 + sum(heights))
    axes = figure.subplots(len(heights), 2, sharey="row", squeeze=False, height_ratios=heights)
    for songs, column in enumerate(axes.T):
        column[0].set_title(("On the songs that trained the model", "On new songs")[songs])
        if single:
            _medians(column[0], protocols(single[0])[songs][1].table)
        if birds:
            _turns(column[-1], [protocols(colony)[songs][1] for colony in colonies])
    if single:
        axes[0, 0].set_ylabel("Preference for BOS (d′)")
    keys = [Line2D([], [], color=c, marker="o", label=_AGAINST[n]) for n, c in CONTRASTS.items()]
    keys.append(Line2D([], [], color="0.5", linestyle=":", label="Published turn"))
    figure.legend(handles=keys, loc="outside upper center", ncols=3)
    letters(axes.flat)
    return {"single": bool(single), "birds": birds}


def _medians(ax: Axes, table: pd.DataFrame) -> None:
    for name, colour in CONTRASTS.items():
        rows = table[(table["contrast"] == name) & table["judged"]]
        ax.fill_between(rows["theta"], rows["q1"], rows["q3"], color=colour, alpha=0.13, lw=0)
        ax.plot(rows["theta"], rows["median"], "o-", color=colour)
        ax.axvline(_PUBLISHED_TURNS[name], color=colour, linestyle=":", linewidth=0.9)
    ax.axhline(0, color="black", linewidth=0.6)
    ax.set_xlabel(_THETA)


def _turns(ax: Axes, colonies: Sequence[Result]) -> None:
    """A row for each bird, and a line between colonies."""
    birds = np.concatenate([colony.arrays["birds"] for colony in colonies])
    never = 14
    for shift, (name, colour) in zip((-0.16, 0.16), CONTRASTS.items(), strict=True):
        turn, first, last = np.vstack([each.arrays[name] for each in colonies]).clip(0, never).T
        places = np.arange(len(birds)) + shift
        ax.hlines(places, first, last, color=colour, alpha=0.35, linewidth=2)
        ax.plot(turn, places, "o", color=colour)
        ax.axvline(_PUBLISHED_TURNS[name], color=colour, linestyle=":", linewidth=0.9)
    for end in np.cumsum([len(colony.arrays["birds"]) for colony in colonies])[:-1]:
        ax.axhline(end - 0.5, color="0.75", linewidth=0.5)
    ticks = range(0, never, 2)
    ax.set_xticks([*ticks, never], [*map(str, ticks), "later\nor never"])
    ax.set_yticks(range(len(birds)), birds)
    ax.set(xlabel="θ at which the median turns to BOS", xlim=(-0.4, never + 0.4))
    ax.set_ylim(len(birds) - 0.4, -0.6)


def preference(figure: Figure, results: Results) -> dict[str, Any]:
    birds = _all_birds(results["preference"])
    return draw_preference.preference(figure, birds) | {"birds": birds.table["bird"].nunique()}


def controls(figure: Figure, results: Results) -> dict[str, Any]:
    return draw_preference.controls(figure, _all_birds(results["preference_controls"]))


def _all_birds(colonies: Sequence[Result]) -> Result:
    table = pd.concat([colony.table for colony in colonies], ignore_index=True)
    return replace(colonies[0], table=table)


def settings(figure: Figure, results: Results) -> dict[str, Any]:
    draw_robustness.turns(figure, results["robustness_turns"][-1])
    return {}


def conclusions(figure: Figure, topics: Mapping[str, Sequence[Assessment]]) -> None:
    """A square for each claim and a row for each topic. A claim has one place in both panels."""
    shape(figure, 0.1 + 0.031 * len(topics))
    axes = figure.subplots(1, 2, sharex=True, sharey=True)
    order = list(Conclusion)
    for row, claims in enumerate(topics.values()):
        ranked = sorted(claims, key=lambda c: [order.index(j.conclusion) for j in c.judgements])
        for songs, ax in enumerate(axes):
            fills = [_FILLS[each.judgements[songs].conclusion] for each in ranked]
            ax.barh(row, 0.88, 0.8, np.arange(len(ranked)) - 0.44, color=fills)
        easy = np.flatnonzero([each.holds_untrained for each in ranked])
        (dots,) = axes[0].plot(easy, [row] * len(easy), "o", mfc="white", mec="black", mew=0.5)
    for ax, title in zip(axes, ("Measured as in the thesis", "On new songs"), strict=True):
        ax.set(xticks=[], frame_on=False, ylim=(len(topics) - 0.5, -0.5))
        ax.set_title(title, loc="left")
        ax.tick_params(length=0)
    axes[0].set_yticks(range(len(topics)), list(topics))
    axes[0].set_xlim(-0.6, max(12, *map(len, topics.values())))
    dots.set_label("untrained filters pass too")
    keys = [Patch(color=colour, label=conclusion) for conclusion, colour in _FILLS.items()]
    figure.legend(handles=[*keys, dots], loc="outside upper center", ncols=6, columnspacing=1.2)
    letters(axes)
