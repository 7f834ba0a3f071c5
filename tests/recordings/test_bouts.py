"""Long recordings are cut at the bouts that were planted in them."""

from itertools import pairwise

import numpy as np
import pytest

import cages
from sparsesong.errors import InputError
from sparsesong.recordings.bouts import BoutSettings, find_bouts
from sparsesong.recordings.recording import Recording
from sparsesong.sound.audio import RATE

BOUTS = [(3.0, 4.5), (23.0, 25.3)]  # the second spans two blocks of the stream


def cage(spans, seconds=30, noise=1e-3):
    """Syllables of 100 ms, 100 ms apart, within each span; mains hum and noise throughout."""
    time_s = np.arange(seconds * RATE) / RATE
    sound = noise * (np.random.default_rng(0).normal(size=len(time_s)))
    sound += 50 * noise * np.sin(2 * np.pi * 50 * time_s)
    for onset, offset in spans:
        singing = (time_s >= onset) & (time_s < offset) & ((time_s - onset) % 0.2 < 0.1)
        sound[singing] += 0.1 * np.sin(2 * np.pi * 3000 * time_s[singing])
    return sound


def limits(bouts):
    return np.array([(bout.start_s, bout.end_s) for bout in bouts])


@pytest.mark.parametrize("gain", [1, 0.01])
@pytest.mark.parametrize("noise", [1e-3, 0])
def test_bouts_are_kept_and_a_call_is_not(wav, gain, noise):
    path = wav("a.wav", gain * cage([*BOUTS, (10, 10.1)], noise=noise), subtype="FLOAT")
    bouts = find_bouts(Recording(path, "bos", "007", "test", row=4), BoutSettings())
    np.testing.assert_allclose(limits(bouts), np.add(BOUTS, [-0.05, 0.05]), atol=0.01)
    assert {(bout.bird, bout.split, bout.row) for bout in bouts} == {("007", "test", 4)}


def test_digital_silence_between_takes_does_not_make_noise_a_bout(wav):
    sound = cage(BOUTS)
    sound[6 * RATE : 20 * RATE] = 0
    bouts = find_bouts(Recording(wav("a.wav", sound), "bos"), BoutSettings(padding_s=0))
    np.testing.assert_allclose(limits(bouts), BOUTS, atol=0.01)


def test_many_dropouts_do_not_make_noise_a_bout(wav):
    sound = cage([(1, 2.5), (3.4, 4.9)], 6, 3e-3)
    sound[np.arange(len(sound)) % (RATE // 5) > 0.15 * RATE] = 0
    bouts = find_bouts(Recording(wav("a.wav", sound), "bos"), BoutSettings(padding_s=0))
    np.testing.assert_allclose(limits(bouts), [(1, 2.5), (3.4, 4.9)], atol=0.01)


def test_a_stretch_is_cut_in_the_time_of_its_file(wav):
    stretch = Recording(wav("a.wav", cage(BOUTS)), "bos", start_s=20, end_s=24.1)
    np.testing.assert_allclose(
        limits(find_bouts(stretch, BoutSettings())), [[22.95, 24.1]], 0, 0.01
    )


def test_a_long_bout_is_divided_at_gaps_without_overlap(wav):
    settings = BoutSettings(max_duration_s=2, padding_s=0.2)
    spans = limits(find_bouts(Recording(wav("a.wav", cage([(2, 8.9)], 12)), "bos"), settings))
    assert (spans[0, 0], spans[-1, 1]) == pytest.approx((1.8, 9.1), abs=0.01)
    assert np.diff(spans).max() <= 2.4
    for (_, end), (start, _) in pairwise(spans):
        assert end == start
        assert end % 0.2 > 0.1


@pytest.mark.parametrize("noise", [1e-3, 0])
def test_an_empty_cage_has_no_bouts(wav, noise):
    assert find_bouts(Recording(wav("a.wav", cage([], 3, noise)), "bos"), BoutSettings()) == []


def test_settings_that_contradict_each_other_are_listed():
    with pytest.raises(InputError, match=r"(?s)2 problems.*min_duration_s.*low_hz"):
        BoutSettings(min_duration_s=8, low_hz=9000)


def found_in(wav, samples, **settings):
    recording = Recording(wav("a.wav", samples, subtype="FLOAT"), "bos")
    return limits(find_bouts(recording, BoutSettings(padding_s=0, **settings)))


@pytest.fixture
def busy():
    """A motif at 1 s, then wings, a series of calls, one long call and a neighbour's song."""
    rng = np.random.default_rng(0)
    calls = [(5 + 0.22 * k, cages.stack(0.09, 620)) for k in range(5)]
    others = (3, cages.flutter(1, rng)), (7, cages.stack(0.6, 800)), (8.5, cages.motif(rng) / 25)
    return rng, [(1, cages.motif(rng)), *calls, *others]


@pytest.mark.parametrize("rumble", [0, 0.1])
def test_song_is_told_from_all_else_that_is_heard_in_a_cage(wav, busy, rumble):
    rng, sounds = busy
    samples = cages.cage(rng, 10, sounds, rumble)
    np.testing.assert_allclose(found_in(wav, samples), [[1, 1 + cages.MOTIF_S]], atol=0.02)


def test_without_a_least_number_of_syllables_all_that_lasts_is_kept(wav, busy):
    rng, sounds = busy
    onsets = found_in(wav, cages.cage(rng, 10, sounds), min_syllables=0)[:, 0]
    np.testing.assert_allclose(onsets, [1, 3, 5, 7, 8.5], atol=0.03)


def test_wings_that_run_into_the_song_are_cut_off(wav):
    rng = np.random.default_rng(0)
    samples = cages.cage(rng, 4, [(0.5, cages.flutter(1.5, rng)), (2, cages.motif(rng))])
    ((onset, offset),) = found_in(wav, samples)
    assert 1.75 < onset < 2.01 and offset == pytest.approx(2 + cages.MOTIF_S, abs=0.02)
