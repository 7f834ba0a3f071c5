"""The 20 acoustic features of a syllable (Schachter 2016, 1.5 "Acoustic Features").

The paper's methods name 21. Its results count 20, of which only Std T depends on duration, so
Mean T is the one left out.
"""

from dataclasses import dataclass

import numpy as np
from scipy import fft

from sparsesong.sound.audio import RATE
from sparsesong.tools.features.pitch import (
    BAND_HZ,
    FREQUENCIES_HZ,
    Pitch,
    short_spectra,
    track_pitch,
)
from sparsesong.tools.features.segmentation import waveform

# name: (the paper's label, unit, group)
_TABLE = {
    "mean_f0": ("Mean F0", "Hz", "fundamental"),
    "max_f0": ("Max F0", "Hz", "fundamental"),
    "min_f0": ("Min F0", "Hz", "fundamental"),
    "pk_2": ("Pk 2", "Hz", "fundamental"),
    "second_v": ("2nd V", "%", "fundamental"),
    "cv_f0": ("CV F0", "", "fundamental"),
    "saliency": ("Saliency", "", "fundamental"),
    "std_s": ("Std S", "Hz", "spectral"),
    "kurt_s": ("Kurt S", "", "spectral"),
    "ent_s": ("Ent S", "", "spectral"),
    "mean_s": ("Mean S", "Hz", "spectral"),
    "q1": ("Q1", "Hz", "spectral"),
    "q2": ("Q2", "Hz", "spectral"),
    "q3": ("Q3", "Hz", "spectral"),
    "skew_s": ("Skew S", "", "spectral"),
    "skew_t": ("Skew T", "", "temporal"),
    "kurt_t": ("Kurt T", "", "temporal"),
    "ent_t": ("Ent T", "", "temporal"),
    "max_a": ("Max A", "", "temporal"),
    "std_t": ("Std T", "ms", "temporal"),
}
FEATURES = tuple(_TABLE)
LABELS = {name: row[0] for name, row in _TABLE.items()}
UNITS = {name: row[1] for name, row in _TABLE.items()}
GROUPS = {name: row[2] for name, row in _TABLE.items()}
DURATION_RANGE_S = (0.040, 0.400)  # the paper analyses only these syllables

_ENVELOPE_STEP = 22  # 1 ms
_ENVELOPE_CUTOFF_HZ = 20.0
_PADDING = 1024  # keeps the two ends apart in circular filtering


@dataclass(frozen=True)
class Description:
    """The curves from which a syllable's features are read."""

    waveform: np.ndarray  # (samples,) within BAND_HZ, at the working rate
    times_s: np.ndarray  # (times,)
    envelope: np.ndarray  # (times,) in the units of the samples
    spectrum: np.ndarray  # (frequencies,) at FREQUENCIES_HZ, summing to 1
    pitch: Pitch

    def features(self) -> dict[str, float]:
        """The values of `FEATURES`."""
        values = {"max_a": self.envelope.max(), "saliency": self.pitch.saliency.mean()}
        _, *temporal = _moments(1000 * self.times_s, self.envelope)
        values |= zip(("std_t", "skew_t", "kurt_t", "ent_t"), temporal, strict=True)
        spectral = _moments(FREQUENCIES_HZ, self.spectrum)
        values |= zip(("mean_s", "std_s", "skew_s", "kurt_s", "ent_s"), spectral, strict=True)
        below = np.cumsum(self.spectrum) - self.spectrum / 2
        quartiles = np.interp([0.25, 0.5, 0.75], below, FREQUENCIES_HZ)
        values |= zip(("q1", "q2", "q3"), quartiles, strict=True)
        if len(f0 := self.pitch.fundamental_hz[np.isfinite(self.pitch.fundamental_hz)]):
            values |= {"mean_f0": f0.mean(), "max_f0": f0.max(), "min_f0": f0.min()}
            values["cv_f0"] = f0.std() / f0.mean()
        double = np.isfinite(self.pitch.second_voice_hz)
        values["second_v"] = 100 * double.mean()
        if double.any():
            values["pk_2"] = self.pitch.second_voice_hz[double].mean()
        return {name: float(values.get(name, np.nan)) for name in FEATURES}


def describe(samples: np.ndarray, rate: float) -> Description | None:
    """A syllable's envelope, spectrum and pitch; None if it is silent or lasts under 3 ms."""
    sound = waveform(samples, rate)
    peak = float(np.abs(sound).max(initial=0))
    if peak == 0 or len(sound) < 3 * _ENVELOPE_STEP:
        return None
    sound = sound / peak  # float32 power would overflow or vanish at extreme gains
    power = short_spectra(sound)
    spectrum = power.sum(axis=0, dtype=np.float64)
    first = (len(sound) - 1) % _ENVELOPE_STEP // 2  # centred, or a steady sound would be skewed
    steps = np.arange(first, len(sound), _ENVELOPE_STEP)
    passed, envelope = (peak * curve.astype(float) for curve in _band_and_envelope(sound))
    spectrum /= spectrum.sum()
    return Description(passed, steps / RATE, envelope[steps], spectrum, track_pitch(power))


def syllable_features(samples: np.ndarray, rate: float) -> dict[str, float]:
    """`FEATURES` of one syllable's waveform, (samples,), at any rate.

    NaN marks what is undefined: the four F0 features where no frame is voiced, `pk_2` where there
    is no second voice (which is common), and everything for silence.
    """
    description = describe(samples, rate)
    return description.features() if description else dict.fromkeys(FEATURES, np.nan)


def _band_and_envelope(sound: np.ndarray) -> tuple[np.ndarray, np.ndarray]:
    """The sound within `BAND_HZ`, and the same rectified and low-passed; each (samples,)."""
    size = fft.next_fast_len(len(sound) + _PADDING, real=True)
    hz = fft.rfftfreq(size, 1 / RATE)
    passed = fft.irfft(fft.rfft(sound, size) * ((hz >= BAND_HZ[0]) & (hz <= BAND_HZ[1])), size)
    # A Gaussian filter has no negative lobe, so the envelope can serve as a distribution.
    gain = 2 ** (-0.5 * (np.minimum(hz / _ENVELOPE_CUTOFF_HZ, 10)) ** 2)
    smooth = fft.irfft(fft.rfft(np.abs(passed[: len(sound)]), size) * gain, size)
    return passed[: len(sound)], np.maximum(smooth[: len(sound)], 0)


def _moments(axis: np.ndarray, weights: np.ndarray) -> tuple[float, ...]:
    """Mean, SD, skew, kurtosis (3 for a Gaussian) and entropy (1 when flat) of a distribution."""
    p = weights / weights.sum()
    mean = p @ axis
    sd = np.sqrt(p @ (axis - mean) ** 2)
    z = (axis - mean) / sd
    entropy = -(p[p > 0] @ np.log(p[p > 0])) / np.log(len(p))
    return mean, sd, p @ z**3, p @ z**4, entropy
