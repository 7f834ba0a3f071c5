"""The spectrogram that a figure shows of an example sound, and the axes to draw it on."""

from typing import Any

import numpy as np

from sparsesong.sound.spectrogram import Cochlea, spectrogram

_COCHLEA = Cochlea(hop=32, gain_db=0, floor_db=140)


def axes_of(cochlea: Cochlea = _COCHLEA) -> dict[str, Any]:
    """The steps of a spectrogram or a field, to store beside it; by default those of `picture`."""
    return {"frame_ms": cochlea.frame_ms, "band_hz": cochlea.band_hz}


def picture(samples: np.ndarray) -> np.ndarray:
    """dB, (frames, bands), of sound at the working rate and its own level; frames are centred."""
    return spectrogram(np.pad(samples, _COCHLEA.window // 2), _COCHLEA)
