"""Fig. 3.1: the auditory nuclei and their connections."""

import numpy as np
from matplotlib.axes import Axes
from matplotlib.figure import Figure
from matplotlib.lines import Line2D
from matplotlib.patches import FancyArrowPatch, FancyBboxPatch, Patch
from matplotlib.path import Path

from sparsesong.drawing.style import shape
from sparsesong.measures.results import Result

# The hues that the thesis gives each division, light enough to write on.
_DIVISIONS = {
    "periphery": "#F7EC7A",
    "hindbrain": "#B5E3A8",
    "midbrain": "#9CCBF0",
    "thalamus": "#CDB4E6",
    "primary auditory": "#F29B94",
    "secondary auditory": "#FBC477",
    "tertiary auditory": "#C4A083",
    "shelf and cup": "#5FAF8F",
    "anterior forebrain pathway": "#CCCCCC",
    "other": "#FFFFFF",
}
_GROUP, _GROUP_HALF = "Ov", np.array([2.95, 0.7])  # drawn as a frame round its parts
_BENDS = np.array(sorted(np.arange(-8, 9) / 20, key=abs))
_ALONG = np.linspace(0, 1, 200)[:, None]
_DOTTED = (0, (1, 1.6))

_Box = tuple[np.ndarray, np.ndarray]  # centre, and half the width and height


def nuclei(figure: Figure, result: Result) -> None:
    """Fig. 3.1."""
    shape(figure, 1.05)
    ax = figure.subplots()
    ax.set(xlim=(0, 18.2), ylim=(0, 18.5), aspect="equal")
    ax.set_axis_off()
    boxes: dict[tuple[str, bool], _Box] = {}
    columns = (result.arrays[key] for key in ("nuclei", "divisions", "places", "other_places"))
    for name, division, *places in zip(*columns, strict=True):
        half = _GROUP_HALF if name == _GROUP else np.array([0.3 + 0.075 * max(len(name), 3), 0.3])
        for other, place in zip((False, True), places, strict=True):
            if np.isfinite(place).all():
                boxes[name, other] = place, half
                _nucleus(ax, name, (place, half), _DIVISIONS[division], faint=other)
    ax.text(2.6, 0.3, "Other hemisphere", ha="center", color="0.45")

    table = result.table
    links = list(zip(table["source"], table["target"], table["side"], strict=True))
    same_side = [(source, target) for source, target, side in links if side != "contralateral"]
    for source, target in same_side:
        mutual = (target, source) in same_side
        if not mutual or source < target:
            _arrow(ax, boxes, (source, False), (target, False), "<|-|>" if mutual else "-|>")
    for source, target, side in links:
        if side != "ipsilateral":
            _arrow(ax, boxes, (source, True), (target, False), "-|>")
    keys = [
        *(Patch(fc=colour, ec="0.3", label=name) for name, colour in _DIVISIONS.items()),
        Line2D([], [], color="0.2", linewidth=0.7, label="ipsilateral"),
        Line2D([], [], color="0.45", linewidth=0.7, linestyle=_DOTTED, label="contralateral"),
    ]
    ax.legend(handles=keys, loc="lower right", fontsize="medium", borderaxespad=0)


def _nucleus(ax: Axes, name: str, box: _Box, colour: str, faint: bool) -> None:
    (x, y), (width, height) = box
    group = name == _GROUP
    patch = FancyBboxPatch(
        (x - width, y - height), 2 * width, 2 * height, "round,pad=0,rounding_size=0.25"
    )
    patch.set(fc=colour, ec="0.3", alpha=0.35 if faint or group else 1, zorder=0 if group else 3)
    ax.add_patch(patch)
    place = (x - 2.5, y - 0.43) if group else (x, y - 0.02)
    ax.text(*place, name, ha="center", va="center", color="0.5" if faint else "black", zorder=4)


def _arrow(
    ax: Axes,
    boxes: dict[tuple[str, bool], _Box],
    source: tuple[str, bool],
    target: tuple[str, bool],
    heads: str,
) -> None:
    """The straightest arc between two boxes that keeps clear of the others."""
    start, end = boxes[source][0], boxes[target][0]
    across = np.array([end[1] - start[1], start[0] - end[0]])
    middles = (start + end) / 2 + _BENDS[:, None, None] * across
    arcs = (1 - _ALONG) ** 2 * start + 2 * _ALONG * (1 - _ALONG) * middles + _ALONG**2 * end

    def within(key: tuple[str, bool], margin: float) -> np.ndarray:
        centre, half = boxes[key]
        return (np.abs(arcs - centre) < half + margin).all(axis=2)

    clear = ~within(source, 0.02) & ~within(target, 0.02)
    others = set(boxes) - {source, target, (_GROUP, False)}
    best = np.sum([within(key, 0.14) & clear for key in others], axis=(0, 2)).argmin()
    points = arcs[best, clear[best]]
    # The last step sets the direction of a head, so it has to be longer than the head.
    inner = points[np.linalg.norm(points[:, None] - points[[0, -1]], axis=2).min(axis=1) > 0.25]
    points = np.vstack([points[0], inner, points[-1]])
    colour = "0.45" if source[1] else "0.2"
    if source[1]:  # a dotted outline would fray the head
        ax.plot(*points[:-1].T, color=colour, linewidth=0.7, linestyle=_DOTTED, zorder=1)
        points = points[-2:]
    ax.add_patch(
        FancyArrowPatch(path=Path(points), arrowstyle=heads, mutation_scale=7, color=colour, lw=0.6)
    )
