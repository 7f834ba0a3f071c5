from pathlib import Path

import numpy as np
import pytest

from sparsesong.sound.audio import RATE


@pytest.fixture
def stack():
    """A swelling harmonic stack below 6 kHz, computed exactly at any sample rate."""

    def make(rate=RATE, seconds=0.6):
        time_s = np.arange(round(seconds * rate)) / rate
        harmonics = sum(np.sin(2 * np.pi * 610 * k * time_s + k * k) for k in range(1, 10))
        return 0.08 * harmonics * np.sin(np.pi * time_s / seconds) ** 2

    return make


@pytest.fixture
def public_data():
    folder = Path(__file__).parents[3] / "shared" / "data"
    if not folder.is_dir():
        pytest.skip("the public recordings are not beside the checkout")
    return folder
