"""The few lines that end a run: the verdicts, those that changed, and where to look."""

import csv
import os
from collections import Counter
from collections.abc import Collection
from pathlib import Path

from sparsesong.measures.claims import VERDICTS

_PROTOCOLS = {"verdict": "under the thesis's protocol", "verdict_held_out": "on new songs"}
_JUDGING = {"all", "robustness", "replication", "companions", "claims", "report", "paper"}
_PRODUCTS = {
    "report.html": _JUDGING - {"claims"},
    "paper.pdf": {"paper"},
    "tables/sweep.csv": {"sweep"},
}
_CHANGES_SHOWN = 12


class Outcome:
    """Made before a run into the folder `run`, and asked after it."""

    def __init__(self, run: Path, targets: Collection[str]) -> None:
        self.run, self.targets = run, set(targets) or {"all"}
        self.before = self._claims()
        self.dates = {name: self._date(name) for name in ("claims.csv", *_PRODUCTS)}

    def lines(self) -> list[str]:
        claims = self._claims() if self._is_current("claims.csv", _JUDGING) else {}
        made = [self.run / name for name, by in _PRODUCTS.items() if self._is_current(name, by)]
        places = ", ".join(os.path.relpath(path) for path in made or [self.run])
        return [*_counts(claims), *_changes(self.before, claims), f"See {places}"]

    def _is_current(self, name: str, targets: set[str]) -> bool:
        """A file that this run did not ask for may be of other settings."""
        date = self._date(name)
        return date is not None and (date != self.dates[name] or bool(self.targets & targets))

    def _date(self, name: str) -> int | None:
        path = self.run / name
        return path.stat().st_mtime_ns if path.is_file() else None

    def _claims(self) -> dict[str, dict[str, str]]:
        try:
            with (self.run / "claims.csv").open(encoding="utf-8-sig", newline="") as file:
                return {row["id"]: row for row in csv.DictReader(file)}
        except (OSError, ValueError, KeyError):  # there is none, or a spreadsheet has rewritten it
            return {}


def _counts(claims: dict[str, dict[str, str]]) -> list[str]:
    lines = []
    for column, protocol in _PROTOCOLS.items():
        counts = Counter(row[column] for row in claims.values() if column in row)
        if counts:
            tally = ", ".join(f"{counts[verdict]} {verdict}" for verdict in VERDICTS)
            lines.append(f"{len(claims)} claims {protocol}: {tally}.")
    return lines


def _changes(before: dict[str, dict[str, str]], after: dict[str, dict[str, str]]) -> list[str]:
    if not (before and after):
        return []
    changes = []
    for name, row in after.items():
        for column, protocol in _PROTOCOLS.items():
            if (old := before.get(name, {}).get(column)) and old != row[column]:
                loose = row.get(column.replace("verdict", "firm")) == "false"
                changes.append(
                    f"  {name} {protocol}: {old} -> {row[column]}{' (not firm)' * loose}"
                )
    if not changes:
        return ["No verdict changed since the last run."]
    more = len(changes) - _CHANGES_SHOWN
    rest = [f"  and {more} more"] if more > 0 else []
    return ["Changed since the last run:", *changes[:_CHANGES_SHOWN], *rest]
