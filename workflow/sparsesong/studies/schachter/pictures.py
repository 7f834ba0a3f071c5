"""The spectrogram that this study's figures show of an example sound."""

import numpy as np

from sparsesong.sound.spectrogram import Cochlea, spectrogram

_COCHLEA = Cochlea(hop=32, gain_db=0, floor_db=140)
PICTURE_SCALE = {"frame_ms": _COCHLEA.frame_ms, "band_hz": _COCHLEA.band_hz}


def picture(samples: np.ndarray) -> np.ndarray:
    """dB, (frames, bands), of sound at the working rate and its own level; frames are centred."""
    return spectrogram(np.pad(samples, _COCHLEA.window // 2), _COCHLEA)
