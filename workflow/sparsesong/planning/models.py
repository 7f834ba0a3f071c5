"""The config's named models, and the stages of training that they can share."""

from collections.abc import Mapping
from dataclasses import asdict, dataclass, fields
from typing import Any

from sparsesong.coding.layers import Link
from sparsesong.coding.settings import ModelSettings
from sparsesong.errors import InputError, stopping_on_bad_input
from sparsesong.files.checksums import checksum_of


@dataclass(frozen=True)
class ModelPlan:
    """A model to train on the sets named in `songs`, or on the rates that `below` gives to them.

    An entry inherits from `main`, and may not fit what that says. Its `problems` then stop only
    the targets that need it.
    """

    name: str
    songs: tuple[str, ...]
    settings: ModelSettings
    below: str | None = None
    link: Link | None = None
    problems: tuple[str, ...] = ()

    def model_input(self, seed: int) -> dict[str, Any]:
        """How songs become this model's input, as the fields of a `ModelInput`.

        Whitening and training both ask for it, which refuses a model before any job runs.
        """
        if self.problems:
            with stopping_on_bad_input():
                raise InputError(*self.problems)
        if self.link:
            return {"link": asdict(self.link), "seed": seed}
        return {"cochlea": asdict(self.settings.cochlea)}

    @property
    def whitening_key(self) -> str:
        """A short file name, which is the same for all models that can share a whitening."""
        if self.problems:
            return checksum_of(self.name)[:8]
        size = [self.settings.lags, self.settings.kept]
        return checksum_of([self.songs, self.below, self.model_input(0), size])[:8]


def plan_models(entries: Mapping[str, Mapping[str, Any]]) -> dict[str, ModelPlan]:
    """Lay each entry over `main`."""
    plans, problems = {}, []
    for name, overrides in entries.items():
        keys = {**entries["main"], **overrides}
        songs = tuple(keys.pop("songs"))
        above = dict(keys.pop("above", None) or {})
        below = above.pop("model", None)
        if keys["y0"] == keys["threshold"]:  # the cost then has no jump to smooth (Eq. 4.34)
            del keys["smoothing"]
        try:
            if below and (below not in entries or "above" in entries[below]):
                raise InputError(f"'{below}' is no first layer. Name one in above.model.")
            link = Link(**above) if below else None
        except InputError as error:
            problems += [f"config, models.{name}: {problem}" for problem in error.problems]
            continue
        settings, unfit = _settings(keys)
        own = tuple(f"config, models.{name}: {problem}" for problem in unfit)
        plans[name] = ModelPlan(name, songs, settings, below, link, own)
        problems += own if name == "main" else ()
    if problems:
        raise InputError(*problems)
    return plans


def _settings(keys: Mapping[str, Any]) -> tuple[ModelSettings, list[str]]:
    """The settings as they are given, even if no model can have them, and then the reasons."""
    problems = []
    if keys["hop"] > keys["window"]:
        problems.append(
            f"hop ({keys['hop']}) is longer than window ({keys['window']}), so the sound between "
            "frames would be lost. Lower hop, or raise window."
        )
    try:
        return ModelSettings(**keys), problems
    except InputError as error:
        unchecked = object.__new__(ModelSettings)
        vars(unchecked).update({f.name: keys.get(f.name, f.default) for f in fields(unchecked)})
        return unchecked, [*problems, *error.problems]
