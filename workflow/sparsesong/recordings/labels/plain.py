"""Annotations without a header: Audacity's label tracks, bare CSV, and evsonganaly's .not.mat."""

import csv
import re
from itertools import pairwise
from pathlib import Path

import numpy as np

from sparsesong.errors import InputError
from sparsesong.files.grids import UNCLOSED, unquoted
from sparsesong.files.matlab import Value, read_variables
from sparsesong.files.tables import Row, parse_number
from sparsesong.recordings.labels.columns import NAME_THEM, table_marks
from sparsesong.recordings.labels.layout import ROLES, time_columns
from sparsesong.recordings.labels.marks import IN_TIER, Choices, Mark, require_equal
from sparsesong.sound.decoders import SUFFIXES

FORMATS = "evsonganaly .not.mat, Audacity labels, a Raven table, a Praat TextGrid, CSV or JSON"

# Audacity's frequencies of the label above, Excel's hint, and comments other than Excel's errors.
_NO_LABEL = re.compile(r'\s*("?\\|sep=|#(?![A-Z/0]+[!?]|N/A))')
_MOST_COLUMNS = 50


def read_lines(path: Path, text: str, chosen: Choices, warnings: list[str]) -> list[Mark]:
    """An onset, an offset and a label on each line, unless the sheet numbers the columns."""
    lines = {
        number: line
        for number, line in enumerate(text.split("\n"), start=1)
        if line.strip(" \t,;\u00a0") and not _NO_LABEL.match(line)
    }
    if not lines:
        return []
    numbered = "onset" in chosen or any(chosen.get(role, "").isdigit() for role in ROLES)
    rows = _numbered(path, lines) if numbered else _three_columns(path, lines)
    usual = {"onset": "1"} | ({} if "duration" in chosen else {"offset": "2"})
    chosen = {**usual, "label": "" if numbered else "3", **chosen, "": ""}
    if not time_columns(rows[0].cells, chosen):
        raise InputError(
            f"{path}: lacks the columns of onsets and offsets that `tier` names. Give their names "
            "as the header has them or, if there is no header, their numbers."
        )
    return table_marks(path, rows, chosen, warnings, "line")


def _numbered(path: Path, lines: dict[int, str]) -> list[Row]:
    first = next(iter(lines.values()))
    delimiter = next((mark for mark in "\t;|," if mark in first), " ")
    try:
        cells = [
            next(csv.reader([line], delimiter=delimiter, skipinitialspace=True))
            for line in lines.values()
        ]
    except csv.Error:
        raise InputError(f"{path}: {UNCLOSED}") from None
    width = min(max(map(len, cells)), _MOST_COLUMNS)
    return [
        Row(number, {str(k + 1): "".join(own[k : k + 1]).strip() for k in range(width)})
        for number, own in zip(lines, cells, strict=True)
    ]


def _three_columns(path: Path, lines: dict[int, str]) -> list[Row]:
    first = next(iter(lines.values())).strip()
    match = re.match(r"""[\d.,"eE+\- \u00a0]*([\t;|])""", first)
    delimiter = match[1] if match else None if re.match(r"[\d.,-]*\d +\d", first) else ","
    rows, spans, wider = [], [], 0
    for number, line in lines.items():
        onset, offset, label, *_ = *map(str.strip, line.strip().split(delimiter, 2)), "", ""
        label = label.rstrip(delimiter).strip()  # a spreadsheet's empty columns
        wider += bool(delimiter and delimiter in label and label[0] != '"')
        # Audacity quotes nothing, so there the marks are the label's own.
        if re.fullmatch('"[^"]*"', label) and (delimiter != "\t" or onset.startswith('"')):
            label = label[1:-1]
        rows.append(
            Row(number, {"1": onset.strip('"'), "2": offset.strip('"'), "3": unquoted(label)})
        )
        try:
            spans.append((parse_number(onset.strip('"')), parse_number(offset.strip('"'))))
        except InputError:
            raise InputError(
                f"{path}, line {number}: is not an onset and an offset in seconds, nor a header "
                f"such as onset_s,offset_s,label. {NAME_THEM} Without a header, give their "
                f"numbers. Export it as {FORMATS} if it has no row for each syllable."
            ) from None
    # Sonic Visualiser, for one, writes a time, a value, a duration and a label.
    thirds = [row.cells["3"] for row in rows]
    is_number = all(re.fullmatch(r"-?[\d.,]*\d", third) for third in thirds)
    # Only Audacity's tracks of words may well overlap, as where motifs and syllables are joined.
    clashes = sum(one[1] > other[0] + 1e-3 for one, other in pairwise(sorted(spans)))
    clashes *= is_number or delimiter != "\t"
    names_sounds = len(set(thirds)) > 1 and all(t.lower().endswith(SUFFIXES) for t in thirds)
    if wider == len(rows) or 2 * clashes >= len(rows) > 1 or names_sounds:
        raise InputError(
            f"{path}: has no header, and its columns do not look like onset, offset and label. "
            f"{IN_TIER} give their numbers, as in onset=1 offset=2 label=3, or onset=1 duration=3 "
            "label=4 for Sonic Visualiser's regions (time, value, duration, label)."
        )
    return rows


def read_notmat(path: Path) -> list[Mark]:
    """Onsets and offsets in ms. `labels` has a character, a row or a cell for each syllable."""
    content = read_variables(path, ("onsets", "offsets", "labels"))
    onsets, offsets = content.get("onsets"), content.get("offsets")
    if not isinstance(onsets, np.ndarray) or not isinstance(offsets, np.ndarray):
        raise InputError(
            f"{path}: is damaged, or has no `onsets` and `offsets`. Save it again in evsonganaly."
        )
    labels = _labels(stored := content.get("labels", []))
    if isinstance(stored, list) and len(labels) == 1 != len(onsets):
        labels = list(labels[0])
    labels = labels or [""] * len(onsets)
    require_equal(path, len(onsets), len(offsets), len(labels))
    entries = zip(onsets.tolist(), offsets.tolist(), labels, strict=True)
    return [
        Mark(f"syllable {number}", onset / 1000, offset / 1000, label.strip(" \0"))
        for number, (onset, offset, label) in enumerate(entries, start=1)
    ]


def _labels(value: Value) -> list[str]:
    if isinstance(value, tuple):
        return ["".join(_labels(cell)) for cell in value]
    if isinstance(value, list):
        return value
    # Arithmetic on characters leaves their codes. Other numbers are those of clusters.
    if np.isin(value, range(ord("-"), ord("z") + 1)).all():
        return [chr(int(code)) for code in value]
    return [f"{number:g}" for number in value]
