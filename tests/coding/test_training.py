"""Planted sparse, non-negative sources must come back, each with its sign."""

import numpy as np
import pytest

from sparsesong.coding import momentum
from sparsesong.coding.cost import Cost, Objective
from sparsesong.coding.history import History
from sparsesong.coding.settings import ModelSettings
from sparsesong.coding.training import optimise, sparsify
from sparsesong.coding.whitening import fit_whitening
from sparsesong.errors import InputError

SOURCES = 8


def planted(channels=SOURCES, density=0.1):
    rng = np.random.default_rng(0)
    sources = rng.exponential(size=(20_000, SOURCES)) * (rng.random((20_000, SOURCES)) < density)
    mixed = sources @ rng.normal(size=(SOURCES, channels))
    return sources, (mixed + 0.01 * rng.normal(size=mixed.shape)).astype(np.float32)


def trained(mixed, **keys):
    settings = ModelSettings(**{"neurons": SOURCES, "lags": 1} | keys)
    return sparsify([mixed], fit_whitening([mixed], 1, settings.kept), settings, seed=1)


def matches(sources, currents):
    return np.corrcoef(sources.T, currents.T)[:SOURCES, SOURCES:]


@pytest.mark.parametrize(
    "keys",
    [
        {},
        {"optimiser": "thesis", "max_steps": 500},
        {"threshold": 2},
        {"y0": "expected"},
        {"c": 2},
        {"c_s": 0.05},
        {"constraint": "determinant"},
        {"constraint": "rotation"},
    ],
    ids=str,
)
def test_sources_are_recovered_with_their_sign(keys):
    sources, mixed = planted()
    model = trained(mixed, **keys)
    assert matches(sources, model.filters(mixed)).max(axis=1).min() > 0.95
    assert model.history.costs[-1] < model.history.costs[0]
    decoder = model.decoder.astype(float)
    np.testing.assert_allclose(decoder @ model.encoder, np.eye(SOURCES), atol=1e-4)
    if keys.get("constraint") == "determinant":
        assert abs(np.linalg.det(decoder)) == pytest.approx(1, abs=1e-4)
    elif keys.get("constraint") == "rotation":
        np.testing.assert_allclose(decoder.T @ decoder, np.eye(SOURCES), atol=1e-4)
    else:
        np.testing.assert_allclose(np.linalg.norm(decoder, axis=0), 1, atol=1e-5)


def test_infomax_recovers_sources_up_to_their_sign():
    sources, mixed = planted()
    currents = trained(mixed, optimiser="infomax").filters(mixed)
    assert abs(matches(sources, currents)).max(axis=1).min() > 0.95


def test_an_overcomplete_model_decodes_exactly_and_finds_the_sources():
    sources, mixed = planted()
    model = trained(mixed, neurons=12, dimensions=SOURCES)
    assert model.encoder.shape == (12, SOURCES)
    np.testing.assert_allclose(model.decoder @ model.encoder, np.eye(SOURCES), atol=1e-4)
    assert matches(sources, model.filters(mixed)).max(axis=1).min() > 0.95


def test_the_density_penalty_shrinks_the_weights():
    _, mixed = planted(channels=30)
    dense, low = (abs(trained(mixed, c_s=c_s).strfs).sum() for c_s in (0, 2))
    assert low < 0.97 * dense


def test_convergence_is_recorded_truthfully():
    _, mixed = planted()
    finished, cut = trained(mixed).history, trained(mixed, max_steps=15).history
    assert finished.converged and finished.steps[-1] < 1600
    assert not cut.converged and cut.steps[-1] == 15
    assert "NOT converged" in str(cut)


def test_a_diverging_step_is_taken_back(monkeypatch):
    _, mixed = planted()
    objective = Objective(Cost(), fit_whitening([mixed], 1, SOURCES).apply([mixed]))
    settings = ModelSettings(neurons=SOURCES, lags=1)
    good, calm = optimise(objective, settings, np.random.default_rng(0))
    wild = History()
    monkeypatch.setattr(momentum, "_LONGEST_STEP", 1e3)
    *_, decoder = momentum.minimise(objective, good, settings, wild, rate=1e3)
    assert wild.recoveries > 0 and wild.converged
    assert objective.value(np.linalg.inv(decoder)) == pytest.approx(calm.costs[-1], rel=0.05)


def test_impossible_settings_are_all_named():
    with pytest.raises(InputError) as error:
        ModelSettings(dimensions=500, optimiser="thesis", constraint="rotation")
    assert len(error.value.problems) == 2
