"""The tuning measures of Greene et al. (2009, section 4), for any receptive field.

A field is (bands, lags), oldest frame first. The peak is the entry of largest magnitude, because
a learned kernel has no sign of its own; every measure but `sign` is the same for a field and for
any multiple of it.
"""

from collections.abc import Iterable
from dataclasses import asdict, dataclass, fields

import numpy as np
import pandas as pd
from numpy.typing import NDArray

from sparsesong.errors import InputError

_SINGULAR_VALUES = 4  # n of Eq. 22


@dataclass(frozen=True)
class FieldMeasures:
    """Widths are full widths at half the peak's height. A field of zeros has NaN throughout."""

    f_peak_hz: float
    t_peak_ms: float  # how long before the newest frame the peak lies
    w_f_hz: float
    w_t_ms: float
    q: float  # F_peak / W_f
    bmf_hz: float  # best modulation frequency, in steps of 1 / the field's duration
    separability: float  # SI, from 1/3 to 1
    sign: float  # +1 if the peak is excitatory, -1 if inhibitory


def measure_field(
    strf: NDArray, frame_ms: float, band_hz: float, first_hz: float = 0.0
) -> FieldMeasures:
    """Measure a field (bands, lags) whose band k is centred on `first_hz` + k · `band_hz`."""
    strf = np.asarray(strf, np.float64)
    if strf.ndim != 2 or not strf.size:
        raise InputError(f"A receptive field is (bands, lags), but this has shape {strf.shape}.")
    if not np.isfinite(strf).all():
        raise InputError("The receptive field holds NaN or infinite values. Set them to 0.")
    if not strf.any():
        return FieldMeasures(*[np.nan] * len(fields(FieldMeasures)))
    band, lag = _peak(strf)
    unit = strf / strf[band, lag]
    f_peak_hz = first_hz + band * band_hz
    w_f_hz = _half_height_width(unit[:, lag], band) * band_hz
    return FieldMeasures(
        f_peak_hz=float(f_peak_hz),
        t_peak_ms=float((strf.shape[1] - 1 - lag) * frame_ms),
        w_f_hz=w_f_hz,
        w_t_ms=_half_height_width(unit[band], lag) * frame_ms,
        q=f_peak_hz / w_f_hz,
        bmf_hz=_strongest_frequency(unit[band], frame_ms),
        separability=separability(unit),
        sign=float(np.sign(strf[band, lag])),
    )


def measure_fields(
    strfs: Iterable[NDArray], frame_ms: float, band_hz: float, first_hz: float = 0.0
) -> pd.DataFrame:
    """One row for each field, with the attributes of `FieldMeasures` as columns."""
    rows = [asdict(measure_field(strf, frame_ms, band_hz, first_hz)) for strf in strfs]
    return pd.DataFrame(rows, columns=[field.name for field in fields(FieldMeasures)])


def separability(strf: NDArray) -> float:
    """SI (Eq. 22): the first singular value's share of the first three, each less the fourth."""
    values = np.linalg.svd(strf, compute_uv=False)[:_SINGULAR_VALUES]
    values = np.pad(values, (0, _SINGULAR_VALUES - len(values)))
    excess = values[:-1] - values[-1]
    return float(excess[0] / excess.sum()) if excess[0] > 0 else np.nan


def overall_bmf_hz(strfs: NDArray, frame_ms: float) -> float:
    """The best modulation frequency of a set (fields, bands, lags): that of its peak bands' time
    courses joined end to end. It depends on the fields' order and signs, which are taken as given.
    """
    return _strongest_frequency(np.concatenate([f[_peak(f)[0]] for f in strfs]), frame_ms)


def _peak(strf: NDArray) -> tuple[int, int]:
    return divmod(int(np.abs(strf).argmax()), strf.shape[1])


def _half_height_width(profile: NDArray, peak: int) -> float:
    """In bins, of a profile that is 1 at `peak`. A flank that never falls ends with the field."""
    width = 0.0
    for flank in (profile[peak::-1], profile[peak:]):
        below = np.flatnonzero(flank < 0.5)
        if len(below):
            inside, outside = flank[below[0] - 1], flank[below[0]]
            width += below[0] - 1 + (inside - 0.5) / (inside - outside)
        else:
            width += len(flank) - 0.5
    return float(width)


def _strongest_frequency(course: NDArray, frame_ms: float) -> float:
    return float(np.abs(np.fft.rfft(course)).argmax() * 1000 / (len(course) * frame_ms))
