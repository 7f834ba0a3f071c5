"""Show the settings, inputs, software, numbers and verdicts that differ between two runs.

sparsesong compare results/synthetic results/public
sparsesong compare synthetic public --html changes.html
sparsesong compare synthetic/previous synthetic     what the last rerun in place changed
"""

import argparse
import sys
from pathlib import Path

from sparsesong.checking.compare import compare_runs, find_run, left_over
from sparsesong.errors import InputError

_SHOWN = 10  # of the inputs, since other recordings differ in every file, and of what a page lists


def add_arguments(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("first", metavar="A", help="a run's folder, or its name under results/")
    parser.add_argument("second", metavar="B", help="the run to compare it with")
    parser.add_argument(
        "--html",
        metavar="FILE",
        type=Path,
        help="write one page with the changed conclusions, numbers and figures, side by side",
    )


def run(args: argparse.Namespace) -> int:
    folders = find_run(args.first), find_run(args.second)
    if args.html and args.html.suffix.lower() not in (".html", ".htm"):
        raise InputError(f"{args.html}: is no name for a page. Give one that ends in .html.")
    for folder in folders:
        if not (folder / "provenance.json").is_file():
            print(f"{folder} has no provenance.json, so its settings are unknown.", file=sys.stderr)
        elif old := left_over(folder):
            print(
                f"{len(old)} of the files in {folder}, such as {old[0]}, are left over from "
                "earlier commands, and may rest on other settings.",
                file=sys.stderr,
            )
    comparison = compare_runs(*folders)
    print(f"{folders[0]} -> {folders[1]}")
    for heading, differences in comparison.items():
        if isinstance(differences, str):
            print(f"\n{heading}: {differences}")
            continue
        count = len(differences)
        print(f"\n{heading}: {count or 'no'} difference{'' if count == 1 else 's'}")
        is_cut = heading == "Inputs" or (args.html and heading in ("Numbers", "Tables"))
        shown = differences[:_SHOWN] if is_cut else differences
        width = max((len(difference.what) for difference in shown), default=0)
        for what, first, second in shown:
            print(f"  {what:{width}}  {first} -> {second}")
        if len(shown) < count:
            print(f"  and {count - len(shown)} more")
    if args.html:
        from sparsesong.reporting.changes import write_changes

        write_changes(args.html, folders, comparison)
        print(f"\nSee {args.html}")
    return 0
