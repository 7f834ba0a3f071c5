"""Pitch saliency, the fundamental and a second voice over time (Schachter 2016, 1.5)."""

from dataclasses import dataclass
from functools import cache

import numpy as np
from scipy import fft

from sparsesong.sound.audio import RATE
from sparsesong.sound.spectrogram import short_time
from sparsesong.tools.features.segmentation import gaussian_window

BAND_HZ = (250.0, 10_000.0)

_WINDOW = 512  # 23 ms resolves harmonics 300 Hz apart
_SIZE = 1024
_HOP = 44  # 2 ms
_ALL_HZ = fft.rfftfreq(_SIZE, 1 / RATE)
_BANDS = (BAND_HZ[0] <= _ALL_HZ) & (BAND_HZ[1] >= _ALL_HZ)
FREQUENCIES_HZ = _ALL_HZ[_BANDS]

_CANDIDATES_HZ = np.geomspace(300, 8000, 660)
_HIGH_NOTE_HZ = 1500.0
_LINE_HZ, _LINE_SHARE = 250.0, 0.85  # so much of a high note's power is so near its harmonics
# Shorter lags would take a formant for a pitch. A higher pitch still has a multiple among these.
_LAGS_S = np.arange(1 / _HIGH_NOTE_HZ, 1 / 295, 1 / (4 * RATE))
_VOICED_SALIENCY = 0.5
_SOUNDING_DB = 20.0  # below the loudest frame
_STACK_RANGE_DB = 40.0  # below a frame's highest peak
_SECOND_VOICE_DB = 12.0  # below a frame's highest peak
_ABOVE_NOISE_DB = 12.0  # above a frame's median power
_OFF_HARMONIC = 0.2  # of the fundamental
_OCTAVE_COST = 0.03
# A voice holds its course for this many frames in a row; a chance peak in noise does not.
_FIRST_VOICE_FRAMES = 3
_SECOND_VOICE_FRAMES = 8
_MAX_STEP = 0.08  # in log frequency, from frame to frame


@dataclass(frozen=True)
class Pitch:
    """One value for each frame that sounds, (frames,); NaN where there is no such voice."""

    times_s: np.ndarray
    saliency: np.ndarray
    fundamental_hz: np.ndarray
    second_voice_hz: np.ndarray


def short_spectra(sound: np.ndarray) -> np.ndarray:
    """Power at `FREQUENCIES_HZ` every 2 ms, (frames, frequencies), of sound at the working rate."""
    padded = np.pad(sound, _WINDOW // 2)
    spectra = short_time(padded, gaussian_window(_WINDOW), _HOP, _SIZE)[:, _BANDS]
    return spectra.real**2 + spectra.imag**2


def track_pitch(power: np.ndarray) -> Pitch:
    """Saliency and voices from `short_spectra`, which must not be all zero."""
    energy = power.sum(axis=1)
    frames = np.flatnonzero(energy >= energy.max() * 10 ** (-_SOUNDING_DB / 10))
    power = power[frames] / energy[frames, None]
    saliency = np.clip((power @ _autocorrelator()).max(axis=1), 0, 1).astype(float)
    fundamental, second = np.full((2, len(frames)), np.nan)
    if (voiced := saliency > _VOICED_SALIENCY).any():
        fundamental[voiced] = _fundamental(power[voiced])
        fundamental = _lasting(fundamental, frames, _FIRST_VOICE_FRAMES)
        second[voiced] = _second_voice(power[voiced], fundamental[voiced])
        second = _lasting(second, frames, _SECOND_VOICE_FRAMES)
    return Pitch(frames * _HOP / RATE, saliency, fundamental, second)


@cache
def _autocorrelator() -> np.ndarray:
    """(frequencies, lags): power to autocorrelation, without the decay that the window causes."""
    window = np.exp(-((_LAGS_S * RATE / (_WINDOW / 6)) ** 2) / 4)
    return (np.cos(2 * np.pi * np.outer(FREQUENCIES_HZ, _LAGS_S)) / window).astype(np.float32)


@cache
def _stacks() -> np.ndarray:
    """(frequencies, candidates): ideal stacks, +1 on each harmonic and -1 half way between."""
    harmonic = FREQUENCIES_HZ[:, None] / _CANDIDATES_HZ
    stacks = np.where(harmonic > 0.25, np.cos(2 * np.pi * harmonic), 0)
    # Every subharmonic fits a stack too, so the highest of equal fits has to win.
    return (stacks * (1 + _OCTAVE_COST * np.log2(_CANDIDATES_HZ / 300))).astype(np.float32)


def _fundamental(power: np.ndarray) -> np.ndarray:
    """(frames,) Hz of the stack that best fits each spectrum; NaN where that is a formant."""
    # The fourth root lets weak harmonics count against a single strong one.
    height = np.sqrt(np.sqrt(power / power.max(axis=1, keepdims=True)))
    fit = np.maximum(height - np.float32(10 ** (-_STACK_RANGE_DB / 40)), 0) @ _stacks()
    hz, candidates_hz = FREQUENCIES_HZ.astype(np.float32), _CANDIDATES_HZ.astype(np.float32)
    coarse_hz = candidates_hz[fit.argmax(axis=1), None]
    number = np.maximum(np.rint(hz / coarse_hz), 1)
    off_hz = np.abs(hz - number * coarse_hz)
    # Least squares between the power near each harmonic and its place in the stack.
    weight = (power + np.float32(1e-20)) * (off_hz < _OFF_HARMONIC * coarse_hz) * number
    fundamental_hz = (weight @ hz) / (weight * number).sum(axis=1)
    # A formant fits a high stack too. A true high note has its power in narrow lines.
    on_lines = np.abs(hz - number * fundamental_hz[:, None]) < _LINE_HZ
    in_lines = (power * on_lines).sum(axis=1) >= _LINE_SHARE * power.sum(axis=1)
    return np.where((fundamental_hz <= _HIGH_NOTE_HZ) | in_lines, fundamental_hz, np.nan)


def _second_voice(power: np.ndarray, fundamental_hz: np.ndarray) -> np.ndarray:
    """(frames,) Hz of the highest strong peak that is no harmonic, or NaN."""
    inner = power[:, 1:-1]
    harmonic = FREQUENCIES_HZ[1:-1] / fundamental_hz[:, None]
    stray = (
        (inner > power[:, :-2])
        & (inner >= power[:, 2:])
        & (inner > power.max(axis=1, keepdims=True) * 10 ** (-_SECOND_VOICE_DB / 10))
        & (inner > np.median(power, axis=1, keepdims=True) * 10 ** (_ABOVE_NOISE_DB / 10))
        & (np.abs(harmonic - np.maximum(np.rint(harmonic), 1)) > _OFF_HARMONIC)
    )
    best = 1 + (inner * stray).argmax(axis=1)
    place = best + _vertex(np.log(power + 1e-30), best)
    found = np.interp(place, np.arange(len(FREQUENCIES_HZ)), FREQUENCIES_HZ)
    return np.where(stray.any(axis=1), found, np.nan)


def _lasting(track_hz: np.ndarray, frames: np.ndarray, least: int) -> np.ndarray:
    """The track, with NaN wherever it runs smoothly for fewer than `least` frames."""
    joined = (np.abs(np.diff(np.log(track_hz))) < _MAX_STEP) & (np.diff(frames) == 1)
    run = np.r_[0, np.cumsum(~joined)]
    return np.where(np.bincount(run)[run] >= least, track_hz, np.nan)


def _vertex(values: np.ndarray, best: np.ndarray) -> np.ndarray:
    """(rows,) offset from `best` of the top of the parabola through it and its neighbours."""
    before, at, after = (values[np.arange(len(best)), best + step] for step in (-1, 0, 1))
    return np.clip((after - before) / (2 * np.maximum(2 * at - before - after, 1e-12)), -1, 1)
