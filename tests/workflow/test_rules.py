"""Every rule, read through Snakemake's own API: its function, its resources and its settings."""

import os
import pkgutil
import re
import sys
from contextlib import contextmanager
from typing import Any, get_args, get_type_hints

import pytest
from snakemake.api import SnakemakeApi
from snakemake.parser import parse
from snakemake.settings.types import ConfigSettings, OutputSettings, Quietness, ResourceSettings

from projects import ROOT
from sparsesong.errors import InputError
from sparsesong.jobs.call import check_arguments
from sparsesong.planning import snakemake_internals as internals
from sparsesong.planning.config import read_yaml, resolve_config


@pytest.fixture(autouse=True)
def in_its_own_folder(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    monkeypatch.setattr(os, "environ", dict(os.environ))  # which the Snakefile sets for its jobs
    monkeypatch.setattr(sys, "path", list(sys.path))
    monkeypatch.setattr("snakemake.workflow.parse", parse_once)
    monkeypatch.setattr(re, "_MAXCACHE", 10_000)  # the rules have more patterns than it keeps


def parse_once(path, workflow, linemap, rulecount, known={}):  # noqa: B006
    """Translating the rules to Python takes a third of a test, and no config changes it."""
    if (key := (path.get_path_or_uri(secret_free=True), rulecount)) not in known:
        known[key] = parse(path, workflow, linemap, rulecount=rulecount), linemap
    linemap.update(known[key][1])
    return known[key][0]


@contextmanager
def workflow_with(config):
    with SnakemakeApi(OutputSettings(quiet={Quietness.ALL})) as api:
        settings = ConfigSettings(config=config)
        yield api.workflow(
            ResourceSettings(cores=1), settings, snakefile=ROOT / "Snakefile"
        )._workflow


def job_rules(workflow):
    return [rule for rule in internals.all_rules(workflow) if rule.params.get("code")]


@pytest.mark.parametrize("name", ["quick", "public", "zebra_finches"])
def test_every_rule_fits_the_signature_of_its_function(name):
    config = read_yaml(ROOT / f"workflow/configs/{name}.yaml") | {"mirror": "unused"}
    with workflow_with(config | {"bouts": {"cut": True}}) as workflow:
        rules = job_rules(workflow)
    assert len(rules) > 100
    for rule in rules:
        code = rule.params.code(None) if callable(rule.params.code) else rule.params.code
        function = pkgutil.resolve_name(f"sparsesong.{code.split()[0]}")
        parts = [rule.input, rule.output, rule.params]
        try:
            taken = check_arguments(function, *(list(p.keys()) for p in parts), rule.wildcard_names)
        except TypeError as error:
            pytest.fail(f"rule {rule.name}: {error}")
        for files in parts[:2]:
            named = sum(len(v) if isinstance(v, list) else 1 for _, v in files.items())
            assert named == len(files), f"rule {rule.name} has a file without a name"
        types = get_type_hints(function)
        assert not any(Any in (types[name], *get_args(types[name])[:1]) for name in taken)


def test_every_rule_says_in_a_line_what_it_makes():
    with workflow_with({"bouts": {"cut": True}}) as workflow:
        lines = {rule.name: rule.docstring or "" for rule in internals.all_rules(workflow)}
    pattern = lines.pop("job")
    assert [name for name, line in lines.items() if line in ("", pattern) or "\n" in line] == []


def test_the_report_may_read_the_captions_of_figures_that_the_sheet_leaves_out():
    config = read_yaml(ROOT / "workflow/configs/one_colony.yaml") | {"mirror": "unused"}
    with workflow_with(config) as workflow:
        entry, sources = workflow.globals["FIGURES"]["fig6_4"], workflow.globals["report_sources"]
        names = {os.path.split(file)[1] for file in sources(None)}
    assert entry.lacks and {"fig6_4.rst", "tracking_slopes.rst"} <= names


def jobs_behind(workflow, files):
    """Each job that these files rest on, once, as its rule and what that expands to."""
    rules, seen, pending = job_rules(workflow), set(), list(files)
    while pending:
        if (file := str(pending.pop())) not in seen and (rule := internals.producer(rules, file)):
            job = internals.expand_rule(rule, file)
            seen.update(map(str, job.output))
            pending += job.input
            yield rule, job


def plan_of(workflow, first=()):
    """Each job's first output and its params. The jobs that make the files `first` come first."""
    names, rules = workflow.globals, job_rules(workflow)
    for file in first:
        if rule := internals.producer(rules, file):
            yield file, internals.expand_rule(rule, file).params
    drawn = [name for name, entry in names["FIGURES"].items() if not entry.lacks]
    for _, job in jobs_behind(workflow, names["figure_files"](names=drawn)):
        yield str(job.output[0]), job.params


def likely_to_change(plan, key):
    """The files whose jobs mention most of the key's words. Looking there first only saves time."""
    texts = {file: f"{file} {params}" for file, params in plan.items() if "/whitening/" not in file}
    return sorted(texts, key=lambda file: -sum(w in texts[file] for w in key.split(".")))[:30]


def leaves(tree, prefix=""):
    for key, value in tree.items():
        if isinstance(value, dict) and value:
            yield from leaves(value, f"{prefix}{key}.")
        else:
            yield prefix + key, value


DEFAULTS = dict(leaves(resolve_config({}, ROOT)))
# The first group decide no result, and the second name files, which test_never_stale.py changes.
NOT_IN_PLAN = {"memory_limit_gb", "sweep", "sweep_results", "mirror", "replication.exploratory"} | {
    *("recordings", "cells", "sources", "arrays", "voysey.strfs.file")
}
# The settings without which a key has no effect, or no other value.
NEEDS = {
    "replication.common_background.noise_db": {"replication.common_background.birds": 1},
    "bouts.cut": {},
    "bouts.": {"bouts.cut": True},
    "models.main.dimensions": {"models.determinant.constraint": "rotation"},
    "models.infomax.constraint": {"models.infomax.optimiser": "momentum"},
    "models.infomax.dimensions": {"models.infomax.optimiser": "momentum"},
    "models.algorithm1.constraint": {"models.algorithm1.optimiser": "momentum"},
    "replication.min": read_yaml(ROOT / "workflow/configs/zebra_finches.yaml") | {"mirror": "no"},
}
# Another value for each key whose default does not suggest one.
OTHER = {
    "name": "other",
    "stored_models": "elsewhere",
    "dimensions": 10,
    "gain_db": 20,
    "y0": -0.5,
    "constraint": "unit_columns",
    **dict.fromkeys(["main.constraint", "infomax.constraint", "algorithm1.constraint"], "rotation"),
    "optimiser": "none",
    "songs": ["bos_train", "call"],
    "above.model": "mosaic",
    "averaging": "weighted",
    "bird": "b1",
    "developed_on": ["b1"],
    "partly_annotated": ["b1"],
    "noise_labels": ["x"],
    "labs": {"ours": ["b1"]},
    "replication.bos": ["syn01"],
    "common_background.birds": 2,
    "denoising.neurons": [1],
    **dict.fromkeys(["song", "neuron"], 2),
    "selectivity.cons": "trained",
    **{key: [1, 2] for key in ["neurogram.neurons", "pitch.neurons", "estimation.examples"]},
    **dict.fromkeys(["separation.mixture", "separation.new_mixture"], 2),
    "schematic.neurons": [1, 2],
    "separation.neurons": [1, 2],
    "sorted_rows": [1, 2],
    "subsong_examples.file": "a.wav",
    "subsong_examples.filters": [1, 2],
    "tracking.filters": [1, 2, 3, 4, 5, 6],
    "pairs.pairs": [["b1", "b2"]],
    "synthetic.seed": 5,
    "mu": [2],
    "min_train_s": 20,
    "variable": "x",
    "frequencies_hz": [250, 7750],
    "latencies_ms": [-300, 300],
    "axes": ["band", "time", "field"],
    **{f"seed_{n}": {"c": 2} for n in range(2, 6)},
}


def other_values(key, value):
    yield from (
        new
        for end, new in OTHER.items()
        if f".{key}".endswith(f".{end}") or key.endswith(f"_{end}")
    )
    if isinstance(value, bool):
        yield not value
    elif isinstance(value, int | float):
        yield from (value + 2, value * 0.9, value - 1, value * 2, 0.1)
    elif isinstance(value, list):
        yield from (value[1:], value[::-1])


@pytest.fixture(scope="module")
def plans():
    return {}


@pytest.mark.parametrize("key", [key for key in DEFAULTS if key not in NOT_IN_PLAN])
def test_every_setting_changes_the_arguments_of_some_job(key, plans):
    """A job is told nothing but its arguments, and Snakemake reruns it when those change."""
    base = next((base for start, base in NEEDS.items() if key.startswith(start)), {})
    if str(base) not in plans:
        with workflow_with(resolve_config(base, ROOT)) as workflow:
            plans[str(base)] = dict(plan_of(workflow))
    before = {file: params["arguments"] for file, params in plans[str(base)].items()}
    for value in other_values(key, DEFAULTS[key]):
        try:
            with workflow_with(base | {key: value}) as workflow:
                plan = plan_of(workflow, likely_to_change(plans[str(base)], key))
                changed = any(before.get(file) != params["arguments"] for file, params in plan)
        except (InputError, SystemExit):
            continue  # this value is not allowed
        if value != DEFAULTS[key]:
            assert changed
            return
    pytest.fail("Give this key another value in OTHER.")


def test_the_same_settings_give_the_same_arguments():
    """Or the test above could not fail."""
    found = []
    for _ in range(2):
        with workflow_with({}) as workflow:
            found.append({file: params["arguments"] for file, params in plan_of(workflow)})
    assert found[0] == found[1]
