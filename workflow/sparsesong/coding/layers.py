"""A layer that listens to another's firing rates (Blättler and Hahnloser 2011, Methods)."""

from dataclasses import dataclass

import numpy as np
from numpy.typing import NDArray

from sparsesong.coding.model import Model
from sparsesong.seeding import stream


@dataclass(frozen=True)
class Link:
    """The lower layer fires with this `threshold` and `noise`; `pool` frames are averaged."""

    threshold: float = 0.0
    noise: float = 1.0
    pool: int = 4

    def rates(self, currents: NDArray, rng: np.random.Generator) -> NDArray[np.float32]:
        """The upper layer's input, (frames / pool, lower neurons), with a fresh draw of noise."""
        drive = rng.standard_normal(currents.shape, np.float32)
        drive *= self.noise
        drive += currents
        drive -= self.threshold
        rates = np.maximum(drive, 0, out=drive)[: len(drive) // self.pool * self.pool]
        return rates.reshape(-1, self.pool, rates.shape[1]).mean(axis=1, dtype=np.float32)


@dataclass(frozen=True, eq=False, kw_only=True)
class UpperLayer(Model):
    """A model whose "bands" are the neurons of the model `below`."""

    below: Model
    link: Link

    def spectrogram(self, samples: NDArray, rate: float) -> NDArray[np.float32]:
        """The lower layer's pooled rates, with a noise that is the same on every call."""
        return self.link.rates(self.below.currents(samples, rate), stream(self.seed, "link"))
