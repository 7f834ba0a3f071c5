"""Refuse at once a model that could not be trained."""

from sparsesong.coding.settings import MOST_SAMPLES, WINDOWS_PER_DIMENSION, ModelSettings
from sparsesong.errors import InputError

LIMIT_GB = 4.0
_PROGRAM_BYTES = 0.4e9


def training_bytes(settings: ModelSettings, seconds: float) -> float:
    """A generous estimate of the peak memory of training on this much sound."""
    frames = seconds * settings.rate / settings.hop
    bands = settings.cochlea.bands
    pixels = bands * settings.lags
    held = min(frames, MOST_SAMPLES)  # the rest of the sound is worked through in parts
    whitening = pixels**2 + 8 * pixels * settings.kept + 2 * held * bands
    training = held * (bands + settings.kept)
    training += 12 * pixels * settings.neurons
    training += 24 * settings.neurons**2 + 6 * min(settings.batch, frames) * settings.neurons
    return _PROGRAM_BYTES + 4 * max(whitening, training)


def longest_sound_s(settings: ModelSettings, limit_gb: float = LIMIT_GB) -> float:
    """How long a sound may be for its spectrogram and currents, and a copy of each, to fit."""
    frame_bytes = 2 * 4 * (settings.cochlea.bands + settings.neurons)
    room = max(1e9 * limit_gb - _PROGRAM_BYTES, 0.1e9)
    return room / frame_bytes * settings.hop / settings.rate


def require_fit(settings: ModelSettings, seconds: float, limit_gb: float = LIMIT_GB) -> None:
    """Raise an InputError if `seconds` of sound are too few for the model, or too many."""
    problems = []
    if (needed_gb := training_bytes(settings, seconds) / 1e9) > limit_gb:
        problems.append(
            f"Training would need about {needed_gb:.1f} GB, and the memory limit is {limit_gb:g} "
            "GB. Lower window, lags or neurons, or raise the limit."
        )
    least_s = WINDOWS_PER_DIMENSION * settings.kept * settings.hop / settings.rate
    if seconds < least_s:
        problems.append(
            f"Too little sound: {settings.kept} dimensions need at least {least_s:.1f} s, and "
            f"there are {seconds:.1f} s. Add training song or use fewer neurons."
        )
    if problems:
        raise InputError(*problems)
