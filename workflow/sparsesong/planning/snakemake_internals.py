"""All that the workflow uses of Snakemake beyond what Snakemake documents.

pyproject.toml bounds Snakemake's version for this module's sake: run tests/workflow/ before you
raise the bound. The one other use is `current_basedir` in setup.smk, which finds this package.
"""

import inspect
from collections.abc import Callable, Mapping
from typing import Any, NamedTuple, TypeAlias

from sparsesong.files.checksums import checksum_of

Workflow: TypeAlias = Any
Rule: TypeAlias = Any


class Expanded(NamedTuple):
    """A rule's job for one file. Inputs and outputs are lists whose items also have names."""

    input: Any
    output: Any
    params: dict[str, Any]
    wildcards: dict[str, str]


def is_planning(workflow: Workflow) -> bool:
    """False where the rules are read once more, only to run one job on a cluster's node."""
    return bool(workflow.is_main_process)


def in_prefixed_module(workflow: Workflow) -> bool:
    """Whether the rules are being read as a module with a `prefix`, as a sweep's points are."""
    return bool(workflow.modifier.path_modifier.prefix)


def local_cores(workflow: Workflow) -> int:
    """The cores that the jobs share, or 1 if they go to a cluster."""
    local = is_planning(workflow) and workflow.local_exec
    return (local and workflow.resource_settings.cores) or 1


def targets(workflow: Workflow) -> set[str]:
    """The rules and files that the command asks for. They are known once all rules are read."""
    return set(workflow.dag_settings.targets if workflow.dag_settings else ())


def planned_files(workflow: Workflow) -> set[str]:
    """The outputs of all jobs behind the targets, whether or not they need to run."""
    return {str(file) for job in workflow.dag.jobs for file in job.output}


def all_rules(workflow: Workflow) -> list[Rule]:
    return list(workflow.rules)


def describe_rules(workflow: Workflow, texts: Mapping[str, str]) -> None:
    """Give rules that a loop declared the docstrings that `--list-rules` shows, by name."""
    for rule in workflow.rules:
        rule.docstring = texts.get(rule.name, rule.docstring)


def producer(rules: list[Rule], file: str) -> Rule | None:
    return next((rule for rule in rules if rule.is_producer(file)), None)


def expand_inputs(rule: Rule, file: str) -> Any:
    return rule.expand_input(rule.get_wildcards(file))[0]


def expand_rule(rule: Rule, file: str) -> Expanded:
    wildcards = rule.get_wildcards(file)
    inputs, outputs = rule.expand_input(wildcards)[0], rule.expand_output(wildcards)[0]
    params = rule.expand_params(wildcards, inputs, outputs, None)[0]
    return Expanded(inputs, outputs, dict(params.items()), wildcards)


def declared_resources(rule: Rule) -> dict[str, Any]:
    return dict(rule.ruleinfo.resources[1])


def watch_arguments(rule: Rule) -> None:
    """Give a rule the param `arguments`, a checksum of its inputs' paths and its params by name.

    Snakemake compares both without their names, and so misses two that trade their values.
    """
    params = {name: value for name, value in rule.params.items() if not _is_untracked(value)}

    def arguments(wildcards: Any) -> str:
        values = {name: v(wildcards) if callable(v) else v for name, v in params.items()}
        inputs = rule.expand_input(dict(wildcards.items()))[0]
        return checksum_of([values, dict(inputs.items())])[:12]

    if "code" in params and "arguments" not in params:
        rule.set_params(arguments=arguments)


def _is_untracked(param: Callable | object) -> bool:
    """Snakemake never reruns a job for a param whose function takes `input`."""
    return callable(param) and "input" in inspect.signature(param).parameters
