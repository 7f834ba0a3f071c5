"""The entry that a figure has in the workflow, and what each kind of missing data is called."""

import re
from dataclasses import dataclass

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
    "cells": "a sheet of recorded cells (config key cells)",
}


@dataclass(frozen=True)
class Entry:
    """A figure or table. `draw` is `module:function` within `sparsesong.figures`."""

    name: str
    draw: str | None
    section: str
    target: str
    lacks: tuple[str, ...]
    data: str  # what the stamp on its face says

    @property
    def label(self) -> str:
        """`Fig. 5.11` for fig5_11, and `Greene, Table 1` for greene_table1."""
        match = re.fullmatch(r"(?:([a-z]+)_)?(fig|table)(\d\w*)", self.name)
        if not match:
            return self.name.replace("_", " ").capitalize()
        author, kind, number = match.groups()
        label = f"{'Fig.' if kind == 'fig' else 'Table'} {number.replace('_', '.')}"
        return f"{author.capitalize()}, {label}" if author else label

    @property
    def reason(self) -> str:
        """Why the figure is left out."""
        return f"It needs {' and '.join(NEEDS[need] for need in self.lacks)}."
