"""What a table's columns mean: by the sheet, the program that wrote it, or their names."""

import re
from collections.abc import Collection, Sequence
from pathlib import Path
from typing import NamedTuple

from sparsesong.errors import InputError
from sparsesong.files.tables import Row, column_name
from sparsesong.recordings.labels.marks import CHOOSE, IN_TIER, Choices, listed, parse_choices
from sparsesong.sound.decoders import SUFFIXES

# The columns by which a program is known, and what its names would not tell, as a sheet would
# write it. Of several columns of labels, the first that is filled counts.
_PROGRAMS = {
    # Kaleidoscope, and BirdNET's imitation of it
    "in_file offset duration": "onset=offset duration=duration unit=s first_channel=0 "
    "label=manual_id|auto_id|top1match|common_name",
    # Sound Analysis Pro
    "start_on duration": "onset=start_on duration=duration unit=ms label=cluster",
    # Sonic Visualiser's regions
    "time value duration": "onset=time duration=duration unit=s label=value",
    "frame value duration": "onset=frame duration=duration unit=samples label=value",
    # BORIS's aggregated events
    "observation_id behavior": "label=behavior",
    # BirdNET
    "common_name confidence": "label=annotation|common_name",
    # DAS, where -1 is every channel
    "start_seconds": "first_channel=0",
}
ROLES = ("onset", "offset", "duration", "label", "file")
LABELS = ("label", "labels", "annotation", "syllable", "name", "text", "cluster", "type", "species")

# Units in a second. 0 stands for samples, which early crowsetta called Hz. ELAN has the `ss`.
_UNITS = {
    **dict.fromkeys(("s", "sec", "secs", "seconds", "ssmsec"), 1),
    **dict.fromkeys(("ms", "msec", "milliseconds"), 1000),
    **dict.fromkeys(("", "hhmmssms"), 1),
    **dict.fromkeys(("sample", "samples", "ind", "hz"), 0),
}
_TIME = re.compile(
    r"(?P<of>syllable|call|)t??(?P<kind>onset|start|begin|[tx]min|offset|end|stop|[tx]max|duration"
    rf"|delta)s??(?:times??)?(?P<unit>{'|'.join(_UNITS)})"
)
_FILES = re.compile(
    r"notated_path|((audio|wav|sound|media|begin|in)_?)?(files?|path|file_?name|file_?path)"
)
_NEVER_LABELS = re.compile(r"view|tier|folder|(.*_)?(file|path|date|time)")


class Time(NamedTuple):
    """A column of times."""

    column: str
    kind: str  # onset, offset or duration
    unit: str  # "" if nothing says

    @property
    def per_second(self) -> int:
        return _UNITS[self.unit]


class Layout(NamedTuple):
    """The columns that are read; "" where there is none."""

    onset: Time
    end: Time
    label: str
    file: str
    first_channel: int


def time_columns(names: Collection[str], chosen: Choices) -> list[tuple[Time, Time]]:
    """The pairs of columns that may hold an onset and an end, the plainest first."""
    ranked = []
    for name in names:
        if match := _TIME.fullmatch(name.replace("_", "")):
            word, unit = match["kind"], match["unit"]
            unit = "" if name.endswith((f"{word}s", "times")) else unit  # a plural
            kind = "onset" if re.match("on|sta|b|.min", word) else "offset"
            rank = word[0] == "d", match["of"], not _UNITS[unit], list(_UNITS).index(unit), name
            ranked.append((rank, Time(name, "duration" if word[0] == "d" else kind, unit)))
    times = [time for _, time in sorted(ranked)]
    if "onset" not in chosen and all(time.kind != "onset" for time in times):
        chosen = {**_program(names), **chosen}
    named = [
        Time(name, kind, max((u for u in _UNITS if name.endswith(f"_{u}")), key=len, default=""))
        for kind in ROLES[:3]
        if (name := column_name(chosen.get(kind, "")))
    ]
    onsets, ends = (
        [t for t in named if (t.kind == "onset") == first]
        or [t for t in times if (t.kind == "onset") == first][:4]
        for first in (True, False)
    )
    unit = chosen.get("unit", "").casefold()
    pairs = [
        (onset._replace(unit=unit or onset.unit), end._replace(unit=unit or end.unit or onset.unit))
        for onset in onsets
        for end in ends
        if onset.column in names and end.column in names
    ]
    # Beside `start` and `end`, a column `offset` is something else.
    pairs.sort(key=lambda pair: ("onset" in pair[0].column) != ("offset" in pair[1].column))
    return [pair for pair in pairs if unit or bool(pair[0].per_second) == bool(pair[1].per_second)]


def find_layout(path: Path, rows: Sequence[Row], chosen: Choices, warnings: list[str]) -> Layout:
    """The layout of rows whose names `time_columns` accepts."""
    names = rows[0].cells
    filled = {name: own for name in names if (own := {row.cells[name] for row in rows} - {""})}
    if "tier" not in filled and chosen[""]:
        chosen = {"label": chosen[""], **chosen}
    for key, value in chosen.items():
        name = value if key in ROLES else "" if key in ("unit", "pauses") else key
        if name and column_name(name) not in names:
            raise InputError(f"{path}: has no column '{name}', only {listed(filled)}. {CHOOSE}")
    if chosen.get("unit", "").casefold() not in _UNITS:
        raise InputError(f"{path}: '{chosen['unit']}' is no unit. {IN_TIER} give s, ms or samples.")
    (onset, end), *others = time_columns(filled, chosen) or time_columns(names, chosen)
    for rival in (time.column for time, _ in others if time.unit == onset.unit):
        if filled.get(rival) != filled.get(onset.column) and not _is_text(filled.get(rival, ())):
            raise InputError(
                f"{path}: both '{onset.column}' and '{rival}' could be the onset. "
                f"{IN_TIER} name the times, as in onset={rival} offset=NAME."
            )
    # A whole path tells more than a name, and a column's name more than its cells.
    files = sorted(filter(_FILES.fullmatch, filled), key=lambda name: "path" not in name) + [
        name
        for name, cells in filled.items()
        if len(cells) > 1 and all(cell.lower().endswith(SUFFIXES) for cell in cells)
    ]
    program = _program(names)
    labels = [n for n in (*LABELS[:2], *program.get("label", "").split("|")) if n in filled][:1]
    if "label" not in chosen and "label" not in program:
        labels = [name for name in LABELS if name in filled]
        labels += [
            name
            for name, cells in filled.items()
            if not (name in (*labels, *files) or _NEVER_LABELS.fullmatch(name))
            and not _TIME.fullmatch(name.replace("_", ""))
            and (re.search("label|syl|cluster|type", name) or _is_text(cells))
        ]
    if len(labels) > 1 and labels[0] not in LABELS[:2]:
        warnings.append(
            f"{path}: labels are taken from '{labels[0]}', not {listed(labels[1:])}. {CHOOSE}"
        )
    label = column_name(chosen.get("label", next(iter(labels), "")))
    file = column_name(chosen.get("file", next((name for name in files if name != label), "")))
    return Layout(onset, end, label, file, int(program.get("first_channel", 1)))


def _program(names: Collection[str]) -> Choices:
    known = (text for shape, text in _PROGRAMS.items() if all(n in names for n in shape.split()))
    return parse_choices(next(known, ""))


def _is_text(cells: Collection[str]) -> bool:
    words = (cell for cell in cells if cell.lower() not in ("na", "nan"))
    return any(re.search(r"[^\d\s.,:+eE-]|^[eE]", word) for word in words)
