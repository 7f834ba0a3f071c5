"""Separate two birds by what each has sung before. This goes beyond the thesis.

The mixture is looked up in each bird's songs, and a network that is the same for every pixel reads
a mask out of what is recalled. A second round looks up the two sounds that this gives. Both
networks learn on practice mixtures of those songs.
"""

from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass, replace

import numpy as np
from numpy.lib.stride_tricks import sliding_window_view
from numpy.typing import NDArray

from sparsesong.coding.model import Model
from sparsesong.sound.audio import RATE, resample
from sparsesong.sound.inversion import istft
from sparsesong.sound.spectrogram import Cochlea, stft
from sparsesong.tools.blocks import edit_blocks, heard, levelled, song_gain
from sparsesong.tools.separate.network import Network, fit_network, predict
from sparsesong.tools.separate.recall import REACH, SPANS, STEP, Memory

PRACTICE_S = 40.0
MEMORY_S = 60.0  # of each bird; the search takes time in proportion
MASK_GRID = Cochlea(window=512, hop=128)  # twice the model's window, to tell harmonics apart

_ROUNDS = 2
_COMPRESSION = 0.75  # spectra are magnitudes to this power
_SPEED = 0.015  # copies of a song run up to this much faster or slower
_LEVEL_DB = 3.0  # the scale of a practice song's Laplace-distributed level
_RESTS = 0.15  # the share of practice songs that are left out, so that the other bird sings alone
_THRESHOLD = 0.5  # θ
_FAINT = 0.3  # three pixels in four have less magnitude, and are not worth the network's time
_BATCH = 512
_STEPS_PER_S = 12
_NEIGHBOURS = np.array([(0, 0), (0, 1), (0, -1), (0, 2), (0, -2), (1, 0), (-1, 0), (3, 0), (-3, 0)])


class _Evidence:
    """All that one round knows about each pixel of a mixture. Pixels are counted row by row."""

    def __init__(
        self,
        magnitudes: NDArray,
        memories: Sequence[Memory],
        keys: NDArray | None,
        mask: NDArray | None,
        avoid_s: Sequence[NDArray | None] = (None, None),
    ) -> None:
        """The first round searches by the mixture's `keys`, and the next by each bird's share."""
        self.magnitudes, frames = magnitudes, len(magnitudes)
        shares = [] if mask is None else [_spectra(magnitudes * m) for m in (mask, 1 - mask)]
        queries = [keys, keys] if keys is not None else [share[::STEP] for share in shares]
        recalled = [
            found
            for memory, query, own in zip(memories, queries, avoid_s, strict=True)
            for found in memory.recall(query, frames, own)
        ]
        images = [_spectra(magnitudes), *(found.spectra for found in recalled), *shares]
        self.matches = np.stack([found.match for found in recalled], axis=1)
        levels = np.stack([np.log(np.mean(im * im, axis=1) + 1e-3) / 2 for im in images], axis=1)
        levels[:, 1:] -= levels[:, :1]
        self._of_frames = np.hstack([4 * (self.matches - 0.8), levels])
        self._of_pixels = np.log(np.stack(images, axis=-1).reshape(-1, len(images)) + 0.05)
        first, second = (im * im * im + 1e-9 for im in (images[2], images[2 + len(SPANS)]))
        self._guess = first / (first + second)

    def inputs(self, pixels: NDArray) -> NDArray:
        """Every image round each pixel, relative to the mixture there; its frame and its band."""
        bands = self.magnitudes.shape[1]
        around = self._of_pixels.take(pixels[:, None] + _NEIGHBOURS @ (bands, 1), 0, mode="clip")
        around = around.reshape(len(pixels), -1)
        frame, band = np.divmod(pixels, bands)
        height = (4 * band[:, None] / bands - 2).astype(np.float32)
        level = around[:, :1]
        return np.hstack([2 * (around - level), level, self._of_frames[frame], height])

    def mask(self, network: Network) -> NDArray:
        """The first bird's share of each pixel, (frames, bands)."""
        mask, loud = self._guess.flatten(), np.flatnonzero(self.magnitudes > _FAINT)
        for start in range(0, len(loud), 2 * _BATCH):
            pixels = loud[start : start + 2 * _BATCH]
            mask[pixels] = predict(network, self.inputs(pixels))
        return mask.reshape(self.magnitudes.shape)


@dataclass(frozen=True, eq=False)
class Readout:
    """For each round, both birds' memories and a network. The two outputs sum to the mixture."""

    model: Model | None
    memories: Sequence[Sequence[Memory]]
    networks: Sequence[Network]

    @property
    def cochlea(self) -> Cochlea:
        return grid_of(self.model)

    def __call__(self, mixture: NDArray) -> NDArray:
        """Both birds' sounds, (2, samples)."""
        return np.hstack(list(self.stream([mixture], song_gain([mixture], self.cochlea))))

    def stream(self, blocks: Iterable[NDArray], gain: float) -> Iterator[NDArray]:
        """The same in consecutive parts. `gain` is the whole sound's `song_gain`."""
        step = STEP * MASK_GRID.hop
        heard_ms = self.model.settings.window_ms if self.model else 0
        steps = _ROUNDS * (REACH + 2) + 1 + int(heard_ms * self.cochlea.rate / 2000 / step)
        # A mirror image would be song that runs backwards, which no bird has sung.
        return edit_blocks(self._edit, blocks, gain, steps * step, step, "constant")

    def _edit(self, mixture: NDArray) -> NDArray:
        spectrum = stft(mixture, MASK_GRID)
        first = istft(self._mask(mixture, np.abs(spectrum))[0] * spectrum, MASK_GRID)
        first = np.pad(first, (0, len(mixture) - len(first)))
        return np.stack([first, mixture - first])

    def _mask(self, mixture: NDArray, magnitudes: NDArray) -> tuple[NDArray, NDArray]:
        keys, mask = _keys(self.model, mixture, magnitudes, STEP), None
        for memories, network in zip(self.memories, self.networks, strict=True):
            evidence = _Evidence(magnitudes, memories, keys if mask is None else None, mask)
            mask = evidence.mask(network)
        return mask, evidence.matches


def grid_of(model: Model | None) -> Cochlea:
    """The mask's frames and bands, at the sample rate of the model if there is one."""
    return replace(MASK_GRID, rate=model.settings.rate if model else RATE)


def fit_readout(
    model: Model | None,
    first: Sequence[NDArray],
    second: Sequence[NDArray],
    rng: np.random.Generator,
    practice_s: float = PRACTICE_S,
) -> Readout:
    """Learn the mask that brings each pixel of a mixture nearest to the first bird's.

    With a model, the first round searches by its firing rates, and without one by spectra.
    """
    grid = grid_of(model)
    birds = [[levelled(song, grid) for song in songs] for songs in (first, second)]
    by_keys = [_memory(model, songs, rng) for songs in birds]
    by_spectra = [replace(memory, keys=memory.spectra) for memory in by_keys]
    memories = [by_keys] + [by_spectra] * (_ROUNDS - 1)

    sources, origins_s = zip(*(_medley(s, practice_s, grid, rng, True) for s in birds), strict=True)
    mixture = sources[0] + sources[1]
    gain = np.float32(song_gain([mixture], grid))
    own, both = stft(gain * sources[0], grid), stft(gain * mixture, grid)
    magnitudes = np.abs(both)
    best = np.clip((own * both.conj()).real / (magnitudes**2 + 1e-12), 0, 1).ravel()
    # Pixels are drawn in proportion to their magnitude, since the loud ones make the error.
    shares = np.cumsum(magnitudes * (magnitudes > _FAINT), dtype=float)
    count = _BATCH * round(_STEPS_PER_S * practice_s)
    pixels = np.searchsorted(shares, (np.arange(count) + 0.5) * shares[-1] / count)

    keys, avoid_s = _keys(model, gain * mixture, magnitudes, STEP), [s[::STEP] for s in origins_s]
    mask, networks = None, []
    for pair in memories:
        evidence = _Evidence(magnitudes, pair, keys if mask is None else None, mask, avoid_s)
        batches = rng.permutation(pixels).reshape(-1, _BATCH)
        networks.append(fit_network(evidence.inputs, best, batches, rng))
        mask = evidence.mask(networks[-1])
    return Readout(model, memories, networks)


def varied(song: NDArray, rng: np.random.Generator, speed: float = _SPEED) -> NDArray:
    """Another rendition that the bird might have sung: a little faster and higher, or not."""
    return resample(song, 1 + rng.uniform(-speed, speed), 1)


def _memory(model: Model | None, songs: Sequence[NDArray], rng: np.random.Generator) -> Memory:
    """The songs, and a varied copy of each if there is room."""
    grid = grid_of(model)
    seconds = min(MEMORY_S, 2 * sum(map(len, songs)) / grid.rate)
    sound, origins_s = _medley(songs, seconds, grid, rng, False)
    magnitudes = np.abs(stft(sound, grid))
    return Memory(_keys(model, sound, magnitudes, 1), _spectra(magnitudes), origins_s)


def _medley(
    songs: Sequence[NDArray],
    seconds: float,
    grid: Cochlea,
    rng: np.random.Generator,
    practice: bool,
) -> tuple[NDArray, NDArray]:
    """Songs end to end in random order, and for each frame its place in the songs, in seconds."""
    starts, length = np.cumsum([0, *map(len, songs)]), round(seconds * grid.rate)
    parts: list[NDArray] = []
    origins = []
    while sum(map(len, parts)) < length:
        if not (turn := len(parts) % len(songs)):
            order = rng.permutation(len(songs))
        song = songs[i := order[turn]]
        if practice or len(parts) >= len(songs):
            song = varied(song, rng)
        if practice:
            rest_db = -60 * (rng.random() < _RESTS)
            song = song * 10 ** ((rng.laplace(0, _LEVEL_DB) + rest_db) / 20)
        parts.append(song)
        origins.append(np.linspace(starts[i], starts[i + 1], len(song)) / grid.rate)
    middles = slice(grid.window // 2, length - grid.window // 2 + 1, grid.hop)
    return np.concatenate(parts)[:length], np.concatenate(origins)[middles].copy()


def _spectra(magnitudes: NDArray) -> NDArray:
    return magnitudes**_COMPRESSION


def _keys(model: Model | None, sound: NDArray, magnitudes: NDArray, step: int) -> NDArray:
    """For every `step`th frame the firing rates of the window centred on it, or its spectrum."""
    if model is None:
        return _spectra(magnitudes[::step])
    settings = model.settings
    span = (settings.lags - 1) * settings.hop + settings.window
    db = heard(np.pad(sound, span), model.cochlea)
    middles = np.arange(0, len(magnitudes), step) * MASK_GRID.hop + MASK_GRID.window // 2
    rows = (middles + span // 2) // settings.hop
    # So few of the windows are needed that plain products are quicker than `model.filters`.
    windows = sliding_window_view(db.ravel(), settings.lags * db.shape[1])[:: db.shape[1]]
    filters = model.strfs.transpose(0, 2, 1).reshape(len(model.strfs), -1)
    currents = np.vstack([windows[r] @ filters.T for r in np.array_split(rows, len(rows) // 512 + 1)])
    return np.maximum(currents - filters @ model.whitening.mean.T.ravel() - _THRESHOLD, 0)
