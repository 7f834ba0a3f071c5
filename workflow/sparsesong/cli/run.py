"""Run the workflow in the current folder. Results go to results/<name>/.

Targets and any of Snakemake's options are passed on to it (see `snakemake --help`):

  sparsesong run                    every figure of the thesis, the claims and the report
  sparsesong run core -n            what the main model and its first figures would take
  sparsesong run fig5_11 --config seed=2 models.main.neurons=100
  sparsesong run core --config recordings=my/sheet.csv name=mybird
  sparsesong run --configfile workflow/configs/quick.yaml

Other targets are paper, sweep, replication, trials, robustness, companions, verify, and reference,
which stores the run for verify to check. A config.yaml in the folder, as `sparsesong init`
writes it, is read first. All cores are used, and a run that was cut short resumes.
"""

import argparse
import atexit
import gc
import os
import re
from contextlib import ExitStack
from pathlib import Path

from sparsesong.planning.home import HOME

# Snakemake's options that ask for something other than a run, or say what to print.
_OWN_OUTPUT = re.compile(
    r"dryrun|touch|lint|list_.*|print(_compilation|shellcmds)|(d3)?dag|(rule|file)graph"
    r"|(detailed_)?summary|unlock|archive|containerize|generate_unit_tests|report(er)?"
    r"|delete_.*|cleanup_.*|conda_(cleanup_envs|create_envs_only)|container_cleanup_images"
    r"|quiet|verbose|debug(_dag)?|logger|show_failed_logs"
)


def add_arguments(parser: argparse.ArgumentParser) -> None:
    parser.usage = "%(prog)s [TARGET ...] [--full-output] [SNAKEMAKE OPTION ...]"
    parser.add_argument(
        "--full-output", action="store_true", help="show all that Snakemake says, not a bar"
    )


def run(args: argparse.Namespace) -> int:
    gc.set_threshold(100_000)  # importing makes many objects and no garbage
    atexit.register(gc.freeze)
    from snakemake.cli import args_to_api

    from sparsesong.cli.outcome import Outcome
    from sparsesong.cli.progress import showing_progress
    from sparsesong.cli.request import read_request
    from sparsesong.cli.resume import take_over
    from sparsesong.planning.config import read_settings

    request = read_request(args.snakemake)
    options = request.args
    name = str(request.settings.get("name") or read_settings(HOME / "config.yaml")["name"])
    find_writable_cache(request.folder)
    if not options.nolock:
        take_over(request.folder, name)
    if any(value and _OWN_OUTPUT.fullmatch(key) for key, value in vars(options).items()):
        return 0 if args_to_api(options, request.parser) else 1

    outcome = Outcome(request.folder / "results" / name, options.targets)
    with ExitStack() as stack:
        if not args.full_output:
            options.logger = [stack.enter_context(showing_progress())]
        succeeded = args_to_api(options, request.parser)
    if succeeded:
        print(*outcome.lines(), sep="\n")
    return 0 if succeeded else 1


def find_writable_cache(folder: Path) -> None:
    """Snakemake, Numba and Matplotlib keep caches in the home folder, which a cluster may lock."""
    cache = Path(os.getenv("XDG_CACHE_HOME") or "~/.cache", "snakemake").expanduser().absolute()
    nearest = next(path for path in (cache, *cache.parents) if os.access(path, os.F_OK))
    if not (nearest.is_dir() and os.access(nearest, os.W_OK)):
        own = folder / ".snakemake" / "cache"
        os.environ["XDG_CACHE_HOME"] = str(own)
        os.environ.setdefault("MPLCONFIGDIR", str(own / "matplotlib"))
