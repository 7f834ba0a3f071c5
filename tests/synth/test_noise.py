import numpy as np
import pytest
from scipy import signal

from sparsesong.sound.audio import RATE
from sparsesong.synth import noise


@pytest.mark.parametrize(
    "make", [noise.background, noise.cage_noise, noise.wing_flaps, noise.whine]
)
@pytest.mark.parametrize("n_samples", [101, RATE])
def test_every_noise_is_seeded_and_has_unit_rms(make, n_samples):
    first, again, other = (make(n_samples, np.random.default_rng(seed)) for seed in (1, 1, 2))
    assert (first.shape, first.dtype) == ((n_samples,), np.float32)
    assert np.mean(first**2) == pytest.approx(1, rel=1e-4)
    assert np.array_equal(first, again)
    assert not np.array_equal(first, other)


def test_coloured_noise_has_the_spectrum_asked_for():
    samples = noise.coloured(5 * RATE, np.random.default_rng(0), [0, 10000], [0, -30])
    hz, power = signal.welch(samples, RATE)
    assert np.polyfit(hz[2:110], 10 * np.log10(power[2:110]), 1)[0] == pytest.approx(-3e-3, 0.02)


@pytest.mark.parametrize("rate", [RATE, 44100])
def test_the_whine_lies_near_7_khz_and_beats_at_the_refresh_rate(rate):
    samples = noise.whine(rate, np.random.default_rng(0), rate)
    power = np.abs(np.fft.rfft(samples)) ** 2
    assert abs(power.argmax() - 7000) < 100
    assert power[6000:8000].sum() > 0.999 * power.sum()
    assert 1 + np.abs(np.fft.rfft(samples**2))[1:300].argmax() == noise.WHINE_REFRESH_HZ


def test_wings_beat_about_25_times_a_second():
    samples = noise.wing_flaps(RATE, np.random.default_rng(0))
    assert 19 <= 10 + np.abs(np.fft.rfft(np.abs(samples)))[10:100].argmax() <= 33


def test_echo_follows_a_sound_and_never_precedes_it():
    click = np.zeros(4000, np.float32)
    click[1000] = 1
    energy = noise.echo(click, np.random.default_rng(0)) ** 2
    assert energy.sum() == pytest.approx(1, rel=1e-3)
    assert energy[:1000].sum() < 1e-9
    assert 0.01 < energy[1100:].sum() < 0.1
