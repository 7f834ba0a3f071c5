"""Sounds as a user has them in a notebook: checked on the way in, and written to a file."""

import math
import warnings
from collections.abc import Iterable, Sequence
from numbers import Real
from pathlib import Path
from typing import Any

import numpy as np
from numpy.typing import ArrayLike, NDArray

from sparsesong.coding.model import full_scale
from sparsesong.errors import InputError
from sparsesong.sound import audio

_LOWEST_RATE = 1000  # anything below is a rate in kHz, or another argument in the rate's place
_MOST_CHANNELS = 64


def write_audio(path: str | Path, samples: ArrayLike, rate: float) -> None:
    """Write a 16-bit WAV file, and make its folder if need be.

    `samples` are (samples,) or (samples, channels), as floats with full scale at ±1 or as PCM
    integers, and `rate` is in Hz. A sound that would clip is scaled down, with a warning.
    """
    check_rate(rate)
    if Path(path).suffix.lower() != ".wav":
        raise InputError(f"{path}: only WAV files are written. End the name in .wav.")
    if Path(path).is_dir():
        raise InputError(f"{path}: is a folder. Give the name of a file.")
    sound = _samples(samples, "The sound")
    if sound.ndim > 2 or (sound.ndim == 2 and sound.shape[1] > _MOST_CHANNELS):
        raise InputError(
            f"The sound has shape {sound.shape}. Pass (samples,) or (samples, channels)."
        )
    if (peak := np.abs(sound).max()) > 1:
        message = f"{path}: the sound would clip, so it is {20 * np.log10(peak):.1f} dB quieter."
        warnings.warn(message, stacklevel=2)
    audio.write_audio(path, sound, round(rate))


def check_rate(rate: object) -> None:
    if not (isinstance(rate, Real) and _LOWEST_RATE <= float(rate) < math.inf):
        raise InputError(f"The sample rate is {rate!r:.40}. Give it in Hz, such as rate=44100.")


def several(sounds: Any, name: str) -> Sequence[Any]:
    """One sound or many as a sequence of sounds, each of which `waveform` has yet to check."""
    if isinstance(sounds, str | Path) or not isinstance(sounds, Iterable):
        return [sounds]
    if isinstance(sounds, np.ndarray) and sounds.ndim == 2 and sounds.size:
        if sounds.shape[1] <= _MOST_CHANNELS:
            return [sounds]
        if len(sounds) == 2:
            warnings.warn(
                f"The two rows of `{name}` are taken as two sounds. If they are the channels of "
                f"one, pass {name}[0].",
                stacklevel=3,
            )
    if not isinstance(sounds, Sequence | np.ndarray):
        sounds = list(sounds)
    if not len(sounds):
        raise InputError(f"`{name}` holds no sound. Pass a waveform, or a list of them.")
    if isinstance(sounds[0], Real):
        return [sounds]
    return sounds if isinstance(sounds, Sequence) else list(sounds)


def waveform(samples: Any, name: str) -> NDArray:
    """One channel of finite floats, (samples,). An error begins with `name`."""
    sound = _samples(samples, name)
    if sound.ndim == 2 and 1 in sound.shape:
        return sound.ravel()
    if sound.ndim != 1:
        channel = "samples[:, 0]" if len(sound) > sound.shape[1] else "samples[0]"
        raise InputError(f"{name} has shape {sound.shape}. Pass one channel, such as {channel}.")
    return sound


def _samples(samples: Any, name: str) -> NDArray:
    if isinstance(samples, str | Path):
        raise InputError(f"{name} is a file's name. Pass sparsesong.read_audio({str(samples)!r}).")
    remedy = "Pass one array of samples, and its rate as an argument of its own."
    try:
        sound = np.asarray(samples)
    except ValueError:  # such as the pair (samples, rate) that other libraries read
        raise InputError(f"{name} has parts of different lengths. {remedy}") from None
    if sound.dtype.kind not in "fiu" or not sound.ndim:
        raise InputError(f"{name} is {samples!r:.40}, and no waveform. {remedy}")
    if not sound.size:
        raise InputError(f"{name} is empty. Check the limits of the stretch that you cut.")
    if not np.isfinite(sound).all():
        raise InputError(f"{name} holds NaN or infinite samples. Cut them out or set them to 0.")
    return full_scale(sound)
