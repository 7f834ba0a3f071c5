"""Which jobs a sweep's points need, and which of these they can share.

A job is named by its function, its params and all the jobs before it. One that has the name of a
job of the plain run is left to that run. Any other gets a folder of its own name, where every point
that needs it finds it.
"""

from collections.abc import Callable, Iterable, Iterator
from dataclasses import dataclass, field
from functools import cached_property
from typing import Any

from snakemake.io import directory, is_flagged

from sparsesong.files.checksums import checksum_of
from sparsesong.planning.snakemake_internals import Rule, expand_inputs, expand_rule, producer


@dataclass(frozen=True)
class SweepJob:
    """One job of one point. Its rule's relative paths all begin with `prefix`."""

    rule: Rule
    prefix: str
    path: str  # one of its outputs
    inputs: dict[str, str | list[str]]
    producers: dict[str, "SweepJob"]  # the job behind each input file that has one

    @cached_property
    def name(self) -> str:
        expanded = expand_rule(self.rule, self.path)
        # The name omits the code's checksum: when the code changes, the job is made again in place.
        function = expanded.params["code"].split()[0]
        files = [str(file).removeprefix(self.prefix) for file in expanded.input]
        outputs = [str(file).removeprefix(self.prefix) for file in expanded.output]
        before = [job.name for job in self.producers.values()]
        digest = checksum_of([expanded.params | {"code": function}, files, outputs, before])
        return f"{function.partition(':')[2]}_{digest[:10]}"

    def with_ancestors(self) -> Iterator["SweepJob"]:
        yield self
        for job in self.producers.values():
            yield from job.with_ancestors()


@dataclass
class JobGraph:
    """The jobs that the rules of one config define."""

    rules: list[Rule]
    run: str
    prefix: str = ""
    _known: dict[str, SweepJob | None] = field(default_factory=dict)

    def job_for(self, file: str) -> SweepJob | None:
        """The job that makes a file, unless the file is the user's own or a download."""
        if file not in self._known:
            path = self.prefix + file
            rule = producer(self.rules, path) if file.startswith(f"{self.run}/") else None
            is_computed = rule is not None and "fetch_" not in rule.name
            self._known[file] = self._read(rule, path) if is_computed else None
        return self._known[file]

    def _read(self, rule: Rule, path: str) -> SweepJob:
        inputs = expand_inputs(rule, path)
        files = [str(file).removeprefix(self.prefix) for file in inputs]
        producers = {file: job for file in files if (job := self.job_for(file))}
        return SweepJob(rule, self.prefix, path, dict(inputs.items()), producers)


@dataclass
class SweepPaths:
    """Where each job's files lie. `plain` has the names of the plain run's jobs."""

    run: str
    plain: set[str]

    def extra_jobs(self, wanted: Iterable[SweepJob]) -> list[SweepJob]:
        """The jobs behind `wanted` that the plain run lacks, each once."""
        jobs = {job.name: job for last in wanted for job in last.with_ancestors()}
        return [job for name, job in jobs.items() if name not in self.plain]

    def file(self, job: SweepJob | None, file: str) -> str:
        """Where the sweep keeps what a plain run calls `file`, if `job` makes it."""
        if job is None or job.name in self.plain:
            return file
        return f"{self.run}/sweep/{job.name}{file.removeprefix(self.run)}"

    def product(self, job: SweepJob, pattern: Any) -> Any:
        """One of the outputs or logs of a job's rule, with its wildcards."""
        moved = self.file(job, str(pattern).removeprefix(job.prefix))
        return directory(moved) if is_flagged(pattern, "directory") else moved

    def outputs(self, job: SweepJob) -> dict[str, Any]:
        return _map_files(lambda pattern: self.product(job, pattern), job.rule.output.items())

    def inputs(self, job: SweepJob) -> dict[str, Any]:
        def moved(path: str) -> str:
            file = str(path).removeprefix(job.prefix)
            return self.file(job.producers.get(file), file)

        return _map_files(moved, job.inputs.items())


def _map_files(change: Callable[[Any], Any], named: Iterable[tuple[str, Any]]) -> dict[str, Any]:
    return {
        name: change(files) if isinstance(files, str) else [change(file) for file in files]
        for name, files in named
    }
