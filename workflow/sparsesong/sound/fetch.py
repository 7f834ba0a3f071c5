"""Bring a public file from its URL or from a mirror folder, checked against its SHA-256."""

import hashlib
import re
import shutil
import tempfile
from dataclasses import dataclass
from pathlib import Path, PurePosixPath

from sparsesong.errors import InputError
from sparsesong.files.atomic import atomic_path
from sparsesong.files.tables import read_rows
from sparsesong.files.text import unreadable

_TIMEOUT_S = 60
_RETRIES = 2


@dataclass(frozen=True)
class Source:
    """A public file: its path within the data folder, its origin and its checksum."""

    file: str
    url: str
    sha256: str


def read_sources(path: str | Path) -> dict[str, Source]:
    """The rows of a table with the columns file, url and sha256, by file."""
    sources: dict[str, Source] = {}
    problems: list[str] = []
    for number, cells in read_rows(path, {"file", "url", "sha256"}, problems):
        file = PurePosixPath(cells["file"].replace("\\", "/"))
        source = Source(str(file), cells["url"], cells["sha256"].lower())
        place = f"{path}, row {number}"
        if not file.parts or file.is_absolute() or ".." in file.parts:
            problems.append(f"{place}: '{file}' is not within the data folder. Give a path in it.")
        if not source.url.startswith(("https://", "http://")):
            problems.append(f"{place}: '{source.url}' is not a URL. Begin it with https://.")
        if not re.fullmatch("[0-9a-f]{64}", source.sha256):
            problems.append(f"{place}: sha256 is not 64 hex digits. Take it from `sha256sum`.")
        if sources.setdefault(source.file, source) != source:
            problems.append(f"{place}: {file} is listed above with another source. Remove one.")
    if problems:
        raise InputError(*problems)
    return sources


def fetch(source: Source, destination: str | Path, mirror: str | Path | None = None) -> None:
    """Put a verified copy of `source` at `destination`. With a `mirror`, nothing is downloaded."""
    with atomic_path(destination) as scratch:
        if mirror is None:
            origin = source.url
            _download(source, scratch)
        else:
            origin = str(Path(mirror, source.file))
            _copy(source, Path(mirror), scratch)
        with scratch.open("rb") as file:
            found = hashlib.file_digest(file, "sha256").hexdigest()
        if found != source.sha256:
            raise InputError(
                f"{source.file}: the copy from {origin} has the SHA-256 {found}, not "
                f"{source.sha256}. Set `mirror` to a folder that holds the file as published."
            )


def _copy(source: Source, mirror: Path, scratch: Path) -> None:
    try:
        original = (mirror / source.file).open("rb")
    except FileNotFoundError:
        raise InputError(
            f"{source.file}: is not in the mirror {mirror}. Put it there, correct `mirror`, "
            "or unset `mirror` to download it."
        ) from None
    except OSError as error:
        raise unreadable(mirror / source.file, error) from None
    with original, scratch.open("wb") as copy:
        shutil.copyfileobj(original, copy)


def _download(source: Source, scratch: Path) -> None:
    import pooch

    pooch.get_logger().setLevel("WARNING")
    with tempfile.TemporaryDirectory(dir=scratch.parent, prefix=".partial-") as folder:
        # The caller compares checksums, so that a mirror and a download fail in the same words.
        store = pooch.create(
            folder, "", registry={"file": None}, urls={"file": source.url}, retry_if_failed=_RETRIES
        )
        try:
            fetched = store.fetch("file", downloader=pooch.HTTPDownloader(timeout=_TIMEOUT_S))
        except OSError as error:  # the errors of `requests` are OSErrors
            raise InputError(
                f"{source.file}: could not be downloaded from {source.url} ({error}). "
                "Run again, or set `mirror` to a folder that holds the file."
            ) from None
        Path(fetched).replace(scratch)
