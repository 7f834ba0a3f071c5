"""Syllable annotations from evsonganaly, Audacity, Raven, Praat, CSV and JSON."""

import json
import math
import re
from collections.abc import Iterable, Iterator
from pathlib import Path
from typing import NamedTuple

import numpy as np

from sparsesong.errors import InputError
from sparsesong.files.atomic import atomic_path
from sparsesong.files.tables import column_name, number_parser, parse_number, read_rows
from sparsesong.files.text import read_text, unreadable

# (onset column, offset column, units in a second)
_TIME_COLUMNS = (
    ("begin_time_s", "end_time_s", 1),
    *(
        (f"{onset}{unit}", f"{offset}{unit}", per_second)
        for unit, per_second in (("_s", 1), ("_ms", 1000), ("", 1), ("_seconds", 1), ("_time", 1))
        for onset, offset in (
            ("onset", "offset"),
            ("onsets", "offsets"),
            ("start", "end"),
            ("start", "stop"),
        )
    ),
)
_LABEL_COLUMNS = ("label", "labels", "annotation", "syllable", "name", "cluster", "type", "species")
_FILE_COLUMNS = ("notated_path", "audio_path", "audio_file", "file", "filename")
_FORMATS = "evsonganaly .not.mat, Audacity labels, a Raven table, a Praat TextGrid, CSV or JSON"


class Syllable(NamedTuple):
    """A labelled stretch of sound."""

    onset_s: float
    offset_s: float
    label: str = ""


_Placed = tuple[str, Syllable]  # with its place in the file, for messages


def read_annotation(path: str | Path, skipped: list[str] | None = None) -> list[Syllable]:
    """The syllables of an annotation file, by onset. The format is told from the content.

    Editing by hand leaves the odd syllable that ends before it begins. Up to one in five is left
    out and described in `skipped`; more than that mean that the columns are not what they say.
    """
    path = Path(path)
    syllables, problems = [], []
    for place, syllable in _parse(path):
        onset, offset, _ = syllable
        if not (math.isfinite(offset) and 0 <= onset <= offset):
            problems.append(
                f"{path}, {place}: runs from {onset:g} to {offset:g} s. "
                "Make the onset at least 0 and the offset later than it."
            )
        elif onset < offset:  # a point label marks no syllable
            syllables.append(syllable)
    if 4 * len(problems) > len(syllables):
        more = [f"{path}: {len(problems) - 3} more are like them."] if len(problems) > 3 else []
        raise InputError(*problems[:3], *more)
    if skipped is not None:
        skipped += problems
    return sorted(syllables)


def write_audacity(path: str | Path, syllables: Iterable[Syllable]) -> None:
    """Write a label track for Audacity's File > Import > Labels."""
    _write(path, [f"{s.onset_s:.6f}\t{s.offset_s:.6f}\t{_one_line(s.label)}" for s in syllables])


def write_raven(path: str | Path, syllables: Iterable[Syllable], high_hz: float = 11025.0) -> None:
    """Write a Raven selection table, with boxes from 0 to `high_hz`."""
    header = (
        "Selection\tView\tChannel\tBegin Time (s)\tEnd Time (s)\t"
        "Low Freq (Hz)\tHigh Freq (Hz)\tAnnotation"
    )
    lines = [
        f"{number}\tSpectrogram 1\t1\t{s.onset_s:.6f}\t{s.offset_s:.6f}\t"
        f"0.0\t{high_hz:.1f}\t{_one_line(s.label)}"
        for number, s in enumerate(syllables, start=1)
    ]
    _write(path, [header, *lines])


def _one_line(label: str) -> str:
    return " ".join(label.split())


def _write(path: str | Path, lines: list[str]) -> None:
    with atomic_path(path) as scratch:
        scratch.write_text("".join(f"{line}\n" for line in lines), encoding="utf-8")


def _parse(path: Path) -> Iterable[_Placed]:
    try:
        with path.open("rb") as file:
            magic = file.read(12)
    except OSError as error:
        raise unreadable(path, error) from None
    if magic.startswith(b"MATLAB") or path.suffix.lower() == ".mat":
        return _notmat(path)
    if magic.startswith(b"PK\x03\x04"):
        return _table(path, _TIME_COLUMNS)
    if magic == b"ooBinaryFile":
        raise InputError(f"{path}: is a binary TextGrid. In Praat, use 'Save as text file'.")
    text = read_text(path)
    if "ooTextFile" in text[:100]:
        return _textgrid(path, text)
    if text.lstrip().startswith(("{", "[")) or path.suffix.lower() == ".json":
        return _json(path, text)
    words = {column_name(cell) for cell in re.split(r"[,;|\t\n]", text[:10_000])}
    if columns := [pair for pair in _TIME_COLUMNS if {pair[0], pair[1]} <= words]:
        return _table(path, columns)
    return _headerless(path, text)


def _notmat(path: Path) -> Iterable[_Placed]:
    """evsonganaly: onsets and offsets in ms, and one character of `labels` a syllable."""
    from scipy.io import loadmat

    try:
        content = loadmat(str(path), variable_names=("onsets", "offsets", "labels"))
        onsets, offsets = (content[k].astype(float).ravel() / 1000 for k in ("onsets", "offsets"))
        raw = np.ravel(content.get("labels", []))
        labels = "".join(chr(int(c)) if raw.dtype.kind in "iuf" else str(c) for c in raw)
    except NotImplementedError:
        raise InputError(f"{path}: is a MATLAB 7.3 file. Save it with the option -v7.") from None
    except Exception:  # a damaged file fails in SciPy's reader in many ways
        raise InputError(
            f"{path}: is damaged, or has no `onsets` and `offsets`. Save it again in evsonganaly."
        ) from None
    return _zipped(path, onsets.tolist(), offsets.tolist(), list(labels) or [""] * len(onsets))


def _json(path: Path, text: str) -> Iterable[_Placed]:
    """Lists of onsets and offsets, as WhisperSeg has them, or a list of one object a syllable."""
    try:
        content = json.loads(text)
        if content == []:
            return []
        if isinstance(content, list):
            content = {key: [item.get(key) for item in content] for key in content[0]}
        lists = {column_name(key): value for key, value in content.items()}
        onset, offset, per_second = next(c for c in _TIME_COLUMNS if {*c[:2]} <= lists.keys())
        onsets, offsets = (
            [parse_number(str(time)) / per_second for time in _listed(lists[key])]
            for key in (onset, offset)
        )
        labels = next((lists[k] for k in _LABEL_COLUMNS[:-1] if k in lists), None)
        names = ["" if x is None else str(x) for x in _listed(labels or [""] * len(onsets))]
    except json.JSONDecodeError as error:
        raise InputError(
            f"{path}, line {error.lineno}: is not valid JSON ({error.msg}). Export it again."
        ) from None
    except (StopIteration, AttributeError, TypeError, ValueError):
        raise InputError(
            f'{path}: needs lists of numbers "onset" and "offset", in seconds. Export it so.'
        ) from None
    return _zipped(path, onsets, offsets, names)


def _listed(value: object) -> list[object]:
    """MATLAB and R write a list of one as a scalar."""
    return value if isinstance(value, list) else [value]


def _zipped(
    path: Path, onsets: list[float], offsets: list[float], labels: list[str]
) -> Iterable[_Placed]:
    if not len(onsets) == len(offsets) == len(labels):
        raise InputError(
            f"{path}: has {len(onsets)} onsets, {len(offsets)} offsets and {len(labels)} labels. "
            "Give each syllable one of each."
        )
    syllables = map(Syllable, onsets, offsets, labels)
    return [(f"syllable {number}", s) for number, s in enumerate(syllables, start=1)]


def _textgrid(path: Path, text: str) -> Iterable[_Placed]:
    """The labelled intervals of the first interval tier that has any.

    Praat's long and short forms hold the same values in the same order; the rest is comment.
    """
    pattern = r'"((?:[^"]|"")*)"|![^\n]*|\[[^\]\n]*\]|(?<![\w.])(-?[\d.]+(?:[eE][+-]?\d+)?)'
    values = iter([m[m.lastindex] for m in re.finditer(pattern, text) if m.lastindex][4:])
    try:
        for _ in range(int(next(values, "0"))):
            kind, name, _, _, size = [next(values) for _ in range(5)]
            width = 3 if kind == "IntervalTier" else 2
            items = [[next(values) for _ in range(width)] for _ in range(int(size))]
            if width == 3 and any(item[2].strip() for item in items):
                return [
                    (
                        f"tier '{name}', interval {number}",
                        Syllable(float(onset), float(offset), label.strip().replace('""', '"')),
                    )
                    for number, (onset, offset, label) in enumerate(items, start=1)
                    if label.strip()
                ]
    except (StopIteration, ValueError):
        raise InputError(f"{path}: is not a whole TextGrid. Save it again in Praat.") from None
    return []


def _table(path: Path, candidates: Iterable[tuple[str, str, int]]) -> Iterator[_Placed]:
    """Raven's selection tables, and CSV or .xlsx with onset and offset columns."""
    failures = []
    for onset, offset, per_second in candidates:  # noqa: B007
        try:
            rows = read_rows(path, {onset, offset}, problems := [])
            break
        except InputError as error:
            failures.append(error)
    else:
        raise failures[min(1, len(failures) - 1)]  # rather the advice for onset_s than for Raven
    names = rows[0].cells if rows else {}
    label = next((name for name in _LABEL_COLUMNS if name in names), "")
    for name in _FILE_COLUMNS:
        if len({row.cells.get(name) for row in rows}) > 1:
            raise InputError(f"{path}: covers several sound files. Split it into one for each.")
    parse = number_parser(row.cells[name] for row in rows for name in (onset, offset))
    seen = set()
    for number, cells in rows:
        try:
            times = parse(cells[onset]) / per_second, parse(cells[offset]) / per_second
        except InputError as error:
            problems.append(f"{path}, row {number}: {error}")
            continue
        # Raven lists a selection once for each view and channel.
        if (key := (cells.get("selection") or number, times)) not in seen:
            seen.add(key)
            yield f"row {number}", Syllable(*times, cells.get(label, ""))
    if problems:
        raise InputError(*problems)


def _headerless(path: Path, text: str) -> Iterator[_Placed]:
    """Audacity's label tracks, and CSV of onset, offset and label without a header."""
    delimiter = next((d for d in "\t;" if d in text), None)
    if delimiter is None and not re.match(r"\s*[\d.,]*\d +\d", text):
        delimiter = ","
    for number, line in enumerate(text.split("\n"), start=1):
        # A line that begins with a backslash holds the frequencies of the label above.
        if not line.strip(" \t,;\u00a0") or line.lstrip().startswith(("\\", "#")):
            continue
        cells = [cell.strip() for cell in line.strip().split(delimiter, 2)]
        cells = [c[1:-1] if len(c) > 1 and c[0] == c[-1] == '"' else c for c in cells] + ["", ""]
        try:
            onset, offset = parse_number(cells[0]), parse_number(cells[1])
        except InputError:
            raise InputError(
                f"{path}, line {number}: is not an onset and an offset in seconds, nor a header "
                f"such as onset_s,offset_s,label. Export it as {_FORMATS}."
            ) from None
        yield f"line {number}", Syllable(onset, offset, cells[2])
