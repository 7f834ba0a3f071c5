"""Record a synthetic sound as a microphone in a box would, to a WAV file with its annotation."""

from collections.abc import Sequence
from pathlib import Path

import numpy as np
import scipy  # which imports `fft` at its first use; planning a run makes none

from sparsesong.recordings.annotations import Syllable, write_audacity
from sparsesong.sound.audio import RATE, write_audio
from sparsesong.synth.noise import Samples, background, echo

_GAIN = 0.035  # of full scale, for a note of unit amplitude; the same in every file
_ROLL_OFF_HZ = (10_000, 10_400)
_BACKGROUND = 0.08  # RMS, relative to a note of unit amplitude


def capture(dry: Samples, rng: np.random.Generator) -> Samples:
    """What the microphone delivers, (n_samples,): echo and background added, at a fixed gain."""
    level = np.float32(_BACKGROUND * rng.lognormal(0, 0.15))
    heard = echo(dry, rng) + level * background(len(dry), rng)
    # A preamplifier saturates softly, so that the rare bang cannot exceed full scale.
    return _anti_aliased(np.tanh(np.float32(_GAIN) * heard))


def _anti_aliased(samples: Samples) -> Samples:
    """Empty the top of the band, as resampling does to a real recording."""
    size = scipy.fft.next_fast_len(len(samples) + 256, real=True)
    passed = np.interp(np.fft.rfftfreq(size, 1 / RATE), _ROLL_OFF_HZ, (1, 0)).astype(np.float32)
    return scipy.fft.irfft(scipy.fft.rfft(samples, size) * passed, size)[: len(samples)]


def record(
    path: Path, dry: Samples, syllables: Sequence[Syllable], rng: np.random.Generator
) -> Path:
    """Capture `dry` to the WAV file `path`, and return the annotation written beside it."""
    path.parent.mkdir(parents=True, exist_ok=True)
    write_audio(path, capture(dry, rng), RATE)
    annotation = path.with_suffix(".txt")
    write_audacity(annotation, syllables)
    return annotation
