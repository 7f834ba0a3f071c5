from dataclasses import replace

import numpy as np
import pytest

from sparsesong.coding.firing import Firing
from sparsesong.measures.claims import Claim, judge, read_claims
from sparsesong.measures.results import Measure, load_summary, save_result
from sparsesong.measures.selectivity import Probe
from sparsesong.runs.catalogue import claim_files
from sparsesong.studies.fields.modulation import measure_modulation
from sparsesong.studies.responses.densities import measure_densities
from sparsesong.studies.responses.independence import measure_independence
from sparsesong.studies.responses.reconstruction import (
    ReconstructionSettings,
    measure_reconstruction,
)

CLAIMS = read_claims(claim_files())
TURN = Claim("turn", "", "", "", "", "fig", ["low < 0", "turn < inf"], ["2 <= turn <= 4"])


def summary(untestable="", **values):
    measures = {k: v if isinstance(v, Measure) else Measure(v) for k, v in values.items()}
    return {"measures": measures, "untestable": untestable, "available": True}


@pytest.mark.parametrize(
    ("low", "turn", "verdict"),
    [
        (-1, 3, "reproduced"),
        (-1, 6, "partly"),
        (1, 3, "not reproduced"),
        (-1, np.inf, "not reproduced"),
        (np.nan, 3, "not testable"),
    ],
)
def test_verdicts(low, turn, verdict):
    assert judge(TURN, summary(low=low, turn=turn))[1] == verdict


def test_the_measured_value_comes_with_its_interval():
    measured, _ = judge(TURN, summary(low=-0.25, turn=Measure(3.14159, 2, np.inf)))
    assert measured == "low = -0.25; turn = 3.14 [2, inf]"


def test_an_untestable_claim_says_why_even_when_its_numbers_hold():
    holds = summary(low=-1, turn=3)
    for (measured, verdict), reason in (
        (judge(TURN, None, "It needs calls."), "It needs calls."),
        (judge(TURN, summary("Simulated.", low=-1, turn=3)), "Simulated."),
        (judge(TURN, summary(low=-1, turn=Measure(3, untestable="One day."))), "One day."),
        (judge(replace(TURN, about_birds=True), holds, synthetic=True), "planted."),
    ):
        assert verdict == "not testable" and measured.endswith(reason)


def test_the_shipped_claims_are_distinct_and_complete():
    assert len({claim.id for claim in CLAIMS}) == len(CLAIMS)
    assert sum(claim.source.startswith("Blättler 2013") for claim in CLAIMS) >= 25
    for claim in CLAIMS:
        assert claim.untestable or (claim.result and claim.names), claim.id
        assert all(name.isidentifier() for name in claim.names), claim.id


def verdicts_of(model, songs, folder):
    rng, bos, con = np.random.default_rng(0), songs["bos_test"], songs["con_test"]
    heard = [model.spectrogram(song, 22050) for song in songs["train"]]
    probe, shown = Probe(Firing(), range(6)), ReconstructionSettings([0, 3])
    results = {
        "fig5_6": measure_modulation(model),
        "fig5_7": measure_densities(model, model, bos, con, rng),
        "fig5_9": measure_independence(model, bos + con, heard, rng),
        "fig5_10": measure_reconstruction(model, heard, bos, con, probe, shown, rng),
    }
    verdicts = {}
    for name, result in results.items():
        save_result([folder / f"{name}.{kind}" for kind in ("csv", "npz", "json")], result, {})
        stored = load_summary(folder / f"{name}.json")
        verdicts |= {c.id: judge(c, stored)[1] for c in CLAIMS if c.result == name}
    return verdicts


def test_untrained_filters_lose_the_claims_that_rest_on_training(small_model, songs, tmp_path):
    trained = verdicts_of(small_model, songs, tmp_path)
    untrained = verdicts_of(small_model.whitened(), songs, tmp_path)
    for claim in ("asymmetric_currents", "independence", "error_below_whitening", "amplification"):
        assert untrained[claim] == "not reproduced", claim
    for claim in ("asymmetric_currents", "error_below_whitening"):
        assert trained[claim] in ("reproduced", "partly"), claim
