"""What a run has to work on, found and checked before any job starts."""

import os
from collections import defaultdict
from collections.abc import Collection, Mapping, Sequence
from contextlib import suppress
from dataclasses import asdict, dataclass, field, replace
from functools import cached_property
from pathlib import Path
from typing import Any

from sparsesong.coding.memory import longest_sound_s, require_fit, training_bytes
from sparsesong.errors import InputError
from sparsesong.files.checksums import checksum_of, checksums
from sparsesong.files.tables import read_rows
from sparsesong.files.text import rare_letters
from sparsesong.planning.catalogue import NEEDS, data_label
from sparsesong.planning.cutting import Cutting
from sparsesong.planning.models import ModelPlan
from sparsesong.planning.paths import canonical
from sparsesong.recordings.adequacy import seconds_of, song_warnings
from sparsesong.recordings.cells import named_files
from sparsesong.recordings.check import check_sheet
from sparsesong.recordings.fetch import read_sources
from sparsesong.recordings.manifest import files_of, in_set
from sparsesong.recordings.recording import Recording
from sparsesong.recordings.sheet import assign_splits, parse_sheet

_SONG_SETS = ("bos_train", "bos_test", "bos_extra", "con_train", "con_test", "corpus")
_BULK_SETS = ("juvenile", "development")
SET_NAMES = (*_SONG_SETS, "call", "speech", "colony", *_BULK_SETS)
# Sets that the rules of chapter 6 draw from another.
_DRAWN_FROM = {
    "juvenile_excerpts": "juvenile",
    "first_day": "development",
    "last_day": "development",
    "whine_train": "bos_train",
    "rivals_train": "con_train",
}
_TYPICAL_TRAINING_S = 120.0  # assumed until the sound exists


@dataclass
class Inputs:
    """The sheet's recordings by set. Without a sheet, the run makes the synthetic colony."""

    sheet: Path | None = None
    cells: Path | None = None
    arrays: str | None = None
    downloads: Path | None = None  # where the sheet's files are put, if they are public ones
    cell_downloads: Path | None = None  # the same for the cells
    sets: dict[str, list[Recording]] = field(default_factory=lambda: {s: [] for s in SET_NAMES})
    batches: dict[str, list[dict[str, str]]] = field(default_factory=dict)  # files to fetch
    seconds: dict[str, float] = field(default_factory=dict)  # of each set, where known
    # Each reason why a model cannot be trained, and the models to which it applies.
    untrainable: dict[str, list[str]] = field(default_factory=dict)
    warnings: list[str] = field(default_factory=list)
    cutting: Cutting | None = None  # if the songs are to be cut into bouts, and are here already
    _rows: dict[tuple[str, bool], list[Recording]] = field(default_factory=dict, init=False)

    @property
    def label(self) -> str:
        return data_label(self.sheet)

    @property
    def have(self) -> set[str]:
        """The needs of figures that these inputs meet."""
        if self.sheet is None:
            return set(NEEDS)
        bos = self.sets["bos_train"] + self.sets["bos_test"]
        met = {name: bool(rows) for name, rows in self.sets.items()} | {
            "training": bool(self.sets["bos_train"]),
            "bos": bool(self.sets["bos_train"] and self.sets["bos_test"]),
            "con": bool(self.sets["con_test"]),
            "annotation": any(row.annotation for row in bos),
            "cells": self.cells is not None,
        }
        met["arrays"] = bool(self.arrays) or met["bos"]
        return {need for need in NEEDS if met[need]}

    @cached_property
    def published(self) -> dict[str, str]:
        """The checksum of each file that is to be fetched, by the path that it will have."""
        folder = self.downloads or self.cell_downloads or Path()
        sources = (source for batch in self.batches.values() for source in batch)
        return {str(folder / source["file"]): source["sha256"] for source in sources}

    def rows(self, name: str, annotated: bool) -> list[Recording]:
        """A set, less its row numbers, which change with the rows around it."""
        if (name, annotated) not in self._rows:  # the rules ask hundreds of times
            cleared: dict[str, Any] = {} if annotated else {"annotation": None, "tier": ""}
            self._rows[name, annotated] = [replace(r, row=0, **cleared) for r in self.sets[name]]
        return list(self._rows[name, annotated])

    def songs(self, name: str) -> list[Recording]:
        """A set of songs as the jobs will have it: cut into bouts, if the config says so."""
        return self.cutting.bouts(self.sets[name]) if self.cutting else self.sets[name]

    def searched(self, names: Sequence[str]) -> list[Recording]:
        """The rows of these sets, and those that were left out because they hold no song."""
        rows = [row for name in names for row in self.sets[name]]
        rows += self.cutting.without_song if self.cutting else []
        return [replace(row, row=0) for row in rows]

    def downloaded(self, name: str, annotated: bool) -> list[str]:
        """The files of a set that are fetched."""
        return files_of(self.rows(name, annotated)) if self.downloads else []

    def kept_apart_from(self, name: str) -> list[Recording]:
        """The downloaded training songs with which a set's test songs may share no sound.

        A user's own files are compared before any job starts, and these only once they are here.
        """
        tested = name not in _BULK_SETS and any(row.split == "test" for row in self.sets[name])
        others = ["colony"] if name == "colony" else _SONG_SETS
        rows = (row for other in others for row in self.rows(other, annotated=False))
        return [row for row in rows if row.split == "train"] if tested and self.downloads else []

    def checksum(self, name: str, annotated: bool) -> str:
        """One checksum of a set's rows and of their files' contents, wherever those lie."""
        return self.checksum_of(self.rows(name, annotated))

    def checksum_of(self, rows: Sequence[Recording]) -> str:
        found = self.published if self.downloads else checksums(files_of(rows))
        contents = [sorted(found[file] for file in files_of([row])) for row in rows]
        cells = [row.to_dict() | {"file": "", "annotation": ""} for row in rows]
        return checksum_of([cells, contents])[:16]

    def training_s(self, plan: ModelPlan) -> float:
        sets = [_DRAWN_FROM.get(name, name) for name in plan.songs]
        return sum(self.seconds.get(name, 0) for name in sets) or _TYPICAL_TRAINING_S

    def training_problems(self) -> list[str]:
        place = f"{self.sheet or 'config'}, for models"
        return [f"{place} {', '.join(names)}: {text}" for text, names in self.untrainable.items()]

    def require_trainable(self, model: str) -> None:
        if any(model in names for names in self.untrainable.values()):
            raise InputError(*self.training_problems())

    def memory_mb(self, plan: ModelPlan) -> int:
        """What to ask a cluster for."""
        seconds = max(self.training_s(plan), 4 * _TYPICAL_TRAINING_S * (not self.seconds))
        return round(1.25 * training_bytes(plan.settings, seconds) / 1e6)


def gather_inputs(
    config: Mapping[str, Any],
    root: Path,
    downloads: Path,
    models: Mapping[str, ModelPlan],
    listen: bool = True,
) -> Inputs:
    """Read the sheets that the config names. One InputError lists all their problems.

    With `listen`, every song is opened and checked. Public files are vouched for by checksums.
    """
    sheet, cells, sources = (_find(config[key], root) for key in ("recordings", "cells", "sources"))
    public = read_sources(sources) if sources else {}
    inputs = Inputs(sheet, cells, config["arrays"])
    inputs.downloads = downloads if _names_any(sheet, "file", public) else None
    inputs.cell_downloads = downloads if _names_any(cells, "spikes", public) else None
    problems: list[str] = []
    if sheet is not None:
        main = models["main"].settings
        if config["bouts"]["cut"] and not inputs.downloads:
            inputs.cutting = Cutting(config["bouts"])
        choose = inputs.cutting.with_song if inputs.cutting else list
        if listen and not inputs.downloads:
            most_s = longest_sound_s(main, config["memory_limit_gb"])
            checked = check_sheet(
                sheet,
                seed=config["seed"],
                min_duration_s=main.window_ms / 1000,
                max_duration_s=most_s,
                cut=config["bouts"]["cut"],
                choose=choose,
            )
        else:
            checked = parse_sheet(sheet, root=inputs.downloads, must_exist=not inputs.downloads)
            checked = checked._replace(recordings=choose(checked.recordings))
        rows = assign_splits(checked.recordings, config["seed"])
        inputs.sets = {name: [r for r in rows if in_set(r, name)] for name in SET_NAMES}
        problems += checked.problems
        inputs.warnings += checked.warnings if listen else []
        if listen and not (inputs.downloads or problems):
            heard = [song for name in _SONG_SETS for song in inputs.songs(name)]
            inputs.warnings += [f"{sheet}: {text}" for text in song_warnings(heard, main.cochlea)]
        if not inputs.downloads:
            inputs.seconds = {name: _seconds(inputs.songs(name)) for name in _SONG_SETS}
            for name in _BULK_SETS:
                inputs.seconds[name] = _seconds(inputs.sets[name], _TYPICAL_TRAINING_S)
    birds = (row.bird for rows in inputs.sets.values() for row in rows)
    inputs.warnings += _font_warnings([str(config["name"]), inputs.label, *birds]) if listen else []
    if cells is not None and not cells.is_file():
        problems.append(f"{cells}: no such file. Correct the config key cells.")
    batches = defaultdict(list)
    for file, users in _users(inputs).items():
        if file in public:
            batches["_".join(users)].append(asdict(public[file]))
        else:
            problems.append(f"{sources}: does not list {file}. Add it, or unset the key sources.")
    inputs.batches = dict(batches)
    if unknown := set(config["second_layer"]["models"]) - {n for n in models if models[n].below}:
        problems.append(
            f"config, second_layer.models: {', '.join(sorted(unknown))} is no second layer. "
            "Name entries of models that have the key `above`."
        )
    for name, plan in models.items():
        for songs in sorted(set(plan.songs) - {*SET_NAMES, *_DRAWN_FROM}):
            if name == "main" or songs not in models["main"].songs:
                problems.append(
                    f"config, models.{name}.songs: there is no set '{songs}'. "
                    f"Choose from {', '.join(SET_NAMES)}."
                )
    # Any other model stops a run only if a target needs it.
    inputs.untrainable = _untrainable(inputs, models, config["memory_limit_gb"])
    if problems:
        raise InputError(*problems, *inputs.training_problems())
    if not inputs.cutting:  # or the target `bouts` could not show why there is so little song
        inputs.require_trainable("main")
    return inputs


def _font_warnings(names: Sequence[str]) -> list[str]:
    if not (letters := rare_letters("".join(names))):
        return []
    from sparsesong.drawing.lettering import family_with  # which takes a while to import

    missing = "".join(letter for letter in letters if family_with(letter) is None)
    remedy = "Install one, such as Noto, and delete Matplotlib's cache; or use other names."
    return [f"No font here has {missing}, so figures and the paper show boxes. {remedy}"] * bool(
        missing
    )


def _find(name: str | None, root: Path) -> Path | None:
    """A path from the working folder or, for the sheets that ship with it, from the workflow."""
    if name is None:
        return None
    path = Path(name.replace("\\", "/")).expanduser()
    shipped = path.parts[:2] == ("workflow", "configs") and not path.exists()
    return canonical(root / path if shipped else path)


def _seconds(recordings: Sequence[Recording], enough: float = float("inf")) -> float:
    total = 0.0
    for r in recordings:
        with suppress(InputError):  # the sheet's check has named the file
            total += seconds_of(r)
        if total >= enough:
            break
    return total


def _names_any(sheet: Path | None, column: str, files: Collection[str]) -> bool:
    with suppress(InputError):  # the sheet's own check will say what is wrong with it
        return bool(
            sheet and files and any(r.cells[column] in files for r in read_rows(sheet, [column]))
        )
    return False


def _users(inputs: Inputs) -> dict[str, list[str]]:
    """Each file that is to be fetched, and the sets that use it."""
    users = defaultdict(list)
    if inputs.downloads:
        for name, rows in inputs.sets.items():
            sounds = set(inputs.downloaded(name, annotated=False))
            for file in files_of(rows):
                user = name if file in sounds else f"{name}_annotations"
                users[Path(os.path.relpath(file, inputs.downloads)).as_posix()].append(user)
    if inputs.cells and inputs.cell_downloads:
        for file in named_files(inputs.cells):
            users[file].append("cells")
    return users


def _untrainable(
    inputs: Inputs, models: Mapping[str, ModelPlan], limit_gb: float
) -> dict[str, list]:
    """Models that cannot be trained; those with the same problem are named together."""
    names = defaultdict(list)
    for name, plan in models.items():
        try:
            require_fit(plan.settings, inputs.training_s(plan), limit_gb)
        except InputError as error:
            for problem in error.problems:
                names[problem.replace("the limit.", "memory_limit_gb.")].append(name)
    return dict(names)
