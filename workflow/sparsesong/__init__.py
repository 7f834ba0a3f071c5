"""Nonsymmetric sparse coding of birdsong, after Blättler (2013).

    model = sparsesong.train(sounds, sparsesong.ModelSettings(neurons=100), rate=44100)
    sparsesong.plot_strfs(model)
    sparsesong.selectivity(model, own_songs, other_songs, rate=44100)
    sparsesong.open_run("results/quick").table("fig5_11")

The names in `__all__` are the supported Python interface. The subpackages are the workflow's own.
"""

from importlib import import_module
from typing import TYPE_CHECKING

if TYPE_CHECKING:
    from sparsesong.api.models import reconstruct, selectivity, train
    from sparsesong.api.plots import plot_strfs
    from sparsesong.api.runs import open_run
    from sparsesong.api.sounds import write_audio
    from sparsesong.coding.firing import Firing
    from sparsesong.coding.model import Model
    from sparsesong.coding.settings import ModelSettings
    from sparsesong.coding.storage import load_model, save_model
    from sparsesong.errors import InputError
    from sparsesong.sound.audio import RATE, read_audio

    __version__: str

__all__ = [
    "RATE",
    "Firing",
    "InputError",
    "Model",
    "ModelSettings",
    "__version__",
    "load_model",
    "open_run",
    "plot_strfs",
    "read_audio",
    "reconstruct",
    "save_model",
    "selectivity",
    "train",
    "write_audio",
]

# Imported on first use, so that a job loads only what it needs.
_HOMES = {
    "RATE": "sound.audio",
    "Firing": "coding.firing",
    "InputError": "errors",
    "Model": "coding.model",
    "ModelSettings": "coding.settings",
    "load_model": "coding.storage",
    "open_run": "api.runs",
    "plot_strfs": "api.plots",
    "read_audio": "sound.audio",
    "reconstruct": "api.models",
    "save_model": "coding.storage",
    "selectivity": "api.models",
    "train": "api.models",
    "write_audio": "api.sounds",
}


def __dir__() -> list[str]:
    return [*__all__, *(name for name in globals() if name.startswith("__"))]


if not TYPE_CHECKING:  # or a type checker would accept any misspelt name

    def __getattr__(name: str) -> object:
        if name == "__version__":
            return import_module("sparsesong.checking.provenance").own_version()
        if name not in _HOMES:
            raise AttributeError(f"module 'sparsesong' has no attribute {name!r}")
        return getattr(import_module(f"sparsesong.{_HOMES[name]}"), name)
