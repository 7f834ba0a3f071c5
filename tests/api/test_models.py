"""Training, selectivity, reconstruction and the picture of the STRFs, as a notebook calls them."""

from dataclasses import replace

import numpy as np
import pandas as pd
import pytest
import soundfile

from sparsesong import (
    RATE,
    Firing,
    InputError,
    ModelSettings,
    open_run,
    plot_strfs,
    reconstruct,
    selectivity,
    train,
    write_audio,
)
from sparsesong.coding import training
from sparsesong.measures.histograms import histograms_of
from sparsesong.measures.rates import expected_d_prime, expected_rates
from sparsesong.sound.audio import resample

TINY = ModelSettings(neurons=4, window=64, hop=32, lags=4, max_steps=10)
NOISE = np.random.default_rng(0).normal(0, 0.1, 8000)
NOISE -= NOISE.mean()


def pcm(samples):
    return np.rint(32768 * samples).astype(np.int16)


def test_train_with_its_released_arguments_gives_the_workflows_model(songs):
    sounds, settings = songs["train"][:2], replace(TINY, rate=44100)
    ours, workflows = train(sounds, settings, 5, False), training.train(sounds, settings, 5)
    np.testing.assert_array_equal(ours.encoder, workflows.encoder)


@pytest.mark.parametrize("rate", [22050, 44100, 48000])
def test_a_tone_is_learnt_at_its_frequency_whatever_the_rate(rate):
    tone = np.sin(2 * np.pi * 3100 * np.arange(len(NOISE)) / rate) + 0.1 * NOISE
    model = train(tone, TINY, rate=rate)
    peak_hz = model.frequencies_hz[model.whitening.mean[:, 0].argmax()]
    assert peak_hz == pytest.approx(3100, abs=20)


@pytest.mark.parametrize(
    "form",
    [np.asarray, list, pcm, lambda x: x[:, None], lambda x: x[None], lambda x: iter([x + 0.2])],
)
def test_each_form_of_one_sound_trains_alike_at_a_fixed_gain(form):
    settings = replace(TINY, gain_db=20, optimiser="none")
    found, expected = (train(x, settings).whitening.mean for x in (form(NOISE), [NOISE]))
    np.testing.assert_allclose(found, expected, atol=0.02)


@pytest.mark.parametrize(
    ("arguments", "said"),
    [
        ((NOISE, TINY, 44100), "write rate=44100"),
        ((np.array([NOISE, NOISE]), TINY), "two rows"),
        (([NOISE, 0 * NOISE], TINY), r"sounds\[1\] is silent"),
    ],
)
def test_train_warns_of_a_likely_slip(arguments, said):
    with pytest.warns(UserWarning, match=said):
        train(*arguments)


@pytest.mark.parametrize(
    ("sound", "said"),
    [
        (np.c_[NOISE, NOISE], r"one channel, such as samples\[:, 0\]"),
        (NOISE[:20], "lasts 0.9 ms"),
        (NOISE[:0], "is empty|holds no sound"),
        (np.r_[NOISE, np.nan], "NaN"),
        ("song.wav", r"read_audio\('song.wav'\)"),
        ((NOISE, RATE), "its rate as an argument"),
        (None, "no waveform"),
    ],
)
def test_what_is_no_usable_sound_is_refused_by_all(small_model, sound, said):
    for call in (
        lambda: train(sound, TINY),
        lambda: selectivity(small_model, [NOISE, NOISE], sound),
        lambda: reconstruct(small_model, sound, RATE, 0),
    ):
        with pytest.raises(InputError, match=said):
            call()


@pytest.mark.parametrize(
    ("call", "said"),
    [
        (lambda m: train(NOISE, {"neurons": 4}), "ModelSettings"),
        (lambda m: train(NOISE, TINY, rate=44.1), "in Hz"),
        (lambda m: selectivity("main.npz", NOISE, NOISE), "load_model"),
        (lambda m: selectivity(m, [NOISE, 0 * NOISE], NOISE), r"first\[1\] is silent"),
        (lambda m: selectivity(m, NOISE, NOISE, [0, 3]), "in Hz"),
        (lambda m: selectivity(m, NOISE, NOISE, thresholds=[]), "thresholds"),
        (lambda m: selectivity(m, NOISE, NOISE, noise=-1), "noise"),
        (lambda m: reconstruct(m, 0 * NOISE + 0.1, RATE, 3), "silent"),
        (lambda m: reconstruct(m, NOISE, 3, RATE), "in Hz"),
        (lambda m: reconstruct(m, NOISE, RATE, [0, 3]), "one number"),
        (lambda m: plot_strfs(m, [64]), "from 0 to 63"),
        (lambda m: plot_strfs(m, [True, False]), "whole numbers"),
    ],
)
def test_a_wrong_argument_is_named(small_model, call, said):
    with pytest.raises(InputError, match=said):
        call(small_model)


@pytest.mark.parametrize(("protocol", "bos"), [("held_out", "bos_test"), ("training", "bos_train")])
def test_selectivity_gives_the_rows_of_the_workflows_table(lab, protocol, bos):
    run = open_run(lab / "results/quick")
    own, stored = run.songs(bos), run.table("fig5_11_neurons")
    for name, other in {"REV": [song[::-1] for song in own], "CON": run.songs("con_test")}.items():
        found = selectivity(run.model(), own, other, thresholds=[7, 0, 3])
        rows = stored[(stored.songs == protocol) & (stored.contrast == f"BOS-{name}")]
        expected = rows[found.columns].reset_index(drop=True)
        pd.testing.assert_frame_equal(found, expected, check_dtype=False, rtol=1e-5, atol=0)


def test_the_neurons_that_fire_give_the_figures_medians(lab):
    run = open_run(lab / "results/quick")
    neurons = run.table("fig5_11_neurons").query("songs == 'held_out'")
    firing = neurons[neurons.fires].groupby(["contrast", "theta"]).d_prime
    figure = run.table("fig5_11").set_index(["contrast", "theta"]).sort_index()
    np.testing.assert_allclose(firing.median(), figure["median"], atol=1e-4)
    assert firing.count().tolist() == figure.n_defined.tolist()
    assert not neurons.fires.all()
    assert ((neurons.d_prime > 0) == (neurons.rate_first > neurons.rate_second)).all()


def test_selectivity_is_the_same_for_pcm_at_another_rate(small_model, songs):
    sets = songs["bos_test"][:3], songs["con_test"][:3]
    raised = ([pcm(0.5 * resample(song, RATE, 44100)) for song in each] for each in sets)
    found = selectivity(small_model, *raised, 44100, 2)
    expected = selectivity(small_model, *sets, thresholds=2)
    assert np.corrcoef(found.d_prime, expected.d_prime)[0, 1] > 0.97


def test_an_infomax_model_fires_to_both_tails_as_in_the_workflow(small_model):
    model = replace(small_model, settings=replace(small_model.settings, optimiser="infomax"))
    sets = np.split(NOISE, 2), np.split(NOISE**3, 2)
    rates = (expected_rates(histograms_of(model, each), Firing(0.5), [1]) for each in sets)
    found = selectivity(model, *sets, thresholds=1, noise=0.5)
    np.testing.assert_allclose(found.d_prime, expected_d_prime(*rates)[0])


def test_selectivity_warns_of_a_single_rendition(small_model):
    with pytest.warns(UserWarning, match="one sound in `second`"):
        assert len(selectivity(small_model, [NOISE, NOISE[::-1]], NOISE)) == 13 * 64


def test_a_second_layer_has_a_selectivity_but_no_axes_of_sound(upper):
    assert len(selectivity(upper, [NOISE, NOISE[:192]], [NOISE, NOISE], thresholds=0)) == 3
    with pytest.raises(InputError, match="longer stretch"):
        selectivity(upper, NOISE[:191], NOISE)
    for call in (plot_strfs, lambda m: reconstruct(m, NOISE, RATE, 0), lambda m: m.times_ms):
        with pytest.raises((InputError, AttributeError), match=r"model\.below"):
            call(upper)


@pytest.mark.parametrize("rate", [16000, 44100])
def test_a_reconstruction_has_the_inputs_length_level_and_timing(small_model, songs, rate):
    song = 0.3 * resample(songs["bos_test"][0][:20001], RATE, rate)
    original = small_model.spectrogram(song, rate)

    def likeness(threshold, shifts):
        decoded = reconstruct(small_model, pcm(song), rate, threshold)
        assert (decoded.shape, decoded.std()) == (song.shape, pytest.approx(song.std(), rel=1e-3))
        found = small_model.spectrogram(decoded, rate)
        return [np.corrcoef(np.roll(found, s, 0).ravel(), original.ravel())[0, 1] for s in shifts]

    early, whole, late = likeness(-np.inf, [-1, 0, 1])
    assert whole > max(0.85, early, late, likeness(5, [0])[0])


def test_a_reconstruction_does_not_click_at_its_ends(small_model):
    decoded = np.abs(reconstruct(small_model, NOISE, RATE, 100))
    assert max(decoded[:100].max(), decoded[-100:].max()) < 5 * NOISE.std()


def test_an_strf_is_drawn_upright_on_the_models_axes(small_model):
    assert len(plot_strfs(small_model).axes) == 32 + 1
    ax = plot_strfs(small_model, np.array([9, 2])).axes[0]
    (image,), strf = ax.images, small_model.strfs[9]
    np.testing.assert_allclose(image.get_array(), strf / np.abs(strf).max())
    assert (ax.get_title(), image.origin, image.get_clim()) == ("Neuron 9", "lower", (-1, 1))
    assert image.get_extent() == pytest.approx([-45.71, 0.73, -0.086, 10.939], abs=0.01)
    assert small_model.times_ms[[0, -1]] == pytest.approx([-31 * 32 / 22.05, 0])


def test_a_model_describes_itself_in_a_line(small_model, upper):
    expected = "<Model: 64 neurons, 64 bands up to 11 kHz, window of 51 ms, converged>"
    assert repr(small_model) == expected
    assert "NOT converged" in repr(upper) and len(repr(upper)) < 200


def test_pcm_in_two_channels_is_written_as_it_is(tmp_path):
    stereo = pcm(np.c_[NOISE, 0.5 * NOISE])
    write_audio(tmp_path / "new" / "a.WAV", stereo, 44100.0)
    samples, rate = soundfile.read(tmp_path / "new" / "a.WAV", dtype="int16")
    np.testing.assert_array_equal(samples, stereo)
    assert rate == 44100


def test_write_audio_says_what_it_cannot_keep(tmp_path):
    with pytest.raises(InputError, match="only WAV"):
        write_audio(tmp_path / "a.flac", NOISE, RATE)
    with pytest.raises(InputError, match=r"\(samples, channels\)"):
        write_audio(tmp_path / "a.wav", np.array([NOISE, NOISE]), RATE)
    with pytest.warns(UserWarning, match=r"6\.0 dB quieter"):
        write_audio(tmp_path / "a.wav", [0.0, 2.0], RATE)
