"""Warnings about recordings that can be read: a low rate, clipping, the choice of a channel."""

from collections import defaultdict
from collections.abc import Iterator, Sequence
from contextlib import suppress

from sparsesong.errors import InputError
from sparsesong.recordings.copies import edited_copies
from sparsesong.recordings.recording import Recording
from sparsesong.sound.audio import RATE, audio_info
from sparsesong.sound.survey import is_clipped, song_channel

_MOST_ABOUT_LABELS = 20
_COPIES = (
    "the output of denoise or separate, among other recordings. Check that no song counts twice."
)


def warnings_about(recordings: Sequence[Recording]) -> list[str]:
    """Warnings, each once however many files it is about. Files that cannot be read give none."""
    groups: dict[str, list[Recording]] = defaultdict(list)
    about_labels: list[str] = []
    for recording in {(r.file, r.channel, r.annotation, r.tier): r for r in recordings}.values():
        with suppress(InputError):
            for text in _about_sound(recording):
                groups[text].append(recording)
            recording.syllables(about_labels)
    copies = set(edited_copies({r.file for r in recordings}))
    if among := [r for r in recordings if r.file in copies]:
        groups[_COPIES] = among
    about_labels = list(dict.fromkeys(about_labels))
    if (more := len(about_labels) - _MOST_ABOUT_LABELS) > 0:
        about_labels[_MOST_ABOUT_LABELS:] = [f"There are {more} more warnings about annotations."]
    return [f"{_files(group)} {text}" for text, group in groups.items()] + about_labels


def _about_sound(recording: Recording) -> Iterator[str]:
    info = audio_info(recording.file)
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
