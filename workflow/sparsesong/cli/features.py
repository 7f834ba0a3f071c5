"""Measure the 20 acoustic features of each syllable (Schachter 2016). Recordings are only read.

  sparsesong features songs/ --out syllables.csv
  sparsesong features sheet.csv --syllables annotated --out syllables.csv

The table has a row for each syllable, with its onset and offset in seconds from the file's start.

  mean_f0 max_f0 min_f0 cv_f0   the fundamental, in Hz, and its SD over its mean
  pk_2 second_v                 a second voice, in Hz, and the percentage of time it is heard
  saliency                      pitch saliency, from 0 (noise) to 1 (periodic)
  mean_s std_s q1 q2 q3         the spectrum's mean, SD and quartiles, in Hz
  skew_s kurt_s ent_s           its skew, kurtosis and entropy (1 when flat)
  std_t skew_t kurt_t ent_t     the envelope's SD in ms, skew, kurtosis and entropy
  max_a                         its peak, where full scale is 1

A cell is empty where the syllable has no fundamental, or no second voice. A file that cannot be
read is listed at the end, the rest go on, and the exit status is 1.
"""

import argparse
import math
from collections.abc import Iterator
from dataclasses import replace
from functools import partial
from itertools import pairwise
from pathlib import Path

import numpy as np

from sparsesong.cli import batch
from sparsesong.cli.outputs import writing
from sparsesong.errors import InputError
from sparsesong.files.tables import write_rows
from sparsesong.recordings.annotations import Syllable
from sparsesong.recordings.recording import Recording
from sparsesong.sound.audio import RATE
from sparsesong.sound.stretch import locate
from sparsesong.tools.features.features import FEATURES, syllable_features
from sparsesong.tools.features.segmentation import MAX_GAP_S
from sparsesong.tools.features.syllables import RUMBLE_HZ, find_syllables
from sparsesong.tools.maxima import for_each

_HEADER = ("file", "bird", "channel", "onset_s", "offset_s", "label", *FEATURES)
# A long recording is read a piece at a time, with a margin that holds any syllable on its border.
_PIECE_S = 600.0
_LONGEST_S = 120.0


def add_arguments(parser: argparse.ArgumentParser) -> None:
    batch.add_inputs(parser)
    parser.add_argument(
        "--out", required=True, type=Path, metavar="FILE", help="the .csv or .xlsx to write"
    )
    parser.add_argument("--force", action="store_true", help="replace an earlier table")
    parser.add_argument(
        "--syllables", choices=("found", "annotated", "whole"), default="found",
        help="find the sounds that stand out in the song's band (default), take them from a "
        "sheet's annotations, or treat each whole recording as one",
    )  # fmt: skip
    parser.add_argument(
        "--max-gap-ms", type=batch.bounded(float, 0, 1000), default=1000 * MAX_GAP_S, metavar="MS",
        help="sounds found this close together are one syllable (default: %(default)g)",
    )  # fmt: skip


def run(args: argparse.Namespace) -> int:
    if args.out.suffix.lower() not in (".csv", ".xlsx"):
        raise InputError(f"{args.out}: is no name for a table. Give --out one in .csv or .xlsx.")
    batch.refuse_overwriting([args.out], args)
    problems: list[str] = []
    recordings = batch.find_recordings(args.inputs, args.channel, problems)
    labels = {r.annotation.resolve() for r in recordings if r.annotation}
    if args.out.resolve() in labels:
        raise InputError(f"{args.out}: is one of the annotations. Choose another --out.")
    rows, measured = [], 0
    rumbling: set[Path] = set()
    work = partial(_measure, args=args, rumbling=rumbling)
    for recording, own in for_each(work, recordings, problems, progress=batch.show_progress()):
        rows += own
        measured += 1
        if not own:
            hint = " If it is one, add --syllables whole." * (args.syllables == "found")
            batch.say(f"{recording.file}: has no syllable.{hint}")
    batch.require_some(measured, problems)
    if rumbling:
        batch.say(
            f"{min(rumbling)}{f' and {len(rumbling) - 1} more' * (len(rumbling) > 1)}: a rumble "
            f"would drown the soft syllables, so all below {RUMBLE_HZ:g} Hz is left out."
        )
    with writing(args.out) as scratch:
        write_rows(scratch, _HEADER, rows)
    print(f"Wrote {args.out}. Recordings: {measured}. Syllables: {len(rows)}.")
    return batch.finish(problems)


def _measure(
    recording: Recording, args: argparse.Namespace, rumbling: set[Path]
) -> list[list[object]]:
    if args.syllables == "annotated" and recording.annotation is None:
        raise InputError(f"{recording.file}: has no annotation. Name one in a sample sheet.")
    stretch = locate(recording.file, recording.start_s, recording.end_s, recording.channel)
    duration_s = (stretch.stop - stretch.start) / stretch.rate
    given = None if args.syllables == "found" else [Syllable(0.0, duration_s)]
    if args.syllables == "annotated":
        given = recording.syllables()
        if late := [s for s in given if s.offset_s > duration_s + 0.01]:
            raise InputError(
                f"{recording.annotation}: has a syllable until {late[-1].offset_s:g} s, past the "
                f"end of {recording.file}. Check that they belong together. If its times are not "
                "seconds, give their unit in the sheet's tier, as in unit=ms."
            )
    rows: list[list[object]] = []
    known = recording.file, recording.bird, stretch.column + 1
    for syllable, sound in _sounds(recording, duration_s, given, args.max_gap_ms / 1000, rumbling):
        features = syllable_features(sound, RATE)
        times_s = [round((recording.start_s or 0) + time, 4) for time in syllable[:2]]
        values = [None if math.isnan(v) else float(f"{v:.6g}") for v in features.values()]
        rows.append([*known, *times_s, syllable.label, *values])
    return rows


def _sounds(
    recording: Recording,
    duration_s: float,
    given: list[Syllable] | None,
    max_gap_s: float,
    rumbling: set[Path],
) -> Iterator[tuple[Syllable, np.ndarray]]:
    """Each syllable with its samples. Unless they are `given`, each piece is segmented alone.

    The file joins `rumbling` if its low frequencies had to be filtered out.
    """
    _require_short(recording, given or [])
    start_s, pieces = recording.start_s or 0.0, math.ceil(duration_s / _PIECE_S)
    borders = [*np.linspace(0, duration_s, pieces + 1).tolist()[:-1], math.inf]
    for own_s, next_s in pairwise(borders):
        first_s, last_s = max(own_s - _LONGEST_S, 0), min(next_s + _LONGEST_S, duration_s)
        piece = replace(recording, start_s=start_s + first_s, end_s=start_s + last_s)
        samples = (piece if pieces > 1 else recording).read()
        syllables = given
        if syllables is None:
            found, measured = find_syllables(samples, max_gap_s)
            if measured is not samples:
                rumbling.add(recording.file)
            samples = measured
            syllables = [Syllable(first_s + onset, first_s + offset) for onset, offset in found]
            _require_short(recording, syllables)
        for syllable in (s for s in syllables if own_s <= s.onset_s < next_s):
            first, last = (round((time - first_s) * RATE) for time in syllable[:2])
            first = min(first, len(samples) - 1)
            yield syllable, samples[first : max(last, first + 1)]


def _require_short(recording: Recording, syllables: list[Syllable]) -> None:
    if long := next((s for s in syllables if s.offset_s - s.onset_s > _LONGEST_S), None):
        raise InputError(
            f"{recording.file}: the syllable from {long.onset_s:g} s lasts more than "
            f"{_LONGEST_S:g} s. Give shorter syllables or stretches, or a lower --max-gap-ms."
        )
