"""The jobs of the targets `verify`, `reference` and `measures`."""

import filecmp
import shutil
from collections import Counter
from pathlib import Path
from typing import Any

from sparsesong.checking.loose import check, derive, read_reference, write_reference
from sparsesong.checking.reference import (
    STAGES,
    gather_measures,
    own_reference,
    read_headlines,
    read_measures,
    reference_file,
    values_of,
    write_measures,
    write_seed,
)
from sparsesong.checking.replay import Replay
from sparsesong.checking.stages.check import check_stages, read_stages, renew_stages
from sparsesong.checking.tight import PARTS, compare_snapshots, files_in, take_snapshot
from sparsesong.checking.training import compare_models
from sparsesong.errors import InputError
from sparsesong.files.atomic import atomic_path
from sparsesong.files.text import write_text
from sparsesong.jobs.call import say

_RENEWAL = "put `reference` in place of `verify`"


def measures(model: Path, results: list[Path], gathered: Path) -> None:
    write_measures(gathered, gather_measures(results, model))


def verify_tightly(
    stages: Path,
    reference: Path,
    config: dict[str, Any],
    files: list[str],
    software: dict[str, Any],
    cores: int,
    verified: Path,
) -> None:
    """Check the training of each stored model, and then all that the rules make of those models.

    `reference` is the file that marks the reference's folder, and `files` are those to compare.
    """
    stored = reference.parent
    replay = Replay(config, stored, cores)
    replay.begin(software)
    models = [name for name in config["models"] if (stored / f"models/{name}.npz").is_file()]
    replay.make(replay.folder / f"models/{name}.npz" for name in models)
    trained = replay.folder / "work" / "trained"
    training = compare_models(
        {name: (trained / f"{name}.npz", stored / f"models/{name}.npz") for name in models}
    )
    training.require_agreement(stored, _RENEWAL)

    replay.make(["all"])
    take_snapshot(replay.folder, files, snapshot := replay.folder / "work" / "snapshot")
    outcome = compare_snapshots(snapshot, stored)
    outcome.require_agreement(stored, _RENEWAL)
    outcome.counts += training.counts
    _conclude(
        verified,
        stages,
        f"The run agrees with the reference {stored.name}, in the training of {len(models)} models "
        f"and in every table, measure, verdict and figure that is made of them. {outcome.tally()}",
    )


def verify_loosely(
    stages: Path,
    reference: Path,
    measures: Path,
    findings: Path,
    claims: list[Path],
    reason: str,
    verified: Path,
) -> None:
    """Check the run's own measures. `reason` says why there is no tighter check."""
    measured, headlines = values_of(read_measures(measures)), read_headlines(findings, claims)
    expected = read_reference(reference)
    outcome, strays = check(measured, expected, headlines)
    outcome.require_agreement(reference, _RENEWAL)
    if not outcome.counts["loose"]:
        raise InputError(f"{reference}: holds no measure with a tolerance. Restore or renew it.")
    shown = [name for name in headlines if name in measured]
    missed = [name for name in shown if name not in expected or not expected[name].is_check]
    _conclude(
        verified,
        stages,
        f"The run agrees with {reference.name}, but the check is loose, since {reason}.",
        f"{outcome.tally()} Tables, verdicts and figures were not compared.",
        f"{len(shown) - len(missed)} of the {len(shown)} headline numbers were checked.",
        *(f"- not checked: {name}" for name in missed),
        *(f"- out of tolerance, as a few are by chance: {stray}" for stray in strays),
    )


def renew(
    stages: Path, config: dict[str, Any], files: list[str], software: dict[str, Any], cores: int
) -> None:
    """Store a run as its name's reference. A stored model stays unless its training has changed."""
    stored = own_reference(config["name"])
    replay = Replay(config, stored, cores)
    replay.begin(software)
    replay.make(["all"])
    take_snapshot(replay.folder, files, snapshot := replay.folder / "work" / "snapshot")
    changed = Counter(
        Path(file).parts[0] for part in PARTS for file in _mirror(snapshot, stored, part)
    )
    changed["models"] = len(_mirror(replay.folder, stored, "models/*.npz"))
    write_seed(stored, config["seed"])
    summaries = [replay.folder / file for file in files if Path(file).match("work/results/*.json")]
    found = gather_measures(summaries, replay.folder / "models" / "main.npz")
    write_reference(reference_file(config["name"]), derive([found]))
    listed = ", ".join(f"{part} ({count})" for part, count in changed.items() if count)
    say(f"Renewed {stored}. Files that changed: {listed or 'none'}.")
    try:
        check_stages(read_stages(stages))
    except InputError:  # a folder gets its own only if it must, as they hide those of an upgrade
        say(f"Stages have changed. {renew_stages(reference_file(STAGES))}")


def _mirror(source: Path, target: Path, pattern: str) -> list[str]:
    """Make the matching files in `target` equal those in `source`, and list any that changed."""
    made, stored = files_in(source, pattern), files_in(target, pattern)
    same = {file for file in made & stored if filecmp.cmp(source / file, target / file, False)}
    for file in stored - made:
        (target / file).unlink()
    for file in made - same:
        with atomic_path(target / file) as scratch:
            shutil.copyfile(source / file, scratch)
    return sorted((made | stored) - same)


def _conclude(verified: Path, stages: Path, *lines: str) -> None:
    say(text := "\n".join(lines))
    write_text(verified, f"{stages.read_text('utf-8')}{text}\n")
