"""A look at a model's receptive fields."""

from collections.abc import Iterable
from numbers import Integral

import numpy as np
from matplotlib import pyplot as plt
from matplotlib.figure import Figure

from sparsesong.api.models import check_model
from sparsesong.coding.model import Model
from sparsesong.drawing.style import colour_bar, show_strf
from sparsesong.errors import InputError

_SHOWN, _COLUMNS = 32, 8


def plot_strfs(model: Model, neurons: int | Iterable[int] | None = None) -> Figure:
    """Draw spectrotemporal receptive fields over ms and kHz, each scaled to its own peak.

    Args:
        model: A first layer, from `train`, `load_model` or `open_run(...).model()`.
        neurons: Indices into `model.strfs`, in the order to draw. The default is the first 32.

    Returns:
        A pyplot figure with a panel for each neuron. Red excites, and blue inhibits.
    """
    check_model(model, first_layer=True)
    count = len(model.strfs)
    if neurons is None:
        neurons = range(min(count, _SHOWN))
    shown = list(neurons) if isinstance(neurons, Iterable) else [neurons]
    if not shown or not all(_is_index(neuron, count) for neuron in shown):
        raise InputError(
            f"`neurons` is {shown!r:.60}. List whole numbers from 0 to {count - 1}, such as [0, 1]."
        )
    columns = min(len(shown), _COLUMNS)
    rows = -(-len(shown) // columns)
    size = 1.8 + 1.1 * columns, 0.9 + 1.5 * rows
    figure = plt.figure(figsize=size, layout="constrained")
    frame_ms, band_hz = model.cochlea.frame_ms, model.cochlea.band_hz
    times = model.times_ms[[0, -1]] + np.array([-0.5, 0.5]) * frame_ms
    frequencies = (model.frequencies_hz[[0, -1]] + np.array([-0.5, 0.5]) * band_hz) / 1000
    options = {"extent": (*times, *frequencies), "origin": "lower", "aspect": "auto", "vmax": 1}
    for place, neuron in enumerate(shown):
        ax, strf = figure.add_subplot(rows, columns, place + 1), model.strfs[neuron]
        image = show_strf(ax, strf / np.abs(strf).max(), frame_ms, band_hz, **options)
        ax.set(xlabel="", ylabel="")
        ax.set_title(f"Neuron {neuron}", size="small")
        lowest, leftmost = place + columns >= len(shown), place % columns == 0
        ax.tick_params(labelsize="small", labelbottom=lowest, labelleft=leftmost)
    colour_bar(image, figure.axes, "Weight / peak", ticks=[-1, 0, 1])
    figure.suptitle(f"STRFs of {len(shown)} of {count} neurons", size="medium")
    figure.supxlabel("Time from the response (ms)", size="medium")
    figure.supylabel("Frequency (kHz)", size="medium")
    return figure


def _is_index(neuron: object, count: int) -> bool:
    return (
        isinstance(neuron, Integral) and not isinstance(neuron, bool) and 0 <= int(neuron) < count
    )
