"""Time a run through the launcher, and read what its jobs used."""

import base64
import json
import os
import shlex
import subprocess
import sys
import time
from functools import cache
from pathlib import Path

import pandas as pd

ROOT = Path(__file__).resolve().parents[1]


def launch(tree: Path, folder: Path, data: Path, run: str, targets: str, *settings: str) -> float:
    """The seconds that the code in `tree` takes for the targets of a run, start-up included."""
    folder.mkdir(exist_ok=True)
    command = [sys.executable, "-m", "sparsesong", "run", *targets.split()]
    if run != "synthetic":
        command += ["--configfile", str(tree / "workflow" / "configs" / f"{run}.yaml")]
    command += ["--config", f"mirror={data}", *settings]
    environment = os.environ | {"PYTHONPATH": str(tree / "workflow")}
    start = time.perf_counter()
    done = subprocess.run(command, cwd=folder, env=environment, capture_output=True, text=True)
    if done.returncode:
        sys.exit(f"{shlex.join(command)} failed in {folder}:\n{done.stdout}{done.stderr}")
    return time.perf_counter() - start


def jobs_of(folder: Path, run: str, since: float = 0) -> pd.DataFrame:
    """The jobs that ended after a time, in that order: seconds `s` and megabytes `max_rss`."""
    ends = {path: path.stat().st_mtime for path in folder.glob(f"results/{run}/benchmarks/*.tsv")}
    paths = sorted((path for path in ends if ends[path] > since), key=ends.__getitem__)
    rows = [pd.read_csv(path, sep="\t", na_values="-").iloc[0] for path in paths]
    return pd.DataFrame(rows, [path.stem for path in paths], ["s", "max_rss"]).astype(float)


def longest_chain(folder: Path, seconds: pd.Series) -> tuple[float, list[str]]:
    """The seconds and names of the slowest chain of dependent jobs, from Snakemake's records."""
    records = {
        base64.urlsafe_b64decode(path.name).decode(): json.loads(path.read_text())
        for path in (folder / ".snakemake" / "metadata").iterdir()
    }

    @cache
    def up_to(output: str) -> tuple[float, list[str]]:
        record = records[output]
        chains = [up_to(file) for file in record["input"] if file in records]
        before, names = max(chains, default=(0.0, []))
        job = Path(record["log"][0]).stem
        return before + seconds.get(job, 0), [*names, job]

    return max(map(up_to, records))
