"""The published runs under results/published/, and the parts of the manual written from them.

A page marks such a part with the call of a macro in workflow/report/manual.md.jinja:

    <!-- published: tallies() -->
    ...
    <!-- end -->
"""

import re
from pathlib import Path

from jinja2 import Environment, StrictUndefined

from sparsesong.errors import InputError
from sparsesong.files.tables import read_rows
from sparsesong.files.text import read_text, write_text
from sparsesong.jobs.call import say
from sparsesong.reporting.article.statements import birds_of, state_findings
from sparsesong.reporting.overview import (
    TEMPLATES,
    all_figures,
    legend,
    overview,
    published_runs,
    quantity_of,
    shared_findings,
)
from sparsesong.reporting.paper import figures_in, typeset
from sparsesong.reporting.quantities import format_measure
from sparsesong.reporting.record import publish_run, read_published

PUBLISHED = Path("results", "published")
PAPER, SUPPLEMENT = PUBLISHED / "paper.pdf", PUBLISHED / "supplement.pdf"
PICTURE = Path("docs", "preference.png")  # the README's
BENCHMARK = PUBLISHED / "benchmark"
PAGES = ("README.md", "docs/results.md", "docs/performance.md")
_MACROS = TEMPLATES / "manual.md.jinja"
_PART = re.compile(r"^(<!-- published: ([^\n]+) -->\n).*?^(<!-- end -->)$", re.M | re.S)


def publish() -> None:
    """The target `publish`. Like the next two, it works in the current folder."""
    say(f"Published in {PUBLISHED}: {', '.join(publish_runs(Path()))}.")
    publish_text()


def publish_paper() -> None:
    runs = finished_runs(Path())
    if "public" not in runs:
        raise InputError("results/public: has no claims.csv. Make that run first.")
    public = runs.pop("public")
    colonies = [run for name, run in runs.items() if published_runs()[name].get("leading")]
    shown = {run: figures_in(run) for run in (*colonies, public)}
    typeset(shown, PAPER, SUPPLEMENT, PICTURE)
    say(f"Made {PAPER}, {SUPPLEMENT} and {PICTURE} from {', '.join(run.name for run in shown)}.")
    publish_text()


def publish_text() -> None:
    write_pages(Path())
    say(f"Wrote the numbers in {', '.join(PAGES)}.")


def finished_runs(root: Path) -> dict[str, Path]:
    """The folders of those published runs that have been made here."""
    folders = {name: root / "results" / name for name in published_runs()}
    return {name: run for name, run in folders.items() if (run / "claims.csv").is_file()}


def publish_runs(root: Path) -> list[str]:
    """Publish the finished runs, and return their names. Any other stays as it was published."""
    runs = finished_runs(root)
    if not runs:
        names = ", ".join(published_runs())
        raise InputError(f"{root / 'results'}: holds no finished run of {names}. Make one first.")
    for name, run in runs.items():
        publish_run(run, root / PUBLISHED / name)
    return list(runs)


def write_pages(root: Path) -> None:
    for page, text in render_pages(root).items():
        write_text(page, text)


def render_pages(root: Path) -> dict[Path, str]:
    """What each page should read, given the files under results/published/."""
    folders = {name: root / PUBLISHED / name for name in published_runs()}
    records = {n: read_published(f) for n, f in folders.items() if (f / "run.json").is_file()}

    def measured(result: str, pattern: str) -> dict[str, dict[str, str]]:
        """By the label of each measure whose name fits the pattern, its values in each run."""
        rows: dict[str, dict[str, str]] = {}
        for run, record in records.items():
            for name in record.measures.get((result, "held_out"), {}):
                if re.fullmatch(pattern, name) and (both := record.both_protocols(result, name)):
                    label, unit = quantity_of(result, name)
                    values = dict.fromkeys(format_measure(measure, unit) for measure in both)
                    rows.setdefault(label, {})[run] = " / ".join(values)
        return rows

    environment = Environment(undefined=StrictUndefined, trim_blocks=True, lstrip_blocks=True)
    environment.filters["cell"] = lambda text: re.sub(r"([|*<])", r"\\\1", text)
    environment.filters["extract"] = lambda key, mapping: mapping[key]
    environment.tests["fitting"] = lambda text, pattern: bool(re.fullmatch(pattern, text))
    runs = {name: overview(record) for name, record in records.items()}
    leading = [name for name in runs if published_runs()[name].get("leading")]
    context = {
        "runs": runs,
        "leading_findings": shared_findings([runs[name] for name in leading]),
        "stated": state_findings([records[name] for name in leading]),
        "birds": {name: birds_of(record) for name, record in records.items()},
        "declared": published_runs(),
        "figures": all_figures(),
        "measured": measured,
        "timed": {path.stem: _timings(path) for path in (root / BENCHMARK).glob("*.csv")},
        **legend(),
    }
    macros = vars(environment.from_string(_MACROS.read_text("utf-8")).make_module(context))

    def rewritten(part: re.Match) -> str:
        text = str(environment.compile_expression(part[2])(macros)).strip()
        text = re.sub(r"\n{3,}", "\n\n", text) or "*No published run has this yet.*"
        return f"{part[1]}\n{text}\n\n{part[3]}"

    return {root / page: _PART.sub(rewritten, read_text(root / page)) for page in PAGES}


def _timings(path: Path) -> dict[str, dict[str, float | str]]:
    """A part of the benchmark: by quantity, its `value` and its `text` to three digits."""
    timings: dict[str, dict[str, float | str]] = {}
    for _, cells in read_rows(path, ("quantity", "value")):
        value = float(cells["value"])
        digits = f"{value:,.0f}" if value >= 100 else f"{value:.3g}"
        text = f"{digits} {cells.get('unit', '')}".strip().replace(" %", "%")
        timings[cells["quantity"]] = {"value": value, "text": text}
    return timings
