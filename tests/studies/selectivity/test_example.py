"""The neuron of Fig. 5.11A."""

import numpy as np
import pytest

from sparsesong import Firing
from sparsesong.errors import InputError
from sparsesong.measures.histograms import histograms_of, reversed_songs
from sparsesong.seeding import Streams
from sparsesong.studies.selectivity.reversal import example_neuron, selectivity


def test_of_the_clearest_reversals_the_most_compact_strf_is_shown():
    strfs, d_primes = np.random.default_rng(0).normal(size=(20, 6, 6)), np.ones((2, 20))
    d_primes[:, :3] = [[-3, -2, -1], [3, 2, 1]]
    strfs[1, 0, 0], strfs[2, 0, 0] = 10, 100
    assert example_neuron(d_primes, strfs) == 1


def test_a_setting_pins_the_neuron_under_both_protocols(small_model, songs):
    bos = songs["bos_test"][:2]
    played = {"bos": bos, "rev": reversed_songs(bos), "con": songs["con_test"][:2]}
    sets = {name: histograms_of(small_model, sounds) for name, sounds in played.items()}

    def pinned(neuron):
        settings = Firing(), [0, 7], 3, "novel", neuron, Streams(0, [])
        return selectivity(small_model, sets, sets, *settings)

    result = pinned(3)
    for shown in (result, result.training):
        np.testing.assert_array_equal(shown.arrays["strf"], small_model.strfs[3])
    with pytest.raises(InputError, match="names neuron 999"):
        pinned(999)
