"""What a run keeps of each recording: a table that is a sheet, a figure and a page."""

from collections.abc import Sequence
from dataclasses import replace
from pathlib import Path
from typing import Any

import numpy as np
import pandas as pd

from sparsesong.measures.pictures import axes_of
from sparsesong.measures.results import Result
from sparsesong.recordings.adequacy import seconds_of
from sparsesong.recordings.bouts import BoutSettings, find_bouts, level_envelope
from sparsesong.recordings.manifest import SONG_ROLES
from sparsesong.recordings.recording import Recording
from sparsesong.recordings.sheet import read_sheet, sheet_columns
from sparsesong.sound.envelope import Envelope
from sparsesong.sound.spectrogram import Cochlea, spectrogram
from sparsesong.studies.introduction.bout_page import write_bout_page

_SHOWN = 6
_DETAIL_S, _LEAD_S = 3.0, 0.5
_COCHLEA = Cochlea(hop=128)
_COLUMNS = ("file", "role", "bird", "split", "start_s", "end_s")

_Found = tuple[Recording, Envelope, list[Recording]]


def bout_preview(
    sound: Path | None,
    template: Path,
    rows: list[dict[str, object]],
    settings: BoutSettings,
    cut: bool,
    data: str,
    page: Path,
) -> Result:
    """Preview the songs in `sound`, the folder of the synthetic birds, or else a sheet's `rows`."""
    if sound:
        songs = [row for row in read_sheet(sound / "sheet.csv") if row.role in SONG_ROLES]
    else:
        songs = [Recording.from_dict(row) for row in rows]
    found = _bouts_of_each(songs, settings, cut)
    bouts = [bout for _, _, own in found for bout in own]
    without_song = [recording for recording, _, own in found if not own]
    write_bout_page(page, template, bouts, without_song=without_song, cut=cut, data=data)
    return _preview(found, page.parent / "tables")


def _bouts_of_each(songs: Sequence[Recording], settings: BoutSettings, cut: bool) -> list[_Found]:
    """Rows that are not to be cut are bouts already, and are shown within their whole file."""
    within: dict[Recording, list[Recording]] = {}
    for song in songs:
        whole = song if cut else Recording(song.file, song.role, channel=song.channel)
        within.setdefault(whole, []).append(song)
    found = []
    for recording, rows in within.items():
        envelope = level_envelope(recording, settings)
        bouts = find_bouts(recording, settings, envelope) if cut else rows
        found.append((recording, envelope.coarse(), bouts))
    return found


def _preview(found: Sequence[_Found], folder: Path) -> Result:
    """The table is a sheet for `folder`, with a row for each bout.

    Six recordings are drawn, evenly spaced in rank from the least share kept to the greatest.
    """
    if not found:
        return Result.unavailable("It needs rows with role bos, con or corpus.")
    recordings, envelopes, bouts = zip(*found, strict=True)
    lengths_s = list(map(seconds_of, recordings))
    spans = [
        np.reshape([(b.start_s or 0, (b.start_s or 0) + seconds_of(b)) for b in own], (-1, 2))
        for own in bouts
    ]
    kept_s = np.array([np.diff(limits).sum() for limits in spans])
    ranks = np.linspace(0, len(recordings) - 1, min(_SHOWN, len(recordings))).round().astype(int)
    shown = np.argsort(kept_s / lengths_s, kind="stable")[ranks]
    arrays: dict[str, Any] = {
        "names": [recordings[k].file.name for k in shown],
        **axes_of(_COCHLEA),
    }
    for row, k in enumerate(shown):
        envelope = envelopes[k]
        focus_s = spans[k][0, 0] if len(spans[k]) else envelope.times_s[envelope.level_db.argmax()]
        start_s = max(envelope.start_s, focus_s - _LEAD_S)
        end_s = min(start_s + _DETAIL_S, envelope.start_s + lengths_s[k])
        detail = replace(recordings[k], start_s=start_s, end_s=end_s).read()
        arrays |= {
            f"level_{row}": [envelope.times_s, envelope.level_db],
            f"threshold_{row}": envelope.threshold_db,
            f"bouts_{row}": spans[k],
            f"db_{row}": spectrogram(detail, _COCHLEA),
            f"detail_{row}": [start_s, end_s],
        }
    table = pd.DataFrame(sheet_columns([bout for own in bouts for bout in own], folder))
    table = table.reindex(columns=list(dict.fromkeys([*_COLUMNS, *table])))
    table["threshold_db"] = envelopes[0].threshold_db
    count, empty = sum(map(len, spans)), int(np.sum(kept_s == 0))
    note = (
        f"{count} bouts keep {kept_s.sum():.0f} of {sum(lengths_s):.0f} s; "
        f"{empty} of {len(recordings)} recordings have none"
    )
    measures = {"bouts": count, "share_kept": kept_s.sum() / sum(lengths_s)}
    return Result(table, arrays, measures, note=note)
