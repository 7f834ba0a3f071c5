import numpy as np
import pytest

from sparsesong.coding.windows import explicit_windows
from sparsesong.errors import InputError
from sparsesong.measures.estimation import (
    Moments,
    correlations,
    pseudo_inverse,
    reverse_correlation,
    song_folds,
)

BANDS, LAGS = 5, 7


def windows(songs):
    return np.concatenate([explicit_windows(s, LAGS).reshape(-1, BANDS * LAGS) for s in songs])


@pytest.fixture
def planted():
    """Correlated songs, two fields, and responses of which only the second is noisy."""
    rng = np.random.default_rng(0)
    mix = np.eye(BANDS) + 0.3
    white = [rng.standard_normal((n, BANDS)) for n in (90, 120, 70, 150, 110, 100)]
    songs = [(w[1:] + 0.6 * w[:-1]) @ mix - 20 for w in white]
    fields = rng.standard_normal((2, BANDS, LAGS))
    clean = [windows([s]) @ fields.reshape(2, -1).T for s in songs]
    return songs, [r + [0, 60] * rng.standard_normal(r.shape) for r in clean], fields


def moments(songs, responses):
    x, y = windows(songs), np.concatenate(responses)
    x = x - x.mean(axis=0)
    return x.T @ x, x.T @ y


def test_reverse_correlation_is_equation_2_6(planted):
    songs, responses, _ = planted
    css, csr = moments(songs, responses)
    plain = np.linalg.solve(css + 0.3 * np.diag(np.diag(css)), csr)
    found = reverse_correlation(songs, responses, LAGS, mu=0.3)
    np.testing.assert_allclose(found.strfs.reshape(2, -1).T, plain, atol=1e-3)


def test_pseudo_inverse_is_greenes_equation_10(planted):
    songs, responses, _ = planted
    css, csr = moments(songs, responses)
    found = pseudo_inverse(songs, responses, LAGS, tolerance=0.05)
    plain = np.linalg.pinv(css, rcond=0.05) @ csr
    np.testing.assert_allclose(found.strfs.reshape(2, -1).T, plain, atol=1e-3)


@pytest.mark.parametrize("estimator", [reverse_correlation, pseudo_inverse])
def test_each_response_takes_the_penalty_that_predicts_left_out_songs(planted, estimator):
    songs, responses, fields = planted
    grid = [1e-5, 1e-2, 0.2, 0.9]
    squares = np.zeros((len(grid), 2))
    for kept, out in song_folds(len(songs), 3):
        for row, penalty in zip(squares, grid, strict=True):
            fit = estimator([songs[i] for i in kept], [responses[i] for i in kept], LAGS, penalty)
            row += sum(((fit.predict([songs[i]])[0] - responses[i]) ** 2).sum(0) for i in out)
    found = estimator(songs, responses, LAGS, grid, folds=3)
    np.testing.assert_array_equal(found.penalties, np.take(grid, squares.argmin(axis=0)))
    assert found.penalties[0] < found.penalties[1]
    np.testing.assert_allclose(found.strfs[0], fields[0], atol=0.1)
    assert correlations(found.predict(songs), responses)[0] > 0.999


@pytest.mark.parametrize("estimator", [reverse_correlation, pseudo_inverse])
def test_a_silent_band_a_silent_cell_and_a_short_song_do_no_harm(planted, estimator):
    songs, responses, _ = planted
    for song, response in zip(songs, responses, strict=True):
        song[:, 2], response[:, 1] = -50, 0
    found = estimator([*songs, songs[0][:3]], [*responses, np.empty((0, 2))], LAGS)
    assert np.abs(found.strfs[0, 2]).max() < 0.01
    assert not found.strfs[1].any()
    assert np.isnan(correlations(found.predict(songs), responses)[1])


def test_one_lag_is_regression_on_features(planted):
    songs = planted[0]
    weights = np.arange(BANDS)[:, None]
    found = reverse_correlation(songs, [s @ weights + 3 for s in songs], 1, mu=1e-6)
    np.testing.assert_allclose(found.strfs[0], weights, atol=0.01)


def test_misuse_is_named(planted):
    songs, responses, _ = planted
    with pytest.raises(InputError, match="two songs"):
        reverse_correlation(songs[:1], responses[:1], LAGS)
    with pytest.raises(InputError, match="positive"):
        reverse_correlation(songs, responses, LAGS, mu=0)
    with pytest.raises(ValueError, match="shape"):
        reverse_correlation(songs, responses, LAGS + 1)


@pytest.mark.parametrize("lags", [1, LAGS])
def test_pooled_moments_are_those_of_all_the_songs(planted, lags):
    songs = [(s + i, s[lags - 1 :, :2] ** 2 / 40 - i) for i, s in enumerate(planted[0])]
    whole = Moments.of(songs, lags)
    pooled = Moments.pooled([Moments.of(songs[:1], lags), Moments.of(songs[1:], lags)])
    for name, value in vars(whole).items():
        np.testing.assert_allclose(getattr(pooled, name), value, atol=1e-3)
