"""Repair, in memory, the header of a file that holds more or less sound than it says.

A recorder writes the length last, so one that is stopped or runs past 4 GB leaves a wrong one.
"""

import io
import re
from collections.abc import Collection
from typing import Any, BinaryIO, Literal, NamedTuple

_MOST_CHUNKS = 1000
_HEAD_BYTES = 1 << 24  # what may precede the samples
_TAIL_BYTES = 1 << 16
# What recorders and editors put after the samples.
_METADATA = re.compile(rb"LIST|[iI][dD]3|cue |guan|wamd|iXML|bext|TAG|APETAGEX")
# MP3's highest bit rate over its lowest.
_BIT_RATE_RANGE = 40
_ID3_BYTES = 128  # at the end of an MP3, where its decoder looks for a tag


class _Layout(NamedTuple):
    """How a container lays out its chunks, in bytes."""

    first: int
    order: Literal["little", "big"]
    data: bytes = b"data"
    name: int = 4
    width: int = 4  # of a length
    align: int = 2
    counted: int = 0  # how much of a chunk's own header its length includes


_LAYOUTS = {
    b"RIFF": _Layout(12, "little"),
    b"RF64": _Layout(12, "little"),
    b"RIFX": _Layout(12, "big"),
    b"FORM": _Layout(12, "big", b"SSND"),
    b"caff": _Layout(8, "big", width=8, align=1),
    b"riff": _Layout(40, "little", name=16, width=8, align=8, counted=24),  # Wave64
}


class Repair(NamedTuple):
    """Replace a file's first `cut` bytes by `head`, and cut or pad the file to `end`."""

    head: bytes
    cut: int
    end: int
    kept: float = 1.0  # the share of the samples that the header promised, if the file has fewer


class RepairedFile(io.RawIOBase):
    """Reads a file as if a `Repair` had been made to it."""

    def __init__(self, file: BinaryIO, repair: Repair) -> None:
        self._file, self._head, self._at = file, repair.head, 0
        self._shift = len(repair.head) - repair.cut
        self._size = repair.end + self._shift

    def seek(self, offset: int, whence: int = 0) -> int:
        self._at = min(max(offset + (0, self._at, self._size)[whence], 0), self._size)
        return self._at

    def readinto(self, buffer: Any) -> int:
        count = min(len(buffer), self._size - self._at)
        data = self._head[self._at : self._at + count]
        if len(data) < count:
            data += _bytes_at(self._file, self._at + len(data) - self._shift, count - len(data))
        if self._size - self._at <= _ID3_BYTES:  # the rest of any padding reads as the file's end
            data = data.ljust(count, b"\0")
        buffer[: len(data)] = data
        self._at += len(data)
        return len(data)


def find_repair(file: BinaryIO) -> Repair | None:
    """The repair that makes the header agree with the file, or None if it agrees already."""
    size, head = file.seek(0, io.SEEK_END), _bytes_at(file, 0, 12)
    if head[:4] in _LAYOUTS:
        return _chunked(file, _LAYOUTS[head[:4]], size)
    if head[:4] == b".snd":  # AU has a value for "until the end"
        kept = _kept(size - int.from_bytes(head[4:8]), int.from_bytes(head[8:12]))
        return Repair(head[:8] + b"\xff" * 4, 12, size, kept)
    if head[:3] == b"ID3" or head[:2] >= b"\xff\xe0":
        return _mp3(file, head, size)
    return None


def is_chained(file: BinaryIO) -> bool:
    """Whether an Ogg file ends in another stream than it begins in. Only the first is decoded."""
    tail = _bytes_at(file, max(file.seek(0, io.SEEK_END) - _TAIL_BYTES, 0), _TAIL_BYTES)
    serials = re.findall(rb"(?s)OggS\0.{9}(.{4})", tail)
    return bool(serials) and serials[-1] != _bytes_at(file, 14, 4)


def is_unfinished(file: BinaryIO) -> bool:
    """Whether an Ogg file lacks its last page, or part of it. Only that page states the length."""
    tail = _bytes_at(file, max(file.seek(0, io.SEEK_END) - _TAIL_BYTES, 0), _TAIL_BYTES)
    for page in re.finditer(rb"(?s)OggS\0[\4-\7].{20}(.)", tail):
        body = page.end() + page[1][0]
        if body + sum(tail[page.end() : body]) <= len(tail):
            return False
    return True


def metadata_chunks(file: BinaryIO, names: Collection[bytes]) -> dict[bytes, bytes]:
    """The chunks of a WAV file that have these names."""
    found: dict[bytes, bytes] = {}
    layout, size = _LAYOUTS[b"RIFF"], file.seek(0, io.SEEK_END)
    at = layout.first
    for _ in range(_MOST_CHUNKS):
        if at + 8 > size:
            break
        name, length = _chunk(file, layout, at)
        if name in names:
            found[name] = file.read(min(length, _HEAD_BYTES))
        at += 8 + length
        at += length % 2 and _bytes_at(file, at, 1) == b"\0"  # some leave out the padding
    return found


def _kept(length: int, promised: int) -> float:
    # A program that writes to a pipe cannot know the length, and states about the largest one.
    unknown = any(0 <= limit - promised <= 1 << 24 for limit in (1 << 31, 1 << 32))
    return length / promised if 0 < length < promised < 1 << 62 and not unknown else 1.0


def _bytes_at(file: BinaryIO, at: int, count: int) -> bytes:
    file.seek(at)
    return file.read(count)


def _chunked(file: BinaryIO, layout: _Layout, size: int) -> Repair | None:
    start = layout.first
    for _ in range(_MOST_CHUNKS):
        name, length = _chunk(file, layout, start)
        start += layout.name + layout.width
        if name == layout.data or (start := start + length + -length % layout.align) > size:
            break
    if name != layout.data or start > min(size, _HEAD_BYTES):
        return None
    head = bytearray(_bytes_at(file, 0, start))
    if head.startswith(b"RF64"):
        length = int.from_bytes(head[28:36], "little")
    end = start + length
    # Some writers leave out the byte that pads a chunk.
    if end <= size and any(
        _ends(file, layout, at, size) for at in (end, end + -end % layout.align)
    ):
        return None
    end = _end_of_samples(file, layout, start, size)
    if head.startswith(b"RIFF") and end >= 1 << 32:
        head[:12] = b"RF64\xff\xff\xff\xffWAVEds64\x1c" + bytes(31)
    kept = _kept(end - start, length)
    length, total = end - start, end - start + len(head)
    if head.startswith(b"RF64"):
        head[20:44] = (total - 8).to_bytes(8, "little") + length.to_bytes(8, "little") + bytes(8)
        head[-4:] = b"\xff" * 4
    elif total < 256**layout.width:
        head[-layout.width :] = (length + layout.counted).to_bytes(layout.width, layout.order)
        if not head.startswith(b"caff"):  # the others also state the length of the whole
            outer = slice(layout.name, layout.name + layout.width)
            head[outer] = (total + layout.counted - outer.stop).to_bytes(layout.width, layout.order)
    return Repair(bytes(head), start, end, kept)


def _chunk(file: BinaryIO, layout: _Layout, at: int) -> tuple[bytes, int]:
    header = _bytes_at(file, at, layout.name + layout.width)
    return header[:4], max(int.from_bytes(header[layout.name :], layout.order) - layout.counted, 0)


def _ends(file: BinaryIO, layout: _Layout, at: int, size: int) -> bool:
    """Whether what follows is nothing or another chunk, as opposed to more samples."""
    if size - at < 8:
        return True
    name, length = _chunk(file, layout, at)
    plausible = re.fullmatch(rb"[\w ()]{4}", name) and name not in _LAYOUTS and at + length < size
    return bool(plausible or _METADATA.match(name))


def _end_of_samples(file: BinaryIO, layout: _Layout, start: int, size: int) -> int:
    """The end of the file, less the chunks of metadata that close it."""
    first = max(start, size - _TAIL_BYTES)
    for match in reversed(list(_METADATA.finditer(_bytes_at(file, first, _TAIL_BYTES)))):
        at = first + match.start()
        if 0 <= size - (at + 8 + _chunk(file, layout, at)[1]) <= 1:
            size = at
    return size


def _mp3(file: BinaryIO, head: bytes, size: int) -> Repair | None:
    """Without a count of its frames, the decoder guesses one from the first frame's bit rate and
    stops there. Padding makes that guess too long, and the true end is then found by decoding."""
    start = 0
    if head.startswith(b"ID3"):
        start = 10 + sum(byte << 7 * place for place, byte in enumerate(reversed(head[6:10])))
    frame = _bytes_at(file, start, 64)
    if start > _HEAD_BYTES or frame[:2] < b"\xff\xe0":
        return None
    if not (tag := re.search(rb"(?s)(?:Xing|Info)\0\0\0[\x03\x07\x0b\x0f].{4}(.{4})", frame)):
        return Repair(b"", 0, size * _BIT_RATE_RANGE)
    if size - start < int.from_bytes(tag[1]) + 2048:
        return None
    cut = start + tag.start()  # files were joined, and the count is that of the first
    return Repair(_bytes_at(file, 0, cut) + bytes(4), cut + 4, size * _BIT_RATE_RANGE)
