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
    "soundfile": "pysoundfile",
    "soxr": "soxr-python",
}


@pytest.fixture(scope="module")
def declared(checkout):
    return tomllib.loads((checkout / "pyproject.toml").read_text("utf-8"))["project"]


def pins(checkout, *files, **machine):
    lines = [line for file in files for line in (checkout / "envs" / file).read_text().splitlines()]
    bare = filter(None, (line.partition("#")[0].strip() for line in lines))
    chosen = [r for r in map(Requirement, bare) if not r.marker or r.marker.evaluate(machine)]
    assert len({r.name for r in chosen}) == len(chosen)
    return {r.name: re.fullmatch(r"==([\w.]+)", str(r.specifier))[1] for r in chosen}


def test_the_conda_environment_has_the_declared_dependencies(checkout, declared):
    environment = yaml.safe_load((checkout / "envs/environment.yaml").read_text())
    assert environment["channels"] == ["conda-forge"]
    *forge, _pip, others = environment["dependencies"]
    conda = dict(entry.split() for entry in [*forge, *others["pip"]])
    assert conda.pop("python").startswith(declared["requires-python"])
    wanted = map(Requirement, declared["dependencies"])
    assert conda == {CONDA_NAMES.get(r.name, r.name): str(r.specifier) for r in wanted}


@pytest.mark.parametrize("extra", [None, "dev", "paper", "slurm"])
def test_the_pins_meet_the_declared_dependencies(checkout, declared, extra):
    pinned = pins(checkout, "pins.txt", *([f"pins-{extra}.txt"] if extra else []))
    wanted = declared["optional-dependencies"][extra] if extra else declared["dependencies"]
    for requirement in map(Requirement, wanted):
        if not requirement.marker or requirement.marker.evaluate():
            assert pinned[canonicalize_name(requirement.name)] in requirement.specifier


@pytest.mark.parametrize("python", ["3.11", "3.12", "3.13", "3.14", "3.15"])
def test_the_pins_hold_all_that_the_pinned_packages_need(checkout, python):
    pinned = pins(checkout, "pins.txt", python_version=python)
    installed = {canonicalize_name(d.name): d for d in metadata.distributions()}
    current = [d for name, d in installed.items() if pinned.get(name) == d.version]
    if not current:
        pytest.skip("this environment is not made from the pins")
    target = {"python_version": python, "python_full_version": f"{python}.0", "extra": ""}
    for distribution in current:
        for need in map(Requirement, distribution.requires or []):
            if need.marker is None or need.marker.evaluate(target):
                assert pinned[canonicalize_name(need.name)] in need.specifier, distribution.name


@pytest.mark.parametrize("processor", ["x86_64", "arm64"])
def test_each_mac_has_one_pin_for_every_package(checkout, processor):
    mac = pins(checkout, "pins.txt", sys_platform="darwin", platform_machine=processor)
    assert mac.keys() == pins(checkout, "pins.txt").keys()


def test_the_snakefile_asks_for_the_declared_snakemake(checkout, declared):
    lowest = re.search(r'min_version\("(.+)"\)', (checkout / "Snakefile").read_text("utf-8"))[1]
    assert any(re.fullmatch(rf"snakemake>={lowest},<[\d.]+", d) for d in declared["dependencies"])


def test_the_citation_names_this_version(checkout, declared):
    citation = yaml.safe_load((checkout / "CITATION.cff").read_text("utf-8"))
    assert (citation["version"], citation["license"]) == (declared["version"], declared["license"])


def test_every_job_asks_for_what_sbatch_accepts(new_project):
    """Whole and positive numbers of CPUs, megabytes and minutes, and one of four local cores."""
    project = new_project()
    with (project.folder / "Snakefile").open("a") as snakefile:
        snakefile.write("print('Rules:', *(r.name for r in workflow.rules if r.script))\n")
    targets = "all robustness replication trials companions paper reference verify measures bouts"
    targets += " results/quick/figures/fig5_11.svg"
    settings = ["bouts.cut=true", "sweep={seed: [1, 2]}", "sweep_results=[fig5_11]"]
    quick = ["--configfile", "workflow/configs/quick.yaml", "--config", *settings]
    plan = project.sparsesong("run", *targets.split(), "sweep", *quick, "-n", "-c4")
    jobs = re.findall(r"^(?:local)?rule (\w+):\n((?:    .*\n)+)", plan, re.MULTILINE)
    jobs = [(name, text) for name, text in jobs if "    log: " in text]
    declared = re.findall(r"^Rules: (.*)", plan, re.MULTILINE)[-1].split()
    unplanned = set(declared) - {name for name, _ in jobs}
    assert {name for name in unplanned if not name.startswith(("point", "publish"))} == {
        "job",
        "input_warnings",  # of which synthetic birds have none
    }
    for name, text in jobs:
        assert re.search(r"resources: .*\bmem_mb=[1-9]\d*(,|$)", text, re.MULTILINE), text
        assert re.search(r"resources: .*\bruntime=[1-9]\d*(,|$)", text, re.MULTILINE), text
        threads = re.search(r"    threads: (.*)", text)  # shown only when it is not 1
        assert not threads or (name in ("report", "verify", "reference") and threads[1] == "4"), (
            text
        )


@pytest.mark.parametrize(
    ("words", "threads"), [("fig5_11 -c2", 2), ("core -c16", 4), ("all -c8", 2)]
)
def test_heavy_jobs_take_the_cores_that_would_be_idle(new_project, words, threads):
    plan = new_project().sparsesong("run", "-n", *words.split())
    shared = dict(re.findall(r"rule (\w+):\n(?:    .*\n)*?    threads: (\d+)", plan))
    assert shared.pop("report", "4") == "4"
    assert {"whitening", "train", "model_histograms"} <= shared.keys()
    assert "draw_fig5_11" not in shared and set(shared.values()) == {str(threads)}
