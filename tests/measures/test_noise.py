"""The table of normal values against the normal distribution."""

import numpy as np
import pytest
from scipy import stats

from sparsesong.measures.noise import QuickNoise


@pytest.fixture(scope="module")
def values():
    return QuickNoise(np.random.PCG64(0)).standard_normal((20_001, 999), np.float32)


@pytest.mark.parametrize("level", [0, 0.5, 1, 2, 3, 3.1, 3.5, 4, 4.4])
def test_each_tail_has_the_normal_share_even_beyond_the_table(values, level):
    for count in (np.sum(values > level), np.sum(values < -level)):
        assert stats.binomtest(count, values.size, stats.norm.sf(level)).pvalue > 1e-4


def test_the_noise_is_white_with_unit_variance(values):
    flat = values.ravel().astype(float)
    assert flat.var() == pytest.approx(1, abs=2e-3)
    for lag in (1, 2, 3, 4, 999, 1 << 17):
        assert abs(flat[lag:] @ flat[:-lag]) < 5 * np.sqrt(flat.size)


def test_it_advances_the_stream_that_it_was_given():
    rng = np.random.default_rng(0)
    first, second = (QuickNoise(rng.bit_generator).standard_normal((3,), float) for _ in range(2))
    assert not np.isin(first, second).any()
