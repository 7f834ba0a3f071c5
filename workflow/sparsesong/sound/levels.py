"""From a level over time to sounds: the steps that every segmenter shares."""

import numpy as np

MIN_SOUND_S = 0.015  # shorter ones are clicks


def runs(mask: np.ndarray) -> np.ndarray:
    """(runs, 2): where each run of True begins, and the index after its end."""
    return np.flatnonzero(np.diff(mask, prepend=False, append=False)).reshape(-1, 2)


def grouped(spans: np.ndarray, max_gap: float) -> list[np.ndarray]:
    """(spans, 2) onsets and offsets, by onset, divided at each gap wider than `max_gap`."""
    gaps = spans[1:, 0] - np.maximum.accumulate(spans[:-1, 1])
    return np.split(spans, np.flatnonzero(gaps > max_gap) + 1) if len(spans) else []
