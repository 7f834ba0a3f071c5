"""The bouts of a sheet's songs, found before any job starts so that the splits can follow them."""

import json
from collections.abc import Mapping, Sequence
from contextlib import suppress
from dataclasses import replace
from pathlib import Path
from typing import Any

from sparsesong.errors import InputError
from sparsesong.files.checksums import checksum_of, checksums
from sparsesong.files.text import write_text
from sparsesong.planning.code_hash import code_hash
from sparsesong.recordings.bouts import BoutSettings, find_bouts
from sparsesong.recordings.manifest import SONG_ROLES, files_of
from sparsesong.recordings.recording import Recording

_MEMORY = Path(".snakemake", "bouts.json")


class Cutting:
    """Remembers each row's bouts, so that only new or changed sound is searched again."""

    def __init__(self, keys: Mapping[str, Any]) -> None:
        self.settings = BoutSettings(**{key: keys[key] for key in keys if key != "cut"})
        self.without_song: list[Recording] = []
        self._spans: dict[Recording, list[list[float]]] = {}

    def with_song(self, rows: Sequence[Recording]) -> list[Recording]:
        """The rows, less the songs' files that have no bout.

        A role that has no bout at all keeps its rows, for the job that lists it to say so.
        """
        self._search([row for row in rows if row.role in SONG_ROLES])
        singing = {row.role for row in rows if self._spans.get(_stretch(row))}
        empty = {r for r in rows if r.role in singing and self._spans.get(_stretch(r)) == []}
        self.without_song = [row for row in rows if row in empty]
        return [row for row in rows if row not in empty]

    def bouts(self, rows: Sequence[Recording]) -> list[Recording]:
        """The bouts of rows that `with_song` has seen."""
        return [
            replace(row, start_s=start_s, end_s=end_s)
            for row in rows
            for start_s, end_s in self._spans.get(_stretch(row), [])
        ]

    def _search(self, rows: Sequence[Recording]) -> None:
        try:
            known = dict(json.loads(_MEMORY.read_text("utf-8")))
        except (OSError, ValueError, TypeError):
            known = {}
        stretches, found = set(map(_stretch, rows)), {}
        sums, method = checksums(files_of(stretches)), code_hash("recordings.bouts:find_bouts")
        for row in stretches:
            sound = [sums[file] for file in files_of([row])], row.channel, row.start_s, row.end_s
            key = checksum_of([sound, self.settings, method])
            with suppress(InputError):  # the sheet's check names the file
                if (spans := known.get(key)) is None:
                    spans = [[b.start_s, b.end_s] for b in find_bouts(row, self.settings)]
                self._spans[row] = found[key] = spans
        if found.keys() - known.keys():
            with suppress(OSError):
                write_text(_MEMORY, json.dumps(known | found))


def _stretch(row: Recording) -> Recording:
    return Recording(row.file, "", start_s=row.start_s, end_s=row.end_s, channel=row.channel)
