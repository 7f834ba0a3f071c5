"""The sets into which a sheet falls, and the manifest of one set."""

import json
from collections.abc import Iterable, Sequence
from dataclasses import replace
from pathlib import Path

from sparsesong.errors import InputError
from sparsesong.files.atomic import atomic_path
from sparsesong.files.checksums import checksum
from sparsesong.recordings.bouts import BoutSettings, find_bouts
from sparsesong.recordings.recording import Recording, save_recordings
from sparsesong.sound.decoders import rec_of

SONG_ROLES = ("bos", "con", "corpus", "colony")


def in_set(recording: Recording, name: str) -> bool:
    """A set is a role, or a role and a split such as `bos_train`."""
    return name in (recording.role, f"{recording.role}_{recording.split}")


def files_of(recordings: Iterable[Recording]) -> list[str]:
    """Every sound file and annotation once, and the .rec without which a .cbin is not read."""
    files = {path for r in recordings for path in (r.file, r.annotation) if path}
    evtaf = [path for path in files if path.suffix.lower() == ".cbin"]
    files |= {rec_of(path) or path.with_suffix(".rec") for path in evtaf}
    return sorted(map(str, files))


def write_manifest(
    path: str | Path, recordings: Sequence[Recording], bouts: BoutSettings | None = None
) -> None:
    """List the recordings, cut into bouts if asked, with the checksums of their files.

    The checksums make the manifest change whenever the sound does.
    """
    rows = []
    for recording in recordings:
        cut = bouts is not None and recording.role in SONG_ROLES
        rows += find_bouts(recording, bouts) if bouts and cut else [recording]
    if recordings and not rows:
        raise InputError(
            f"{recordings[0].file}: no song bout was found here or in the other {Path(path).stem} "
            "files. Look at the target `bouts`, then lower bouts.threshold_db or min_syllables."
        )
    with atomic_path(path) as scratch:
        save_recordings(scratch, (replace(row, row=0) for row in rows))
        manifest = json.loads(scratch.read_text("utf-8"))
        manifest["sha256"] = {file: checksum(file) for file in files_of(rows)}
        scratch.write_text(json.dumps(manifest, indent=1), encoding="utf-8")
