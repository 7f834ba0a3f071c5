"""Linear algebra on a spectrogram's sliding windows (Eq. 4.44), without building the windows.

A window is (bands, lags), oldest frame first, and window t covers frames t to t + lags - 1.
Windows never span two spectrograms.
"""

from collections.abc import Iterable, Iterator, Sequence

import numpy as np
import scipy  # which imports `fft` at its first use; planning a run makes none
from numpy.lib.stride_tricks import sliding_window_view
from numpy.typing import NDArray

from sparsesong.coding.lazy_arrays import in_groups, lengths_of
from sparsesong.threads import parallel_map

_BLOCKS_AT_ONCE = 96
_FRAMES_AT_ONCE = 120_000


def explicit_windows(spectrogram: NDArray, lags: int) -> NDArray:
    """A view of every window, (windows, bands, lags), which the faster functions are tested on."""
    return sliding_window_view(spectrogram, lags, axis=0)


def _block_length(lags: int) -> int:
    return scipy.fft.next_fast_len(max(4 * lags, 16), real=True)


def _blocks(spectrograms: Iterable[NDArray], lags: int, n: int) -> Iterator[list[NDArray]]:
    """Stretches of at most n frames, in groups. They overlap, and each window lies in just one."""
    step = n - lags + 1
    blocks = (s[t : t + n] for s in spectrograms for t in range(0, len(s) - lags + 1, step))
    return in_groups(blocks, _BLOCKS_AT_ONCE)


def window_counts(spectrograms: Sequence[NDArray], lags: int, stride: int = 1) -> list[int]:
    """How many rows each spectrogram has in `FilterBank.stacked`."""
    step = _block_length(lags) - lags + 1
    parts = (divmod(max(frames - lags + 1, 0), step) for frames in lengths_of(spectrograms))
    return [whole * -(-step // stride) + -(-rest // stride) for whole, rest in parts]


def _spectra(blocks: Sequence[NDArray], n: int, centre: NDArray) -> NDArray[np.complex64]:
    """Spectra along time, (n/2 + 1, blocks, bands), of the centred blocks padded to n frames."""
    spectra = np.empty((n // 2 + 1, len(blocks), len(centre)), np.complex64)
    for place, block in enumerate(blocks):
        spectra[:, place] = scipy.fft.rfft(
            (block - centre).astype(np.float32, copy=False), n, axis=0
        )
    return spectra


class FilterBank:
    """Filters (filters, bands, lags) applied by overlap-save, one matrix product a frequency.

    `mean` (bands, lags), if given, is taken from every window first.
    """

    def __init__(self, filters: NDArray, mean: NDArray | None = None) -> None:
        self.count, bands, self.lags = filters.shape
        self._n = _block_length(self.lags)
        by_lag = np.ascontiguousarray(filters.transpose(2, 1, 0), np.float32)
        self._spectra = scipy.fft.rfft(by_lag, self._n, axis=0)
        np.conjugate(self._spectra, out=self._spectra)
        # Band means leave before the FFT, where they would cost precision; the rest leaves after.
        mean = np.zeros((bands, self.lags)) if mean is None else mean
        self._band_means = mean.mean(axis=1).astype(np.float32)
        rest = (mean - self._band_means[:, None]).astype(np.float32)
        self._offsets = (filters.reshape(self.count, -1) @ rest.ravel()).astype(np.float32)

    def __call__(self, spectrogram: NDArray) -> NDArray[np.float32]:
        """Each window's inner product with each filter, (windows, filters)."""
        return self.stacked([spectrogram])

    def each(self, spectrograms: Sequence[NDArray]) -> list[NDArray[np.float32]]:
        """The same for many spectrograms in one pass, which keeps the products large."""
        counts = window_counts(spectrograms, self.lags)
        return np.split(self.stacked(spectrograms), np.cumsum(counts)[:-1])

    def stream(self, spectrograms: Iterable[NDArray]) -> Iterator[NDArray[np.float32]]:
        """The same as `each`, with a few in memory at a time."""
        for group in in_groups(spectrograms, _BLOCKS_AT_ONCE * self._n, len):
            yield from self.each(group)

    def stacked(self, spectrograms: Sequence[NDArray], stride: int = 1) -> NDArray[np.float32]:
        """The same as `each`, joined into one array that keeps about one window in `stride`."""
        rows = sum(window_counts(spectrograms, self.lags, stride))
        out = np.empty((rows, self.count), np.float32)

        def tasks() -> Iterator[tuple[list[NDArray], list[NDArray]]]:
            rest = out
            for group in _blocks(spectrograms, self.lags, self._n):
                *places, rest = np.split(rest, np.cumsum(window_counts(group, self.lags, stride)))
                yield group, places

        parallel_map(lambda task: self._filter(*task, stride), tasks())
        return out

    def _filter(self, blocks: list[NDArray], places: list[NDArray], stride: int) -> None:
        """Write each block's filtered windows to its place."""
        products = _spectra(blocks, self._n, self._band_means) @ self._spectra
        for place, spectrum in zip(places, products.transpose(1, 0, 2), strict=True):
            filtered = scipy.fft.irfft(spectrum, self._n, axis=0)[::stride]
            np.subtract(filtered[: len(place)], self._offsets, out=place)


def window_products(
    signals: Sequence[NDArray], spectrograms: Sequence[NDArray], lags: int
) -> NDArray[np.float64]:
    """Σ_t signal[t] · window[t], (signals, bands, lags), summed over the spectrograms.

    Each signal is (windows, signals), one row for each window of its spectrogram.
    """
    n = _block_length(lags)
    none_left, none_right = (np.zeros(x[0].shape[1], np.float32) for x in (signals, spectrograms))
    total = np.zeros((n // 2 + 1, len(none_left), len(none_right)), np.complex128)

    def summed(blocks: tuple[list[NDArray], list[NDArray]]) -> NDArray:
        left = _spectra(blocks[0], n, none_left).conj()
        return left.transpose(0, 2, 1) @ _spectra(blocks[1], n, none_right)

    groups = zip(_blocks(signals, 1, n - lags + 1), _blocks(spectrograms, lags, n), strict=True)
    for pair in in_groups(groups, 2):  # each result is large
        for part in parallel_map(summed, pair):
            total += part
    return scipy.fft.irfft(total, n, axis=0)[:lags].transpose(1, 2, 0)


class OverlapAdd:
    """The transpose of filtering, for `patterns` (count, bands, lags)."""

    def __init__(self, patterns: NDArray) -> None:
        self._bank = FilterBank(patterns.transpose(1, 0, 2)[:, :, ::-1])

    def __call__(self, weights: NDArray) -> NDArray[np.float32]:
        """The patterns, scaled by (windows, count) and summed: (windows + lags - 1, bands)."""
        reach = self._bank.lags - 1
        return self._bank(np.pad(weights, ((reach, reach), (0, 0))))


def window_moments(
    spectrograms: Sequence[NDArray], lags: int, weights: Sequence[float] | None = None
) -> tuple[NDArray[np.float64], NDArray[np.float32]]:
    """The windows' mean (lags, bands) and covariance (lags · bands, lags · bands), lag-major.

    Block (i + 1, j + 1) of the sum of products is block (i, j) less one frame pair at the start
    of each spectrogram and plus one at its end, so one block row gives all the others exactly.
    A spectrogram with a weight of n counts as n copies of it would.
    """
    weights = [1] * len(spectrograms) if weights is None else weights
    pairs = ((s, float(w)) for s, w in zip(spectrograms, weights, strict=True) if len(s) >= lags)
    bands = spectrograms[0].shape[1]
    size = lags * bands
    count, centre = 0.0, np.zeros(bands, np.float32)
    total, covariance = np.zeros((lags, bands)), np.zeros((size, size), np.float32)
    for group in in_groups(pairs, _FRAMES_AT_ONCE, lambda pair: len(pair[0])):
        if not count:  # a rough centring keeps float32 products accurate
            means, frames = zip(*((s.mean(0), w * len(s)) for s, w in group), strict=True)
            centre = np.average(means, 0, frames).astype(np.float32)
        # A product takes two roots of the weight.
        songs = [((s - centre) * w**0.5).astype(np.float32, copy=False) for s, w in group]
        firsts = [s[: len(s) - lags + 1] for s in songs]
        heads = np.stack([s[: lags - 1] for s in songs])
        tails = np.stack([s[len(s) - lags + 1 :] for s in songs])
        for (_, weight), first, change in zip(group, firsts, tails - heads, strict=True):
            count += weight * len(first)
            total += weight**0.5 * np.vstack([first.sum(0, np.float64), change]).cumsum(0)
        products = window_products(firsts, songs, lags)
        covariance[:bands] += products.transpose(0, 2, 1).reshape(bands, size)
        _add_changes(covariance, tails, heads)
        del group, songs, firsts, products  # before the next are made

    # The mean's outer product changes from block to block too, so it rides along as two more ends.
    mean = total / count
    root = np.sqrt(count) * mean[None]
    covariance[:bands] -= count * np.outer(mean[0], mean)
    _add_changes(covariance, root[:, :-1], root[:, 1:])
    for start in range(0, size, bands):
        rows, before = slice(start, start + bands), slice(start - bands, start)
        covariance[rows, start:] /= np.float32(count)
        if start:
            covariance[rows, start:] += covariance[before, before.start : -bands]
        for left in range(0, start, bands):  # block by block, so the transposes stay in cache
            covariance[rows, left : left + bands] = covariance[left : left + bands, rows].T
    return mean + centre, covariance


def _add_changes(sums: NDArray, gained: NDArray, lost: NDArray) -> None:
    """Add to each upper block how it differs from the one before, given (ends, lags - 1, bands)."""
    bands = gained.shape[2]
    ends = np.concatenate([gained, lost], dtype=np.float32)
    ends = ends.reshape(len(ends), len(sums) - bands)
    signs = np.repeat(np.array([1, -1], np.float32), len(lost))[:, None]

    def add(start: int) -> None:
        change = (signs * ends[:, start : start + bands]).T @ ends[:, start:]
        sums[start + bands : start + 2 * bands, start + bands :] += change

    parallel_map(add, range(0, ends.shape[1], bands))
