"""Fig. 5.13: selectivity in a second layer."""

from collections.abc import Sequence
from dataclasses import replace

import numpy as np
import pandas as pd
from numpy.typing import NDArray

from sparsesong.coding.layers import UpperLayer
from sparsesong.measures.noise import QuickNoise
from sparsesong.measures.results import Measure, Result
from sparsesong.measures.selectivity import Contrast, Probe, song_currents


def second_layer(
    layer: UpperLayer,
    bos: Sequence[NDArray],
    con: Sequence[NDArray],
    probe: Probe,
    rng: np.random.Generator,
) -> Result:
    """d′ against the second layer's threshold. Each trial redraws the first layer's noise."""
    rng = QuickNoise(rng.bit_generator)
    once, rates, tables = replace(probe, draws=1), [], []
    measures: dict[str, Measure] = {}
    for songs in song_currents(layer.below, bos, con):
        inputs = [layer.link.rates(y, rng) for y in songs for _ in range(probe.draws)]
        trials = once.trials(layer.filters.each(inputs), rng)
        rates.append(trials.reshape(-1, probe.draws, *trials.shape[2:]))
    for name, other in zip(("REV", "CON"), rates[1:], strict=True):
        contrast = Contrast(rates[0], other, probe.levels)
        tables.append(contrast.table(f"BOS-{name}").rename(columns={"theta": "theta_2"}))
        tables[-1].insert(0, "theta_1", layer.link.threshold)
        measures |= contrast.measures(name.lower(), rng, landmarks=(0,))
    return Result(pd.concat(tables), {}, measures)
