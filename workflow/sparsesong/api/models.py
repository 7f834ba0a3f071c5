"""Train a model, measure its neurons' preferences, and listen to what they encode."""

import warnings
from collections.abc import Iterable
from dataclasses import replace
from numbers import Real
from typing import TYPE_CHECKING, Any

import numpy as np
from numpy.typing import ArrayLike, NDArray

from sparsesong.api.sounds import check_rate, several, waveform
from sparsesong.coding import training
from sparsesong.coding.firing import Firing
from sparsesong.coding.layers import UpperLayer
from sparsesong.coding.lazy_arrays import LazyArrays
from sparsesong.coding.model import Model
from sparsesong.coding.settings import ModelSettings
from sparsesong.errors import InputError
from sparsesong.measures.histograms import count_currents
from sparsesong.measures.rates import Rates, expected_rates
from sparsesong.sound.audio import RATE, resample
from sparsesong.sound.inversion import griffin_lim
from sparsesong.studies.responses.decoder import Decoder

if TYPE_CHECKING:
    import pandas as pd

_USUAL_RATES = (16000, 22050, 24000, 32000, 44100, 48000, 96000)
_SLIGHT_OFFSET = 0.01  # of the RMS. What `read_audio` leaves is kept, as the workflow keeps it.


def train(
    sounds: ArrayLike | Iterable[ArrayLike],
    settings: ModelSettings,
    seed: int = 0,
    progress: bool = False,
    *,
    rate: float | None = None,
) -> Model:
    """Whiten the spectrograms of `sounds`, and learn a sparse code for them.

    Args:
        sounds: One waveform (samples,) or a list of them, as floats or PCM integers.
        settings: Such as `ModelSettings(neurons=100)`. The defaults are the thesis's.
        seed: The same seed and sounds give the same model.
        progress: Whether to show a progress bar.
        rate: The sounds' sample rate in Hz. It defaults to `settings.rate`, which is 22,050
            unless you set it, and sounds at another rate are resampled to that.

    Returns:
        The model. Its `history` says whether training converged.
    """
    if not isinstance(settings, ModelSettings):
        raise InputError(
            f"`settings` is {settings!r:.40}. Pass sparsesong.ModelSettings(neurons=100), say."
        )
    if rate is None and seed in _USUAL_RATES:
        message = f"{seed} is taken as the seed. If it is the sample rate, write rate={seed}."
        warnings.warn(message, stacklevel=2)
    given_rate, given = settings.rate if rate is None else rate, several(sounds, "sounds")
    check_rate(given_rate)

    def prepared(place: int) -> NDArray:
        name = f"sounds[{place}]" if len(given) > 1 else "The sound"
        sound = waveform(given[place], name)
        _check_length(sound, given_rate, 1000 * settings.window / settings.rate, name)
        if not np.ptp(sound):
            warnings.warn(f"{name} is silent. Leave it out, or check its channel.", stacklevel=1)
        if abs(offset := sound.mean()) > _SLIGHT_OFFSET * sound.std():
            sound = sound - offset
        return sound if given_rate == settings.rate else resample(sound, given_rate, settings.rate)

    return training.train(LazyArrays(prepared, range(len(given))), settings, seed, progress)


def selectivity(
    model: Model,
    first: ArrayLike | Iterable[ArrayLike],
    second: ArrayLike | Iterable[ArrayLike],
    rate: float = RATE,
    thresholds: float | Iterable[float] = tuple(range(13)),
    noise: float = 1,
) -> "pd.DataFrame":
    """Each neuron's preference for one set of sounds over another, as in Fig. 5.11 (Eq. 2.2).

    Args:
        model: From `train`, `load_model` or `open_run(...).model()`.
        first: A list of waveforms (samples,), such as renditions of the bird's own song. d′ rests
            on how the response varies among them, so give several.
        second: The sounds to compare with. For reversed song, pass `[s[::-1] for s in first]`.
        rate: The sample rate of both sets, in Hz.
        thresholds: The firing thresholds θ, in standard deviations of the training currents.
        noise: The standard deviation k of the noise that is added to the currents, in that unit.

    Returns:
        A table with a row for each threshold and neuron, and these columns:

        - `neuron`, the index into `model.strfs`, and `theta`.
        - `d_prime`, which is positive if the neuron prefers `first`. It is NaN if no response
          varies, as in a silent neuron without noise.
        - `fires`, whether the neuron would be seen to fire in three trials of each sound. The
          medians of Fig. 5.11 are over the neurons that do.
        - `rate_first` and `rate_second`, the mean of max(current + noise - θ, 0).
    """
    # These import pandas, which training does not need.
    from sparsesong.measures.selectivity import Contrast, Trials
    from sparsesong.studies.selectivity.reversal import neuron_table

    check_model(model)
    check_rate(rate)
    listed = list(thresholds) if isinstance(thresholds, Iterable) else [thresholds]
    if not listed or not all(isinstance(t, Real) and np.isfinite(float(t)) for t in listed):
        raise InputError(f"`thresholds` is {thresholds!r:.40}. Give numbers, such as [0, 3, 7].")
    if not (isinstance(noise, Real) and 0 <= float(noise) < np.inf):
        raise InputError(f"`noise` is {noise!r:.40}. Give a number from 0 up, such as 1.")
    trials = Trials(Firing(noise), np.unique(np.array(listed, float)).tolist())
    sets = {"first": several(first, "first"), "second": several(second, "second")}

    def rates(name: str) -> Rates:
        inputs = (_input(model, s, rate, f"{name}[{i}]") for i, s in enumerate(sets[name]))
        found = count_currents(model.filters.stream(inputs))
        found = replace(found, two_tailed=model.settings.optimiser == "infomax")
        return expected_rates(found, trials.firing, trials.thresholds)

    table = neuron_table(Contrast(rates("first"), rates("second"), trials))
    if single := [f"`{name}`" for name, sounds in sets.items() if len(sounds) == 1]:
        warnings.warn(
            f"With one sound in {' and in '.join(single)}, d′ leaves out the variation between "
            "renditions, and comes out too large. Pass a list of several.",
            stacklevel=2,
        )
    return table


def reconstruct(
    model: Model, samples: ArrayLike, rate: float, threshold: float
) -> NDArray[np.float32]:
    """The sound that can be decoded from the currents above a threshold, as in Fig. 5.10.

    A current below the threshold is replaced by that neuron's mean below it, over this sound
    (Eq. 4.45). The decoded spectrogram has no phases, so Griffin and Lim's method finds some.

    Args:
        model: A first layer, from `train`, `load_model` or `open_run(...).model()`.
        samples: One waveform (samples,), as floats or PCM integers.
        rate: Its sample rate in Hz.
        threshold: θ, in standard deviations of the training currents. `-np.inf` keeps them all.

    Returns:
        A waveform (samples,) with the input's rate, length and RMS level, as floats with full
        scale at ±1. It holds nothing above half of `model.settings.rate`.
    """
    check_model(model, first_layer=True)
    check_rate(rate)
    if not isinstance(threshold, Real) or np.isnan(float(threshold)):
        raise InputError(f"`threshold` is {threshold!r:.40}. Give one number, such as 3.")
    sound = waveform(samples, "The sound")
    heard, cochlea = _input(model, sound, rate, "The sound"), model.cochlea
    decoded = Decoder(model, [heard]).spectrogram(model.filters(heard), float(threshold), "plain")
    # Inversion magnifies the samples that only the foot of a taper covers, and they would click.
    # Further frames move those outside the sound.
    margin = -(-cochlea.window // cochlea.hop)
    inverted = griffin_lim(np.pad(decoded, ((margin, margin + 1), (0, 0)), "edge"), cochlea)
    result = resample(inverted[margin * cochlea.hop :], cochlea.rate, rate)[: len(sound)]
    return result * np.float32(sound.std(dtype=np.float64) / result.std(dtype=np.float64))


def check_model(model: object, first_layer: bool = False) -> None:
    if not isinstance(model, Model):
        raise InputError(
            f"`model` is {model!r:.60}, and no model. Pass one from sparsesong.train(...), "
            "load_model(path) or open_run(path).model()."
        )
    if first_layer and isinstance(model, UpperLayer):
        raise InputError(
            "This model is a second layer, whose input is neurons and not sound. Pass model.below."
        )


def _input(model: Model, samples: Any, rate: float, name: str) -> NDArray:
    """What the model's filters take, (frames, bands), from a sound that they can respond to."""
    sound = waveform(samples, name)
    _check_length(sound, rate, _shortest_ms(model), name)
    if not np.ptp(sound):
        raise InputError(f"{name} is silent. Check its channel, and the stretch that you cut.")
    return model.spectrogram(sound, rate)


def _shortest_ms(model: Model) -> float:
    """The length of sound that gives one current."""
    if not isinstance(model, UpperLayer):
        return model.settings.window_ms
    further_frames = model.settings.lags * model.link.pool - 1
    return _shortest_ms(model.below) + further_frames * model.below.cochlea.frame_ms


def _check_length(sound: NDArray, rate: float, shortest_ms: float, name: str) -> None:
    if (ms := 1000 * len(sound) / rate) < shortest_ms:
        raise InputError(
            f"{name} lasts {ms:.1f} ms at {rate:g} Hz, and the model needs {shortest_ms:.1f} ms. "
            "Pass a longer stretch."
        )
