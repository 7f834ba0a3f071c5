"""What the readers of annotations share: their entries, the sheet's choices, and their errors."""

import re
from collections.abc import Iterable, Mapping
from pathlib import Path
from typing import NamedTuple

from sparsesong.errors import InputError
from sparsesong.files.grids import LIMITS, MOST_ROWS
from sparsesong.files.text import too_large

IN_TIER = "In the sample sheet's column `tier`,"
CHOOSE = f"{IN_TIER} name the one to use."

Choices = Mapping[str, str]


class Mark(NamedTuple):
    """An entry of an annotation file, as it stands there."""

    place: str  # for messages
    onset: float
    offset: float
    label: str = ""
    file: str = ""  # the sound file that it is about, if the format says
    channel: int | None = None  # from 1
    in_samples: bool = False  # else in seconds


def parse_choices(tier: str) -> Choices:
    """The `key=value` pairs in a sheet's `tier`. A name before them, or alone, has the key ""."""
    name, *parts = (part.strip(" ,;") for part in re.split(r"(?<![^\s,;])(\w+) *=", tier))
    return {"": name} | dict(zip(map(str.casefold, parts[::2]), parts[1::2], strict=True))


def listed(names: Iterable[object], most: int = 12) -> str:
    quoted = [f"'{name}'" for name in names]
    return ", ".join(quoted[:most]) + (" and more" if len(quoted) > most else "")


def require_equal(path: Path, onsets: int, offsets: int, labels: int) -> None:
    if not onsets == offsets == labels:
        raise InputError(
            f"{path}: has {onsets} onsets, {offsets} offsets and {labels} labels. "
            "Give each syllable one of each."
        )
    if onsets > MOST_ROWS:
        raise too_large(path, LIMITS)
