"""The warnings on a run's recordings, kept for the jobs that repeat them beside each figure."""

from pathlib import Path

from sparsesong.files.atomic import atomic_path


def write_warnings(warnings: list[str], path: Path) -> None:
    """One a line."""
    with atomic_path(path) as scratch:
        scratch.write_text("".join(" ".join(w.split()) + "\n" for w in warnings), encoding="utf-8")
