"""Open libsndfile's formats and .cbin alike, to get rate, channels, true length and frames."""

import math
import os
import re
from collections.abc import Callable, Iterator
from contextlib import contextmanager, suppress
from dataclasses import dataclass
from functools import lru_cache
from pathlib import Path
from typing import BinaryIO

import numpy as np
import soundfile

from sparsesong.errors import InputError
from sparsesong.files.text import read_text, unreadable, version_of
from sparsesong.sound.headers import RepairedFile, find_repair, is_chained, is_unfinished
from sparsesong.sound.placeholders import absent, placeholder
from sparsesong.sound.recorders import omits_silences, time_expansion

SUFFIXES = (
    *(".wav", ".wave", ".bwf", ".w64", ".rf64", ".aif", ".aiff", ".aifc", ".caf", ".au", ".snd"),
    *(".flac", ".ogg", ".oga", ".opus", ".mp3", ".cbin"),
)
UNREAD_SUFFIXES = (
    *(".m4a", ".m4b", ".mp4", ".mov", ".3gp", ".aac", ".wma", ".amr", ".ac3", ".webm", ".mka"),
    *(".wv", ".ape", ".wac", ".w4v", ".sud", ".raw", ".pcm"),
)
CONVERT = "Convert it to WAV or FLAC, with Audacity, ffmpeg or the recorder's own program."

_UNREAD = {
    "MPEG-4 (M4A)": rb"(?s).{4}ftyp",
    "AAC": rb"\xff[\xf0\xf1\xf8\xf9]",
    "WMA": rb"\x30\x26\xb2\x75",
    "WebM": rb"\x1a\x45\xdf\xa3",
    "AMR": rb"#!AMR",
    "WavPack": rb"wvpk",
}
_READ = rb"(?s)(RIF[FX]|RF64).{4}WAVE|FORM.{4}AIF|riff\.|caff\0|\.snd\0|fLaC|OggS|ID3[\2-\4]|NIST_"
# In the other formats libsndfile itself limits the length to the size of the file.
_COMPRESSED = ("FLAC", "OGG", "MP3")
_RATES = range(1000, 1_000_001)
_MOST_CHANNELS = 1024
_RUN_UP = 16384  # an MP3 frame draws on those before it, so decoding starts this much earlier
_REMEDY = "Copy it again from its source, export it as WAV, or leave it out."


@dataclass(frozen=True)
class OpenSound:
    """An open sound file. `read(start, count)` gives (count, channels) float32, going forward."""

    rate: int
    channels: int
    frames: int
    read: Callable[[int, int], np.ndarray]
    promised: float = 0  # frames, by the header; infinite if it is cut short of an unknown length
    slowed: float = 1  # the time expansion that `rate` undoes


class _Decoder(soundfile.SoundFile):
    """Does not seek after each read, as soundfile otherwise does. That disturbs MP3's decoder."""

    def seekable(self) -> bool:
        return False


@contextmanager
def open_sound(path: str | Path) -> Iterator[OpenSound]:
    """Open a sound file that holds at least one sample, or raise `InputError`."""
    path, head = Path(path), b""
    try:
        with path.open("rb") as file:
            head, is_cbin = file.read(512), path.suffix.lower() == ".cbin"
            if fault := _fault(path, file, head, is_cbin):
                raise InputError(f"{path}: {fault}")
            if is_cbin:
                yield _checked(path, _cbin(path, file))
            else:
                with _decoder(path) as decoder:
                    yield _checked(path, _libsndfile(path, file, decoder))
    except OSError as error:
        if isinstance(error, FileNotFoundError) and (what := absent(path)):
            raise InputError(f"{path}: is {what}") from None
        raise unreadable(path, error) from None
    except (soundfile.SoundFileError, TypeError) as error:  # TypeError: a headerless .raw
        kind = next((name for name, magic in _UNREAD.items() if re.match(magic, head)), None)
        if kind or path.suffix.lower() in UNREAD_SUFFIXES:
            kind = kind or path.suffix[1:].upper()
            raise InputError(f"{path}: is {kind}, a format that is not read. {CONVERT}") from None
        reason = getattr(error, "error_string", "no header").removeprefix("Error : ").rstrip(".")
        raise InputError(f"{path}: is corrupt or not a sound file ({reason}). {_REMEDY}") from None


def holds_sound(path: Path) -> bool:
    """Whether a file begins as sound does, whatever its name."""
    with suppress(OSError):
        if path.is_file():
            with path.open("rb") as file:
                return bool(re.match(_READ, file.read(12)))
    return False


def _fault(path: Path, file: BinaryIO, head: bytes, is_cbin: bool) -> str | None:
    """Why a file must not be given to a decoder, which might take it for sound."""
    if not head:
        return f"the file is empty. If a cloud drive holds it, download it. {_REMEDY}"
    if not re.match(_READ, head) and (what := placeholder(head, is_cbin)):
        return f"is {what}"
    if head.startswith(b"OggS") and is_chained(file):
        return f"is several Ogg streams in one file. {CONVERT}"
    if head.startswith(b"RIFF") and omits_silences(*version_of(path)):
        return (
            "is a triggered AudioMoth recording, which leaves out its silences, so all times "
            "would be wrong. Expand it first, with the AudioMoth Configuration App."
        )
    return None


@contextmanager
def _decoder(path: Path) -> Iterator[_Decoder]:
    with path.open("rb") as file:
        repair = find_repair(file)
        with _Decoder(RepairedFile(file, repair) if repair else os.fsencode(path)) as decoder:
            yield decoder


def _checked(path: Path, sound: OpenSound) -> OpenSound:
    if sound.frames <= 0:
        raise InputError(f"{path}: is empty: it has a header but no samples. {_REMEDY}")
    if sound.rate not in _RATES or sound.channels > _MOST_CHANNELS:
        raise InputError(
            f"{path}: claims {sound.channels} channels at {sound.rate} Hz. The limits are "
            f"{_MOST_CHANNELS} channels and {_RATES[0]} to {_RATES[-1]} Hz. {_REMEDY}"
        )
    return sound


def _libsndfile(path: Path, file: BinaryIO, decoder: _Decoder) -> OpenSound:
    position = 0

    def advance(count: int) -> np.ndarray:
        nonlocal position
        block = decoder.read(count, dtype="float32", always_2d=True)
        position += len(block)
        if len(block) < count:
            at_s = position / rate
            raise InputError(f"{path}: is corrupt at {at_s:.3f} s. {_REMEDY}")
        return block

    def read(start: int, count: int) -> np.ndarray:
        nonlocal position
        target = start - _RUN_UP * (decoder.format == "MP3")
        if target > position and soundfile.SoundFile.seekable(decoder):
            position = decoder.seek(target)
        while position < start:  # GSM and some kinds of ADPCM cannot seek at all
            advance(min(start - position, _RUN_UP))
        return advance(count)

    frames = decoder.frames
    if decoder.format in _COMPRESSED:
        frames = _true_frames(*version_of(path), frames)
    slowed = 1.0
    if decoder.format in ("WAV", "WAVEX"):
        slowed = time_expansion(*version_of(path), decoder.samplerate, frames)
    rate = round(decoder.samplerate * slowed)
    return OpenSound(rate, decoder.channels, frames, read, _promised(file, decoder), slowed)


def _promised(file: BinaryIO, decoder: _Decoder) -> float:
    if decoder.format == "OGG":
        return math.inf if is_unfinished(file) else 0
    repair = find_repair(file)
    if decoder.format not in _COMPRESSED:
        return float(decoder.frames / (repair.kept if repair else 1))
    # A FLAC that was written to a pipe, or an MP3 that needs a repair, states no length.
    return 0 if repair or decoder.frames >= 1 << 62 else int(decoder.frames)


@lru_cache(maxsize=256)
def _true_frames(path: Path, _version: object, claimed: int) -> int:
    """How many frames of a compressed file can be decoded, which may be fewer than it claims."""
    with suppress(soundfile.SoundFileError), _decoder(path) as decoder:
        if decoder.seek(claimed - 1) == claimed - 1 and len(decoder.read(1)):
            return claimed
    frames = 0
    # A decoder that has failed once stays failed, so this is a new one.
    with suppress(soundfile.SoundFileError), _decoder(path) as decoder:
        while count := len(decoder.read(1024, "int16")):
            frames += count
    return frames


def rec_of(path: Path) -> Path | None:
    """The text file in which evTAF describes a recording."""
    names = (path.with_suffix(".rec"), path.with_suffix(".REC"), Path(f"{path}.rec"))
    return next(filter(os.path.isfile, names), None)


def _cbin(path: Path, file: BinaryIO) -> OpenSound:
    """EvTAF's format: interleaved big-endian 16-bit samples, described by a .rec text file."""
    if (rec := rec_of(path)) is None:
        raise InputError(f"{path}: needs {path.stem}.rec for its sample rate. Put it beside it.")
    text = read_text(rec)

    def field(name: str) -> int:
        match = re.search(rf"(?im)^[ \t]*{name}\s*=\s*(\d{{1,12}}\.?\d*(e\+?0*\d)?)", text)
        if not match or float(match[1]) < 1:
            raise InputError(f"{rec}: has no line '{name} = <a positive number>'. Add it.")
        return round(float(match[1]))

    rate, channels = field("ADFREQ"), field("Chans")

    def read(start: int, count: int) -> np.ndarray:
        file.seek(2 * channels * start)
        pcm = np.frombuffer(file.read(2 * channels * count), ">i2").reshape(-1, channels)
        return pcm.astype(np.float32) / np.float32(32768)

    stated = re.search(r"(?im)^[ \t]*Samples\s*=\s*(\d{1,12})", text)
    frames = path.stat().st_size // (2 * channels)
    promised = int(stated[1]) if stated else 0
    # The count may be that of all channels together.
    return OpenSound(rate, channels, frames, read, promised * (promised != frames * channels))
