"""What a run found: read from its folder, or from the few text files that publish it."""

import json
import math
import shutil
from collections.abc import Iterator, Mapping
from dataclasses import dataclass
from pathlib import Path
from typing import Any

from sparsesong.errors import InputError
from sparsesong.files.tables import read_rows, write_rows
from sparsesong.files.text import read_text, write_text
from sparsesong.measures.claims import Assessment
from sparsesong.measures.results import Measure, load_summary
from sparsesong.planning.config import read_yaml
from sparsesong.planning.home import HOME
from sparsesong.reporting.verdicts import VERDICTS_FILE, load_verdicts, save_verdicts

FORMAT_VERSION = 1
_COLUMNS = ("result", "songs", "measure", "value", "low", "high")
_NOT_SETTINGS = ("name", "recordings", "cells", "sources", "mirror", "arrays", "file")


@dataclass(frozen=True)
class Record:
    """`about` has the run's name, sheet, seed, code, and the settings that are not the defaults."""

    about: dict[str, Any]
    assessments: list[Assessment]
    # By result, and by protocol: training, held_out or control.
    measures: Mapping[tuple[str, str], Mapping[str, Measure]]

    def both_protocols(self, result: str, name: str) -> tuple[Measure, Measure] | None:
        """A measure under the published protocol and on new songs, if the run has it."""
        training, held_out = (
            self.measures.get((result, songs), {}).get(name) for songs in ("training", "held_out")
        )
        return (training or held_out, held_out) if held_out else None


def read_provenance(run: Path) -> dict[str, Any]:
    return json.loads(read_text(run / "provenance.json"))


def read_run(run: Path) -> Record:
    provenance = read_provenance(run)
    config = provenance["config"]
    about = {
        "name": config["name"],
        "sheet": Path(config["recordings"] or "").name,
        "public": bool(config["sources"]),
        "seed": config["seed"],
        "code": provenance["code"],
        "changed": dict(_changed_settings(config, read_yaml(HOME / "config.yaml"))),
    }
    measures = {}
    for path in sorted(run.glob("work/results/[!.]*.json")):
        summary = load_summary(path)
        measures[path.stem, "training"] = summary.measures_training
        measures[path.stem, "held_out"] = summary.measures
        measures[path.stem, "control"] = summary.measures_control
    return Record(about, load_verdicts(run / VERDICTS_FILE), measures)


def publish_run(run: Path, folder: Path) -> None:
    """Copy what a run found into `folder`. No path of this machine goes with it."""
    record = read_run(run)
    rows = [
        [*key, name, *map(_rounded, (m.value, m.low, m.high))]
        for key, measures in record.measures.items()
        for name, m in measures.items()
    ]
    write_rows(folder / "measures.csv", _COLUMNS, rows)
    shutil.copyfile(run / "claims.csv", folder / "claims.csv")
    save_verdicts(folder / "verdicts.json", record.assessments)
    text = json.dumps({"format_version": FORMAT_VERSION} | record.about, indent=1)
    write_text(folder / "run.json", text + "\n")


def read_published(folder: Path) -> Record:
    about = json.loads(read_text(folder / "run.json"))
    if about.pop("format_version") > FORMAT_VERSION:
        raise InputError(f"{folder}: is from a newer sparsesong. Upgrade to read it.")
    measures: dict[tuple[str, str], dict[str, Measure]] = {}
    for row in read_rows(folder / "measures.csv", _COLUMNS):
        result, songs, name, *cells = (row.cells[column] for column in _COLUMNS)
        value, low, high = (float(cell or "nan") for cell in cells)
        measures.setdefault((result, songs), {})[name] = Measure(value, low, high)
    return Record(about, load_verdicts(folder / "verdicts.json"), measures)


def _rounded(number: float) -> float | None:
    return None if math.isnan(number) else float(f"{number:.6g}")


def _changed_settings(
    config: Mapping, defaults: Mapping, prefix: str = ""
) -> Iterator[tuple[str, Any]]:
    for key, value in config.items():
        if isinstance(value, Mapping):
            usual = defaults.get(key)
            yield from _changed_settings(
                value, usual if isinstance(usual, dict) else {}, f"{prefix}{key}."
            )
        elif key not in _NOT_SETTINGS and value != defaults.get(key):
            yield prefix + key, value
