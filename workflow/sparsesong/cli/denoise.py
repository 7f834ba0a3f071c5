"""Suppress steady noise in recordings: hum, rumble, hiss, or a machine's whine.

    sparsesong denoise noisy/ --out clean/ --picture
    sparsesong denoise noisy/ --method thesis --model bird.npz --out clean/
    sparsesong denoise noisy/ --model bird.npz --list
    sparsesong denoise noisy/ --model bird.npz --neurons 18,27,38 --out clean/

The default measures the noise in each file's gaps, and needs no model. The methods mask and thesis
leave out the neurons that code it: train their model on songs of which some, but not all, have the
noise. Each input gives NAME.denoised.wav, one channel at 22,050 Hz or at the model's sample rate.
No sound is ever replaced. After an interruption, the same command goes on where it stopped.
"""

import argparse
from collections.abc import Sequence
from pathlib import Path

import numpy as np

from sparsesong.cli.batch import add_inputs, bounded, finish, say
from sparsesong.cli.sounds import Task, blocks_of, edit_all, plan
from sparsesong.coding.model import Model
from sparsesong.coding.storage import load_model
from sparsesong.errors import InputError
from sparsesong.sound.audio import RATE
from sparsesong.tools.blocks import Editing
from sparsesong.tools.denoise.background import LOW_HZ, SHORTEST_S, BackgroundSummary, Suppressor
from sparsesong.tools.denoise.denoising import METHODS, Denoiser, Survey, neuron_indices, survey

_FAINT_DB = -45.0  # a background this far below the sound is not worth removing
_TONES_NAMED = 4


def neuron_numbers(text: str) -> list[int]:
    return [int(word) for word in text.strip(", ").split(",")]


def add_arguments(parser: argparse.ArgumentParser) -> None:
    add_inputs(parser)
    what = parser.add_mutually_exclusive_group(required=True)
    what.add_argument("--out", type=Path, metavar="FOLDER", help="where to write the sounds")
    what.add_argument("--list", action="store_true", help="only list the model's neurons, as CSV")
    parser.add_argument(
        "--picture", action="store_true", help="draw before and after, as a PNG beside each output"
    )
    parser.add_argument(
        "--method", choices=("steady", *METHODS),
        help="steady turns down all that fills the gaps (default); mask turns down what the noise "
        "neurons code (default with --neurons); thesis reconstructs the sound from the others",
    )  # fmt: skip
    parser.add_argument(
        "--low-hz", type=bounded(float, 0, 4000), default=LOW_HZ, metavar="HZ",
        help=f"steady removes all sound below this (default: {LOW_HZ:g})",
    )  # fmt: skip
    parser.add_argument("--model", type=Path, help="from `sparsesong train`, for mask and thesis")
    parser.add_argument(
        "--neurons", type=neuron_numbers, metavar="N,N,...",
        help="the noise neurons, counting from 1 (default: find them by their steady rhythm)",
    )  # fmt: skip


def run(args: argparse.Namespace) -> int:
    method = args.method or ("mask" if args.neurons else "steady")
    model = load_model(args.model) if args.model else None
    if method != "steady" or args.list:
        if model is None:
            raise InputError("Neurons need a model. Give --model, from `sparsesong train`.")
        return _by_neurons(args, model, method)
    if args.neurons:
        raise InputError("--method steady uses no neurons. Drop --neurons, or use --method mask.")
    if model:
        say(f"{args.model}: sets only the sample rate. To use its neurons, add --method mask.")
    return _steady(args, Suppressor(model.settings.rate if model else RATE, args.low_hz))


def _steady(args: argparse.Namespace, suppressor: Suppressor) -> int:
    problems: list[str] = []
    tasks = plan(args, suppressor.cochlea, ["denoised"], problems)
    noisy = any(task.done for task in tasks)
    for task in (task for task in tasks if not task.done):
        found = suppressor.examine(blocks_of(task.recording, suppressor.cochlea))
        start = f" from {task.recording.start_s:g} s" if task.recording.start_s else ""
        say(f"{task.recording.file}{start}: {_in_words(found)}")
        noisy |= bool(found and found.level_db > _FAINT_DB)
    if not noisy:
        raise InputError(
            "There is no steady noise to remove, so nothing was written. If you hear some, check "
            "--channel, and give longer stretches, with their pauses. For another bird try "
            "`sparsesong separate`, and for a noise that comes and goes, --model with --list.",
            *problems,
        )
    return _write(args, tasks, suppressor, problems)


def _in_words(found: BackgroundSummary | None) -> str:
    if found is None:
        return f"is silent or shorter than {SHORTEST_S:g} s, so its noise cannot be measured."
    if found.level_db <= _FAINT_DB:
        return f"has next to no steady noise, more than {-_FAINT_DB:g} dB below the sound."
    tones = ", ".join(f"{round(hz, -1):.0f}" for hz in found.tones_hz[:_TONES_NAMED])
    words = f"steady noise at {found.level_db:.0f} dB" + f", with peaks near {tones} Hz" * bool(
        tones
    )
    if not found.stands_out:
        words += ". Nothing rises above it, so little will be left. Cut a call with its pauses"
    return words + "."


def _by_neurons(args: argparse.Namespace, model: Model, method: str) -> int:
    neurons = neuron_indices(args.neurons or [], model, "--neurons")
    problems: list[str] = []
    tags = [] if args.list else ["denoised"]
    tasks = plan(args, model.cochlea, tags, problems, together=not (args.list or args.neurons))
    if args.list or not args.neurons:
        blocks = (t.gain * block for t in tasks for block in blocks_of(t.recording, model.cochlea))
        found = survey(model, blocks)
        neurons = neurons if args.neurons else found.noise_neurons()
        if args.list:
            _list(model, found, neurons.tolist())
            return finish(problems)
        if not len(neurons):
            raise InputError(
                f"{args.model}: no neuron follows a steady rhythm in these recordings. Use "
                "--method steady, which needs none. Or train on songs of which some have the "
                "noise, or choose from --list and give --neurons.",
                *problems,
            )
        say("Noise neurons: " + ",".join(str(neuron + 1) for neuron in neurons))
    return _write(args, tasks, Denoiser(model, neurons.tolist()).editor(method), problems)


def _write(
    args: argparse.Namespace, tasks: Sequence[Task], editor: Editing, problems: list[str]
) -> int:
    print(f"{args.out}: {len(edit_all(tasks, editor, problems, args.picture))} denoised.")
    return finish(problems)


def _list(model: Model, found: Survey, noise: list[int]) -> None:
    print("neuron,noise,regularity,rhythm_hz,peak_khz")
    peaks_khz = found.band_energy.argmax(axis=1) * model.cochlea.band_hz / 1000
    order = np.argsort(-found.regularity, kind="stable").tolist()
    for i in sorted(order, key=lambda i: i not in noise):
        marks = f"{found.regularity[i]:.3f},{found.rhythm_hz[i]:.1f},{peaks_khz[i]:.2f}"
        print(f"{i + 1},{'yes' if i in noise else 'no'},{marks}")
