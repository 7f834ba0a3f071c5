"""The analysis of Fig. 5.11, for every study that repeats it with another model, bird or firing."""

from collections.abc import Mapping, Sequence
from dataclasses import replace

import numpy as np
import pandas as pd
from numpy.typing import NDArray

from sparsesong.measures.histograms import Histograms, HistogramSets
from sparsesong.measures.results import Measure, Result
from sparsesong.measures.selectivity import Contrast, Trials
from sparsesong.seeding import Streams

LANDMARKS = (0, 1, 2, 3, 5, 7)


def reversal(
    trained: HistogramSets,
    control: HistogramSets,
    trials: Trials,
    streams: Streams,
    cons: str = "novel",
    landmarks: Sequence[float] = LANDMARKS,
) -> Result:
    """BOS against REV and CON on new songs, on the thesis's songs, and with untrained filters.

    `cons` is `novel` or `trained`, and says which CONs the thesis's protocol measures. The arrays
    `REV` and `CON` hold each firing neuron's d′, (thresholds, neurons).
    """

    def analyse(sets: Mapping[str, Histograms], *stream: str) -> Result:
        return measure_contrasts(song_contrasts(sets, trials), streams.rng(*stream), landmarks)

    new, heard, notes = chosen_sets(trained, cons)
    return replace(
        analyse(new),
        training=analyse(heard, "training"),
        control=analyse(chosen_sets(control, cons)[1], "control").measures,
        note=", ".join(notes),
    )


def chosen_sets(sets: HistogramSets, cons: str) -> tuple[HistogramSets, HistogramSets, list[str]]:
    """`bos`, `rev` and `con` of new songs and of the thesis's protocol, and notes on the choice."""
    trained_birds = sets["con_train"].birds if "con_train" in sets else np.array([])
    novel, note = novel_songs(sets["con"].birds, trained_birds)
    con = sets["con"] if novel.all() else sets["con"].take(novel)
    new = {"bos": sets["bos"], "rev": sets["rev"], "con": con}
    heard = new | {role: sets[f"{role}_train"] for role in ("bos", "rev") if "bos_train" in sets}
    notes = [note, heard["bos"].note]
    if cons == "trained" and "con_train" in sets:
        heard["con"] = sets["con_train"]
        notes += ["the thesis's protocol measures the trained CONs", heard["con"].note]
    elif cons == "trained":
        notes.append("no CON was trained on, so new ones stand in")
    return new, heard, list(filter(None, notes))


def novel_songs(
    birds: Sequence[str] | NDArray, trained: Sequence[str] | NDArray
) -> tuple[NDArray, str]:
    """Which test CONs to measure, and a note. Birds that were and were not heard are not pooled."""
    known = np.isin(birds, [bird for bird in trained if bird])
    if known.all():
        return known, "the test CONs are new songs of birds that were trained on"
    return ~known, "test CONs of birds that were trained on are left out" * bool(known.any())


def song_contrasts(sets: Mapping[str, Histograms], trials: Trials) -> dict[str, Contrast]:
    """BOS against `REV` and against `CON`, from the histograms under `bos`, `rev` and `con`."""
    bos, rev, con = (trials.rates(sets[role]) for role in ("bos", "rev", "con"))
    return {"REV": Contrast(bos, rev, trials, paired=True), "CON": Contrast(bos, con, trials)}


def measure_contrasts(
    contrasts: Mapping[str, Contrast],
    rng: np.random.Generator,
    landmarks: Sequence[float] = LANDMARKS,
) -> Result:
    """The table, the arrays and the measures of one protocol."""
    measures: dict[str, Measure] = {}
    for name, contrast in contrasts.items():
        measures |= contrast.measures(name.lower(), rng, landmarks)
    table = pd.concat(contrast.table(f"BOS-{name}") for name, contrast in contrasts.items())
    arrays = {name: each.of_firing[each.rows] for name, each in contrasts.items()}
    return Result(table, arrays, measures)
