"""Responses to syllables: LFP power, spike rates and synchrony (Schachter 2016, 1.5)."""

from collections.abc import Sequence

import numpy as np
from numpy.typing import NDArray

from sparsesong.companions.schachter.session import Electrode

BANDS_HZ = ((0, 30), (30, 80), (80, 190))


def distances_um(electrodes: Sequence[Electrode], sites: Sequence[int] | NDArray) -> NDArray:
    """From each electrode to each of `sites`, (electrodes, sites); infinite between arrays."""
    places = np.array([(e.lateral_um, e.rostral_um) for e in electrodes])
    arrays = np.array([e.array for e in electrodes])
    sites = np.asarray(sites, int)
    distance = np.linalg.norm(places[:, None] - places[sites], axis=2)
    return np.where(arrays[:, None] == arrays[sites], distance, np.inf)
