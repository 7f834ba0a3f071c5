"""Write a config.yaml and a sample sheet, recordings.csv, for your own birds.

  sparsesong init --bos raw/red --con raw/blue raw/green
  sparsesong run fig5_11

Each folder holds the recordings of one bird, with their silence, calls and cage noise. The sheet
gets a row for each bout of song in them, and `sparsesong run bouts` lets you see and hear those.
Without --bos, the sheet is a template for you to fill in.

Recordings are only read, and a file that is already there is never overwritten. One that cannot be
read is listed at the end, the rest go on, and the exit status is 1.
"""

import argparse
import os
import re
from collections import Counter
from collections.abc import Sequence
from dataclasses import replace
from pathlib import Path

from tqdm import tqdm

from sparsesong.cli import batch
from sparsesong.errors import InputError
from sparsesong.files.text import legible, read_text, write_text
from sparsesong.planning.home import HOME
from sparsesong.recordings.adequacy import seconds_of, song_warnings
from sparsesong.recordings.check import shared_sound
from sparsesong.recordings.gathering import gather_bouts, shuffled, split_bouts
from sparsesong.recordings.recording import Recording
from sparsesong.recordings.sheet import write_sheet
from sparsesong.sound.spectrogram import Cochlea

_CONFIG = """\
# `sparsesong run` reads this file when it is run in this folder.

name: mybird # results go to results/<name>/
recordings: recordings.csv # the sample sheet; null makes the synthetic colony

# The other settings follow, with their defaults. To change one, remove the first # from its line
# and from the headings that it stands under.

"""
_SHEET = """\
file,role,bird,split,start_s,end_s,channel,annotation
songs/mybird/*.wav,bos,mybird,,,,,
songs/other1/*.wav,con,other1,train,,,,
songs/other2/*.wav,con,other2,test,,,,
# Put your own files in the rows above. Only file and role are required.
# file: a sound file or a folder or a pattern; relative to this sheet
# role: bos (the own song) / con (others) / corpus / juvenile / development / call / speech
# split: train / test / extra; if empty it is assigned from the seed
# start_s and end_s and channel: the stretch and the channel to use
# annotation: a file of syllable onsets and offsets and labels
"""


def add_arguments(parser: argparse.ArgumentParser) -> None:
    parser.usage = "%(prog)s [FOLDER] [--bos FOLDER --con FOLDER [FOLDER ...]] [--channel N]"
    parser.add_argument(
        "folder", nargs="?", default=Path(), type=Path, metavar="FOLDER",
        help="where to write (default: this folder)",
    )  # fmt: skip
    parser.add_argument(
        "--bos", type=Path, action="append", default=[], metavar="FOLDER",
        help="the recordings of the bird whose own song the model learns",
    )  # fmt: skip
    parser.add_argument(
        "--con", type=Path, nargs="+", action="extend", default=[], metavar="FOLDER",
        help="other birds, a folder each; five or more are best",
    )  # fmt: skip
    parser.add_argument(
        "--channel", type=batch.bounded(int, 1), metavar="N",
        help="the channel to read (default: the one most like song)",
    )  # fmt: skip


def run(args: argparse.Namespace) -> int:
    config, sheet = args.folder / "config.yaml", args.folder / "recordings.csv"
    if taken := [path for path in (config, sheet) if path.exists() or path.is_symlink()]:
        remedy = "Nothing was written. Move it away, or name another folder."
        raise InputError(*(f"{path}: is already there. {remedy}" for path in taken))
    problems: list[str] = []
    if args.bos or args.con:
        write_sheet(sheet, _find_songs(args, problems))
    else:
        write_text(sheet, _SHEET)
    write_text(config, _CONFIG + _commented_defaults())
    print(f"Wrote {config} and {sheet}.")
    if args.bos:
        print("In their folder, `sparsesong run bouts` shows and plays every bout,")
        print(f"and `sparsesong run {'fig5_11' if args.con else 'core'}` gives the main result.")
    else:
        print("List your recordings in the sheet, then run in its folder: sparsesong run core")
    return batch.finish(problems)


def _find_songs(args: argparse.Namespace, problems: list[str]) -> list[Recording]:
    bouts, searched = [], {}
    for bird, files in _birds(args).items():
        listed = tqdm(shuffled(files), bird, leave=False, disable=not batch.show_progress())
        own, count = gather_bouts(listed, problems)
        listed.close()
        searched[bird] = f"Files searched: {count} of {len(files)}."
        bouts += own
    bouts = split_bouts(bouts)
    for bird, files_text in searched.items():
        print(_summary(bird, [bout for bout in bouts if bout.bird == bird], files_text))
    for role, folders in (("bos", args.bos), ("con", args.con)):
        if folders and not any(bout.role == role for bout in bouts):
            raise InputError(
                f"{', '.join(map(str, folders))}: no song was found, so nothing was written. Check "
                "the folder and --channel. If the song is faint or harsh, list the folder in a "
                "sheet, set bouts.cut, and lower bouts.threshold_db or bouts.min_syllables.",
                *problems,
            )
    if copies := shared_sound(bouts):
        raise InputError("Some files hold the same sound. Move the copies away.", *copies[:5])
    batch.say(*(f"Warning: {text}" for text in song_warnings(bouts, Cochlea())))
    return bouts


def _birds(args: argparse.Namespace) -> dict[str, list[Recording]]:
    """Each bird's files, by the name of his folder. Several `--bos` are one bird."""
    if not args.bos:
        raise InputError("--con needs --bos, the folder of the bird whose own song is learned.")
    groups = [args.bos, *([folder] for folder in args.con)]
    birds: dict[str, list[Recording]] = {}
    owners: dict[str, Path] = {}
    for bird, folders in zip(_names([group[0] for group in groups]), groups, strict=True):
        missing: list[str] = []
        files = batch.find_recordings(folders, args.channel, missing)
        if missing:
            raise InputError(*missing)
        real = [os.path.realpath(r.file) for r in files]
        if twice := next((file for file in real if file in owners), None):
            raise InputError(
                f"{twice}: lies in both {owners[twice]} and {folders[0]}. "
                "Give each bird once, in a folder of his own."
            )
        owners |= dict.fromkeys(real, folders[0])
        role = "con" if birds else "bos"
        birds[bird] = [
            batch.with_channel(replace(r, role=role, bird=bird, time=None)) for r in files
        ]
    return birds


def _names(folders: Sequence[Path]) -> list[str]:
    """The last part of each path, or as many parts as tell it from the others."""
    paths = [Path(os.path.abspath(folder)) for folder in folders]  # noqa: PTH100 (keeps links)
    names = [path.stem if path.is_file() else path.name for path in paths]
    for depth in range(2, max(len(path.parts) for path in paths)):
        counts = Counter(names)
        longer = ["/".join(path.parts[1:][-depth:]) for path in paths]
        names = [new if counts[old] > 1 else old for old, new in zip(names, longer, strict=True)]
    return list(map(legible, names))


def _summary(bird: str, bouts: Sequence[Recording], searched: str) -> str:
    if not bouts:
        return f"{bird}: no song. {searched}"
    uses = {"train": "to train on", "test": "to test on", "extra": "spare"}
    counts = Counter(bout.split for bout in bouts)
    return (
        f"{bird} ({bouts[0].role.upper()}): {len(bouts)} bouts, "
        f"{sum(map(seconds_of, bouts)):.1f} s of song; "
        + ", ".join(f"{counts[split]} {use}" for split, use in uses.items() if counts[split])
        + f". {searched}"
    )


def _commented_defaults() -> str:
    """As comments, so that a later version's better default is not overridden by this copy."""
    body = read_text(HOME / "config.yaml").partition("\n\n")[2]
    body = re.sub(r"^(name|recordings):.*\n", "", body, flags=re.MULTILINE)
    return re.sub(r"^(?=.)", "#", body, flags=re.MULTILINE)
