"""SHA-256 of files and folders, remembered so that only a changed file is read again."""

import hashlib
import json
import time
from collections.abc import Iterable
from contextlib import suppress
from pathlib import Path

from sparsesong.files.text import write_text

_MEMORY = Path(".snakemake", "checksums.json")
_SETTLED_S = 2  # some file systems keep dates no finer


def checksum(path: str | Path) -> str:
    """The SHA-256 of a file, or nothing for one that cannot be read."""
    try:
        with Path(path).open("rb") as file:
            return hashlib.file_digest(file, "sha256").hexdigest()
    except OSError:
        return ""


def checksum_of(value: object) -> str:
    """The SHA-256 of a value's JSON."""
    return hashlib.sha256(json.dumps(value, sort_keys=True, default=str).encode()).hexdigest()


def checksums(paths: Iterable[str]) -> dict[str, str]:
    """Each path's checksum. That of a folder covers the name and content of each file in it."""
    try:
        known = dict(json.loads(_MEMORY.read_text("utf-8")))
    except (OSError, ValueError, TypeError):
        known = {}
    learned: dict[str, list] = {}

    def find(path: Path) -> str:
        if path.is_dir():
            return checksum_of({file.name: find(file) for file in path.glob("[!.]*")})
        try:
            status = path.stat()
        except OSError:
            return ""
        # Unlike the modification time, the time of the last change of status cannot be set back.
        state = [status.st_size, status.st_mtime_ns, status.st_ctime_ns]
        entry = known.get(str(path), [])
        if entry[:-1] != state:
            settled = time.time() - status.st_ctime > _SETTLED_S
            entry = [*state, checksum(path)]
            if settled and entry[-1]:
                learned[str(path)] = entry
        return str(entry[-1])

    found = {path: find(Path(path)) for path in paths}
    if learned:
        with suppress(OSError):
            write_text(_MEMORY, json.dumps(known | learned))
    return found
