"""The cells sheet, which has a row for each cell and stimulus.

Its columns are `cell`, `stimulus` and `spikes`, and optionally `area`, `time_unit` and `layout`.
"""

import os
import re
from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from pathlib import Path

import numpy as np
from numpy.typing import NDArray

from sparsesong.errors import InputError
from sparsesong.files.tables import Row, read_rows, write_rows
from sparsesong.recordings.spikes import read_spikes, write_spikes
from sparsesong.sound.audio import audio_info

COLUMNS = ("cell", "stimulus", "spikes")
NO_FIELD_L = "No cell's area is Field L (L, L1, L2a, L2b or L3)."
SIMULATED = "simulated"  # the area of a cell that was not recorded
_SHEET = "cells.csv"
_FILES = ("stimulus", "spikes")
_STATED = ("time_unit", "layout")


@dataclass(frozen=True, eq=False)
class Response:
    """One cell's trials of one stimulus, each as sorted spike times in ms from its onset."""

    stimulus: Path
    trials: tuple[NDArray[np.float64], ...]

    def counts(self, edges_ms: NDArray) -> NDArray:
        """Spikes in each bin, (trials, bins). A bin holds its left edge and not its right."""
        return np.diff([np.searchsorted(trial, edges_ms) for trial in self.trials], axis=1)


@dataclass(frozen=True, eq=False)
class Cell:
    """A neuron with one response for each stimulus that it heard, in the sheet's order."""

    name: str
    area: str
    responses: tuple[Response, ...]

    @property
    def in_field_l(self) -> bool:
        """Whether the area is written like `L`, `L2a` or `Field L`."""
        return bool(re.fullmatch(r"(field[\W_]*)?l\W*(\d[ab]?)?", self.area.casefold()))


def named_files(sheet: str | Path) -> list[str]:
    """The stimulus and spike files that a sheet names, relative to its folder, each once."""
    rows = read_rows(sheet, COLUMNS)
    return sorted({_name(row, column) for row in rows for column in _FILES} - {""})


def read_cells(sheet: str | Path, root: str | Path | None = None) -> list[Cell]:
    """The cells of a sheet, whose files lie relative to `root` or else to the sheet itself.

    Rows for the same cell and stimulus pool their trials. All problems are raised together.
    A folder stands for the `cells.csv` in it.
    """
    sheet = Path(sheet, _SHEET) if Path(sheet).is_dir() else sheet
    folder = Path(sheet).parent if root is None else Path(root)
    problems: list[str] = []
    trials: dict[str, dict[Path, list[NDArray]]] = {}
    areas: dict[str, str] = {}
    durations_ms: dict[Path, float] = {}
    seen: dict[Path, int] = {}
    rows = read_rows(sheet, COLUMNS, problems)
    names = {row.cells["cell"] for row in rows}
    for row in rows:
        name, area = row.cells["cell"], row.cells.get("area", "")
        stimulus, spikes = ((folder / _name(row, c)).resolve() for c in _FILES)
        try:
            if empty := [column for column in COLUMNS if not row.cells[column]]:
                raise InputError(f"'{empty[0]}' is empty. Fill it in, or remove the row.")
            if name.startswith("#") and name[1:] in names:
                raise InputError(f"{name} is not a comment. To make it one, put a space after #.")
            if area and areas.setdefault(name, area) != area:
                raise InputError(f"{name} is in both {areas[name]} and {area}. Give it one area.")
            if stimulus not in durations_ms:
                durations_ms[stimulus] = 1000 * audio_info(stimulus).duration_s
            stated = (row.cells.get(column, "") for column in _STATED)
            heard = read_spikes(spikes, durations_ms[stimulus], *stated)
            # Cells or songs that share a file would leak between training and test.
            if any(map(len, heard)) and seen.setdefault(spikes, row.number) != row.number:
                raise InputError(f"{spikes} is also in row {seen[spikes]}. List each file once.")
            trials.setdefault(name, {}).setdefault(stimulus, []).extend(heard)
        except InputError as error:
            problems += [f"{sheet}, row {row.number}: {problem}" for problem in error.problems]
    cells = [
        Cell(name, areas.get(name, ""), tuple(Response(s, tuple(t)) for s, t in heard.items()))
        for name, heard in trials.items()
    ]
    if problems or not cells:
        raise InputError(*problems or [f"{sheet}: lists no cells. Add a row for each response."])
    return cells


def write_cells(folder: str | Path, cells: Iterable[Cell]) -> None:
    """Write `cells.csv` and the spike files in a folder. The stimuli stay where they are."""
    folder, rows = Path(folder).resolve(), []
    for number, cell in enumerate(cells, start=1):
        for take, response in enumerate(cell.responses, start=1):
            spikes = Path("spikes", f"cell{number}_stimulus{take}.txt")
            write_spikes(folder / spikes, response.trials)
            stimulus = Path(os.path.relpath(response.stimulus.resolve(), folder))
            rows.append((cell.name, cell.area, stimulus, spikes, "ms", "rows"))
    write_rows(folder / _SHEET, ("cell", "area", *_FILES, *_STATED), rows)


def _name(row: Row, column: str) -> str:
    name = row.cells[column].replace("\\", "/")
    return str(Path(name).expanduser()) if name.startswith("~/") else name


def field_l(in_field_l: NDArray) -> tuple[NDArray[np.bool_], str]:
    """The cells that claims about Field L rest on or, with the reason why none can, all cells."""
    chosen = np.asarray(in_field_l, bool)
    return (chosen, "") if chosen.any() else (~chosen, NO_FIELD_L)


def are_simulated(cells: Sequence[Cell]) -> bool:
    return all(cell.area == SIMULATED for cell in cells)


def note_on(cells: Sequence[Cell]) -> str:
    """What a figure says of its cells, which may be recorded even where the songs are synthetic."""
    return "simulated cells" if are_simulated(cells) else "recorded cells"
