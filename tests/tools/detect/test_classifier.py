import numpy as np
import pytest
from sklearn.metrics import roc_auc_score, roc_curve
from sklearn.mixture import GaussianMixture
from sklearn.svm import SVC

from juveniles import rng
from sparsesong.measures.gaussians import Mixture, fit_mixture
from sparsesong.studies.subsong.baselines import FALSE_ALARM_GRID, Trial, auc, roc, score
from sparsesong.studies.subsong.results import score_bouts
from sparsesong.tools.detect.classifier import fit_hyperplane, outcomes
from sparsesong.tools.detect.detector import choose_mixture, propose_tags


def test_the_hyperplane_is_the_planted_one_and_distances_are_geometric():
    positive = np.arange(300) < 60
    points = rng().standard_normal((300, 4)) + 10 + np.outer(positive, [0, 6, 0, 0])
    plane, held_out = fit_hyperplane(points, positive)
    assert plane.normal[1] > 0.95
    assert np.linalg.norm(plane.normal) == pytest.approx(1)
    assert plane.distance(np.array([10, 13, 10, 10])) == pytest.approx(0, abs=0.5)
    assert np.mean((held_out > 0) == positive) > 0.98


def test_cross_validation_does_not_flatter_random_tags():
    points, positive = rng().standard_normal((60, 400)), np.arange(60) < 30
    plane, held_out = fit_hyperplane(points, positive)
    assert auc(plane.distance(points), positive) == 1
    assert auc(held_out, positive) < 0.75


@pytest.mark.parametrize("one_width", [True, False])
def test_the_mixture_is_scikit_learns(one_width):
    values = np.r_[rng().normal(-2, 0.5, 1700), rng().normal(2, 1, 300)]
    ours = fit_mixture(values, one_width=one_width)
    kind = "tied" if one_width else "full"
    theirs = GaussianMixture(covariance_type=kind, n_components=2, means_init=[[-1], [1]], tol=1e-8)
    expected = theirs.fit(values[:, None]).predict_proba(values[:, None])[:, 1]
    np.testing.assert_allclose(ours.probability(values), expected, atol=0.01)


def test_a_histogram_gives_the_mixture_of_its_values():
    values = np.round(np.r_[rng().normal(-2, 0.5, 700), rng().normal(2, 1, 300)], 1)
    centres, counts = np.unique(values, return_counts=True)
    binned, plain = fit_mixture(centres, 0, False, counts), fit_mixture(values, 0, False)
    np.testing.assert_allclose(binned.density(centres), plain.density(centres), rtol=1e-3)


def test_equal_gaussians_have_two_peaks_once_two_deviations_apart():
    modes = [Mixture(np.full(2, 0.5), np.array([0, gap]), np.ones(2)).modes() for gap in (1.9, 2.1)]
    assert modes == [1, 2]


def test_three_outcomes():
    found = outcomes(np.array([0.001, 0.02, 0.98, 0.995]), 0.99)
    assert list(found) == ["other", "undecided", "undecided", "subsong"]


@pytest.mark.parametrize(
    "distance",
    [rng().normal(-3, 1, 500), rng().normal(3, 1, 500), np.array([-2.0, 2.0]), np.full(50, -1.0)],
    ids=["no subsong", "only subsong", "two files", "identical files"],
)
def test_a_set_without_both_classes_is_not_split_in_two(distance):
    tags = Mixture(np.full(2, 0.5), np.array([-3.0, 3.0]), np.ones(2))
    assert choose_mixture(distance, tags) is tags


def test_proposals_find_a_rare_and_varied_class():
    maxima = 3 + 0.1 * rng().standard_normal((500, 30))
    maxima[:10] += rng().exponential(3, (10, 30))
    rows = propose_tags(maxima, 20, rng())
    assert len(set(rows)) == 20 and sum(row < 10 for row in rows) >= 8
    assert propose_tags(np.ones((40, 30)), 20, rng()) == [0]


def test_rounding_does_not_choose_between_the_two_files_of_a_cluster():
    random = rng()
    pairs = np.repeat(random.uniform(1, 9, (10, 30)), 2, axis=0) + random.normal(0, 0.1, (20, 30))
    assert propose_tags(pairs.astype(np.float32), 10, random) == list(range(0, 20, 2))


@pytest.mark.parametrize(("tags", "tried"), [(30, 1), (200, 3)])
def test_a_few_tags_do_not_choose_the_penalty(monkeypatch, tags, tried):
    penalties, fit = set(), SVC.fit
    monkeypatch.setattr(SVC, "fit", lambda svm, *data: penalties.add(svm.C) or fit(svm, *data))
    positive = np.arange(tags) % 2 == 0
    fit_hyperplane(rng().standard_normal((tags, 4)) + positive[:, None], positive)
    assert len(penalties) == tried


def test_auc_and_roc_are_scikit_learns_with_ties_and_weights():
    random = rng()
    positive = random.random(200) < 0.3
    distance, weights = np.round(random.normal(positive), 1), random.integers(0, 4, (3, 200))
    expected = [roc_auc_score(positive, distance, sample_weight=w) for w in weights]
    np.testing.assert_allclose(auc(distance, positive, weights), expected)
    alarms, recall, _ = roc_curve(positive, distance, drop_intermediate=False)
    best = [recall[alarms <= limit].max() for limit in FALSE_ALARM_GRID]
    np.testing.assert_allclose(roc(distance, positive), best)


def test_scores_of_a_worked_example():
    positive = np.array([1, 1, 1, 1, 0, 0], bool)
    distances = {"sparse": np.array([3, 2, -1, -3, 1, -2.0]), "perfect": positive - 0.5}
    table, measures = score(Trial(positive, np.arange(6), distances), rng())
    assert table.iloc[0][["precision", "recall", "auc"]].tolist() == [2 / 3, 1 / 2, 5 / 8]
    assert measures["lead_over_perfect"].value == -3 / 8


def test_bout_scores_of_a_worked_example():
    scores = score_bouts([[(1.1, 2.0)], [(0.0, 0.9)]], [[(1.0, 2.0), (5.0, 7.0)], []])
    assert scores == pytest.approx(
        {"time_precision": 0.5, "time_recall": 0.3, "bout_precision": 0.5, "bout_recall": 0.5}
        | {"onset_error_ms": 100, "offset_error_ms": 0}
    )
