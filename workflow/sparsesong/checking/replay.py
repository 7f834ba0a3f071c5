"""The second run that `verify` starts: the real rules, with stored models in place of new ones.

It has a folder of its own, so that no plain run ever holds a result of a stored model.
"""

import json
import os
import platform
import shutil
import subprocess
import sys
from collections.abc import Iterable
from dataclasses import dataclass
from pathlib import Path
from typing import Any

from sparsesong.checking.provenance import package_versions
from sparsesong.errors import InputError
from sparsesong.files.text import write_text

_ROUNDING = ("OPENBLAS_CORETYPE", "NPY_DISABLE_CPU_FEATURES", "NUMBA_CPU_NAME")
_LINES_QUOTED = 25


def software() -> dict[str, Any]:
    """The libraries, and the variables that make them round like another processor."""
    variables = {name: os.getenv(name) for name in _ROUNDING}
    return package_versions() | variables | {"processor": platform.machine()}


@dataclass(frozen=True)
class Replay:
    """A run of `config` with the models that are stored in the folder `reference`."""

    config: dict[str, Any]
    reference: Path
    cores: int

    @property
    def folder(self) -> Path:
        return Path("results", f"{self.config['name']}-verify")

    def begin(self, software: dict[str, Any]) -> None:
        """Write the run's config. What other `software` made is deleted, as it is on trial too."""
        record = self.folder / "work" / "software.json"
        if self.folder.exists() and not record.is_file():
            raise InputError(f"{self.folder}: is another run's folder. Rename or delete it.")
        if record.is_file() and record.read_text("utf-8") != json.dumps(software):
            shutil.rmtree(self.folder)
        changes = {"name": self.folder.name, "stored_models": str(self.reference / "models")}
        for path, content in ((record, software), (self._config_file, self.config | changes)):
            write_text(path, json.dumps(content))

    def make(self, targets: Iterable[str | Path]) -> None:
        """Run the workflow within this job, whose own lock keeps a second such run away."""
        command = [sys.executable, "-m", "sparsesong", "run", f"--configfile={self._config_file}"]
        command += [f"--cores={self.cores}", "--nolock", "--workflow-profile=none", "--"]
        environment = {k: v for k, v in os.environ.items() if k != "SNAKEMAKE_PROFILE"}
        done = subprocess.run(
            [*command, *map(str, targets)],
            env=environment,
            stdout=subprocess.PIPE,
            stderr=subprocess.STDOUT,
            text=True,
            check=False,
        )
        if done.returncode:
            said = "\n".join(done.stdout.splitlines()[-_LINES_QUOTED:])
            raise InputError(f"The run in {self.folder} failed.\n{said}")
        print(done.stdout)

    @property
    def _config_file(self) -> Path:
        return self.folder / "work" / "config.json"
