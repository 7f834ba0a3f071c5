"""The report: one HTML page that holds its own pictures, tables and sounds."""

import base64
import io
import json
from collections.abc import Mapping, Sequence
from dataclasses import asdict
from pathlib import Path
from typing import Any

import yaml
from docutils.core import publish_parts
from jinja2 import Environment, StrictUndefined
from markupsafe import Markup
from PIL import Image

from sparsesong.coding.storage import load_model
from sparsesong.files.tables import read_table
from sparsesong.measures.claims import VERDICTS, written
from sparsesong.measures.results import load_summary
from sparsesong.runs.catalogue import Entry
from sparsesong.sound.recording import load_recordings

_ROWS_SHOWN = 40
_SECTIONS = ("Introduction", "Model", "Applications", "Robustness")


def render_report(
    run: Path,
    entries: Sequence[Entry],
    sources: Path,
    facts: Mapping[str, Any],
) -> str:
    """The page for the run in this folder. `sources` holds the template.

    `facts` has the run's `name`, its `data` label, the `sets` that each model was trained on,
    and the result that each claim rests on (`evidence`).
    """
    figures = [_figure(run, entry) for entry in entries]
    claims = read_table(run / "claims.csv").fillna("").to_dict("records")
    shown = {figure["name"]: figure["label"] for figure in figures}
    papers: dict[str, list[dict]] = {}
    for claim in claims:
        evidence = facts["evidence"].get(claim["id"])
        claim |= {"figure": evidence, "figure_label": shown.get(evidence)}
        papers.setdefault(claim["source"].split(",")[0], []).append(claim)
    sections: dict[str, list[dict]] = {name: [] for name in _SECTIONS}
    for figure in figures:
        sections.setdefault(figure["section"], []).append(figure)
    models = sorted({name for figure in figures for name in figure["models"]})
    sets = {name for figure in figures for name in figure["recordings"]}
    sets |= {name for model in models for name in facts["sets"][model]}
    environment = Environment(autoescape=True, undefined=StrictUndefined, trim_blocks=True)
    return environment.from_string((sources / "report.html.jinja").read_text("utf-8")).render(
        facts,
        verdicts=VERDICTS,
        papers=papers,
        sections={name: members for name, members in sections.items() if members},
        models=[_model(run, name, facts["sets"][name]) for name in models],
        recordings=[_recordings(run, name) for name in sorted(sets)],
        provenance=_as_yaml(json.loads((run / "provenance.json").read_text("utf-8"))),
    )


def _figure(run: Path, entry: Entry) -> dict[str, Any]:
    title, _, text = entry.caption.read_text("utf-8").partition("\n\n")
    options = {"raw_enabled": False, "file_insertion_enabled": False, "report_level": 3}
    caption = publish_parts(text, writer="html5", settings_overrides=options)["fragment"]
    figure = asdict(entry) | {"label": entry.label, "title": title, "caption": Markup(caption)}
    if entry.lacks:
        return figure | {"left_out": entry.reason, "models": [], "recordings": []}
    summary = load_summary(run / "work" / "results" / f"{entry.name}.json")
    path = run / "tables" / f"{entry.name}.csv"
    table = read_table(path)
    return figure | {
        "left_out": "" if summary["available"] else summary["untestable"],
        "note": summary["note"],
        "picture": _picture(run / "figures" / f"{entry.name}.png") if entry.draw else "",
        "columns": list(table.columns),
        "rows": [[_cell(v) for v in row] for row in table.head(_ROWS_SHOWN).to_numpy(object)],
        "row_count": len(table),
        "csv": _embedded("text/csv", path.read_bytes()),
        "measures": {name: written(measure) for name, measure in summary["measures"].items()},
        "settings": _as_yaml(summary["settings"]) if summary["settings"] else "",
        "models": summary["models"],
        "recordings": summary["recordings"],
        "audio": {
            Path(name).stem.removeprefix(f"{entry.name}_").replace("_", " "): _embedded(
                "audio/wav", (run / "audio" / name).read_bytes()
            )
            for name in summary["audio"]
        },
    }


def _model(run: Path, name: str, sets: Sequence[str]) -> dict[str, Any]:
    model = load_model(run / "models" / f"{name}.npz")
    return {
        "name": name,
        "sets": sets,
        "training": str(model.history),
        "variance": f"{model.whitening.variance_kept:.1%}",
        "settings": ", ".join(f"{key}: {value}" for key, value in vars(model.settings).items()),
    }


def _recordings(run: Path, name: str) -> dict[str, Any]:
    rows = load_recordings(run / "work" / "recordings" / f"{name}.json")
    birds = sorted({row.bird for row in rows if row.bird})
    return {"name": name, "count": len(rows), "files": len({r.file for r in rows}), "birds": birds}


def _cell(value: Any) -> str:
    if isinstance(value, float):
        return "" if value != value else f"{value:.4g}"
    return "" if value is None else str(value)


def _as_yaml(value: Any) -> str:
    return yaml.safe_dump(value, sort_keys=False, allow_unicode=True, default_flow_style=None)


def _picture(path: Path) -> str:
    """As WebP, at a fifth of the PNG's size."""
    packed = io.BytesIO()
    with Image.open(path) as image:
        image.thumbnail((1800, 4000))
        image.convert("RGB").save(packed, "WEBP", quality=88, method=2)
    return _embedded("image/webp", packed.getvalue())


def _embedded(kind: str, data: bytes) -> str:
    return f"data:{kind};base64,{base64.b64encode(data).decode()}"
