"""What `detect` and `track` share: gathering many recordings, and going on past the bad ones."""

import argparse
import os
import sys
from collections.abc import Callable, Iterable, Sequence
from dataclasses import replace
from pathlib import Path
from tempfile import TemporaryDirectory

from sparsesong.coding.settings import ModelSettings
from sparsesong.errors import InputError
from sparsesong.sound.audio import find_audio
from sparsesong.sound.recording import Recording
from sparsesong.sound.sheet import Checked, parse_sheet
from sparsesong.sound.times import time_from_name
from sparsesong.tables import read_rows, write_rows

_SHEETS = (".csv", ".tsv", ".txt", ".xlsx")


def bounded(kind: type, least: float, most: float = float("inf")) -> Callable[[str], float]:
    """An argparse type for a number within limits."""

    def number(text: str) -> float:
        if not least <= (value := kind(text)) <= most:
            limits = f"at least {least:g}" if most == float("inf") else f"{least:g} to {most:g}"
            raise argparse.ArgumentTypeError(f"{text} is out of range; give {limits}")
        return value

    return number


def add_inputs(parser: argparse.ArgumentParser, role: str) -> None:
    parser.add_argument(
        "inputs", nargs="+", type=Path, metavar="INPUT",
        help=f"sound files, folders, or sample sheets (their rows of role {role})",
    )  # fmt: skip
    parser.add_argument(
        "--channel", type=bounded(int, 1), metavar="N",
        help="the channel to read where no sheet names one (default: each file's loudest)",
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


def gather(
    inputs: Sequence[Path], roles: Sequence[str], channel: int | None, problems: list[str]
) -> list[Recording]:
    """Each recording once. A sheet gives its rows of the first of `roles` that it has."""
    found: list[Recording] = []
    for path in inputs:
        if path.suffix.lower() in _SHEETS and not path.is_dir():
            sheet = _read_sheet(path, roles[0])
            problems += sheet.problems
            say(*sheet.warnings)
            by_role = ([r for r in sheet.recordings if r.role == role] for role in roles)
            found += (rows := next(filter(None, by_role), []))
            if sheet.recordings and not rows:
                problems.append(f"{path}: has no row of role {roles[0]}. Give its files that role.")
        elif files := find_audio(path):
            found += [Recording(file, roles[0], time=time_from_name(file.name)) for file in files]
        else:
            problems.append(f"{path}: is not a sound file, and holds none. Check the path.")
    once: dict[object, Recording] = {}
    for r in (replace(r, channel=r.channel or channel) for r in found):
        kept = once.setdefault(key := (os.path.realpath(r.file), r.start_s, r.end_s, r.channel), r)
        if r.label and not kept.label:
            once[key] = r
        elif r.label and r.label.casefold() != kept.label.casefold():
            raise InputError(f"{r.file}: is labelled both {kept.label} and {r.label}. Keep one.")
    require_some(once, problems)
    return list(once.values())


def _read_sheet(path: Path, role: str) -> Checked:
    """A sample sheet, which here may do without its role column."""
    try:
        rows = read_rows(path, ["file"])
    except InputError:
        rows = []  # parse_sheet says what is wrong
    if not rows or "role" in rows[0].cells:
        return parse_sheet(path)
    cells = {row.number: [*row.cells.values(), role] for row in rows}
    with TemporaryDirectory() as folder:
        copy = Path(folder, "sheet.csv")
        numbers = range(2, max(cells) + 1)  # blank rows keep the numbers in messages right
        write_rows(copy, [*rows[0].cells, "role"], (cells.get(n, []) for n in numbers))
        recordings, *messages = parse_sheet(copy, root=path.parent)
    return Checked(recordings, *([m.replace(str(copy), str(path)) for m in ms] for ms in messages))


def require_some(usable: object, problems: Sequence[str]) -> None:
    if not usable:
        raise InputError(*problems or ["There is no recording to work on. Check the inputs."])


def require_free(paths: Iterable[Path], args: argparse.Namespace) -> None:
    """Refuse, before any work is done, to replace an input or (unless forced) anything else."""
    inputs = [p for p in (*args.inputs, getattr(args, "model", None)) if p and p.is_file()]
    for path in paths:
        if (above := next(p for p in path.absolute().parents if p.exists())).is_file():
            raise InputError(f"{above}: is a file, not a folder. Choose another --out.")
        if path.is_dir() or (path.exists() and any(map(path.samefile, inputs))):
            raise InputError(f"{path}: is a folder or one of the inputs. Choose another --out.")
        if path.exists() and not args.force:
            raise InputError(f"{path}: exists. Choose another --out, or add --force to replace it.")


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
