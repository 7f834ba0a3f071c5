"""When a recording was made: from a sheet's cell, or from a Sound Analysis Pro name."""

import re
from collections.abc import Callable, Iterable
from datetime import datetime, timedelta

from sparsesong.errors import InputError

_EPOCH = datetime(1899, 12, 30)
_SAP_NAME = re.compile(r"(?<!\d)(\d{5})[._](\d{1,9})" + r"_(\d{1,2})" * 5 + r"(?!\d)")
_LOCAL = re.compile(
    r"(\d{1,4})([./-])(\d{1,2})\2(\d{1,4})"
    r"(?:[ T,]+(\d{1,2}):(\d\d)(?::(\d\d(?:[.,]\d+)?))?\s*([ap]m)?)?",
    re.IGNORECASE,
)
_MONTHS = ("jan", "feb", "mar", "apr", "may", "jun", "jul", "aug", "sep", "oct", "nov", "dec")
_NAMED_MONTH = re.compile(rf"^(\d\d?)[ -]({'|'.join(_MONTHS)})[a-z]*[ -](\d{{4}})", re.IGNORECASE)


def time_from_name(name: str) -> datetime | None:
    """The time in a name like `G402_43362.23322048_9_19_6_28_42.wav`, or None.

    It holds days since 1899-12-30, milliseconds since midnight, then month, day, hour, minute
    and second. The milliseconds may have lost trailing zeros, so they only refine the clock.
    """
    if not (match := _SAP_NAME.search(name)):
        return None
    days, milliseconds, month, day, hour, minute, second = map(int, match.groups())
    midnight = _EPOCH + timedelta(days=days)
    try:
        clocks = [datetime(midnight.year, month, day, hour, minute, second)]
    except ValueError:
        return None
    if (month, day) in ((1, 1), (12, 31)):  # the two may fall on either side of New Year
        clocks += [clocks[0].replace(year=midnight.year + step) for step in (-1, 1)]
    clock = min(clocks, key=lambda time: abs(time - midnight))
    for zeros in range(8):
        exact = midnight + timedelta(milliseconds=milliseconds * 10**zeros)
        if abs(exact - clock) <= timedelta(seconds=1):
            return exact
        if exact > clock:
            break
    return clock


def time_parser(cells: Iterable[str]) -> Callable[[str], datetime]:
    """A parser for one column of times: ISO 8601, or as a spreadsheet rewrites that.

    Whether `01/02/2024` begins with the day is told from the column's other cells, never guessed.
    Times are the clock's in the bird room, so a time zone is dropped.
    """
    dates = [m for m in map(_LOCAL.fullmatch, cells) if m and len(m[1]) <= 2]
    day_first = any(int(m[1]) > 12 or m[2] == "." for m in dates)
    month_first = any(int(m[3]) > 12 for m in dates)

    def parse(text: str) -> datetime:
        remedy = "Write it like 2024-02-01 08:30:00."
        match = _LOCAL.fullmatch(_NAMED_MONTH.sub(_year_first, text))
        if match and len(match[1]) <= 2 and day_first == month_first and match[1] != match[3]:
            raise InputError(f"'{text}' may begin with the day or with the month. {remedy}")
        try:
            if match:
                return _local(match, day_first)
            return datetime.fromisoformat(text).replace(tzinfo=None)
        except ValueError:
            raise InputError(f"'{text}' is not a date and time. {remedy}") from None

    return parse


def _year_first(date: re.Match[str]) -> str:
    """MATLAB's `01-Feb-2024` as `2024-2-01`."""
    return f"{date[3]}-{_MONTHS.index(date[2].lower()) + 1}-{date[1]}"


def _local(match: re.Match[str], day_first: bool) -> datetime:
    first, second, third = int(match[1]), int(match[3]), int(match[4])
    if len(match[1]) > 2:
        year, month, day = first, second, third
    else:
        day, month = (first, second) if day_first else (second, first)
        year = third if third >= 100 else third + (1900 if third >= 69 else 2000)
    hour = int(match[5] or 0)
    if match[8]:
        hour = hour % 12 + (12 if match[8].lower() == "pm" else 0)
    seconds = float((match[7] or "0").replace(",", "."))
    return datetime(year, month, day, hour, int(match[6] or 0)) + timedelta(seconds=seconds)
