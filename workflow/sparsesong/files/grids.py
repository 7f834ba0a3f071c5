"""The cells of a text table or a workbook, within limits that keep memory bounded."""

import csv
import io
import re
import zipfile
from collections.abc import Iterable, Iterator
from datetime import date
from pathlib import Path
from typing import NamedTuple

from sparsesong.errors import InputError
from sparsesong.files.atomic import atomic_path
from sparsesong.files.text import MOST_BYTES, legible, read_bytes, read_text, too_large

MOST_ROWS = 1_000_000
MOST_CELLS = 10_000_000
LIMITS = f"{MOST_ROWS:,} rows or {MOST_CELLS:,} cells"
UNCLOSED = "has a quotation mark that never closes. Remove it."

_DELIMITERS = ",;\t|"


class Grid(NamedTuple):
    """One way to read a file. The rows end in an empty one unless an open quote swallowed it."""

    rows: Iterator[list[str]]
    delimiter: str = ""


def grids(path: Path, plain_tabs: bool = False) -> Iterator[Grid]:
    """Each way to read a file: as text split by each separator, or as each visible worksheet.

    With `plain_tabs`, a quotation mark never hides a tab or a line's end, as in Raven's tables.
    """
    data = read_bytes(path)
    if data.startswith(b"\xd0\xcf\x11\xe0"):
        raise InputError(f"{path}: is an old or encrypted Excel file. Save it as .xlsx or CSV.")
    if data.startswith(b"PK\x03\x04"):
        yield from (Grid(iter([*rows, []])) for rows in _worksheets(path, data))
        return
    text = bounded_text(path) + "\n\n"
    # R quotes all text, the header's too.
    plain_tabs = plain_tabs and not text.startswith('"')
    for delimiter in _DELIMITERS:
        if delimiter == "\t" and plain_tabs:
            lines = (line.split("\t") if line else [] for line in text.split("\n"))
            yield Grid([*map(unquoted, cells)] for cells in lines)
        else:
            yield Grid(_parsed(path, text, delimiter), delimiter)


def bounded_text(path: Path) -> str:
    """The text of a table, which is refused before it is parsed if it is too large."""
    text = read_text(path)
    if text.count("\n") > MOST_ROWS or max(map(text.count, _DELIMITERS)) > MOST_CELLS:
        raise too_large(path, LIMITS)
    return text


def unquoted(cell: str) -> str:
    """A cell without the quotation marks that a spreadsheet puts round a comma or another quote."""
    inner = cell[1:-1]
    if (
        cell[:1] == cell[-1:] == '"'
        and re.search('[",;]', inner)
        and '"' not in inner.replace('""', "")
    ):
        return inner.replace('""', '"')
    return cell


def write_workbook(path: str | Path, rows: Iterable[Iterable[object]]) -> None:
    """Write an .xlsx. Unlike a CSV it has types, so no spreadsheet converts or runs its text."""
    from openpyxl import Workbook
    from openpyxl.cell.cell import ILLEGAL_CHARACTERS_RE, WriteOnlyCell

    def typed(value: object) -> object:
        if not isinstance(value, str | Path):
            return value
        cell = WriteOnlyCell(sheet, ILLEGAL_CHARACTERS_RE.sub("\ufffd", legible(str(value))))
        cell.data_type, cell.number_format = "s", "@"
        return cell

    sheet = (book := Workbook(write_only=True)).create_sheet()
    for row in rows:
        sheet.append(list(map(typed, row)))
    with atomic_path(path) as scratch:
        book.save(scratch)


def _parsed(path: Path, text: str, delimiter: str) -> Iterator[list[str]]:
    lines = (line[0] for line in re.finditer(".*\n", text))
    try:
        yield from csv.reader(lines, delimiter=delimiter, skipinitialspace=True)
    except csv.Error:
        raise InputError(f"{path}: {UNCLOSED}") from None


def _worksheets(path: Path, data: bytes) -> list[list[list[str]]]:
    import openpyxl

    try:
        if (
            sum(part.file_size for part in zipfile.ZipFile(io.BytesIO(data)).infolist())
            > MOST_BYTES
        ):
            raise too_large(path, f"{MOST_BYTES // 10**6} MB when unpacked")
        book = openpyxl.load_workbook(io.BytesIO(data), read_only=True, data_only=True)
        sheets = [sheet for sheet in book.worksheets if sheet.sheet_state == "visible"]
        for sheet in sheets:
            sheet.reset_dimensions()  # programs state them wrongly
        return list(_cells(path, sheets))
    except InputError:
        raise
    except Exception as error:  # openpyxl passes on whatever zipfile and its XML parser raise
        raise InputError(
            f"{path}: is not a readable workbook ({error}). Save it as .xlsx or CSV."
        ) from None


def _cells(path: Path, sheets: Iterable) -> Iterator[list[list[str]]]:
    count = 0
    for sheet in sheets:
        rows: list[list[str]] = []
        for row in sheet.iter_rows():
            # A format applied to whole columns leaves empty rows down to Excel's last.
            if (count := count + len(row)) > MOST_CELLS or len(rows) > 1 << 20:
                raise too_large(path, LIMITS)
            rows.append(["" if c.value is None else _shown(c.value, c.number_format) for c in row])
        yield rows


def _shown(value: object, number_format: str) -> str:
    if isinstance(value, date):
        return value.isoformat()
    if isinstance(value, int | float) and not isinstance(value, bool):
        if re.fullmatch("00+", number_format) and value == int(value):  # 7 shown as 007
            return f"{int(value):0{len(number_format)}d}"
        return f"{value:.15g}"
    return str(value)
