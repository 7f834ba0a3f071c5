"""The kernels against the equations in NumPy, and every gradient against finite differences."""

from dataclasses import replace

import numpy as np
import pytest

from sparsesong.coding.algorithm1 import decoder_of, descent_direction
from sparsesong.coding.constraints import constrained_gradient, enforce
from sparsesong.coding.cost import Cost, Objective

N = 5
COSTS = {
    "zero threshold": Cost(),
    "steep": Cost(c=2.5),
    "threshold": Cost(threshold=1.5),
    "minimum": Cost(y0=-0.4, smoothing=1.0),
}


def plain_cost(y, cost):
    quadratic, linear = (y - cost.y0) ** 2 / 2, cost.c * (y - cost.threshold)
    if cost.y0 == cost.threshold:
        return np.where(y > cost.threshold, linear, quadratic)
    u = (np.tanh((cost.threshold - y) / cost.smoothing) + 1) / 2
    return u * quadratic + (1 - u) * linear


def objective_for(variant):
    rng = np.random.default_rng(0)
    dimensions = 3 if variant == "overcomplete" else N
    samples = rng.laplace(size=(300, dimensions))
    if variant == "low density":
        return Objective.with_density(Cost(), samples, rng.normal(size=(N, 4, 3)), 0.2, N)
    if variant == "weighted":
        return Objective(Cost(), samples, sample_weights=rng.uniform(0.1, 3, 300))
    return Objective(COSTS.get(variant, Cost()), samples)


VARIANTS = [*COSTS, "overcomplete", "low density", "weighted"]


@pytest.mark.parametrize("dtype", [np.float32, np.float64])
@pytest.mark.parametrize("cost", COSTS.values(), ids=COSTS)
def test_kernels_equal_the_equations(cost, dtype):
    y = np.random.default_rng(1).normal(0, 4, (200, 37)).astype(dtype)
    value, slopes = cost(y)
    exact = y.astype(float)
    assert value == pytest.approx(plain_cost(exact, cost).mean(), rel=1e-5)
    numeric = (plain_cost(exact + 1e-6, cost) - plain_cost(exact - 1e-6, cost)) / 2e-6
    np.testing.assert_allclose(slopes, numeric, atol=1e-4)


def test_the_expected_minimum_is_the_mean_subthreshold_current():
    y = np.random.default_rng(2).normal(size=(400, 6))
    value, slopes = Cost(threshold=1, y0="expected")(y)
    fixed_value, fixed_slopes = Cost(threshold=1, y0=y[y <= 1].mean())(y)
    assert value == pytest.approx(fixed_value)
    np.testing.assert_allclose(slopes, fixed_slopes, atol=1e-9)


def test_the_density_penalty_has_the_weight_of_eq_4_42():
    rng = np.random.default_rng(3)
    samples, projection = rng.normal(size=(50, N)), rng.normal(size=(N, 12))
    encoder = rng.normal(size=(N, N))
    penalised = Objective.with_density(Cost(), samples, projection, 0.2, N).value(encoder)
    weight = 0.2 * np.sqrt(N) * 50 / (np.sqrt(12) * np.linalg.norm(projection))
    total = plain_cost(samples @ encoder.T, Cost()).sum() + weight * abs(encoder @ projection).sum()
    assert penalised == pytest.approx(total / (50 * N))


@pytest.mark.parametrize("variant", VARIANTS)
def test_algorithm_1_descends_along_the_true_gradient(variant):
    objective = objective_for(variant)
    angles = np.random.default_rng(4).uniform(-1, 1, (N, N)) + 1.2 * np.eye(N)
    numeric = np.zeros((N, N))
    for place in np.ndindex(N, N):
        nudge = np.zeros((N, N))
        nudge[place] = 1e-7
        up, down = (objective.value(np.linalg.inv(decoder_of(angles + d))) for d in (nudge, -nudge))
        numeric[place] = (up - down) / 2e-7
    direction = descent_direction(objective, angles)[1]
    np.testing.assert_allclose(direction, -N * numeric, atol=1e-4 * abs(direction).max())


@pytest.mark.parametrize("constraint", ["unit_columns", "determinant", "rotation"])
@pytest.mark.parametrize("variant", VARIANTS)
def test_the_relative_gradient_is_true_under_each_constraint(variant, constraint):
    objective, rng = objective_for(variant), np.random.default_rng(5)
    decoder = enforce(np.eye(N) + 0.3 * rng.normal(size=(N, N)), constraint)
    gradient = objective.value_and_gradient(np.linalg.inv(decoder))[1]
    gradient = constrained_gradient(gradient, decoder.T @ decoder, constraint)
    for move in 1e-7 * rng.normal(size=(6, N, N)):
        moved = (enforce(decoder + decoder @ v, constraint) for v in (move, -move))
        up, down = (objective.value(np.linalg.inv(matrix)) for matrix in moved)
        assert (down - up) / 2 == pytest.approx(np.sum(move * gradient) / N, rel=1e-3, abs=1e-12)


@pytest.mark.parametrize("cost", [*COSTS.values(), Cost(y0="expected")], ids=[*COSTS, "expected"])
def test_a_weight_counts_as_that_many_copies_of_a_sample(cost):
    rng = np.random.default_rng(6)
    samples, weights = rng.laplace(size=(300, N)), rng.integers(1, 5, 300)
    encoder = np.eye(N) + 0.3 * rng.normal(size=(N, N))
    weighted = Objective(cost, samples, sample_weights=weights / 7).value_and_gradient(encoder)
    repeated = Objective(cost, np.repeat(samples, weights, axis=0)).value_and_gradient(encoder)
    for found, expected in zip(weighted, repeated, strict=True):
        np.testing.assert_allclose(found, expected, rtol=1e-8)


@pytest.mark.parametrize("variant", [*VARIANTS, "expected", "partly unweighted"])
def test_an_objective_in_parts_equals_the_whole(variant, monkeypatch):
    objective = objective_for(variant)
    if variant == "expected":
        objective = replace(objective, cost=Cost(y0="expected"))
    if variant == "partly unweighted":
        objective = replace(objective, sample_weights=np.repeat([0.0, 1, 2], 100))
    encoder = np.eye(N) + 0.3 * np.random.default_rng(7).normal(size=(N, N))
    whole = objective.value_and_gradient(encoder)
    monkeypatch.setattr("sparsesong.coding.cost._PART", 4)
    for found, expected in zip(objective.value_and_gradient(encoder), whole, strict=True):
        np.testing.assert_allclose(found, expected, rtol=1e-9)


def test_a_batch_keeps_each_sample_with_its_weight():
    samples = np.arange(1.0, 101)[:, None]
    batch = Objective(Cost(), samples, sample_weights=samples[:, 0]).batch(3, 10)
    assert len(batch.samples) == 10
    np.testing.assert_array_equal(batch.sample_weights, batch.samples[:, 0])
