"""Keep what `compare` reads of a run, so that a rerun in place can be held against it.

The files are set aside before the first job starts, and become `previous/` once a run has
succeeded and has changed one of them. So a failed run loses nothing, and the run that mends it is
compared with the folder as it was before both.
"""

import filecmp
import os
import shutil
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from pathlib import Path

PREVIOUS = "previous"  # within a run's folder
_SET_ASIDE = ".previous"
_RESULTS = (
    *("claims.csv", "figures/[!.]*.png", "tables/[!.]*.csv"),
    *("work/results/[!.]*.json", "work/captions/[!.]*.rst"),
)
# With this file in it, planning takes a folder as a whole, and does not look at each of its files.
_WHOLE = ".snakemake_timestamp"


def set_aside(run: Path) -> None:
    """Call this before any job starts. Jobs replace their files whole, so links keep the old."""
    aside = run / _SET_ASIDE
    if (aside / _WHOLE).exists() or not (files := _results(run)):
        return
    shutil.rmtree(aside, ignore_errors=True)  # as far as a killed run got with it
    for file in [*files, *(path.relative_to(run) for path in run.glob("provenance.json"))]:
        (aside / file).parent.mkdir(parents=True, exist_ok=True)
        try:
            os.link(run / file, aside / file)
        except OSError:  # not every file system has links
            shutil.copyfile(run / file, aside / file)
    (aside / _WHOLE).touch()


def keep_if_changed(run: Path) -> None:
    """Call this after a run has succeeded. One that only added results leaves `previous/` alone."""
    aside, previous = run / _SET_ASIDE, run / PREVIOUS
    if (aside / _WHOLE).exists() and not all(_same(aside / f, run / f) for f in _results(aside)):
        if (previous / _WHOLE).exists():  # and so not a folder of the user's own
            shutil.rmtree(previous)
        aside.rename(previous)
    shutil.rmtree(aside, ignore_errors=True)


@contextmanager
def warning_on_failure(warn: Callable[[str], None]) -> Iterator[None]:
    """A run's own results matter more than the means to compare them."""
    try:
        yield
    except OSError as error:
        warn(f"Warning: the results before this run cannot be kept for `compare`. {error}")


def _results(run: Path) -> list[Path]:
    return [path.relative_to(run) for pattern in _RESULTS for path in run.glob(pattern)]


def _same(old: Path, new: Path) -> bool:
    return new.is_file() and (old.samefile(new) or filecmp.cmp(old, new, shallow=False))
