"""Run the workflow in the current folder. Results go to results/<name>/.

Targets and any of Snakemake's options are passed on to it (see `snakemake --help`):

  sparsesong run                    every figure of the thesis, the claims and the report
  sparsesong run core -n            what the main model and its first figures would take
  sparsesong run fig5_11 --config seed=2
  sparsesong run core --config recordings=my/sheet.csv name=mybird
  sparsesong run --configfile workflow/configs/quick.yaml

Other targets are robustness, companions, verify, and reference, which renews the numbers that
verify checks. A config.yaml in the folder, as `sparsesong init` writes it, is read first. All
cores are used, and a run that was cut short resumes.
"""

import argparse
import hashlib
import os
import re
from dataclasses import dataclass, field
from pathlib import Path

import yaml

from sparsesong.errors import InputError
from sparsesong.files.atomic import atomic_path
from sparsesong.files.text import read_text
from sparsesong.runs.home import HOME

_LISTS = {"--config": "config", "-C": "config", "--configfile": "files", "--configfiles": "files"}
_DIRECTORY = ("--directory", "-d")
_CORES = ("--cores", "-c", "--jobs", "-j")
_SETS_CORES = re.compile(r"-[npqkfF]*[cj](\d+|all|=.*)?|--(cores|jobs|profile|executor)(=.*)?|-e")
DRY_RUN = re.compile(r"-[pqkfF]*n[pqkfF]*|--dry-?run")
# Snakemake would read the name 007 as 7, and 2024_05 as 202405.
_NUMERIC_NAME = re.compile(r"^(name|recordings|cells|sources|mirror)=([\d_.e+-]+)$")


@dataclass
class Request:
    """A command line, sorted so that no option of Snakemake's can swallow a target."""

    targets: list[str] = field(default_factory=list)
    config: list[str] = field(default_factory=list)
    files: list[str] = field(default_factory=list)
    rest: list[str] = field(default_factory=list)
    folder: Path = Path()


def add_arguments(parser: argparse.ArgumentParser) -> None:
    parser.usage = "%(prog)s [TARGET ...] [SNAKEMAKE OPTION ...]"


def run(args: argparse.Namespace) -> int:
    from sparsesong.runs.resume import take_over

    request = sort_words(args.snakemake)
    if request.targets == ["reference"]:
        from sparsesong.cli.reference import renew_reference

        return renew_reference(request)
    words = snakemake_arguments(request)
    take_over(request.folder)
    return _execute(words)


def _execute(words: list[str]) -> int:
    from snakemake.cli import args_to_api, parse_args

    parser, args = parse_args(words)
    if args.executor in (None, "local"):
        # The limit on jobs a second piles up timers that keep the scheduler busy, and no flag
        # lifts it. Jobs of one core each need no solver to place them.
        parser.set_defaults(max_jobs_per_timespan=None, scheduler="greedy")
        args = parser.parse_args(words)
    return 0 if args_to_api(args, parser) else 1


def sort_words(words: list[str]) -> Request:
    """Gather every `--config` and `--configfile`, of which Snakemake would keep only the last."""
    request = Request()
    option = "targets"
    for position, word in enumerate(words):
        following = "".join(words[position + 1 : position + 2])
        if word in _CORES and not re.fullmatch(r"\d+|all|unlimited", following):
            request.rest += [word, "all"]  # as Snakemake's help says, though its parser refuses
            option = "targets"
            continue
        if word == "--":
            request.targets += words[position + 1 :]
            break
        if word.startswith("-"):
            option, _, value = word.partition("=")
            if option not in _LISTS:
                request.rest.append(word)
            if value and option in _LISTS:
                getattr(request, _LISTS[option]).append(value)
            if value and option in _DIRECTORY:
                request.folder = Path(value)
            option = "" if value else option
        elif option in _LISTS:
            first = words[position - 1] == option
            fits = "=" in word if _LISTS[option] == "config" else _is_config_file(word)
            (getattr(request, _LISTS[option]) if first or fits else request.targets).append(word)
        elif _is_target(word, option):
            request.targets.append(word)
        else:
            if option in _DIRECTORY:
                request.folder = Path(word)
            request.rest.append(_shipped(word) if option == "--profile" else word)
            option = ""
    return request


def snakemake_arguments(request: Request) -> list[str]:
    readable = [str(file) for file in config_files(request)]
    config = [_NUMERIC_NAME.sub(r"\1=!!str \2", entry) for entry in request.config]
    decided = any(map(_SETS_CORES.fullmatch, request.rest)) or os.environ.get("SNAKEMAKE_PROFILE")
    return [
        *request.targets,
        *([] if decided else ["--cores", "all"]),
        *(["--config", *config] if config else []),
        *(["--configfile", *readable] if readable else []),
        *["--snakefile", str(HOME / "Snakefile"), "--rerun-incomplete"],
        *request.rest,
    ]


def config_files(request: Request) -> list[Path]:
    local = request.folder / "config.yaml"
    files = [Path(_shipped(name)) for name in request.files]
    if local.is_file() and request.folder.resolve() != HOME:
        files.insert(0, local)
    return [copy for file in files if (copy := _as_utf8(file, request.folder))]


def _is_target(word: str, option: str) -> bool:
    """Whether a word after `option` is surely a target. Others are left for Snakemake to place."""
    return option == "targets" or (word == "reference" and option not in _DIRECTORY)


def _is_config_file(word: str) -> bool:
    return word.lower().endswith((".yaml", ".yml", ".txt")) or (
        Path(word).is_file() and not word.startswith("results/")
    )


def _shipped(name: str) -> str:
    """A path such as workflow/configs/quick.yaml means the same outside a checkout."""
    if name.startswith("workflow/") and not Path(name).exists() and (HOME / name).exists():
        return str(HOME / name)
    return name


def _as_utf8(path: Path, folder: Path) -> Path | None:
    """The config file, or a copy in the one encoding that Snakemake reads. None if it is blank."""
    text = read_text(path)
    try:
        settings = yaml.safe_load(text)
    except yaml.YAMLError as error:
        mark = getattr(error, "problem_mark", None)
        raise InputError(
            f"{path}{f', line {mark.line + 1}' if mark else ''}: is not valid YAML "
            f"({getattr(error, 'problem', error)}). Indent with spaces, not tabs, and put a path "
            "with backslashes in single quotes."
        ) from None
    if settings is None:
        return None
    if not isinstance(settings, dict):
        raise InputError(f"{path}: holds no settings. Write each as `key: value`, with the space.")
    data = text.encode()
    if data == path.read_bytes():
        return path
    # Jobs on a cluster read the copy too, so it stays, under a name that its content decides.
    copy = folder / ".snakemake" / "configs" / hashlib.sha256(data).hexdigest()[:16] / path.name
    with atomic_path(copy) as scratch:
        scratch.write_bytes(data)
    return copy
