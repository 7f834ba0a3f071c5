"""Sparse coding of zebra finch song: the figures of Blättler (2013), and tools for your own song.

`sparsesong COMMAND --help` describes a command.
"""

import argparse
import io
import sys
from collections.abc import Sequence
from importlib import import_module

from sparsesong.errors import InputError

# The summaries stand here so that `--help` imports none of the commands' libraries.
COMMANDS = {
    "run": "run the workflow in the current folder",
    "init": "find the song in your folders, and write a config and a sample sheet",
    "compare": "show the settings, numbers and verdicts that differ between two runs",
    "reference": "make the numbers that verify checks, from finished runs",
    "train": "train a model on recordings",
    "detect": "find song or subsong among calls and cage noise",
    "track": "follow a juvenile's song through development",
    "denoise": "suppress the noise in recordings of song",
    "separate": "separate two birds that sing at once",
    "features": "measure the acoustic features of syllables",
}


def main(argv: Sequence[str] | None = None) -> int:
    """Run one command and return its exit status."""
    words = list(sys.argv[1:] if argv is None else argv)
    if isinstance(sys.stdout, io.TextIOWrapper):  # a file's name may be in another encoding
        sys.stdout.reconfigure(errors="backslashreplace")
    name = _top_parser().parse_args(words[:1]).command
    command = import_module(f"sparsesong.cli.{name}")
    parser = argparse.ArgumentParser(
        prog=f"sparsesong {name}",
        description=command.__doc__,
        formatter_class=argparse.RawDescriptionHelpFormatter,
        allow_abbrev=False,  # a new flag must never break a user's script
    )
    command.add_arguments(parser)
    if name == "run":  # whatever it does not know is Snakemake's
        args, rest = parser.parse_known_args(words[1:])
        args.snakemake = rest
    else:
        args = parser.parse_args(words[1:])
    try:
        return int(command.run(args))
    except InputError as error:
        print(f"{parser.prog}: {error}", file=sys.stderr)
    except BrokenPipeError:  # as under `| head`
        sys.stdout = None
    except OSError as error:
        place = f"{error.filename}: " if error.filename else ""
        print(f"{parser.prog}: {place}{error.strerror or error}", file=sys.stderr)
    except KeyboardInterrupt:
        return 130
    return 1


class _Version(argparse.Action):
    """`--version`, which looks the version up only when asked."""

    def __call__(self, parser: argparse.ArgumentParser, *_: object, **__: object) -> None:
        from sparsesong.checking.provenance import own_version

        print(f"sparsesong {own_version()}")
        parser.exit()


def _top_parser() -> argparse.ArgumentParser:
    parser = argparse.ArgumentParser(prog="sparsesong", description=__doc__, allow_abbrev=False)
    parser.add_argument("--version", action=_Version, nargs=0, help="show the version and exit")
    commands = parser.add_subparsers(dest="command", metavar="COMMAND", required=True)
    for name, summary in COMMANDS.items():
        commands.add_parser(name, help=summary)
    return parser
