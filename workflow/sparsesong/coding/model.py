"""A trained model: spectrogram windows in, synaptic currents out (Fig. 5.1)."""

from collections.abc import Sequence
from dataclasses import dataclass, field, replace
from functools import cached_property

import numpy as np
from numpy.typing import NDArray

from sparsesong.coding.history import History
from sparsesong.coding.settings import ModelSettings
from sparsesong.coding.whitening import Whitening
from sparsesong.coding.windows import FilterBank, OverlapAdd
from sparsesong.errors import InputError
from sparsesong.sound.audio import resample
from sparsesong.sound.spectrogram import Cochlea, spectrogram


def full_scale(samples: NDArray) -> NDArray:
    """PCM integers, as scipy reads them, as floats between -1 and 1. Floats stay as they are."""
    if samples.dtype.kind not in "iu":
        return samples
    limits = np.iinfo(samples.dtype)
    half = (limits.max - limits.min + 1) / 2
    return (samples - (limits.min + half)) / half


@dataclass(frozen=True, eq=False)
class Model:
    """Whitening P, then the sparseness transformation W, whose left inverse is J."""

    # A subclass, whose repr is generated, leaves these out too.
    settings: ModelSettings = field(repr=False)
    whitening: Whitening = field(repr=False)
    encoder: NDArray[np.float32] = field(repr=False)  # W, (neurons, dimensions)
    decoder: NDArray[np.float32] = field(repr=False)  # J, (dimensions, neurons)
    history: History = field(repr=False)
    seed: int = 0

    def __repr__(self) -> str:
        own, ending = self.settings, str(self.history).rpartition(", ")[2].rstrip(".")
        return (
            f"<Model: {len(self.encoder)} neurons, {self.cochlea.bands} bands up to "
            f"{own.rate / 2000:.3g} kHz, window of {own.window_ms:.0f} ms, {ending}>"
        )

    @property
    def cochlea(self) -> Cochlea:
        return self.settings.cochlea

    @property
    def frequencies_hz(self) -> NDArray:
        """The centre of each band of the STRFs and of the spectrogram, (bands,)."""
        return np.arange(self.cochlea.bands) * self._grid.band_hz

    @property
    def times_ms(self) -> NDArray:
        """The time of each lag of the STRFs, (lags,). It rises to 0, at the newest frame."""
        return np.arange(1 - self.settings.lags, 1) * self._grid.frame_ms

    @property
    def _grid(self) -> Cochlea:
        if hasattr(self, "below"):
            raise AttributeError("A second layer takes neurons as its input. Use model.below.")
        return self.cochlea

    @cached_property
    def strfs(self) -> NDArray[np.float32]:
        """ξ = W P, (neurons, bands, lags), in 1/dB. Time runs forward: the newest frame is last."""
        return np.tensordot(self.encoder, self.whitening.projection, 1)

    @cached_property
    def patterns(self) -> NDArray[np.float32]:
        """E Λ^(1/2) J, (neurons, bands, lags): the dB that a unit of current stands for."""
        roots = np.sqrt(self.whitening.eigenvalues, dtype=np.float32)
        return np.tensordot(self.decoder.T * roots, self.whitening.eigenvectors, 1)

    @cached_property
    def filters(self) -> FilterBank:
        """Turns a spectrogram (frames, bands) into currents; `.each` does so for many."""
        return FilterBank(self.strfs, self.whitening.mean)

    @cached_property
    def _overlap_add(self) -> OverlapAdd:
        """For `decoding.reconstruct`: the patterns, then the mean window."""
        return OverlapAdd(np.concatenate([self.patterns, self.whitening.mean[None]]))

    def spectrogram(self, samples: NDArray, rate: float) -> NDArray[np.float32]:
        """The model's input in dB, (frames, bands), from a waveform at any sample rate."""
        samples = full_scale(np.asarray(samples))  # to which a fixed gain refers
        if samples.ndim == 2 and samples.shape[1] == 1:
            samples = samples[:, 0]
        if samples.ndim != 1:
            raise InputError(
                f"The sound has shape {samples.shape}. Pass one channel, such as samples[:, 0]."
            )
        if 1000 * len(samples) / rate < self.settings.window_ms:
            raise InputError(
                f"The sound lasts {1000 * len(samples) / rate:.0f} ms, less than the model's "
                f"window of {self.settings.window_ms:.0f} ms. Pass a longer stretch."
            )
        centred = (samples - samples.mean()).astype(np.float32)
        return spectrogram(resample(centred, rate, self.settings.rate), self.cochlea)

    def currents(self, samples: NDArray, rate: float) -> NDArray[np.float32]:
        """Synaptic currents, (frames, neurons). Row t answers the window that starts at frame t."""
        return self.filters(self.spectrogram(samples, rate))

    def currents_of(self, sounds: Sequence[NDArray], rate: float) -> list[NDArray[np.float32]]:
        """The currents for each of many waveforms; quicker than one by one."""
        return self.filters.each([self.spectrogram(samples, rate) for samples in sounds])

    def whitened(self) -> "Model":
        """The control with W = I: whitening and no sparseness transformation."""
        identity = np.eye(self.settings.kept, dtype=np.float32)
        settings = replace(self.settings, neurons=len(identity), optimiser="none")
        return Model(settings, self.whitening, identity, identity, History(), self.seed)
