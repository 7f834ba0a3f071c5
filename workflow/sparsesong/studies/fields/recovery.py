"""Fig. 5.5: STRFs estimated from thresholded responses, against the true ones."""

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np
import pandas as pd
from numpy.typing import NDArray

from sparsesong.coding.firing import Firing
from sparsesong.coding.model import Model
from sparsesong.coding.windows import FilterBank
from sparsesong.measures.bootstrap import interval
from sparsesong.measures.estimation import correlations, reverse_correlation
from sparsesong.measures.results import Measure, Result
from sparsesong.sound.audio import RATE

_PREDICTIVE = 0.1  # the cc above which the thesis trusts an estimate


@dataclass(frozen=True)
class RecoverySettings:
    neurons: int
    thresholds: Sequence[float]
    mu: Sequence[float]


def measure_recovery(
    model: Model,
    train: Sequence[NDArray],
    test: Sequence[NDArray],
    firing: Firing,
    settings: RecoverySettings,
    rng: np.random.Generator,
) -> Result:
    """Estimate from the spectrograms `train`, and predict responses to the waveforms `test`."""
    count, levels = min(settings.neurons, len(model.strfs)), sorted(settings.thresholds)
    neurons = np.sort(rng.choice(len(model.strfs), count, replace=False))
    true = model.strfs[neurons]
    bank = FilterBank(true, model.whitening.mean)

    def responses(songs: Sequence[NDArray]) -> list[NDArray]:
        return [np.hstack([firing.rates(y, t, rng) for t in levels]) for y in bank.each(songs)]

    estimate = reverse_correlation(train, responses(train), model.settings.lags, settings.mu)
    unheard = [model.spectrogram(samples, RATE) for samples in test]
    cc = correlations(estimate.predict(unheard), responses(unheard)).reshape(len(levels), count)
    estimates = estimate.strfs.reshape(len(levels), *true.shape)
    resemblance = np.array([_resemblance(row, true) for row in estimates])
    trusted = cc > _PREDICTIVE
    stability = [
        _resemblance(estimates[rows[0], [neuron]], estimates[rows[-1], [neuron]])[0]
        for neuron in range(count)
        if len(rows := np.flatnonzero(trusted[:, neuron])) > 1
    ]
    undefined, kept = Measure(np.nan), resemblance[trusted]
    measures = {
        "median_resemblance": interval(np.median, kept, rng=rng) if len(kept) else undefined,
        "lowest_resemblance": Measure(float(kept.min())) if len(kept) else undefined,
        "stability": interval(np.median, stability, rng=rng) if stability else undefined,
    }
    table = {
        "theta": np.repeat(levels, count),
        "neuron": np.tile(neurons, len(levels)),
        "mu": estimate.penalties,
        "cc": cc.ravel(),
        "resemblance": resemblance.ravel(),
        "shown": trusted.ravel(),
    }
    span = (model.settings.lags * model.cochlea.frame_ms, model.cochlea.rate / 2000)
    return Result(
        pd.DataFrame(table), {"true": true, "estimates": estimates, "span": span}, measures
    )


def _resemblance(first: NDArray, second: NDArray) -> NDArray:
    """The correlation of each field with its partner."""
    return correlations(*([fields.reshape(len(fields), -1).T] for fields in (first, second)))
