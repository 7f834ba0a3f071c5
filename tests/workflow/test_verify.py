"""`verify` passes sound runs, and fails broken ones by name."""

import json
import math
from pathlib import Path

import numpy as np
import pytest
from snakemake.cli import parse_args, parse_config

from sparsesong.cli.main import main
from sparsesong.errors import InputError
from sparsesong.runs import reference
from sparsesong.runs.verify import COST, check, derive, read_reference, verify, write_reference


def simulated_run(rng):
    """301 measures as awkward as real ones: correlated, skewed, discrete, infinite, undefined."""
    run = {COST: rng.normal(0.55, 0.001)}
    for k in range(30):
        shared = rng.normal()
        values = [5 + 0.1 * (shared + 0.5 * rng.normal()) for _ in range(5)]
        values += [
            rng.binomial(40, 0.97) / 40,
            float(rng.poisson(0.3)),
            math.exp(-20 + 5 * rng.normal()),
            rng.choice([3.0, 3.5, math.nan], p=[0.8, 0.15, 0.05]) + 0.01 * rng.normal() * (k % 2),
            math.inf if rng.random() < 0.7 else rng.exponential(50),
        ]
        run |= {f"fig{k}.m{j}": float(value) for j, value in enumerate(values)}
    return run


@pytest.fixture
def sound():
    rng = np.random.default_rng(0)
    return derive([simulated_run(rng) for _ in range(5)]), simulated_run(rng)


def test_sound_runs_pass_against_references_of_five():
    rng = np.random.default_rng(1)
    failures = []
    for _ in range(15):
        expected = derive([simulated_run(rng) for _ in range(5)])
        failures += [bool(check(simulated_run(rng), expected).failures) for _ in range(20)]
    assert np.mean(failures) <= 0.01


@pytest.mark.parametrize(
    ("change", "named"),
    [
        ({COST: 0.57}, "main.cost is 0.57, expected 0.5"),
        ({COST: math.nan}, "main.cost is nan"),
        ({"fig3.m0": -5.0}, "fig3.m0 is -5"),
        ({f"fig3.m{j}": math.nan for j in range(10)}, "fig3: "),
        ({"fig3.new": 1.0}, "fig3.new is not in the reference"),
        ({f"fig{k}.m{j}": 6.2 for k in range(30) for j in range(2)}, "are out of tolerance"),
    ],
)
def test_a_fault_fails_by_name(sound, tmp_path, change, named):
    expected, run = sound
    write_reference(tmp_path / "a.csv", expected)
    assert "The run agrees" in verify(run, tmp_path / "a.csv")
    with pytest.raises(InputError, match=named):
        verify(run | change, tmp_path / "a.csv")


def test_a_measure_that_has_gone_fails(sound):
    expected, run = sound
    del run["fig3.m0"]
    assert check(run, expected).failures == ["fig3.m0 is in the reference, but the run lacks it"]


def test_renewal_varies_seed_and_kernel_but_not_the_birds(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    monkeypatch.setattr("platform.machine", lambda: "x86_64")
    runs = []

    def pretend(command, kernel):
        config = parse_config(parse_args(command[3:])[1].config)
        runs.append((config["seed"], kernel, config["synthetic"]["seed"]))
        path = Path("results", config["name"], "work/measures.json")
        path.parent.mkdir(parents=True)
        path.write_text(json.dumps({"measures": {COST: 0.5 + config["seed"] / 1000}}))

    monkeypatch.setattr(reference, "make_run", pretend)
    assert main(["run", "--config", "name=mine", "seed=3", "reference"]) == 0
    seeds, kernels, birds = map(set, zip(*runs, strict=True))
    assert (seeds, len(kernels), birds) == ({3, 4, 5, 6, 7}, 3, {"3"})
    cost = read_reference(Path("results/reference/mine.csv"))[COST]
    assert cost.value == pytest.approx(0.505)
    # Student's t for 4 degrees of freedom at 99.9%, times the spread of a sixth run.
    assert cost.limit == pytest.approx(8.610 * 0.0015811 * math.sqrt(1.2), rel=1e-3)


def test_a_wrong_gradient_fails_the_tracked_reference(new_project):
    """The real target on `quick`, narrowed to one figure. The fault hardly moves the model."""
    project = new_project()
    rules = project.folder / "workflow/rules/verify.smk"
    rules.write_text(rules.read_text().replace('e.target == "all"', 'e.name == "fig5_11"'))
    tracked = project.folder / "results/reference/quick.csv"
    kept = ("measure,", "main.", "fig5_11.")
    lines = tracked.read_text().splitlines(keepends=True)
    tracked.write_text("".join(line for line in lines if line.startswith(kept)))
    command = ["run", "verify", "--configfile", "workflow/configs/quick.yaml"]
    assert "The run agrees with quick.csv" in project.sparsesong(*command)

    right, wrong = b"= weight if y > theta else below", b"= weight if y > theta else half * below"
    kernels = "workflow/sparsesong/coding/kernels.py"
    with project.changed(kernels, lambda text: text.replace(right, wrong)) as path:
        assert wrong in path.read_bytes()
        said = project.sparsesong(*command, ok=False)
    assert "- main.gradient_error is " in said
    assert "Traceback" not in said
    assert not (project.folder / "results/quick/verified.txt").exists()
