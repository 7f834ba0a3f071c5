"""The cochlear input: a log-power spectrogram (thesis 2.2.1.1)."""

from dataclasses import dataclass

import numpy as np
from numpy.lib.stride_tricks import sliding_window_view
from numpy.typing import NDArray

from sparsesong.errors import InputError

_FRAMES_AT_ONCE = 512  # keeps the excerpts in the processor's cache
_DB_PER_NEPER = float(20 / np.log(10))


@dataclass(frozen=True)
class Cochlea:
    """How a waveform becomes a spectrogram. `window` and `hop` count samples at `rate`.

    0 dB is the power in each band of white noise with unit RMS, and power is floored `floor_db`
    below that. Each sound is scaled to unit RMS, unless `gain_db` gives one gain for all.
    """

    rate: int = 22050
    window: int = 256
    hop: int = 16
    floor_db: float = 50.0
    gain_db: float | None = None

    @property
    def bands(self) -> int:
        return self.window // 2

    @property
    def frame_ms(self) -> float:
        return 1000 * self.hop / self.rate

    @property
    def band_hz(self) -> float:
        return self.rate / self.window

    @property
    def taper(self) -> NDArray[np.float32]:
        """The periodic Hann window, with unit energy."""
        hann = np.hanning(self.window + 1)[:-1]
        return (hann / np.linalg.norm(hann)).astype(np.float32)

    def gain(self, samples: NDArray) -> float:
        """The factor by which `spectrogram` scales these samples."""
        if self.gain_db is not None:
            return 10 ** (self.gain_db / 20)
        rms = float(np.sqrt(np.mean(np.square(samples, dtype=np.float64))))
        return 1 / rms if rms > 0 else 1.0


def short_time(samples: NDArray, taper: NDArray, hop: int, size: int | None = None) -> NDArray:
    """Spectra, (frames, size / 2 + 1), of tapered excerpts. Frame t starts at sample t · hop."""
    from scipy import fft  # planning a run needs `Cochlea` alone

    if len(samples) < len(taper):
        return np.empty((0, (size or len(taper)) // 2 + 1), np.complex64)
    return fft.rfft(sliding_window_view(samples, len(taper))[::hop] * taper, size)


def stft(samples: NDArray, cochlea: Cochlea) -> NDArray[np.complex64]:
    """The cochlea's unscaled transform, (frames, bands + 1)."""
    return short_time(np.asarray(samples, np.float32), cochlea.taper, cochlea.hop)


def spectrogram(samples: NDArray, cochlea: Cochlea) -> NDArray[np.float32]:
    """Log power in dB, (frames, bands), of a waveform at `cochlea.rate`."""
    samples = np.asarray(samples)
    if samples.ndim != 1 or len(samples) < cochlea.window:
        raise InputError(
            f"A spectrogram needs one channel of at least {cochlea.window} samples, "
            f"but the sound has shape {samples.shape}. Pick a channel or a longer stretch."
        )
    if not np.isfinite(samples).all():
        raise InputError("The sound holds NaN or infinite samples. Cut them out or set them to 0.")
    scaled = (samples * cochlea.gain(samples)).astype(np.float32, copy=False)
    frames = 1 + (len(samples) - cochlea.window) // cochlea.hop
    db = np.empty((frames, cochlea.bands), np.float32)
    for start in range(0, frames, _FRAMES_AT_ONCE):
        stop = min(start + _FRAMES_AT_ONCE, frames)
        part = scaled[start * cochlea.hop : (stop - 1) * cochlea.hop + cochlea.window]
        level = np.abs(stft(part, cochlea)[:, :-1], out=db[start:stop])
        with np.errstate(divide="ignore"):  # digital silence
            np.log(level, out=level)  # `log10` takes three times as long
        level *= _DB_PER_NEPER
        np.maximum(level, -cochlea.floor_db, out=level)
    return db
