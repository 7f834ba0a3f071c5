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
from pathlib import Path

from tqdm import tqdm

from sparsesong.cli import batch
from sparsesong.errors import InputError
from sparsesong.files.tables import write_rows
from sparsesong.sound.annotations import Syllable
from sparsesong.sound.audio import RATE
from sparsesong.sound.recording import Recording
from sparsesong.tools.features.features import FEATURES, syllable_features
from sparsesong.tools.features.segmentation import MAX_GAP_S, segment

_HEADER = ("file", "bird", "channel", "onset_s", "offset_s", "label", *FEATURES)


def add_arguments(parser: argparse.ArgumentParser) -> None:
    batch.add_inputs(parser)
    parser.add_argument("--out", required=True, type=Path, metavar="FILE", help="the CSV to write")
    parser.add_argument("--force", action="store_true", help="replace an earlier table")
    parser.add_argument(
        "--syllables", choices=("found", "annotated", "whole"), default="found",
        help="find them by their level (default), take them from a sheet's annotations, "
        "or treat each whole recording as one",
    )  # fmt: skip
    parser.add_argument(
        "--max-gap-ms", type=batch.bounded(float, 0, 1000), default=1000 * MAX_GAP_S, metavar="MS",
        help="sounds found this close together are one syllable (default: %(default)g)",
    )  # fmt: skip


def run(args: argparse.Namespace) -> int:
    if args.out.suffix.lower() != ".csv":
        raise InputError(f"{args.out}: the table is written as CSV. Give --out a name in .csv.")
    batch.require_free([args.out], args)
    problems: list[str] = []
    recordings = batch.find_recordings(args.inputs, args.channel, problems)
    labels = {r.annotation.resolve() for r in recordings if r.annotation}
    if args.out.resolve() in labels:
        raise InputError(f"{args.out}: is one of the annotations. Choose another --out.")
    rows, measured = [], 0
    for recording in tqdm(recordings, unit="file", disable=not batch.show_progress()):
        try:
            rows += (own := _measure(recording, args))
        except InputError as error:
            problems += error.problems
            continue
        measured += 1
        if not own:
            batch.say(f"{recording.file}: has no syllable. If it is one, add --syllables whole.")
    batch.require_some(measured, problems)
    write_rows(args.out, _HEADER, rows)
    print(f"Wrote {args.out}. Recordings: {measured}. Syllables: {len(rows)}.")
    return batch.finish(problems)


def _measure(recording: Recording, args: argparse.Namespace) -> list[list[object]]:
    if args.syllables == "annotated" and recording.annotation is None:
        raise InputError(f"{recording.file}: has no annotation. Name one in a sample sheet.")
    samples = recording.read()
    duration_s = len(samples) / RATE
    if args.syllables == "annotated":
        syllables = recording.syllables()
        if late := [s for s in syllables if s.offset_s > duration_s + 0.01]:
            raise InputError(
                f"{recording.annotation}: has a syllable until {late[-1].offset_s:g} s, past the "
                f"end of {recording.file}. Check that they belong together, and the unit of time."
            )
    elif args.syllables == "whole":
        syllables = [Syllable(0.0, duration_s)]
    else:
        syllables = [Syllable(*times) for times in segment(samples, RATE, args.max_gap_ms / 1000)]
    rows: list[list[object]] = []
    for onset_s, offset_s, label in syllables:
        first = min(round(onset_s * RATE), len(samples) - 1)
        features = syllable_features(samples[first : max(round(offset_s * RATE), first + 1)], RATE)
        times_s = [round((recording.start_s or 0) + time, 4) for time in (onset_s, offset_s)]
        values = [None if math.isnan(v) else float(f"{v:.6g}") for v in features.values()]
        rows.append([recording.file, recording.bird, recording.channel, *times_s, label, *values])
    return rows
