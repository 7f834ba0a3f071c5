"""Warnings that a run's songs are too few, or were recorded too unlike one another to compare."""

from collections import defaultdict
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace

import numpy as np

from sparsesong.recordings.recording import Recording
from sparsesong.sound.audio import SONG_BAND_HZ, audio_info
from sparsesong.sound.spectrogram import Cochlea, spectrogram

# The least that each set needs, in songs and in seconds: about half of what the thesis has.
_NEEDED = {
    ("bos", "train"): (15, 30.0, "BOS to train on"),
    ("bos", "test"): (10, 10.0, "BOS to test on"),
    ("con", "test"): (10, 10.0, "CON to test on"),
}
_SONGS_HEARD, _SECONDS_HEARD = 8, 5.0  # of each bird, and of each of his songs
_BACKGROUND_DB, _RUMBLE_DB, _BANDWIDTH_HZ = 8.0, 10.0, 1500.0
_EMPTY_DB = 45.0  # a band that never comes this close to the loudest holds no song


def seconds_of(recording: Recording) -> float:
    """The length of the stretch."""
    return (recording.end_s or audio_info(recording.file).duration_s) - (recording.start_s or 0)


def song_warnings(songs: Sequence[Recording], cochlea: Cochlea) -> list[str]:
    """About a sheet's songs, whose files can be read and whose splits are assigned."""
    used = [song for song in songs if song.split in ("train", "test")]
    return [*_too_little(used), *_unlike(used, replace(cochlea, hop=cochlea.window // 2))]


def _too_little(songs: Sequence[Recording]) -> Iterator[str]:
    for (role, split), (count, seconds, name) in _NEEDED.items():
        own = [song for song in songs if (song.role, song.split) == (role, split)]
        total_s = sum(map(seconds_of, own))
        if own and (len(own) < count or total_s < seconds):
            yield (
                f"there is too little {name}: {total_s:.1f} s in {_counted(len(own), 'song')} from "
                f"{_counted(len({song.file for song in own}), 'file')}. At least {seconds:g} s in "
                f"{count} songs are needed, or the intervals may be unbounded. Add recordings"
                f"{', or set bouts.cut to divide long ones' * (total_s >= seconds)}."
            )


def _counted(count: int, noun: str) -> str:
    return f"{count} {noun}{'s' * (count != 1)}"


@dataclass(frozen=True)
class _Conditions:
    """How a bird was recorded, as the model hears it."""

    background_db: float  # between syllables, in the song's band
    rumble_db: float  # the same, below that band
    top_hz: float

    @classmethod
    def of(cls, songs: Sequence[Recording], cochlea: Cochlea) -> "_Conditions":
        parts = []
        for song in songs[:: -(-len(songs) // _SONGS_HEARD)]:
            end_s = (song.start_s or 0) + min(seconds_of(song), _SECONDS_HEARD)
            parts.append(spectrogram(replace(song, end_s=end_s).read(cochlea.rate), cochlea))
        quiet, loud = np.percentile(np.vstack(parts), [10, 90], axis=0)
        hz = np.arange(cochlea.bands) * cochlea.band_hz
        below = hz < SONG_BAND_HZ[0]
        within = ~below & (hz <= SONG_BAND_HZ[1])
        filled = loud >= max(loud[within].max() - _EMPTY_DB, loud.min())
        return cls(quiet[within].mean(), quiet[below].mean(), hz[filled].max())

    def differences(self, bos: "_Conditions") -> Iterator[str]:
        for own, other, limit, where in (
            (self.background_db, bos.background_db, _BACKGROUND_DB, "in the song's band"),
            (self.rumble_db, bos.rumble_db, _RUMBLE_DB, f"below {SONG_BAND_HZ[0]:g} Hz"),
        ):
            if abs(own - other) > limit:
                side = "louder" if own > other else "quieter"
                yield f"its background {where} is {abs(own - other):.0f} dB {side}"
        if abs(self.top_hz - bos.top_hz) > _BANDWIDTH_HZ:
            yield f"its bandwidth is {self.top_hz / 1000:.1f} kHz, against {bos.top_hz / 1000:.1f}"


def _unlike(songs: Sequence[Recording], cochlea: Cochlea) -> Iterator[str]:
    others = defaultdict(list)
    for song in songs:
        if song.role == "con":
            others[song.bird].append(song)
    if not others or not (own := [song for song in songs if song.role == "bos"]):
        return
    bos = _Conditions.of(own, cochlea)
    found = [
        f"{bird or 'the CON'} ({'; '.join(differences)})"
        for bird, rows in others.items()
        if (differences := list(_Conditions.of(rows, cochlea).differences(bos)))
    ]
    if found:
        more = f" and {len(found) - 5} more" * (len(found) > 5)
        yield (
            f"some CON was recorded unlike the BOS: {', '.join(found[:5])}{more}. That alone can "
            "decide the contrast of BOS with CON, though not with REV. Use birds from the same "
            "kind of box and microphone, or filter all files alike."
        )
