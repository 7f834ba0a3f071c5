"""Compare a run's measures with reference numbers, within the spread of the reference runs.

Training is chaotic, so another processor acts like another seed, and among hundreds of measures a
few will always stray. A run therefore fails when one steady measure is very far out, or when many
are somewhat out. docs/reproducibility.md gives the reasons for each constant.
"""

import math
import statistics
from collections import defaultdict
from collections.abc import Mapping, Sequence
from dataclasses import astuple, dataclass, field
from pathlib import Path

from sparsesong.errors import InputError
from sparsesong.files.tables import read_rows, write_rows

COST = "main.cost"  # the main model's final training cost
# The cost is flat near its minimum, so a wrong gradient can end near it. This sees it directly.
GRADIENT_ERROR = "main.gradient_error"

_STRAY = 0.01  # the chance that a sound run leaves one measure's tolerance
_FALSE_ALARM = 1e-3  # the chance that it passes the cost's limit, or any of the others'
_FLOOR, _COST_FLOOR, _SMALLEST = 0.01, 0.005, 1e-3  # two shares of the value, and an absolute size
_JUMP = 0.1  # the floor for a measure that moves in jumps, whose size few runs do not show
_LIMIT_FLOOR = 0.5  # a measure can look steady in five runs and jump in the sixth
_SKEW = 4  # values of one sign that span this factor have a tail that Student's t does not cover
_STRAYS_ALLOWED = 0.1  # share of all measures
_FAR = 3  # tolerances


@dataclass(frozen=True)
class Expected:
    """What the reference runs say of one measure."""

    value: float
    tolerance: float  # a sound run is seldom further from the value than this
    limit: float  # and never further than this; infinite where no such distance is known
    runs: tuple[float, ...]

    def distance(self, measured: float) -> float:
        if not math.isfinite(measured):
            return 0.0 if str(measured) in map(str, self.runs) else math.inf
        return abs(measured - self.value) if math.isfinite(self.value) else math.inf


@dataclass
class Outcome:
    failures: list[str] = field(default_factory=list)
    strays: list[str] = field(default_factory=list)  # out of tolerance, but no failure alone


def derive(runs: Sequence[Mapping[str, float]]) -> dict[str, Expected]:
    """Each measure's value, tolerance and limit, from Student's prediction interval."""
    from scipy.stats import t

    names = sorted({name for run in runs for name in run})
    reference = {}
    for name in names:
        values = tuple(float(run.get(name, math.nan)) for run in runs)
        finite = [value for value in values if math.isfinite(value)]
        if len(finite) < 2:
            value = finite[0] if finite else values[0]
            reference[name] = Expected(value, math.inf if finite else 0.0, math.inf, values)
            continue
        count, mean = len(finite), statistics.fmean(finite)
        spread = statistics.stdev(finite) * math.sqrt(1 + 1 / count)
        usual, cost, extreme = t.isf(
            [_STRAY / 2, _FALSE_ALARM / 2, _FALSE_ALARM / len(names) / 2], count - 1
        ).tolist()
        if name == COST:
            tolerance = limit = max(cost * spread, _COST_FLOOR * abs(mean))
        elif name == GRADIENT_ERROR:  # right is 0, whatever the reference runs gave
            mean, tolerance, limit = 0.0, _SMALLEST, _SMALLEST
        elif _is_steady(values):
            tolerance = max(usual * spread, _FLOOR * abs(mean), _SMALLEST)
            limit = max(tolerance * extreme / usual, _LIMIT_FLOOR * abs(mean))
        else:
            tolerance, limit = max(usual * spread, _JUMP * abs(mean), _SMALLEST), math.inf
        reference[name] = Expected(mean, tolerance, limit, values)
    return reference


def _is_steady(values: Sequence[float]) -> bool:
    """Whether a measure varies smoothly, so that its spread in a few runs says how far it goes."""
    if not all(map(math.isfinite, values)) or all(value.is_integer() for value in values):
        return False
    low, high = sorted([abs(min(values)), abs(max(values))])
    skewed = min(values) * max(values) >= 0 and high > _SKEW * low
    return len(set(values)) == len(values) and not skewed


def check(measured: Mapping[str, float], reference: Mapping[str, Expected]) -> Outcome:
    """Judge measures that are named `<result>.<measure>`."""
    outcome = Outcome()
    outcome.failures += [
        f"{name} is not in the reference" for name in measured if name not in reference
    ]
    far: dict[str, list[bool]] = defaultdict(list)
    for name, expected in reference.items():
        if name not in measured and not any(map(math.isnan, expected.runs)):
            outcome.failures.append(f"{name} is in the reference, but the run lacks it")
            continue
        value = measured.get(name, math.nan)
        distance = expected.distance(value)
        far[name.partition(".")[0]].append(distance > _FAR * expected.tolerance)
        moved = f"{name} is {value:.5g}, expected {expected.value:.5g} ± {expected.tolerance:.2g}"
        # A measure such as a crossing point can be undefined by chance. The cost cannot.
        if distance > expected.limit and (math.isfinite(value) or name in (COST, GRADIENT_ERROR)):
            outcome.failures.append(moved)
        elif distance > expected.tolerance:
            outcome.strays.append(moved)
    for result, flags in far.items():
        if sum(flags) >= 3 and sum(flags) > len(flags) / 2:
            outcome.failures.append(
                f"{result}: {sum(flags)} of its {len(flags)} measures are far out"
            )
    if len(outcome.strays) > max(_STRAYS_ALLOWED * len(reference), 5):
        outcome.failures.append(
            f"{len(outcome.strays)} of {len(reference)} measures are out of tolerance"
        )
    return outcome


def verify(measured: Mapping[str, float], path: Path) -> str:
    """A summary if the measures agree with the reference file; `InputError` if not."""
    reference = read_reference(path)
    outcome = check(measured, reference)
    strays = [f"out of tolerance: {stray}" for stray in outcome.strays]
    listed = "".join(f"\n- {line}" for line in outcome.failures + strays)
    if outcome.failures:
        raise InputError(
            f"The run does not agree with {path}.{listed}\n"
            "If the change is meant, renew the reference: put `reference` in place of `verify`."
        )
    within = f"{len(reference) - len(strays)} of {len(reference)} measures are in tolerance"
    return f"The run agrees with {path.name}: {within}.{listed}"


def write_reference(path: Path, reference: Mapping[str, Expected]) -> None:
    rows = (
        [name, *(f"{x:.6g}" for x in astuple(e)[:3]), " ".join(f"{x:.6g}" for x in e.runs)]
        for name, e in reference.items()
    )
    write_rows(path, ["measure", "value", "tolerance", "limit", "runs"], rows)


def read_reference(path: Path) -> dict[str, Expected]:
    reference = {}
    for number, cells in read_rows(path, ["measure", "value", "tolerance", "limit", "runs"]):
        try:
            value, tolerance, limit = (float(cells[key]) for key in ("value", "tolerance", "limit"))
            runs = tuple(map(float, cells["runs"].split()))
        except ValueError as error:
            raise InputError(f"{path}, row {number}: {error}. Restore or renew the file.") from None
        reference[cells["measure"]] = Expected(value, tolerance, limit, runs)
    return reference
