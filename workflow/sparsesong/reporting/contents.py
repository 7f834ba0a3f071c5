"""All that the report and the paper show of a run, as plain values."""

import csv
import io
import re
from collections.abc import Mapping, Sequence
from pathlib import Path
from typing import Any

from sparsesong.coding.storage import load_model
from sparsesong.files.tables import read_table
from sparsesong.files.text import read_text
from sparsesong.measures.results import load_summary
from sparsesong.planning.catalogue import Entry
from sparsesong.planning.models import plan_models
from sparsesong.recordings.recording import load_recordings
from sparsesong.reporting.overview import overview, quantity_of
from sparsesong.reporting.quantities import format_measure
from sparsesong.reporting.record import Record, read_provenance, read_run

_ROWS_SHOWN = 40
FOR_PROGRAMS = re.compile(r"(^|_)firm(_|$)")  # columns and measures that readers are not shown
_LONG_NUMBER = re.compile(r"-?\d+\.\d{4,}(e[+-]\d+)?")


def gather_contents(run: Path, entries: Sequence[Entry]) -> dict[str, Any]:
    """The run's overview, with each claim beside its figure, and its models and recordings."""
    record, provenance = read_run(run), read_provenance(run)
    shown = overview(record)
    figures = {
        entry.name: _figure(run, entry, record) for each in entries for entry in each.figures
    }
    for name, figure in figures.items():
        figure["claims"] = [claim for claim in shown["claims"] if claim["result"] == name]
    made = {name: figure for name, figure in figures.items() if not figure["left_out"]}
    plans = plan_models(provenance["config"]["models"])
    used = {name for figure in made.values() for name in figure["models"]}
    models = [_model(run, name, plan.songs) for name, plan in plans.items() if name in used]
    manifests = {name for figure in made.values() for name in figure["manifests"]}
    manifests |= {name for model in models for name in model["sets"]}
    if "replication" in made and (run / "work" / "recordings" / "colony.json").is_file():
        manifests.add("colony")
    sets = {_set_name(manifest): manifest for manifest in sorted(manifests)}
    return shown | {
        "findings": [finding for finding in shown["findings"] if finding["figure"] in made],
        "figures": figures,
        "sections": _sections(figures),
        "models": models,
        "recordings": [_recordings(run, sets[name]) for name in sorted(sets)],
        "provenance": provenance,
    }


def _sections(figures: dict[str, dict]) -> dict[str, list[str]]:
    """The names of each section's figures. The catalogue lists them in the thesis's order."""
    sections: dict[str, list[str]] = {}
    for name, figure in figures.items():
        sections.setdefault(figure["section"], []).append(name)
    return sections


def _figure(run: Path, entry: Entry, record: Record) -> dict[str, Any]:
    filled_in = run / "work" / "captions" / f"{entry.name}.rst"
    source = filled_in if filled_in.is_file() else entry.caption
    title, _, caption = source.read_text("utf-8").partition("\n\n")
    figure = {
        "name": entry.name,
        "label": entry.label,
        "title": " ".join(title.split()),
        "caption": caption,
        "section": entry.section,
        "drawn": bool(entry.draw),
        "drawn_by": (entry.draw or "").replace(".", "/").replace(":", ".py:"),
        "data": entry.data,
    }
    if entry.lacks:
        return figure | {"left_out": entry.reason}
    summary = load_summary(run / "work" / "results" / f"{entry.result}.json")
    return figure | {
        "note": summary.note,
        "settings": _settings(summary.settings),
        "models": summary.models,
        "manifests": summary.recordings,
        "recordings": list(dict.fromkeys(map(_set_name, summary.recordings))),
        "left_out": "" if summary.available else summary.untestable,
        "tables": [_table(run, n) for n in entry.tables if (run / f"tables/{n}.csv").is_file()],
        "measures": _measures(record, entry.name),
        "audio": {
            Path(file).stem.removeprefix(f"{entry.name}_").replace("_", " "): file
            for file in summary.audio
            if not entry.drawn_from
        },
    }


def _settings(params: Mapping[str, Any]) -> dict[str, Any]:
    """A rule's params. Of its random streams a reader is shown the seed, which the config sets."""
    return dict(
        ("seed", value["seed"]) if key == "streams" else (key, value)
        for key, value in params.items()
    )


def _measures(record: Record, result: str) -> list[dict[str, str]]:
    """Each measure's `name` and `label`, and its value under each protocol that has it."""
    rows = []
    for name in record.measures.get((result, "held_out"), {}):
        if FOR_PROGRAMS.search(name):
            continue
        label, unit = quantity_of(result, name)
        row = {"name": name, "label": label}
        for protocol in ("training", "held_out", "control"):
            measure = record.measures[result, protocol].get(name)
            row[protocol] = format_measure(measure, unit) if measure else ""
        rows.append(row)
    return rows


def _table(run: Path, name: str) -> dict[str, Any]:
    path = run / "tables" / f"{name}.csv"
    table = read_table(path)
    shown = {i: column for i, column in enumerate(table) if not FOR_PROGRAMS.search(column)}
    written = list(filter(None, csv.reader(io.StringIO(read_text(path)))))[1:]
    rows = [
        [_cell(values[i], texts[i]) for i in shown]
        for values, texts in zip(table.head(_ROWS_SHOWN).to_numpy(object), written, strict=False)
    ]
    return {"name": name, "columns": list(shown.values()), "rows": rows, "count": len(table)}


def _cell(value: Any, written: str) -> str:
    """A name may look like a number, as 1.10 does, so only what a float leaves is rounded."""
    if isinstance(value, str):
        return value
    is_float = _LONG_NUMBER.fullmatch(written) and f"{value:.6g}" == written
    return f"{value:.4g}" if is_float else written


def _model(run: Path, name: str, sets: Sequence[str]) -> dict[str, Any]:
    model = load_model(run / "models" / f"{name}.npz")
    return {
        "name": name,
        "sets": sets,
        "training": str(model.history),
        "stopped_early": bool(model.history.costs) and not model.history.converged,
        "variance": f"{model.whitening.variance_kept:.1%}",
        "settings": vars(model.settings),
    }


def _recordings(run: Path, manifest: str) -> dict[str, Any]:
    rows = load_recordings(run / "work" / "recordings" / f"{manifest}.json")
    return {
        "name": _set_name(manifest),
        "count": len(rows),
        "files": len({row.file for row in rows}),
        "birds": sorted({row.bird for row in rows if row.bird}),
    }


def _set_name(manifest: str) -> str:
    """A set of songs has one manifest without its annotations, and may have one with them."""
    return manifest.removesuffix("_annotated")
