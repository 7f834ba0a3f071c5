"""The warnings on a run's recordings, kept for the jobs that repeat them beside each figure."""

from pathlib import Path

from sparsesong.files.text import write_text


def write_warnings(warnings: list[str], path: Path) -> None:
    """One a line."""
    write_text(path, "".join(" ".join(w.split()) + "\n" for w in warnings))
