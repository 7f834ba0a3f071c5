"""What an analysis hands to its figure, its claims and the report, and how that is stored."""

import json
import math
from collections.abc import Mapping, Sequence
from dataclasses import asdict, dataclass, field, fields
from pathlib import Path
from typing import TYPE_CHECKING, Any

import numpy as np

from sparsesong.files.atomic import atomic_path
from sparsesong.files.text import write_text

if TYPE_CHECKING:
    import pandas as pd

FORMAT_VERSION = 1
_TRAINING = "training/"  # begins the names of the stored arrays of that protocol
_MEASURES = ("measures", "measures_training", "measures_control")


@dataclass(frozen=True)
class Measure:
    """A headline number, its 95% interval if it has one, and why no claim may rest on it."""

    value: float
    low: float = math.nan
    high: float = math.nan
    untestable: str = ""

    def text(self) -> str:
        """Such as `2.13 [1.68, 2.56]`: three digits of the value, and of its interval if any."""
        interval = "" if math.isnan(self.low) else f" [{_short(self.low)}, {_short(self.high)}]"
        return _short(self.value) + interval


@dataclass(frozen=True, eq=False)
class Result:
    """The numbers behind one figure.

    `table` is for people and `arrays` holds whatever else is drawn. `note` is printed in the
    figure's corner, after the name of the data. `untestable` says why these data cannot test the
    claims made about the figure.

    Where the thesis measures songs that the model was trained on, these fields are of new songs,
    and `training` holds the same analysis under the thesis's protocol. `control` holds the
    measures of untrained filters under the thesis's protocol.
    """

    table: "pd.DataFrame"
    arrays: Mapping[str, Any] = field(default_factory=dict)
    measures: Mapping[str, Any] = field(default_factory=dict)  # each a Measure or a number
    audio: Mapping[str, np.ndarray] = field(default_factory=dict)
    note: str = ""
    untestable: str = ""
    available: bool = True
    training: "Result | None" = None
    control: Mapping[str, Any] = field(default_factory=dict)

    @classmethod
    def unavailable(cls, reason: str) -> "Result":
        """Stands in for a figure that the data turn out not to allow."""
        import pandas as pd

        return cls(pd.DataFrame({"not_available": [reason]}), untestable=reason, available=False)

    def value(self, name: str) -> float:
        """The value of a measure."""
        return _as_measure(self.measures[name]).value


@dataclass(frozen=True)
class Summary:
    """The part of a stored result that claims and the report read, and what it was made from."""

    measures: Mapping[str, Measure]  # on new songs, where the result has two protocols
    measures_training: Mapping[str, Measure] = field(default_factory=dict)
    measures_control: Mapping[str, Measure] = field(default_factory=dict)
    audio: Sequence[str] = ()  # the names of its sound files
    note: str = ""
    untestable: str = ""
    available: bool = True
    settings: Mapping[str, Any] = field(default_factory=dict)  # the params of its rule
    models: Sequence[str] = ()
    recordings: Sequence[str] = ()  # the names of the sets of songs


def save_result(paths: Sequence[str | Path], result: Result, origin: Mapping[str, Any]) -> None:
    """Write to `paths`: the table, the arrays, the summary, then any training table and sounds."""
    from sparsesong.files.tables import write_table
    from sparsesong.sound.audio import write_audio

    table, arrays, summary, *rest = map(Path, paths)
    sounds, training = [path for path in rest if path.suffix == ".wav"], result.training
    write_table(table, _with_songs(result.table, "held_out") if training else result.table)
    for path in set(rest) - set(sounds):
        write_table(path, _with_songs(training.table, "training") if training else result.table)
    further = {_TRAINING + key: array for key, array in training.arrays.items()} if training else {}
    with atomic_path(arrays) as scratch:
        np.savez(scratch, allow_pickle=False, **result.arrays, **further)
    measures = (result.measures, training.measures if training else {}, result.control)
    for path in sounds:
        name = path.stem.removeprefix(f"{table.stem}_")
        write_audio(path, result.audio[name] if result.available else np.zeros(0))
    described = {
        "format_version": FORMAT_VERSION,
        **{
            key: {name: asdict(_as_measure(m)) for name, m in found.items()}
            for key, found in zip(_MEASURES, measures, strict=True)
        },
        "audio": [path.name for path in sounds if result.available],
        "note": result.note,
        "untestable": result.untestable,
        "available": result.available,
        **origin,
    }
    write_text(summary, json.dumps(described, indent=1, default=float))


def load_summary(path: str | Path) -> Summary:
    """The summary that `save_result` wrote."""
    stored = json.loads(Path(path).read_text("utf-8"))
    for key in _MEASURES:
        stored[key] = {name: Measure(**measure) for name, measure in stored.get(key, {}).items()}
    return Summary(**{f.name: stored[f.name] for f in fields(Summary) if f.name in stored})


def load_result(paths: Sequence[str]) -> Result:
    """What `save_result` wrote, less the sounds."""
    from sparsesong.files.tables import read_table

    summary = load_summary(paths[2])
    with np.load(paths[1], allow_pickle=False) as stored:
        arrays = dict(stored)
    training = None
    if summary.measures_training:
        keys = [key for key in arrays if key.startswith(_TRAINING)]
        own = {key.removeprefix(_TRAINING): arrays.pop(key) for key in keys}
        training = Result(read_table(paths[3]), own, summary.measures_training)
    return Result(
        read_table(paths[0]),
        arrays,
        summary.measures,
        note=summary.note,
        untestable=summary.untestable,
        available=summary.available,
        training=training,
        control=summary.measures_control,
    )


def _with_songs(table: "pd.DataFrame", songs: str) -> "pd.DataFrame":
    """The table with a last column that says which songs it holds, unless it has its own."""
    return table if "songs" in table else table.assign(songs=songs)


def _as_measure(measure: Any) -> Measure:
    return measure if isinstance(measure, Measure) else Measure(float(measure))


def _short(number: float) -> str:
    if math.isnan(number):
        return "undefined"
    return f"{number:.0f}" if 1000 <= abs(number) < 1e7 else f"{number:.3g}"
