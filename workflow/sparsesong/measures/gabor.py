"""Least-squares fits of a Gabor function (Voysey 2006, Eq. 1) that need no starting values.

Given its centre, width and frequency, a Gabor function is linear in amplitude and phase. So a
grid over those three is searched whole, and each distinct good candidate is then polished.
"""

from dataclasses import dataclass
from functools import lru_cache

import numpy as np
from numpy.typing import NDArray
from scipy.optimize import leastsq

# With fewer cycles a width, frequency and amplitude trade off freely and neither means anything.
_FEWEST_CYCLES = 0.1
_MOST_STARTS = 6
_PROMISING = 0.85  # of the best start's explained energy; the grid's coarseness costs less
_SAME = 0.9  # the similarity above which two starts are taken to share an optimum


@dataclass(frozen=True)
class Gabor:
    """amplitude · exp(-(2 (x - centre) / width)²) · cos(2π frequency (x - centre) + phase).

    x counts samples from 0, and `frequency` is in cycles a sample.
    """

    amplitude: float
    centre: float
    width: float
    frequency: float
    phase: float

    def __call__(self, samples: int) -> NDArray[np.float64]:
        """The values at x = 0 to `samples` - 1."""
        x = np.arange(samples) - self.centre
        carrier = np.cos(2 * np.pi * self.frequency * x + self.phase)
        return self.amplitude * np.exp(-((2 * x / self.width) ** 2)) * carrier


def fit_gabors(profiles: NDArray) -> list[Gabor]:
    """The best Gabor function for each of `profiles` (profiles, samples), of 5 samples or more.

    Its centre lies on the axis, and its width between one sample and four times the axis.
    """
    profiles = np.asarray(profiles, np.float64)
    norms = np.linalg.norm(profiles, axis=1)
    units = profiles / np.where(norms > 0, norms, 1)[:, None]
    shapes, atoms = _grid(profiles.shape[1])
    weights = units.astype(np.float32) @ atoms.reshape(-1, atoms.shape[2]).T
    fits = []
    for unit, norm, weight in zip(units, norms, weights, strict=True):
        starts = _starts(weight.reshape(-1, 2), atoms)
        _, best = min((_polish(unit, shapes[start]) for start in starts), key=lambda fit: fit[0])
        fits.append(_as_gabor(best, norm))
    return fits


def fit_from(profile: NDArray, start: Gabor) -> Gabor:
    """The nearest optimum to the centre, width and frequency of `start`: the report's way."""
    shape = np.array([start.centre, np.log(start.width), start.frequency * start.width])
    return _as_gabor(_polish(profile, shape)[1], 1.0)


def _waves(shapes: NDArray, samples: int) -> NDArray[np.float64]:
    """The cosine and sine Gabors, (..., 2, samples), of (..., 3): centre, log width, cycles."""
    u = (np.arange(samples) - shapes[..., :1]) / np.exp(shapes[..., 1:2])
    wave = np.exp(-4 * u**2 + 2j * np.pi * shapes[..., 2:] * u)
    return np.stack([wave.real, wave.imag], axis=-2)


@lru_cache(maxsize=4)
def _grid(samples: int) -> tuple[NDArray, NDArray]:
    """Shapes (atoms, 3), and for each an orthonormal pair of waves (atoms, 2, samples)."""
    widths = np.geomspace(1.5, 3 * samples, 1 + round(2 * np.log2(2 * samples)))
    shapes = np.array(
        [
            (centre, np.log(width), cycles)
            for width in widths
            for centre in np.linspace(0, samples - 1, 2 + int(4 * samples / width))
            for cycles in np.arange(0.15, width / 2, 0.25 * max(1, width / samples))
        ]
    )
    atoms = np.empty((len(shapes), 2, samples), np.float32)
    for first in range(0, len(shapes), 1024):
        part = slice(first, first + 1024)
        pairs = np.linalg.qr(_waves(shapes[part], samples).mT)[0].mT
        atoms[part] = np.where(np.abs(pairs) < 1e-12, 0, pairs)  # denormal numbers are slow
    return shapes, atoms


def _starts(weights: NDArray, atoms: NDArray) -> list[int]:
    """The grid's best point, then those nearly as good whose fits look unlike any before."""
    energy = weights[:, 0] ** 2 + weights[:, 1] ** 2
    if not energy.any():
        return [0]
    good = np.flatnonzero(energy >= _PROMISING * energy.max())
    good = good[np.argsort(-energy[good], kind="stable")]
    fits = np.einsum("ij,ijk->ik", weights[good], atoms[good]) / np.sqrt(energy[good, None])
    starts: list[int] = []
    while len(good) and len(starts) < _MOST_STARTS:
        starts.append(good[0])
        unlike = fits @ fits[0] < _SAME
        good, fits = good[unlike], fits[unlike]
    return starts


def _polish(profile: NDArray, shape: NDArray) -> tuple[float, NDArray]:
    """Levenberg-Marquardt. Returns the squared error, and the shape with the two waves' weights."""
    samples = len(profile)
    x = np.arange(samples)
    low = np.array([-0.5, 0, _FEWEST_CYCLES])
    high = np.array([samples - 0.5, np.log(4 * samples), 2 * samples])
    # MINPACK is several times quicker than the bounded solvers; a sine supplies the bounds.
    middle, reach = (low + high) / 2, (high - low) / 2

    def parts(free: NDArray) -> tuple[NDArray, NDArray, float, float]:
        centre, log_width, cycles = middle + reach * np.sin(free[:3])
        width = np.exp(log_width)
        u = (x - centre) / width
        return np.exp(u * (2j * np.pi * cycles - 4 * u)), u, width, cycles

    def residuals(free: NDArray) -> NDArray:
        return (complex(free[3], -free[4]) * parts(free)[0]).real - profile

    def slopes(free: NDArray) -> NDArray:
        wave, u, width, cycles = parts(free)
        value = complex(free[3], -free[4]) * wave
        along = (value * (8 * u - 2j * np.pi * cycles)).real
        rows = np.array(
            [along / width, along * u, -2 * np.pi * u * value.imag, wave.real, wave.imag]
        )
        rows[:3] *= (reach * np.cos(free[:3]))[:, None]
        return rows

    weights = np.linalg.lstsq(_waves(shape, samples).T, profile)[0]
    start = np.concatenate([np.arcsin(np.clip((shape - middle) / reach, -1, 1)), weights])
    with np.errstate(all="ignore"):  # leastsq also inverts for a covariance that is not needed
        free, _, found, *_ = leastsq(
            residuals, start, Dfun=slopes, col_deriv=True, full_output=True, ftol=1e-5, maxfev=100
        )
    best = np.concatenate([middle + reach * np.sin(free[:3]), free[3:]])
    return float(found["fvec"] @ found["fvec"]), best


def _as_gabor(fit: NDArray, scale: float) -> Gabor:
    centre, log_width, cycles, cosine, sine = map(float, fit)
    width = float(np.exp(log_width))
    # A frequency beyond half a cycle a sample has an alias below it with the same samples.
    turns = round(cycles / width)
    frequency = cycles / width - turns
    weight = complex(cosine, -sine) * np.exp(-2j * np.pi * turns * centre)
    phase = float(np.angle(weight)) * (-1 if frequency < 0 else 1)
    return Gabor(float(scale * abs(weight)), centre, width, abs(frequency), phase)
