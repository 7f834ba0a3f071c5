"""Numbers, text and cell arrays of them from a MATLAB file of any version.

SciPy's reader is not used for versions 5 to 7: one wrong byte can make it crash the interpreter.
"""

import io
import math
import struct
import zlib
from collections.abc import Collection, Iterator
from pathlib import Path
from typing import Any

import numpy as np

from sparsesong.errors import InputError
from sparsesong.files.grids import MOST_ROWS
from sparsesong.files.text import MOST_BYTES, read_bytes, too_large

# Numbers are flat, text is a list of its rows, and a cell array is a tuple of either.
Value = np.ndarray | list[str] | tuple

_DTYPES = {
    1: "i1",
    2: "u1",
    3: "i2",
    4: "u2",
    5: "i4",
    6: "u4",
    7: "f4",
    9: "f8",
    12: "i8",
    13: "u8",
}
_UTF8, _UTF16, _COMPRESSED = 16, 17, 15
_CELL, _CHAR, _NUMERIC, _OBJECT = 1, 4, range(6, 16), 17


def read_variables(path: Path, names: Collection[str]) -> dict[str, Value]:
    """Those of the named variables that the file has."""
    data = read_bytes(path)
    try:
        if data.startswith(b"\x89HDF", 512):
            return _version_73(data, names)
        if 0 in data[:4]:
            return _version_4(data, names)
        return _version_5(data, names)
    except OverflowError:
        raise too_large(path, f"{MOST_ROWS:,} values in a variable, or 100 MB unpacked") from None
    except NotImplementedError:
        raise InputError(
            f"{path}: one of {', '.join(names)} is a string object, a struct or a nested cell. "
            "Save it as numbers, or convert it with char() or cellstr()."
        ) from None
    except ImportError:
        raise InputError(
            f"{path}: is a MATLAB 7.3 file, which needs h5py. Install that, "
            "or save the file again with the option -v7."
        ) from None
    except Exception:  # a damaged file fails in many ways, above all in h5py
        raise InputError(
            f"{path}: is damaged, or is not a MATLAB file. Save it again with the option -v7."
        ) from None


def _text(codes: np.ndarray, rows: int) -> list[str]:
    """MATLAB stores a matrix of characters column by column, in units of UTF-16."""
    if rows > codes.size:
        return []
    texts = ("".join(map(chr, row)) for row in codes.reshape(-1, rows or 1).T.tolist() if row)
    return [text.encode("utf-16", "surrogatepass").decode("utf-16") for text in texts]


def _bounded(count: int) -> None:
    if count > MOST_ROWS:
        raise OverflowError


def _version_4(data: bytes, names: Collection[str]) -> dict[str, Value]:
    from scipy.io import loadmat

    found = loadmat(io.BytesIO(data), variable_names=list(names))
    return {
        k: v.tolist() if v.dtype.kind == "U" else v.astype(float).ravel() for k, v in found.items()
    }


def _version_5(data: bytes, names: Collection[str]) -> dict[str, Value]:
    order = {b"IM": "<", b"MI": ">"}[data[126:128]]
    found, room = {}, MOST_BYTES
    for kind, body in _elements(memoryview(data)[128:], order):
        if kind == _COMPRESSED:
            # A variable's name is in its first bytes, so the others need not be unpacked.
            start = zlib.decompressobj().decompress(body, 256)
            if not any(name.encode() in start for name in names):
                continue
            unpacked = (stream := zlib.decompressobj()).decompress(body, room + 1)
            if (room := room - len(unpacked)) < 0:
                raise OverflowError
            if not stream.eof:
                raise EOFError
            _, body = next(_elements(memoryview(unpacked), order))
        parts = _elements(body, order)
        if struct.unpack_from(f"{order}I", next(parts)[1])[0] & 0xFF != _OBJECT:
            next(parts)  # the shape, which an object lacks
        if (name := str(next(parts)[1], "latin-1")) in names:
            found[name] = _matrix(body, order)
    return found


def _elements(data: memoryview, order: str) -> Iterator[tuple[int, memoryview]]:
    """The (type, contents) of consecutive data elements."""
    at = 0
    while at + 8 <= len(data):
        kind, size = struct.unpack_from(f"{order}II", data, at)
        if kind >> 16:  # up to four bytes share eight with their tag
            yield kind & 0xFFFF, data[at + 4 : at + 8][: kind >> 16]
            size = 0
        elif at + 8 + size > len(data):
            raise EOFError
        else:
            yield kind, data[at + 8 : at + 8 + size]
        at += 8 + size + (0 if kind == _COMPRESSED else -size % 8)


def _matrix(body: memoryview, order: str, in_cell: bool = False) -> Value:
    if not body:
        return []
    parts = _elements(body, order)
    kind = struct.unpack_from(f"{order}I", next(parts)[1])[0] & 0xFF
    if kind not in (_CELL, _CHAR, *_NUMERIC) or (kind == _CELL and in_cell):
        raise NotImplementedError
    shape = np.frombuffer(next(parts)[1], f"{order}u4", count=2).tolist()
    _bounded(count := math.prod(shape))
    next(parts)  # the name
    if kind == _CELL:
        return tuple(_matrix(next(parts)[1], order, True) for _ in range(count))
    stored, raw = next(parts) if count else (2, memoryview(b""))
    _bounded(len(raw) // 8)
    if stored == _UTF8:
        values = np.array([*map(ord, str(raw, "utf-8"))])
    else:
        values = np.frombuffer(raw, order + _DTYPES[4 if stored == _UTF16 else stored])
    return _text(values, shape[0]) if kind == _CHAR else values.astype(float)


def _version_73(data: bytes, names: Collection[str]) -> dict[str, Value]:
    import h5py

    def value(item: Any, in_cell: bool = False) -> Value:
        kind = item.attrs.get("MATLAB_class", "double")
        kind = kind.decode() if isinstance(kind, bytes) else kind
        if not isinstance(item, h5py.Dataset) or kind == "string" or (kind == "cell" and in_cell):
            raise NotImplementedError
        if item.attrs.get("MATLAB_empty"):  # its contents are then its shape
            return np.empty(0)
        _bounded(max(item.size, item.nbytes // 8))
        values = np.ravel(item[()])
        if kind == "cell":
            return tuple(value(file[reference], True) for reference in values)
        return _text(values, item.shape[-1]) if kind == "char" else values.astype(float)

    with h5py.File(io.BytesIO(data)) as file:
        return {name: value(file[name]) for name in names if name in file}
