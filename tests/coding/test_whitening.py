import numpy as np
import pytest
from scipy import ndimage

from sparsesong.coding.whitening import _separable_guess, fit_whitening
from sparsesong.coding.windows import explicit_windows, window_moments
from sparsesong.errors import InputError


def smooth_songs(bands):
    rng = np.random.default_rng(0)
    noise = [rng.normal(size=(frames, bands)) for frames in (900, 700, 1100)]
    return [(40 * ndimage.gaussian_filter(x, (3, 2)) + x - 20).astype(np.float32) for x in noise]


@pytest.mark.parametrize(("bands", "lags"), [(12, 8), (48, 24)], ids=["direct", "iterated"])
def test_whitening_equals_the_explicit_computation(bands, lags):
    songs = smooth_songs(bands)
    flat = np.concatenate([explicit_windows(s, lags) for s in songs]).reshape(-1, bands * lags)
    values, vectors = np.linalg.eigh(np.cov(flat.T, bias=True))
    whitening = fit_whitening(songs, lags, 20, tolerance=1e-4)
    np.testing.assert_allclose(whitening.eigenvalues, values[::-1][:20], rtol=1e-3)
    cosines = np.abs(whitening.eigenvectors.reshape(20, -1) @ vectors[:, ::-1][:, :20]).diagonal()
    assert cosines.min() > 0.999
    assert whitening.variance_kept == pytest.approx(values[-20:].sum() / values.sum(), rel=1e-4)


def test_the_default_tolerance_still_whitens_exactly():
    songs = smooth_songs(48)
    whitening = fit_whitening(songs, 24, 40)
    white = whitening.apply(songs)
    np.testing.assert_allclose(white.mean(axis=0), 0, atol=1e-3)
    np.testing.assert_allclose(np.cov(white.T, bias=True), np.eye(40), atol=2e-3)
    best = fit_whitening(songs, 24, 40, tolerance=1e-4).variance_kept
    assert whitening.variance_kept == pytest.approx(best, rel=1e-3)


def test_the_first_guess_comes_with_its_plain_product():
    _, covariance = window_moments(smooth_songs(12), 8)
    basis, image = _separable_guess(covariance, 8, 30)
    np.testing.assert_allclose(basis @ basis.T, np.eye(30), atol=1e-5)
    np.testing.assert_allclose(image, basis @ covariance, atol=1e-5 * np.abs(image).max())


def test_too_little_sound_is_refused():
    with pytest.raises(InputError, match=r"Too little sound.*fewer neurons"):
        fit_whitening([smooth_songs(12)[0][:100]], 8, 40)


@pytest.mark.parametrize(("bands", "lags"), [(12, 8), (48, 24)])
@pytest.mark.parametrize("depth", [0, 10], ids=["constant", "periodic"])
def test_monotonous_sound_is_refused(bands, lags, depth):
    song = depth * np.sin(np.arange(3000) / 5)[:, None] * np.ones(bands)
    with pytest.raises(InputError, match="varies in only"):
        fit_whitening([song.astype(np.float32)], lags, 20)


def test_a_weight_counts_as_that_many_copies_of_a_song():
    first, second, third = smooth_songs(12)
    weighted = window_moments([first[:3], first, second + 9, third], 8, [5, 1.5, 0.5, 1])
    repeated = window_moments([first] * 3 + [second + 9] + [third] * 2, 8)
    for found, expected in zip(weighted, repeated, strict=True):
        np.testing.assert_allclose(found, expected, atol=2e-3)
