"""LFP power from spike rates and synchrony, and its reach (Schachter 2016, Fig. 1.8)."""

import warnings
from collections.abc import Sequence

import numpy as np
import pandas as pd
from numpy.typing import NDArray
from scipy.optimize import OptimizeWarning, curve_fit

from sparsesong.measures.results import Result
from sparsesong.studies.schachter.responses import BAND_NAMES, Responses, z_score
from sparsesong.studies.schachter.ridge import WELL_FITTED, held_out_r2, ridge_weights
from sparsesong.studies.schachter.sites import BAND_KEYS, labelled, mean
from sparsesong.studies.schachter.truth import Truth

_BIN_UM = 250  # of the means that are drawn; the fit is to single weights


def decay(distance: NDArray, height: float, space_constant: float, floor: float) -> NDArray:
    """A exp(−x / λ) + B."""
    return height * np.exp(-distance / space_constant) + floor


def fit_decay(distance_um: NDArray, squared: NDArray) -> NDArray:
    """A, λ in µm and B. All are NaN unless the weights fall within the distances measured."""
    undefined = np.full(3, np.nan)
    if len(np.unique(distance_um)) < 3 or not squared.any():
        return undefined
    reach, scale = distance_um.max(), squared.mean()
    try:
        with warnings.catch_warnings(action="ignore", category=OptimizeWarning):
            bounds = [0, 1e-3, 0], [np.inf, 10, np.inf]
            fit, _ = curve_fit(
                decay, distance_um / reach, squared / scale, (1, 0.2, 0.1), bounds=bounds
            )
    except RuntimeError:
        return undefined
    return fit * (scale, reach, scale) if fit[0] > 1e-3 and fit[1] < 2 else undefined


def predict_power(site: Responses, folds: NDArray) -> tuple[pd.DataFrame, pd.DataFrame]:
    """R² of each electrode and band from its array's units, and the weights of those that fit."""
    scores, weights = [], []
    for array in dict.fromkeys(site.array):
        electrodes, units, pairs = site.on_array(array)
        if not units.any():
            continue
        rates = z_score(site.rates[:, units])
        power = z_score(site.power[:, electrodes].reshape(len(rates), -1))
        alone = held_out_r2(rates, power, folds)
        joint = held_out_r2(np.hstack([rates, site.synchrony[:, pairs]]), power, folds)
        squared = ridge_weights(rates, power, folds) ** 2
        targets = [(index, band) for index in np.flatnonzero(electrodes) for band in BAND_NAMES]
        for target, (index, band) in enumerate(targets):
            scores.append((site.site, index + 1, band, alone[target], joint[target]))
            if alone[target] >= WELL_FITTED:
                away, same = site.distance_um[index, units], site.unit_electrode[units] == index
                weights += [(band, *row) for row in zip(away, same, squared[target], strict=True)]
    return (
        pd.DataFrame(scores, columns=["site", "electrode", "band", "r2_rate", "r2_synchrony"]),
        pd.DataFrame(weights, columns=["band", "distance_um", "same", "squared"]).astype(
            {"distance_um": float, "same": bool, "squared": float}
        ),
    )


def power_from_spikes(
    sites: Sequence[Responses], folds: Sequence[NDArray], truth: Truth | None = None
) -> Result:
    """Fig. 1.8, with the planted space constants if there are any."""
    fits = [predict_power(*pair) for pair in zip(sites, folds, strict=True) if pair[0].rates.size]
    if not fits:
        return Result.unavailable("It needs spike times: add units.csv to the recording.")
    scores, weights = (pd.concat(part, ignore_index=True) for part in zip(*fits, strict=True))
    distances_um = np.linspace(0, weights["distance_um"].max(), 200)
    measures, arrays = {}, {"bands": np.array(BAND_NAMES), "distances_um": distances_um}
    curves, constants, local = [], [], []
    for index, (key, band) in enumerate(zip(BAND_KEYS, BAND_NAMES, strict=True)):
        own, r2 = weights[weights["band"] == band], scores[scores["band"] == band]
        fit = fit_decay(own["distance_um"].to_numpy(), own["squared"].to_numpy())
        binned = own.groupby(np.rint(own["distance_um"] / _BIN_UM))[["distance_um", "squared"]]
        arrays[f"binned_{index}"] = binned.mean().to_numpy()
        curves.append(decay(distances_um, *fit))
        constants.append(fit[1])
        local.append([mean(own["squared"][own["same"] == same]) for same in (True, False)])
        measures[f"r2_{key}"] = mean(r2["r2_rate"])
        measures[f"synchrony_gain_{key}"] = mean(r2["r2_synchrony"] - r2["r2_rate"])
        measures[f"space_{key}_um"] = fit[1]
    arrays |= {"curves": np.array(curves), "local": np.array(local)}
    arrays["space_constant_um"] = np.array(constants)
    scores["space_constant_um"] = scores["band"].map(dict(zip(BAND_NAMES, constants, strict=True)))
    if truth is not None:
        arrays["planted_um"] = truth.space_constant_um
    return labelled(Result(scores, arrays, measures), sites)
