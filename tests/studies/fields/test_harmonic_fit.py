"""The harmonics' contrast against its plain twin."""

import numpy as np
import pytest

from sparsesong.sound.audio import RATE
from sparsesong.studies.fields.stacks import harmonic_fit


@pytest.mark.parametrize("limits", [(540, 660), (300, 1500)])  # the second reaches past Nyquist
def test_the_fit_equals_interpolating_each_harmonic_and_its_troughs(limits):
    samples, pitches = np.random.default_rng(0).normal(size=900), np.geomspace(*limits, 20)
    power = np.abs(np.fft.rfft(samples * np.hanning(len(samples)), 1 << 15)) ** 2
    hz, level = np.fft.rfftfreq(1 << 15, 1 / RATE), 10 * np.log10(power + 1e-5 * power.max())
    expected = []
    for pitch in pitches:
        harmonics = pitch * np.arange(1, 6000 // pitch + 1)
        below, on, above = (np.interp(harmonics + k * pitch, hz, level) for k in (-0.5, 0, 0.5))
        expected.append(np.sum(on - (below + above) / 2) / np.sqrt(len(harmonics)))
    np.testing.assert_allclose(harmonic_fit(samples, pitches), expected, atol=1e-8)
