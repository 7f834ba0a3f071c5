"""What ends a run: a figure's text, the conclusions, those that changed, and where to look."""

import os
import shlex
import shutil
import sys
from collections import Counter
from collections.abc import Collection, Iterable, Mapping, Sequence
from pathlib import Path

from sparsesong.checking.compare import settings_of
from sparsesong.checking.conclusions import judge_results
from sparsesong.checking.previous import PREVIOUS
from sparsesong.errors import InputError
from sparsesong.measures.claims import Assessment, Conclusion, Judgement
from sparsesong.planning.catalogue import read_figures
from sparsesong.reporting.verdicts import VERDICTS_FILE, load_verdicts

_PROTOCOLS = ("under the thesis's protocol", "on new songs")
# The targets that judge the claims.
_JUDGING = {"all", "robustness", "replication", "companions", "claims", "report", "paper"}
# The files to point to, each with the targets that make it.
_PRODUCTS = {
    "report.html": _JUDGING - {"claims"},
    "paper.pdf": {"paper"},
    "supplement.pdf": {"paper"},
    "tables/sweep.csv": {"sweep"},
    "bouts.html": {"bouts"},
}
# Targets that only share their name with a figure.
NO_FIGURES = {"replication", "preference"}
_CHANGES_SHOWN = 12


class Outcome:
    """Made before a run into the folder `run`, and asked after it."""

    def __init__(self, run: Path, targets: Collection[str]) -> None:
        self.run, self.targets = run, set(targets) or {"all"}
        self.figures = [name for name in dict.fromkeys(targets) if name not in NO_FIGURES]
        self.before = self._claims()
        self.dates = {name: self._date(name) for name in (VERDICTS_FILE, PREVIOUS, *_PRODUCTS)}

    def lines(self) -> list[str]:
        claims = self._claims() if self._is_current(VERDICTS_FILE, _JUDGING) else {}
        made = [self.run / name for name, by in _PRODUCTS.items() if self._is_current(name, by)]
        texts = [self.run / "figures" / f"{name}.txt" for name in self.figures if "/" not in name]
        texts = [path for path in texts if path.is_file()]
        made += [path.with_suffix(suffix) for path in texts for suffix in (".png", ".txt")]
        said = ["", *(path.read_text("utf-8") for path in texts)] if texts else []
        replaced = self._date(PREVIOUS) not in (None, self.dates[PREVIOUS])
        if claims:
            said += [*_counts(claims), *_changes(_concluded(self.before), _concluded(claims))]
        elif replaced and texts:
            said += self._changes_of_figures()
        places = ", ".join(os.path.relpath(path) for path in made or [self.run])
        return [*said, f"See {places}", *[self._how_to_compare()] * replaced]

    def _changes_of_figures(self) -> list[str]:
        entries = read_figures((), "").values()
        results = {f.result for each in entries for f in each.figures if f.name in self.figures}
        found = []
        for run in (self.run / PREVIOUS, self.run):
            try:
                synthetic = not settings_of(run).get("recordings")
                rows = judge_results(run, results, synthetic)
            except InputError:  # the rerun has replaced a damaged file
                return []
            found.append({n: (r["conclusion"], r["conclusion_held_out"]) for n, r in rows.items()})
        return _changes(*found)

    def _how_to_compare(self) -> str:
        old, new, page = (os.path.relpath(self.run / x) for x in (PREVIOUS, "", "changes.html"))
        beside = Path(sys.executable).with_name("sparsesong")  # ./run does not put it on the PATH
        is_hidden = beside.is_file() and not shutil.which("sparsesong")
        program = os.path.relpath(beside) if is_hidden else "sparsesong"
        return f"To see what changed: {shlex.join([program, 'compare', old, new, '--html', page])}"

    def _is_current(self, name: str, targets: set[str]) -> bool:
        """A file that this run did not ask for may be of other settings."""
        date = self._date(name)
        return date is not None and (date != self.dates[name] or bool(self.targets & targets))

    def _date(self, name: str) -> int | None:
        path = self.run / name
        return path.stat().st_mtime_ns if path.exists() else None

    def _claims(self) -> dict[str, Assessment]:
        try:
            return {each.claim.id: each for each in load_verdicts(self.run / VERDICTS_FILE)}
        except (InputError, ValueError):  # there are none, or the file is damaged
            return {}


def _counts(claims: Mapping[str, Assessment]) -> list[str]:
    """The conclusions, for each work that makes claims."""
    lines = []
    for work in dict.fromkeys(each.claim.work for each in claims.values()):
        own = [each for each in claims.values() if each.claim.work == work]
        first, second = (_tally(each.judgements[place] for each in own) for place in (0, 1))
        lines.append(f"Claims of {work}: {first}.")
        if second != first:
            lines.append(f"  On new songs: {second}.")
        if untrained := sum(each.holds_untrained for each in own):
            lines.append(f"  Untrained filters pass {untrained} of those that hold, too.")
    return lines


def _tally(judgements: Iterable[Judgement]) -> str:
    counts = Counter(each.conclusion for each in judgements)
    return ", ".join(f"{counts[each]} {each}" for each in Conclusion if counts[each])


def _concluded(claims: Mapping[str, Assessment]) -> dict[str, list[str]]:
    return {name: [j.conclusion for j in each.judgements] for name, each in claims.items()}


def _changes(before: Mapping[str, Sequence[str]], after: Mapping[str, Sequence[str]]) -> list[str]:
    """Both have each claim's conclusions under the two protocols."""
    if not (before and after):
        return []
    changes = [
        f"  {name} {protocol}: {old} -> {new}"
        for name in after
        if name in before
        for protocol, old, new in zip(_PROTOCOLS, before[name], after[name], strict=True)
        if old != new
    ]
    if not changes:
        return ["No conclusion changed since the last run."]
    more = len(changes) - _CHANGES_SHOWN
    rest = [f"  and {more} more"] if more > 0 else []
    return ["Changed since the last run:", *changes[:_CHANGES_SHOWN], *rest]
