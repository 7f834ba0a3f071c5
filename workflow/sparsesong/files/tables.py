"""Tables in (sheets as Excel saves them) and out (result CSVs that are safe to open in Excel)."""

import csv
import difflib
import io
import math
import re
from collections.abc import Callable, Collection, Iterable
from datetime import date
from pathlib import Path
from typing import TYPE_CHECKING, NamedTuple

from sparsesong.errors import InputError
from sparsesong.files.atomic import atomic_path
from sparsesong.files.text import read_text, unreadable

if TYPE_CHECKING:
    import pandas as pd

_DELIMITERS = ",;\t|"
_HEADER_SEARCH_ROWS = 50
_UNCLOSED = "has a quotation mark that never closes. Remove it."
_BLANKS = " \t\n\u00a0\u2009\u202f\u3000\u200b\ufeff"
# The minus sign, and the full-width forms that East Asian keyboards type.
_ASCII = {0x2212: "-"} | {code + 0xFEE0: chr(code) for code in range(0x21, 0x7F)}
_NUMBER = re.compile(r"[+-]?(\d+\.?\d*|\.\d+)(e[+-]?\d+)?", re.IGNORECASE)
_GROUPED = re.compile(r"[+-]?[1-9]\d{0,2}([.,' ’\u00a0\u202f])\d{3}(\1\d{3})*((?!\1)[.,]\d*)?")
_TWO_READINGS = re.compile(r"[+-]?[1-9]\d{0,2}[.,]\d{3}")
# Text that a spreadsheet would turn into another number, or into a date.
_CONVERTED = re.compile(
    r"\+.*\d|-?0\d[\d.]*|\d+e\d+|\d{16,}|\d{1,2}[-/]\d{1,2}([-/]\d{2,4})?"
    r"|(jan|feb|mar|apr|may|jun|jul|aug|sept?|oct|nov|dec)-?\d{1,2}",
    re.IGNORECASE,
)


class Row(NamedTuple):
    """One row of a user's table."""

    number: int  # as a spreadsheet shows it
    cells: dict[str, str]  # by lower-case column name; "" where empty


def read_rows(
    path: str | Path, required: Collection[str], problems: list[str] | None = None
) -> list[Row]:
    """The non-empty rows of a CSV, TSV or .xlsx table that has the `required` columns.

    Column names are lower-cased with `_` for spaces, so `Start (s)` is `start_s`. Rows above the
    header are skipped. Malformed rows raise, or are left out and added to `problems` if given.
    """
    grid, top = _find_header(Path(path), set(required))
    if grid[-1]:
        raise InputError(f"{path}, row {len(grid)}: {_UNCLOSED}")
    names = [column_name(cell) for cell in grid[top]]
    if twice := sorted({name for name in names if name and names.count(name) > 1}):
        raise InputError(
            *(f"{path}, row {top + 1}: column '{n}' appears twice. Remove one." for n in twice)
        )
    rows, found = [], []
    for number, raw in enumerate(grid[top + 1 :], start=top + 2):
        cells = [cell.strip(_BLANKS) for cell in raw]
        if not any(cells) or _is_comment(cells) or _repeats(cells, names):
            continue
        if any(cells[len(names) :]):
            found.append(
                f"{path}, row {number}: has more cells than the header has columns. "
                "Put quotes round any value that holds the separator, such as a decimal comma."
            )
            continue
        cells = [*map(_unguard, cells), *[""] * (len(names) - len(cells))]
        rows.append(Row(number, {n: c for n, c in zip(names, cells, strict=False) if n}))
    if problems is not None:
        problems.extend(found)
    elif found:
        raise InputError(*found)
    return rows


def column_name(header: str) -> str:
    """The name under which `read_rows` gives the column that has this header."""
    return re.sub(r"[\W_]+", "_", header.casefold()).strip("_")


def parse_number(text: str) -> float:
    """The finite number in a cell, with a decimal point or comma. Raises `InputError`."""
    plain = text.strip(_BLANKS).translate(_ASCII)
    if (grouped := _GROUPED.fullmatch(plain)) and not _TWO_READINGS.fullmatch(plain):
        plain = plain.replace(grouped[1], "")
    plain = plain.replace(",", ".")
    if not _NUMBER.fullmatch(plain) or not math.isfinite(value := float(plain)):
        raise InputError(f"'{text}' is not a number. Write it like 1.5, without a unit.")
    return value


def number_parser(cells: Iterable[str]) -> Callable[[str], float]:
    """`parse_number` for one table, which refuses `1,234` if other cells have decimal points.

    There the comma may group thousands. The same goes for `1.234` among decimal commas.
    """
    decimal_marks = {
        mark[1]
        for cell in cells
        if (mark := re.search(r"([.,])\d+$", cell)) and not _TWO_READINGS.fullmatch(cell)
    }

    def parse(text: str) -> float:
        if _TWO_READINGS.fullmatch(text) and decimal_marks and text[-4] not in decimal_marks:
            whole, (other,) = text.replace(text[-4], ""), decimal_marks
            raise InputError(
                f"'{text}' can be read in two ways, since other cells have '{other}' as their "
                f"decimal mark. Write {whole} or {text.replace(text[-4], other)}."
            )
        return parse_number(text)

    return parse


def write_rows(path: str | Path, header: Iterable[str], rows: Iterable[Iterable[object]]) -> None:
    """Write a CSV that `read_rows` reads back exactly; `None` is an empty cell."""
    with atomic_path(path) as scratch, scratch.open("w", encoding="utf-8", newline="") as file:
        writer = csv.writer(file, lineterminator="\n")
        writer.writerow(header)
        writer.writerows([_guard(cell) for cell in row] for row in rows)


def write_table(path: str | Path, frame: "pd.DataFrame") -> None:
    """Write a result table, without its index, with floats at six significant digits.

    Text that a spreadsheet would run or convert (`=1+1`, `007`) gets a leading apostrophe.
    """
    safe = frame.rename(columns=_guard)
    for position, dtype in enumerate(frame.dtypes):
        if dtype.kind not in "biufcmM":
            safe.isetitem(position, frame.iloc[:, position].astype(object).map(_result_cell))
    with atomic_path(path) as scratch:
        safe.to_csv(
            scratch, index=False, float_format="%.6g", encoding="utf-8", lineterminator="\n"
        )


def read_table(path: str | Path) -> "pd.DataFrame":
    """Read what `write_table` wrote. Only empty cells are missing; `file` and `bird` stay text."""
    import pandas as pd

    try:
        frame = pd.read_csv(
            io.StringIO(read_text(path)),
            dtype={"file": str, "bird": str},
            keep_default_na=False,
            na_values=[""],
        )
    except pd.errors.EmptyDataError:
        return pd.DataFrame()
    except pd.errors.ParserError as error:
        raise InputError(f"{path}: is not a result table ({error}). Make it again.") from None
    for name, dtype in frame.dtypes.items():
        if dtype.kind == "O":
            frame[name] = frame[name].map(lambda v: _unguard(v) if isinstance(v, str) else v)
    return frame.rename(columns=_unguard)


def _needs_guard(text: str) -> bool:
    # Apostrophes are looked through, so that text which begins with one also comes back intact.
    text = text.lstrip("'")
    if text.startswith(("\t", "\r", "\n", "# ")) or _CONVERTED.fullmatch(text):
        return True
    text = text.lstrip()
    return text.startswith(("=", "+", "-", "@")) and text != "-" and not _NUMBER.fullmatch(text)


def _guard(cell: object) -> object:
    if isinstance(cell, Path):
        cell = cell.as_posix()
    return f"'{cell}" if isinstance(cell, str) and _needs_guard(cell) else cell


def _unguard(text: str) -> str:
    return text[1:] if text.startswith("'") and _needs_guard(text) else text


def _result_cell(cell: object) -> object:
    """pandas leaves `float_format` out in columns of mixed type."""
    if isinstance(cell, float) and math.isfinite(cell):
        return f"{cell:.6g}"
    return _guard(cell)


def _is_comment(cells: list[str]) -> bool:
    return cells[0].startswith("# ") or (cells[0].startswith("#") and not any(cells[1:]))


def _repeats(cells: list[str], names: list[str]) -> bool:
    """Whether a row is the header again, as where two sheets were joined."""
    return cells[0].casefold() == names[0] != "" and [column_name(c) for c in cells] == names


def _find_header(path: Path, required: set[str]) -> tuple[list[list[str]], int]:
    """The table's cells and the index of its header, over every separator or worksheet."""
    best: list[str] = []
    best_score = (-1, 0)
    for grid in _grids(path):
        for index, cells in enumerate(grid[:_HEADER_SEARCH_ROWS]):
            names = [name for name in map(column_name, cells) if name]
            if not names or (cells[0].startswith("#") and len(names) == 1):
                continue
            if required <= set(names) and (required or len(names) > 1):
                return grid, index
            if (score := (len(required & set(names)), len(names))) > best_score:
                best, best_score = names, score
    if not best:
        raise InputError(f"{path}: is empty. It needs the columns {', '.join(sorted(required))}.")
    problems = []
    for name in sorted(required - set(best)):
        close = difflib.get_close_matches(name, set(best) - required, n=1)
        remedy = f"Rename '{close[0]}' to '{name}'." if close else "Add it to the header row."
        problems.append(f"{path}: has no column '{name}'. {remedy}")
    raise InputError(*problems or [f"{path}: has only one column. Check its separator."])


def _grids(path: Path) -> Iterable[list[list[str]]]:
    """Each way to read the file. A grid ends in an empty row unless an open quote swallowed it."""
    try:
        with path.open("rb") as file:
            magic = file.read(4)
    except OSError as error:
        raise unreadable(path, error) from None
    if magic == b"\xd0\xcf\x11\xe0":
        raise InputError(f"{path}: is an old or encrypted Excel file. Save it as .xlsx or CSV.")
    if magic == b"PK\x03\x04":
        yield from ([*grid, []] for grid in _worksheets(path))
        return
    text = read_text(path) + "\n\n"
    for delimiter in _DELIMITERS:
        reader = csv.reader(io.StringIO(text), delimiter=delimiter, skipinitialspace=True)
        try:
            grid = list(reader)
        except csv.Error:
            raise InputError(f"{path}: {_UNCLOSED}") from None
        yield grid


def _worksheets(path: Path) -> list[list[list[str]]]:
    import openpyxl

    try:
        with path.open("rb") as file:
            book = openpyxl.load_workbook(file, data_only=True)
    except Exception as error:  # openpyxl passes on whatever zipfile and its XML parser raise
        raise InputError(
            f"{path}: is not a readable workbook ({error}). Save it as .xlsx or CSV."
        ) from None
    return [
        [[_shown(cell.value, cell.number_format) for cell in row] for row in sheet.iter_rows()]
        for sheet in book.worksheets
        if sheet.sheet_state == "visible"
    ]


def _shown(value: object, number_format: str) -> str:
    if isinstance(value, date):
        return value.isoformat()
    if isinstance(value, int | float) and not isinstance(value, bool):
        if re.fullmatch("00+", number_format) and value == int(value):  # 7 shown as 007
            return f"{int(value):0{len(number_format)}d}"
        return f"{value:.15g}"
    return "" if value is None else str(value)
