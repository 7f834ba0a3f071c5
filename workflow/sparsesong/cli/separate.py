"""Separate two known birds that sing at once into one microphone.

    sparsesong train red/ blue/ --out pair.npz
    sparsesong separate duets/ --model pair.npz --first red/ --second blue/ --out apart/

--first and --second hold song of each bird alone: ten seconds will do, and more is better. From a
sheet they take the bos and the con rows, or all if it has none, less those whose split is test or
extra. Each input gives NAME.first.wav and NAME.second.wav, at the model's sample rate. No file is
ever replaced.
"""

import argparse
import math
import os
from dataclasses import replace
from pathlib import Path

import numpy as np
from numpy.typing import NDArray

from sparsesong.cli.batch import add_inputs, bounded, finish, say
from sparsesong.cli.sounds import edit_all, plan, sample, seconds_of, training_songs
from sparsesong.coding.model import Model
from sparsesong.coding.storage import load_model
from sparsesong.errors import InputError
from sparsesong.seeding import stream
from sparsesong.sound.bouts import BoutSettings, find_bouts
from sparsesong.sound.check import check_recordings
from sparsesong.sound.recording import Recording
from sparsesong.tools.blocks import Editor
from sparsesong.tools.separate.readout import fit_readout
from sparsesong.tools.separate.separation import assign

_BIRDS = {"first": "bos", "second": "con"}
_LEAST_S, _MOST_S = 2.0, 90.0  # of each bird's song
_LONG_S = 3.0  # a longer recording may be mostly silence, so its bouts are used


def add_arguments(parser: argparse.ArgumentParser) -> None:
    add_inputs(parser)
    parser.add_argument("--model", required=True, type=Path, help="trained on both birds")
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
        help="mask divides the mixture by a learned readout of all neurons (default); "
        "thesis reconstructs each bird from its selective neurons",
    )  # fmt: skip
    parser.add_argument("--seed", type=bounded(int, 0), default=0, help="(default: 0)")


def run(args: argparse.Namespace) -> int:
    model = load_model(args.model)
    problems: list[str] = []
    tasks = plan(args, model.cochlea, list(_BIRDS), problems)
    first, second = _examples(args, model)
    done = edit_all(tasks, _learn(args, model, first, second), problems)
    print(f"{args.out}: {done} separated.")
    return finish(problems)


def _learn(
    args: argparse.Namespace, model: Model, first: list[NDArray], second: list[NDArray]
) -> Editor:
    rng = stream(args.seed, "separate")
    if args.method == "mask":
        return fit_readout(model, first, second, rng).editor()
    assignment = assign(model, first, second, rng)
    counts = assignment.sets.sum(axis=1)
    if not counts.all():
        raise InputError(
            f"{args.model}: no neuron prefers the {list(_BIRDS)[np.argmin(counts)]} bird. "
            "Train the model on both birds, or use --method mask."
        )
    say("Selective neurons: {} for the first bird, {} for the second.".format(*counts))
    return assignment.editor("thesis")


def _examples(args: argparse.Namespace, model: Model) -> list[list[NDArray]]:
    """Songs of each bird alone. Any fault in them would spoil every result, so it stops the run."""
    problems: list[str] = []
    birds = {}
    for bird, role in _BIRDS.items():
        found = training_songs(getattr(args, bird), args.channel, problems, roles=[role])
        birds[bird] = [replace(song, role=role, split="", annotation=None) for song in found]
        problems += check_recordings(birds[bird], model.settings.window_ms / 1000)
    first, second = (
        {(os.path.realpath(s.file), s.start_s, s.channel) for s in own} for own in birds.values()
    )
    if both := first & second:
        problems.append(f"{next(iter(both))[0]}: is given for both birds. Give it for one.")
    if problems:
        raise InputError(*problems)
    return [_songs(bird, found, model, args.seed) for bird, found in birds.items()]


def _songs(bird: str, found: list[Recording], model: Model, seed: int) -> list[NDArray]:
    bouts = [
        bout
        for recording in found
        for bout in (
            find_bouts(recording, BoutSettings())
            if seconds_of(recording) > _LONG_S
            else [recording]
        )
    ]
    songs = sample(bouts, _MOST_S, stream(seed, bird))
    if (seconds := math.fsum(map(seconds_of, songs))) < _LEAST_S:
        raise InputError(
            f"--{bird}: only {seconds:.1f} s of song were found in {found[0].file} and the rest. "
            f"Give at least {_LEAST_S:g} s."
        )
    say(f"The {bird} bird is learnt from {seconds:.0f} s of song.")
    return [song.read(model.settings.rate) for song in songs]
