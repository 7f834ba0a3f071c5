"""A recording (one row of a sample sheet), and the manifest that carries a list of them."""

import json
from collections.abc import Iterable, Mapping
from dataclasses import dataclass, fields
from datetime import datetime
from pathlib import Path
from typing import Any

import numpy as np
from numpy.typing import NDArray

from sparsesong.errors import InputError
from sparsesong.files.text import read_text, write_text
from sparsesong.recordings.annotations import Syllable, read_annotation
from sparsesong.sound.audio import RATE, read_audio

_FORMAT = "sparsesong recordings"
_VERSION = 1


@dataclass(frozen=True)
class Recording:
    """A sound file, or a stretch of one. `channel` counts from 1; `row` is its row in the sheet."""

    file: Path
    role: str
    bird: str = ""
    split: str = ""
    start_s: float | None = None
    end_s: float | None = None
    channel: int | None = None
    annotation: Path | None = None
    label: str = ""
    time: datetime | None = None
    age_days: float | None = None
    row: int = 0
    tier: str = ""

    def read(self, rate: int = RATE) -> np.ndarray:
        """The stretch as (samples,) float32 at `rate`."""
        return read_audio(self.file, self.start_s, self.end_s, self.channel, rate)

    def syllables(self, warnings: list[str] | None = None) -> list[Syllable]:
        """The annotated syllables wholly inside the stretch, timed from its start."""
        if self.annotation is None:
            return []
        start = self.start_s or 0.0
        end = float("inf") if self.end_s is None else self.end_s
        slack = 1e-3  # sheets round their limits to the millisecond
        return [
            Syllable(max(s.onset_s, start) - start, min(s.offset_s, end) - start, s.label)
            for s in read_annotation(self.annotation, warnings, self.file, self.channel, self.tier)
            if start - slack <= s.onset_s < end and start < s.offset_s <= end + slack
        ]

    def to_dict(self) -> dict[str, Any]:
        """The fields as plain JSON values."""
        return {field.name: _plain(getattr(self, field.name)) for field in fields(self)}

    @classmethod
    def from_dict(cls, values: Mapping[str, Any]) -> "Recording":
        """The inverse of `to_dict`."""
        rich: dict[str, Any] = {"file": Path(values["file"])}
        if values.get("annotation"):
            rich["annotation"] = Path(values["annotation"])
        if values.get("time"):
            rich["time"] = datetime.fromisoformat(values["time"])
        return cls(**{**values, **rich})


class Waveform(np.ndarray):
    """Samples that know their `file`, so that the bootstrap can keep a file's songs together.

    A slice, such as the reversed song, knows it too. Arithmetic gives a plain array.
    """

    file: Path | None

    @classmethod
    def of(cls, recording: Recording) -> "Waveform":
        waveform = recording.read().view(cls)
        waveform.file = recording.file
        return waveform

    def __array_finalize__(self, source: object) -> None:
        self.file = getattr(source, "file", None)

    def __array_wrap__(self, array: Any, context: Any = None, return_scalar: bool = False) -> Any:
        return array[()] if return_scalar else np.asarray(array)


# A job's argument with one of these annotations gets the songs of its rule's manifests: as rows,
# or each as a `Waveform` at the working rate.
Songs = list[Recording]
Sounds = list[NDArray]


def save_recordings(path: str | Path, recordings: Iterable[Recording]) -> None:
    """Write a JSON manifest, with paths as given."""
    rows = [recording.to_dict() for recording in recordings]
    manifest = {"format": _FORMAT, "version": _VERSION, "recordings": rows}
    write_text(path, json.dumps(manifest, indent=1) + "\n")


def load_recordings(path: str | Path) -> list[Recording]:
    """Read what `save_recordings` wrote."""
    text = read_text(path)
    try:
        manifest = json.loads(text)
        if manifest["format"] != _FORMAT:
            raise KeyError("format")
        if (version := manifest["version"]) <= _VERSION:
            return [Recording.from_dict(values) for values in manifest["recordings"]]
    except (ValueError, KeyError, TypeError):
        raise InputError(f"{path}: is not a list of recordings. Delete it and run again.") from None
    raise InputError(f"{path}: has format version {version}, which is newer. Upgrade sparsesong.")


def _plain(value: object) -> object:
    if isinstance(value, Path):
        return value.as_posix()
    if isinstance(value, datetime):
        return value.isoformat()
    return value.item() if isinstance(value, np.generic) else value
