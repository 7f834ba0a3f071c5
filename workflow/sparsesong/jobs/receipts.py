"""A receipt for each file that a job writes: its checksum, and what it was made from.

Receipts lie in .snakemake/, beside Snakemake's own records, so the two are kept or lost together.
"""

import json
import platform
import time
from collections.abc import Iterable, Mapping, Sequence
from contextlib import suppress
from dataclasses import asdict, dataclass
from importlib import metadata
from pathlib import Path
from typing import Any

from sparsesong.files.checksums import checksums
from sparsesong.files.text import write_text

_FOLDER = Path(".snakemake", "receipts")
# The libraries that can change a number or a picture.
_LIBRARIES = (
    *("matplotlib", "noisereduce", "numba", "numpy", "pandas", "python-picard"),
    *("scikit-learn", "scipy", "soundfile", "soxr"),
)


@dataclass(frozen=True)
class Receipt:
    checksum: str
    inputs: dict[str, str]  # the checksum of each
    settings: dict[str, Any]  # the params of this job and of all jobs before it, by job
    libraries: dict[str, str]  # the version of each
    time: float


def write_receipts(
    job: str, inputs: Mapping[str, str], outputs: Sequence[str], params: Mapping[str, Any]
) -> None:
    """Record a finished job. `inputs` has the checksums that they had when it began."""
    settings = settings_behind(inputs) | ({job: dict(params)} if params else {})
    libraries = library_versions()
    for output, checksum in checksums(outputs).items():
        receipt = Receipt(checksum, dict(inputs), settings, libraries, time.time())
        write_text(_path(output), json.dumps(asdict(receipt), default=str))


def discard_receipts(outputs: Iterable[str]) -> None:
    for output in outputs:
        _path(output).unlink(missing_ok=True)


def read_receipt(file: str | Path) -> Receipt | None:
    try:
        return Receipt(**json.loads(_path(file).read_text("utf-8")))
    except (OSError, ValueError, TypeError):
        return None


def settings_behind(files: Iterable[str | Path]) -> dict[str, Any]:
    """The params of every job that these files rest on, by the name of the job's log."""
    receipts = filter(None, map(read_receipt, files))
    return {job: params for receipt in receipts for job, params in receipt.settings.items()}


def library_versions() -> dict[str, str]:
    versions = {"python": platform.python_version()}
    for name in _LIBRARIES:
        with suppress(metadata.PackageNotFoundError):
            versions[name] = installed_version(name)
    return versions


def installed_version(name: str) -> str:
    """As `metadata.version`, which takes twenty times as long to parse the package's README."""
    found = metadata.distribution(name)
    lines = (found.read_text("METADATA") or "").splitlines()
    stated = (line.partition(":")[2].strip() for line in lines if line.startswith("Version:"))
    return next(stated, None) or found.version


def _path(file: str | Path) -> Path:
    path = Path(file)
    return _FOLDER / f"{path.relative_to(path.anchor)}.json"
