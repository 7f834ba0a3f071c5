"""What `train`, `denoise` and `separate` share: choosing songs, and writing edited copies."""

import argparse
import os
from collections.abc import Iterator, Sequence
from contextlib import ExitStack
from dataclasses import dataclass, replace
from functools import cached_property
from pathlib import Path

import numpy as np
from numpy.typing import NDArray
from tqdm import tqdm

from sparsesong.cli.batch import find_recordings, show_progress, unfinished
from sparsesong.cli.outputs import job_of, writing
from sparsesong.errors import InputError
from sparsesong.files.atomic import remove_partials
from sparsesong.recordings.recording import Recording
from sparsesong.sound.audio import float_wav, stream_audio
from sparsesong.sound.spectrogram import Cochlea
from sparsesong.sound.stretch import locate
from sparsesong.tools.blocks import Editing, song_gain

_BLOCK_FRAMES = 12000  # a block holds about this many frames, and so does its memory


def training_songs(
    inputs: Sequence[Path], channel: int | None, problems: list[str], roles: Sequence[str]
) -> list[Recording]:
    """The recordings to learn from, which never include a row whose split is test or extra.

    A sheet gives its rows of `roles`, or all its rows if it has none of those.
    """

    def choose(rows: list[Recording]) -> list[Recording]:
        wanted = [r for r in rows if r.role in roles] or rows
        return [r for r in wanted if r.split in ("", "train")]

    if_none = "its songs are all held out. Give some the split train."
    return find_recordings(inputs, channel, problems, roles[0], choose, if_none)


def seconds_of(recording: Recording) -> float:
    """The length of a recording, which is not read."""
    stretch = locate(recording.file, recording.start_s, recording.end_s, recording.channel)
    return (stretch.stop - stretch.start) / stretch.rate


def sample(
    recordings: Sequence[Recording], most_s: float, rng: np.random.Generator
) -> list[Recording]:
    """Recordings drawn at random until they last `most_s`, in their own order.

    The last one drawn is cut short to fit, or left out if under a second would remain of it.
    """
    chosen: dict[int, Recording] = {}
    left_s = most_s
    for i in rng.permutation(len(recordings)):
        recording = recordings[i]
        if (seconds := seconds_of(recording)) > left_s:
            if left_s >= 1 or not chosen:
                chosen[i] = replace(recording, end_s=(recording.start_s or 0) + left_s)
            break
        chosen[i], left_s = recording, left_s - seconds
    return [chosen[i] for i in sorted(chosen)]


def targets(recordings: Sequence[Recording], out: Path, tags: Sequence[str]) -> list[list[Path]]:
    """For each recording a file for each tag, in folders that mirror the recordings' own."""
    files = [Path(os.path.abspath(r.file)) for r in recordings]  # noqa: PTH100 (links keep their names)
    root = os.path.commonpath([file.parent for file in files])
    seen: set[str] = set()
    planned = []
    for file, r in zip(files, recordings, strict=True):
        name = str(file.relative_to(root).with_suffix(""))
        name += f"_from{r.start_s:.3f}s" if r.start_s else ""
        name += f"_ch{r.channel}" if r.channel else ""
        stem, count = name, 1
        while name.casefold() in seen:  # song.wav and song.flac, or two stretches with one start
            name = f"{stem}_{(count := count + 1)}"
        seen.add(name.casefold())
        planned.append([out / f"{name}.{tag}.wav" for tag in tags])
    return planned


@dataclass(frozen=True)
class Task:
    """A recording that is known to be readable, and where its results go."""

    recording: Recording
    cochlea: Cochlea
    paths: Sequence[Path]
    job: str
    done: bool  # by an earlier run of the same command

    @cached_property
    def gain(self) -> float:
        blocks = blocks_of(self.recording, self.cochlea)
        gain = song_gain(blocks, self.cochlea)
        next(blocks, None)  # a fixed gain reads nothing, and the first block checks the file
        return gain


def blocks_of(recording: Recording, cochlea: Cochlea) -> Iterator[NDArray]:
    block_s = min(max(round(_BLOCK_FRAMES * cochlea.frame_ms / 1000), 2), 20)
    r = recording
    return stream_audio(r.file, r.channel, cochlea.rate, block_s, r.start_s, r.end_s)


def plan(
    args: argparse.Namespace,
    cochlea: Cochlea,
    tags: Sequence[str],
    problems: list[str],
    examples: Sequence[Sequence[Recording]] = (),
    together: bool = False,
) -> list[Task]:
    """Find the inputs and measure their levels. Those that cannot be read join the `problems`.

    Every result depends on the sets of `examples`, and if `together`, on all the inputs.
    """
    recordings = find_recordings(args.inputs, args.channel, problems)
    if not recordings:
        raise InputError(*problems)
    places = dict(zip(recordings, targets(recordings, args.out, tags), strict=True)) if tags else {}
    shared = "".join(job_of(args, own) for own in [*examples, *[recordings] * together])
    jobs = {recording: job_of(args, [recording], shared) for recording in places}
    done = places.keys() - unfinished(places, jobs, args)
    tasks = []
    for r in recordings:
        task = Task(r, cochlea, places.get(r, []), jobs.get(r, ""), r in done)
        try:
            if task.done or task.gain > 0:  # measured now, so that a bad file shows before the work
                tasks.append(task)
        except InputError as error:
            problems += error.problems
    if not tasks:
        raise InputError(*problems)
    return tasks


def edit_all(
    tasks: Sequence[Task], editor: Editing, problems: list[str], pictures: bool = False
) -> list[Task]:
    """Write the results that are not done yet, and return their tasks."""
    written = []
    remove_partials(_picture_of(task) for task in tasks)
    for task in tqdm(tasks, unit=" files", disable=not show_progress()):
        try:
            if not task.done:
                _edit(task, editor)
                written.append(task)
            if pictures and not (task.done and _picture_of(task).exists()):
                _draw(task, editor.cochlea.rate)
        except InputError as error:
            problems += error.problems
    return written


def _edit(task: Task, editor: Editing) -> None:
    rate, seconds = editor.cochlea.rate, seconds_of(task.recording)
    with ExitStack() as stack:
        scratches = [stack.enter_context(writing(path, task.job)) for path in task.paths]
        writers = [stack.enter_context(float_wav(path, rate, seconds)) for path in scratches]
        for parts in editor.stream(blocks_of(task.recording, editor.cochlea), task.gain):
            for write, part in zip(writers, parts, strict=True):
                write(part)


def _picture_of(task: Task) -> Path:
    return task.paths[0].with_suffix(".png")


def _draw(task: Task, rate: int) -> None:
    from sparsesong.drawing.sounds import picture

    results = {path.name: Recording(path, task.recording.role) for path in task.paths}
    sounds = {task.recording.file.name: task.recording} | results
    picture(_picture_of(task), sounds, rate=rate)
