"""A known noise for real song, kept apart so that only a change here retrains the whine's model."""

import numpy as np
from numpy.typing import NDArray

from sparsesong.synth.noise import whine


def add_whine(song: NDArray, level_db: float, rng: np.random.Generator) -> NDArray[np.float32]:
    """The song with a monitor's whine at `level_db` relative to its own RMS."""
    return (song + song.std() * 10 ** (level_db / 20) * whine(len(song), rng)).astype(np.float32)
