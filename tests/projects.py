"""Copies of the project in which tests may edit files and drive Snakemake."""

import os
import re
import shutil
import subprocess
import sys
from contextlib import contextmanager
from dataclasses import asdict
from functools import cache
from pathlib import Path

import yaml

from sparsesong.planning.config import resolve_config
from sparsesong.synth.colony import ColonyDesign

ROOT = Path(__file__).parents[1]


@cache
def tiny_config():
    """Every model at 16 neurons, and a colony of a dozen files."""
    small = {"neurons": 16, "dimensions": 8, "lags": 8}
    models = {
        name: {key: size for key, size in small.items() if model.get(key)}
        for name, model in resolve_config({}, ROOT)["models"].items()
    }
    models["main"] |= {"window": 128, "hop": 64, "batch": 512, "max_steps": 60}
    models["mosaic"] |= {"hop": 64}
    colony = asdict(ColonyDesign(3, 2, 0, 2, 3, 1, 1, 3.0))
    rest = {"figures": {"dpi": 40}, "selectivity": {"draws": 1}, "synthetic": {"colony": colony}}
    return yaml.safe_dump({"name": "tiny", "models": models} | rest)


class Project:
    """A copy of the checkout, with tiny.yaml in it."""

    def __init__(self, folder):
        self.folder = folder
        # What is compiled comes too, but not what another test is in the midst of writing.
        ignore = shutil.ignore_patterns("*.pyc.*", "*.tmp.*", "tmp*")
        for name in ("workflow", "envs", "docs", "results/reference"):
            if (ROOT / name).is_dir():
                shutil.copytree(ROOT / name, folder / name, ignore=ignore)
        for name in ("Snakefile", "config.yaml", "pyproject.toml", "README.md", "LICENSE", "run"):
            shutil.copy2(ROOT / name, folder / name)
        shutil.copy2(ROOT / ".gitignore", folder)
        (folder / "tiny.yaml").write_text(tiny_config())
        dropped = ("SNAKEMAKE_PROFILE", "NUMBA_CACHE_DIR", "PYTHONDONTWRITEBYTECODE")
        self.env = {key: value for key, value in os.environ.items() if key not in dropped}
        self.env["PYTHONPATH"] = str(folder / "workflow")

    def call(self, *command, ok=True, cwd=None, env=None):
        """Everything that the command prints. It must succeed, or with `ok=False` fail."""
        done = subprocess.run(
            list(map(str, command)),
            cwd=cwd or self.folder,
            env=env or self.env,
            stdout=subprocess.PIPE,
            stderr=subprocess.STDOUT,
            text=True,
            timeout=900,
        )
        assert (done.returncode == 0) == ok, done.stdout[-4000:]
        return done.stdout

    def sparsesong(self, *words, **options):
        return self.call(sys.executable, "-m", "sparsesong", *words, **options)

    def snakemake(self, *words, **options):
        return self.call(sys.executable, "-m", "snakemake", *words, **options)

    def run(self, *words, **options):
        return self.sparsesong("run", "--configfile", "tiny.yaml", *words, **options)

    def pending(self, *words):
        """The jobs that a run would start, by the names of their logs, less provenance."""
        plan = self.run(*words, "--dry-run")
        logs = re.findall(r"^ +log: .*/logs/(.+)\.log$", plan, re.MULTILINE)
        return {re.sub(r"^(spectrograms|whitening)_.*", r"\1", log) for log in logs} - {
            "provenance"
        }

    def commit(self):
        """Make the copy a git repository, and return its commit."""
        who = ["-c", "user.name=test", "-c", "user.email=test@example.org"]
        self.call("git", "init", "--quiet")
        self.call("git", "add", "--all")
        self.call("git", *who, "commit", "--quiet", "--no-gpg-sign", "--message", "test")
        return self.call("git", "rev-parse", "HEAD").strip()

    @contextmanager
    def changed(self, name, change):
        """Change a file's bytes, then put it back with its old date."""
        path = self.folder / name
        before, dates = path.read_bytes(), path.stat()
        path.write_bytes(change(before))
        try:
            yield path
        finally:
            path.write_bytes(before)
            os.utime(path, ns=(dates.st_atime_ns, dates.st_mtime_ns))
