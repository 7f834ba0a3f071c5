"""Find everything wrong with a sheet and its sound before the long work starts."""

import hashlib
import math
import os
from collections import defaultdict
from collections.abc import Callable, Iterable, Iterator, Sequence
from dataclasses import dataclass
from pathlib import Path

import numpy as np

from sparsesong.errors import InputError
from sparsesong.recordings.annotations import read_annotation
from sparsesong.recordings.manifest import SONG_ROLES
from sparsesong.recordings.recording import Recording
from sparsesong.recordings.sheet import Checked, assign_splits, parse_sheet
from sparsesong.recordings.warnings import warnings_about
from sparsesong.sound.audio import audio_info
from sparsesong.sound.stretch import Stretch, locate, raw_blocks

__all__ = ["Checked", "check_recordings", "check_sheet", "shared_sound"]

# There may be ten thousand of these, and the analyses that read them list a bad one and go on.
_ONLY_FOUND = ("juvenile", "development")
_SHORTEST_CALL_S = 0.02  # no model has to hear a call on its own
_MARK_SAMPLES = 64
_MARK_WEIGHTS = np.random.default_rng(0).integers(1 << 63, size=_MARK_SAMPLES, dtype=np.uint64) | 1
_ROWS_LISTED = 8


@dataclass(frozen=True)
class _Inspected:
    recording: Recording
    stretch: Stretch
    hashes: np.ndarray  # uint64; any stretch that holds the same samples shares some


def check_sheet(
    path: str | Path,
    *,
    root: str | Path | None = None,
    seed: int = 0,
    min_duration_s: float = 0.05,
    max_duration_s: float = math.inf,
    cut: bool = False,
    choose: Callable[[list[Recording]], list[Recording]] = list,
) -> Checked:
    """The rows that `choose` keeps, with their splits, and the sheet's problems and warnings."""
    sheet = parse_sheet(path, root=root)
    recordings = assign_splits(choose(sheet.recordings), seed)
    problems = check_recordings(recordings, min_duration_s, max_duration_s, cut)
    warnings = warnings_about(recordings, unheard=_ONLY_FOUND)
    if not sheet.problems:  # with rows left out, the design would be misjudged
        warnings += _design_warnings(recordings)

    def placed(messages: list[str]) -> list[str]:
        return [f"{path}{',' if text.startswith('row') else ':'} {text}" for text in messages]

    return Checked(recordings, sheet.problems + placed(problems), sheet.warnings + placed(warnings))


def check_recordings(
    recordings: Sequence[Recording],
    min_duration_s: float = 0.05,
    max_duration_s: float = math.inf,
    cut: bool = False,
) -> list[str]:
    """The problems that reading each recording once, in fixed memory, shows.

    `max_duration_s` is not for rows to train on, which have a limit of their own, nor for songs
    that are to be `cut` into bouts.
    """
    rows_of: dict[str, list[int]] = defaultdict(list)  # a bad file on many rows is named once
    inspected = []
    for recording in recordings:
        found: list[str] = []
        if recording.role in _ONLY_FOUND:
            if not os.path.isfile(recording.file):  # noqa: PTH113 (it never raises)
                found.append(f"{recording.file}: no such file. Check the name and the folder.")
        else:
            duration_s = math.inf
            try:
                duration_s = audio_info(recording.file).duration_s
                least_s = _SHORTEST_CALL_S if recording.role == "call" else min_duration_s
                free = recording.split == "train" or (cut and recording.role in SONG_ROLES)
                inspected.append(_inspect(recording, least_s, math.inf if free else max_duration_s))
            except InputError as error:
                found += error.problems
            found += _annotation_problems(recording, duration_s)
        for text in found:
            rows_of[text].append(recording.row)
    return [_at(rows, text) for text, rows in rows_of.items()] + list(_leaks(inspected))


def shared_sound(recordings: Sequence[Recording]) -> list[str]:
    """One problem for each test recording that shares sound with a training recording."""
    compared = [recording for recording in recordings if recording.split in ("train", "test")]
    return list(_leaks([_inspect(recording, 0, math.inf) for recording in compared]))


def _at(rows: Iterable[int], text: str) -> str:
    numbers = sorted(set(rows) - {0})
    if not numbers:
        return text
    listed = ", ".join(map(str, numbers[:_ROWS_LISTED]))
    more = f" and {len(numbers) - _ROWS_LISTED} more" if len(numbers) > _ROWS_LISTED else ""
    return f"row{'s' if len(numbers) > 1 else ''} {listed}{more}: {text}"


def _inspect(recording: Recording, min_duration_s: float, max_duration_s: float) -> _Inspected:
    stretch = locate(recording.file, recording.start_s, recording.end_s, recording.channel)
    whole = recording.start_s is None and recording.end_s is None
    what = "the file" if whole else "the stretch"
    if (duration_s := (stretch.stop - stretch.start) / stretch.rate) < min_duration_s:
        raise InputError(
            f"{recording.file}: {what} is too short, at {duration_s * 1000:.3g} ms. "
            f"Give at least {min_duration_s * 1000:.4g} ms, or remove the row."
        )
    if duration_s > max_duration_s:
        raise InputError(
            f"{recording.file}: {what} lasts {duration_s:.0f} s, and the model's response to more "
            f"than {max_duration_s:.0f} s at once would not fit in memory_limit_gb. Set bouts.cut, "
            "give shorter stretches with start_s and end_s, or raise the limit."
        )
    audible, digest, hashes = False, hashlib.blake2b(digest_size=8), []
    for samples, silent in raw_blocks(stretch, 1 << 20):
        audible = audible or not silent.all()
        if recording.split in ("train", "test"):
            digest.update(samples.tobytes())
            hashes.append(_hashes(samples))
    if not audible:
        where = f"channel {recording.channel} of {what}" if recording.channel else what
        raise InputError(
            f"{recording.file}: {where} is all silence. Choose another stretch or channel, "
            "or remove the row."
        )
    hashes.append(np.frombuffer(digest.digest(), np.uint64))
    return _Inspected(recording, stretch, np.unique(np.concatenate(hashes)))


def _hashes(samples: np.ndarray) -> np.ndarray:
    """Hashes of short windows at about one sample in 256.

    The samples themselves decide where windows begin, so a copy gives the same hashes even if it
    is an excerpt or in another lossless format.
    """
    bits = samples.view(np.uint32)
    count = len(bits) - _MARK_SAMPLES
    if count <= 0:
        return np.empty(0, np.uint64)
    mixed = np.zeros(count, np.uint32)
    for lag in range(3):
        mixed = (mixed ^ (mixed >> 15) ^ bits[lag : lag + count]) * np.uint32(2654435761)
    windows = bits[np.flatnonzero(mixed >> 24 == 1)[:, None] + np.arange(_MARK_SAMPLES)]
    # Faint noise in a few levels can recur by chance.
    levels = (np.diff(np.sort(windows, axis=1), axis=1) != 0).sum(axis=1)
    return windows[levels >= 12].astype(np.uint64) @ _MARK_WEIGHTS


def _leaks(inspected: list[_Inspected]) -> Iterator[str]:
    """One problem for each test stretch that shares sound with a training stretch."""
    train = [h for h in inspected if h.recording.split == "train"]
    if not train:
        return
    by_file = defaultdict(list)
    for item in train:
        by_file[_identity(item.stretch)].append(item)
    hashes = np.concatenate([item.hashes for item in train])
    owners = np.repeat(np.arange(len(train)), [len(item.hashes) for item in train])
    order = np.argsort(hashes, kind="stable")
    hashes, owners = hashes[order], owners[order]
    for test in (h for h in inspected if h.recording.split == "test"):
        neighbours = by_file[_identity(test.stretch)]
        twin = next((h for h in neighbours if _overlap_s(h.stretch, test.stretch) > 1e-3), None)
        if twin is None:
            at = np.searchsorted(hashes, test.hashes).clip(max=len(hashes) - 1)
            shared = owners[at[hashes[at] == test.hashes]]
            twin = train[np.bincount(shared).argmax()] if len(shared) else None
        if twin is not None:
            yield _at(
                [test.recording.row, twin.recording.row],
                f"the same sound is in both train ({_named(twin.recording)}) and test "
                f"({_named(test.recording)}). Give both the same split, or remove one.",
            )


def _identity(stretch: Stretch) -> tuple[str, int]:
    return os.path.realpath(stretch.path), stretch.column


def _overlap_s(one: Stretch, other: Stretch) -> float:
    return (min(one.stop, other.stop) - max(one.start, other.start)) / one.rate


def _named(recording: Recording) -> str:
    if recording.start_s is None and recording.end_s is None:
        return str(recording.file)
    end = "its end" if recording.end_s is None else f"{recording.end_s:g} s"
    return f"{recording.file} from {recording.start_s or 0:g} s to {end}"


def _annotation_problems(recording: Recording, duration_s: float) -> Sequence[str]:
    annotation, file = recording.annotation, recording.file
    if annotation is None:
        return []
    try:
        syllables = read_annotation(annotation, None, file, recording.channel, recording.tier)
    except InputError as error:
        return error.problems
    if syllables and syllables[-1].onset_s > duration_s:
        return [
            f"{annotation}: has a syllable at {syllables[-1].onset_s:g} s, but {file.name} ends at "
            f"{duration_s:.3f} s. Check that it belongs to this file. If its times are not "
            "seconds, give their unit in the sheet's tier, as in unit=ms."
        ]
    return []


def _design_warnings(recordings: list[Recording]) -> list[str]:
    warnings = []
    for role, unit in (("bos", "file"), ("con", "bird")):
        splits = {r.split for r in recordings if r.role == role}
        if "train" in splits and "test" not in splits:
            warnings.append(
                f"no {role} row is left to test on, since a {unit} is never divided. "
                f"Add another {unit}, or fill in the column `split`."
            )
    if len(birds := sorted({r.bird for r in recordings if r.role == "bos" and r.bird})) > 1:
        warnings.append(
            f"the bos rows name several birds ({', '.join(birds)}), which are treated as one. "
            "Give the other birds the role con."
        )
    return warnings
