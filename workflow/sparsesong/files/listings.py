"""Named lists of words and numbers, stored one list to a line so that two files can be diffed."""

import json
from collections.abc import Mapping, Sequence
from pathlib import Path

import numpy as np
from numpy.typing import ArrayLike, NDArray

from sparsesong.files.text import write_text
from sparsesong.seeding import stream

Listing = Mapping[str, Sequence[str | float]]

_LISTED_WHOLE = 12


def write_listing(path: str | Path, listing: Listing) -> None:
    """Write a JSON object, with numbers at six significant digits."""
    lines = []
    for name, items in listing.items():
        short = [item if isinstance(item, str) else float(f"{item:.6g}") for item in items]
        lines.append(json.dumps({name: short}, ensure_ascii=False)[1:-1])
    write_text(path, "{\n" + ",\n".join(lines) + "\n}\n")


def condensed(values: ArrayLike) -> list[str | float]:
    """A short array's values, or a few items that change with any value or place in a long one.

    Those are its shape, its root mean square, and its projections on two fixed random directions.
    """
    array: NDArray = np.ma.filled(np.ma.asarray(values, dtype=float), np.nan)
    if array.size <= _LISTED_WHOLE:
        return array.ravel().tolist()
    finite = array[np.isfinite(array)]
    size = float(np.sqrt(np.mean(finite**2))) if finite.size else 0.0
    flat = np.nan_to_num(array.ravel(), nan=-3 * size, posinf=2 * size, neginf=-2 * size)
    directions = stream(0, "directions").standard_normal((2, flat.size)) / np.sqrt(flat.size)
    return [f"shape {array.shape}", size, *(directions * flat).sum(axis=1).tolist()]
