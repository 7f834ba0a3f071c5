"""Judge each published claim by the measures of a run."""

import math
import operator
import re
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass, replace
from pathlib import Path
from typing import Any

import yaml

from sparsesong.measures.results import Measure

VERDICTS = ("reproduced", "partly", "not reproduced", "not testable")
COLUMNS = (
    *("id", "source", "claim", "published", "measured", "criterion", "verdict"),
    *("verdict_held_out", "measured_held_out", "control", "firm", "firm_held_out", "songs"),
)
# A second sample differs from the first by √2 of its standard error. The rest of this factor
# allows for another random start, which a bootstrap of one model does not see.
REACH = 2.0
_COMPARISONS = {
    "<": operator.lt,
    "<=": operator.le,
    ">": operator.gt,
    ">=": operator.ge,
}
_SIGN = re.compile(r"\s*(<=|>=|<|>)\s*")


@dataclass(frozen=True)
class Claim:
    """If a `required` test fails it is not reproduced; if only a `detail` does, it is partly."""

    id: str
    source: str
    claim: str
    published: str
    criterion: str
    result: str = ""
    required: Sequence[str] = ()
    detail: Sequence[str] = ()
    untestable: str = ""
    about_birds: bool = False
    songs: str = ""  # which the source measures, if not those of its figure
    every_bird: bool = False  # whether `replication` judges it with each bird as BOS
    across: str = ""  # the id of the claim whose verdicts on all birds this one sums up

    @property
    def names(self) -> list[str]:
        """The measures that the tests read, each once."""
        terms = [term for test in (*self.required, *self.detail) for term in _SIGN.split(test)[::2]]
        return list(dict.fromkeys(term for term in terms if _number(term) is None))


def read_claims(paths: Iterable[str | Path]) -> list[Claim]:
    entries = [entry for path in paths for entry in yaml.safe_load(Path(path).read_text("utf-8"))]
    claims = [Claim(result=entry.pop("from", ""), **entry) for entry in entries]
    for claim in claims:
        if not (claim.untestable or claim.required):
            raise ValueError(f"Claim {claim.id} cannot fail. Give it a `required` test.")
    return claims + [_across_birds(claim) for claim in claims if claim.every_bird]


def _across_birds(claim: Claim) -> Claim:
    return replace(
        claim,
        id=f"{claim.id}_across_birds",
        criterion=f"In more than half of the birds: {claim.criterion}",
        result="replication_claims",
        required=[f"{claim.id}_percent_holding > 50"],
        detail=[f"{claim.id}_percent_reproduced > 50"],
        every_bird=False,
        across=claim.id,
    )


def judge(
    claim: Claim, summary: Mapping[str, Any] | None, lacking: str = "", synthetic: bool = False
) -> tuple[str, str]:
    """What was measured, and the verdict. Without a `summary`, `lacking` says why."""
    if summary is None or not summary["available"]:
        reason = claim.untestable or lacking or (summary or {}).get("untestable", "")
        return reason, "not testable"
    measures: dict[str, Measure] = {name: summary["measures"][name] for name in claim.names}
    measured = "; ".join(f"{name} = {written(measure)}" for name, measure in measures.items())
    essential = Claim("", "", "", "", "", required=claim.required).names
    reasons = [
        claim.untestable,
        summary["untestable"],
        "Synthetic data shows only that the method finds what was planted."
        * (claim.about_birds and synthetic),
        *(measure.untestable for measure in measures.values()),
        *(f"These data leave {n} undefined." for n in essential if math.isnan(measures[n].value)),
    ]
    if reason := next(filter(None, reasons), ""):
        return ". ".join(filter(None, [measured, reason])), "not testable"
    if not all(_holds(test, measures) for test in claim.required):
        return measured, "not reproduced"
    return measured, "reproduced" if all(_holds(t, measures) for t in claim.detail) else "partly"


def assess(
    claim: Claim, summary: Mapping[str, Any] | None, lacking: str = "", synthetic: bool = False
) -> dict[str, str]:
    """A claim's columns of claims.csv: under the thesis's protocol, on new songs, and untrained."""
    held_out = summary["measures"] if summary else {}
    thesis = {**held_out, **(summary or {}).get("measures_training", {})}
    row = {"control": ""}
    for suffix, measures in (("", thesis), ("_held_out", held_out)):
        found = summary and {**summary, "measures": measures}
        measured, verdict = judge(claim, found, lacking, synthetic)
        undefined = "These data leave" in measured
        firm = not undefined if verdict == "not testable" else is_firm(claim, measures)
        if claim.across and verdict != "not testable":
            measured, firm = _counted(claim.across, measures)
        row |= {f"measured{suffix}": measured, f"verdict{suffix}": verdict}
        row[f"firm{suffix}"] = str(firm).lower()
    control = (summary or {}).get("measures_control", {})
    if summary and claim.names and set(claim.names) <= set(control):
        row["control"] = judge(claim, {**summary, "measures": control}, lacking, synthetic)[1]
    return row


def _counted(claim: str, measures: Mapping[str, Measure]) -> tuple[str, bool]:
    """In how many birds a claim holds, and whether the birds' firm verdicts decide it."""
    birds, holding = measures[f"{claim}_birds"].value, measures[f"{claim}_percent_holding"]
    wholly = measures[f"{claim}_percent_reproduced"].value * birds / 100
    text = (
        f"holds in {holding.value * birds / 100:.0f} of {birds:.0f} birds "
        f"[{holding.low:.0f}%, {holding.high:.0f}%], and with its details in {wholly:.0f}"
    )
    return text, bool(measures[f"{claim}_firm"].value)


def is_firm(claim: Claim, measures: Mapping[str, Measure]) -> bool:
    """Whether the verdict is the same wherever in its range each measure lies.

    A range reaches `REACH` times as far as the 95% interval. A measure without an interval could
    lie anywhere, so no firm verdict hangs on one.
    """
    required = [_surely(test, measures) for test in claim.required]
    if False in required:
        return True
    detail = [_surely(test, measures) for test in claim.detail]
    return all(required) and (False in detail or all(detail))


def _range(term: str, measures: Mapping[str, Measure]) -> tuple[float, float]:
    if (number := _number(term)) is not None:
        return number, number
    measure = spread = measures[term]
    whole, _, side = term.rpartition("_")
    if math.isnan(measure.low) and side in ("low", "high") and whole in measures:
        spread = measures[whole]  # the limit of an interval moves as its estimate does
    shift = 0 if spread is measure else measure.value - spread.value
    low, high = firm_range(spread)
    return (low + shift, high + shift) if math.isfinite(shift) else (-math.inf, math.inf)


def firm_range(measure: Measure) -> tuple[float, float]:
    """Where a measure may lie with other songs and another random start."""
    value, low, high = measure.value, measure.low, measure.high
    if any(map(math.isnan, (value, low, high))):
        return -math.inf, math.inf
    if math.isinf(value):
        return low, high
    return value - REACH * max(value - low, 0), value + REACH * max(high - value, 0)


def _surely(test: str, measures: Mapping[str, Measure]) -> bool | None:
    """True or False if a test gives that over all of its measures' ranges, else None."""
    parts = _SIGN.split(test)
    ranges = [_range(term, measures) for term in parts[::2]]
    outcomes = [
        {_COMPARISONS[sign](a, b) for a in left for b in right}
        for sign, left, right in zip(parts[1::2], ranges, ranges[1:], strict=False)
    ]
    if {False} in outcomes:
        return False
    return True if all(outcome == {True} for outcome in outcomes) else None


def written(measure: Measure) -> str:
    """A value with its 95% interval in brackets, if it has one."""

    def short(value: float) -> str:
        if math.isnan(value):
            return "undefined"
        return f"{value:.0f}" if 1000 <= abs(value) < 1e7 else f"{value:.3g}"

    spread = "" if math.isnan(measure.low) else f" [{short(measure.low)}, {short(measure.high)}]"
    return short(measure.value) + spread


def _number(term: str) -> float | None:
    try:
        return float(term)
    except ValueError:
        return None


def _holds(test: str, measures: Mapping[str, Measure]) -> bool:
    """Evaluate a chained comparison such as `2 <= rev_turn <= 4`."""
    parts = _SIGN.split(test)
    if len(parts) < 3:
        raise ValueError(f"'{test}' compares nothing.")
    values = [measures[term].value if _number(term) is None else float(term) for term in parts[::2]]
    pairs = zip(parts[1::2], values, values[1:], strict=False)
    return all(_COMPARISONS[sign](left, right) for sign, left, right in pairs)
