"""The thesis's detector (6.1.1): choosing files to tag, training, and sorting.

Detectors of both methods are saved and loaded here too.
"""

from collections.abc import Mapping, Sequence
from dataclasses import asdict, dataclass, fields
from pathlib import Path
from typing import Any

import numpy as np
import pandas as pd
from numpy.typing import NDArray

from sparsesong.coding.model import Model
from sparsesong.coding.storage import model_arrays, model_from, read_arrays, write_arrays
from sparsesong.errors import InputError
from sparsesong.measures.gaussians import Mixture, fit_mixture
from sparsesong.recordings.recording import Recording
from sparsesong.tools.detect.classifier import Classifier, Hyperplane, compress, outcomes
from sparsesong.tools.detect.network import Network
from sparsesong.tools.detect.step_detector import Sorter, StepDetector
from sparsesong.tools.detect.window_tags import (
    SONG,
    SUBSONG,
    Examples,
    draw,
    is_subsong,
    tag_windows,
)
from sparsesong.tools.maxima import FileFeatures, file_table, for_each

MIN_TAGS = 4  # of each class: one for each fold of the cross-validation
MAX_WINDOWS = 1200  # the SVM's time grows with the square of this
_FILES_FOR_A_FIT = 30
_VERSION = 2  # of the file of a StepDetector


@dataclass(frozen=True)
class DetectionSettings:
    """The keys of `juveniles.subsong` in config.yaml, where each is explained."""

    train_s: float = 240.0
    tags: int = 50
    confidence: float = 0.99
    window_s: float = 0.25


@dataclass(frozen=True, eq=False)
class Detector:
    """Filters and two classifiers. Annotations without labels train only the one for windows."""

    model: Model
    files: Classifier | None
    windows: Classifier
    window_s: float
    tag: str = SUBSONG  # of the files that it was trained to find

    @property
    def target(self) -> str:
        """The label of the sounds that it finds."""
        return "vocal" if self.files is None else self.tag


def propose_tags(maxima: NDArray, count: int, rng: np.random.Generator) -> list[int]:
    """The rows of up to `count` files that span the set: the most typical of each k-means cluster.

    Subsong is rare but varied, so it gets far more clusters than its share of the files.
    """
    from sklearn.cluster import KMeans

    distinct = np.sort(np.unique(maxima, axis=0, return_index=True)[1])
    if len(distinct) <= count:
        return distinct.tolist()
    clusters = KMeans(count, n_init=1, random_state=int(rng.integers(2**31)))
    distances = clusters.fit_transform(compress(maxima[distinct]))
    distances[clusters.labels_[:, None] != np.arange(count)] = np.inf
    # Both files of a cluster of two are equally near its centre, so rounding must not choose.
    nearest = distances <= 1.001 * distances.min(axis=0)
    return np.unique(distinct[nearest.argmax(axis=0)]).tolist()


def train_detector(
    tagged: FileFeatures, model: Model, window_s: float, rng: np.random.Generator
) -> Detector:
    """Train on files that all have a label. Unreadable annotations join `tagged.problems`."""
    positive = np.array([is_subsong(r) for r in tagged.recordings], bool)
    require_tags(positive, "readable files")
    files = Classifier.fit(tagged.maxima, positive)
    windows = window_examples(tagged.recordings, model, window_s, tagged.problems, files.plane)
    return Detector(model, files, fit_windows(windows, rng), window_s)


def require_tags(positive: NDArray, what: str) -> None:
    if min(positive.sum(), (~positive).sum()) < MIN_TAGS:
        raise InputError(
            f"{positive.sum()} {what} are labelled {SUBSONG} (or, if none is, {SONG}) and "
            f"{(~positive).sum()} something else. Tag at least {MIN_TAGS} of each; "
            "about 25 of each work well."
        )


def window_examples(
    recordings: Sequence[Recording],
    model: Model,
    window_s: float,
    problems: list[str],
    files: Hyperplane | None = None,
) -> Examples:
    """The tagged windows of labelled or annotated recordings."""
    rows = {recording: row for row, recording in enumerate(recordings)}
    tagged = for_each(
        lambda r: tag_windows(r, rows[r], model, window_s, files), recordings, problems
    )
    if not (parts := [examples for _, examples in tagged]):
        raise InputError("None of the tagged recordings could be read.", *problems)
    return Examples.join(parts)


def fit_windows(windows: Examples, rng: np.random.Generator) -> Classifier:
    """The classifier of sliding windows."""
    counts = windows.positive.sum(), (~windows.positive).sum()
    if min(counts) < MIN_TAGS:
        raise InputError(
            f"The tagged recordings have {counts[0]} windows with the sound sought and "
            f"{counts[1]} without. Add recordings, so that there are at least {MIN_TAGS} of each."
        )
    chosen = windows[draw(windows.positive, MAX_WINDOWS, rng)]
    return Classifier.fit(chosen.maxima, chosen.positive, chosen.file)


def choose_mixture(distance: NDArray, fallback: Mixture) -> Mixture:
    """Two Gaussians fitted to the distances (Fig. 6.3A), if they show both classes.

    A fit to a few files, or to a day without subsong, would split one class in two.
    """
    if len(distance) >= _FILES_FOR_A_FIT:
        mixture = fit_mixture(distance)
        if mixture.straddles_zero and mixture.weights.min() * len(distance) >= MIN_TAGS:
            return mixture
    return fallback


def sort_files(
    features: FileFeatures, classifier: Classifier, confidence: float
) -> tuple[pd.DataFrame, Mixture]:
    """Each file's distance, probability of subsong and outcome, and the mixture behind them."""
    distance = classifier.distance(features.maxima)
    mixture = choose_mixture(distance, classifier.mixture)
    probability = mixture.probability(distance)
    table = file_table(features.recordings).assign(
        distance=distance, probability=probability, outcome=outcomes(probability, confidence)
    )
    return table, mixture


def save_detector(path: str | Path, detector: Detector | StepDetector) -> None:
    """The thesis's detector is stored in format 1, and the default detector in format 2."""
    arrays = model_arrays(detector.model) | {"window_s": detector.window_s}
    arrays |= {"tag": detector.tag} if detector.tag != SUBSONG else {}
    if isinstance(detector, Detector):
        arrays |= _arrays(detector.files, "files") | _arrays(detector.windows, "windows")
        write_arrays(path, "detector", arrays, version=1)
        return
    arrays |= {f"network_{key}": value for key, value in asdict(detector.network).items()}
    if sorter := detector.sorter:
        arrays |= _arrays(sorter.files, "files") | {"centre": sorter.centre, "scale": sorter.scale}
    write_arrays(path, "detector", arrays, _VERSION)


def load_detector(path: str | Path) -> Detector | StepDetector:
    arrays = read_arrays(path, "detector", newest=_VERSION)
    model, window_s = model_from(arrays), float(arrays["window_s"])
    files = _classifier(arrays, "files") if "files_normal" in arrays else None
    tag = str(arrays.get("tag", SUBSONG))
    if arrays["format_version"] == 1:
        return Detector(model, files, _classifier(arrays, "windows"), window_s, tag)
    hidden, biases, readout, offset = (arrays[f"network_{f.name}"] for f in fields(Network))
    sorter = Sorter(arrays["centre"], arrays["scale"], files) if files else None
    network = Network(hidden, biases, readout, float(offset))
    return StepDetector(model, network, window_s, sorter, tag)


def _arrays(classifier: Classifier | None, name: str) -> dict[str, Any]:
    if classifier is None:
        return {}
    parts = asdict(classifier.plane) | asdict(classifier.mixture)
    parts["accuracy"] = classifier.accuracy
    return {f"{name}_{key}": value for key, value in parts.items()}


def _classifier(arrays: Mapping[str, Any], name: str) -> Classifier:
    return Classifier(
        Hyperplane(arrays[f"{name}_normal"], float(arrays[f"{name}_offset"])),
        Mixture(*(arrays[f"{name}_{key}"] for key in ("weights", "means", "sds"))),
        float(arrays[f"{name}_accuracy"]),
    )
