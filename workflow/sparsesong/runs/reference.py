"""The measures of a run, and the runs that a reference is made of."""

import json
import os
import platform
import subprocess
import sys
from collections.abc import Iterable, Sequence
from pathlib import Path

from sparsesong.errors import InputError
from sparsesong.files.atomic import atomic_path
from sparsesong.runs.verify import COST, GRADIENT_ERROR, check, derive, write_reference

FORMAT_VERSION = 1
# One run each. "" leaves the choice to OpenBLAS; the others differ in vector width and in fused
# multiply-add, and so in their rounding.
_KERNELS = {
    "x86_64": ("", "Haswell", "Sandybridge", "Haswell", ""),
    "other": ("", "ARMV8", "", "ARMV8", ""),
}


def find_reference(name: str, home: Path) -> Path | None:
    """The reference of the run `name`: the working folder's own, else the one shipped."""
    own = Path("results", "reference", f"{name}.csv")
    return next((path for path in (own, home / own) if path.is_file()), None)


def write_measures(path: str | Path, summaries: Iterable[str], model: str | Path) -> None:
    """Gather the main model's cost and every result's measures, as `<result>.<measure>`."""
    from sparsesong.coding.storage import load_model
    from sparsesong.measures.results import load_summary

    costs = load_model(model).history.costs
    measures = {COST: costs[-1]} if costs else {}
    measures[GRADIENT_ERROR] = gradient_error()
    for summary in summaries:
        found = load_summary(summary)["measures"]
        measures |= {f"{Path(summary).stem}.{name}": m.value for name, m in found.items()}
    with atomic_path(path) as scratch:
        text = json.dumps({"format_version": FORMAT_VERSION, "measures": measures}, indent=1)
        scratch.write_text(text, encoding="utf-8")


def gradient_error() -> float:
    """The relative error of training's gradient against finite differences, on a small problem.

    It is the larger of the sharp cost's and of the smoothed cost's with the low-density penalty.
    """
    import numpy as np

    from sparsesong.coding.cost import Cost, Objective

    rng, size, step = np.random.default_rng(0), 4, 1e-7
    samples, pixels = rng.laplace(size=(500, size)), rng.normal(size=(20, size))
    encoder = np.eye(size) + 0.2 * rng.normal(size=(size, size))
    nudges = step * np.eye(size * size).reshape(-1, size, size) @ encoder
    errors = []
    for f in (Objective(Cost(c=1.5), samples), Objective(Cost(1.5, y0=-0.5), samples, pixels, 0.2)):
        slopes = [(f.value(encoder + n) - f.value(encoder - n)) / (2 * step) for n in nudges]
        gradient = f.value_and_gradient(encoder)[1].ravel() / size
        errors.append(np.linalg.norm(gradient - slopes) / np.linalg.norm(slopes))
    return float(np.max(errors))


def read_measures(path: str | Path) -> dict[str, float]:
    return dict(json.loads(Path(path).read_text("utf-8"))["measures"])


def plan_runs(name: str, seed: int) -> list[tuple[str, int, str]]:
    """The name, seed and BLAS kernel of each run. The first is the run itself."""
    kernels = _KERNELS.get(platform.machine(), _KERNELS["other"])
    return [(f"{name}-reference{k}" if k else name, seed + k, v) for k, v in enumerate(kernels)]


def make_run(command: Sequence[str], kernel: str) -> None:
    environment = os.environ | ({"OPENBLAS_CORETYPE": kernel} if kernel else {})
    if subprocess.run(command, env=environment, check=False).returncode:
        raise InputError("A run failed, so the reference is unchanged. Mend it, and run again.")


def renew(path: Path, runs: Sequence[dict[str, float]]) -> None:
    """Write the reference, and show how each run fares against the others alone."""
    reference = derive(runs)
    write_reference(path, reference)
    steady = sum(expected.limit < float("inf") for expected in reference.values())
    print(f"Wrote {path}: {len(reference)} measures, {steady} with a limit.", file=sys.stderr)
    for k, run in enumerate(runs):
        outcome = check(run, derive([*runs[:k], *runs[k + 1 :]]))
        verdict = f"fails ({'; '.join(outcome.failures)})" if outcome.failures else "passes"
        strays = f"{len(outcome.strays)} out of tolerance"
        print(f"Run {k + 1} against the others: {verdict}, {strays}.", file=sys.stderr)
