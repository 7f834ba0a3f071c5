"""Suppress a machine's noise in recordings, by leaving out the neurons that code it.

    sparsesong denoise noisy/ --model bird.npz --out clean/
    sparsesong denoise noisy/ --model bird.npz --list
    sparsesong denoise noisy/ --model bird.npz --neurons 18,27,38 --out clean/

Train the model on songs of which some, but not all, have the noise: what is in all of them counts
as normal. Noise neurons are found by the steady rhythm of their currents to the inputs. Each input
gives NAME.denoised.wav, one channel at the model's sample rate. No file is ever replaced.
"""

import argparse
from pathlib import Path

import numpy as np

from sparsesong.cli.batch import add_inputs, finish, say
from sparsesong.cli.sounds import blocks_of, edit_all, plan
from sparsesong.coding.model import Model
from sparsesong.coding.storage import load_model
from sparsesong.errors import InputError
from sparsesong.tools.denoise.denoising import METHODS, Denoiser, Survey, neuron_indices, survey


def neuron_numbers(text: str) -> list[int]:
    return [int(word) for word in text.strip(", ").split(",")]


def add_arguments(parser: argparse.ArgumentParser) -> None:
    add_inputs(parser)
    parser.add_argument("--model", required=True, type=Path, help="from `sparsesong train`")
    what = parser.add_mutually_exclusive_group(required=True)
    what.add_argument("--out", type=Path, metavar="FOLDER", help="where to write the sounds")
    what.add_argument("--list", action="store_true", help="only list the neurons, as CSV")
    parser.add_argument(
        "--neurons", type=neuron_numbers, metavar="N,N,...",
        help="the noise neurons, counting from 1 (default: find them)",
    )  # fmt: skip
    parser.add_argument(
        "--method", choices=METHODS, default=METHODS[0],
        help="mask turns the noise down and keeps the song's detail (default); "
        "thesis reconstructs the sound from the other neurons",
    )  # fmt: skip


def run(args: argparse.Namespace) -> int:
    model = load_model(args.model)
    neurons = neuron_indices(args.neurons or [], model, "--neurons")
    problems: list[str] = []
    tasks = plan(args, model.cochlea, [] if args.list else ["denoised"], problems)
    if args.list or not args.neurons:
        blocks = (t.gain * block for t in tasks for block in blocks_of(t.recording, model.cochlea))
        found = survey(model, blocks)
        neurons = neurons if args.neurons else found.noise_neurons()
        if args.list:
            _list(model, found, neurons.tolist())
            return finish(problems)
        if not len(neurons):
            raise InputError(
                f"{args.model}: no neuron follows a steady rhythm in these recordings. Train on "
                "songs of which some have the noise, with more neurons if need be, or choose from "
                "--list and give --neurons.",
                *problems,
            )
        say("Noise neurons: " + ",".join(str(neuron + 1) for neuron in neurons))
    done = edit_all(tasks, Denoiser(model, neurons.tolist()).editor(args.method), problems)
    print(f"{args.out}: {done} denoised.")
    return finish(problems)


def _list(model: Model, found: Survey, noise: list[int]) -> None:
    print("neuron,noise,regularity,rhythm_hz,peak_khz")
    peaks_khz = found.band_energy.argmax(axis=1) * model.cochlea.band_hz / 1000
    order = np.argsort(-found.regularity, kind="stable").tolist()
    for i in sorted(order, key=lambda i: i not in noise):
        marks = f"{found.regularity[i]:.3f},{found.rhythm_hz[i]:.1f},{peaks_khz[i]:.2f}"
        print(f"{i + 1},{'yes' if i in noise else 'no'},{marks}")
