"""The recurrent network against the linear filter (Schachter 2016, Figs. 2.5 and 2.6)."""

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np
import pandas as pd
from scipy import stats

from sparsesong.measures.bootstrap import interval
from sparsesong.measures.results import Result
from sparsesong.studies.schachter.evoked import (
    assign_folds,
    band_passed,
    correlation,
    cut_trials,
    noise_ceiling,
    stimulus_envelopes,
)
from sparsesong.studies.schachter.filters import FilterSettings, fit_filters
from sparsesong.studies.schachter.lfp_results import (
    electrode_table,
    example_traces,
    typical_song,
)
from sparsesong.studies.schachter.network import NetworkSettings, train_network
from sparsesong.studies.schachter.session import Session

_PARTS = 10
_TEST, _VALIDATION = (0, 5), (1,)  # of those parts; even three stimuli fill each role


@dataclass(frozen=True, eq=False)
class SiteComparison:
    table: pd.DataFrame  # for each electrode: its place, ceiling_r, linear_r and network_r
    curve: np.ndarray  # (passes, 2) updates and validation error
    example: Result


def compare_site(
    session: Session, linear: FilterSettings, settings: NetworkSettings, rng: np.random.Generator
) -> SiteComparison:
    """Both models on the same fifth of the stimuli, which neither has seen.

    The network spends a tenth on choosing when to stop; the filter learns from that too.
    """
    evoked = cut_trials(session, band_passed(session), stimulus_envelopes(session))
    part = assign_folds(len(evoked), _PARTS, rng)
    test = np.flatnonzero(np.isin(part, _TEST)).tolist()
    validation = [e for e, own in zip(evoked, part, strict=True) if own in _VALIDATION]
    training = [e for e, own in zip(evoked, part, strict=True) if own not in _TEST + _VALIDATION]
    network, curve = train_network(training, validation, settings, rng)
    filters = fit_filters(training + validation, linear.lags, linear.ridge)
    predictions = {
        name: {k: predict(evoked[k].envelope) for k in test}
        for name, predict in (("linear", filters.predict), ("network", network.predict))
    }
    table = electrode_table(session).assign(ceiling_r=noise_ceiling([evoked[k] for k in test]))
    for name, own in predictions.items():
        table[f"{name}_r"] = correlation([evoked[k] for k in test], list(own.values()))
    shown = typical_song(session, evoked, predictions["linear"])
    traces = {name: own[shown] for name, own in predictions.items()}
    return SiteComparison(table, curve, example_traces(session, shown, evoked[shown], traces))


def comparison(sites: Sequence[SiteComparison], rng: np.random.Generator) -> Result:
    """Fig. 2.5. As in the paper, the test treats electrodes as independent."""
    table = pd.concat([site.table for site in sites], ignore_index=True)
    gain = (table.network_r - table.linear_r).to_numpy()
    measures = {
        "linear_r": table.linear_r.mean(),
        "network_r": table.network_r.mean(),
        "ceiling_r": table.ceiling_r.mean(),
        "gain_in_r": interval(np.mean, gain, rng=rng),
        "gain_p": stats.ttest_1samp(gain, 0).pvalue if len(gain) > 1 else np.nan,
        "share_improved": np.mean(gain > 0),
    }
    curves = {f"curve_{number}": site.curve for number, site in enumerate(sites)}
    return Result(table, curves, measures)
