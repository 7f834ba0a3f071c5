"""A small synthetic colony and a model trained on it, made once for all tests."""

import pytest

from sparsesong import ModelSettings, train
from sparsesong.sound.sheet import read_sheet
from sparsesong.synth.colony import ColonyDesign, write_colony


@pytest.fixture(scope="session")
def songs(tmp_path_factory):
    """Waveforms at 22,050 Hz: `train`, `bos_test` and `con_test`."""
    design = ColonyDesign(10, 6, 0, 2, 6, corpus_birds=0, calls_per_bird=0, speech_s=0)
    rows = read_sheet(write_colony(tmp_path_factory.mktemp("songs"), 1, design))
    sets = {}
    for row in rows:
        name = "train" if row.split == "train" else f"{row.role}_test"
        sets.setdefault(name, []).append(row.read())
    return sets


@pytest.fixture(scope="session")
def small_model(songs):
    return train(songs["train"], ModelSettings(neurons=64, window=128, hop=32, lags=32), seed=1)
