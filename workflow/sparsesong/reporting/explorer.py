"""The data of the report's panel in which the reader turns the firing threshold.

d′ is that of Fig. 5.11, and songs are decoded as in Fig. 5.10, by Eq. 4.47. The page only draws
them. It is given the currents to one song, and adds the noise and applies the threshold itself.
"""

import base64
import json
import math
from collections.abc import Sequence
from dataclasses import replace
from pathlib import Path
from typing import Any

import numpy as np
from numpy.typing import NDArray

from sparsesong.coding.firing import Firing
from sparsesong.coding.lazy_arrays import spectrograms_of
from sparsesong.coding.model import Model
from sparsesong.drawing.embedding import embedded_sound, embedded_spectrogram
from sparsesong.files.text import write_text
from sparsesong.jobs.reversal import chosen_sets
from sparsesong.measures.controls import untrained
from sparsesong.measures.histograms import HistogramSets
from sparsesong.measures.pins import example_song
from sparsesong.measures.rates import Rates, expected_rates
from sparsesong.measures.selectivity import HIGH, Contrast, Trials
from sparsesong.recordings.recording import Songs
from sparsesong.sound.audio import RATE, resample
from sparsesong.sound.inversion import coarse_hop, griffin_lim
from sparsesong.studies.replication.preference import equal_lengths
from sparsesong.studies.responses.decoder import Decoder

_NOISES = (0, 0.5, 1, 2)  # the choices of k, beside the run's own
# These four keep the panel under 5 MB, whatever the model and the songs.
_MOST_THRESHOLDS, _MOST_SECONDS, _MOST_ROWS, _MOST_COLUMNS = 16, 1.2, 400, 420
# d′ is counted in bins that are even in arcsinh(d′ / unit), since it shrinks tenfold as θ rises.
_D_PRIME_AXIS = {"unit": 0.5, "reach": 30, "bins": 40}
_RANGE_DB = 60  # of the spectrograms, below the loudest pixel of the song's own
_PEAK = 0.5  # of the song as it is played
_ITERATIONS = 20  # of Griffin and Lim's method


def write_explorer(
    model: Model,
    trained: HistogramSets,
    control: HistogramSets,
    training: Songs,
    bos: Songs,
    bos_train: Songs,
    firing: Firing,
    thresholds: list[float],
    draws: int,
    cons: str,
    path: Path,
) -> None:
    """Write them as JSON. Lists under `views[filters][songs]` run over k, and then over θ."""
    thresholds = [sorted(thresholds)[i] for i in _spread(len(thresholds), _MOST_THRESHOLDS)]
    noises = sorted({*_NOISES, firing.noise})
    trials = [Trials(replace(firing, noise=noise), thresholds, draws) for noise in noises]
    examples = {"training": _Example(model, bos_train), "held_out": _Example(model, bos)}
    silent = math.floor(thresholds[0] - 5 * noises[-1])  # no noise lifts such a current over θ
    spectrograms = spectrograms_of(training, model.cochlea)
    views: dict[str, dict[str, Any]] = {}
    for filters, own, sets in (
        ("trained", model, trained),
        ("untrained", untrained(model), control),
    ):
        decoder, views[filters] = Decoder(own, spectrograms), {}
        new, heard, notes = chosen_sets(sets, cons)
        for songs, played in (("training", heard), ("held_out", new)):
            views[filters][songs] = {
                "preferences": [_preferences(played, each) for each in trials],
                "currents": examples[songs].currents(own, sets["bos"].two_tailed, silent),
                "decoded": examples[songs].decoded(decoder, thresholds),
            }
    data = {
        "birds": sorted({song.bird for song in bos_train if song.bird}),
        "note": ", ".join(notes),
        "neurons": len(model.strfs),
        "rows": min(len(model.strfs), _MOST_ROWS),
        "top_khz": model.cochlea.rate / 2000,
        "range_db": _RANGE_DB,
        "thresholds": thresholds,
        "noises": noises,
        "start": {
            "threshold": int(np.abs(np.array(thresholds) - HIGH).argmin()),
            "noise": noises.index(firing.noise),
        },
        "binary": firing.binary,
        "axis": _D_PRIME_AXIS,
        "songs": {songs: example.original() for songs, example in examples.items()},
        "views": views,
    }
    write_text(path, json.dumps(data, allow_nan=False))


def _preferences(sets: HistogramSets, trials: Trials) -> dict[str, list[dict[str, Any]]]:
    """For REV and for CON at each θ: the numbers of two tables, and the distribution of d′.

    `rate_ratio` and `share_equal` are those of `preference`, and the rest those of Fig. 5.11.
    """
    rates = {name: expected_rates(s, trials.firing, trials.thresholds) for name, s in sets.items()}
    summed = {name: each.mean.mean(axis=0).sum(axis=1) for name, each in rates.items()}
    found = {}
    for other in ("rev", "con"):
        contrast = Contrast(rates["bos"], rates[other], trials)
        table = contrast.table(other)[["median", "n_defined", "judged", "share", "share_all"]]
        cuts = equal_lengths(sets["bos"], sets[other])
        with np.errstate(divide="ignore", invalid="ignore"):  # without noise, none may fire
            table = table.assign(
                rate_ratio=summed["bos"] / summed[other],
                share_equal=_share(rates["bos"], rates[other], cuts),
                firing=list(map(_counts, contrast.of_firing)),
                all=list(map(_counts, contrast.of_all)),
            )
        found[other.upper()] = json.loads(table.to_json(orient="records"))  # null if not finite
    return found


def _share(first: Rates, second: Rates, cuts: Sequence[Sequence[NDArray]]) -> NDArray:
    """The share of neurons with the higher rate to the first set, over cuts to one length."""
    means = [
        np.tensordot([mask / mask.sum() for mask in masks], rates.mean, 1)
        for rates, masks in zip((first, second), zip(*cuts, strict=True), strict=True)
    ]
    return (1 + np.sign(means[0] - means[1]).mean(axis=(0, 2))) / 2


def _counts(d_primes: NDArray) -> list[int]:
    """The outermost bins also hold all that lies beyond them."""
    unit, reach, bins = (_D_PRIME_AXIS[key] for key in ("unit", "reach", "bins"))
    places = np.arcsinh(d_primes[~np.isnan(d_primes)] / unit) / np.arcsinh(reach / unit)
    columns = np.clip(np.ceil(places * bins / 2) + bins / 2 - 1, 0, bins - 1).astype(int)
    return np.bincount(columns, minlength=int(bins)).tolist()


def _as_bytes(currents: NDArray, lowest: int) -> dict[str, Any]:
    """A byte b stands for the current `zero + b * step`. Whole thresholds lie between two bytes."""
    step = 2.0 ** math.ceil(math.log2(max(float(currents.max()) - lowest, 1) / 255))
    coded = np.ceil((currents - lowest) / step).clip(0, 255).astype(np.uint8)
    text = base64.b64encode(coded.tobytes()).decode()
    return {"zero": lowest - step / 2, "step": step, "bytes": text}


def _spread(count: int, most: int) -> NDArray:
    """The places of at most `most` of `count` things, evenly spread."""
    return np.linspace(0, count - 1, min(count, most)).round().astype(int)


class _Example:
    """The loudest stretch of the song of median length. The model hears the whole song."""

    def __init__(self, model: Model, songs: Songs) -> None:
        sounds = [song.read() for song in songs]
        self.song, self.cochlea = sounds[example_song(list(map(len, sounds)))], model.cochlea
        self.heard = model.spectrogram(self.song, RATE)
        frames = min(len(self.heard), round(1000 * _MOST_SECONDS / self.cochlea.frame_ms))
        start = int(np.convolve(self.heard.mean(axis=1), np.ones(frames), "valid").argmax())
        self.frames = slice(start, start + frames)
        self.stride = math.ceil(frames / _MOST_COLUMNS)
        self.seconds = frames * self.cochlea.frame_ms / 1000
        first = round(start * self.cochlea.frame_ms / 1000 * RATE)
        self.excerpt = self.song[first : first + round(self.seconds * RATE)]
        self.volume = _PEAK / max(float(np.abs(self.excerpt).max()), 1e-9)

    def original(self) -> dict[str, Any]:
        return {
            "seconds": self.seconds,
            "picture": self._picture(self.heard[self.frames]),
            "BOS": self._sound(self.excerpt),
            "REV": self._sound(self.excerpt[::-1]),
        }

    def currents(self, model: Model, two_tailed: bool, silent: int) -> dict[str, Any]:
        """To BOS and to REV, (rows, columns), each at the end of the window that it answers.

        The rows are neurons, from the highest best frequency to the lowest. Only the last
        `answered` columns have a whole window of the song behind them.
        """
        best_band = np.square(model.strfs).sum(axis=2).argmax(axis=1)
        rows = np.argsort(-best_band, kind="stable")[_spread(len(best_band), _MOST_ROWS)]
        mirrored = slice(len(self.heard) - self.frames.stop, len(self.heard) - self.frames.start)
        found = {}
        for name, way, frames in (("BOS", 1, self.frames), ("REV", -1, mirrored)):
            currents = model.currents(self.song[::way], RATE)[:, rows]
            drive = np.abs(currents) if two_tailed else currents
            drive = np.pad(drive, ((model.settings.lags - 1, 0), (0, 0)), constant_values=silent)
            shown = np.arange(len(drive))[frames][:: self.stride]
            answered = int(np.sum(shown >= model.settings.lags - 1))
            found[name] = _as_bytes(drive[shown].T, silent) | {"answered": answered}
        return found

    def decoded(self, decoder: Decoder, thresholds: Sequence[float]) -> list[dict[str, str]]:
        """The picture and the sound at each threshold. No sound borrows the song's own phases."""
        margin = decoder.model.settings.lags - 1  # windows further away add nothing to the stretch
        first = max(self.frames.start - margin, 0)
        currents, found = decoder.model.filters(self.heard[first : self.frames.stop + margin]), []
        stretch = slice(self.frames.start - first, self.frames.stop - first)
        coarse = replace(self.cochlea, hop=coarse_hop(self.cochlea))
        for threshold in thresholds:
            decoded = decoder.spectrogram(currents, threshold, "plain")[stretch]
            frames = decoded[:: coarse.hop // self.cochlea.hop]
            samples = griffin_lim(frames, coarse, _ITERATIONS) / self.cochlea.gain(self.song)
            sound = self._sound(resample(samples, coarse.rate))
            found.append({"picture": self._picture(decoded), "sound": sound})
        return found

    def _picture(self, stretch: NDArray) -> str:
        level = (stretch[:: self.stride] - self.heard[self.frames].max()) / _RANGE_DB + 1
        return embedded_spectrogram(level, _MOST_COLUMNS)

    def _sound(self, samples: NDArray) -> str:
        """All share one volume, unless that would clip."""
        volume = min(self.volume, 0.95 / max(float(np.abs(samples).max()), 1e-9))
        return embedded_sound(volume * samples, RATE)
