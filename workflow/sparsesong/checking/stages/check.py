"""Hold every stage's numbers against the stored ones, or store them anew."""

import math
from collections.abc import Iterable, Mapping
from pathlib import Path
from typing import Any, NamedTuple

import numpy as np

from sparsesong.checking.outcome import Outcome
from sparsesong.checking.stages import core
from sparsesong.errors import InputError
from sparsesong.files.tables import read_rows, write_rows
from sparsesong.files.text import write_text
from sparsesong.jobs.call import say
from sparsesong.seeding import stream

# In the order in which they build on each other, so the first that fails is the one to look at.
STAGES = ("spectrogram", "whitening", "currents", "cost", "training", "firing", "decoding")

_SHARE, _SMALLEST = 1e-4, 1e-6  # the tolerance: a share of a number's size, and an absolute one
_COLUMNS = ("stage", "number", "value", "tolerance")


class Number(NamedTuple):
    value: float
    tolerance: float

    def distance(self, other: "Number") -> float:
        if math.isfinite(self.value) and math.isfinite(other.value):
            return abs(self.value - other.value)
        return 0.0 if str(self.value) == str(other.value) else math.inf


Numbers = dict[str, Number]


def stages(reference: Path, summary: Path, software: dict[str, Any]) -> None:
    """The job of the target `stages`, which runs again whenever the `software` is another."""
    print(f"Checking with {software}.")
    say(text := check_stages(read_stages(reference)))
    write_text(summary, text + "\n")


def run_stage(stage: str) -> Numbers:
    """What a stage gives on its fixed inputs."""
    return {name: _digest(values) for name, values in getattr(core, stage)().items()}


def _digest(values: Any) -> Number:
    """An array is stood for by its projection on a fixed random direction."""
    flat = np.ravel(values).astype(float)
    finite = flat[np.isfinite(flat)]
    size = float(np.sqrt(np.mean(finite**2))) if len(finite) else 0.0
    if np.ndim(values):
        flat = np.nan_to_num(flat, nan=size, posinf=2 * size, neginf=-2 * size)
        flat *= stream(0, "direction").standard_normal(len(flat)) / np.sqrt(max(len(flat), 1))
    return Number(float(flat.sum()), max(_SHARE * size, _SMALLEST))


def differences(found: Numbers, expected: Numbers) -> list[str]:
    moved = [
        f"{name} is {found[name].value:.6g}, expected {number.value:.6g} ± {number.tolerance:.1g}"
        for name, number in expected.items()
        if name in found and number.distance(found[name]) > number.tolerance
    ]
    gone = [f"{name} has gone" for name in expected if name not in found]
    return moved + gone + [f"{name} is new" for name in found if name not in expected]


def check_stages(reference: Mapping[str, Numbers], names: Iterable[str] = STAGES) -> str:
    """A summary if every stage agrees with the reference; if not, an `InputError` names each."""
    outcome, checked = Outcome(), []
    for stage in names:
        checked.append(len(expected := reference.get(stage, {})))
        try:
            faults = differences(run_stage(stage), expected)
        except Exception as error:  # a broken stage must be named like any other
            faults = [f"it raises {error!r}"]
        for fault in faults:
            outcome.fail(stage, fault)
    outcome.require_agreement("its numbers on fixed inputs", "sparsesong reference --stages")
    return f"All {len(checked)} stages agree with their reference, in {sum(checked)} numbers."


def renew_stages(path: Path) -> str:
    rows = [
        [stage, name, f"{number.value:.7g}", f"{number.tolerance:.2g}"]
        for stage in STAGES
        for name, number in run_stage(stage).items()
    ]
    write_rows(path, _COLUMNS, rows)
    return f"Wrote {path}: {len(rows)} numbers."


def read_stages(path: str | Path) -> dict[str, Numbers]:
    reference: dict[str, Numbers] = {}
    for row, cells in read_rows(path, _COLUMNS):
        try:
            number = Number(float(cells["value"]), float(cells["tolerance"]))
        except ValueError as error:
            raise InputError(f"{path}, row {row}: {error}. Restore or renew the file.") from None
        reference.setdefault(cells["stage"], {})[cells["number"]] = number
    return reference
