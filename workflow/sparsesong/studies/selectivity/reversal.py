"""Fig. 5.11: the preference for BOS appears as the firing threshold rises."""

from dataclasses import replace
from pathlib import Path

import numpy as np
import pandas as pd
from numpy.typing import NDArray

from sparsesong.coding.firing import Firing
from sparsesong.coding.model import Model
from sparsesong.files.tables import write_table
from sparsesong.jobs.reversal import chosen_sets, reversal, song_contrasts
from sparsesong.measures.histograms import HistogramSets
from sparsesong.measures.pins import checked_neurons
from sparsesong.measures.results import Measure, Result
from sparsesong.measures.selectivity import HIGH, LOW, Contrast, Trials
from sparsesong.seeding import Streams

_CANDIDATES = 0.1  # of the neurons, among which the example is sought


def selectivity(
    model: Model,
    trained: HistogramSets,
    control: HistogramSets,
    firing: Firing,
    thresholds: list[float],
    draws: int,
    cons: str,
    neuron: int | None,
    streams: Streams,
    neurons: Path | None = None,
) -> Result:
    """Fig. 5.11. Both protocols show one neuron, which is chosen on the thesis's songs.

    `neurons` gets the table of each neuron's d′, which the birds of `replication` go without.
    """
    trials = Trials(firing, thresholds, draws)
    new = reversal(trained, control, trials, streams, cons)
    if neurons:
        write_table(neurons, _all_neurons(trained, trials, cons))
    heard = new.training or new
    shown = [int(np.abs(np.array(trials.thresholds) - theta).argmin()) for theta in (LOW, HIGH)]
    if neuron is None:
        example = example_neuron(heard.arrays["CON"][shown], model.strfs)
    else:
        (example,) = checked_neurons([neuron], len(model.strfs), "selectivity.neuron")
    drawn = {
        "thresholds": trials.thresholds,
        "shown": shown,
        "example": example,
        "pinned": neuron is not None,
        "strf": model.strfs[example],
        "frame_ms": model.cochlea.frame_ms,
        "band_hz": model.cochlea.band_hz,
    }

    def with_example(result: Result) -> Result:
        at_low, at_high = result.arrays["CON"][shown]
        percent = 100 * float(np.mean((at_low < 0) & (at_high > 0)))
        reversing = Measure(percent, untestable=trials.leaves_out(LOW, HIGH))
        measures = {**result.measures, "percent_reversing": reversing}
        return replace(result, arrays={**result.arrays, **drawn}, measures=measures)

    return replace(with_example(new), training=with_example(heard))


def neuron_table(contrast: Contrast) -> pd.DataFrame:
    """A row for each threshold and neuron, with its d′ and its mean rate to either sound."""
    rows = contrast.rows
    theta, neuron = np.meshgrid(
        contrast.first.thresholds[rows], np.arange(contrast.of_all.shape[1]), indexing="ij"
    )
    columns = {
        "neuron": neuron,
        "theta": theta,
        "d_prime": contrast.of_all[rows],
        "fires": ~np.isnan(contrast.of_firing[rows]),
        "rate_first": contrast.first.mean.mean(axis=0)[rows],
        "rate_second": contrast.second.mean.mean(axis=0)[rows],
    }
    return pd.DataFrame({name: values.ravel() for name, values in columns.items()})


def _all_neurons(sets: HistogramSets, trials: Trials, cons: str) -> pd.DataFrame:
    new, heard, _ = chosen_sets(sets, cons)
    return pd.concat(
        neuron_table(contrast).assign(contrast=f"BOS-{name}", songs=songs)
        for songs, chosen in (("training", heard), ("held_out", new))
        for name, contrast in song_contrasts(chosen, trials).items()
    )


def example_neuron(d_primes: NDArray, strfs: NDArray) -> int:
    """Of the neurons that reverse most clearly, the one whose STRF is most compact.

    `d_primes` are those at the low and the high threshold. A reversal is as clear as the weaker of
    its two preferences, and an STRF is compact if few pixels hold its energy.
    """
    clarity = np.nan_to_num(np.minimum(-d_primes[0], d_primes[1]), nan=-np.inf)
    count = max(min(int(_CANDIDATES * len(strfs)), int(np.sum(clarity > 0))), 1)
    candidates = np.argsort(-clarity, kind="stable")[:count]
    energy = np.square(strfs[candidates].reshape(count, -1), dtype=float)
    return int(candidates[np.argmax(np.square(energy).sum(axis=1) / energy.sum(axis=1) ** 2)])
