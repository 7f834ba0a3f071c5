"""A run's conclusions, whether or not its target wrote claims.csv."""

from collections.abc import Collection, Mapping
from contextlib import suppress
from pathlib import Path
from typing import Any

from sparsesong.errors import InputError
from sparsesong.files.tables import read_rows
from sparsesong.measures.claims import assess, read_claims
from sparsesong.measures.results import Summary, load_summary
from sparsesong.planning.catalogue import claim_files


def claim_files_about(*results: str) -> list[Path]:
    """The files that may hold claims about these results. Parsing them all takes a while."""
    marks = ["every_bird" if name == "replication_claims" else name for name in results]
    return [path for path in claim_files() if any(m in path.read_text("utf-8") for m in marks)]


def read_conclusions(run: Path, provenance: Mapping[str, Any]) -> dict[str, dict[str, str]]:
    """Each claim's cells of claims.csv, by its id.

    A single figure's target writes no such table, or leaves an old one behind. Its claims are
    then judged here, by the run's measures.
    """
    table = run / "claims.csv"
    rows = read_rows(table, ("id", "verdict")) if table.is_file() else []
    stored = {cells["id"]: dict(cells) for _, cells in rows}
    if stored and table.name not in provenance.get("left_over", ()):
        return stored
    results = [path.stem for path in run.glob("work/results/[!.]*.json")]
    synthetic = not provenance.get("config", {}).get("recordings")
    return stored | judge_results(run, results, synthetic)


def judge_results(
    run: Path, results: Collection[str], synthetic: bool
) -> dict[str, dict[str, str]]:
    """The cells that claims.csv would have for the claims about these results."""
    paths = {name: run / "work" / "results" / f"{name}.json" for name in results}
    summaries = {name: _summary(path) for name, path in paths.items() if path.is_file()}
    judged = {}
    for claim in read_claims(claim_files_about(*summaries)):
        with suppress(KeyError):  # of another result, or of a measure that its release lacked
            assessment = assess(claim, summaries[claim.result], synthetic=synthetic)
            judged[claim.id] = {"id": claim.id, "claim": claim.claim} | assessment.columns()
    return judged


def _summary(path: Path) -> Summary:
    try:
        return load_summary(path)
    except (ValueError, TypeError) as error:
        raise InputError(f"{path}: is damaged ({error}). Delete it and run again.") from None
