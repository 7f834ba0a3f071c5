"""Nonsymmetric sparse coding of birdsong, after Blättler (2013).

The names in `__all__` are the supported Python interface. The subpackages are the workflow's own.
"""

from importlib import import_module
from typing import Any

# Imported on first use, so that a job loads only what it needs.
_HOMES = {
    "Firing": "coding.firing",
    "InputError": "errors",
    "Model": "coding.model",
    "ModelSettings": "coding.settings",
    "load_model": "coding.storage",
    "read_audio": "sound.audio",
    "save_model": "coding.storage",
    "train": "coding.training",
}
__all__ = list(_HOMES)


def __getattr__(name: str) -> Any:
    if name not in _HOMES:
        raise AttributeError(f"module 'sparsesong' has no attribute {name!r}")
    return getattr(import_module(f"sparsesong.{_HOMES[name]}"), name)
