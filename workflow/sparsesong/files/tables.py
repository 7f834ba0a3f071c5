"""Tables in (sheets as Excel saves them) and out (result CSVs that are safe to open in Excel)."""

import csv
import difflib
import io
import math
import re
from collections import Counter
from collections.abc import Callable, Collection, Iterable
from functools import lru_cache
from itertools import islice
from pathlib import Path
from typing import TYPE_CHECKING, NamedTuple

from sparsesong.errors import InputError
from sparsesong.files.atomic import atomic_path
from sparsesong.files.grids import LIMITS, MOST_CELLS, UNCLOSED, Grid, grids, write_workbook
from sparsesong.files.text import legible, read_text, too_large

if TYPE_CHECKING:
    import pandas as pd

_HEADER_SEARCH_ROWS = 50
_MOST_COLUMNS = 16384  # as in Excel
_BLANKS = " \t\n\u00a0\u2009\u202f\u3000\u200b\ufeff"
# The minus sign, and the full-width forms that East Asian keyboards type.
_ASCII = {0x2212: "-"} | {code + 0xFEE0: chr(code) for code in range(0x21, 0x7F)}
_NUMBER = re.compile(r"[+-]?(\d++\.?\d*+|\.\d+)(e[+-]?\d+)?", re.IGNORECASE)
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
    wanted, seen = set(required), []

    def is_header(names: list[str]) -> bool:
        seen.append(names)
        return wanted <= set(names) and (bool(wanted) or len(names) > 1)

    if (rows := find_rows(Path(path), is_header, problems)) is not None:
        return rows
    if not seen:
        raise InputError(f"{path}: is empty. It needs the columns {', '.join(sorted(wanted))}.")
    best = set(max(seen, key=lambda names: (len(wanted & set(names)), len(names))))
    missing = []
    for name in sorted(wanted - best):
        close = difflib.get_close_matches(name, best - wanted, n=1)
        remedy = f"Rename '{close[0]}' to '{name}'." if close else "Add it to the header row."
        missing.append(f"{path}: has no column '{name}'. {remedy}")
    raise InputError(*missing or [f"{path}: has only one column. Check its separator."])


def find_rows(
    path: Path,
    is_header: Callable[[list[str]], bool],
    problems: list[str] | None = None,
    plain_tabs: bool = False,
) -> list[Row] | None:
    """`read_rows` below the first row whose names pass `is_header`, or None if none does."""
    for grid in grids(path, plain_tabs):
        for top, cells in enumerate(islice(grid.rows, _HEADER_SEARCH_ROWS), start=1):
            names = [column_name(cell) if cell else "" for cell in cells[:_MOST_COLUMNS]]
            named = [name for name in names if name]
            if len(named) > (bool(cells) and cells[0].startswith("#")) and is_header(named):
                return _rows_below(path, grid, top, names, problems)
    return None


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
    """Write a CSV, or by its name a workbook, that `read_rows` reads back; `None` is empty.

    A CSV has no byte-order mark, which the csv module would read as part of the first name.
    """
    if Path(path).suffix.lower() == ".xlsx":
        return write_workbook(path, [header, *rows])
    with atomic_path(path) as scratch, scratch.open("w", encoding="utf-8", newline="") as file:
        writer = csv.writer(file, lineterminator="\n")
        writer.writerow(map(_guard, header))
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
    """Read what `write_table` wrote. Only empty cells are missing; names stay text."""
    import pandas as pd

    try:
        frame = pd.read_csv(
            io.StringIO(read_text(path)),
            dtype=dict.fromkeys(("file", "bird", "cell"), str),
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


@lru_cache(maxsize=1024)  # a long table has few distinct names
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
    return "'" * _needs_guard(cell) + legible(cell) if isinstance(cell, str) else cell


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


def _rows_below(
    path: Path, grid: Grid, top: int, names: list[str], problems: list[str] | None
) -> list[Row]:
    columns = [(index, name) for index, name in enumerate(names) if name]
    if twice := sorted(name for name, count in Counter(names).items() if name and count > 1):
        raise InputError(
            *(f"{path}, row {top}: column '{n}' appears twice. Remove one." for n in twice)
        )
    rows: list[Row] = []
    found, number, raw = [], top, names
    for number, raw in enumerate(grid.rows, start=top + 1):
        cells = [cell.strip(_BLANKS) for cell in raw]
        if not any(cells) or _is_comment(cells) or _repeats(cells, names):
            continue
        if len(rows) * len(columns) > MOST_CELLS:
            raise too_large(path, LIMITS)
        if grid.delimiter and any(_holds_rows(cell, grid.delimiter, len(names)) for cell in cells):
            raise InputError(f"{path}, row {number}: {UNCLOSED}")
        if any(cells[len(names) :]):
            found.append(
                f"{path}, row {number}: has more cells than the header has columns. "
                "Put quotes round any value that holds the separator, such as a decimal comma."
            )
            continue
        rows.append(
            Row(number, {n: _unguard(cells[i]) if i < len(cells) else "" for i, n in columns})
        )
    if raw:
        raise InputError(f"{path}, row {number}: {UNCLOSED}")
    if problems is not None:
        problems.extend(found)
    elif found:
        raise InputError(*found)
    return rows


def _holds_rows(cell: str, delimiter: str, columns: int) -> bool:
    """Whether a cell is whole rows, between two stray quotation marks in one column."""
    if "\n" not in cell or (delimiter == "," and "." not in cell):  # a row has a time or a file
        return False
    return 1 < cell.count(delimiter) == cell.count("\n") * (columns - 1)
