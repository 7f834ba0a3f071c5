"""What field recorders do to a WAV file's time: slow the sound down, or leave its silences out."""

import math
import re
from functools import lru_cache
from pathlib import Path

import numpy as np

from sparsesong.sound.headers import metadata_chunks

_BLOCK = 256  # samples; AudioMoth writes one such block in place of each silence
_COUNT_BITS = 32
_BLOCKS_AT_ONCE = 1 << 15
_WAMD_EXPANSION = 15  # the field's number in Wildlife Acoustics' metadata


@lru_cache(maxsize=256)
def time_expansion(path: Path, _version: object, rate: int, frames: int) -> float:
    """How many times slower than life a file plays at its header's `rate`, by its own metadata."""
    with path.open("rb") as file:
        chunks = metadata_chunks(file, (b"guan", b"wamd"))

    def guano(name: bytes) -> float:
        field = re.search(rb"(?m)^\s*%b\s*:\s*(\d{1,9}(\.\d+)?)" % name, chunks.get(b"guan", b""))
        return float(field[1]) if field else 0.0

    factor = guano(b"TE") or _wamd_expansion(chunks.get(b"wamd", b""))
    true_rate, true_s = guano(b"Samplerate"), guano(b"Length")
    # Editors keep the metadata when they mend the rate or resample, so it must fit the samples.
    if true_rate > rate and math.isclose(frames / true_rate, true_s, rel_tol=0.02):
        return true_rate / rate
    mended = math.isclose(frames / rate, true_s, rel_tol=0.02) or (true_rate == rate and not true_s)
    return factor if factor > 1 and not mended else 1.0


def _wamd_expansion(fields: bytes) -> int:
    at = 0
    while at + 6 <= len(fields):
        number, start = int.from_bytes(fields[at : at + 2], "little"), at + 6
        at = start + int.from_bytes(fields[at + 2 : start], "little")
        if number == _WAMD_EXPANSION:
            return int.from_bytes(fields[start:at][:2], "little")
    return 0


@lru_cache(maxsize=256)
def omits_silences(path: Path, _version: object) -> bool:
    """Whether this is a triggered AudioMoth recording that has not been expanded.

    The block that stands for a silence holds its length as 32 samples of ±1, and then zeros.
    """
    with path.open("rb") as file:
        head = file.read(2 * _BLOCK)
        named = re.search(r"\d{6}T$", path.stem)
        if not named and b"AudioMoth" not in head:
            return False
        while data := file.read(2 * _BLOCK * _BLOCKS_AT_ONCE):
            blocks = np.frombuffer(data, "<i2", len(data) // (2 * _BLOCK) * _BLOCK)
            blocks = blocks.reshape(-1, _BLOCK)
            counts = blocks[(np.abs(blocks[:, :_COUNT_BITS]) == 1).all(axis=1)]
            if not counts[:, _COUNT_BITS:].any(axis=1).all():
                return True
            if not named and not re.search(rb"threshold|trigger", head):
                break  # hours of plain recording are not read through for this
    return False
