"""Tell the copies that `denoise` and `separate` wrote from the recordings that they lie among."""

import os
import re
from collections.abc import Collection
from contextlib import suppress
from pathlib import Path

import soundfile

_COPY = re.compile(r"(.*?)(_from[\d.]+s)?(_ch\d+)?\.(denoised|first|second)\.wav", re.DOTALL)


def edited_copies(files: Collection[Path]) -> list[Path]:
    """The tools' outputs among other recordings. Among outputs alone, those made from another."""
    originals = {file: stem for file in files if (stem := _original_stem(file))}
    stems = {file.stem for file in files}
    mixed = len(originals) < len(files)
    return [file for file, stem in originals.items() if mixed or stem in stems]


def _original_stem(file: Path) -> str | None:
    if name := _COPY.fullmatch(file.name):
        with suppress(soundfile.SoundFileError):
            info = soundfile.info(os.fsencode(file))
            if info.subtype == "FLOAT" and info.channels == 1:  # or it is a user's `take.first.wav`
                return name[1]
    return None
