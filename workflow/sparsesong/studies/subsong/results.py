"""What both detection tasks report: Fig. 6.3, its scores, and the sliding window's test."""

import warnings
from collections.abc import Mapping, Sequence
from typing import Any, NamedTuple

import numpy as np
import pandas as pd
from numpy.typing import NDArray

from sparsesong.coding.model import Model
from sparsesong.errors import InputError
from sparsesong.measures.bootstrap import intervals
from sparsesong.measures.gaussians import Mixture, fit_mixture
from sparsesong.measures.pictures import axes_of
from sparsesong.measures.results import Measure, Result
from sparsesong.recordings.bouts import BoutSettings, find_bouts
from sparsesong.recordings.recording import Recording
from sparsesong.studies.subsong.baselines import FALSE_ALARM_GRID, Trial, roc, score
from sparsesong.studies.subsong.features import picture, shown_stretch
from sparsesong.tools.detect.classifier import outcomes
from sparsesong.tools.detect.detector import Detector
from sparsesong.tools.detect.scanning import Span, join_spans, scan
from sparsesong.tools.detect.window_tags import is_subsong
from sparsesong.tools.streaming import join_windows, sliding_windows

_ANY_SOUND = BoutSettings(min_duration_s=0.03, max_duration_s=1e6, padding_s=0.0, min_syllables=0)
_SHOWN_S = 6.0
_THESIS_CONFIDENCE = 0.99
_RESAMPLES = 100  # each is a fit of two Gaussians


class Detection(NamedTuple):
    figure: Result
    scores: Result
    scan: Result

    @classmethod
    def unavailable(cls, reason: str) -> "Detection":
        return cls(*[Result.unavailable(reason)] * 3)


class Sorting(NamedTuple):
    """Files or windows with their outcomes."""

    table: pd.DataFrame  # with distance, outcome, and `truth`: 1, 0 or NaN
    mixture: Mixture
    unit: str  # files or windows
    examples: Mapping[str, Recording]  # by title
    control: NDArray  # each row's distance under untrained filters; NaN where it is not measured
    confidence: float  # below this probability a row is undecided


def sorting_results(
    sorting: Sorting,
    trials: Mapping[str, Trial],
    model: Model,
    note: str,
    rng: np.random.Generator,
) -> tuple[Result, Result]:
    """Fig. 6.3 and the scores of every trial. The figure and the claims take the first trial."""
    table, mixture = sorting.table, sorting.mixture
    untestable = ""
    if sorting.unit == "windows":
        untestable = "The annotations mark any vocalisation; no file is labelled as subsong."
    free = fit_mixture(table.distance.to_numpy(), one_width=False)
    arrays = axes_of(model.cochlea) | {
        "mixture": np.array([mixture.weights, mixture.means, mixture.sds]),
        "free_mixture": np.array([free.weights, free.means, free.sds]),
        "unit": np.array(sorting.unit),
        "confidence": np.array(sorting.confidence),
        "filters": np.array(model.settings.neurons),
        "titles": np.array(list(sorting.examples)),
        **{f"example_{k}": picture(r, model) for k, r in enumerate(sorting.examples.values())},
    }
    scores = Result.unavailable("Scores need labelled files of both kinds besides the tags.")
    if trials:
        scored = {task: score(trial, rng) for task, trial in trials.items()}
        (task, (_, headline)), trial = next(iter(scored.items())), next(iter(trials.values()))
        rows = pd.concat({task: part for task, (part, _) in scored.items()}, names=["task"])
        rows = rows.reset_index(0).reset_index(drop=True)
        control = _control_scores(trial, sorting.control[table.truth.notna()], rng)
        curves = {
            "task": np.array(task),
            "false_alarms": FALSE_ALARM_GRID,
            "roc": np.array([roc(d, trial.positive) for d in trial.distances.values()]),
        }
        scores = Result(rows, curves, headline, note=note, untestable=untestable, control=control)
    distance, truth = table.distance.to_numpy(), table.truth.to_numpy()
    resamples = 0 if untestable else _RESAMPLES
    measures: dict[str, Any] = _sorting_measures(table.outcome.to_numpy(), truth, mixture)
    measures |= intervals(
        lambda k: _free_measures(distance[k], truth[k]), table.file.factorize()[0], rng, resamples
    )
    if np.isnan(truth).all():
        unknown = Measure(np.nan, untestable="No file outside the tags has a label.")
        measures |= {"decided_accuracy": unknown, "free_decided_accuracy": unknown}
    tried = np.isfinite(sorting.control)
    control = _free_measures(sorting.control[tried], truth[tried]) if tried.any() else {}
    figure = Result(table, arrays, measures, note=note, untestable=untestable, control=control)
    return figure, scores


def _control_scores(trial: Trial, control: NDArray, rng: np.random.Generator) -> dict[str, Any]:
    """The trial's measures with untrained filters in the place of the learned ones."""
    tried = np.isfinite(control)
    if len(set(trial.positive[tried])) < 2:
        return {}
    distances = {name: d[tried] for name, d in {**trial.distances, "sparse": control}.items()}
    return score(Trial(trial.positive[tried], trial.file[tried], distances), rng)[1]


def _free_measures(distance: NDArray, truth: NDArray) -> dict[str, Any]:
    """The measures of a fit whose Gaussians may differ in width.

    The thesis's claims are judged on it, since giving both one width is this project's choice.
    """
    free = fit_mixture(distance, one_width=False)
    outcome = outcomes(free.probability(distance), _THESIS_CONFIDENCE)
    return {f"free_{key}": value for key, value in _sorting_measures(outcome, truth, free).items()}


def _sorting_measures(outcome: NDArray, truth: NDArray, mixture: Mixture) -> dict[str, Any]:
    right = ((outcome != "other") == truth)[(outcome != "undecided") & np.isfinite(truth)]
    return {
        "modes": mixture.modes(),
        "lower_mean": float(mixture.means[0]),
        "upper_mean": float(mixture.means[1]),
        "undecided_share": float(np.mean(outcome == "undecided")),
        "decided_accuracy": float(right.mean()) if len(right) else np.nan,
    }


def scan_result(held_out: Sequence[tuple[Recording, Detector]], note: str) -> Result:
    """Bouts found by sliding windows, and by level alone, against the annotated ones."""
    known = [(r, d, truth) for r, d in held_out if (truth := _annotated_bouts(r)) is not None]
    truths = [truth for _, _, truth in known]
    if not any(truths):
        return Result.unavailable(
            "Onsets and offsets can be scored only on juvenile files, outside the tags, that "
            "have an annotation. `sparsesong detect scan` needs none."
        )
    found = {
        "sparse": [[(s.onset_s, s.offset_s) for s in scan(r, d)] for r, d, _ in known],
        "amplitude": [
            [(b.start_s or 0.0, b.end_s or 0.0) for b in find_bouts(r, _ANY_SOUND)]
            for r, _, _ in known
        ],
    }
    scores = {method: score_bouts(spans, truths) for method, spans in found.items()}
    measures = {f"{m}_{k}": value for m, row in scores.items() for k, value in row.items()}

    busiest = int(np.argmax([len(truth) for truth in truths]))
    recording, detector, truth = known[busiest]
    shown = shown_stretch(recording, detector.model, _SHOWN_S)
    windows = join_windows(list(sliding_windows(shown, detector.model, detector.window_s)))
    spans = {"annotated": truth} | {method: spans[busiest] for method, spans in found.items()}
    arrays = axes_of(detector.model.cochlea) | {
        "db": picture(shown, detector.model),
        "centres_s": (windows.start_s + windows.end_s) / 2,
        "distance": detector.windows.distance(windows.maxima),
        **{k: np.reshape(v, (-1, 2)) - (shown.start_s or 0.0) for k, v in spans.items()},
    }
    table = pd.DataFrame([{"method": method} | row for method, row in scores.items()])
    return Result(table.assign(files=len(known)), arrays, measures, note=note)


def score_bouts(
    found: Sequence[Sequence[Span]], truth: Sequence[Sequence[Span]]
) -> dict[str, float]:
    """Precision and recall of time and of bouts, and median errors. Both list bouts by file.

    A bout counts if it overlaps one of the other kind; its errors are those of its best match.
    """
    shared_s, true_finds, errors = 0.0, 0, []
    for ours, theirs in zip(found, truth, strict=True):
        if len(ours) and len(theirs):
            a, b, overlap = np.array(ours), np.array(theirs), overlaps(ours, theirs)
            shared_s += overlap.sum()
            true_finds += overlap.any(axis=1).sum()
            errors += list(np.abs(a[overlap.argmax(axis=0)] - b)[overlap.any(axis=0)])
    found_s, true_s = (_lengths(bouts) for bouts in (found, truth))
    onset_ms, offset_ms = 1000 * np.median(errors, axis=0) if errors else (np.nan, np.nan)
    return {
        "time_precision": float(shared_s / found_s.sum()) if len(found_s) else np.nan,
        "time_recall": float(shared_s / true_s.sum()),
        "bout_precision": float(true_finds / len(found_s)) if len(found_s) else np.nan,
        "bout_recall": len(errors) / len(true_s),
        "onset_error_ms": float(onset_ms),
        "offset_error_ms": float(offset_ms),
    }


def overlaps(found: Sequence[Span], truth: Sequence[Span]) -> NDArray:
    """(found, truth): the time that each pair shares."""
    a, b = (np.reshape(spans, (-1, 2)) for spans in (found, truth))
    return np.maximum(np.minimum.outer(a[:, 1], b[:, 1]) - np.maximum.outer(a[:, 0], b[:, 0]), 0)


def _lengths(bouts: Sequence[Sequence[Span]]) -> NDArray:
    return np.array([offset - onset for spans in bouts for onset, offset in spans])


def _annotated_bouts(recording: Recording) -> list[Span] | None:
    """The bouts that a detector should find, timed from the start of the file, if known."""
    if recording.label and not is_subsong(recording):
        return []
    if recording.annotation is None:
        return None
    try:
        syllables = recording.syllables()
    except InputError as error:
        warnings.warn(f"Not scored: {error}", stacklevel=1)
        return None
    start_s = recording.start_s or 0.0
    return join_spans((start_s + s.onset_s, start_s + s.offset_s) for s in syllables)
