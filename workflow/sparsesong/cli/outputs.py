"""Tell the tools' own files from the user's, and a finished result from one of other settings.

Each folder that a tool writes to has a hidden journal. A line holds a file's name, the checksum of
its content, and that of its job: the sound, settings and code that made it.
"""

import argparse
import csv
import json
import os
import re
from collections import defaultdict
from collections.abc import Iterable, Iterator
from contextlib import contextmanager, suppress
from enum import Enum, auto
from functools import cache, lru_cache
from pathlib import Path

from sparsesong.errors import InputError
from sparsesong.files.atomic import atomic_path
from sparsesong.files.checksums import checksum, checksum_of
from sparsesong.files.text import version_of
from sparsesong.planning.home import PACKAGE
from sparsesong.recordings.recording import Recording
from sparsesong.sound.decoders import rec_of

JOURNAL = ".sparsesong-outputs.jsonl"
# These arguments change no result, or count by the recordings that they name.
_NOT_SETTINGS = ("inputs", "first", "second", "out", "force", "cores", "picture", "step")
# How the tools' text files look, for those that no journal lists: a table's header, or every line.
_HEADERS = re.compile(
    r"file,bird,channel,onset_s,offset_s,label,mean_f0,(\w+,){18}std_t"
    r"|file,[\w,]*,(outcome|filter_\d+)|series,trend,controlled,value,low,high,unit(,p,p_holm)?"
)
_SHEET_HEADER = re.compile(
    r"file,role(,(bird|split|start_s|end_s|channel|annotation|tier|label|time|age_days))*"
)
_LABEL_LINE = re.compile(
    r"Selection\tView\t.*\(Hz\)\tAnnotation"
    r"|(\d+\tSpectrogram 1\t\d+\t)?(\d+\.\d{6}\t){2}(0\.0\t[\d.]+\t)?(subsong|song|vocal)"
)


class State(Enum):
    """What lies where a job's output belongs."""

    MISSING = auto()
    DONE = auto()
    INCOMPLETE = auto()  # this job's, but some of its recordings could not be read
    EDITED = auto()  # this job's, and changed since
    OTHER_JOB = auto()  # as a tool wrote it, from other sound, settings or code
    FOREIGN = auto()


def job_of(args: argparse.Namespace, recordings: Iterable[Recording], shared: str = "") -> str:
    """A checksum of all that a result depends on. Files count by their content, not their name.

    `shared` is the `job_of` any recordings that all results of a batch depend on.
    """
    settings = {
        name: _content(value) if isinstance(value, Path) else value
        for name, value in vars(args).items()
        if name not in _NOT_SETTINGS
    }
    sounds = [
        (_content(r.file), _content(rec_of(r.file)), r.start_s, r.end_s, r.channel)
        for r in recordings
    ]
    return checksum_of([_code(), settings, sounds, shared])


def state_of(path: Path, job: str = "") -> State:
    if not os.path.lexists(path):
        return State.MISSING
    entries: list[tuple[str, str]] = []
    with suppress(InputError):
        entries = _journal(*version_of(path.with_name(JOURNAL))).get(path.name, [])
    content = checksum(path)
    if jobs := {made_by for written, made_by in entries if written == content}:
        if job and job in jobs:
            return State.DONE
        return State.INCOMPLETE if incomplete(job) in jobs else State.OTHER_JOB
    if entries:
        return State.EDITED if job and entries[-1][1] == job else State.FOREIGN
    return State.OTHER_JOB if _looks_untouched(path) else State.FOREIGN


def incomplete(job: str) -> str:
    """The job to record for a result that lacks some of its recordings."""
    return f"{job} incomplete"


@contextmanager
def writing(path: Path, job: str = "") -> Iterator[Path]:
    """`atomic_path`, with a line in the journal.

    The line comes first, so that no kill can leave a file of ours that the journal does not know.
    """
    with atomic_path(path) as scratch:
        yield scratch
        with path.with_name(JOURNAL).open("a", encoding="utf-8") as journal:
            # The line break comes first, in case the last line was cut short.
            journal.write("\n" + json.dumps([path.name, checksum(scratch), job]))


@lru_cache(maxsize=16)
def _journal(path: Path, _version: object) -> dict[str, list[tuple[str, str]]]:
    entries = defaultdict(list)
    for line in path.read_bytes().splitlines():
        with suppress(ValueError, TypeError):
            name, content, job = json.loads(line)
            entries[name].append((content, job))
    return entries


def _looks_untouched(path: Path) -> bool:
    """Whether a text file has the form that a tool gives it, with no label or column typed in."""
    if path.suffix.lower() not in (".csv", ".txt") or not path.is_file():
        return False
    lines = path.read_text("utf-8", "replace").splitlines()
    if path.suffix == ".txt" or not lines:
        return all(map(_LABEL_LINE.fullmatch, lines))
    header = _SHEET_HEADER if path.name in ("tags.csv", "subsong.csv") else _HEADERS
    rows = csv.DictReader(lines, restkey="beyond")
    typed = (row.get("label") or row.get("beyond") for row in rows)
    return bool(header.fullmatch(lines[0])) and not any(typed)


def _content(path: Path | None) -> str:
    with suppress(InputError):  # whatever reads the file will report it
        return _checksum(*version_of(path)) if path else ""
    return ""


@lru_cache(maxsize=256)  # one file may be on many rows
def _checksum(path: Path, _version: object) -> str:
    return checksum(path)


@cache
def _code() -> str:
    folders = ("sound", "coding", "tools")
    return checksum_of([checksum(p) for f in folders for p in sorted(PACKAGE.glob(f"{f}/**/*.py"))])
