"""What a change did: one page of the conclusions, numbers and figures that differ in two runs."""

import filecmp
import json
import math
from collections.abc import Iterator
from dataclasses import dataclass
from pathlib import Path
from typing import Any

from jinja2 import Environment, FileSystemLoader, StrictUndefined
from PIL import Image

from sparsesong.checking.compare import (
    Comparison,
    Difference,
    changed_conclusions,
    differences_of,
    left_over,
)
from sparsesong.drawing.embedding import embedded_picture
from sparsesong.files.text import write_text
from sparsesong.measures.claims import read_claims
from sparsesong.measures.results import Measure, load_summary
from sparsesong.planning.catalogue import claim_files
from sparsesong.reporting.contents import FOR_PROGRAMS
from sparsesong.reporting.overview import TEMPLATES, all_figures, quantity_of
from sparsesong.reporting.quantities import format_measure

Runs = tuple[Path, Path]
_PICTURE_WIDTH = 1400


@dataclass(frozen=True)
class NumberChange:
    """A measure of one result under one protocol, in both runs."""

    result: str
    name: str
    songs: str
    measures: tuple[Measure, Measure]

    @property
    def label(self) -> str:
        return quantity_of(self.result, self.name).label

    @property
    def texts(self) -> list[str]:
        unit = quantity_of(self.result, self.name).unit
        return [format_measure(measure, unit) for measure in self.measures]

    @property
    def has_intervals(self) -> bool:
        return not any(math.isnan(x) for m in self.measures for x in (m.value, m.low, m.high))

    @property
    def apart(self) -> bool:
        """Whether the two intervals have no value in common."""
        first, second = self.measures
        return first.high < second.low or second.high < first.low

    @property
    def size(self) -> float:
        """The change as a share of the two intervals' reach towards each other, if both have one.

        That puts measures of any unit on one scale, on which 1 is where the intervals part.
        Without intervals, it is a share of the larger value.
        """
        lower, upper = sorted(self.measures, key=lambda measure: measure.value)
        gap = upper.value - lower.value
        if lower.value == upper.value:
            return 0.0
        if not math.isfinite(gap):  # to or from "never" or "undefined"
            return 1.0 if self.has_intervals and not self.apart else math.inf
        if not self.has_intervals:
            return gap / max(abs(lower.value), abs(upper.value))
        reach = (lower.high - lower.value) + (upper.value - upper.low)
        return gap / reach if reach > 0 else math.inf


def write_changes(page: Path, runs: Runs, comparison: Comparison) -> None:
    """`comparison` is what `compare_runs` gives for these runs."""
    found = list(changed_numbers(runs))
    numbers = [each for each in found if each.texts[0] != each.texts[1]]
    numbers.sort(key=lambda each: (not each.has_intervals, -each.size))
    order = list(dict.fromkeys(each.result for each in numbers))
    environment = Environment(
        loader=FileSystemLoader(TEMPLATES),
        autoescape=True,
        undefined=StrictUndefined,
        trim_blocks=True,
    )
    environment.filters["label"] = _label
    html = environment.get_template("changes.html.jinja").render(
        runs=runs,
        comparison=comparison,
        conclusions=list(_conclusions(runs, numbers)),
        numbers=numbers,
        slight=len(found) - len(numbers),
        **_figures(runs, order),
    )
    write_text(page, html)


def changed_numbers(runs: Runs) -> Iterator[NumberChange]:
    """The measures that both runs have, and whose values or intervals differ."""
    first, second = (_by_name(run, "work/results", "json") for run in runs)
    for result in (name for name in first if name in second):
        old, new = load_summary(first[result]), load_summary(second[result])
        protocols = {
            "published protocol": (old.measures_training, new.measures_training),
            "new songs" if new.measures_training else "": (old.measures, new.measures),
            "untrained filters": (old.measures_control, new.measures_control),
        }
        for songs, (before, after) in protocols.items():
            for name in (n for n in before if n in after and not FOR_PROGRAMS.search(n)):
                if str(before[name]) != str(after[name]):  # as text, NaN equals itself
                    yield NumberChange(result, name, songs, (before[name], after[name]))


def _conclusions(runs: Runs, numbers: list[NumberChange]) -> Iterator[dict[str, Any]]:
    """Each claim whose conclusion changed, with those of its measures that did."""
    declared = {claim.id: claim for claim in read_claims(claim_files())}
    for name, (text, protocols) in changed_conclusions(*runs).items():
        claim = declared.get(name)
        tested = {(claim.result, measure) for measure in claim.names} if claim else set()
        yield {
            "claim": text,
            "result": claim.result if claim else "",
            "protocols": protocols,
            "numbers": [each for each in numbers if (each.result, each.name) in tested],
        }


def _figures(runs: Runs, order: list[str]) -> dict[str, Any]:
    """The figures that `changed`, in the `order` of their results, and what became of the rest."""
    first, second = (_by_name(run, "figures", "png") for run in runs)
    known = {each.name: each for entry in all_figures().values() for each in entry.figures}
    ranked = [name for result in order for name, each in known.items() if each.result == result]
    names = list(dict.fromkeys([*ranked, *known, *first, *second]))
    shared = [name for name in names if name in first and name in second]
    changed = [name for name in shared if not _look_alike(first[name], second[name])]
    old = [left_over(run) for run in runs]
    thesis = [name for name, each in known.items() if each.draw and each.target == "all"]
    return {
        "changed": [
            {
                "name": name,
                "title": _title(runs[1], name),
                "pictures": [embedded_picture(by[name], _PICTURE_WIDTH) for by in (first, second)],
                "settings": _settings_that_differ(first[name], second[name]),
                "left_over": [f"figures/{name}.png" in files for files in old],
            }
            for name in changed
        ],
        "alike": [name for name in shared if name not in changed],
        "lacking": [[n for n in a if n not in b] for a, b in ((second, first), (first, second))],
        "in_neither": [n for n in thesis if n not in first and n not in second and n != "bouts"],
    }


def _by_name(run: Path, folder: str, suffix: str) -> dict[str, Path]:
    return {path.stem: path for path in sorted(run.glob(f"{folder}/[!.]*.{suffix}"))}


def _look_alike(first: Path, second: Path) -> bool:
    """The files also hold their settings, so the same picture may have other bytes."""
    if filecmp.cmp(first, second, shallow=False):
        return True
    with Image.open(first) as one, Image.open(second) as other:
        return one.size == other.size and one.tobytes() == other.tobytes()


def _settings_that_differ(*pictures: Path) -> list[Difference]:
    """By the figures' own records, which hold even if a later command had other settings."""
    records = []
    for path in pictures:
        with Image.open(path) as picture:
            record = json.loads(picture.info.get("Description") or "{}")
        records.append(record.get("jobs", {}) | {"style": record.get("style", {})})
    shared = records[0].keys() & records[1].keys()
    return differences_of(*({job: record[job] for job in shared} for record in records))


def _title(run: Path, name: str) -> str:
    caption = run / "work" / "captions" / f"{name}.rst"
    text = caption.read_text("utf-8") if caption.is_file() else ""
    return text.partition("\n\n")[0].replace("``", "")


def _label(name: str) -> str:
    figures = (each for entry in all_figures().values() for each in entry.figures)
    return next((each.label for each in figures if each.name == name), name)
