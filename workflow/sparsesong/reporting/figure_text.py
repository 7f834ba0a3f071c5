"""The text beside a figure: its caption, the songs that it rests on, and its own conclusions.

The job that draws the figure writes it, so the two are always of the same numbers.
"""

import math
import re
import textwrap
from collections.abc import Iterator, Sequence
from pathlib import Path

from sparsesong.drawing.style import Style
from sparsesong.files.text import write_text
from sparsesong.jobs.draw import draw
from sparsesong.measures.claims import OURS, Assessment, assess, read_claims
from sparsesong.measures.results import Measure, load_summary
from sparsesong.recordings.recording import Recording, load_recordings
from sparsesong.reporting.quantities import format_measure, quantity
from sparsesong.sound.audio import audio_info

_WIDTH = 100
_BIRDS_NAMED = 8
_PROTOCOLS = ("published protocol", "new songs")
_SONGS = ("The protocol's songs", "The new songs")
_SETS = {
    "bos_train": "BOS, training",
    "bos_test": "BOS, test",
    "con_train": "CON, training",
    "con_test": "CON, test",
}


def draw_and_describe(
    result: list[Path],
    drawing: str,
    data: str,
    style: Style,
    png: Path,
    pdf: Path,
    protocol: str,
    template: Path,
    caption: Path,
    drawn: Path,
    text: Path,
    label: str,
    study: str,
    manifests: list[Path],
    claims: list[Path],
    warnings: Path | None,
    synthetic: bool,
) -> None:
    """Draw a figure as `draw` does, and write its `text`."""
    draw(
        *(result, drawing, data, style, png, pdf),
        protocol=protocol,
        template=template,
        caption=caption,
        drawn=drawn,
    )
    summary = load_summary(result[2])
    own = [claim for claim in read_claims(claims) if claim.result == result[2].stem]
    assessments = [assess(claim, summary, synthetic=synthetic) for claim in own]
    warned = warnings.read_text("utf-8").splitlines() if warnings else []
    parts = [
        _caption(label, caption.read_text("utf-8")),
        [_wrapped(summary.untestable)] * (not summary.available),
        [data, *describe_songs(manifests), *_note(summary.note)],
        *(describe_conclusion(each, study) for each in assessments),
        [_wrapped(f"Warning: {warning}", hanging="  ") for warning in warned],
    ]
    paragraphs = filter(None, ("\n".join(part) for part in parts))
    write_text(text, "\n\n".join(paragraphs) + "\n")


def describe_songs(manifests: Sequence[Path]) -> Iterator[str]:
    """A line for each set of recordings, with its seconds, its files and its birds."""
    by_set = {path.stem.removesuffix("_annotated"): path for path in manifests}
    for name in [*(name for name in _SETS if name in by_set), *sorted(by_set.keys() - _SETS)]:
        if rows := load_recordings(by_set[name]):
            size = f"{sum(map(_seconds, rows)):.1f} s"
            files = _counted(len({row.file for row in rows}), "file")
            line = f"{_SETS.get(name, name)}: {size} from {files}{_birds(rows)}"
            yield _wrapped(line, "  ", "  ")


def describe_conclusion(assessment: Assessment, study: str) -> Iterator[str]:
    """The claim, then a table of its conclusion and its measures, with a column a protocol."""
    claim = assessment.claim
    differ = assessment.training.measured() != assessment.held_out.measured()
    judgements = assessment.judgements[: 1 + differ]
    rows = [["", *_PROTOCOLS]] * differ + [["conclusion", *(j.conclusion for j in judgements)]]
    remarks = [each.reason for each in judgements]
    if any(counts := [each.count for each in judgements]):
        cells = [f"{each.holding} of {each.birds}" if each else "" for each in counts]
        rows.append(["birds in which it holds", *cells])
    for name in () if claim.across else judgements[0].measures:
        label, unit = quantity(study, claim.result, name)
        measures = [each.measures[name] for each in judgements]
        rows.append([label, *(format_measure(measure, unit) for measure in measures)])
        for measure, songs in zip(measures, _SONGS if differ else ["These songs"], strict=True):
            if sides := _open_sides(measure):
                remarks.append(f"Unbounded interval: {label}. {songs} give it no {sides} limit.")
    if assessment.holds_untrained:
        remarks.append("Untrained filters pass this test too, so it does not need learning.")
    ours = f"This claim is ours{', and exploratory' * claim.exploratory}."
    source = ours if claim.work == OURS else f"{claim.source}: {claim.published}"
    yield _wrapped(f"{claim.claim} ({source})")
    widths = [max(map(len, column)) for column in zip(*rows, strict=True)]
    yield from ("  " + "   ".join(map(str.ljust, row, widths)).rstrip() for row in rows)
    yield from (_wrapped(remark, "  ", "  ") for remark in dict.fromkeys(remarks) if remark)


def _open_sides(measure: Measure) -> str:
    """A turn that no resampling of the songs ever makes is a finding, and not an open interval."""
    limits = {"lower": measure.low, "upper": measure.high} if measure.low != measure.high else {}
    return " or ".join(side for side, limit in limits.items() if math.isinf(limit))


def _caption(label: str, rst: str) -> list[str]:
    title, *paragraphs = re.sub(r"\*\*([A-Z](?:\W+[A-Z])*)\*\*", r"(\1)", rst).split("\n\n")
    plain = [re.sub(r"``|\*\*|\*\b|\b\*", "", each) for each in (f"{label}. {title}", *paragraphs)]
    return [_wrapped(" ".join(each.split())) for each in plain]


def _note(note: str) -> list[str]:
    return [_wrapped(f"Note: {note}.", "  ", "  ")] if note else []


def _birds(rows: Sequence[Recording]) -> str:
    birds = list(dict.fromkeys(row.bird for row in rows if row.bird))
    names = f" ({', '.join(birds)})" * (len(birds) <= _BIRDS_NAMED)
    return f" of {_counted(len(birds), 'bird')}{names}" if birds else ""


def _seconds(row: Recording) -> float:
    return (row.end_s or audio_info(row.file).duration_s) - (row.start_s or 0)


def _counted(count: int, noun: str) -> str:
    return f"{count} {noun}{'s' * (count != 1)}"


def _wrapped(text: str, indent: str = "", hanging: str = "") -> str:
    return textwrap.fill(
        text,
        _WIDTH,
        initial_indent=indent,
        subsequent_indent=indent + hanging,
        break_long_words=False,
        break_on_hyphens=False,
    )
