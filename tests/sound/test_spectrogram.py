import numpy as np
import pytest
from scipy import signal

from sparsesong.sound.spectrogram import Cochlea, spectrogram


@pytest.mark.parametrize("cochlea", [Cochlea(), Cochlea(window=128, hop=32)], ids=["high", "low"])
def test_the_spectrogram_equals_scipys(cochlea):
    samples = np.random.default_rng(0).normal(0, 0.1, 70_000)
    overlap = cochlea.window - cochlea.hop
    unit = samples / np.sqrt(np.mean(samples**2))
    options = {"noverlap": overlap, "detrend": False, "return_onesided": False}
    power = signal.spectrogram(unit, 1, "hann", cochlea.window, **options)[2][: cochlea.bands].T
    expected = 10 * np.log10(np.maximum(power, 1e-5))
    np.testing.assert_allclose(spectrogram(samples, cochlea), expected, atol=0.02)


def test_a_tone_lies_in_its_band_and_silence_on_the_floor():
    tone = np.r_[np.sin(2 * np.pi * 3000 * np.arange(4000) / 22050), np.zeros(4000)]
    db = spectrogram(tone, Cochlea())
    assert db[50].argmax() == round(3000 / Cochlea().band_hz)
    np.testing.assert_allclose(db[-1], -50, atol=1e-4)
    np.testing.assert_allclose(spectrogram(np.zeros(500), Cochlea()), -50, atol=1e-4)


def test_only_a_fixed_gain_keeps_the_level():
    samples = np.random.default_rng(1).normal(0, 0.1, 3000)
    for cochlea, change in ((Cochlea(), 0), (Cochlea(gain_db=20), 20)):
        louder = spectrogram(10 * samples, cochlea) - spectrogram(samples, cochlea)
        assert np.median(louder) == pytest.approx(change, abs=1e-3)
