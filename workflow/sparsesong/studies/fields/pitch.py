"""Fig. 5.4: two neurons divide the renditions of a harmonic stack by their pitch."""

from collections.abc import Callable, Sequence

import numpy as np
import pandas as pd
from numpy.typing import NDArray

from sparsesong.coding.model import Model
from sparsesong.measures.bootstrap import interval
from sparsesong.measures.results import Measure, Result
from sparsesong.sound.audio import RATE
from sparsesong.studies.fields.matching import correlate, matches, outline

_CONTEXT_MS = 60  # on either side of the stack, to tell it from its likes
_CANDIDATE_SONGS, _CANDIDATES = 8, 40
_PITCH_HZ = (400.0, 1600.0)
_PITCH_RANGE = 1.1  # the factor by which a rendition may lie above or below its template
_PITCH_STEPS = 400
_HARMONICS_HZ = 6000
_PEAKING = 3  # a current above this is a peak
_FEWEST = 5


def harmonic_fit(samples: NDArray, pitches: NDArray) -> NDArray:
    """For each pitch, by how many dB its harmonics stand above the troughs between them."""
    size = 1 << 15
    power = np.abs(np.fft.rfft(samples * np.hanning(len(samples)), size)) ** 2
    level = 10 * np.log10(power + 1e-5 * power.max() + 1e-30)
    harmonics = np.arange(1, int(_HARMONICS_HZ / pitches.min()) + 1)
    inside = np.outer(pitches, harmonics) <= _HARMONICS_HZ

    def at(multiples: NDArray) -> NDArray:
        return np.interp(np.outer(pitches, multiples) * size / RATE, np.arange(len(level)), level)

    contrast = at(harmonics) - (at(harmonics - 0.5) + at(harmonics + 0.5)) / 2
    return (contrast * inside).sum(axis=1) / np.sqrt(inside.sum(axis=1))


def pitch_of(samples: NDArray, low_hz: float, high_hz: float) -> float:
    """The fundamental in Hz of a steady harmonic sound."""
    pitches = np.geomspace(low_hz, high_hz, _PITCH_STEPS)
    return float(pitches[harmonic_fit(samples, pitches).argmax()])


def pitch_division(
    model: Model,
    train: Sequence[NDArray],
    test: Sequence[NDArray],
    match: float,
    rng: np.random.Generator,
) -> Result:
    """The stack and the two neurons are chosen on `train`, and the claims measured on `test`."""
    sounds = [*train, *test]
    songs = [model.spectrogram(samples, RATE) for samples in sounds]
    frame_ms, lags = model.cochlea.frame_ms, model.settings.lags
    margin = round(_CONTEXT_MS / frame_ms)
    length = lags + 2 * margin

    def stack(song: int, start: int) -> NDArray:
        first = round((start + margin) * frame_ms * RATE / 1000)
        return sounds[song][first : first + round(model.settings.window_ms * RATE / 1000)]

    outlines = [outline(song) for song in songs]
    pitches = np.geomspace(*_PITCH_HZ, 500)
    candidates = []
    for song in range(min(len(train), _CANDIDATE_SONGS)):
        starts = range(0, len(songs[song]) - length + 1, 2)
        clarity = np.array([harmonic_fit(stack(song, t), pitches).max() for t in starts])
        candidates += [(clarity[i], song, starts[i]) for i in matches(clarity, 0, lags // 2)]
    for _, song, start in sorted(candidates, reverse=True)[:_CANDIDATES]:
        scores = correlate(outlines[song][None, start : start + length], outlines)
        alike = [(i, t) for i, s in enumerate(scores) for t in matches(s[:, 0], match, length // 2)]
        hz = rendition_pitches(stack(song, start), [stack(*place) for place in alike])
        found = [place for place, pitch in zip(alike, hz, strict=True) if np.isfinite(pitch)]
        heard = [i for i, _ in found if i < len(train)]
        if len(set(heard)) >= len(train) / 2 and len(heard) >= _FEWEST:
            break
    else:
        return Result.unavailable(
            "No harmonic stack recurs in half of the training songs. Lower pitch.match."
        )

    hz = hz[np.isfinite(hz)]
    held_out = np.array([song >= len(train) for song, _ in found])
    traces = np.array(model.filters.each([songs[i][t : t + length] for i, t in found]))
    inside = slice(margin - lags // 4, margin + lags // 4 + 1)
    medians, peaks = np.median(traces[:, inside], axis=1), traces[:, inside].max(axis=1)
    slopes = np.polyfit(hz[~held_out], medians[~held_out], 1)[0]
    pair = [int(slopes.argmin()), int(slopes.argmax())]

    table = pd.DataFrame({"split": np.where(held_out, "test", "train"), "pitch_hz": hz})
    table[["median_low", "median_high"]] = medians[:, pair]
    table[["peak_low", "peak_high"]] = peaks[:, pair]
    order = np.argsort(hz, kind="stable")
    examples = [found[order[round(q * (len(order) - 1))]] for q in (0.05, 0.95)]
    arrays = {
        "neurons": pair,
        "strfs": model.strfs[pair],
        "examples": [songs[i][t : t + length] for i, t in examples],
        "example_hz": [hz[found.index(place)] for place in examples],
        "traces": traces[order][:, :, pair],
        "inside": (inside.start, inside.stop),
        "lines": np.polyfit(hz[~held_out], medians[~held_out][:, pair], 1).T,
        "frame_ms": frame_ms,
        "band_hz": model.cochlea.band_hz,
    }
    measures = _measures(table[held_out], rng) | {"renditions": Measure(len(table))}
    return Result(table.iloc[order], arrays, measures)


def rendition_pitches(template: NDArray, stretches: Sequence[NDArray]) -> NDArray:
    """Each stretch's pitch, or NaN if it is no rendition of the template's stack.

    Other syllables and calls can match a stack's outline, and may outnumber it. Their harmonics
    are under half as clear as the template's.
    """
    typical = pitch_of(template, *_PITCH_HZ)
    pitches = np.geomspace(typical / _PITCH_RANGE, typical * _PITCH_RANGE, _PITCH_STEPS)
    fits = np.array([harmonic_fit(samples, pitches) for samples in stretches])
    clear = fits.max(axis=1) >= harmonic_fit(template, pitches).max() / 2
    return np.where(clear, pitches[fits.argmax(axis=1)], np.nan)


def _measures(test: pd.DataFrame, rng: np.random.Generator) -> dict[str, Measure]:
    def correlation(first: str, second: str, power: int = 1) -> Measure:
        def statistic(rows: NDArray) -> float:
            varies = np.ptp(rows, axis=0).all()
            return np.corrcoef(rows.T)[0, 1] ** power if varies else np.nan

        return measured(statistic, test[[first, second]].to_numpy())

    def measured(statistic: Callable[[NDArray], float], rows: NDArray) -> Measure:
        return interval(statistic, rows, rng=rng) if len(rows) >= _FEWEST else Measure(np.nan)

    alone = (test["peak_low"] > _PEAKING) != (test["peak_high"] > _PEAKING)
    measures = {
        "peak_correlation": correlation("peak_low", "peak_high"),
        "percent_one_peaks": measured(np.mean, 100 * alone.to_numpy()),
    }
    for side in ("low", "high"):
        measures[f"r_{side}"] = correlation("pitch_hz", f"median_{side}")
        measures[f"r2_{side}"] = correlation("pitch_hz", f"median_{side}", 2)
    return measures
