"""Put a copy of the workflow inside the wheel, laid out as in the checkout."""

import json
import subprocess
import tempfile
from pathlib import Path
from typing import Any

from hatchling.builders.hooks.plugin.interface import BuildHookInterface

HOME = "sparsesong/_home"
SHIPPED = (
    "Snakefile",
    "config.yaml",
    "docs/*.md",
    "envs/*.txt",
    "envs/*.yaml",
    "results/reference",
)


class ShipWorkflow(BuildHookInterface):
    def initialize(self, version: str, build_data: dict[str, Any]) -> None:
        if version == "editable":  # which uses the checkout's own
            return
        root = Path(self.root)
        paths = [path for pattern in SHIPPED for path in root.glob(pattern)]
        paths += [path for path in (root / "workflow").iterdir() if path.name != "sparsesong"]
        included = {str(path): f"{HOME}/{path.relative_to(root).as_posix()}" for path in paths}
        if (root / ".git").exists() and (commit := self._git("rev-parse", "HEAD")):
            changes = self._git("status", "--porcelain", "Snakefile", "config.yaml", "workflow")
            self._scratch = tempfile.TemporaryDirectory()
            note = Path(self._scratch.name, "commit.json")
            note.write_text(json.dumps([commit, bool(changes)]), encoding="utf-8")
            included[str(note)] = f"{HOME}/commit.json"
        build_data["force_include"] |= included

    def _git(self, *arguments: str) -> str:
        try:
            return subprocess.check_output(["git", *arguments], cwd=self.root, text=True).strip()
        except (OSError, subprocess.CalledProcessError):
            return ""
