from pathlib import Path

import numpy as np
import pytest
import soundfile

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
def wav(tmp_path):
    """Write a sound file in the test's folder: by default a second of noise of its own."""
    rng = np.random.default_rng(0)

    def write(name, samples=None, rate=RATE, **options):
        path = tmp_path / name
        path.parent.mkdir(parents=True, exist_ok=True)
        samples = rng.normal(0, 0.1, rate) if samples is None else samples
        soundfile.write(path, samples, rate, **options)
        return path

    return write


@pytest.fixture
def text_file(tmp_path):
    def write(content, name="sheet.csv"):
        path = tmp_path / name
        path.parent.mkdir(parents=True, exist_ok=True)
        path.write_bytes(content if isinstance(content, bytes) else content.encode())
        return path

    return write


@pytest.fixture
def public_data():
    folder = Path(__file__).parents[3] / "shared" / "data"
    if not folder.is_dir():
        pytest.skip("the public recordings are not beside the checkout")
    return folder
