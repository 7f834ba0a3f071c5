from dataclasses import replace

import numpy as np
import pytest
from scipy import signal

import sparsesong
from sparsesong import Firing, InputError, ModelSettings, load_model, save_model
from sparsesong.coding import decoding, storage
from sparsesong.coding.layers import Link, UpperLayer
from sparsesong.coding.memory import require_fit
from sparsesong.coding.training import sparsify
from sparsesong.coding.whitening import fit_whitening
from sparsesong.coding.windows import explicit_windows


def test_currents_are_the_strfs_times_the_windows(small_model, songs):
    song = songs["bos_test"][0]
    windows = explicit_windows(small_model.spectrogram(song, 22050), small_model.settings.lags)
    plain = np.einsum("tbl,nbl->tn", windows - small_model.whitening.mean, small_model.strfs)
    np.testing.assert_allclose(small_model.currents(song, 22050), plain, atol=2e-3)


@pytest.mark.parametrize("rate", [24414, 32000, 44100, 96000])
def test_any_sample_rate_gives_the_same_currents(small_model, songs, rate):
    song = songs["bos_test"][0]
    own = small_model.currents(song, 22050)
    other = small_model.currents(signal.resample(song, round(len(song) * rate / 22050)), rate)
    assert np.corrcoef(own[:-2].ravel(), other[: len(own) - 2].ravel())[0, 1] > 0.98


def test_level_offset_and_sample_type_do_not_matter(small_model, songs):
    song = songs["bos_test"][0]
    pcm = np.round(20000 * song / abs(song).max() + 3000).astype(np.int16)[:, None]
    difference = small_model.currents(pcm, 22050) - small_model.currents(song, 22050)
    assert difference.std() < 0.02


@pytest.mark.parametrize(
    ("samples", "remedy"),
    [
        (np.ones((5000, 2)), "one channel"),
        (np.ones(100), "longer stretch"),
        (np.full(5000, np.nan), "NaN"),
    ],
)
def test_unusable_sound_is_explained(small_model, samples, remedy):
    with pytest.raises(InputError, match=remedy):
        small_model.currents(samples, 22050)


def test_a_model_comes_back_whole(small_model, tmp_path):
    save_model(tmp_path / "é m.npz", small_model)
    again = load_model(tmp_path / "é m.npz")
    assert (again.settings, again.history) == (small_model.settings, small_model.history)
    np.testing.assert_array_equal(again.strfs, small_model.strfs)
    np.testing.assert_array_equal(again.patterns, small_model.patterns)
    assert np.load(tmp_path / "é m.npz", allow_pickle=False)["format_version"] == 1


def test_a_model_on_a_stored_whitening_is_stored_in_half_precision_without_loss(
    small_model, tmp_path
):
    storage.save_whitening(tmp_path / "white.npz", small_model.whitening)
    rounded = replace(small_model, whitening=storage.load_whitening(tmp_path / "white.npz"))
    assert np.linalg.norm(rounded.strfs - small_model.strfs) < 5e-4 * np.linalg.norm(rounded.strfs)
    save_model(tmp_path / "model.npz", rounded)
    with np.load(tmp_path / "model.npz") as stored:
        assert (stored["format_version"], stored["eigenvectors"].dtype) == (2, np.float16)
    again = load_model(tmp_path / "model.npz")
    assert again.whitening.eigenvectors.dtype == np.float32
    np.testing.assert_array_equal(again.strfs, rounded.strfs)


def test_other_files_are_not_taken_for_models(small_model, tmp_path):
    save_model(tmp_path / "whole.npz", small_model)
    (tmp_path / "cut.npz").write_bytes((tmp_path / "whole.npz").read_bytes()[:5000])
    storage.save_whitening(tmp_path / "white.npz", small_model.whitening)
    storage.write_arrays(tmp_path / "new.npz", "model", storage.model_arrays(small_model), 99)
    for name, words in {
        "cut": "damaged",
        "white": "whitening",
        "new": "Upgrade",
        "no": "no",
    }.items():
        with pytest.raises(InputError, match=f"{name}.npz.*{words}"):
            load_model(tmp_path / f"{name}.npz")


def test_every_exported_name_exists():
    assert all(getattr(sparsesong, name) for name in sparsesong.__all__)


@pytest.mark.parametrize(
    "firing", [Firing(), Firing(0.5, True), Firing(0, symmetric=True)], ids=str
)
def test_mean_rates_equal_the_means_of_the_rates(firing):
    y = np.random.default_rng(0).normal(0, 2, (500, 9)).astype(np.float32)
    noise = np.random.default_rng(1).standard_normal(y.shape, np.float32)
    drive = (abs(y) if firing.symmetric else y) + firing.noise * noise
    fast = firing.mean_rates(y, [0, 2.5], np.random.default_rng(1))
    for row, level in zip(fast, (0, 2.5), strict=True):
        plain = drive > level if firing.binary else np.maximum(drive - level, 0)
        np.testing.assert_allclose(
            firing.rates(y, level, np.random.default_rng(1)), plain, atol=1e-6
        )
        np.testing.assert_allclose(row, plain.mean(axis=0), atol=1e-5)


def test_all_currents_of_a_complete_model_give_back_the_spectrogram():
    song = np.random.default_rng(0).normal(-20, 5, (2000, 4)).astype(np.float32)
    settings = ModelSettings(neurons=12, lags=3, max_steps=20)
    model = sparsify([song], fit_whitening([song], 3, 12), settings)
    np.testing.assert_allclose(decoding.reconstruct(model, model.filters(song)), song, atol=1e-2)


@pytest.mark.parametrize("theta", [0, 1])  # a dense product, and a sparse one
def test_both_averages_equal_their_plain_twins(small_model, songs, theta):
    model, lags = small_model, small_model.settings.lags
    song = model.spectrogram(songs["bos_test"][0], 22050)
    currents = model.filters(song)[200:240]
    mean, variance = decoding.subthreshold_moments(currents, theta)
    below = currents <= theta
    assert not below.all() and (np.mean(~below) < 0.05) == bool(theta)
    assert mean[0] == pytest.approx(currents[below[:, 0], 0].mean(), abs=1e-5)
    assert variance[0] == pytest.approx(currents[below[:, 0], 0].var(), abs=1e-5)
    known, unsure = decoding.known_currents(currents, theta, mean), below * variance
    white = model.whitening
    pixels = 9 + np.einsum("d,dbl->bl", white.eigenvalues, white.eigenvectors**2)
    for weighted in (False, True):
        total, weights = np.zeros((2, 40 + lags - 1, song.shape[1]))
        for t in range(40):
            coordinates = np.sqrt(white.eigenvalues) * (model.decoder @ known[t])
            window = np.tensordot(coordinates, white.eigenvectors, 1) + white.mean
            weight = (9 + np.tensordot(unsure[t], model.patterns**2, 1)) ** -float(weighted)
            total[t : t + lags] += (weight * window).T
            weights[t : t + lags] += weight.T
        fast = decoding.reconstruct(model, known)
        if weighted:
            fast = decoding.reconstruct_weighted(model, known, unsure, pixels)
        np.testing.assert_allclose(fast, total / weights, atol=0.02)


def test_a_second_layer_learns_from_pooled_rates_and_keeps_its_first(small_model, songs, tmp_path):
    ramp = np.arange(9, dtype=np.float32)[:, None]
    rng = np.random.default_rng(0)
    np.testing.assert_allclose(Link(2, 0, 4).rates(ramp, rng), [[0.25], [3.5]])
    link = Link(1, 1, 2)
    rates = [link.rates(small_model.currents(song, 22050), rng) for song in songs["train"]]
    upper = sparsify(rates, fit_whitening(rates, 4, 16), ModelSettings(neurons=16, lags=4))
    assert upper.history.costs[-1] < upper.history.costs[0] - 0.005
    layer = UpperLayer(**vars(upper), below=small_model, link=link)
    save_model(tmp_path / "two.npz", layer)
    currents = load_model(tmp_path / "two.npz").currents(songs["bos_test"][0], 22050)
    np.testing.assert_array_equal(currents, layer.currents(songs["bos_test"][0], 22050))
    assert currents.shape[1] == 16 and 0.6 < currents.std() < 1.6


def test_settings_that_cannot_fit_are_refused_against_the_limit():
    require_fit(ModelSettings(), 120)
    with pytest.raises(InputError, match="limit is 4 GB"):
        require_fit(ModelSettings(lags=1024), 120)
    with pytest.raises(InputError, match=r"at least 2\.9 s"):
        require_fit(ModelSettings(), 2)
