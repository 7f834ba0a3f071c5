"""Which rows of a table count. A column that may divide them is never passed over."""

import re
from collections.abc import Sequence
from itertools import pairwise
from pathlib import Path

from sparsesong.errors import InputError
from sparsesong.files.tables import Row
from sparsesong.recordings.labels.layout import LABELS, ROLES, Layout
from sparsesong.recordings.labels.marks import IN_TIER, Choices, Mark, listed

_SOURCES = re.compile(
    r"(rec|recording|audio|wav|media|observation|session|subject|individual|animal|bird|caller"
    r"|singer|annotator|observer)(_?(id|name|no|number))?"
)
_VERDICTS = re.compile(
    r"(is_?)?(accept|approved?|confirm|verified|valid|correct|keep|include?|use|good|ok|reject"
    r"|exclude?|discard|delete?|remove?|ignore?|skip|bad|noise|art[ei]fact|false_positive)(e?d)?"
)
_NO = {"0", "0.0", "false", "no", "n"}
_YES_OR_NO = _NO | {"1", "1.0", "true", "yes", "y", "x", "", "na"}
_REJECTED = {"reject", "rejected", "excluded", "discarded", "deleted", "invalid", "false positive"}


def wanted_rows(
    path: Path, rows: Sequence[Row], layout: Layout, chosen: Choices, warnings: list[str]
) -> Sequence[Row]:
    """The rows that have the values which the sheet asks for, less totals and rejected ones."""
    last = rows[-1].cells.get(layout.label, "").casefold()
    if len(rows) > 1 and last in ("total", "sum") and not layout.label.isdigit():
        warnings.append(f"{path}, row {rows[-1].number}: is left out, as it holds totals.")
        rows = rows[:-1]
    if "accepted" not in chosen:  # as in DeepSqueak
        kept = [row for row in rows if row.cells.get("accepted", "").casefold() not in _NO]
        if rejected := len(rows) - len(kept):
            warnings.append(f"{path}: rows that are not accepted are left out ({rejected}).")
        rows = kept
    for name, value in chosen.items():
        if rows and value != "*" and name not in (*ROLES, "", "unit", "pauses"):
            values, wanted = sorted({r.cells[name] for r in rows}), value.casefold().split("|")
            if not (rows := [row for row in rows if row.cells[name].casefold() in wanted]):
                warnings.append(f"{path}: no row has {name} '{value}', only {listed(values)}.")
    return rows


def require_one_source(
    path: Path, entries: Sequence[tuple[Row, Mark]], layout: Layout, chosen: Choices
) -> None:
    """Refuse one sound's rows if a column that is not read says that they are not all alike."""
    read = {*chosen, layout.file, layout.label, "tier", "view", "channel", "accepted"}
    # A column of recordings is no label merely because it is the only text.
    read -= {layout.label} if "label" not in chosen and not chosen[""] else set()
    rows, marks = zip(*entries, strict=True)
    restarts = [later.onset < earlier.onset for earlier, later in pairwise(marks)]
    for name in (name for name in rows[0].cells if name not in read):
        cells = [row.cells[name] for row in rows]
        values = {cell.casefold() for cell in cells}
        if len(values) > 1 and (
            (_SOURCES.fullmatch(name) and len(values - {""}) > 1)
            or (_VERDICTS.fullmatch(name) and values <= _YES_OR_NO)
            or (name != layout.label and values & _REJECTED)
            # Whatever its name, the clock starts again with each of its words.
            or (
                name not in (layout.label, *LABELS)
                and all(re.search(r"[^\W\d]", value) for value in values)
                and len(values) == sum(restarts) + 1 < len(cells)
                and restarts == [one != other for one, other in pairwise(cells)]
            )
        ):
            raise InputError(
                f"{path}: the column '{name}' divides the rows into "
                f"{listed(dict.fromkeys(cells), 4)}. {IN_TIER} write {name}={cells[0]} for those "
                f"rows alone, {name}=* for all, or file={name} if it names the sound files."
            )


def require_own_clocks(path: Path, rows: Sequence[Row], marks: Sequence[Mark], file: str) -> None:
    """Raven and BORIS let their clocks run on through a sequence of files."""
    onsets: dict[str, list[float]] = {}
    for mark in marks:
        onsets.setdefault(mark.file, []).append(mark.onset)
    spans = sorted((min(own), max(own)) for own in onsets.values())
    in_turn = len(spans) > 1 and all(one[1] < other[0] for one, other in pairwise(spans))
    if file.startswith("begin_") and in_turn and "file_offset_s" not in rows[0].cells:
        raise InputError(
            f"{path}: may be timed through a sequence of sound files. In Raven, add the "
            f"measurement 'File Offset (s)'. Or do the times count from each file's start? "
            f"{IN_TIER} say so with file={file}."
        )
    if "observation_id" in rows[0].cells and "behavior" in rows[0].cells:
        played = {(row.cells["observation_id"], row.cells.get(file)) for row in rows}
        lists = (row.cells.get("source") or row.cells.get(file, "") for row in rows)
        if len(played) > len(dict(played)) or any(re.search(r"\.\w+ *[;|] *\S", t) for t in lists):
            raise InputError(
                f"{path}: an observation has several media files, and BORIS times it through all "
                f"of them. Make one for each file. Or do the times count from each file's start? "
                f"{IN_TIER} say so with file={file}."
            )
