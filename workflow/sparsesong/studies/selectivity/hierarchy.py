"""Fig. 5.13: selectivity in a second layer."""

from collections.abc import Sequence
from dataclasses import replace

import numpy as np
import pandas as pd
from numpy.typing import NDArray

from sparsesong.coding.layers import UpperLayer
from sparsesong.coding.model import Model
from sparsesong.measures.results import Measure, Result
from sparsesong.measures.selectivity import Contrast, Probe, song_currents


def two_layers(
    models: Sequence[Model],
    bos: Sequence[NDArray],
    con: Sequence[NDArray],
    probe: Probe,
    rng: np.random.Generator,
) -> Result:
    """Each trial redraws the first layer's noise. The measures are the densest first layer's."""
    layers = [model for model in models if isinstance(model, UpperLayer)]
    once, tables = replace(probe, draws=1), []
    measures: dict[str, Measure] = {}
    for layer in sorted(layers, key=lambda layer: layer.link.threshold):
        rates = []
        for songs in song_currents(layer.below, bos, con):
            inputs = [layer.link.rates(y, rng) for y in songs for _ in range(probe.draws)]
            trials = once.trials(layer.filters.each(inputs), rng)
            rates.append(trials.reshape(-1, probe.draws, *trials.shape[2:]))
        for name, other in zip(("REV", "CON"), rates[1:], strict=True):
            contrast = Contrast(rates[0], other, probe.levels)
            table = contrast.table(f"BOS-{name}").rename(columns={"theta": "theta_2"})
            table.insert(0, "theta_1", layer.link.threshold)
            tables.append(table)
            measures = contrast.measures(name.lower(), rng, landmarks=(0,)) | measures
    return Result(pd.concat(tables), {}, measures)
