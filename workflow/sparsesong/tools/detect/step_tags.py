"""The default detector's training set: a bounded sample of steps with and without the sound."""

from collections.abc import Callable, Iterator, Sequence
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from sparsesong.coding.model import Model
from sparsesong.errors import InputError
from sparsesong.recordings.annotations import Syllable
from sparsesong.recordings.bouts import BoutSettings, find_bouts, level_envelope, tones_s
from sparsesong.recordings.recording import Recording
from sparsesong.sound.levels import grouped
from sparsesong.tools.detect.augmentation import augmented, noisy_cage
from sparsesong.tools.detect.levelling import SOUND_DB, Block, blocks, step_s
from sparsesong.tools.detect.step_features import by_step, margin_s, step_features
from sparsesong.tools.detect.window_tags import covered_s, is_subsong

_MOST = 8000  # steps of each class
_FEWEST = 20
_CAGES = 40  # stretches of synthetic cage noise
_QUIET_SHARE = 0.1  # of the steps in which nothing is heard; they teach little
_BEFORE_S, _AFTER_S = 0.03, 0.05  # this close to a syllable, its edge or its echo is heard
_RIM_S = 0.3  # this close to a bout, a sound may be an introductory note

Marks = Callable[[Recording], Sequence[Syllable]]


class Steps(NamedTuple):
    features: NDArray[np.float32]  # (steps, features)
    positive: NDArray[np.bool_]
    rank: NDArray[np.float64]  # a random number for each step; the lowest stay in the sample

    def take(self, rows: NDArray) -> "Steps":
        return Steps(*(part[rows] for part in self))


def tag_steps(
    recordings: Sequence[Recording],
    model: Model,
    window_s: float,
    rng: np.random.Generator,
    problems: list[str],
    marks: Marks = Recording.syllables,
) -> Steps:
    """Sample steps from the recordings, from augmented copies, and from synthetic cage noise.

    A file with a label other than `subsong` has no positive step. Elsewhere the annotation says
    which are positive. In a subsong file without an annotation, the steps of its song are, and
    its cage noise and lone calls are negative.
    """

    def sample(db: NDArray, own: slice, positive: NDArray, clear: NDArray) -> Steps:
        heard = _level(db, model)[own] > SOUND_DB / 2
        kept = positive & heard | clear & (heard | (rng.random(len(heard)) < _QUIET_SHARE))
        features = step_features(db, model, window_s)[own]
        return Steps(features, positive, rng.random(len(kept))).take(kept)

    def parts(recording: Recording) -> Iterator[Steps]:
        syllables = [] if recording.label and not is_subsong(recording) else marks(recording)
        unsure: Sequence[Syllable] = []
        if is_subsong(recording) and not syllables:
            syllables, unsure = _song_in(recording)
        for block in blocks(recording, model.cochlea, margin_s(model, window_s)):
            tags = _tags(block, model, syllables, unsure)
            for db in (block.db, augmented(block.db, model.cochlea, rng)):
                yield sample(db, block.own, *tags)

    def everything() -> Iterator[Steps]:
        for recording in recordings:
            try:
                yield _thinned(parts(recording))
            except InputError as error:
                problems.extend(error.problems)
        for _ in range(_CAGES):
            db = noisy_cage(model.cochlea, rng)
            none = np.zeros(len(_level(db, model)), bool)
            yield sample(db, slice(None), none, ~none)

    steps = _thinned(everything())
    if steps.positive.sum() < _FEWEST:
        raise InputError(
            "The tagged recordings hold next to none of the sound sought. Add some that do, and "
            "check that the annotations' times fit the sound.",
            *problems,
        )
    return steps


def _level(db: NDArray, model: Model) -> NDArray:
    return by_step(db, model.cochlea).mean(axis=(1, 2))


def _song_in(recording: Recording) -> tuple[list[Syllable], list[Syllable]]:
    """The sounds of a tagged file's song, and what may or may not be song, from its start."""
    whole = BoutSettings(max_duration_s=1e6, padding_s=0)
    envelope = level_envelope(recording, whole)
    start_s, sounds, tones = envelope.start_s, envelope.sounds_s(), tones_s(envelope)
    bouts = [
        Syllable((bout.start_s or 0) - start_s, (bout.end_s or 0) - start_s)
        for bout in find_bouts(recording, whole, envelope)
    ]
    voiced = covered_s([Syllable(*tone) for tone in tones], *sounds.T) > 0
    # The user heard song here. If it is too ragged to make a bout, any voice is taken for it.
    sung = covered_s(bouts, *sounds.T) > 0 if bouts else voiced if voiced.any() else ~voiced
    unsure = [Syllable(b.onset_s - _RIM_S, b.offset_s + _RIM_S) for b in bouts]
    series = (run for run in grouped(sounds[voiced], _RIM_S) if len(run) >= whole.min_syllables)
    unsure += [Syllable(run[0, 0], run[-1, 1]) for run in series]  # calls, or ragged subsong
    return [Syllable(*sound) for sound in sounds[sung]], unsure


def _tags(
    block: Block, model: Model, syllables: Sequence[Syllable], unsure: Sequence[Syllable]
) -> tuple[NDArray, NDArray]:
    """Two masks of a block's steps: the clearly positive, and the clearly negative."""
    level, seconds = _level(block.db, model)[block.own], step_s(model.cochlea)
    start_s = block.start_s + seconds * np.arange(len(level))
    near = covered_s([*syllables, *unsure], start_s - _AFTER_S, start_s + seconds + _BEFORE_S)
    return covered_s(syllables, start_s, start_s + seconds) > seconds / 2, near == 0


def _thinned(parts: Iterator[Steps]) -> Steps:
    """A uniform random sample of all the parts' steps, made while holding only a few parts."""

    def joined(held: list[Steps]) -> Steps:
        steps = Steps(*map(np.concatenate, zip(*held, strict=True)))
        order = np.argsort(steps.rank)
        sides = (order[side[order]][:_MOST] for side in (steps.positive, ~steps.positive))
        return steps.take(np.concatenate(list(sides)))

    held: list[Steps] = []
    for part in parts:
        held.append(part)
        if sum(len(steps.rank) for steps in held) > 3 * _MOST:
            held = [joined(held)]
    return joined(held)
