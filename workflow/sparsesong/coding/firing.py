"""From currents to firing rates (Eq. 4.16; Blättler and Hahnloser 2011, Eq. 3)."""

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np
from numpy.typing import NDArray

from sparsesong.coding import kernels


@dataclass(frozen=True)
class Firing:
    """Add white noise of standard deviation `noise` (k), then rectify at a threshold.

    Rates are threshold-linear, or 0 and 1 if `binary`. If `symmetric`, the threshold applies to
    the current's magnitude, as the Bell-Sejnowski control needs.
    """

    noise: float = 1.0
    binary: bool = False
    symmetric: bool = False

    def drive(self, currents: NDArray, rng: np.random.Generator) -> NDArray[np.float32]:
        """What the threshold acts on, (frames, neurons), with a fresh draw of the noise."""
        clean = np.asarray(np.abs(currents) if self.symmetric else currents, np.float32)
        if not self.noise:
            return clean.copy()
        drive = rng.standard_normal(clean.shape, np.float32)
        drive *= self.noise
        drive += clean
        return drive

    def rates(
        self, currents: NDArray, threshold: float, rng: np.random.Generator
    ) -> NDArray[np.float32]:
        """Firing rates, (frames, neurons)."""
        excess = np.maximum(self.drive(currents, rng) - np.float32(threshold), 0)
        return np.sign(excess) if self.binary else excess

    def mean_rates(
        self, currents: NDArray, thresholds: Sequence[float], rng: np.random.Generator
    ) -> NDArray[np.float64]:
        """One trial's mean rates, (thresholds, neurons); all thresholds see the same noise."""
        levels = np.asarray(thresholds, np.float64)
        return kernels.mean_rates(self.drive(currents, rng), levels, self.binary)
