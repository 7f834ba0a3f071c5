"""Fig. 6.5: add a known whine to song, suppress it, and measure what is left and what is lost."""

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np
import pandas as pd
from numpy.typing import NDArray
from scipy import signal

from sparsesong.coding.model import Model
from sparsesong.measures.bootstrap import interval
from sparsesong.measures.mixtures import median_index, si_sdr
from sparsesong.measures.pictures import axes_of
from sparsesong.measures.results import Result
from sparsesong.sound.audio import SONG_BAND_HZ
from sparsesong.sound.spectrogram import Cochlea
from sparsesong.studies.denoising.whine import add_whine
from sparsesong.synth.noise import WHINE_BANDS
from sparsesong.tools.blocks import heard, levelled, song_gain
from sparsesong.tools.denoise.denoising import REGULARITY, Denoiser, neuron_indices, survey

_WHINE_HZ = [hz for hz, _ in WHINE_BANDS]
_NOTCH_HZ = 120.0  # to each side, which takes in the sidebands of the refresh rate
_GAPS, _SYLLABLES = 0.2, 0.5  # quantiles of the frames' level: gaps lie below, syllables above
_SCORES = ["removed_db", "left_db", "damage_db", "band_damage_db", "si_sdr_db"]
_MOST_SHOWN = 5


@dataclass(frozen=True)
class WhineSettings:
    """The keys of `denoising` in the config, where each is explained."""

    whine_db: float = -30.0
    regularity: float = REGULARITY
    neurons: Sequence[int] | None = None


def notch(samples: NDArray, rate: int) -> NDArray:
    """The baseline: zero-phase Butterworth band-stops, told the whine's true frequencies."""
    sections = [
        signal.butter(2, [hz - _NOTCH_HZ, hz + _NOTCH_HZ], "bandstop", fs=rate, output="sos")
        for hz in _WHINE_HZ
    ]
    return signal.sosfiltfilt(np.vstack(sections), samples, padlen=0)


def score(output: NDArray, noisy: NDArray, clean: NDArray, cochlea: Cochlea) -> dict[str, float]:
    """How an output compares with its input and with the song alone, all at the model's level.

    `removed_db` and `left_db` compare mean power in the whine's bands during gaps. The damage is
    the RMS error of the spectrogram during syllables, in all bands and in the whine's.
    """
    after, before, truth = (heard(samples, cochlea) for samples in (output, noisy, clean))
    hz = np.arange(cochlea.bands) * cochlea.band_hz
    bands = np.abs(hz[:, None] - _WHINE_HZ).min(axis=1) <= cochlea.band_hz
    level = truth[:, hz >= SONG_BAND_HZ[0]].mean(axis=1)
    gaps, syllables = level <= np.quantile(level, _GAPS), level >= np.quantile(level, _SYLLABLES)

    def in_gaps(db: NDArray) -> float:
        return float(10 * np.log10(np.mean(10 ** (db[gaps][:, bands] / 10))))

    error = np.square(after - truth)[syllables]
    values = (
        in_gaps(before) - in_gaps(after),
        in_gaps(after) - in_gaps(truth),
        float(np.sqrt(error.mean())),
        float(np.sqrt(error[:, bands].mean())),
        si_sdr(output, clean),
    )
    return dict(zip(_SCORES, values, strict=True))


def suppress_whine(
    model: Model,
    training: Sequence[NDArray],
    songs: Sequence[NDArray],
    settings: WhineSettings,
    rng: np.random.Generator,
) -> Result:
    """Find the noise neurons on the model's `training` songs, and test them on held-out `songs`."""
    cochlea = model.cochlea
    found = survey(model, (levelled(samples, cochlea) for samples in training))
    named = settings.neurons is not None
    neurons = found.noise_neurons(settings.regularity)
    if settings.neurons is not None:
        neurons = neuron_indices(settings.neurons, model, "denoising: neurons")
    denoiser = Denoiser(model, neurons.tolist())
    editors = {
        "all_neurons": Denoiser(model, []).editor("thesis"),
        "thesis": denoiser.editor("thesis"),
        "mask": denoiser.editor("mask"),
    }
    rows, sounds, change = [], [], np.zeros(model.settings.neurons)
    for number, song in enumerate(songs, start=1):
        noisy = add_whine(song, settings.whine_db, rng)
        outputs = {"noisy": noisy} | {name: edit(noisy)[0] for name, edit in editors.items()}
        outputs["notch"] = notch(noisy, cochlea.rate)
        gain = song_gain([noisy], cochlea)
        for method, output in outputs.items():
            scores = score(gain * output, gain * noisy, gain * song, cochlea)
            rows.append({"song": number, "method": method} | scores)
        with_whine, without = (model.filters(heard(gain * x, cochlea)) for x in (noisy, song))
        change += np.square(with_whine - without).sum(axis=0)
        sounds.append(outputs | {"clean": song})

    table = pd.DataFrame(rows)
    wide = table.pivot(index="song", columns="method")
    series = {
        f"{method}_{name}": wide[name, method]
        for method in table["method"].unique()
        for name in _SCORES
        if (method, name) != ("noisy", "removed_db")
    }
    series["exclusion_gain_db"] = series["all_neurons_left_db"] - series["thesis_left_db"]
    series["exclusion_damage_db"] = series["thesis_damage_db"] - series["all_neurons_damage_db"]
    measures = {name: interval(np.mean, values, rng=rng) for name, values in series.items()} | {
        "noise_neurons": len(neurons),
        "noise_neurons_percent": 100 * len(neurons) / model.settings.neurons,
        "whine_share": change[neurons].sum() / change.sum(),
    }
    example = sounds[median_index(series["thesis_removed_db"])]
    gain = song_gain([example["noisy"]], cochlea)
    noisy_db = heard(gain * example["noisy"], cochlea)
    shown = (neurons if len(neurons) else np.argsort(-change))[:_MOST_SHOWN]
    arrays = {
        "neurons": neurons,
        "shown": shown,
        "strfs": model.strfs[shown],
        "regularity": found.regularity,
        "least_regularity": settings.regularity,
        "noisy": noisy_db,
        "thesis": denoiser.spectrogram(noisy_db),
        "mask": heard(gain * example["mask"], cochlea),
        "whine_hz": _WHINE_HZ,
        **axes_of(cochlea),
    }
    note = f"simulated whine added at {settings.whine_db:g} dB" + ", neurons named" * named
    return Result(table, arrays, measures, example, note)
