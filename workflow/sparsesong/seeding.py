"""Random streams that depend on the seed and a name, never on job order or core count."""

import hashlib
from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np


def stream(seed: int, *names: object) -> np.random.Generator:
    """The generator that belongs to `seed` and `names`."""
    digest = hashlib.sha256("/".join(map(str, names)).encode("utf-8", "surrogateescape")).digest()
    return np.random.default_rng([seed, int.from_bytes(digest[:16], "little")])


@dataclass(frozen=True)
class Streams:
    """A job's random streams. Its rule gives `names`, so renaming code changes no number."""

    seed: int
    names: Sequence[str]

    def rng(self, *names: object) -> np.random.Generator:
        """A new generator, at the start of the job's stream with these further names."""
        return stream(self.seed, *self.names, *names)
