"""The wait for each full-size run, from nothing."""

from collections.abc import Iterator
from pathlib import Path
from typing import Any

from common import row
from launched import ROOT, jobs_of, launch

_RUNS = {
    "bengalese_finches": "replication",
    "zebra_finches": "replication",
    "public": "all robustness companions",
    "trials": "trials",
    "synthetic": "all",
}


def measure(data: Path, scratch: Path) -> Iterator[dict[str, Any]]:
    for run, targets in _RUNS.items():
        name = f"`{targets}` on `{run}`"
        yield row(f"{name}: wait", launch(ROOT, scratch, data, run, targets) / 60, "min")
        yield row(f"{name}: largest job", jobs_of(scratch, run)["max_rss"].max() / 1000, "GB")
