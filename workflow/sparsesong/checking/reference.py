"""Where references lie, and the measures of a run that they are made of.

results/reference/<name>/ holds models and all that is made of them, for the tight check.
results/reference/<name>.csv holds measures with tolerances, for the loose one.
"""

import json
import re
from collections.abc import Iterable, Mapping
from pathlib import Path
from typing import NamedTuple

from sparsesong.errors import InputError
from sparsesong.files.atomic import atomic_path
from sparsesong.files.text import write_text
from sparsesong.measures.results import Measure, load_summary
from sparsesong.planning.config import read_yaml

FORMAT_VERSION = 1
COST = "main.cost"  # the main model's final training cost
STAGES = "stages/numbers"  # the name of the stages' reference, which no run can have
# What stands between a result's name and a measure's, for each kind of measure in a summary.
PROTOCOLS = {"measures": ".", "measures_training": ".training.", "measures_control": ".control."}
HEADER = "reference.json"  # in a reference's folder: its format, and the seed of its models


class Reference(NamedTuple):
    """A folder's header or a table of measures, and for a table why there is no tighter check."""

    file: Path
    loose_because: str = ""


def own_reference(name: str) -> Path:
    return Path("results", "reference", name)


def reference_file(name: str) -> Path:
    return own_reference(f"{name}.csv")


def find_stages(home: Path) -> Path:
    """The stages' reference: the working folder's own, else the one shipped in `home`."""
    own = reference_file(STAGES)
    return own if own.is_file() else home / own


def find_reference(name: str, seed: int, home: Path) -> Reference:
    """The tightest reference of the run `name`: the working folder's own, else the one shipped."""
    for root in (Path(), home):
        header, table = root / own_reference(name) / HEADER, root / reference_file(name)
        if not header.is_file():
            reason = "no models are stored for this run"
        elif (stored := _read_seed(header)) != seed:
            reason = f"the stored models are of seed {stored}"
        else:
            return Reference(header)
        if table.is_file():
            return Reference(table, reason)
    raise InputError(
        f"There is no {reference_file(name)}. Verify with --configfile "
        "workflow/configs/quick.yaml, or make this reference with the target `reference` of ./run "
        "or sparsesong run."
    )


def write_seed(folder: Path, seed: int) -> None:
    with atomic_path(folder / HEADER) as scratch:
        header = {"format_version": FORMAT_VERSION, "seed": seed}
        scratch.write_text(json.dumps(header) + "\n", encoding="utf-8")


def _read_seed(path: Path) -> int:
    try:
        header = json.loads(path.read_text("utf-8"))
        if header["format_version"] <= FORMAT_VERSION:
            return int(header["seed"])
    except (ValueError, KeyError, TypeError) as error:
        raise InputError(f"{path}: is damaged ({error}). Restore or renew it.") from None
    raise InputError(f"{path}: is from a newer sparsesong. Upgrade to read it.")


def read_headlines(findings: Path, claims: Iterable[Path]) -> list[str]:
    """The measures that the report's findings quote, under both protocols."""
    results = {claim["id"]: claim.get("from") for path in claims for claim in read_yaml(path)}
    return [
        f"{results[finding['claim']]}{between}{name}"
        for finding in read_yaml(findings)["findings"]
        for name in re.findall(r"\{(\w+)\}", finding["numbers"])
        for between in (PROTOCOLS["measures_training"], PROTOCOLS["measures"])
    ]


def gather_measures(summaries: Iterable[str | Path], model: str | Path) -> dict[str, Measure]:
    """The main model's cost, and every result's measures under each protocol."""
    from sparsesong.coding.storage import load_model

    costs = load_model(model).history.costs
    measures = {COST: Measure(costs[-1])} if costs else {}
    for path in summaries:
        summary = load_summary(path)
        for kind, between in PROTOCOLS.items():
            found = getattr(summary, kind)
            measures |= {Path(path).stem + between + name: m for name, m in found.items()}
    return measures


def write_measures(path: str | Path, measures: Mapping[str, Measure]) -> None:
    stored = {
        "format_version": FORMAT_VERSION,
        "measures": values_of(measures),
        "intervals": {name: [m.low, m.high] for name, m in measures.items()},
    }
    write_text(path, json.dumps(stored, indent=1))


def read_measures(path: str | Path) -> dict[str, Measure]:
    stored = json.loads(Path(path).read_text("utf-8"))
    intervals = stored.get("intervals", {})
    return {name: Measure(v, *intervals.get(name, ())) for name, v in stored["measures"].items()}


def values_of(measures: Mapping[str, Measure]) -> dict[str, float]:
    return {name: measure.value for name, measure in measures.items()}
