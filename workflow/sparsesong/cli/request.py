"""A command line as Snakemake's own parser reads it, with the launcher's defaults."""

import argparse
import hashlib
import json
import os
import re
from dataclasses import dataclass
from pathlib import Path
from typing import Any

from snakemake.cli import get_argument_parser, parse_args
from snakemake.utils import available_cpu_count

from sparsesong.cli.outcome import NO_FIGURES
from sparsesong.files.atomic import atomic_path
from sparsesong.planning.catalogue import read_figures
from sparsesong.planning.config import gather_settings
from sparsesong.planning.home import HOME

_DEFAULTS = {
    "snakefile": str(HOME / "Snakefile"),
    "rerun_incomplete": True,
    # Snakemake judges a file over 1 MB by its date alone, and copying a folder renews the dates.
    "max_checksum_file_size": 2_000_000_000,
}
# The limit on jobs a second piles up timers that keep the scheduler busy, and no flag lifts it.
# Nearly all jobs take one core, and need no solver to place them.
_LOCAL_DEFAULTS = {"max_jobs_per_timespan": None, "scheduler": "greedy"}


@dataclass(frozen=True)
class Request:
    """`args` and `parser` are for Snakemake. `settings` are all that differ from the defaults."""

    words: list[str]
    args: argparse.Namespace
    parser: argparse.ArgumentParser
    settings: dict[str, Any]
    folder: Path


class _Gathering(argparse.Namespace):
    """Keeps every `--config` and `--configfile`, of which Snakemake would keep only the last."""

    def __init__(self) -> None:
        vars(self).update(config=[], configfile=[], swallowed=[])

    def __setattr__(self, name: str, value: Any) -> None:
        if name not in ("config", "configfile"):
            vars(self)[name] = value
            return
        for position, word in enumerate(map(str, value)):
            fits = "=" in word if name == "config" else _is_config_file(word)
            vars(self)[name if fits or position == 0 else "swallowed"].append(word)


def read_request(words: list[str]) -> Request:
    """Parse the words, and put all their settings into one file that Snakemake cannot misread."""
    end = words.index("--") if "--" in words else len(words)
    plain = get_argument_parser()
    options = _with_counts(words[:end], plain)
    parser = _parser_with_profiles(plain.parse_known_args(options)[0])
    local = parser.parse_known_args(options)[0].executor in (None, "local", "dryrun", "touch")
    defaults, stated = _DEFAULTS | (_LOCAL_DEFAULTS if local else {}), _stated_by_profiles(parser)
    parser.set_defaults(**{name: value for name, value in defaults.items() if name not in stated})
    found, strays = parser.parse_known_args(options, _Gathering())
    if unknown := [word for word in strays if word.startswith("-")]:
        parser.error(f"unrecognized arguments: {' '.join(unknown)}")

    args = argparse.Namespace(**vars(found))
    args.targets = [*args.targets, *args.swallowed, *strays, *words[end + 1 :]]
    if args.force:
        args.forcerun = [*(args.forcerun or ()), *_drawing_rules(args.targets)]
    if local and args.cores is None and args.jobs is None:
        args.cores = available_cpu_count()
    folder = (args.directory or Path()).absolute()
    files = [Path(_shipped(name)) for name in args.configfile]
    if (folder / "config.yaml").is_file() and folder.resolve() != HOME:
        files.insert(0, (args.directory or Path()) / "config.yaml")
    settings = gather_settings(files, args.config, HOME)
    args.config, args.configfile = None, [_stored(settings, folder)]
    return Request([*words[end + 1 :], *options], args, parser, settings, folder)


def _with_counts(words: list[str], parser: argparse.ArgumentParser) -> list[str]:
    """A bare `--cores` or `--jobs` means all, as Snakemake's help says; its parser refuses it."""
    counted: list[str] = []
    for word, following in zip(words, [*words[1:], ""], strict=False):
        if counted and word == "all" and _wants_count(counted[-1], parser):
            word = str(available_cpu_count())
        counted.append(word)
        if not re.fullmatch(r"\d+|all|unlimited", following) and _wants_count(word, parser):
            counted.append(str(available_cpu_count()))
    return counted


def _wants_count(word: str, parser: argparse.ArgumentParser) -> bool:
    if not re.fullmatch(r"-[a-zA-Z]*[cj]|--cor(es?)?|--jobs", word):
        return False
    probe = parser.parse_known_args([word, "7"])[0]  # -kc wants one, but -dsrc names a folder
    return 7 in (probe.cores, probe.jobs)


def _parser_with_profiles(args: argparse.Namespace) -> argparse.ArgumentParser:
    profiles = [args.profile] if isinstance(args.profile, str) else args.profile or []
    words = [f"--snakefile={args.snakefile or HOME / 'Snakefile'}"]
    words += [f"--profile={_shipped(name)}" for name in profiles]
    if args.workflow_profile:
        words.append(f"--workflow-profile={_shipped(str(args.workflow_profile))}")
    parser: argparse.ArgumentParser = parse_args(words)[0]
    return parser


def _stated_by_profiles(parser: Any) -> set[str]:
    """The options that a profile sets to `false`, which the parser takes for saying nothing."""
    sources = parser.get_source_to_settings_dict()
    settings = (
        each for name in sources if "config_file" in name for each in sources[name].values()
    )
    return {action.dest for action, value in settings if action and str(value).lower() == "false"}


def _drawing_rules(targets: list[str]) -> list[str]:
    """A figure's target only gathers files, so forcing it alone would draw nothing."""
    figures = (each for entry in read_figures((), "").values() for each in entry.figures)
    named = {each.name for each in figures if each.draw} - NO_FIGURES
    return [f"draw_{name}" for name in targets if name in named]


def _is_config_file(word: str) -> bool:
    """Windows may add .txt to a config's name, but a text among the results is a target."""
    path = Path(word)
    if path.suffix.lower() in (".yaml", ".yml"):
        return True
    is_result = Path(os.path.relpath(path)).parts[:1] == ("results",)
    return not is_result and (path.suffix.lower() == ".txt" or path.is_file())


def _shipped(name: str) -> str:
    """A path such as workflow/configs/quick.yaml means the same outside a checkout."""
    if name.startswith("workflow/") and not Path(name).exists() and (HOME / name).exists():
        return str(HOME / name)
    return name


def _stored(settings: dict[str, Any], folder: Path) -> Path:
    """Jobs on a cluster read the file too, so it stays, under a name that its content decides."""
    data = json.dumps(settings, indent=1, default=str).encode()
    path = folder / ".snakemake" / "configs" / f"{hashlib.sha256(data).hexdigest()[:16]}.json"
    if not path.is_file():
        with atomic_path(path) as scratch:
            scratch.write_bytes(data)
    return path
