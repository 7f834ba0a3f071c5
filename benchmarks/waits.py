"""What users wait for on `public`, as a ratio to an earlier commit that takes turns with this one.

The last run from nothing of this tree is left in `from_nothing/` of the scratch folder.
"""

import shutil
import subprocess
import sys
import time
from collections.abc import Iterator
from pathlib import Path
from typing import NamedTuple

import numpy as np

from common import Row
from launched import ROOT, jobs_of, launch, longest_chain

BEFORE = "190c0b2"
ROUNDS = 3
_KINDS = {"whitening_": "whitening", "train_": "training", "draw_": "drawing"}


class Wait(NamedTuple):
    name: str
    aim: float  # for the ratio
    target: str
    settings: tuple[str, ...] = ()
    key: str = ""  # under which its jobs are listed


# Each starts from what the one before has left.
_WAITS = (
    Wait("The default target, from nothing", 0.7, "all"),
    Wait("The default target, with nothing to do", 0.75, "all"),
    Wait(
        "`fig5_11` after a change to `firing.noise`",
        0.5,
        "fig5_11",
        ("firing={noise: 0.5}",),
        "noise",
    ),
    Wait(
        "`fig5_11` after a change to `models.main.c`",
        0.75,
        "fig5_11",
        ("models={main: {c: 2}}",),
        "c",
    ),
)


def measure(data: Path, scratch: Path) -> Iterator[list[Row]]:
    """The figures so far, after each round."""
    earlier, kept = scratch / BEFORE, scratch / "from_nothing"
    subprocess.run(["git", "clone", "-q", "--no-checkout", ROOT, earlier], check=True)
    subprocess.run(["git", "-C", earlier, "checkout", "-q", BEFORE], check=True)
    for tree in (earlier, ROOT):
        subprocess.run([sys.executable, "-m", "compileall", "-q", tree / "workflow"], check=True)

    seconds: dict[Path, list[list[float]]] = {earlier: [], ROOT: []}
    for done in range(ROUNDS):
        folder, profile = scratch / "run", []
        for tree in (ROOT, earlier) if done % 2 else (earlier, ROOT):  # a drift then favours none
            seconds[tree].append([])
            for wait in _WAITS:
                start = time.time()
                taken = launch(tree, folder, data, "public", wait.target, *wait.settings)
                print(f"  round {done + 1}, {tree.name}: {wait.name}: {taken:.1f} s", flush=True)
                seconds[tree][-1].append(taken)
                if tree == ROOT and wait is _WAITS[0]:
                    profile += _profile(folder)
                    shutil.rmtree(kept, ignore_errors=True)
                    shutil.copytree(folder, kept)
                elif tree == ROOT and wait.settings:
                    jobs = jobs_of(folder, "public", since=start)["s"]
                    profile += [Row(f"{wait.key}: {job}", s, "s") for job, s in jobs.items()]
            shutil.rmtree(folder)
        yield [Row("rounds", done + 1), *_ratios(seconds[earlier], seconds[ROOT]), *profile]


def _ratios(before: list[list[float]], today: list[list[float]]) -> Iterator[Row]:
    """Both are (rounds, waits)."""
    for wait, old, new in zip(_WAITS, np.transpose(before), np.transpose(today), strict=True):
        yield Row(f"{wait.name}: before", np.median(old), "s")
        yield Row(f"{wait.name}: today", np.median(new), "s")
        yield Row(f"{wait.name}: ratio", np.median(new) / np.median(old))
        yield Row(f"{wait.name}: lowest ratio", min(new / old))
        yield Row(f"{wait.name}: highest ratio", max(new / old))
        yield Row(f"{wait.name}: aim", wait.aim)


def _profile(folder: Path) -> list[Row]:
    jobs = jobs_of(folder, "public")
    seconds = jobs["s"]
    chain, links = longest_chain(folder, seconds)
    rows = [Row("jobs", len(seconds)), Row("all jobs", seconds.sum(), "s")]
    rows += [Row("the largest job", jobs["max_rss"].max() / 1000, "GB")]
    rows += [Row("the longest chain", chain, "s")]
    for start, kind in _KINDS.items():
        rows += [Row(kind, seconds[seconds.index.str.startswith(start)].sum(), "s")]
    rows += [Row(f"job: {job}", value, "s") for job, value in seconds.items()]
    rows += [Row(f"chain: {job}", seconds[job], "s") for job in links if job in seconds]
    for part in sorted(path for path in (folder / "results" / "public").iterdir() if path.is_dir()):
        size = sum(path.stat().st_size for path in part.rglob("*"))
        rows += [Row(f"folder: {part.name}", size / 1e6, "MB")]
    return rows
