"""Praat's TextGrids in its four forms: text, short text, chronological text and binary.

crowsetta fails on files that Praat saves in the last two, and would bring in pandera.
"""

import io
import re
import struct
from collections.abc import Callable, Mapping
from pathlib import Path
from typing import Any

from sparsesong.errors import InputError
from sparsesong.files.grids import LIMITS, MOST_ROWS
from sparsesong.files.text import too_large
from sparsesong.recordings.labels.marks import CHOOSE, Mark, listed

# Takes the next value of a kind: a time, a count, a class's name or a text.
_Take = Callable[[str], Any]

# In the text forms all is comment but quoted texts and free-standing numbers.
_VALUE = re.compile(r'"((?:[^"]++|"")*+)"|!.*|\[[^][\n]*\]|(?<![\w.])(-?[\d.]+(?:[eE][+-]?\d+)?)')
_MOST_TIERS = 1000


def read_textgrid(path: Path, content: str | bytes, tier: str) -> list[Mark]:
    """The labelled intervals of the tier that holds the syllables."""
    take = _from_text(content) if isinstance(content, str) else _from_binary(content)
    try:
        if (kind := take("class")).startswith("ooTextFile"):
            kind = take("class")
        if "TextGrid" not in kind:
            raise InputError(f"{path}: is a Praat {kind[:40]}, not a TextGrid. Save the TextGrid.")
        tiers = _tiers(path, take, chronological="chronological" in kind)
    except InputError:
        raise
    except (EOFError, LookupError, ValueError, struct.error):
        raise InputError(f"{path}: is not a whole TextGrid. Save it again in Praat.") from None
    return choose_tier(path, tiers, tier)


def choose_tier(path: Path, tiers: Mapping[str, list[Mark]], wanted: str) -> list[Mark]:
    """The tier that is asked for, the only one with intervals, or the one named for syllables."""
    labelled = [name for name, marks in tiers.items() if any(m.onset != m.offset for m in marks)]
    if wanted:
        names = [name for name in tiers if name == wanted]
        names = names or [name for name in tiers if name.casefold() == wanted.casefold()]
        if not names:
            raise InputError(f"{path}: has no tier '{wanted}', only {listed(tiers)}. {CHOOSE}")
    elif len(names := labelled) > 1:
        names = [name for name in labelled if re.search("(?i)syl|silb", name)]
        if len(names) != 1:
            raise InputError(f"{path}: has labels in the tiers {listed(labelled)}. {CHOOSE}")
    return tiers[names[0]] if names else [mark for own in tiers.values() for mark in own]


def _tiers(path: Path, take: _Take, chronological: bool) -> dict[str, list[Mark]]:
    tiers: dict[str, list[Mark]] = {}
    heads: list[tuple[str, bool]] = []
    count = 0

    def entry(name: str, is_interval: bool) -> None:
        nonlocal count
        if (count := count + 1) > MOST_ROWS:
            raise too_large(path, LIMITS)
        onset = take("time")
        offset = take("time") if is_interval else onset
        if label := take("text").strip():
            tiers[name].append(Mark(f"tier '{name}' at {onset:g} s", onset, offset, label))

    take("time"), take("time")
    for number in range(1, 1 + take("tiers")):
        if number > _MOST_TIERS:
            raise too_large(path, f"{_MOST_TIERS} tiers")
        is_interval = {"IntervalTier": True, "TextTier": False}[take("class")]
        if (name := take("text").strip()) in tiers or not name:
            name = f"{name} {number}".strip()
        take("time"), take("time")
        tiers[name] = []
        heads.append((name, is_interval))
        for _ in range(0 if chronological else take("count")):
            entry(name, is_interval)
    while chronological and (number := take("tiers")):
        entry(*heads[number - 1])
    if take("tiers"):
        raise ValueError("there are more entries than were counted")
    return tiers


def _from_text(text: str) -> _Take:
    values = (match for match in _VALUE.finditer(text) if match.lastindex)

    def take(kind: str) -> Any:
        match = next(values, None)
        if match is None and kind == "tiers":  # the one count that may be missing
            return 0
        if match is None or (match.lastindex == 1) != (kind in ("class", "text")):
            raise EOFError
        if match.lastindex == 1:
            return match[1].replace('""', '"')
        return float(match[2]) if kind == "time" else int(match[2])

    return take


def _from_binary(data: bytes) -> _Take:
    file = io.BytesIO(data.removeprefix(b"ooBinaryFile"))

    def number(code: str) -> Any:
        return struct.unpack(f">{code}", file.read(struct.calcsize(code)))[0]

    def character() -> str:
        """A length counts characters, and some take two units of UTF-16."""
        unit = number("2s")
        return (unit + number("2s") if 0xD8 <= unit[0] <= 0xDB else unit).decode("utf-16-be")

    def take(kind: str) -> Any:
        if kind == "tiers":
            return number("I") if file.read(1) == b"\1" else 0
        if kind in ("time", "count"):
            return number("d" if kind == "time" else "I")
        if (length := number("B" if kind == "class" else "H")) == 0xFFFF:
            return "".join(character() for _ in range(number("H")))
        return number(f"{length}s").decode("latin-1")

    return take
