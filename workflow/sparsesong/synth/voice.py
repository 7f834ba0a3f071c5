"""The voice of a synthetic bird: notes, and the sound that they make.

A note is a harmonic source with a pitch contour, plus breath noise, heard through one moving
resonance. Stacks, sweeps, whistles and noisy notes differ only in their numbers, so any note can
be blended into any other, which is how the juvenile learns.
"""

from collections.abc import Sequence
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from sparsesong.sound.audio import RATE
from sparsesong.synth.noise import Samples, coloured, mix_in, unit_rms, wander

_BLOCK = 16  # samples for which the harmonics' amplitudes are held
_OVERLAP = int(0.004 * RATE)  # neighbouring notes cross-fade for this many samples
_TOP_HZ = 10900.0
_GRID_HZ = np.linspace(50, RATE / 2, 48)


class Note(NamedTuple):
    """One vocal gesture. Every field is positive, so notes blend and vary on a log scale."""

    duration_ms: float
    start_hz: float  # the fundamental at the start, the middle and the end
    middle_hz: float
    end_hz: float
    centre_hz: float  # the resonance, halfway through the note
    glide: float = 1.0  # the resonance at the end over that at the start
    width_octaves: float = 0.8  # from the resonance to where it is 10 dB down
    amplitude: float = 1.0
    swell: float = 1.0  # the amplitude at the end over that at the start
    roughness: float = 0.004  # fast random jitter of the fundamental, as a fraction of it
    breath: float = 0.05  # noise amplitude over harmonic amplitude
    wobble: float = 0.004  # slow random drift of the fundamental, as a fraction of it
    trill: float = 0.001  # regular frequency modulation, as a fraction of the fundamental
    trill_hz: float = 80.0
    pulse: float = 0.01  # regular modulation of loudness and resonance, the same in each rendition
    pulse_hz: float = 40.0
    comb_db: float = 3.0  # some harmonics are emphasised and others suppressed by this much,
    comb_period: float = 2.5  # in a pattern that repeats after so many harmonics


def blend(first: Note, second: Note, share: float) -> Note:
    """The note that lies `share` (0 to 1) of the way from `first` to `second`."""
    return Note(*(np.array(first) ** (1 - share) * np.array(second) ** share).tolist())


def transpose(note: Note, factor: float) -> Note:
    """`note` with its fundamental multiplied by `factor`."""
    return note._replace(
        start_hz=note.start_hz * factor,
        middle_hz=note.middle_hz * factor,
        end_hz=note.end_hz * factor,
    )


def vary(notes: Sequence[Note], rng: np.random.Generator, amount: float = 1.0) -> list[Note]:
    """One rendition of a syllable; `amount` is 1 for an adult and larger for a young bird."""
    spread = Note(
        duration_ms=0.03, start_hz=0.006, middle_hz=0.003, end_hz=0.006, centre_hz=0.03,
        glide=0.03, width_octaves=0.04, amplitude=0.1, swell=0.1, roughness=0.1, breath=0.1,
        wobble=0.0, trill=0.1, trill_hz=0.02, pulse=0.1, pulse_hz=0.02, comb_db=0.12,
        comb_period=0.008,
    )  # fmt: skip
    pitch = rng.lognormal(0, 0.012 * amount)
    factors = rng.lognormal(0, amount * np.array(spread), (len(notes), len(spread)))
    return [transpose(Note(*row), pitch) for row in (np.array(notes) * factors).tolist()]


def utter(notes: Sequence[Note], rng: np.random.Generator) -> Samples:
    """The sound of one syllable, (n_samples,) at RATE. A note's RMS is about its amplitude."""
    lengths = [max(int(note.duration_ms * RATE / 1000), 2 * _OVERLAP) for note in notes]
    sound = np.zeros(sum(lengths) + _OVERLAP, np.float32)
    for note, length, end in zip(notes, lengths, np.cumsum(lengths), strict=True):
        mix_in(sound, _ramp(_render(note, length + _OVERLAP, rng), _OVERLAP), end - length)
    return _ramp(sound, min(int(0.012 * RATE), len(sound) // 3))


def _ramp(sound: Samples, n_samples: int) -> Samples:
    rise = np.sin(np.linspace(0, np.pi / 2, n_samples, dtype=np.float32))
    sound[:n_samples] *= rise
    sound[-n_samples:] *= rise[::-1]
    return sound


def _resonance_db(
    hz: NDArray[np.floating], centre_hz: NDArray[np.floating] | float, width_octaves: float
) -> NDArray[np.floating]:
    """A peak with skirts that level off, as a finch's harmonics stay visible from 0.5 to 10 kHz."""
    octaves = np.log2(hz / centre_hz)
    distance = octaves * np.where(octaves > 0, 1.25, 0.8) / width_octaves
    edges = np.maximum(hz - 10000, 0) / 25 + np.maximum(500 - hz, 0) / 12
    return -11.5 * np.log10(1 + 6.5 * distance**2) - 4 * np.maximum(octaves, 0) ** 2 - edges


def _render(note: Note, n_samples: int, rng: np.random.Generator) -> Samples:
    n_blocks = -(-n_samples // _BLOCK)
    size = n_blocks * _BLOCK
    place = np.linspace(-1, 1, n_blocks)
    angle = np.pi * note.duration_ms / 1000 * place
    pulse = note.pulse * (np.cos(note.pulse_hz * angle) + 0.6 * np.sin(2.3 * note.pulse_hz * angle))
    start, middle, end = np.log([note.start_hz, note.middle_hz, note.end_hz])
    log_hz = middle + place * (end - start) / 2 + place**2 * ((start + end) / 2 - middle)
    log_hz += note.trill * np.sin(note.trill_hz * angle)
    log_hz += note.wobble * wander(n_blocks, rng, 0.018 * RATE / _BLOCK)
    pitch_hz = np.exp(log_hz).clip(250, 9000)

    number = np.arange(1, int(_TOP_HZ / pitch_hz.min()) + 1)[:, None]
    hz = number * pitch_hz
    centre_hz = note.centre_hz * note.glide ** (place / 2) * np.exp(0.25 * pulse)
    db = _resonance_db(hz, centre_hz, note.width_octaves)
    db += note.comb_db * np.cos(2 * np.pi * number / note.comb_period)
    gains = np.exp(0.11513 * db.astype(np.float32)) * (hz < _TOP_HZ)
    gains /= np.sqrt(0.5 * np.square(gains).sum(axis=0))

    jitter = 1 + note.roughness * rng.standard_normal(n_blocks)
    cycles = np.cumsum(np.repeat(pitch_hz * jitter / RATE, _BLOCK)) % 1
    # Quadratic starting phases spread each period's energy, which keeps the peaks unclipped.
    angles = number.astype(np.float32) * (2 * np.pi * cycles).astype(np.float32)
    angles += (0.3 * number**2).astype(np.float32)
    waves = np.sin(angles, out=angles).reshape(len(number), n_blocks, _BLOCK)
    voiced = np.einsum("hb,hbs->bs", gains, waves).ravel()

    breath_db = _resonance_db(_GRID_HZ, note.centre_hz, note.width_octaves)
    breath = coloured(size, rng, _GRID_HZ, breath_db - np.maximum(1500 - _GRID_HZ, 0) / 120)
    flutter = (0.06 + 2 * min(note.roughness + note.wobble, 0.12)) * wander(size, rng, 0.005 * RATE)
    contour = pulse + np.log(note.swell) * place / 2 - 0.45 * place**2
    loudness = np.exp(flutter + np.repeat(contour, _BLOCK))
    return note.amplitude * unit_rms(((voiced + note.breath * breath) * loudness)[:n_samples])
