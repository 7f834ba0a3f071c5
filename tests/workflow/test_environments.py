"""The pins, the conda environment, the citation and the Slurm profile agree with the project."""

import re
import tomllib
from importlib import metadata

import pytest
import yaml
from packaging.requirements import Requirement
from packaging.utils import canonicalize_name

CONDA_NAMES = {
    "matplotlib": "matplotlib-base",
    "snakemake": "snakemake-minimal",
    "soundfile": "pysoundfile",
    "soxr": "soxr-python",
}


@pytest.fixture(scope="module")
def declared(checkout):
    return tomllib.loads((checkout / "pyproject.toml").read_text("utf-8"))["project"]


def pins(checkout, *files):
    lines = [line for file in files for line in (checkout / "envs" / file).read_text().splitlines()]
    bare = filter(None, (line.partition("#")[0].strip() for line in lines))
    return dict(re.fullmatch(r"([a-z0-9-]+)==([\w.]+)", line).groups() for line in bare)


def test_the_conda_environment_has_the_declared_dependencies(checkout, declared):
    environment = yaml.safe_load((checkout / "envs/environment.yaml").read_text())
    conda = dict(entry.split() for entry in environment["dependencies"])
    assert conda.pop("python").startswith(declared["requires-python"])
    wanted = map(Requirement, declared["dependencies"])
    assert conda == {CONDA_NAMES.get(r.name, r.name): str(r.specifier) for r in wanted}


@pytest.mark.parametrize("extra", [None, "dev", "paper", "slurm"])
def test_the_pins_meet_the_declared_dependencies(checkout, declared, extra):
    pinned = pins(checkout, "pins.txt", *([f"pins-{extra}.txt"] if extra else []))
    wanted = declared["optional-dependencies"][extra] if extra else declared["dependencies"]
    for requirement in map(Requirement, wanted):
        assert pinned[canonicalize_name(requirement.name)] in requirement.specifier


@pytest.mark.parametrize("python", ["3.11", "3.12", "3.13"])
def test_the_pins_hold_all_that_the_pinned_packages_need(checkout, python):
    pinned = pins(checkout, "pins.txt")
    installed = {canonicalize_name(d.name): d for d in metadata.distributions()}
    current = [d for name, d in installed.items() if pinned.get(name) == d.version]
    if not current:
        pytest.skip("this environment is not made from the pins")
    target = {"python_version": python, "python_full_version": f"{python}.0", "extra": ""}
    for distribution in current:
        for need in map(Requirement, distribution.requires or []):
            if need.marker is None or need.marker.evaluate(target):
                assert pinned[canonicalize_name(need.name)] in need.specifier, distribution.name


def test_the_citation_names_this_version(checkout, declared):
    citation = yaml.safe_load((checkout / "CITATION.cff").read_text("utf-8"))
    assert (citation["version"], citation["license"]) == (declared["version"], declared["license"])


def test_every_job_states_its_memory_and_run_time_and_takes_one_core(new_project):
    project = new_project()
    (project.folder / "results/reference").mkdir(parents=True, exist_ok=True)
    (project.folder / "results/reference/synthetic.csv").touch()
    plan = project.sparsesong("run", "all", "robustness", "companions", "verify", "-n", "-c8")
    jobs = [job for job in re.split(r"\n(?=(?:local)?rule \w+:)", plan)[1:] if " output: " in job]
    assert len(jobs) > 50
    for job in jobs:
        assert re.search(r"resources: .*\bmem_mb=\d", job), job
        assert re.search(r"resources: .*\bruntime=\d", job), job
        assert "\n    threads:" not in job  # shown only when it is not 1
