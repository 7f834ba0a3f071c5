"""Find the song in a recording, among silence, calls and cage noise."""

from collections.abc import Iterator
from dataclasses import dataclass, replace
from itertools import pairwise

import numpy as np

from sparsesong.errors import InputError
from sparsesong.recordings.recording import Recording
from sparsesong.sound.audio import RATE, SONG_BAND_HZ, stream_audio
from sparsesong.sound.envelope import BLOCK_S, THRESHOLD_DB, Envelope, envelope_of
from sparsesong.sound.levels import grouped, runs

_TONAL_DB = 6.0  # cage noise stays below this tonality
_NOISY_S = 0.2  # the longest stretch of a syllable without a tone; anything longer is the cage
_TONAL_SHARE = 0.25  # of a bout; a few calls amid cage noise fill less
_QUICK = 2 / 3  # of `max_gap_s`: a quarter of a song's gaps are shorter
_DIP_DB = 6.0  # between two syllables, where an echo keeps the level above the threshold
_FAINT_DB = 20.0  # song so far below a recording's loudest is a neighbour's


@dataclass(frozen=True)
class BoutSettings:
    """What counts as a bout."""

    threshold_db: float = THRESHOLD_DB  # above the recording's background
    max_gap_s: float = 0.15  # sounds closer than this belong to one bout
    min_duration_s: float = 0.5  # shorter ones are calls and cage noise
    max_duration_s: float = 10.0  # longer ones are divided at their widest gaps
    padding_s: float = 0.05
    low_hz: float = SONG_BAND_HZ[0]
    high_hz: float = SONG_BAND_HZ[1]
    min_syllables: int = 3  # tonal ones; 0 keeps all sound that lasts

    def __post_init__(self) -> None:
        rules = {
            "threshold_db above 0": self.threshold_db > 0,
            "max_gap_s and padding_s at least 0": self.max_gap_s >= 0 and self.padding_s >= 0,
            "min_duration_s above 0, and at most half of max_duration_s": (
                0 < 2 * self.min_duration_s <= self.max_duration_s
            ),
            f"low_hz at least 200 below high_hz, both within 0 to {RATE // 2}": (
                0 <= self.low_hz <= self.high_hz - 200 and self.high_hz <= RATE / 2
            ),
        }
        if broken := [rule for rule, holds in rules.items() if not holds]:
            raise InputError(*(f"bouts: set {rule}." for rule in broken))


def level_envelope(recording: Recording, settings: BoutSettings) -> Envelope:
    """The recording's envelope in the settings' band, with their threshold."""
    r = recording
    blocks = stream_audio(r.file, r.channel, RATE, BLOCK_S, r.start_s, r.end_s)
    envelope = envelope_of(blocks, (settings.low_hz, settings.high_hz))
    return replace(envelope, start_s=r.start_s or 0.0, threshold_db=settings.threshold_db)


def tones_s(envelope: Envelope) -> np.ndarray:
    """(tones, 2) onsets and offsets of the sound that is a voice's, from the envelope's start."""
    heard = envelope.level_db > envelope.threshold_db
    return envelope.spans_s(heard & (envelope.tonality_db > _TONAL_DB))


def find_bouts(
    recording: Recording, settings: BoutSettings, envelope: Envelope | None = None
) -> list[Recording]:
    """The bouts of a recording, in order and not overlapping, each with the row's other fields.

    Pass the `envelope` if it is at hand, and the sound is not read again.
    """
    envelope = envelope or level_envelope(recording, settings)
    spans = [span for song in _songs(envelope, settings) for span in _divided(song, settings)]
    if not spans:
        return []
    onsets, offsets = np.array(spans).T
    # Padding stops half way to the next bout, so that no sample is used twice.
    fences = np.r_[0, (offsets[:-1] + onsets[1:]) / 2, len(envelope.level_db) * envelope.step_s]
    starts = envelope.start_s + np.maximum(onsets - settings.padding_s, fences[:-1])
    ends = envelope.start_s + np.minimum(offsets + settings.padding_s, fences[1:])
    return [
        replace(recording, start_s=round(start, 4), end_s=round(end, 4))
        for start, end in zip(starts.tolist(), ends.tolist(), strict=True)
    ]


def _songs(envelope: Envelope, settings: BoutSettings) -> list[np.ndarray]:
    """The sounds, (sounds, 2), of each stretch of song: a quick run of several tonal syllables."""

    def frames(sounds: np.ndarray) -> slice:
        return slice(round(sounds[0, 0] / envelope.step_s), round(sounds[-1, 1] / envelope.step_s))

    def lasts(sounds: np.ndarray) -> bool:
        return bool(sounds[-1, 1] - sounds[0, 0] >= settings.min_duration_s)

    groups = list(filter(lasts, grouped(envelope.sounds_s(), settings.max_gap_s)))
    if not settings.min_syllables:
        return groups
    tones, songs = tones_s(envelope), []
    for group in groups:
        for sounds, own in _around_tones(group, tones, settings.max_gap_s):
            tonal = np.diff(own).sum() >= _TONAL_SHARE * np.diff(sounds).sum()
            several = _syllables(envelope, own) >= settings.min_syllables
            if lasts(sounds) and tonal and several and _is_quick(sounds, own, settings.max_gap_s):
                songs.append(sounds)
    peaks = np.array([np.percentile(envelope.level_db[frames(song)], 90) for song in songs])
    return [song for song, peak in zip(songs, peaks, strict=True) if peak > peaks.max() - _FAINT_DB]


def _around_tones(
    sounds: np.ndarray, tones: np.ndarray, max_gap_s: float
) -> Iterator[tuple[np.ndarray, np.ndarray]]:
    """Each run of tones within these sounds: the sounds that are near it, and its tones."""
    first, last = np.searchsorted(tones[:, 0], [sounds[0, 0], sounds[-1, 1]])
    for own in grouped(tones[first:last], 2 * _NOISY_S + max_gap_s):
        near = np.clip(sounds, own[0, 0] - _NOISY_S, own[-1, 1] + _NOISY_S)
        # A sound that is cut off there, and holds no tone, is the edge of some noise.
        whole = (near == sounds).all(axis=1)
        yield near[whole | (sounds[:, 1] > own[0, 0]) & (sounds[:, 0] < own[-1, 1])], own


def _is_quick(sounds: np.ndarray, tones: np.ndarray, max_gap_s: float) -> bool:
    """Whether the tonal sounds follow one another more closely than a series of calls does."""
    tonal = sounds[np.unique(np.searchsorted(sounds[:, 1], tones[:, 0], "right"))]
    gaps = tonal[1:, 0] - tonal[:-1, 1]
    return len(gaps) == 0 or bool(np.percentile(gaps, 25) <= _QUICK * max_gap_s)


def _syllables(envelope: Envelope, tones: np.ndarray) -> int:
    """How many syllables hold these tones. A dip in the level parts one from the next."""
    count = 0
    for onset, offset in np.rint(tones / envelope.step_s).astype(int):
        level = envelope.level_db[onset:offset]
        before, after = np.maximum.accumulate(level), np.maximum.accumulate(level[::-1])[::-1]
        count += 1 + len(runs(np.minimum(before, after) - level > _DIP_DB))
    return count


def _divided(sounds: np.ndarray, settings: BoutSettings) -> list[tuple[float, float]]:
    """Spans, between the least and the greatest duration, that cover (sounds, 2) times."""
    spans: list[tuple[float, float]] = []
    pending = [sounds]
    while pending:
        group = pending.pop()
        onset, offset = group[0, 0], group[-1, 1]
        room = np.minimum(group[:-1, 1] - onset, offset - group[1:, 0]) >= settings.min_duration_s
        if offset - onset > settings.max_duration_s and room.any():
            cut = 1 + np.argmax(np.where(room, group[1:, 0] - group[:-1, 1], -1))
            pending += [group[cut:], group[:cut]]
        else:  # one span, or equal parts of a sound that has no gap to cut at
            parts = int(np.ceil((offset - onset) / settings.max_duration_s))
            edges = np.linspace(onset, offset, parts + 1).tolist()
            spans += pairwise(edges)
    return spans
