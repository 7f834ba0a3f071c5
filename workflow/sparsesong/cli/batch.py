"""What the commands share: gathering many recordings, and going on past the bad ones."""

import argparse
import os
import sys
from collections.abc import Callable, Iterable, Mapping, Sequence
from contextlib import suppress
from dataclasses import replace
from pathlib import Path
from typing import TypeVar

from sparsesong.cli.outputs import State, state_of
from sparsesong.coding.settings import ModelSettings
from sparsesong.errors import InputError
from sparsesong.files.atomic import remove_partials
from sparsesong.recordings.copies import edited_copies
from sparsesong.recordings.folders import find_audio
from sparsesong.recordings.names import time_of
from sparsesong.recordings.recording import Recording
from sparsesong.recordings.sheet import parse_sheet
from sparsesong.recordings.warnings import warnings_about
from sparsesong.sound.audio import audio_info
from sparsesong.sound.survey import song_channel

Key = TypeVar("Key")

_SHEETS = (".csv", ".tsv", ".txt", ".xlsx")


def bounded(kind: type, least: float, most: float = float("inf")) -> Callable[[str], float]:
    """An argparse type for a number within limits."""

    def number(text: str) -> float:
        if not least <= (value := kind(text)) <= most:
            limits = f"at least {least:g}" if most == float("inf") else f"{least:g} to {most:g}"
            raise argparse.ArgumentTypeError(f"{text} is out of range; give {limits}")
        return value

    return number


def add_inputs(parser: argparse.ArgumentParser, role: str = "") -> None:
    rows = f" (their rows of role {role})" if role else ""
    parser.add_argument(
        "inputs", nargs="+", type=Path, metavar="INPUT",
        help=f"sound files, folders, or sample sheets{rows}",
    )  # fmt: skip
    parser.add_argument(
        "--channel", type=bounded(int, 1), metavar="N",
        help="the channel to read where no sheet names one (default: the one most like song)",
    )  # fmt: skip


def add_output(parser: argparse.ArgumentParser, metavar: str, what: str) -> None:
    cores = len(os.sched_getaffinity(0)) if hasattr(os, "sched_getaffinity") else os.cpu_count()
    parser.add_argument("--out", required=True, type=Path, metavar=metavar, help=what)
    parser.add_argument("--force", action="store_true", help="replace earlier results")
    parser.add_argument(
        "--cores", type=bounded(int, 1), default=min(cores or 1, 8), metavar="N",
        help="files to work on at once (default: all cores, up to 8)",
    )  # fmt: skip


def add_training(parser: argparse.ArgumentParser, defaults: ModelSettings) -> None:
    parser.add_argument(
        "--neurons", type=bounded(int, 8, 2048), metavar="N",
        help=f"how many filters to learn (default: {defaults.neurons})",
    )  # fmt: skip
    parser.add_argument(
        "--gain-db", type=bounded(float, -100, 100), metavar="DB",
        help=f"the one gain for all files; raise it for faint ones (default: {defaults.gain_db:g})",
    )  # fmt: skip
    parser.add_argument("--seed", type=bounded(int, 0), default=0, help="(default: 0)")


def filter_settings(args: argparse.Namespace, defaults: ModelSettings) -> ModelSettings:
    given = {name: getattr(args, name) for name in ("neurons", "gain_db")}
    return replace(defaults, **{name: value for name, value in given.items() if value is not None})


def find_recordings(
    inputs: Sequence[Path],
    channel: int | None,
    problems: list[str],
    role: str = "bos",
    choose: Callable[[list[Recording]], list[Recording]] = list,
    if_none: str = "",
) -> list[Recording]:
    """Each recording in files, folders and sheets once, with `role` unless a sheet gives one.

    `choose` picks among a sheet's rows, and `if_none` is the problem with one that it leaves empty.
    """
    found: list[Recording] = []
    warnings: list[str] = []
    for path in inputs:
        if path.suffix.lower() in _SHEETS and not path.is_dir():
            sheet = parse_sheet(path, role=role, channel=channel)
            problems += sheet.problems
            warnings += sheet.warnings
            found += (rows := choose(sheet.recordings))
            if sheet.recordings and not rows:
                problems.append(f"{path}: {if_none}")
        elif files := _without_copies(find_audio(path, warnings), warnings):
            found += [Recording(file, role, channel=channel, time=time_of(file)) for file in files]
        else:
            problems.append(f"{path}: no sound file is there. Check the path.")
    once: dict[object, Recording] = {}
    for r in found:
        key: tuple = (os.path.realpath(r.file), r.start_s, r.end_s, r.channel)
        first, labels = once.get(key, r), (r.annotation, r.tier)
        if first.annotation and r.annotation and (first.annotation, first.tier) != labels:
            key += labels  # two birds in one file, each with his own syllables
        kept = once.setdefault(key, r)
        if r.label and kept.label and r.label.casefold() != kept.label.casefold():
            raise InputError(f"{r.file}: is labelled both {kept.label} and {r.label}. Keep one.")
        annotated = kept if kept.annotation else replace(kept, annotation=r.annotation, tier=r.tier)
        once[key] = r if r.label and not kept.label else annotated
    found = list(once.values())
    say(*warnings, *warnings_about(found))
    return found


def _without_copies(files: list[Path], warnings: list[str]) -> list[Path]:
    if copies := edited_copies(files):
        more = f" (and {len(copies) - 1} more)" if len(copies) > 1 else ""
        warnings.append(
            f"{copies[0]}{more}: is left out, as denoise or separate wrote it. To use such copies, "
            "name them or their own folder."
        )
    left_out = set(copies)
    return [file for file in files if file not in left_out]


def with_channel(recording: Recording) -> Recording:
    """The recording with the channel that is read written out, if its file has several."""
    with suppress(InputError):  # whatever reads the file will report it
        if recording.channel is None and audio_info(recording.file).channels > 1:
            return replace(recording, channel=song_channel(recording.file))
    return recording


def gather(
    inputs: Sequence[Path], roles: Sequence[str], channel: int | None, problems: list[str]
) -> list[Recording]:
    """The inputs' recordings; it is an error if there are none.

    A sheet gives its rows of the first of `roles` that it has.
    """

    def choose(rows: list[Recording]) -> list[Recording]:
        return next(filter(None, ([r for r in rows if r.role == role] for role in roles)), [])

    if_none = f"has no row of role {roles[0]}. Give its files that role."
    found = find_recordings(inputs, channel, problems, roles[0], choose, if_none)
    require_some(found, problems)
    return list(dict.fromkeys(map(with_channel, found)))


def require_some(usable: object, problems: Sequence[str]) -> None:
    """Raise the `problems` if they have left nothing usable."""
    if not usable:
        raise InputError(*problems or ["There is no recording to work on. Check the inputs."])


def refuse_overwriting(paths: Iterable[Path], args: argparse.Namespace) -> None:
    """Refuse, before any work is done, to replace what may not be, and clear up after a kill.

    Inputs and sound are never replaced, nor is text that a user may have typed. All else needs
    --force.
    """
    unfinished({"": list(paths)}, {}, args)


def unfinished(
    outputs: Mapping[Key, Sequence[Path]], jobs: Mapping[Key, str], args: argparse.Namespace
) -> list[Key]:
    """`refuse_overwriting` for a batch that can be resumed. Returns the keys that are left to do.

    `jobs` has the `job_of` each key's outputs.
    """
    given = (*args.inputs, getattr(args, "model", None), getattr(args, "detector", None))
    inputs = {_inode(path) for path in given if path and path.is_file()}
    left, refused = [], []
    for key, paths in outputs.items():
        for path in paths:
            if (above := next(p for p in path.absolute().parents if p.exists())).is_file():
                raise InputError(f"{above}: is a file, not a folder. Choose another --out.")
            if path.is_dir() or (path.exists() and _inode(path) in inputs):
                raise InputError(f"{path}: is a folder or one of the inputs. Choose another --out.")
        states = {path: state_of(path, jobs.get(key, "")) for path in paths}
        done = set(states.values()) <= {State.DONE, State.EDITED}
        for path, state in states.items():
            if why := _why_kept(path, state, done, getattr(args, "force", False)):
                refused.append(f"{path}: {why}")
        if not done:
            left.append(key)
    if refused:
        more = f" The same goes for {len(refused) - 1} more." if len(refused) > 1 else ""
        raise InputError(refused[0] + more)
    remove_partials(path for paths in outputs.values() for path in paths)
    if len(left) < len(outputs):
        say(f"Already done, and kept: {len(outputs) - len(left)} of {len(outputs)} files.")
    return left


def _inode(path: Path) -> tuple[int, int]:
    status = path.stat()
    return status.st_dev, status.st_ino


def _why_kept(path: Path, state: State, done: bool, force: bool) -> str:
    """Why a file stops the command, or nothing if it does not."""
    if state in (State.MISSING, State.DONE, State.INCOMPLETE):
        return ""
    other = " from other sound, settings or code" * (state == State.OTHER_JOB)
    if path.suffix == ".wav":
        return f"exists{other}. Sound is never replaced: move it, or choose another --out."
    if state == State.EDITED and done and not force:
        return ""
    if state != State.OTHER_JOB and path.suffix.lower() in _SHEETS:
        return (
            "holds your tags or edits, or is not a result, so not even --force replaces it. "
            "Move it, or choose another --out."
        )
    return "" if force else "exists. Choose another --out, or add --force to replace it."


def show_progress() -> bool:
    return sys.stderr.isatty()


def say(*lines: str) -> None:
    for line in lines:
        print(line, file=sys.stderr)


def finish(problems: Sequence[str]) -> int:
    """List what was left out. The exit status is 1 if anything was."""
    if unique := list(dict.fromkeys(problems)):
        say(f"Left out ({len(unique)}); everything else was done:", *(f"- {p}" for p in unique))
    return int(bool(unique))
