"""The wait for each full-size run, from nothing."""

from collections.abc import Iterator
from pathlib import Path

from common import Row
from launched import ROOT, jobs_of, launch

_RUNS = {
    "bengalese_finches": "replication",
    "zebra_finches": "replication",
    "public": "all robustness companions",
    "trials": "trials",
    "synthetic": "all",
}


def measure(data: Path, scratch: Path) -> Iterator[list[Row]]:
    rows = []
    for run, targets in _RUNS.items():
        name = f"`{targets}` on `{run}`"
        rows += [Row(f"{name}: wait", launch(ROOT, scratch, data, run, targets) / 60, "min")]
        rows += [Row(f"{name}: largest job", jobs_of(scratch, run)["max_rss"].max() / 1000, "GB")]
    yield rows
