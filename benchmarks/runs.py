"""What users wait for: runs of `public` through the launcher, beside the first release's."""

import os
import subprocess
import sys
import time
from collections import Counter
from pathlib import Path
from typing import Any

from common import row

ROOT = Path(__file__).resolve().parents[1]
RELEASE = "927b984"
RUN = "results/public"
_KINDS = ("whitening", "train", "draw")


def run_public(tree: Path, folder: Path, data: Path, target: str, *settings: str) -> float:
    """The seconds that the code in `tree` takes for a target, start-up included."""
    folder.mkdir(exist_ok=True)
    command = [sys.executable, "-m", "sparsesong", "run", target]
    command += ["--configfile", str(tree / "workflow" / "configs" / "public.yaml")]
    command += ["--config", f"mirror={data}", *settings]
    environment = os.environ | {"PYTHONPATH": str(tree / "workflow")}
    start = time.perf_counter()
    subprocess.run(command, cwd=folder, env=environment, check=True, capture_output=True)
    return time.perf_counter() - start


def measure(data: Path, scratch: Path) -> list[dict[str, Any]]:
    release = scratch / "source"
    subprocess.run(["git", "clone", "-q", "--no-checkout", ROOT, release], check=True)
    subprocess.run(["git", "-C", release, "checkout", "-q", RELEASE], check=True)
    found = {}
    for name, tree in (("release", release), ("today", ROOT)):
        folder = scratch / name
        whole = run_public(tree, folder, data, "all")
        size = sum(path.stat().st_size for path in (folder / RUN).rglob("*")) / 1e6
        jobs = _job_seconds(folder / RUN)
        changed = run_public(tree, folder, data, "fig5_11", "models={main: {c: 2}}")
        found[name] = (whole, changed, size)
    rows = []
    quantities = {"the default target": "s", "fig5_11 after a change": "s", "on disk": "MB"}
    for (quantity, unit), before, now in zip(quantities.items(), *found.values(), strict=True):
        rows += [row(f"{quantity}: release", before, unit), row(f"{quantity}: today", now, unit)]
        rows += [row(f"{quantity}: ratio", now / before)]
    for kind in _KINDS:
        seconds = sum(value for job, value in jobs.items() if job.startswith(f"{kind}_"))
        rows += [row(f"today's jobs: {kind}", seconds, "s")]
    rows += [row(f"today's {len(jobs)} jobs", jobs.total(), "s")]
    return rows + [row(f"today's job {job}", value, "s") for job, value in jobs.most_common(8)]


def _job_seconds(run: Path) -> Counter[str]:
    tables = {path.stem: path.read_text() for path in (run / "benchmarks").glob("*.tsv")}
    return Counter({job: round(float(t.splitlines()[1].split()[0])) for job, t in tables.items()})
