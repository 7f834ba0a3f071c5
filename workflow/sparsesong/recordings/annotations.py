"""Syllable annotations of any format, and those of them that are about one sound.

The readers are our own: crowsetta has to be told the format, fails on Praat's binary and
chronological files, and would bring in pandera; praatio would replace only part of one reader.
"""

import math
import os
import re
import unicodedata
from collections.abc import Iterable, Sequence
from functools import lru_cache
from itertools import pairwise, takewhile
from pathlib import Path
from typing import NamedTuple

from sparsesong.errors import InputError
from sparsesong.files.grids import bounded_text
from sparsesong.files.text import code_page_warnings, read_bytes, read_text, version_of, write_text
from sparsesong.recordings.labels.columns import NAME_THEM, read_columns, read_json
from sparsesong.recordings.labels.marks import Choices, Mark, listed, parse_choices
from sparsesong.recordings.labels.plain import read_lines, read_notmat
from sparsesong.recordings.labels.praat import read_textgrid
from sparsesong.sound.audio import audio_info
from sparsesong.sound.decoders import SUFFIXES, UNREAD_SUFFIXES
from sparsesong.sound.stretch import locate

# Smoothing lets a segmenter put the onset of a syllable that a file begins in before its start.
_EARLIEST_S = -0.02
# A table may name a sound in another format, without a suffix, by its annotation, or by
# DeepSqueak's dated file of detections.
_ENDINGS = re.compile(
    rf"({'|'.join(map(re.escape, (*SUFFIXES, *UNREAD_SUFFIXES)))})?"
    r"(\.(not\.mat|csv|txt|textgrid)|( \d{4}-\d\d-\d\d +\d+_\d\d [ap]m)?\.mat)?$"
)
_PAUSES = "silent|silence|sil|pause|pau|gap"


class Syllable(NamedTuple):
    """A labelled stretch of sound."""

    onset_s: float
    offset_s: float
    label: str = ""


class _Parsed(NamedTuple):
    by_stem: dict[str, dict[str, list[Mark]]]  # by the stem, then the path, of the file they name
    warnings: list[str]


def read_annotation(
    path: str | Path,
    warnings: list[str] | None = None,
    sound: Path | None = None,
    channel: int | None = None,
    tier: str = "",
) -> list[Syllable]:
    """The syllables of an annotation file, by onset. The format is told from the content.

    Of a table for many files or channels, they are those of this `sound` and `channel`. `tier`
    is the sheet's cell: a tier, a column of labels, or choices such as `onset=From unit=ms`. What
    is left out goes to `warnings`.

    Editing by hand leaves the odd syllable that ends before it begins. Up to one in five is left
    out; more than that mean that the columns are not what they say.
    """
    path, warnings = Path(path), [] if warnings is None else warnings
    warnings += _parse(*version_of(path), tier).warnings
    marks = _of_channel(path, _of_file(path, sound, tier, warnings), sound, channel, warnings)
    per_second = 1
    if marks and marks[0].in_samples:
        if sound is None:
            raise InputError(f"{path}: counts samples, not seconds. Give it with its sound file.")
        per_second = audio_info(sound).rate
    syllables, problems, points = [], [], 0
    for mark in marks:
        onset, offset = mark.onset / per_second, mark.offset / per_second
        if not (math.isfinite(offset) and _EARLIEST_S <= onset <= offset and offset >= 0):
            problems.append(
                f"{path}, {mark.place}: runs from {onset:g} to {offset:g} s. "
                "Make the onset at least 0 and the offset later than it."
            )
        elif max(onset, 0) < offset:
            label = unicodedata.normalize("NFC", mark.label)  # macOS may store é as two
            syllables.append(Syllable(max(onset, 0.0), offset, label))
        else:
            points += 1
    if 4 * len(problems) > len(syllables):
        hint = f"{path}: if its columns mean something else, name them in the sheet's `tier`."
        raise InputError(*problems[:3], f"{hint} In all, {len(problems)} syllables are like this.")
    warnings += [f"{text} Until then it is left out." for text in problems]
    if points:
        warnings.append(f"{path}: point labels have no length, so {points} are left out.")
    return _without_pauses(path, sorted(syllables), parse_choices(tier), warnings)


def name_in(path: Path, sound: Path, tier: str = "") -> str:
    """What an annotation's column of files calls this sound; "" if it is not there."""
    return next((mark.file for mark in _naming(path, sound, tier)), "")


def annotated_channel(path: Path, sound: Path, tier: str = "") -> int | None:
    """The channel on which all of a sound's syllables were marked, if the annotation says."""
    channels = {mark.channel for mark in _of_file(path, sound, tier, [])}
    return channels.pop() if len(channels) == 1 else None


def write_audacity(path: str | Path, syllables: Iterable[Syllable]) -> None:
    """Write a label track for Audacity's File > Import > Labels."""
    _write(path, [f"{s.onset_s:.6f}\t{s.offset_s:.6f}\t{_one_line(s.label)}" for s in syllables])


def write_raven(
    path: str | Path, syllables: Iterable[Syllable], high_hz: float = 11025.0, channel: int = 1
) -> None:
    """Write a Raven selection table, with boxes from 0 to `high_hz`."""
    header = (
        "Selection\tView\tChannel\tBegin Time (s)\tEnd Time (s)\t"
        "Low Freq (Hz)\tHigh Freq (Hz)\tAnnotation"
    )
    lines = [
        f"{number}\tSpectrogram 1\t{channel}\t{s.onset_s:.6f}\t{s.offset_s:.6f}\t"
        f"0.0\t{high_hz:.1f}\t{_one_line(s.label)}"
        for number, s in enumerate(syllables, start=1)
    ]
    _write(path, [header, *lines])


def _one_line(label: str) -> str:
    return " ".join(label.split())


def _write(path: str | Path, lines: list[str]) -> None:
    write_text(path, "".join(f"{line}\n" for line in lines))


@lru_cache(maxsize=8)  # one table may serve thousands of sound files
def _parse(path: Path, _version: object, tier: str) -> _Parsed:
    parsed = _Parsed({}, [])
    for mark in _read(path, parse_choices(tier), parsed.warnings):
        parsed.by_stem.setdefault(_stem(mark.file), {}).setdefault(mark.file, []).append(mark)
    return parsed


def _read(path: Path, chosen: Choices, warnings: list[str]) -> Iterable[Mark]:
    suffix, tier = path.suffix.lower(), chosen.get("tier", chosen[""])
    if suffix in SUFFIXES:
        raise InputError(
            f"{path}: is a sound file, whose markers and regions are not read. Export them from "
            "your editor as a table or as Audacity labels, and name that file."
        )
    data = read_bytes(path)
    if data.startswith(b"MATLAB") or suffix == ".mat":
        return read_notmat(path)
    if data.startswith(b"ooBinaryFile"):
        return read_textgrid(path, data, tier)
    if data.startswith((b"PK\x03\x04", b"\xd0\xcf\x11\xe0")):
        if (marks := read_columns(path, chosen, warnings)) is None:
            raise InputError(f"{path}: has no columns of onsets and offsets. {NAME_THEM}")
        return marks
    text = read_text(path)
    warnings += code_page_warnings(path)
    is_praat = re.match(r'\s*(File type *= *)?"(ooTextFile|Praat chronological)', text)
    if is_praat or suffix == ".textgrid":
        return read_textgrid(path, text, tier)
    if re.match(r"\s*[{[]", text) or suffix == ".json":
        return read_json(path, text, chosen, warnings)
    # In a file that begins with times, no later line is a header, whatever its label.
    is_bare = re.match(r"\s*-?\d[\d.,]*\t-?\d", text) or chosen.get("onset", "").isdigit()
    if not is_bare and (marks := read_columns(path, chosen, warnings)) is not None:
        return marks
    return read_lines(path, bounded_text(path), chosen, warnings)


def _without_pauses(
    path: Path, syllables: list[Syllable], chosen: Choices, warnings: list[str]
) -> list[Syllable]:
    words, labels = (
        chosen.get("pauses", _PAUSES).casefold().split("|"),
        {s.label for s in syllables},
    )
    pauses = {s for s in labels if s and {s.casefold(), s.casefold().strip("<>[]()_")} & {*words}}
    # Intervals that leave no gap are a copy of a Praat tier, where a pause has no label.
    is_gapless = all(one.offset_s == other.onset_s for one, other in pairwise(syllables))
    if "pauses" not in chosen and is_gapless and labels - {"", "?"} and len(syllables) > 2:
        pauses |= labels & {"", "?"}
    # `silent` is Praat's own word, from To TextGrid (silences).
    if "pauses" not in chosen and (guessed := sorted(pauses - {"silent"})):
        warnings.append(
            f"{path}: intervals labelled {listed(guessed)} count as pauses. If they are sounds, "
            "write pauses=none in the sample sheet's column `tier`."
        )
    return [syllable for syllable in syllables if syllable.label not in pauses]


def _parts(file: str) -> list[str]:
    """The parts of a path, from the name backwards, however another system spells it."""
    plain = unicodedata.normalize("NFC", file).casefold()
    return re.split(r"[\\/]+|^player #\d+: *", plain)[::-1]  # BORIS names its player first


def _stem(file: str) -> str:
    return _ENDINGS.sub("", _parts(file)[0])


def _naming(path: Path, sound: Path, tier: str) -> list[Mark]:
    """The marks that name this sound, by as much of its path as tells it from its namesakes."""
    own = _parts(os.path.abspath(sound))  # noqa: PTH100 (links keep their names)

    def likeness(file: str) -> tuple[int, bool]:
        parts = _parts(file)
        folders = zip(parts[1:], own[1:], strict=False)
        return len([*takewhile(lambda pair: pair[0] == pair[1], folders)]), parts[0] == own[0]

    def is_other(file: str) -> bool:
        """Whether it is the relative path of a namesake in another folder."""
        there = path.parent / (spelt := file.replace("\\", "/"))
        relative = "/" in spelt and not Path(spelt).is_absolute()
        return relative and not likeness(file)[0] and _exists(there) and not _same(there, sound)

    namesakes = _parse(*version_of(path), tier).by_stem.get(_stem(sound.name), {})
    ranks = {file: likeness(file) for file in namesakes if file and not is_other(file)}
    highest = max(ranks.values(), default=None)
    best = [file for file, rank in ranks.items() if rank == highest]
    if len({tuple(_parts(file)) for file in best}) > 1:
        raise InputError(
            f"{path}: {listed(best)} may each mean {sound}. Write the paths as they are now."
        )
    return [mark for file in best for mark in namesakes[file]]


def _of_file(path: Path, sound: Path | None, tier: str, warnings: list[str]) -> list[Mark]:
    if sound and (marks := _naming(path, sound, tier)):
        return marks
    by_stem = _parse(*version_of(path), tier).by_stem
    files = {file: marks for namesakes in by_stem.values() for file, marks in namesakes.items()}
    if sound is None and len(files) > 1:
        raise InputError(f"{path}: covers several sound files. Give it with the one that is meant.")
    if sound is None or not any(files):
        return next(iter(files.values()), [])
    named = (first := next(iter(files))).replace("\\", "/")
    if len(files) > 1 or _exists(path.parent / named) or _exists(sound.parent / Path(named).name):
        warnings.append(
            f"{path}: has no row for {sound.name}, only for {listed(files, 3)}. If those are not "
            "the recordings, write file=NAME or a bare file= in the sample sheet's column `tier`."
        )
        return []
    warnings.append(f"{path}: is about '{first}', which is taken to be {sound.name}, renamed.")
    return files[first]


def _of_channel(
    path: Path, marks: Sequence[Mark], sound: Path | None, channel: int | None, warnings: list[str]
) -> Sequence[Mark]:
    marked = sorted({mark.channel for mark in marks if mark.channel})
    if len(marked) == 1 and channel not in (None, *marked):
        warnings.append(f"{path}: marks channel {marked[0]}, and is applied to channel {channel}.")
    if len(marked) < 2:
        return marks
    channel = channel or (locate(sound, None, None, None).column + 1 if sound else marked[0])
    kept = [mark for mark in marks if mark.channel in (None, channel)]
    if others := {mark[1:3] for mark in marks} - {mark[1:3] for mark in kept}:
        warnings.append(
            f"{path}: channel {channel} is read, so {len(others)} marks on other channels are left "
            "out. Give the sample sheet a row for each channel."
        )
    return kept


def _exists(path: Path) -> bool:
    return os.path.isfile(path)  # noqa: PTH113 (unlike Path.is_file, it never raises)


def _same(one: Path, other: Path) -> bool:
    return os.path.realpath(one) == os.path.realpath(other)
