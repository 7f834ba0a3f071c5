"""Separate two known birds that sing at once into one microphone.

    sparsesong separate duets/ --first red/ --second blue/ --out apart/ --picture
    sparsesong separate duets/ --first red/ --second blue/ --out apart/ \\
        --method thesis --model pair.npz

--first and --second hold song of each bird alone: ten seconds will do, and more is better. From a
sheet they take the bos and the con rows, or all if it has none, less those whose split is test or
extra. Each input gives NAME.first.wav and NAME.second.wav, at 22,050 Hz or at the model's sample
rate. No sound is ever replaced. After an interruption, the same command goes on where it stopped.
"""

import argparse
import math
import os
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import replace
from pathlib import Path

import numpy as np
from numpy.typing import NDArray

from sparsesong.cli.batch import add_inputs, bounded, finish, say
from sparsesong.cli.sounds import Task, edit_all, plan, sample, seconds_of, training_songs
from sparsesong.coding.model import Model
from sparsesong.coding.settings import ModelSettings
from sparsesong.coding.storage import load_model
from sparsesong.errors import InputError
from sparsesong.recordings.bouts import BoutSettings, find_bouts
from sparsesong.recordings.check import check_recordings
from sparsesong.recordings.recording import Recording
from sparsesong.seeding import stream
from sparsesong.tools.blocks import Editing
from sparsesong.tools.separate.readout import MASK_GRID, MEMORY_S, Readout, Tally, fit_readout
from sparsesong.tools.separate.separation import assign

_BIRDS = {"first": "bos", "second": "con"}
_LEAST_S, _MOST_S = 2.0, {"mask": MEMORY_S, "thesis": 90.0}  # of each bird's song
_LONG_S = 3.0  # a longer recording may be mostly silence, so its bouts are used
_ALIKE_DB = (
    7.0  # in practice, two real birds gain about 10 dB or more, and one against himself less
)
_LEAST_SHARE, _LEAST_MATCH = 0.05, 0.7  # for a bird to count as heard; strangers match by about 0.6


def add_arguments(parser: argparse.ArgumentParser) -> None:
    add_inputs(parser)
    for bird in _BIRDS:
        parser.add_argument(
            f"--{bird}", required=True, nargs="+", type=Path, metavar="SONGS",
            help=f"files, folders or sheets of the {bird} bird alone",
        )  # fmt: skip
    parser.add_argument(
        "--out", required=True, type=Path, metavar="FOLDER", help="where to write the sounds"
    )
    parser.add_argument(
        "--method", choices=("mask", "thesis"), default="mask",
        help="mask divides the mixture by what each bird has sung before (default); "
        "thesis reconstructs each bird from its selective neurons",
    )  # fmt: skip
    parser.add_argument("--model", type=Path, help="trained on both birds, for --method thesis")
    parser.add_argument(
        "--picture",
        action="store_true",
        help="draw the mixture and both birds, as a PNG beside them",
    )
    parser.add_argument("--seed", type=bounded(int, 0), default=0, help="(default: 0)")


class _CheckedReadout:
    """Separates as a `Readout` does, and reports each recording in which a bird is not found."""

    def __init__(self, readout: Readout) -> None:
        self.cochlea, self._readout = readout.cochlea, readout
        self._tallies: list[Tally] = []

    def stream(self, blocks: Iterable[NDArray], gain: float) -> Iterator[NDArray]:
        yield from self._readout.stream(blocks, gain, tally := Tally())
        self._tallies.append(tally)

    def report(self, tasks: Sequence[Task]) -> None:
        lacking = False
        for recording, tally in zip((t.recording for t in tasks), self._tallies, strict=True):
            loud = tally.energy > _LEAST_SHARE * tally.energy.sum()
            heard = loud & (tally.matched > _LEAST_MATCH * tally.energy)
            if not heard.all():
                who = f"only the {list(_BIRDS)[heard.argmax()]}" if heard.any() else "neither"
                start = f" from {recording.start_s:g} s" if recording.start_s else ""
                say(f"{recording.file}{start}: {who} bird was recognised.")
                lacking = True
        if lacking:
            say(
                "Those may hold nothing to separate. Look with --picture. If both birds do sing, "
                "check --channel, and give more of their songs, from the same days and microphone."
            )


def run(args: argparse.Namespace) -> int:
    model = load_model(args.model) if args.model else None
    if args.method == "thesis" and model is None:
        raise InputError("--method thesis needs a model. Give --model, from `sparsesong train`.")
    by_neurons = model if args.method == "thesis" else None
    settings = model.settings if model else ModelSettings()
    cochlea = by_neurons.cochlea if by_neurons else replace(MASK_GRID, rate=settings.rate)
    problems: list[str] = []
    examples = _examples(args, settings)
    tasks = plan(args, cochlea, list(_BIRDS), problems, list(examples.values()))
    first, second = (_songs(bird, found, settings.rate, args) for bird, found in examples.items())
    rng = stream(args.seed, "separate")
    if by_neurons:
        editor = _by_neurons(args, by_neurons, first, second)
    else:
        if model:
            say(
                f"{args.model}: sets only the sample rate. To use its neurons, add --method thesis."
            )
        readout = fit_readout(first, second, rng, rate=cochlea.rate)
        if readout.practice_db < _ALIKE_DB:
            say(
                "These two are hard to tell apart even in practice, so expect little. Check that "
                "--first and --second hold different birds, each alone, and give more song."
            )
        editor = _CheckedReadout(readout)
    done = edit_all(tasks, editor, problems, args.picture)
    if isinstance(editor, _CheckedReadout):
        editor.report(done)
    print(f"{args.out}: {len(done)} separated.")
    return finish(problems)


def _by_neurons(
    args: argparse.Namespace,
    model: Model,
    first: list[NDArray],
    second: list[NDArray],
) -> Editing:
    assignment = assign(model, first, second)
    counts = assignment.sets.sum(axis=1)
    if not counts.all():
        raise InputError(
            f"{args.model}: no neuron prefers the {list(_BIRDS)[np.argmin(counts)]} bird. "
            "Train the model on both birds, or use --method mask."
        )
    say("Selective neurons: {} for the first bird, {} for the second.".format(*counts))
    return assignment.editor("thesis")


def _examples(args: argparse.Namespace, settings: ModelSettings) -> dict[str, list[Recording]]:
    """Songs of each bird alone. Any fault in them would spoil every result, so it stops the run."""
    problems: list[str] = []
    birds = {}
    for bird, role in _BIRDS.items():
        found = training_songs(getattr(args, bird), args.channel, problems, roles=[role])
        birds[bird] = [replace(song, role=role, split="", annotation=None) for song in found]
        problems += check_recordings(birds[bird], settings.window_ms / 1000)
    first, second = (
        {(os.path.realpath(s.file), s.start_s, s.channel) for s in own} for own in birds.values()
    )
    if both := first & second:
        problems.append(f"{next(iter(both))[0]}: is given for both birds. Give it for one.")
    if problems:
        raise InputError(*problems)
    return birds


def _songs(bird: str, found: list[Recording], rate: int, args: argparse.Namespace) -> list[NDArray]:
    bouts = [
        bout
        for recording in found
        for bout in (
            find_bouts(recording, BoutSettings())
            if seconds_of(recording) > _LONG_S
            else [recording]
        )
    ]
    songs = sample(bouts, _MOST_S[args.method], stream(args.seed, bird))
    if (seconds := math.fsum(map(seconds_of, songs))) < _LEAST_S:
        raise InputError(
            f"--{bird}: only {seconds:.1f} s of song were found in {found[0].file} and the rest. "
            f"Give at least {_LEAST_S:g} s."
        )
    say(f"The {bird} bird is learnt from {seconds:.0f} s of song.")
    return [song.read(rate) for song in songs]
