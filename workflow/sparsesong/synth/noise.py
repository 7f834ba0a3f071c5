"""What a microphone hears besides the bird: the room, its background, the cage and a monitor.

Every function returns float32 samples, shape (n_samples,).
"""

import numpy as np
import scipy  # which imports `fft` at its first use; planning a run makes none
from numpy.typing import NDArray

from sparsesong.sound.audio import RATE

Samples = NDArray[np.float32]

WHINE_BANDS = ((7030.0, 1.0), (6350.0, 0.4), (7810.0, 0.5))  # frequency in Hz, relative amplitude
WHINE_REFRESH_HZ = 60.0


def unit_rms(samples: NDArray[np.floating]) -> Samples:
    """`samples` scaled to a root mean square of one; silence stays silence."""
    rms = float(np.sqrt(np.mean(np.square(samples, dtype=np.float64)))) if len(samples) else 0.0
    return (samples / (rms or 1.0)).astype(np.float32)


def coloured(
    n_samples: int,
    rng: np.random.Generator,
    hz: NDArray[np.floating] | list[float],
    db: NDArray[np.floating] | list[float],
    rate: int = RATE,
) -> Samples:
    """Unit-RMS Gaussian noise whose spectrum passes through the points (`hz`, `db`)."""
    size = scipy.fft.next_fast_len(max(n_samples, 2), real=True)
    level_db = np.interp(scipy.fft.rfftfreq(size, 1 / rate), hz, db).astype(np.float32)
    white = rng.standard_normal(2 * len(level_db), dtype=np.float32).view(np.complex64)
    return unit_rms(
        scipy.fft.irfft(white * np.exp(level_db * np.float32(0.11513)), size)[:n_samples]
    )


def wander(n_samples: int, rng: np.random.Generator, step: float) -> NDArray[np.float64]:
    """A random curve of about unit variance that takes a new value every `step` samples."""
    knots = rng.standard_normal(int(n_samples / step) + 3)
    return 1.22 * np.interp(np.arange(n_samples) / step + rng.random(), range(len(knots)), knots)


def mix_in(track: Samples, sound: NDArray[np.floating], start: int) -> None:
    """Add `sound` to `track` from sample `start`, dropping whatever overruns the end."""
    room = track[start : start + len(sound)]
    room += sound[: len(room)]


def background(n_samples: int, rng: np.random.Generator, rate: int = RATE) -> Samples:
    """Unit-RMS background of a recording box: ventilation rumble over a faint, flat hiss."""
    hz = [0.0, 40, 100, 260, 520, 1000, 2000, 5000, 10300, 11025]
    db = [-10.0, 2, 0, -7, -17, -28, -31, -32, -33, -42]
    return coloured(n_samples, rng, hz, db, rate)


def echo(samples: Samples, rng: np.random.Generator, rate: int = RATE) -> Samples:
    """`samples` as heard in a padded box, from a place in the cage that `rng` picks.

    A few early reflections colour the spectrum, and a diffuse tail (reverberation time about
    65 ms) softens every offset. The length is kept, and the energy on average.
    """
    time_s = np.arange(int(0.07 * rate)) / rate
    tail = rng.standard_normal(len(time_s)) * np.exp(-time_s / 0.0095) * (time_s > 0.0015)
    response = 0.3 * tail / np.linalg.norm(tail)
    response[0] = 1.0
    response[(rng.uniform(0.0003, 0.003, 4) * rate).astype(int)] += rng.normal(0, 0.12, 4)
    response /= np.linalg.norm(response)
    size = scipy.fft.next_fast_len(len(samples) + len(response), real=True)
    heard = scipy.fft.irfft(
        scipy.fft.rfft(samples, size) * scipy.fft.rfft(response.astype(np.float32), size), size
    )
    return np.asarray(heard[: len(samples)], dtype=np.float32)


def wing_flaps(n_samples: int, rng: np.random.Generator, rate: int = RATE) -> Samples:
    """Unit-RMS flight: some 25 beats a second, each a puff of air and a rustle of feathers."""
    beats_hz = rng.uniform(22, 30) * (1 + 0.06 * wander(n_samples, rng, 0.1 * rate))
    beats = (0.5 - 0.5 * np.cos(2 * np.pi * np.cumsum(beats_hz) / rate)) ** 3
    swell = np.sin(np.linspace(0, np.pi, n_samples)).clip(0) ** 0.7
    swell *= np.exp(0.4 * wander(n_samples, rng, 0.05 * rate))
    puff = coloured(n_samples, rng, [0, 60, 250, 700, 2000], [-10, 0, -4, -22, -50], rate)
    rustle = coloured(n_samples, rng, [0, 1000, 3500, 7000, 11025], [-6, -4, 0, -3, -12], rate)
    return unit_rms(swell * (beats + 0.08) * (puff + rng.lognormal(-1.5, 0.8) * rustle))


def cage_noise(n_samples: int, rng: np.random.Generator, rate: int = RATE) -> Samples:
    """Unit-RMS hopping and pecking: clicks, scratches, and knocks that set the bars ringing."""
    track = np.zeros(n_samples, np.float32)
    for _ in range(1 + rng.poisson(2.5 * n_samples / rate)):
        kind = (_scratch, _knock)[int(rng.random() < 0.5)]
        start = int(rng.uniform(0, 0.85) * n_samples)
        mix_in(track, kind(rng, rate) * rng.lognormal(0, 0.7), start)
    for _ in range(rng.poisson(7 * n_samples / rate)):
        mix_in(track, _click(rng, rate) * rng.lognormal(-1.2, 0.9), int(rng.integers(n_samples)))
    return unit_rms(track)


def whine(n_samples: int, rng: np.random.Generator, rate: int = RATE) -> Samples:
    """Unit-RMS whine of a cathode-ray monitor (thesis 6.3).

    Three steady bands near 7 kHz swell and fade together at the refresh rate. Only the phases
    are random: it is the same monitor in every recording.
    """
    angle = 2 * np.pi * np.arange(n_samples) / rate
    bands = sum(gain * np.sin(hz * angle + rng.uniform(0, 2 * np.pi)) for hz, gain in WHINE_BANDS)
    refresh = 1 + 0.6 * np.sin(WHINE_REFRESH_HZ * angle + rng.uniform(0, 2 * np.pi))
    return unit_rms(bands * refresh)


def _burst(time_s: NDArray[np.float64], rng: np.random.Generator, rate: int) -> Samples:
    db = np.array([-14.0, -12, -2, 0, -1, -7]) + rng.normal(0, 3.5, 6)
    return coloured(len(time_s), rng, [0, 1000, 2500, 5000, 8000, 11025], db, rate)


def _click(rng: np.random.Generator, rate: int) -> NDArray[np.float64]:
    time_s = np.arange(int(0.016 * rate)) / rate
    burst = _burst(time_s, rng, rate).astype(np.float64)
    return burst * np.exp(-time_s / rng.uniform(0.0008, 0.003))


def _scratch(rng: np.random.Generator, rate: int) -> NDArray[np.float64]:
    time_s = np.arange(int(rng.uniform(0.04, 0.25) * rate)) / rate
    grain = np.exp(0.7 * wander(len(time_s), rng, 0.006 * rate))
    shape = np.minimum(time_s / 0.01, 1) * (1 - time_s / time_s[-1]) ** 1.5
    return 0.5 * _burst(time_s, rng, rate) * grain * shape


def _knock(rng: np.random.Generator, rate: int) -> NDArray[np.floating]:
    time_s = np.arange(int(0.45 * rate)) / rate
    sound = _burst(time_s, rng, rate) * np.exp(-time_s / rng.uniform(0.006, 0.03))
    for hz in (170, 830, 1460, 2150, 3080, 3470, 5560, 8390):  # one cage, so one set of modes
        ring = np.sin((2 * np.pi * hz * time_s).astype(np.float32))
        sound += rng.normal(0, 0.12) * ring * np.exp(-time_s / rng.uniform(0.02, 0.1))
    return sound * (1 - time_s / time_s[-1])
