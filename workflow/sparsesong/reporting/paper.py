"""The article and its supplement, typeset by Typst with no packages.

It uses its own fonts, so that the pages are the same anywhere, unless a name needs another.
"""

import io
import json
import re
import shutil
import tempfile
from collections.abc import Iterator, Mapping, Sequence
from pathlib import Path
from typing import Any

from PIL import Image

from sparsesong.errors import InputError
from sparsesong.files.atomic import atomic_path
from sparsesong.files.text import rare_letters, write_text
from sparsesong.measures.bootstrap import RESAMPLES
from sparsesong.planning.catalogue import NEEDS, Entry, data_label, read_figures
from sparsesong.planning.home import HOME
from sparsesong.reporting.article.figures import Run, draw_figures
from sparsesong.reporting.article.statements import birds_of, by_group, state_findings
from sparsesong.reporting.contents import gather_contents
from sparsesong.reporting.overview import TEMPLATES, legend, published_runs
from sparsesong.reporting.record import read_provenance, read_run

_PIXELS, _QUALITY = 1150, 50  # of a figure that is too heavy as a PDF; a supplement has many


def write_paper(pdf: Path, supplement: Path, entries: list[Entry]) -> None:
    """Write the article and its supplement into the folder of the run that they show."""
    typeset({pdf.parent: entries}, pdf, supplement)


def typeset(
    runs: Mapping[Path, Sequence[Entry]], pdf: Path, supplement: Path, picture: Path | None = None
) -> None:
    """Typeset these figures of each run. The last run gives the thesis's own.

    `picture` gets the article's figure of the preference, if the runs allow that figure.
    """
    try:
        import typst
    except ImportError:
        raise InputError("The paper needs Typst: pip install 'sparsesong[paper]'.") from None

    with tempfile.TemporaryDirectory() as folder:
        root = Path(folder)
        write_text(root / "paper.json", data := json.dumps(_data(root, runs), ensure_ascii=False))
        for template in TEMPLATES.glob("*.typ"):
            shutil.copy(template, root)
        options: dict[str, Any] = {"root": root, "ignore_system_fonts": not rare_letters(data)}
        made = {
            pdf: typst.compile(root / "paper.typ", **options),
            supplement: typst.compile(root / "supplement.typ", pdf_tags=False, **options),
        }
        if picture and (root / "preference.png").is_file():
            made[picture] = (root / "preference.png").read_bytes()
    for path, content in made.items():
        with atomic_path(path) as scratch:
            scratch.write_bytes(content)


def _data(root: Path, wanted: Mapping[Path, Sequence[Entry]]) -> dict[str, Any]:
    """All that the templates read. The pictures that it names are written to `root`."""
    contents = [_with_pictures(root, number, *each) for number, each in enumerate(wanted.items())]
    _number_added_figures(contents)
    runs = [
        Run(folder, read_run(folder), {n for n, f in own["figures"].items() if not f["left_out"]})
        for folder, own in zip(wanted, contents, strict=True)
    ]
    records = [run.record for run in runs]
    return legend() | {
        "runs": contents,
        "manual": _quoted_tables(contents),
        "resamples": RESAMPLES,
        "statements": state_findings(records),
        "birds": {record.about["name"]: birds_of(record) for record in records},
        "groups": by_group([run.record for run in runs if "preference" in run.results]),
        "figures": draw_figures(root, runs),
    }


def figures_in(run: Path) -> list[Entry]:
    """The figures that a finished run holds."""
    config = read_provenance(run)["config"]
    label = data_label(config["recordings"])
    return [
        entry
        for name, entry in read_figures(NEEDS, label, config["arrays"]).items()
        if (run / "work" / "results" / f"{name}.json").is_file()
        and all((run / f"figures/{each.name}.png").is_file() for each in entry.figures if each.draw)
    ]


def manual_rows(column: str) -> Iterator[dict[str, str]]:
    """The rows of the Markdown tables that have this column. The paper quotes them."""
    for page in (TEMPLATES / "departures.md", HOME / "docs" / "recordings.md"):
        for table in re.findall(r"(?:^\|.*\n)+", page.read_text("utf-8"), re.MULTILINE):
            header, *rows = (
                [cell.strip().replace("\\|", "|") for cell in re.split(r"(?<!\\)\|", line)[1:-1]]
                for line in table.splitlines()
            )
            if column in header:
                yield from (dict(zip(header, row, strict=False)) for row in rows[1:])


def _with_pictures(root: Path, number: int, run: Path, entries: Sequence[Entry]) -> dict[str, Any]:
    """The contents of the paper's run with this number, whose pictures are written to `root`."""
    contents = gather_contents(run, entries)
    for name, figure in contents["figures"].items():
        figure.pop("settings", None)  # which may hold infinities, as JSON may not
        if figure["drawn"] and not figure["left_out"]:
            suffix, data = _smallest_picture(run / "figures" / name)
            figure["picture"] = f"{number}_{name}{suffix}"
            (root / figure["picture"]).write_bytes(data)
    return contents | {"key": str(number)}


def _number_added_figures(runs: Sequence[dict[str, Any]]) -> None:
    """Figures keep their sources' numbers. Those that no source has become R1, R2 and so on."""
    shown = [run["figures"][n] for run in runs for s in run["sections"].values() for n in s]
    added = [f for f in shown if not f["left_out"] and not re.search(r"(Fig.|Table) ", f["label"])]
    for number, figure in enumerate(added, start=1):
        figure["label"] = f"{'Fig.' if figure['drawn'] else 'Table'} R{number}"


def _smallest_picture(figure: Path) -> tuple[str, bytes]:
    """The figure's own PDF, unless a JPEG is much smaller, as it is of spectrograms."""
    vector, packed = figure.with_suffix(".pdf").read_bytes(), io.BytesIO()
    with Image.open(figure.with_suffix(".png")) as image:
        image.thumbnail((_PIXELS, 4 * _PIXELS), Image.Resampling.LANCZOS)
        image.convert("RGB").save(packed, "JPEG", quality=_QUALITY, optimize=True)
    return (".pdf", vector) if len(vector) < 1.2 * packed.tell() else (".jpg", packed.getvalue())


def _quoted_tables(runs: Sequence[dict[str, Any]]) -> dict[str, list[list[str]]]:
    """Misprints, changed criteria, and the choices, departures and credits of these runs."""
    figures = {n: f for run in runs for n, f in run["figures"].items() if not f["left_out"]}
    others = set(published_runs()) - {run["name"] for run in runs if run["design"]}
    files = [file for run in runs if run["public"] for file in run["provenance"]["inputs"]]
    folders = {part for file in files for part in Path(file).parts[:-1]}

    def without_other_runs(text: str) -> str:
        clauses = re.split(r"(?<=[.;]) (?=[A-Za-z`])", text)
        kept = (clause for clause in clauses if not others & set(re.findall(r"`(\w+)`", clause)))
        return re.sub(r";$", ".", " ".join(kept))

    departures = []
    for row in manual_rows("departures"):
        first, targets, *_ = row.values()
        names = [name for name in re.findall(r"`(\w+)`", targets) if name in figures]
        if (
            names
            and (text := without_other_runs(row["departures"]))
            and not text.startswith("None")
        ):
            labels = "; ".join(figures[name]["label"] for name in names)
            departures.append([first if re.search(r"\w (Fig|Table)", first) else labels, text])
    return {
        "misprints": [list(row.values()) for row in manual_rows("fault")],
        "choices": [list(map(without_other_runs, row.values())) for row in manual_rows("choice")],
        "departures": departures,
        "changes": [list(row.values()) for row in manual_rows("before")],
        "credits": [
            [row["contents"], row["credit"]]
            for row in manual_rows("credit")
            if folders & set(re.findall(r"([\w-]+)/`", row["folder"]))
        ],
    }
