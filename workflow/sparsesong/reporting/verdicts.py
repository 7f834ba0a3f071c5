"""Judge a run's claims, and store the verdicts.

claims.csv is for people and their programs. The report, the paper and the manual read the same
verdicts from verdicts.json, which keeps each measure as numbers.
"""

import json
from collections.abc import Mapping, Sequence
from dataclasses import asdict, replace
from pathlib import Path
from typing import Any

from sparsesong.errors import InputError
from sparsesong.files.tables import write_rows
from sparsesong.files.text import write_text
from sparsesong.measures.claims import (
    Assessment,
    BirdCount,
    Claim,
    Judgement,
    Verdict,
    assess,
    is_inconclusive,
    read_claims,
)
from sparsesong.measures.results import Measure, load_summary

FORMAT_VERSION = 2
VERDICTS_FILE = "work/verdicts.json"  # within a run's folder
_COLUMNS = (
    *("id", "source", "claim", "published", "measured", "criterion", "verdict"),
    *("verdict_held_out", "measured_held_out", "control", "firm", "firm_held_out", "songs"),
    *("conclusion", "conclusion_held_out", "claimed_by"),
)


def judge_claims(
    claims: list[Path],
    summaries: list[Path],
    table: Path,
    verdicts: Path,
    lacking: dict[str, str],
    songs: dict[str, str],
    synthetic: bool,
    exploratory: Sequence[str] = (),
) -> None:
    """Judge every claim but those about a result that the run was not asked for.

    By the name of a result, `lacking` says why the data do not allow it, and `songs` says which
    songs its source measures. `exploratory` names claims that were made after seeing these data.
    """
    results = {path.stem: load_summary(path) for path in summaries}
    assessments = [
        assess(
            replace(
                claim,
                songs=claim.songs or songs.get(claim.result, ""),
                exploratory=claim.exploratory or claim.id in exploratory,
            ),
            results.get(claim.result),
            lacking.get(claim.result, ""),
            synthetic,
        )
        for claim in read_claims(claims)
        if claim.result in results or claim.result in lacking or not claim.result
    ]
    write_claims_table(table, assessments)
    save_verdicts(verdicts, assessments)


def write_claims_table(path: Path, assessments: Sequence[Assessment]) -> None:
    rows = [vars(each.claim) | each.columns() for each in assessments]
    write_rows(path, _COLUMNS, [[str(row[column]) for column in _COLUMNS] for row in rows])


def save_verdicts(path: Path, assessments: Sequence[Assessment]) -> None:
    """One line a claim, so that a diff of a published run shows which claims changed."""
    lines = ",\n".join(json.dumps(asdict(each), ensure_ascii=False) for each in assessments)
    write_text(path, f'{{"format_version": {FORMAT_VERSION}, "claims": [\n{lines}\n]}}\n')


def load_verdicts(path: Path) -> list[Assessment]:
    if not path.is_file():
        raise InputError(f"{path}: is missing. Make that run again with this version.")
    stored = json.loads(path.read_text("utf-8"))
    if stored["format_version"] > FORMAT_VERSION:
        raise InputError(f"{path}: is from a newer sparsesong. Upgrade to read it.")
    return [_assessment(each) for each in stored["claims"]]


def _assessment(stored: Mapping[str, Any]) -> Assessment:
    claim = Claim(**stored["claim"])
    training, held_out = (_judgement(claim, stored[songs]) for songs in ("training", "held_out"))
    control = Verdict(stored["control"]) if stored["control"] else None
    return Assessment(claim, training, held_out, control)


def _judgement(claim: Claim, stored: Mapping[str, Any]) -> Judgement:
    verdict = Verdict(stored["verdict"])
    measures = {name: Measure(**measure) for name, measure in stored["measures"].items()}
    inconclusive = stored.get("inconclusive")
    if inconclusive is None:  # format 1 has only the intervals
        inconclusive = verdict != Verdict.NOT_TESTABLE and is_inconclusive(claim, measures)
    count = BirdCount(**stored["count"]) if stored["count"] else None
    return Judgement(verdict, stored["firm"], measures, stored["reason"], count, inconclusive)
