"""Annotations that are tables: text with a header, workbooks and JSON.

crowsetta is not used: it must be told the format, and takes one form of each.
"""

import json
import re
from collections.abc import Callable, Sequence
from pathlib import Path
from statistics import median

from sparsesong.errors import InputError
from sparsesong.files.grids import LIMITS, MOST_CELLS, MOST_ROWS
from sparsesong.files.tables import Row, column_name, find_rows, number_parser
from sparsesong.files.text import too_large
from sparsesong.recordings.labels.layout import LABELS, Layout, find_layout, time_columns
from sparsesong.recordings.labels.marks import IN_TIER, Choices, Mark, require_equal
from sparsesong.recordings.labels.praat import choose_tier
from sparsesong.recordings.labels.rows import require_one_source, require_own_clocks, wanted_rows

NAME_THEM = f"{IN_TIER} name the columns, as in onset=From offset=To label=Call unit=ms."
_LONGEST_S = 10  # whole numbers that make the typical syllable longer are hardly seconds


def read_columns(path: Path, chosen: Choices, warnings: list[str]) -> list[Mark] | None:
    """The marks of a text table or a workbook; None if no header names an onset and an offset."""
    rows = find_rows(path, lambda names: bool(time_columns(names, chosen)), plain_tabs=True)
    return None if rows is None else table_marks(path, rows, chosen, warnings)


def read_json(path: Path, text: str, chosen: Choices, warnings: list[str]) -> list[Mark]:
    """A list for each column, as WhisperSeg has them, or a list of one object a syllable."""
    if sum(map(text.count, ",[{")) > MOST_CELLS or text.count("{") + text.count("[") > MOST_ROWS:
        raise too_large(path, LIMITS)
    try:
        content = json.loads(text, parse_int=str, parse_float=str)
    except json.JSONDecodeError as error:
        raise InputError(
            f"{path}, line {error.lineno}: is not valid JSON ({error.msg}). Export it again."
        ) from None
    except RecursionError:
        raise InputError(f"{path}: is nested too deeply. Export it as flat lists.") from None
    if content == []:
        return []
    if isinstance(content, list) and all(isinstance(item, dict) for item in content):
        keys = dict.fromkeys(key for item in content for key in item)
        if len(keys) * len(content) > MOST_CELLS:
            raise too_large(path, LIMITS)
        content = {key: [item.get(key) for item in content] for key in keys}
    if not isinstance(content, dict) or not (
        times := time_columns([*map(column_name, content)], chosen)
    ):
        raise InputError(
            f'{path}: needs lists of numbers "onset" and "offset", in seconds. {NAME_THEM}'
        )
    # Any other single value is about the whole file, as WhisperSeg's species is.
    needed = {time.column for time in times[0]} | {*LABELS[:-1]}
    columns = {
        name: _as_list(value)
        for key, value in content.items()
        if (name := column_name(key)) in needed or isinstance(value, list | dict)
    }
    onsets, offsets = (len(columns[time.column]) for time in times[0])
    label = next((name for name in LABELS if name in columns), "")
    require_equal(path, onsets, offsets, len(columns.get(label, ())) or onsets)
    columns = {name: values for name, values in columns.items() if len(values) == onsets}
    rows = [
        Row(k + 1, {name: _cell(values[k]) for name, values in columns.items()})
        for k in range(onsets)
    ]
    return table_marks(path, rows, chosen, warnings, "syllable")


def _as_list(value: object) -> list[object]:
    """pandas writes a column as an object, and MATLAB and R write a list of one as a scalar."""
    if isinstance(value, dict):
        return list(value.values())
    return value if isinstance(value, list) else [value]


def _cell(value: object) -> str:
    if isinstance(value, list) and len(value) == 1:  # a row of a matrix with one column
        value = value[0]
    return "" if value is None else "..." if isinstance(value, list | dict) else str(value)


def table_marks(
    path: Path, rows: Sequence[Row], chosen: Choices, warnings: list[str], place: str = "row"
) -> list[Mark]:
    """The marks in the rows of any table. `place` is what messages call a row."""
    if not rows:
        return []
    layout = find_layout(path, rows, chosen, warnings)
    onset, end = layout.onset, layout.end
    parse = number_parser(row.cells[time.column] for row in rows for time in (onset, end))
    # DAS keeps a row without an onset for each type that the file lacks.
    untimed = re.compile(r"(?i)(nan?)? (nan?|[0.,]*)" if onset.column == "start_seconds" else "")
    found: dict[object, tuple[Row, Mark]] = {}
    problems = []
    for row in wanted_rows(path, rows, layout, chosen, warnings):
        cells, where = row.cells, f"{place} {row.number}"
        if untimed.fullmatch(f"{cells[onset.column]} {cells[end.column]}"):
            continue
        try:
            mark = _mark(where, cells, layout, parse)
        except InputError as error:
            problems.append(f"{path}, {where}: {error}")
            continue
        ends = cells.get("end_file") or cells.get("end_path")
        if ends and mark.file and _name(ends) != _name(mark.file):
            warnings.append(f"{path}, {where}: is left out, as it runs on into {ends}.")
        else:  # Raven lists a selection once for each view.
            key = cells.get("selection") or where, mark.onset, mark.offset, mark.file, mark.channel
            found.setdefault(key, (row, mark))
    if problems:
        more = [f"{path}: {len(problems) - 3} more are like them."] if len(problems) > 3 else []
        raise InputError(*problems[:3], *more)
    if not found:
        return []
    rows, marks = [row for row, _ in found.values()], [mark for _, mark in found.values()]
    is_whole = not onset.unit and all(row.cells[onset.column].isdigit() for row in rows)
    if is_whole and (end.per_second > 1 or median(m.offset - m.onset for m in marks) > _LONGEST_S):
        raise InputError(
            f"{path}: its times are whole numbers without a unit, and hardly in seconds, with a "
            f"syllable at {max(mark.onset for mark in marks):g} s. "
            f"{IN_TIER} write unit=ms, unit=samples or unit=s."
        )
    if "file" not in chosen:
        require_own_clocks(path, rows, marks, layout.file)
    if not layout.file and rows[0].cells.get("file_offset_s"):
        shifts = [parse(row.cells[onset.column]) - mark.onset for row, mark in found.values()]
        if max(shifts) - min(shifts) > 0.01:
            raise InputError(
                f"{path}: is timed through a sequence of sound files. In Raven, add the "
                "measurement 'Begin File', and save the table again."
            )
    sounds: dict[str, list[tuple[Row, Mark]]] = {}
    tiers: dict[str, list[Mark]] = {}
    for row, mark in found.values():
        sounds.setdefault(mark.file, []).append((row, mark))
        tiers.setdefault(row.cells.get("tier", ""), []).append(mark)
    for own in sounds.values():
        require_one_source(path, own, layout, chosen)
    return choose_tier(path, tiers, chosen[""]) if any(tiers) and "tier" not in chosen else marks


def _mark(place: str, cells: dict[str, str], layout: Layout, parse: Callable[[str], float]) -> Mark:
    onset, end = (
        _seconds(cells[time.column], parse) / (time.per_second or 1)
        for time in (layout.onset, layout.end)
    )
    end += onset * (layout.end.kind == "duration")
    if within := cells.get("file_offset_s"):  # where Raven's clock runs on through several files
        onset, end = parse(within), round(end - onset + parse(within), 9)
    file = cells.get(layout.file, "")
    if layout.file and not file:
        raise InputError(f"names no sound file. Fill in {layout.file}.")
    if file and (folder := cells.get("folder")):
        file = f"{folder}/{file}"
    match = re.fullmatch(r"(\d{1,4})([.,]0*)?", cells.get("channel", ""))
    channel = (int(match[1]) + 1 - layout.first_channel or None) if match else None
    label = cells.get(layout.label, "")
    return Mark(place, onset, end, label, file, channel, not layout.onset.per_second)


def _seconds(text: str, parse: Callable[[str], float]) -> float:
    """A number, or a clock's reading such as 1:02.5. Without a fraction, that may be hours."""
    if clock := re.fullmatch(r"(?:(\d\d?):)?(\d\d?):(\d\d)[.,](\d+)", text):
        return 3600 * int(clock[1] or 0) + 60 * int(clock[2]) + float(f"{clock[3]}.{clock[4]}")
    return parse(text)


def _name(file: str) -> str:
    return re.split(r"[\\/]", file)[-1]
