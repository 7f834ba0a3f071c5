import numpy as np
import pytest

from sparsesong.measures.bootstrap import interval
from sparsesong.measures.selectivity import (
    Contrast,
    _mean,
    _median,
    d_prime,
    response_strength,
    turning_point,
    z_score,
)


def test_the_three_measures_follow_their_equations():
    rates, baseline = np.array([[3.0], [5], [10]]), np.array([[1.0], [3], [2]])
    assert response_strength(rates, baseline) == pytest.approx(3)
    assert z_score(rates, baseline) == pytest.approx(4 / np.sqrt(13 + 1 - 2 * 1))
    assert d_prime(rates, baseline) == pytest.approx(2 * 4 / np.sqrt(13 + 1))


def test_a_silent_neuron_is_undefined_and_not_counted():
    first, second = np.zeros((2, 20, 1, 2, 3))
    first[0, 0, :, 0] = 7  # one neuron fires in one of 20 trials
    table = Contrast(first, second, [0, 1]).table("A-B")
    assert list(table["n_defined"]) == [1, 1]
    assert table["median"][0] == pytest.approx(2 / np.sqrt(20))


@pytest.mark.parametrize(
    ("curve", "turn"),
    [
        ([-2, -1, 3, 4], 1.25),
        ([-1, 1, -1, 1], 2.5),
        ([-1, 1, np.nan, np.nan], 0.5),
        ([1, 1, 1, 1], -np.inf),
        ([-1, 1, 1, -1], np.inf),
        ([-1, -1, 0, 0], np.inf),
    ],
)
def test_the_turn_is_the_last_rise_through_zero(curve, turn):
    assert turning_point([0, 1, 2, 3], np.array(curve, float)) == turn


def test_a_planted_turn_lies_within_its_interval():
    rng, levels = np.random.default_rng(0), [0, 1, 2, 3, 4]
    first, second = rng.normal(size=(2, 30, 2, 5, 50))
    first += (np.array(levels) - 2.5)[:, None]
    measures = Contrast(first, second, levels).measures("x", rng)
    assert measures["x_turn"].low < 2.5 < measures["x_turn"].high < 2.7
    assert measures["x_at_0"].value == pytest.approx(-2.5 * np.sqrt(2), rel=0.05)
    assert np.isnan(measures["x_at_7"].value)


def test_the_bootstrap_interval_of_a_mean_has_the_textbook_width():
    rng = np.random.default_rng(0)
    found = interval(np.mean, rng.normal(size=400), rng=rng)
    assert found.high - found.low == pytest.approx(2 * 1.96 / 20, rel=0.15)


@pytest.mark.parametrize("seed", range(4))
def test_intervals_hold_their_estimates_where_neurons_seldom_fire(seed):
    rng, levels = np.random.default_rng(seed), np.arange(8)
    chance = 0.5 ** (2 * levels[:, None])
    first, second = (rng.random((2, 12, 2, 8, 60)) < chance) * rng.random((2, 12, 2, 8, 60))
    for measure in Contrast(1.3 * first, second, levels).measures("x", rng).values():
        assert np.isnan(measure.value) or measure.low <= measure.value <= measure.high


def test_a_turn_that_rests_on_two_neurons_may_never_come():
    first, second = np.random.default_rng(0).normal(size=(2, 20, 1, 3, 40))
    first += np.array([-3, 3, 3])[:, None]
    first[:, :, 2, 2:] = second[:, :, 2, 2:] = 0
    turn = Contrast(first, second, [0, 1, 2]).measures("x", np.random.default_rng(0))["x_turn"]
    assert turn.value < 1 and turn.high == np.inf


def test_the_quick_averages_are_numpys_and_undefined_where_no_neuron_fires():
    rng = np.random.default_rng(0)
    values = np.where(rng.random((50, 3, 6)) < 0.6, np.nan, rng.normal(size=(50, 3, 6)))
    assert np.isnan(values).all(axis=2).any()
    for quick, plain in ((_median, np.nanmedian), (_mean, np.nanmean)):
        with pytest.warns(RuntimeWarning):
            expected = plain(values, axis=2)
        np.testing.assert_allclose(quick(values), expected)
