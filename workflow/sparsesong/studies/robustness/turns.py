"""Where selectivity turns when a setting changes (thesis 5.3.4, which gives no figure)."""

from collections.abc import Mapping, Sequence
from typing import Any

import numpy as np
import pandas as pd
from numpy.typing import NDArray

from sparsesong.coding.model import Model
from sparsesong.measures.results import Measure, Result
from sparsesong.measures.selectivity import Probe, song_contrasts, song_currents

_REFERENCE = "main"
_QUIET, _NOISY = "noise_low", "noise_high"
_CLAIMED = ("rev_turn", "con_turn", "con_mean_turn", "con_at_0")


def one_case(
    model: Model,
    bos: Sequence[NDArray],
    con: Sequence[NDArray],
    probe: Probe,
    rng: np.random.Generator,
) -> Result:
    """The table and the measures of Fig. 5.11 for one model and way of firing."""
    contrasts = song_contrasts(*song_currents(model, bos, con), probe.suited_to(model), rng)
    measures = {"converged": Measure(model.history.converged)}
    for name, contrast in contrasts.items():
        measures |= contrast.measures(name.lower(), rng, landmarks=(0,))
    table = pd.concat([contrast.table(f"BOS-{name}") for name, contrast in contrasts.items()])
    return Result(table, {}, measures)


def turns(cases: Mapping[str, Mapping[str, Any]], results: Mapping[str, Result]) -> Result:
    """Gather the cases, each with its `group` and `label`. Those without a result lacked data."""
    rows = []
    measures: dict[str, Measure] = {}
    for name, case in cases.items():
        if name not in results:
            lacking = Measure(np.nan, untestable=f"The sheet lacks the songs for: {case['label']}.")
            measures |= {f"{name}_{key}": lacking for key in _CLAIMED}
            continue
        found, curves = results[name].measures, results[name].table
        measures |= {f"{name}_{key}": found[key] for key in _CLAIMED}
        for other in ("rev", "con"):
            turn, contrast = found[f"{other}_turn"], f"BOS-{other.upper()}"
            positive = curves["theta"][(curves["contrast"] == contrast) & (curves["median"] > 0)]
            row = {
                "case": name,
                "group": case["group"],
                "label": case["label"],
                "contrast": contrast,
                "median_at_0": found[f"{other}_at_0"].value,
                "turn": turn.value,
                "turn_low": turn.low,
                "turn_high": turn.high,
                "first_positive": positive.min(),
                "last_positive": positive.max(),
                "mean_turn": found[f"{other}_mean_turn"].value,
                "converged": bool(found["converged"].value),
            }
            rows.append(row)
    table = pd.DataFrame(rows)
    for group, members in table.groupby("group"):
        if group in ("training", "seed"):  # these claims count the main model among their cases
            members = pd.concat([members, table[table["case"] == _REFERENCE]])
        reverses = (members["median_at_0"] < 0) & (members["turn"] < np.inf)
        measures[f"{group}_percent_reversing"] = Measure(100 * reverses.mean())
        measures[f"{group}_earliest"] = Measure(members["turn"].min())
        measures[f"{group}_latest"] = Measure(members["turn"].max())
    quiet, noisy = (results[name].table["median"].abs() for name in (_QUIET, _NOISY))
    both = quiet.notna() & noisy.notna()
    measures[f"{_QUIET}_magnitude"] = Measure(quiet[both].mean())
    measures[f"{_NOISY}_magnitude"] = Measure(noisy[both].mean())
    measures["noise_percent_shrinking"] = Measure(100 * (noisy < quiet)[both].mean())
    levels = results[_REFERENCE].table["theta"]
    return Result(table, {"range": (levels.min(), levels.max())}, measures)
