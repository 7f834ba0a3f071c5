"""How a synthetic pupil's song moves from subsong to its tutor's motif."""

from dataclasses import dataclass

import numpy as np

from sparsesong.seeding import stream
from sparsesong.synth.song import Bird, Gesture, rendition
from sparsesong.synth.voice import Note, blend, vary

FIRST_DAY = 39
LIGHTS_ON_H, LIGHTS_OFF_H = 7.0, 21.0
_DAILY_GAIN_DAYS = 4.0  # a day's practice is worth four days' progress, and the night undoes three


def practice_days(age_days: float) -> float:
    """The age that the song has reached: it runs ahead by day and falls back overnight."""
    day, fraction = divmod(age_days, 1)
    awake = np.clip((24 * fraction - LIGHTS_ON_H) / (LIGHTS_OFF_H - LIGHTS_ON_H), 0, 1)
    return day + _DAILY_GAIN_DAYS * (float(awake) - 0.5)


@dataclass(frozen=True)
class Pupil:
    """A young bird: its slightly imperfect memory of the tutor, and when it learns each part."""

    targets: tuple[Gesture, ...]  # the introductory note, then the motif
    halfway_days: tuple[float, ...]
    pace_days: tuple[float, ...]
    pitch_hz: float
    centre_hz: float

    def mastery(self, practice: float) -> list[float]:
        """For each target, how far it has come from babble (0) to the tutor's form (1)."""
        progress = (practice - np.array(self.halfway_days)) / np.array(self.pace_days)
        return [float(share) for share in 1 / (1 + np.exp(-progress))]


def tutor(seed: int, teacher: Bird) -> Pupil:
    """The pupil of `teacher`. It takes up the syllables one by one, from about day 54 to 72."""
    rng = stream(seed, "pupil", teacher.name)
    targets = [g._replace(notes=vary(g.notes, rng)) for g in (teacher.introduction, *teacher.motif)]
    return Pupil(
        tuple(targets),
        tuple(rng.permutation(np.linspace(54, 72, len(targets)))),
        tuple(rng.uniform(4, 8, len(targets))),
        rng.uniform(520, 640),
        rng.uniform(3600, 4600),
    )


def sing(pupil: Pupil, practice: float, span_s: float, rng: np.random.Generator) -> list[Gesture]:
    """A bout of about `span_s`, at least one syllable, by a pupil with `practice` days behind it.

    Each syllable is fresh babble drawn towards a target by that target's mastery, and the motif's
    order is kept as often as the mean mastery. A syllable over half mastered takes the tutor's
    letter; the rest are labelled `subsong`.
    """
    mastery = pupil.mastery(practice)
    order = float(np.mean(mastery))
    plan: list[Gesture] = []
    introductions, place = int(rng.integers(2, 5)), 0
    while True:
        if rng.random() > order**0.5:
            place = int(rng.integers(len(pupil.targets)))
        elif len(plan) >= introductions:
            place = place % (len(pupil.targets) - 1) + 1
        else:
            place = 0
        gesture = _attempt(pupil, pupil.targets[place], mastery[place], rng)
        if plan and sum(g.span_s for g in plan) + gesture.span_s > span_s:
            return plan
        plan.append(gesture)


def call(pupil: Pupil, long: bool, rng: np.random.Generator) -> Gesture:
    """A short call (50 to 120 ms), or a long one that shades into a subsong syllable."""
    hz = pupil.pitch_hz * rng.lognormal(0.1 * long, 0.08)
    rough = rng.lognormal(0, 0.8 if long else 0.5)
    note = Note(
        rng.uniform(150, 380) if long else rng.uniform(50, 120),
        hz * rng.lognormal(-0.03, 0.05), hz, hz * rng.lognormal(-0.08, 0.05),
        pupil.centre_hz * rng.lognormal(-0.08, 0.12), amplitude=rng.lognormal(0.2, 0.3),
        swell=rng.lognormal(0, 0.4), roughness=0.012 * rough, breath=0.12 * rough,
        wobble=0.008 * rough, comb_db=1.5,
    )  # fmt: skip
    onset = [_babble(pupil, 35, rng)] if long and rng.random() < 0.35 else []
    return Gesture("long_call" if long else "call", [*onset, note], 0.0)


def _attempt(pupil: Pupil, target: Gesture, mastery: float, rng: np.random.Generator) -> Gesture:
    # Subsong's syllable lengths are spread widely and have no preferred value.
    note_ms = min(30 + rng.exponential(110), 420) / len(target.notes)
    notes = [blend(_babble(pupil, note_ms, rng), note, mastery) for note in target.notes]
    gap_ms = (20 + rng.exponential(60)) ** (1 - mastery) * target.gap_ms**mastery
    label = target.label if mastery > 0.5 else "subsong"
    return rendition([Gesture(label, notes, gap_ms)], rng, 1 + 2 * (1 - mastery))[0]


def _babble(pupil: Pupil, duration_ms: float, rng: np.random.Generator) -> Note:
    """A note without control: hoarse and unsteady, now and then breaking into a squeak."""
    squeak = rng.random() < 0.15
    hz = rng.uniform(2500, 6000) if squeak else pupil.pitch_hz * rng.lognormal(0.15, 0.25)
    start_hz, end_hz = hz * rng.lognormal(0, 0.15, 2)
    hoarse = rng.lognormal(-1.0 * squeak, 0.55)
    return Note(
        duration_ms * rng.lognormal(0, 0.25), start_hz, hz, end_hz,
        hz if squeak else pupil.centre_hz * rng.lognormal(0, 0.2), glide=rng.lognormal(0, 0.25),
        width_octaves=0.45 if squeak else 0.95, amplitude=rng.lognormal(-0.3, 0.5),
        swell=rng.lognormal(0, 0.7), roughness=0.028 * hoarse, breath=0.22 * hoarse,
        wobble=rng.uniform(0.02, 0.09), pulse=rng.uniform(0.15, 0.6), pulse_hz=rng.uniform(5, 30),
        comb_db=2.5, comb_period=rng.uniform(2, 5),
    )  # fmt: skip
