"""Which birds take part, and which songs each one's model hears."""

import hashlib
import math
import os
import re
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from pathlib import Path

from sparsesong.coding.settings import WINDOWS_PER_DIMENSION, ModelSettings
from sparsesong.errors import InputError
from sparsesong.recordings.manifest import write_manifest
from sparsesong.recordings.recording import Recording, Songs
from sparsesong.sound.audio import audio_info

FEWEST_BIRDS = 4  # BOS, two training CONs and an unheard one
_FEWEST_SONGS = 2  # in each split: d′ needs a variance
_CON_SHARE = 6 / 34  # the thesis trains on 6 songs of each CON for 34 of BOS
# As many CONs are tested as for a single bird. The unheard birds share them evenly.
_UNHEARD_SONGS = 20


@dataclass(frozen=True)
class Variant:
    """One of a bird's models: on a part of his training songs, or with the common background."""

    bird: str
    percent: int = 100
    common: bool = False

    @property
    def name(self) -> str:
        """It is empty for the bird's main model."""
        return "common" if self.common else f"part_{self.percent}" * (self.percent < 100)


@dataclass(frozen=True)
class Colony:
    """The birds in the sheet's order, and why each of the others is left out."""

    birds: Sequence[str]
    left_out: Mapping[str, str]
    seconds: Mapping[str, float] = field(default_factory=dict)  # of training song, where known
    only: Sequence[str] = ()  # if any are named, the other birds serve only as CONs

    @property
    def bos(self) -> list[str]:
        """The birds that are BOS in turn."""
        return [bird for bird in self.birds if bird in self.only or not self.only]

    def variants(self, grown: int, percents: Sequence[int], common: int | None) -> list[Variant]:
        """Every BOS's main model, then the further ones of the birds with most training song."""
        ranked = sorted(self.bos, key=lambda bird: -self.seconds.get(bird, 0))
        return [
            *map(Variant, self.bos),
            *(Variant(bird, percent) for bird in ranked[:grown] for percent in sorted({*percents})),
            *(Variant(bird, common=True) for bird in ranked[:common]),
        ]

    def heard_by(self, bird: str) -> list[str]:
        """The training CONs of a bird's model: the next two, going round."""
        place = self.birds.index(bird)
        return [self.birds[(place + step) % len(self.birds)] for step in (1, 2)]

    def unheard_by(self, bird: str) -> list[str]:
        """The birds of whom this bird's model hears no song in training."""
        return [other for other in self.birds if other not in (bird, *self.heard_by(bird))]

    def sets(
        self, bird: str, rows: Sequence[Recording], percent: int = 100
    ) -> dict[str, list[Recording]]:
        """The thesis's four sets of songs. The first `percent` of this bird's train the model."""

        def first(count: int, birds: list[str], split: str) -> list[Recording]:
            return [song for other in birds for song in songs_of(rows, other, split)[:count]]

        own, unheard = songs_of(rows, bird, "train"), self.unheard_by(bird)
        own = own[: max(round(percent / 100 * len(own)), _FEWEST_SONGS)]
        return {
            "bos_train": own,
            "bos_test": songs_of(rows, bird, "test"),
            "con_train": first(max(round(_CON_SHARE * len(own)), 1), self.heard_by(bird), "train"),
            "con_test": first(math.ceil(_UNHEARD_SONGS / len(unheard)), unheard, "test"),
        }


def bird_sets(
    colony: Songs,
    birds: list[str],
    bird: str,
    bos_train: Path,
    bos_test: Path,
    con_train: Path,
    con_test: Path,
) -> None:
    """Write the manifests of the four sets of songs, with the bird of this `file_name` as BOS."""
    sets = Colony(birds, {}).sets(bird_named(bird, birds), colony)
    write_manifest(bos_train, sets["bos_train"])
    write_manifest(bos_test, sets["bos_test"])
    write_manifest(con_train, sets["con_train"])
    write_manifest(con_test, sets["con_test"])


def songs_of(rows: Sequence[Recording], bird: str, split: str) -> list[Recording]:
    return [row for row in rows if (row.bird, row.split) == (bird, split)]


def choose_birds(rows: Sequence[Recording], least_s: float, place: str) -> Colony:
    """Keep the birds that have `least_s` seconds to train on. `place` names the sheet."""
    if nameless := [row for row in rows if not row.bird]:
        raise InputError(
            f"{place}: {len(nameless)} rows with role colony name no bird, the first of them "
            f"{nameless[0].file.name}. Fill in the column `bird`."
        )
    kept, left_out = {}, {}
    for bird in dict.fromkeys(row.bird for row in rows):
        train, test = (songs_of(rows, bird, split) for split in ("train", "test"))
        seconds = seconds_of(train)
        if min(len(train), len(test)) < _FEWEST_SONGS:
            left_out[bird] = (
                f"has {len(train)} songs to train on and {len(test)} to test, "
                f"and needs {_FEWEST_SONGS} of each"
            )
        elif seconds < least_s:
            left_out[bird] = f"has {seconds:.1f} s of song to train on, and needs {least_s:.1f} s"
        else:
            kept[bird] = seconds
    if len(kept) < FEWEST_BIRDS:
        reasons = "".join(f" {bird} {reason}." for bird, reason in left_out.items())
        raise InputError(
            f"{place}: replication needs {FEWEST_BIRDS} birds with enough song, and there are "
            f"{len(kept)}.{reasons} Add rows with role colony."
        )
    return Colony(list(kept), left_out, kept)


def file_name(bird: str) -> str:
    """The bird's id or, if that would not do as a name on every file system, one made from it."""
    plain = re.sub(r"[^A-Za-z0-9_-]", "_", bird)[:60]
    return (
        plain if plain == bird else f"{plain}-{hashlib.sha256(os.fsencode(bird)).hexdigest()[:6]}"
    )


def bird_named(name: str, birds: Sequence[str]) -> str:
    """The bird that has this `file_name`."""
    return next(bird for bird in birds if file_name(bird) == name)


def least_training_s(model: ModelSettings) -> float:
    """Twice what the whitening needs, since no window starts near the end of a song."""
    return 2 * WINDOWS_PER_DIMENSION * model.kept * model.hop / model.rate


def seconds_of(songs: Sequence[Recording]) -> float:
    return sum(map(_seconds, songs))


def _seconds(row: Recording) -> float:
    """A whole file that is still to be downloaded counts as long enough."""
    end_s = row.end_s or (audio_info(row.file).duration_s if row.file.exists() else math.inf)
    return end_s - (row.start_s or 0)
