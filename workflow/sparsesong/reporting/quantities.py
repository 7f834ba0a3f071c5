"""Measures for readers: their labels and units, from each study's measures.yaml.

    terms:  # what a {field} may stand for; any other field takes any word
      other: {rev: BOS-REV, con: BOS-CON}
    measures:
      percent_reliable: reliable neurons [%]  # the label, then any unit in brackets
      "{other}_at_{theta}": median {other} d′ at θ = {theta}
    fig5_13:  # comes first for this figure's measures
      "{other}_turn": the second layer's median {other} d′ turns positive [θ]

The first entry that fits is taken. `NAME_low` and `NAME_high` are the limits of NAME's interval,
unless they have entries. The unit θ marks a threshold, which may read "never" or "always".
"""

import math
import re
from collections.abc import Iterator
from functools import cache
from typing import NamedTuple

import yaml

from sparsesong.measures.results import Measure
from sparsesong.planning.home import STUDIES

_FIELD = re.compile(r"\{(\w+)\}")
_LIMITS = {"low": "lower", "high": "upper"}
_TOO_FEW = "too few neurons fire to tell"


class Quantity(NamedTuple):
    label: str
    unit: str = ""


def quantity(study: str, figure: str, name: str) -> Quantity:
    """The label and unit of a figure's measure. Without an entry, the label is its name."""
    for pattern, text, terms in _entries(study, figure):
        if match := re.fullmatch(pattern, name):
            fields = {key: terms.get(key, {}).get(v, v) for key, v in match.groupdict().items()}
            label, _, unit = text.format(**fields).partition(" [")
            return Quantity(label, unit.removesuffix("]"))
    whole, _, side = name.rpartition("_")
    if side in _LIMITS and (found := quantity(study, figure, whole)).label != whole:
        return Quantity(f"{found.label}, {_LIMITS[side]} 95% limit", found.unit)
    return Quantity(name, "θ" if name.endswith("_turn") else "")


def format_measure(measure: Measure, unit: str = "") -> str:
    """Such as `θ = 8.5 [8.2, never]`, `always` or `−0.29 dB`."""
    if unit == "θ" and (measure.low, measure.high) == (-math.inf, math.inf):
        return _TOO_FEW
    infinite = ("never", "always") if unit == "θ" else ("∞", "−∞")
    if measure.value == measure.low == measure.high:
        measure = Measure(measure.value)
    text = measure.text().replace("-inf", infinite[1]).replace("inf", infinite[0])
    text = re.sub(r"(?<!\de)-", "−", text)
    if not unit or not math.isfinite(measure.value):
        return text
    if unit == "θ":
        return f"θ\u00a0=\u00a0{text}"
    value, *spread = text.split(" ", 1)
    return " ".join([value + ("%" if unit == "%" else f"\u00a0{unit}"), *spread])


def in_a_sentence(measure: Measure, unit: str = "") -> str:
    """As `format_measure`, but a threshold reads `at θ = 2.1 [1.7, 2.6]` or `at no threshold`."""
    text = format_measure(measure, unit)
    if unit != "θ":
        return text
    if text == _TOO_FEW or math.isnan(measure.value):
        return f"at an unknown threshold, since {_TOO_FEW}"
    ends = {math.inf: "at no threshold that was measured", -math.inf: "below the lowest threshold"}
    return ends.get(measure.value, f"at {text}")


def _entries(study: str, figure: str) -> Iterator[tuple[str, str, dict]]:
    declared = _declared(study)
    terms = declared.get("terms", {})

    def group(field: re.Match) -> str:
        options = "|".join(map(re.escape, terms.get(field[1], ()))) or r"[\w.]+"
        return f"(?P<{field[1]}>{options})"

    for part in (figure, "measures"):
        for name, text in declared.get(part, {}).items():
            yield _FIELD.sub(group, name), text, terms


@cache
def _declared(study: str) -> dict:
    if study not in STUDIES:  # a user's own result
        return {}
    path = STUDIES[study] / "measures.yaml"
    # Not by `read_yaml`, whose module would bring the config's schema into every drawing job.
    loader = getattr(yaml, "CSafeLoader", yaml.SafeLoader)
    return yaml.load(path.read_text("utf-8"), loader) if path.is_file() else {}
