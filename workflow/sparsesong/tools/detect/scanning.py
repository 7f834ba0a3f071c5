"""The sliding-window detector: onsets and offsets in a recording of any length (thesis 6.1.1)."""

from collections.abc import Iterable, Iterator
from dataclasses import replace

import numpy as np

from sparsesong.sound.annotations import Syllable
from sparsesong.sound.bouts import BoutSettings, level_envelope
from sparsesong.sound.levels import grouped
from sparsesong.sound.recording import Recording
from sparsesong.sound.stretch import locate
from sparsesong.tools.detect.detector import Detector
from sparsesong.tools.streaming import STEPS_PER_WINDOW, sliding_windows

Span = tuple[float, float]

_BOUTS = BoutSettings()
_CONTEXT_S = 1.0  # read on either side of a detection, to find the background's level
BOUT_CONFIDENCE = 0.9


def scan(
    recording: Recording, detector: Detector, confidence: float = BOUT_CONFIDENCE
) -> list[Syllable]:
    """The bouts that the detector finds, timed from the start of the file.

    Windows say that there is a bout, and acoustic power says where it begins and ends.
    """
    stretch = locate(recording.file, recording.start_s, recording.end_s, recording.channel)
    first_s, last_s = stretch.start / stretch.rate, stretch.stop / stretch.rate
    whole = replace(recording, start_s=first_s, end_s=last_s)
    spans: list[Span] = []
    for start, end in _runs(recording, detector, confidence):
        spans += _sounds(whole, (first_s + start, min(first_s + end, last_s)), detector.window_s)
    return [Syllable(*span, detector.target) for span in join_spans(spans)]


def join_spans(spans: Iterable[Span]) -> list[Span]:
    """Spans joined into bouts wherever the gap between them is short."""
    ordered = np.reshape(sorted(span for span in spans if span[1] > span[0]), (-1, 2))
    return [(float(own.min()), float(own.max())) for own in grouped(ordered, _BOUTS.max_gap_s)]


def _runs(recording: Recording, detector: Detector, confidence: float) -> Iterator[Span]:
    """Each run of positive windows of which one reaches the confidence.

    A run lasts from the middle step of its first window to that of its last.
    """
    run: Span | None = None
    sure = False
    for windows in sliding_windows(recording, detector.model, detector.window_s):
        distance = detector.windows.distance(windows.maxima)
        confident = detector.windows.mixture.probability(distance) >= confidence
        inset = (windows.end_s - windows.start_s) * (STEPS_PER_WINDOW // 2) / STEPS_PER_WINDOW
        middles = (windows.start_s + inset).tolist(), (windows.end_s - inset).tolist()
        for hit, certain, start, end in zip(distance > 0, confident, *middles, strict=True):
            if hit:
                run, sure = (run[0] if run else start, end), sure or certain
                continue
            if run and sure:
                yield run
            run, sure = None, False
    if run and sure:
        yield run


def _sounds(whole: Recording, span: Span, window_s: float) -> list[Span]:
    """The sounds that reach into a run of windows; the run itself, if none stands out."""
    start, end = span
    first_s, last_s = whole.start_s or 0.0, whole.end_s or end
    around = replace(
        whole, start_s=max(start - _CONTEXT_S, first_s), end_s=min(end + _CONTEXT_S, last_s)
    )
    envelope = level_envelope(around, _BOUTS)
    sounds = envelope.start_s + envelope.sounds_s()
    sounds = sounds[(sounds[:, 1] > start) & (sounds[:, 0] < end)]
    if not len(sounds):
        return [(start, end) if end > start else (first_s, last_s)]
    limits = max(start - window_s / 2, first_s), min(end + window_s / 2, last_s)
    return [(onset, offset) for onset, offset in np.clip(sounds, *limits).tolist()]
