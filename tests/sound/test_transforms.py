"""Log-spaced and chirplet spectrograms find what was planted."""

import numpy as np
import pytest

from sparsesong.errors import InputError
from sparsesong.sound.audio import RATE
from sparsesong.sound.spectrogram import Cochlea, stft
from sparsesong.sound.transforms import chirplet, log_spaced

TIME_S = (np.arange(8192) - 4096) / RATE
MIDDLE = 4096 // 16


@pytest.mark.parametrize("band", [0, 45, 128])
def test_a_sine_reads_zero_decibels_in_its_log_spaced_band(band):
    hz = 400 * 2 ** (band / 32)
    picture = log_spaced(np.sin(2 * np.pi * hz * TIME_S))
    assert picture.frequencies_hz[band] == pytest.approx(hz)
    assert picture.power_db[MIDDLE].argmax() == band
    assert picture.power_db[MIDDLE, band] == pytest.approx(0, abs=0.05)


def test_a_click_lasts_half_as_long_an_octave_higher():
    power_db = log_spaced((TIME_S == 0).astype(float), hop=2).power_db[:, ::32]
    frames = (power_db > power_db.max(axis=0) - 6).sum(axis=0)
    np.testing.assert_allclose(frames[:-1] / frames[1:], 2, rtol=0.05)
    span_s = 2 / (400 * (2 ** (1 / 32) - 2 ** (-1 / 32)))
    assert 2 * frames[0] / RATE == pytest.approx(
        span_s / 2, rel=0.02
    )  # Hann's width at half height


def test_without_a_chirp_it_is_the_ordinary_transform():
    noise = np.random.default_rng(0).normal(size=20_000)  # more frames than are held at once
    plain = np.abs(stft(noise, Cochlea()))[:, :-1] * 2 / Cochlea().taper.sum()
    amplitudes = 10 ** (chirplet(noise, chirps=[0])[0].power_db / 20)
    np.testing.assert_allclose(amplitudes[8 : 8 + len(plain)], plain, atol=1e-5)


@pytest.mark.parametrize("shape", ["linear", "exponential"])
@pytest.mark.parametrize("chirp", [-0.2, -0.06, 0.1])
def test_a_planted_chirp_is_found_and_sharpened(shape, chirp):
    time_s = TIME_S[4096 - 256 : 4096 + 256]
    place = time_s * RATE / 128
    pitch_hz = 10 * RATE / 256 * (1 + chirp * place if shape == "linear" else np.exp(chirp * place))
    phase = 2 * np.pi * np.cumsum(pitch_hz) / RATE
    stack = sum(np.sin(k * phase) for k in range(1, 7))
    picture, chosen = chirplet(stack, shape=shape)
    assert chosen[16] == pytest.approx(chirp)
    np.testing.assert_allclose(picture.power_db[16, 10:61:10], 0, atol=0.3)
    assert chirplet(stack, chirps=[0])[0].power_db[16, 60] < -1


def test_silence_has_no_chirp_and_a_finite_level():
    picture, chosen = chirplet(np.zeros(500))
    assert not chosen.any()
    assert np.isfinite(picture.power_db).all()


def test_bands_beyond_the_sample_rate_are_refused():
    with pytest.raises(InputError, match="up to 8000 Hz"):
        log_spaced(np.zeros(500), rate=16000)
