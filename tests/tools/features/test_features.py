"""The acoustic features, on sounds whose values follow from their construction."""

import numpy as np
import pytest

from sparsesong.errors import InputError
from sparsesong.tools.features.features import FEATURES, describe, syllable_features

RATE = 44100


def times(duration_s=0.3, rate=RATE):
    return np.arange(round(duration_s * rate)) / rate


def stack(f0, rate=RATE, first=1, duration_s=0.3):
    """Equal harmonics up to 7 kHz of a fundamental that may vary in time."""
    f0 = np.broadcast_to(f0, times(duration_s, rate).shape)
    phase = 2 * np.pi * np.cumsum(f0) / rate
    return sum(np.sin(k * phase + k**2) for k in range(first, int(7000 // f0.max()) + 1))


def tone(hz, duration_s=0.3):
    return np.sin(2 * np.pi * hz * times(duration_s))


def noise(low_hz, high_hz, duration_s=0.3):
    white = np.random.default_rng(0).standard_normal(round(duration_s * RATE))
    hz = np.fft.rfftfreq(len(white), 1 / RATE)
    sound = np.fft.irfft(np.fft.rfft(white) * ((hz >= low_hz) & (hz <= high_hz)))
    return sound / sound.std()


def test_there_are_twenty_features_in_a_fixed_order():
    assert len(FEATURES) == 20
    assert tuple(syllable_features(stack(600), RATE)) == FEATURES


def test_a_gaussian_envelope_has_its_known_moments():
    envelope = 0.5 * np.exp(-0.5 * ((times(0.4) - 0.2) / 0.04) ** 2)
    found = syllable_features(envelope * tone(3010, 0.4), RATE)
    sd_ms = np.hypot(40, 1000 * np.sqrt(np.log(2)) / (2 * np.pi * 20))  # widened by the low-pass
    assert found["std_t"] == pytest.approx(sd_ms, rel=0.005)
    assert found["skew_t"] == pytest.approx(0, abs=0.01)
    assert found["kurt_t"] == pytest.approx(3, abs=0.02)
    assert found["ent_t"] == pytest.approx(np.log(sd_ms * 4.1327) / np.log(400), abs=0.005)
    assert found["max_a"] == pytest.approx(0.5 * 2 / np.pi * 40 / sd_ms, rel=0.01)


def test_a_falling_ramp_has_the_moments_of_a_triangle():
    sound = np.linspace(1, 0, RATE) * tone(3010, 1.0)
    found = syllable_features(sound, RATE)
    assert found["std_t"] == pytest.approx(1000 / np.sqrt(18), rel=0.01)
    assert found["skew_t"] == pytest.approx(2 * np.sqrt(2) / 5, abs=0.01)
    assert found["kurt_t"] == pytest.approx(2.4, abs=0.02)
    assert syllable_features(sound[::-1], RATE)["skew_t"] == pytest.approx(-found["skew_t"], 0.01)


def test_a_band_of_noise_has_the_moments_of_a_uniform_distribution():
    found = syllable_features(noise(2000, 6000, 2.0), RATE)
    for name, hz in {"mean_s": 4000, "q1": 3000, "q2": 4000, "q3": 5000}.items():
        assert found[name] == pytest.approx(hz, abs=50)
    assert found["std_s"] == pytest.approx(4000 / np.sqrt(12), rel=0.02)
    assert found["skew_s"] == pytest.approx(0, abs=0.05)
    assert found["kurt_s"] == pytest.approx(1.8, abs=0.05)
    bins = 1024 / 22050
    assert found["ent_s"] == pytest.approx(np.log(4000 * bins) / np.log(9750 * bins), abs=0.01)


def test_two_tones_have_the_moments_of_two_points():
    found = syllable_features(2 * tone(2000) + tone(6000), RATE)  # power 0.8 and 0.2
    assert found["mean_s"] == pytest.approx(2800, rel=0.005)
    assert found["std_s"] == pytest.approx(1600, rel=0.005)
    assert found["skew_s"] == pytest.approx(1.5, rel=0.01)
    assert found["kurt_s"] == pytest.approx(3.25, rel=0.01)


@pytest.mark.parametrize(("f0", "first"), [(350, 1), (570, 1), (570, 4), (1300, 1), (5200, 1)])
def test_a_stack_gives_its_fundamental_even_when_that_is_missing(f0, first):
    found = syllable_features(stack(f0, first=first), RATE)
    for name in ("mean_f0", "min_f0", "max_f0"):
        assert found[name] == pytest.approx(f0, rel=0.01)
    assert found["cv_f0"] < 0.002
    assert found["saliency"] > 0.93
    assert found["second_v"] == 0
    assert np.isnan(found["pk_2"])


def test_one_dominant_harmonic_is_not_taken_for_the_fundamental():
    sound = stack(600) + 5 * tone(3600)
    assert syllable_features(sound, RATE)["max_f0"] == pytest.approx(600, rel=0.01)


def test_a_formant_in_noise_is_not_taken_for_a_high_note():
    sound = noise(4450, 4750, 1.0) + 0.8 * noise(2000, 7000, 1.0)
    pitch = describe(sound, RATE).pitch
    assert np.mean(pitch.saliency > 0.5) > 0.5
    assert np.mean(pitch.fundamental_hz > 1500) < 0.1


def test_a_sweep_gives_its_range_and_variation():
    found = syllable_features(stack(np.linspace(900, 600, len(times()))), RATE)
    assert found["max_f0"] == pytest.approx(900, rel=0.01)
    assert found["min_f0"] == pytest.approx(600, rel=0.01)
    assert found["mean_f0"] == pytest.approx(750, rel=0.01)
    assert found["cv_f0"] == pytest.approx(300 / np.sqrt(12) / 750, rel=0.03)


@pytest.mark.parametrize("share", [0.3, 0.6, 1.0])
def test_a_second_voice_is_found_at_its_frequency_for_its_share_of_the_time(share):
    found = syllable_features(stack(700) + tone(2400) * (times() < 0.3 * share), RATE)
    assert found["mean_f0"] == pytest.approx(700, rel=0.01)
    assert found["pk_2"] == pytest.approx(2400, rel=0.005)
    assert found["second_v"] == pytest.approx(100 * share, abs=3)


def test_saliency_is_the_periodic_share_of_the_power_and_noise_is_no_second_voice():
    voice = stack(600) / stack(600).std()
    found = syllable_features(voice + 0.5 * noise(250, 10_000), RATE)
    assert found["saliency"] == pytest.approx(0.8, abs=0.03)
    assert found["second_v"] == 0


def test_noise_has_no_pitch():
    found = syllable_features(noise(250, 10_000), RATE)
    assert found["saliency"] < 0.3
    assert all(np.isnan(found[name]) for name in ("mean_f0", "min_f0", "max_f0", "cv_f0", "pk_2"))


@pytest.mark.parametrize(("rate", "gain"), [(16000, 1), (22050, 1e-6), (96000, 32768)])
def test_only_max_a_follows_the_gain_and_nothing_follows_the_rate(rate, gain):
    def sound(rate):
        t = times(rate=rate)
        voice = sum(np.sin(2 * np.pi * 640 * k * t + k**2) / k for k in range(1, 10))
        return voice * np.sin(np.pi * (t / 0.3) ** 2)

    expected = syllable_features(sound(RATE), RATE)
    found = syllable_features(gain * (sound(rate) + 0.2), rate)
    found["max_a"] /= gain
    assert found == pytest.approx(expected, rel=0.01, abs=0.002, nan_ok=True)


@pytest.mark.parametrize("sound", [np.zeros(4000), np.full(4000, 0.3), np.array([0.0, 1.0])])
def test_silence_and_specks_have_no_features(sound):
    assert np.isnan(list(syllable_features(sound, RATE).values())).all()


@pytest.mark.parametrize("sound", [np.zeros((4000, 2)), np.zeros(0), np.array([0, np.nan])])
def test_bad_sound_is_refused(sound):
    with pytest.raises(InputError):
        syllable_features(sound, RATE)
