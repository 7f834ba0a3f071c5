"""The config's named models, and the stages of training that they can share."""

import hashlib
import json
from collections.abc import Mapping
from dataclasses import asdict, dataclass
from typing import Any

from sparsesong.coding.settings import ModelSettings
from sparsesong.errors import InputError


@dataclass(frozen=True)
class ModelPlan:
    """A model to train, on the recordings of the sets named in `songs`."""

    name: str
    songs: tuple[str, ...]
    settings: ModelSettings

    @property
    def spectrograms(self) -> dict[str, Any]:
        """All that the training spectrograms depend on."""
        cochlea = asdict(self.settings.cochlea)
        levels = {k: float(v) for k, v in cochlea.items() if k.endswith("_db") and v is not None}
        return {"songs": self.songs, "cochlea": cochlea | levels}

    @property
    def whitening(self) -> dict[str, Any]:
        """All that the whitening depends on."""
        return self.spectrograms | {"lags": self.settings.lags, "kept": self.settings.kept}


def stage_key(stage: Mapping[str, Any]) -> str:
    """A short file name that is the same exactly where the settings are."""
    return hashlib.sha256(json.dumps(stage, sort_keys=True).encode()).hexdigest()[:8]


def plan_models(entries: Mapping[str, Mapping[str, Any]]) -> dict[str, ModelPlan]:
    """Lay each entry over `main`."""
    plans, problems = {}, []
    for name, overrides in entries.items():
        keys = {**entries["main"], **overrides}
        songs = tuple(keys.pop("songs"))
        try:
            plans[name] = ModelPlan(name, songs, ModelSettings(**keys))
        except InputError as error:
            problems += [f"config, models.{name}: {problem}" for problem in error.problems]
    if problems:
        raise InputError(*problems)
    return plans
