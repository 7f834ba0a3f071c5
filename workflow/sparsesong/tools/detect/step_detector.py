"""The default detector, which goes beyond the thesis.

A network decides for every step of 12 ms whether it holds the sound sought, at any gain.
"""

from collections.abc import Iterator, Mapping
from dataclasses import dataclass
from functools import reduce

import numpy as np
from numpy.typing import NDArray
from scipy.ndimage import uniform_filter1d

from sparsesong.coding.model import Model
from sparsesong.recordings.recording import Recording
from sparsesong.tools.detect.classifier import Classifier, outcomes
from sparsesong.tools.detect.levelling import blocks
from sparsesong.tools.detect.network import Network, fit_network
from sparsesong.tools.detect.step_features import NEAR, feature_kinds, margin_s, step_features
from sparsesong.tools.detect.step_tags import Steps
from sparsesong.tools.detect.window_tags import SUBSONG

# The weight of each kind of feature. Most features are of the sparse code, and at full weight they
# would let the network learn the training birds' own syllables.
WEIGHTS = {"level": 1.0, "spectrum": 1.0, "voicing": 1.0, "code": 0.15}
SORT_CONFIDENCE = 0.9


def peak_features(recording: Recording, model: Model, window_s: float) -> NDArray[np.float32]:
    """Each feature's maximum over a recording, as the thesis takes each filter's."""
    parts = blocks(recording, model.cochlea, margin_s(model, window_s))
    peaks = (step_features(block.db, model, window_s)[block.own].max(axis=0) for block in parts)
    return reduce(np.maximum, peaks)


@dataclass(frozen=True, eq=False)
class Sorter:
    """Sorts whole files by the thesis's SVM, applied to their standardised `peak_features`.

    The probabilities are calibrated on the tagged files alone, so a file's outcome does not depend
    on the other files of its day.
    """

    centre: NDArray
    scale: NDArray
    files: Classifier

    @classmethod
    def fit(cls, peaks: NDArray, positive: NDArray) -> "Sorter":
        centre, scale = peaks.mean(axis=0), peaks.std(axis=0) + 0.01
        return cls(centre, scale, Classifier.fit((peaks - centre) / scale, positive))

    def sort(self, peaks: NDArray, confidence: float = SORT_CONFIDENCE) -> dict[str, NDArray]:
        """The distance, probability and outcome of each row of (files, features)."""
        distance = self.files.distance((peaks - self.centre) / self.scale)
        probability = self.files.mixture.probability(distance)
        outcome = outcomes(probability, confidence)
        return {"distance": distance, "probability": probability, "outcome": outcome}


@dataclass(frozen=True, eq=False)
class StepDetector:
    """Filters, the network that judges each step, and a sorter of whole files.

    There is no sorter if the detector was trained on annotations without labels.
    """

    model: Model
    network: Network
    window_s: float
    sorter: Sorter | None = None
    tag: str = SUBSONG  # of the files that it was trained to find

    @property
    def target(self) -> str:
        """The label of the sounds that it finds."""
        return self.tag if self.sorter else "vocal"

    @classmethod
    def fit(
        cls,
        steps: Steps,
        model: Model,
        window_s: float,
        rng: np.random.Generator,
        weights: Mapping[str, float] = WEIGHTS,
    ) -> "StepDetector":
        by_feature = np.array([weights.get(kind, 0.0) for kind in feature_kinds(model)])
        return cls(model, fit_network(steps.features, steps.positive, by_feature, rng), window_s)

    def log_odds(self, recording: Recording) -> Iterator[tuple[float, NDArray]]:
        """Block by block, the time of the first step within the stretch, and each step's odds."""
        for block in blocks(recording, self.model.cochlea, margin_s(self.model, self.window_s)):
            odds = self.network.log_odds(step_features(block.db, self.model, self.window_s))
            yield block.start_s, uniform_filter1d(odds, NEAR)[block.own]
