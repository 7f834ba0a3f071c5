"""Fig. 5.10: what can be decoded from the currents above a threshold."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from typing import Any

import numpy as np
import pandas as pd
from numpy.typing import NDArray

from sparsesong.coding import decoding
from sparsesong.coding.firing import Firing
from sparsesong.coding.model import Model
from sparsesong.measures.bootstrap import interval
from sparsesong.measures.results import Measure, Result
from sparsesong.measures.selectivity import (
    Probe,
    currents_to,
    song_currents,
    turning_point,
    value_at,
)
from sparsesong.sound.audio import RATE, resample
from sparsesong.sound.inversion import griffin_lim

_STRIDE = 8  # neighbouring windows are nearly alike, so errors use one in so many
_TRIALS = 10
_COMPARED_AT, _COMPARED_SONGS = 3, 4  # for the two ways of averaging


@dataclass(frozen=True)
class ReconstructionSettings:
    shown: Sequence[float]
    averaging: str = "plain"


class Decoder:
    """Decodes with the subthreshold statistics of the training spectrograms."""

    def __init__(self, model: Model, train: Sequence[NDArray]) -> None:
        self.model = model
        self._currents = np.concatenate([model.filters(song)[::_STRIDE] for song in train])
        self._pixel_variance = decoding.pixel_variance(train, model.settings.lags)

    def errors(self, currents: Iterable[NDArray], thresholds: Sequence[float]) -> NDArray:
        """The mean squared error of Eq. 4.46 in each whitened dimension, its approximation by the
        subthreshold cost, and the mean noiseless rate: (3, songs, thresholds)."""
        expected = [decoding.subthreshold_moments(self._currents, t)[0] for t in thresholds]
        decoder, songs = self.model.decoder, []
        for song in currents:
            y = np.ascontiguousarray(song[::_STRIDE])
            size, values = len(y) * len(decoder), []
            for level, mean in zip(thresholds, expected, strict=True):
                lost = y - decoding.known_currents(y, level, mean)
                squares = [np.square(x).sum(dtype=np.float64) for x in (lost @ decoder.T, lost)]
                values.append([*np.divide(squares, size), np.maximum(y - level, 0).mean()])
            songs.append(values)
        return np.array(songs).transpose(2, 0, 1)

    def spectrogram(self, currents: NDArray, threshold: float, averaging: str) -> NDArray:
        """The decoded spectrogram in dB, (frames, bands)."""
        mean, variance = decoding.subthreshold_moments(self._currents, threshold)
        known = decoding.known_currents(currents, threshold, mean)
        if averaging == "plain":
            return decoding.reconstruct(self.model, known)
        unsure = np.where(currents > threshold, np.float32(0), variance)
        return decoding.reconstruct_weighted(self.model, known, unsure, self._pixel_variance)


def measure_reconstruction(
    model: Model,
    train: Sequence[NDArray],
    bos: Sequence[NDArray],
    con: Sequence[NDArray],
    probe: Probe,
    settings: ReconstructionSettings,
    rng: np.random.Generator,
) -> Result:
    """Errors over held-out songs, and examples from the BOS of median length."""
    levels, decoder, plain = probe.levels, Decoder(model, train), model.whitened()
    currents = dict(zip(("BOS", "REV", "CON"), song_currents(model, bos, con), strict=True))
    own = list(currents["BOS"])
    curves = {name: decoder.errors(y, levels) for name, y in (currents | {"BOS": own}).items()}
    curves["whitened"] = Decoder(plain, train).errors(currents_to(plain, bos), levels)
    active = {
        noise: 100 * Probe(Firing(noise, True), levels, 1).trials(own, rng)[:, 0].mean(axis=2)
        for noise in (probe.firing.noise, 0)
    }
    error, approximation, rate = (
        {k: v[i].mean(axis=0) for k, v in curves.items()} for i in range(3)
    )
    table = pd.DataFrame(
        {
            "theta": levels,
            "percent_active": active[probe.firing.noise].mean(axis=0),
            "percent_active_noiseless": active[0].mean(axis=0),
            **{f"error_{name.lower()}": values for name, values in error.items()},
            "approximation_bos": approximation["BOS"],
            "rate_bos": rate["BOS"],
            "rate_whitened": rate["whitened"],
        }
    )
    measures = _measures(table)
    for level in (0, 1, 3, 5, 9):
        songs = [value_at(level, levels, song) for song in active[probe.firing.noise]]
        measures[f"active_at_{level}"] = interval(np.mean, songs, rng=rng)
    measures["percent_gain_weighted"] = _gain_from_weighting(decoder, bos[:_COMPARED_SONGS])

    song = bos[np.argsort([len(x) for x in bos])[len(bos) // 2]]
    arrays = _examples(decoder, song, probe, settings, rng)
    cochlea = model.cochlea
    sounds = {"all_currents": 1, "lowest_threshold": 2, "highest_threshold": -1}
    audio = {name: griffin_lim(arrays["BOS"][row], cochlea, 20) for name, row in sounds.items()}
    audio = {name: resample(x / cochlea.gain(song), cochlea.rate) for name, x in audio.items()}
    arrays |= {name: arrays[name].astype(np.float16) for name in ("BOS", "REV")}
    return Result(table, arrays, measures, {"original": song, **audio})


def _measures(table: pd.DataFrame) -> dict[str, Measure]:
    levels = list(table["theta"])
    low, positive = table[table["theta"].between(0, 5)], table[table["theta"].between(1, 5)]
    bos, con, rev = (positive[f"error_{name}"] for name in ("bos", "con", "rev"))
    mismatch = 100 * (table["approximation_bos"] / table["error_bos"] - 1).abs().to_numpy()
    rates = (table["rate_bos"] / table["rate_whitened"]).to_numpy()
    excess = (table["rate_bos"] - table["rate_whitened"]).to_numpy()
    values = {
        "smallest_error_step": table[["error_bos", "error_con", "error_rev"]].diff().min().min(),
        "worst_error_to_whitened": (low["error_bos"] / low["error_whitened"]).max(),
        "mean_error_to_whitened": (low["error_bos"] / low["error_whitened"]).mean(),
        "rate_to_whitened_at_0": value_at(0, levels, rates),
        "rate_crossing": turning_point(levels, np.where(excess == 0, np.nan, excess)),
        "percent_rev_above_bos": 100 * (rev > bos).mean(),
        "percent_con_between": 100 * ((bos < con) & (con < rev)).mean(),
        "percent_mismatch_at_0": value_at(0, levels, mismatch),
        "percent_mismatch_at_3": value_at(3, levels, mismatch),
    }
    return {name: Measure(float(value)) for name, value in values.items()}


def _gain_from_weighting(decoder: Decoder, songs: Sequence[NDArray]) -> Measure:
    squares = {"plain": 0.0, "weighted": 0.0}
    for song in songs:
        original = decoder.model.spectrogram(song, RATE)
        currents = decoder.model.filters(original)
        for averaging in squares:
            decoded = decoder.spectrogram(currents, _COMPARED_AT, averaging)
            squares[averaging] += float(np.square(decoded - original).sum(dtype=np.float64))
    return Measure(100 * (1 - squares["weighted"] / squares["plain"]))


def _examples(
    decoder: Decoder,
    song: NDArray,
    probe: Probe,
    settings: ReconstructionSettings,
    rng: np.random.Generator,
) -> dict[str, Any]:
    """Spectrograms (the original, from all currents, then at each threshold) and a raster."""
    model, shown = decoder.model, sorted(settings.shown)
    arrays: dict[str, Any] = {
        "shown": shown,
        "thresholds": probe.levels,
        "lags": model.settings.lags,
    }
    for name, samples in (("REV", song[::-1]), ("BOS", song)):
        original = model.spectrogram(samples, RATE)
        currents = model.filters(original)
        decoded = [decoder.spectrogram(currents, t, settings.averaging) for t in (-np.inf, *shown)]
        arrays[name] = np.array([original, *decoded])
    neuron = int(currents.max(axis=0).argmax())
    trials = np.repeat(currents[:, [neuron]], _TRIALS, axis=1)
    raster = np.hstack([probe.firing.rates(trials, t, rng) for t in probe.levels]).T
    cochlea = {"frame_ms": model.cochlea.frame_ms, "band_hz": model.cochlea.band_hz}
    return arrays | cochlea | {"neuron": neuron, "raster": raster.astype(np.float16)}
