"""One face for libsndfile's formats and for .cbin: rate, channels, true length, raw frames."""

import mmap
import os
import re
import struct
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from dataclasses import dataclass
from functools import lru_cache
from pathlib import Path
from typing import BinaryIO

import numpy as np
import soundfile

from sparsesong.errors import InputError
from sparsesong.files.text import read_text, unreadable

SUFFIXES = (
    *(".wav", ".wave", ".w64", ".rf64", ".aif", ".aiff", ".aifc", ".caf", ".au"),
    *(".flac", ".ogg", ".oga", ".opus", ".mp3", ".cbin"),
)

# In the other formats libsndfile itself limits the length to the size of the file.
_COMPRESSED = ("FLAC", "OGG", "MP3")
_REMEDY = "Copy it again from its source, export it as WAV, or leave it out."


@dataclass(frozen=True)
class OpenSound:
    """An open sound file. `read(start, count)` gives (count, channels) float32."""

    rate: int
    channels: int
    frames: int
    read: Callable[[int, int], np.ndarray]


@contextmanager
def open_sound(path: str | Path) -> Iterator[OpenSound]:
    """Open a sound file that holds at least one sample, or raise `InputError`."""
    path = Path(path)
    try:
        with path.open("rb") as file:
            if not file.read(1):
                raise InputError(f"{path}: the file is empty. {_REMEDY}")
            if path.suffix.lower() == ".cbin":
                yield _not_empty(path, _cbin(path, file))
            else:
                with _finished(path, file) as source, soundfile.SoundFile(source) as decoder:
                    yield _not_empty(path, _libsndfile(path, decoder))
    except OSError as error:
        raise unreadable(path, error) from None
    except (soundfile.SoundFileError, TypeError) as error:  # TypeError: a headerless .raw
        reason = getattr(error, "error_string", "no header").removeprefix("Error : ").rstrip(".")
        raise InputError(f"{path}: is corrupt or not a sound file ({reason}). {_REMEDY}") from None


@contextmanager
def _finished(path: Path, file: BinaryIO) -> Iterator[bytes | mmap.mmap]:
    """The file's name or, for a WAV whose recorder was stopped before it wrote the length into
    the header, a view of the file in which that is put right."""
    file.seek(0)
    head = file.read(4096)
    start = head.find(b"data\0\0\0\0") + 8
    # In a finished file the outer length reaches past the data's header.
    if not head.startswith(b"RIFF") or start < 8 or int.from_bytes(head[4:8], "little") > start:
        yield os.fsencode(path)
        return
    with mmap.mmap(file.fileno(), 0, access=mmap.ACCESS_COPY) as view:
        size = min(len(view), 0xFFFFFFFF) // 2 * 2
        struct.pack_into("<I", view, 4, size - 8)
        struct.pack_into("<I", view, start - 4, size - start)
        yield view


def _not_empty(path: Path, sound: OpenSound) -> OpenSound:
    if sound.frames == 0:
        raise InputError(f"{path}: is empty: it has a header but no samples. {_REMEDY}")
    return sound


def _libsndfile(path: Path, decoder: soundfile.SoundFile) -> OpenSound:
    def read(start: int, count: int) -> np.ndarray:
        if decoder.tell() != start:
            decoder.seek(start)
        block = decoder.read(count, dtype="float32", always_2d=True)
        if len(block) < count:
            at_s = (start + len(block)) / decoder.samplerate
            raise InputError(f"{path}: is corrupt at {at_s:.3f} s. {_REMEDY}")
        return block

    frames = decoder.frames
    if decoder.format in _COMPRESSED:
        status = path.stat()
        frames = _true_frames(path.absolute(), frames, status.st_mtime_ns, status.st_size)
    return OpenSound(decoder.samplerate, decoder.channels, frames, read)


@lru_cache(maxsize=256)
def _true_frames(path: Path, claimed: int, *_version: int) -> int:
    """How many frames of a compressed file can be decoded, by bisection if it was cut short."""

    def reaches(frames: int) -> bool:
        try:  # a decoder that has failed once stays failed, so each probe opens its own
            with soundfile.SoundFile(os.fsencode(path)) as decoder:
                decoder.seek(frames - 1)
                return len(decoder.read(1)) == 1
        except soundfile.SoundFileError:
            return False

    if claimed == 0 or reaches(claimed):
        return claimed
    good, bad = 0, min(claimed, 1 << 40)
    while bad - good > 1:
        middle = (good + bad) // 2
        good, bad = (middle, bad) if reaches(middle) else (good, middle)
    return good


def _cbin(path: Path, file: BinaryIO) -> OpenSound:
    """EvTAF's format: interleaved big-endian 16-bit samples, described by a .rec text file."""
    names = (path.with_suffix(".rec"), path.with_suffix(".REC"), Path(f"{path}.rec"))
    rec = next((name for name in names if name.is_file()), None)
    if rec is None:
        raise InputError(f"{path}: needs {names[0].name} for its sample rate. Put it beside it.")
    text = read_text(rec)

    def field(name: str) -> int:
        match = re.search(rf"(?im)^\s*{name}\s*=\s*(\d+\.?\d*(e\+?0*\d)?)", text)
        if not match or float(match[1]) < 1:
            raise InputError(f"{rec}: has no line '{name} = <a positive number>'. Add it.")
        return round(float(match[1]))

    rate, channels = field("ADFREQ"), field("Chans")

    def read(start: int, count: int) -> np.ndarray:
        file.seek(2 * channels * start)
        pcm = np.frombuffer(file.read(2 * channels * count), ">i2").reshape(-1, channels)
        return pcm.astype(np.float32) / np.float32(32768)

    return OpenSound(rate, channels, path.stat().st_size // (2 * channels), read)
