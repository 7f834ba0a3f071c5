import tracemalloc

import numpy as np

from sparsesong import ModelSettings, train
from sparsesong.coding.shelf import Shelf
from sparsesong.coding.storage import load_spectrograms, save_spectrograms
from sparsesong.sound.spectrogram import Cochlea, spectrogram


def noise(seed):
    return np.random.default_rng(seed).standard_normal(8000, np.float32)


def test_training_on_more_sound_needs_no_more_memory(monkeypatch):
    monkeypatch.setattr("sparsesong.coding.shelf._HELD_BYTES", 1e5)
    monkeypatch.setattr("sparsesong.coding.windows._FRAMES_AT_ONCE", 4000)
    monkeypatch.setattr("sparsesong.coding.training.MOST_SAMPLES", 4000)
    settings = ModelSettings(neurons=8, window=64, lags=4, max_steps=10)
    peaks = []
    for songs in (2, 15, 150):  # the first loads the kernels
        tracemalloc.start()
        train(Shelf(noise, range(songs)), settings)
        peaks.append(tracemalloc.get_traced_memory()[1])
        tracemalloc.stop()
    assert peaks[2] < 1.3 * peaks[1]


def test_waveforms_are_stored_and_their_spectrograms_come_back(tmp_path):
    cochlea, sounds = Cochlea(window=64, floor_db=20), [noise(seed) for seed in range(12)]
    save_spectrograms(tmp_path / "songs.npz", iter(sounds), cochlea)
    found = load_spectrograms(tmp_path / "songs.npz")
    for samples, stored in zip(sounds[::5], found[::5], strict=True):
        np.testing.assert_array_equal(stored, spectrogram(samples, cochlea))


def test_sparse_rates_are_packed_without_loss(tmp_path):
    rates = np.maximum(noise(0) - 2, 0).reshape(-1, 8)
    save_spectrograms(tmp_path / "rates.npz", [rates])
    np.testing.assert_array_equal(load_spectrograms(tmp_path / "rates.npz")[0], rates)
    assert (tmp_path / "rates.npz").stat().st_size < rates.nbytes / 3
