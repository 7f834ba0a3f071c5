"""Warnings about recordings that can be read: cut short, slowed down, clipped, and so on."""

import math
from collections import defaultdict
from collections.abc import Collection, Iterator, Sequence
from contextlib import suppress
from pathlib import Path

from sparsesong.errors import InputError
from sparsesong.recordings.copies import edited_copies
from sparsesong.recordings.recording import Recording
from sparsesong.sound.audio import RATE, AudioInfo, audio_info
from sparsesong.sound.survey import is_clipped, song_channel

_MOST_OF_A_KIND = 20
_LEAST_LOSS_S = 0.002
_COPIES = (
    "the output of denoise or separate, among other recordings. Check that no song counts twice."
)


def warnings_about(recordings: Sequence[Recording], unheard: Collection[str] = ()) -> list[str]:
    """Warnings, each once however many files it is about. Files that cannot be read give none.

    Of recordings whose role is among the `unheard`, only the headers are read.
    """
    groups: dict[str, list[Recording]] = defaultdict(list)
    cut_short: list[str] = []
    about_labels: list[str] = []
    distinct = {(r.file, r.channel, r.annotation, r.tier, r.role in unheard): r for r in recordings}
    for recording in distinct.values():
        with suppress(InputError):
            info = audio_info(recording.file)
            cut_short += _about_length(recording.file, info)
            if info.slowed != 1:
                groups[_slowed(info)].append(recording)
            if recording.role not in unheard:
                for text in _about_sound(recording, info):
                    groups[text].append(recording)
                recording.syllables(about_labels)
    copies = set(edited_copies({r.file for r in recordings}))
    if among := [r for r in recordings if r.file in copies]:
        groups[_COPIES] = among
    return [
        *_first(cut_short, "files that are cut short"),
        *(f"{_files(group)} {text}" for text, group in groups.items()),
        *_first(about_labels, "warnings about annotations"),
    ]


def _first(warnings: list[str], kind: str) -> list[str]:
    warnings = list(dict.fromkeys(warnings))
    if (more := len(warnings) - _MOST_OF_A_KIND) > 0:
        warnings[_MOST_OF_A_KIND:] = [f"There are {more} more {kind}."]
    return warnings


def _about_length(file: Path, info: AudioInfo) -> Iterator[str]:
    if info.promised_s > info.duration_s + _LEAST_LOSS_S:
        whole = f"of the {info.promised_s:.3f} s that its header states"
        if math.isinf(info.promised_s):
            whole = "and lacks the end, where an Ogg file states its full length"
        yield (
            f"{file}: is cut short. It holds {info.duration_s:.3f} s {whole}. "
            "What is there is read. Copy it again from its source, if that is whole."
        )


def _slowed(info: AudioInfo) -> str:
    return (
        f"slowed down {info.slowed:.3g} times (time expansion), by the recorder's own metadata. "
        f"The sound is read at its true {info.rate} Hz, so give stretches and annotations in "
        "real time."
    )


def _about_sound(recording: Recording, info: AudioInfo) -> Iterator[str]:
    if info.rate < RATE:
        yield (
            f"sampled at {info.rate} Hz, which leaves the bands from {info.rate / 2000:g} to "
            f"{RATE / 2000:g} kHz empty. Record at {RATE} Hz or more to fill them."
        )
    channel = recording.channel or 1
    if info.channels > 1 and recording.channel is None:
        yield (
            f"of several channels. Channel {(channel := song_channel(recording.file))} is read, as "
            "it is most like song. To choose another, use the column `channel`, or --channel."
        )
    if channel <= info.channels and is_clipped(recording.file, channel):
        yield (
            "clipped, which adds harmonics and moves the thresholds that find syllables and bouts. "
            "Record at a lower gain."
        )


def _files(recordings: list[Recording]) -> str:
    others = len({r.file for r in recordings}) - 1
    first = recordings[0]
    name = f"{first.file.name} (row {first.row})" if first.row else first.file.name
    return f"{name} and {others} more are" if others else f"{name} is"
