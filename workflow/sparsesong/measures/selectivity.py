"""Response strength, z-score and d′ (thesis 2.1), and d′ across a population and thresholds.

    trials = Trials(firing, thresholds, draws)
    contrast = Contrast(trials.rates(own_histograms), trials.rates(other_histograms), trials)
    contrast.table("BOS-CON"), contrast.measures("con", rng)

As in the thesis, medians and means are over the neurons that would be seen to fire. A threshold is
*judged* if those are at least a tenth of all neurons, and at least ten.
"""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from functools import cached_property
from weakref import WeakKeyDictionary

import numpy as np
import pandas as pd
from numpy.typing import NDArray

from sparsesong.coding.firing import Firing
from sparsesong.measures.bootstrap import RESAMPLES, reweight
from sparsesong.measures.histograms import Histograms
from sparsesong.measures.rates import Rates, expected_d_prime, expected_rates, seen_to_fire
from sparsesong.measures.results import Measure

LOW, HIGH = 0, 7  # the two thresholds that Fig. 5.11B compares
SPARSE = 5  # from this threshold on, the thesis finds BOS preferred in every way
# Measures are read off these thresholds, so that none depends on where a user's list ends.
# The steps are finer up to 10, since the noise alone stops making neurons fire within one unit.
_GRID = np.r_[0:10:0.5, 10:21]
_FEWEST_SHARE, _FEWEST_NEURONS = 0.1, 10


def _ratio(top: NDArray, bottom: NDArray) -> NDArray:
    return np.divide(top, bottom, out=np.full(np.shape(top), np.nan), where=bottom > 0)


def response_strength(rates: NDArray, baseline: NDArray) -> NDArray:
    """Mean rate over mean baseline rate. Here and below, trials lie along the first axis."""
    return _ratio(rates.mean(axis=0), baseline.mean(axis=0))


def z_score(rates: NDArray, baseline: NDArray) -> NDArray:
    """Eq. 2.1 for paired trials, whose denominator is the spread of their differences."""
    change = rates - baseline
    return _ratio(change.mean(axis=0), change.std(axis=0, ddof=1))


def d_prime(first: NDArray, second: NDArray) -> NDArray:
    """Eq. 2.2, with its factor 2. NaN where neither response varies, as in a silent neuron."""
    spread = np.sqrt(first.var(axis=0, ddof=1) + second.var(axis=0, ddof=1))
    return _ratio(2 * (first.mean(axis=0) - second.mean(axis=0)), spread)


@dataclass(frozen=True)
class Trials:
    """An experiment: each song is played `draws` times, at each of `thresholds`."""

    firing: Firing
    thresholds: Sequence[float]
    draws: int = 3

    def __post_init__(self) -> None:
        object.__setattr__(self, "thresholds", sorted(self.thresholds))

    @property
    def levels(self) -> NDArray:
        """The thresholds of `rates`: those asked for, and those off which measures are read."""
        return np.union1d(self.thresholds, _GRID)

    def rates(self, histograms: Histograms) -> Rates:
        if histograms not in self._known:
            self._known[histograms] = expected_rates(histograms, self.firing, list(self.levels))
        return self._known[histograms]

    @cached_property
    def _known(self) -> WeakKeyDictionary[Histograms, Rates]:
        return WeakKeyDictionary()

    def leaves_out(self, low: float, high: float) -> str:
        """Why no claim about this range of thresholds can be tested, if `thresholds` end short."""
        missed = [
            theta for theta in (low, high) if not self.thresholds[0] <= theta <= self.thresholds[-1]
        ]
        return (
            f"θ = {missed[0]:g} was not measured. Extend selectivity.thresholds." if missed else ""
        )


@dataclass(frozen=True, eq=False)
class Contrast:
    """Each neuron's d′ for one kind of sound over another, from `Trials.rates` of both.

    For `table` alone, rates at the trials' own thresholds are enough.
    """

    first: Rates
    second: Rates
    trials: Trials
    paired: bool = False  # whether both are versions of the same songs, as BOS and REV are

    @cached_property
    def of_all(self) -> NDArray:
        """d′, (levels, neurons). Even a neuron that is never seen to fire has a preference."""
        return expected_d_prime(self.first, self.second)

    @cached_property
    def of_firing(self) -> NDArray:
        """The same, but NaN for the neurons that would not be seen to fire to either sound."""
        seen = seen_to_fire(self.first, self.second, draws=self.trials.draws)
        return np.where(seen, self.of_all, np.nan)

    @property
    def rows(self) -> NDArray:
        """Where the trials' thresholds lie among the levels."""
        return np.searchsorted(self.first.thresholds, self.trials.thresholds)

    @property
    def judged(self) -> NDArray[np.bool_]:
        """Whether enough neurons fire, (levels,)."""
        neurons = self.of_all.shape[1]
        fewest = min(max(_FEWEST_SHARE * neurons, _FEWEST_NEURONS), neurons)
        return np.sum(~np.isnan(self.of_firing), axis=1) >= fewest

    def table(self, name: str) -> pd.DataFrame:
        """The population's d′ at each threshold: of the neurons that fire, and then of all."""
        rows = self.rows
        firing, every = (pd.DataFrame(d[rows].T) for d in (self.of_firing, self.of_all))
        columns = {
            "median": firing.median(),
            "q1": firing.quantile(0.25),
            "q3": firing.quantile(0.75),
            "mean": firing.mean(),
            "n_defined": firing.count(),
            "judged": self.judged[rows],
            "share": _share(self.of_firing[rows]),
            "median_all": every.median(),
            "mean_all": every.mean(),
            "share_all": _share(self.of_all[rows]),
        }
        return pd.DataFrame({"contrast": name, "theta": self.trials.thresholds, **columns})

    def measures(
        self, name: str, rng: np.random.Generator, landmarks: Sequence[float] = (0, 1, 2, 3, 5, 7)
    ) -> dict[str, Measure]:
        """What the claims read, over the judged thresholds, with the median at each landmark.

        The median turns where half of the neurons prefer the first sound. That share is smoother
        in θ than the median. A turn's interval is read off the edges of the 95% band.
        """
        rows = np.flatnonzero(np.isin(self.trials.levels, _GRID) & self.judged)
        thetas = self.trials.levels[rows]
        medians, means, shares, shares_of_all = self._resampled(rows, rng)
        median, percent = _band(medians), 100 * _band(shares_of_all)
        sparse = (thetas >= SPARSE) & (thetas % 1 == 0)

        def measure(values: Sequence[float] | NDArray, low: float, high: float) -> Measure:
            reason = self.trials.leaves_out(low, high)
            if not reason and not (thetas >= high).any():
                reason = f"Too few neurons fire at θ = {high:g} to tell."
            return Measure(float(values[0]), float(values[1]), float(values[2]), reason)

        def turn(band: NDArray) -> Measure:
            value, low, high = (turning_point(thetas, curve) for curve in band[[0, 2, 1]])
            return measure([value, low, high], LOW, np.clip(np.nan_to_num(value), LOW, SPARSE))

        def at(theta: float, band: NDArray) -> Measure:
            found = measure([value_at(theta, thetas, curve) for curve in band], theta, theta)
            return (
                replace(found, value=np.nan, low=np.nan, high=np.nan) if found.untestable else found
            )

        found = {
            "turn": turn(_band(shares) - 0.5),
            "mean_turn": turn(_band(means)),
            "all_turn": turn(percent - 50),
            "lowest": measure(_lowest(median), LOW, SPARSE),
            f"percent_of_all_at_{HIGH}": at(HIGH, percent),
        }
        for prefix, curves in (("", medians), ("mean_", means)):
            average = _band(_mean(curves[:, None, sparse]))[:, 0]
            found[f"{prefix}sparse"] = measure(average, SPARSE, SPARSE)
            found[f"{prefix}sparse_lowest"] = measure(
                _lowest(_band(curves)[:, sparse]), SPARSE, SPARSE
            )
        found |= {f"at_{theta:g}": at(theta, median) for theta in landmarks}
        return {f"{name}_{key}": value for key, value in found.items()}

    def _resampled(self, rows: NDArray, rng: np.random.Generator) -> NDArray:
        """The median, mean and positive share of the firing neurons' d′, and that share of all.

        Each is (1 + redraws, rows), with the estimate first. Files are reweighted and not dropped,
        since dropping the one song to which a neuron fires would silence it. Neurons are redrawn.
        """
        own, count = reweight(self.first.files, rng), self.of_all.shape[1]
        weights = own, own if self.paired else reweight(self.second.files, rng)
        neurons = np.vstack([np.arange(count), rng.integers(count, size=(RESAMPLES, count))])
        places = neurons + count * np.arange(len(neurons))[:, None]
        found = np.empty((4, len(neurons), len(rows)))
        for column, row in enumerate(rows[:, None]):  # one threshold fits the processor's cache
            redrawn = expected_d_prime(self.first.at(row), self.second.at(row), weights)[:, 0]
            every = np.vstack([self.of_all[row], redrawn]).take(places)
            firing = every + (0 * self.of_firing[row]).take(neurons)  # NaN for the silent
            found[:, :, column] = _median(firing), _mean(firing), _share(firing), _share(every)
        return found


def _share(values: NDArray) -> NDArray:
    """The share of positive values among those that are defined, along the last axis."""
    return _ratio(np.sum(values > 0, axis=-1), np.sum(~np.isnan(values), axis=-1))


def _mean(values: NDArray) -> NDArray:
    """The mean over those neurons (the last axis) whose d′ is defined, or NaN if none is."""
    return _ratio(np.nansum(values, axis=-1), np.sum(~np.isnan(values), axis=-1))


def _median(values: NDArray) -> NDArray:
    """As `_mean`, and several times quicker than `np.nanmedian`. It relies on NaN sorting last."""
    defined = np.sum(~np.isnan(values), axis=-1, keepdims=True)
    middle = np.concatenate([(defined - 1) // 2, defined // 2], axis=-1)
    return np.take_along_axis(np.sort(values), middle, axis=-1).mean(axis=-1)


def _band(curves: NDArray) -> NDArray:
    """The first curve, then its 95% limits from the redraws that follow it.

    The redraws give the width only: reweighting shrinks the d′ of a neuron that seldom fires.
    """
    if not curves.shape[1]:
        return np.empty((3, 0))
    low, middle, high = pd.DataFrame(curves[1:]).quantile([0.025, 0.5, 0.975]).to_numpy()
    return np.array([curves[0], curves[0] - (middle - low), curves[0] + (high - middle)])


def _lowest(band: NDArray) -> NDArray:
    return np.fmin.reduce(band, axis=1, initial=np.nan)


def value_at(theta: float, thresholds: Sequence[float] | NDArray, curve: NDArray) -> float:
    """The curve at a threshold, interpolated; undefined outside those measured."""
    if not len(curve):
        return np.nan
    return float(np.interp(theta, thresholds, curve, left=np.nan, right=np.nan))


def turning_point(thresholds: Sequence[float] | NDArray, curve: NDArray) -> float:
    """The threshold at which the curve first rises above zero, interpolated.

    A curve that starts positive turns at -inf, and one that is never positive at +inf.
    """
    defined = ~np.isnan(curve)
    thetas, values = np.asarray(thresholds, float)[defined], curve[defined]
    if not (values > 0).any():
        return np.inf if len(values) else np.nan
    if not (first := int(np.argmax(values > 0))):
        return -np.inf
    return float(np.interp(0, values[first - 1 : first + 1], thetas[first - 1 : first + 1]))
