"""The report: one HTML page that holds its own pictures, tables and sounds."""

import base64
import hashlib
import json
from collections.abc import Sequence
from pathlib import Path
from typing import Any

import yaml
from docutils.core import publish_parts
from jinja2 import Environment, FileSystemLoader, StrictUndefined
from markupsafe import Markup

from sparsesong.drawing.embedding import embedded, embedded_picture
from sparsesong.files.text import write_text
from sparsesong.planning.catalogue import Entry
from sparsesong.reporting.contents import gather_contents
from sparsesong.reporting.opening import describe_run
from sparsesong.reporting.overview import TEMPLATES, legend
from sparsesong.threads import parallel_map


def write_report(page: Path, entries: list[Entry], explorer: Path | None) -> None:
    """Write the report into the folder of the run that it shows."""
    html = render_report(page.parent, entries, explorer)
    write_text(page, html)


def render_report(run: Path, entries: Sequence[Entry], explorer: Path | None = None) -> str:
    """The page for these figures of the run in this folder. `write_explorer` writes `explorer`."""

    def picture(name: str) -> str:
        return embedded_picture(run / "figures" / f"{name}.png", 1800)

    drawn = [each.name for e in entries for each in e.figures if each.draw and not each.lacks]
    pictures = dict(zip(drawn, parallel_map(picture, drawn), strict=True))
    environment = Environment(
        loader=FileSystemLoader(TEMPLATES),
        autoescape=True,
        undefined=StrictUndefined,
        trim_blocks=True,
    )
    environment.filters |= {
        "picture": pictures.__getitem__,
        "csv": lambda name: embedded("text/csv", (run / "tables" / f"{name}.csv").read_bytes()),
        "wav": lambda file: embedded("audio/wav", (run / "audio" / file).read_bytes()),
        "rst": _as_html,
        "zip": zip,
        "yaml": _as_yaml,
    }
    contents = gather_contents(run, entries)
    script = "".join((TEMPLATES / name).read_text("utf-8") for name in ("index.js", "explorer.js"))
    return environment.get_template("report.html.jinja").render(
        contents | legend(),
        opening=describe_run(run, contents),
        explorer=explorer and json.loads(explorer.read_text("utf-8")),
        script=Markup(script),
        # The page allows the one script that has this checksum.
        script_checksum=base64.b64encode(hashlib.sha256(script.encode()).digest()).decode(),
    )


def _as_html(caption: str) -> Markup:
    options = {"raw_enabled": False, "file_insertion_enabled": False, "report_level": 3}
    return Markup(publish_parts(caption, writer="html5", settings_overrides=options)["fragment"])


def _as_yaml(value: Any) -> str:
    return yaml.safe_dump(value, sort_keys=False, allow_unicode=True, default_flow_style=None)
