"""The folder that a run of the workflow wrote, opened for reading."""

import difflib
import json
import os
import warnings
from dataclasses import replace
from pathlib import Path
from typing import TYPE_CHECKING, Any

import numpy as np
from numpy.typing import NDArray

from sparsesong.coding.model import Model
from sparsesong.coding.storage import load_model
from sparsesong.errors import InputError
from sparsesong.files.checksums import checksum
from sparsesong.files.tables import read_table
from sparsesong.recordings.recording import load_recordings

if TYPE_CHECKING:
    import pandas as pd

_RECORD = "provenance.json"


def open_run(path: str | Path) -> "Run":
    """Open a run's folder, such as `results/quick`. Nothing is computed or written.

    The run has `.config` and `.claims`, and gives `.model(name)`, `.songs(set)` and `.table(name)`.
    """
    # Links are not followed, since recordings are named from the folder that holds results/.
    return Run(Path(os.path.normpath(Path(path).expanduser().absolute())))


class Run:
    """A run's settings, conclusions, models, songs and tables. `path` is its folder."""

    def __init__(self, path: Path) -> None:
        self.path = path
        if not (path / _RECORD).is_file():
            top = path if path.exists() else path.parent
            near = (top.glob(f"*/{_RECORD}"), top.glob(f"results/*/{_RECORD}"))
            runs = [file.parent for files in near for file in sorted(files)]
            runs += [folder for folder in path.parents if (folder / _RECORD).is_file()]
            problem = (
                f"is not a run, since it has no {_RECORD}" if path.exists() else "is not there"
            )
            remedy = " or ".join(map(str, runs[:5])) or "a folder such as results/quick"
            raise InputError(f"{path}: {problem}. Open {remedy}.")

    def __repr__(self) -> str:
        return f"Run({str(self.path)!r})"

    @property
    def config(self) -> dict[str, Any]:
        """Every setting of the latest command in this folder, nested as in `config.yaml`."""
        return dict(self._record()["config"])

    @property
    def claims(self) -> "pd.DataFrame":
        """`claims.csv`: a row for each published claim, with what was measured and concluded."""
        if not (file := self.path / "claims.csv").is_file():
            raise InputError(
                f"{self.path}: has no claims.csv. Run the target `all`, which makes it."
            )
        return read_table(self._checked(file))

    def model(self, name: str = "main") -> Model:
        """The model that has this name under `models` in the config."""
        remedy = f"To train one of the config's, run the target results/<name>/models/{name}.npz."
        return load_model(self._file("models", name, ".npz", "model", remedy))

    def table(self, name: str) -> "pd.DataFrame":
        """A table under `tables/`, such as `fig5_11` or `fig5_11_neurons`."""
        remedy = "To make a table, run its figure's target, or its own path as a target."
        return read_table(self._file("tables", name, ".csv", "table", remedy))

    def songs(self, set: str) -> list[NDArray[np.float32]]:
        """The waveforms (samples,) of a set such as `bos_train`, `bos_test` or `con_test`.

        They are at `sparsesong.RATE`, cut as the run cut them, and in the order of the sheet.
        """
        remedy = "A run lists only the sets that its targets needed."
        rows = load_recordings(self._file("work/recordings", set, ".json", "set of songs", remedy))
        record = self._record()
        files = {file: self._find(file, record) for file in dict.fromkeys(r.file for r in rows)}
        return [replace(row, file=files[row.file]).read() for row in rows]

    def _record(self) -> dict[str, Any]:
        """It is read at each use, since a notebook stays open while the workflow runs again."""
        try:
            record = json.loads((self.path / _RECORD).read_text("utf-8"))
            return {"inputs": {}, "left_over": [], **record, "config": dict(record["config"])}
        except (OSError, ValueError, KeyError, TypeError):
            raise InputError(
                f"{self.path / _RECORD}: cannot be read. Delete it, and run any target again."
            ) from None

    def _file(self, folder: str, name: str, suffix: str, kind: str, remedy: str) -> Path:
        name = str(name).removesuffix(suffix)
        if (file := self.path / folder / f"{name}{suffix}").is_file():
            return self._checked(file)
        names = sorted(path.stem for path in (self.path / folder).glob(f"[!.]*{suffix}"))
        if len(names) > 12:
            nearest = ", ".join(difflib.get_close_matches(name, names, n=5, cutoff=0))
            has = f"Of its {len(names)}, the nearest are {nearest}."
        else:
            has = f"It has {', '.join(names) or 'none'}."
        raise InputError(f"{self.path}: has no {kind} '{name}'. {has} {remedy}")

    def _checked(self, file: Path) -> Path:
        if file.relative_to(self.path).as_posix() in self._record()["left_over"]:
            warnings.warn(
                f"{file}: was made before the settings, recordings or code last changed, and may "
                "not match the run's config. Run its target again.",
                stacklevel=3,
            )
        return file

    def _find(self, file: Path, record: dict[str, Any]) -> Path:
        """A sound file, which the run names from the folder that it was started in."""
        places = [folder / file for folder in (self.path.parent.parent, Path.cwd())]
        if file.is_relative_to(own := Path("results", str(record["config"].get("name")))):
            places.insert(0, self.path / file.relative_to(own))
        found = [place for place in dict.fromkeys(places) if place.is_file()]
        expected = record["inputs"].get(file.as_posix())
        for place in found:
            if not expected or checksum(place) == expected:
                return place
        if found:
            raise InputError(
                f"{found[0]}: has changed since the run was made. Put the recording back, or run "
                "the workflow again."
            )
        elsewhere = "" if file.is_absolute() else ", or work in the folder where the run was made"
        raise InputError(
            f"{places[0]}: this recording of the run is not there. Put it back{elsewhere}."
        )
