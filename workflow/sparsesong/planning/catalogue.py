"""The figures and claims that the studies declare, and what each kind of missing data is called.

A study's figures.yaml has an entry for each result, whose keys are the fields of `Entry`:

    fig6_5:
      draw: .draw:suppression
      two_protocols: true
      drawn_twice: true                      # as fig6_5 and as fig6_5_new_songs
      also: {denoise_rivals: .draw:rivals}   # further figures of the same result

`sparsesong.jobs.draw` says how a drawing function is called, and what a caption can quote.
"""

import re
from collections.abc import Collection
from dataclasses import dataclass, field, replace
from functools import partial
from pathlib import Path

from sparsesong.planning.config import read_yaml
from sparsesong.planning.home import STUDIES, study_files

# The order in which figures are shown and claims are listed. Any other study follows.
_SHOWN = (
    "introduction fields responses selectivity subsong tracking denoising separation "
    "replication robustness predictions greene cells voysey schachter"
)
_JUDGED = (
    "selectivity fields responses robustness predictions subsong tracking denoising separation "
    "greene schachter voysey cells"
)

_NEW_SONGS = "_new_songs"

NEEDS = {
    "training": "rows with role bos to train on",
    "bos": "bos rows to train and to test on",
    "con": "con rows to test on",
    "annotation": "an annotation of syllables for the bos rows",
    "corpus": "rows with role corpus (one song each of many birds)",
    "call": "rows with role call",
    "speech": "rows with role speech",
    "juvenile": "rows with role juvenile",
    "development": "rows with role development",
    "colony": "rows with role colony, each with its bird",
    "cells": "a sheet of recorded cells (config key cells)",
    "arrays": "bos rows to train and to test on, or a recording (config key arrays)",
}


@dataclass(frozen=True)
class Entry:
    """A result and its figure, if it has one. `draw` is `module:function` within the package."""

    name: str
    study: str
    draw: str | None
    section: str
    target: str
    lacks: tuple[str, ...]
    data: str  # what the stamp on its face says
    songs: str = ""  # which songs the source measures, where that matters
    two_protocols: bool = False  # whether it is measured on training songs and on new ones
    drawn_twice: bool = False  # whether each of those protocols has a figure to itself
    also: dict[str, str] = field(default_factory=dict)  # the `draw` of each further figure
    drawn_from: str = ""  # the result, where it has another name than the figure

    @property
    def figures(self) -> list["Entry"]:
        """This entry, then one for each further figure of its result."""
        further = replace(self, drawn_from=self.name, also={})
        twin = [replace(further, name=self.name + _NEW_SONGS)] * self.drawn_twice
        others = [replace(further, name=n, draw=d, drawn_twice=False) for n, d in self.also.items()]
        return [self, *twin, *others]

    def asked_for_by(self, target: str) -> list["Entry"]:
        """The figures that a target makes: both protocols' for either, or one of `also` alone."""
        further = [each for each in self.figures if each.name in self.also]
        both = [each for each in self.figures if each not in further]
        return [each for each in further if each.name == target] or both

    @property
    def result(self) -> str:
        return self.drawn_from or self.name

    @property
    def protocol(self) -> str:
        """`training` or `held_out`, if the figure shows only one of two protocols."""
        if not self.drawn_twice:
            return ""
        return "held_out" if self.drawn_from else "training"

    @property
    def tables(self) -> list[str]:
        """The names of the tables that hold the figure's numbers."""
        training = [f"{self.result}_training"] * self.two_protocols
        own = {"training": training, "held_out": [self.result]}
        return own.get(self.protocol, [*training, self.result])

    @property
    def label(self) -> str:
        """`Fig. 5.11` for fig5_11, and `Greene, Table 1` for greene_table1."""
        if self.protocol == "held_out":
            return f"{replace(self, name=self.result, drawn_from='').label}, new songs"
        match = re.fullmatch(r"(?:([a-z]+)_)?(fig|table)(\d\w*)", self.name)
        if not match:
            return self.name.replace("_", " ").capitalize()
        author, kind, number = match.groups()
        label = f"{'Fig.' if kind == 'fig' else 'Table'} {number.replace('_', '.')}"
        return f"{author.capitalize()}, {label}" if author else label

    @property
    def caption(self) -> Path:
        """The caption's template, whose first paragraph is the title. Both protocols share it."""
        return STUDIES[self.study] / "captions" / f"{self.name.removesuffix(_NEW_SONGS)}.rst"

    @property
    def reason(self) -> str:
        """Why the figure is left out."""
        return f"It needs {' and '.join(NEEDS[need] for need in self.lacks)}."


def data_label(sheet: str | Path | None) -> str:
    """What a run's figures say that they show."""
    return f"Recordings: {Path(sheet).name}" if sheet else "Synthetic data"


def read_figures(have: Collection[str], label: str, arrays: str | None = None) -> dict[str, Entry]:
    """Every study's figures, given the needs that the data meet and what those data are called.

    `arrays` is the folder of a multi-electrode recording, whose figures carry its name.
    """
    entries = {}
    for path in _in_order("figures.yaml", _SHOWN):
        study, declared = path.parent.name, read_yaml(path)
        package = f"{path.parents[1].name}.{study}"
        for name, own in declared["figures"].items():
            keys = {"section": declared["section"], "target": declared.get("target", "all")}
            keys |= {"draw": None, "data": label} | own
            needs = keys.pop("needs", [])
            if arrays and "arrays" in needs:
                keys["data"] = f"Multi-electrode recording: {Path(arrays).name}"
            in_study = partial(re.sub, r"^\.", f"{package}.")
            keys["draw"] = keys["draw"] and in_study(keys["draw"])
            keys["also"] = {other: in_study(draw) for other, draw in own.get("also", {}).items()}
            lacks = tuple(need for need in needs if need not in have)
            entries[name] = Entry(name, study, lacks=lacks, **keys)
    return entries


def claim_files() -> list[Path]:
    return _in_order("claims.yaml", _JUDGED)


def _in_order(file: str, order: str) -> list[Path]:
    places = {study: place for place, study in enumerate(order.split())}
    paths = study_files(file)
    return sorted(paths, key=lambda path: places.get(path.parent.name, len(places)))
