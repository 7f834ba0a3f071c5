"""Find the sound files that a folder or a glob means."""

import glob
import os
import re
import unicodedata
from collections import deque
from collections.abc import Iterator
from pathlib import Path

from sparsesong.sound.decoders import CONVERT, SUFFIXES, UNREAD_SUFFIXES, holds_sound


def find_audio(path: str | Path, warnings: list[str] | None = None) -> list[Path]:
    """The file itself, or the sound files under a folder or matching a glob; none if none match.

    Numbers in names sort as numbers, and links are followed. Sound that is passed over is named
    in `warnings`, except in hidden folders and a system's strays (`._name.wav`, `__MACOSX`).
    """
    path = as_stored(Path(path))
    if os.path.isfile(path):  # noqa: PTH113 (unlike Path.is_file, it never raises)
        return [path]
    warnings = [] if warnings is None else warnings
    # Only what does not exist as spelt is a pattern: a folder may well be called `birds [2024]`.
    base = next(filter(os.path.isdir, (path, *path.parents)), Path())
    parts = list(path.relative_to(base).parts)
    if path.suffix.lower() in SUFFIXES and glob.has_magic("".join(parts)):  # *.wav means *.WAV too
        parts[-1] = path.stem + "".join(f"[{c.lower()}{c.upper()}]" for c in path.suffix)
    files: dict[tuple[str, str], Path] = {}
    for match in _matches(base, parts, warnings):
        for file in _files_under(match, warnings) if os.path.isdir(match) else [match]:  # noqa: PTH112
            files.setdefault((os.path.realpath(file.parent), file.name), file)
    found: list[Path] = []
    passed: dict[str, list[Path]] = {}
    for file in sorted(files.values(), key=_natural):
        if file.suffix.lower() in SUFFIXES and not file.name.startswith("."):
            found.append(file)
        elif reason := _why_passed_over(file):
            passed.setdefault(reason, []).append(file)
    for reason, (first, *others) in passed.items():
        more = f" (and {len(others)} more)" if others else ""
        warnings.append(f"{first}{more}: is left out, as {reason}")
    return found


def as_stored(path: Path) -> Path:
    """The path with each name's accents spelt as on the disk, as far as it exists."""
    if str(path).isascii() or path == path.parent:
        return path
    folder = as_stored(path.parent)
    spellings = (folder / name for name in _forms(path.name))
    return next(filter(os.path.lexists, spellings), folder / path.name)


def _forms(name: str) -> list[str]:
    """macOS stores the é of a name as two code points, an old archive as one byte of Latin-1."""
    typed = unicodedata.normalize("NFC", name)
    latin = re.sub("[\x80-\xff]", lambda letter: chr(0xDC00 + ord(letter[0])), typed)
    return [name, typed, unicodedata.normalize("NFD", name), latin]


def _why_passed_over(file: Path) -> str | None:
    if file.suffix.lower() in UNREAD_SUFFIXES:
        return f"{file.suffix[1:].upper()} is a format that is not read. {CONVERT}"
    if not os.path.exists(file):  # noqa: PTH110
        return "it is a link that leads nowhere. Mend it, or connect its disk."
    if holds_sound(file):
        return "its name is hidden or is not that of a sound file. Rename it, or name it itself."
    return None


def _natural(path: Path) -> tuple[list[list[str | int]], Path]:
    words = (re.split(r"(\d+)", part) for part in path.parts)
    return [[int(w) if k % 2 else w for k, w in enumerate(part)] for part in words], path


def _is_stray(name: str) -> bool:
    return name.startswith(("._", "~$")) or name in ("__MACOSX", "$RECYCLE.BIN", "@eaDir")


def _matches(base: Path, parts: list[str], warnings: list[str]) -> Iterator[Path]:
    """A glob's matches. The standard library's `**` would go round a loop of links."""
    if not parts:
        yield base
        return
    if parts[0] == "**":
        steps = [folder for folder, _ in _walk(base, warnings)] if base.is_dir() else []
    else:
        names = {n for form in _forms(parts[0]) for n in glob.iglob(form, root_dir=base)}  # noqa: PTH207
        steps = [base / name for name in sorted(names) if not _is_stray(name)]
    for step in steps:
        yield from _matches(step, parts[1:], warnings)


def _files_under(top: Path, warnings: list[str]) -> Iterator[Path]:
    return (file for _, files in _walk(top, warnings) for file in files)


def _walk(top: Path, warnings: list[str]) -> Iterator[tuple[Path, list[Path]]]:
    """Each folder once, with its files. Links come last, so a folder keeps its own name."""
    seen = set(top.resolve().parents)  # a link back up would take in the neighbours
    pending = deque([top])
    while pending:
        if (real := (folder := pending.popleft()).resolve()) in seen:
            continue
        seen.add(real)
        try:
            entries = sorted(folder.iterdir())
        except OSError as error:
            warnings.append(f"{folder}: is left out, as it cannot be read ({error.strerror}).")
            continue
        files = []
        for entry in (entry for entry in entries if not _is_stray(entry.name)):
            if not os.path.isdir(entry):  # noqa: PTH112
                files.append(entry)
            elif not entry.name.startswith("."):
                (pending.append if entry.is_symlink() else pending.appendleft)(entry)
        yield folder, files
