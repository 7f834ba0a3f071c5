import numpy as np
import pytest
from scipy import signal

from sparsesong.sound.inversion import coarse_hop, griffin_lim, istft, masked, resynthesise
from sparsesong.sound.spectrogram import Cochlea, spectrogram, stft

FIXED = Cochlea(gain_db=0, floor_db=100)
TIME = np.arange(6000) / 22050
SWEEP = signal.chirp(TIME, 1000, TIME[-1], 5000).astype(np.float32)
INSIDE = slice(300, -400)


@pytest.mark.parametrize(("window", "hop"), [(256, 16), (128, 32), (512, 256), (100, 30)])
def test_the_inverse_returns_the_waveform(window, hop):
    cochlea = Cochlea(window=window, hop=hop)
    samples = np.random.default_rng(0).standard_normal(3000).astype(np.float32)
    back = istft(stft(samples, cochlea), cochlea)
    assert len(samples) - hop < len(back) <= len(samples)
    inside = slice(window // 4, len(back) - window // 4)
    np.testing.assert_allclose(back[inside], samples[inside], atol=1e-4)


def test_the_inverse_of_an_impossible_transform_is_scipys():
    cochlea, rng = Cochlea(window=64, hop=16), np.random.default_rng(1)
    spectrum = rng.standard_normal((40, 33)) + 1j * rng.standard_normal((40, 33))
    twin = signal.ShortTimeFFT(cochlea.taper.astype(float), 16, 1, phase_shift=None)
    expected = twin.istft(spectrum.T)  # its first frame starts a hop after sample -window
    np.testing.assert_allclose(istft(spectrum, cochlea)[64:600], expected[16:552], atol=1e-4)


def test_griffin_lim_approaches_the_spectrogram_from_random_phases():
    cochlea = Cochlea(hop=64, gain_db=0, floor_db=100)
    db = spectrogram(SWEEP, cochlea)

    def error(iterations):
        found = spectrogram(griffin_lim(db, cochlea, iterations), cochlea)
        return np.linalg.norm(10 ** (found / 20) - 10 ** (db / 20)) / np.linalg.norm(
            10 ** (db / 20)
        )

    assert error(0) > 2 * error(4) > 2 * error(64)
    assert error(64) < 0.12


def test_an_edit_of_the_level_is_heard_and_the_phase_is_kept():
    quieter = resynthesise(spectrogram(SWEEP, FIXED) - 20, SWEEP, FIXED)
    assert quieter.shape == SWEEP.shape
    np.testing.assert_allclose(quieter[INSIDE], 0.1 * SWEEP[INSIDE], atol=2e-3)


def test_the_floor_alone_gives_near_silence():
    silence = np.zeros(2000, np.float32)
    assert np.abs(resynthesise(spectrogram(silence, FIXED), silence, FIXED)).max() < 1e-3


@pytest.mark.parametrize("bands", [128, 129])
def test_a_mask_keeps_one_tone_of_two(bands):
    low, high = (np.sin(2 * np.pi * hz * TIME).astype(np.float32) for hz in (1000, 6000))
    mask = np.ones((len(stft(low, FIXED)), 1)) * (np.arange(bands) * FIXED.band_hz < 3500)
    np.testing.assert_allclose(masked(mask, low + high, FIXED)[INSIDE], low[INSIDE], atol=1e-3)


def test_the_coarse_hop_falls_on_frames_and_is_never_finer():
    grids = [(256, 16), (256, 24), (128, 32), (512, 256)]
    assert [coarse_hop(Cochlea(window=w, hop=h)) for w, h in grids] == [64, 48, 32, 256]
