"""The page on which every bout can be seen and heard."""

from collections.abc import Sequence
from dataclasses import replace
from pathlib import Path
from typing import Any

import numpy as np
from jinja2 import Template

from sparsesong.drawing.embedding import embedded_sound, embedded_spectrogram
from sparsesong.files.text import write_text
from sparsesong.recordings.adequacy import seconds_of
from sparsesong.recordings.recording import Recording
from sparsesong.sound.audio import RATE
from sparsesong.sound.spectrogram import Cochlea, spectrogram

_COCHLEA = Cochlea(hop=128, floor_db=100)
_RANGE_DB = 55
_LONGEST_S = 60.0  # an uncut row may be far longer than a bout
_BANDS = slice(4, None)  # the rumble below them would set the scale


def write_bout_page(
    page: Path, template: Path, bouts: Sequence[Recording], **fields: object
) -> None:
    """The `fields` go to the template as they are."""
    birds: dict[tuple[str, str], list[dict[str, Any]]] = {}
    for bout in bouts:
        birds.setdefault((bout.role, bout.bird), []).append(_shown(bout))
    layout = Template(template.read_text("utf-8"), autoescape=True, trim_blocks=True)
    write_text(page, layout.render(birds=birds, longest_s=_LONGEST_S, **fields))


def _shown(bout: Recording) -> dict[str, Any]:
    start_s, seconds = bout.start_s or 0.0, seconds_of(bout)
    samples = (replace(bout, end_s=start_s + _LONGEST_S) if seconds > _LONGEST_S else bout).read()
    db = spectrogram(np.pad(samples, _COCHLEA.hop), _COCHLEA)
    level = (db - np.percentile(db[:, _BANDS], 99.9)) / _RANGE_DB + 1
    return {
        "bout": bout,
        "start_s": start_s,
        "seconds": seconds,
        "width": len(db),
        "picture": embedded_spectrogram(level, len(db)),
        "sound": embedded_sound(0.9 * samples / max(float(np.abs(samples).max()), 1e-9), RATE),
    }
