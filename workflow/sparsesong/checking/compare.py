"""What differs between two runs: settings, inputs, software, numbers and verdicts."""

import json
import math
from collections.abc import Collection, Iterator, Mapping
from pathlib import Path
from typing import Any, NamedTuple

from sparsesong.checking.conclusions import read_conclusions
from sparsesong.checking.reference import PROTOCOLS
from sparsesong.errors import InputError
from sparsesong.files.text import read_text

ABSENT = "(absent)"
NOT_COMPUTED = "not computed"


class Difference(NamedTuple):
    what: str
    first: str
    second: str


# Under each heading, the differences or else why the runs cannot be compared.
Comparison = dict[str, list[Difference] | str]


def find_run(name: str | Path) -> Path:
    """A run's folder, from its path or from its name under results/."""
    for folder in (Path(name), Path("results", name)):
        if (folder / "provenance.json").is_file() or (folder / "tables").is_dir():
            return folder
    known = sorted(path.parent.name for path in Path("results").glob("*/provenance.json"))
    choices = f", or one of: {', '.join(known)}" if known else ""
    raise InputError(f"{name}: is not a run. Give a folder such as results/synthetic{choices}.")


def compare_runs(first: Path, second: Path) -> Comparison:
    """The differences under each heading. A result that only one run has is named once."""
    runs = (first, second)
    records = [_json(run / "provenance.json") for run in runs]
    software = [_flat({k: r.get(k, {}) for k in ("code", "machine", "packages")}) for r in records]
    recorded: Comparison = {
        "Settings": _differences(*map(settings_of, runs)),
        "Inputs": _differences(*map(_inputs, records)),
        "Software": _differences(*software),
    }
    if not all(records):
        recorded = dict.fromkeys(recorded, "not recorded")
    return recorded | {
        "Numbers": _numbers(first, second),
        "Tables": _tables(first, second),
        "Verdicts": _verdict_changes(first, second),
    }


def changed_conclusions(*runs: Path) -> dict[str, tuple[str, dict[str, tuple[str, str]]]]:
    """By a claim's id, its words, and the two runs' conclusions under each protocol that moved."""
    first, second = _conclusions(*runs)
    changed = {}
    for name in (name for name in second if name in first):
        pairs = zip(first[name][1:], second[name][1:], strict=True)
        protocols = zip(("published protocol", "new songs"), pairs, strict=True)
        if moved := {songs: (old, new) for songs, (old, new) in protocols if old != new}:
            changed[name] = second[name][0], moved
    return changed


def left_over(run: Path) -> list[str]:
    """The files of a run that may rest on other settings than those which it records."""
    return list(_json(run / "provenance.json").get("left_over", ()))


def differences_of(first: Mapping[str, Any], second: Mapping[str, Any]) -> list[Difference]:
    """Of two trees of settings, by dotted keys."""
    return _differences(_flat(first), _flat(second))


def settings_of(run: Path) -> dict[str, Any]:
    """A run's config by dotted keys, less its name."""
    settings = _flat(_json(run / "provenance.json").get("config", {}))
    settings.pop("name", None)
    return settings


def _differences(first: Mapping[str, Any], second: Mapping[str, Any]) -> list[Difference]:
    pairs = ((k, first.get(k, ABSENT), second.get(k, ABSENT)) for k in sorted({*first, *second}))
    return [Difference(key, _shown(a), _shown(b)) for key, a, b in pairs if a != b]


def _shown(value: Any) -> str:
    text = value if isinstance(value, str) else json.dumps(value, ensure_ascii=False)
    is_checksum = len(text) in (40, 64) and set(text) <= set("0123456789abcdef")
    return text[:12] if is_checksum else text


def _flat(tree: Mapping[str, Any], prefix: str = "") -> dict[str, Any]:
    flat: dict[str, Any] = {}
    for key, value in tree.items():
        is_branch = isinstance(value, Mapping)
        flat |= _flat(value, f"{prefix}{key}.") if is_branch else {f"{prefix}{key}": value}
    return flat


def _inputs(record: Mapping[str, Any]) -> dict[str, str]:
    """Checksums by file. Synthetic files lie in the run's own folder, whose name does not count."""
    own = f"results/{record.get('config', {}).get('name')}/"
    return {file.removeprefix(own): sha256 for file, sha256 in record.get("inputs", {}).items()}


def _numbers(*runs: Path) -> list[Difference] | str:
    """Measures, to the six digits that the tables hold."""
    found = [{path.stem: path for path in run.glob("work/results/[!.]*.json")} for run in runs]
    if not (shared := found[0].keys() & found[1].keys()):
        return _not_computed(*found)
    return _differences(
        *({k: v for n in shared for k, v in _measures(paths[n])} for paths in found)
    )


def _measures(path: Path) -> Iterator[tuple[str, str]]:
    summary = _json(path)
    for kind, between in PROTOCOLS.items():
        for name, measure in summary.get(kind, {}).items():
            shown = "undefined" if math.isnan(measure["value"]) else f"{measure['value']:.6g}"
            yield path.stem + between + name, shown


def _tables(*runs: Path) -> list[Difference] | str:
    first, second = (
        {path.name: read_text(path).splitlines() for path in run.glob("tables/[!.]*.csv")}
        for run in runs
    )
    if not (first or second):
        return NOT_COMPUTED
    differences = []
    for name in sorted({*first, *second}):
        a, b = first.get(name), second.get(name)
        sizes = [ABSENT if lines is None else f"{max(len(lines) - 1, 0)} rows" for lines in (a, b)]
        if a and b and len(a) == len(b):
            sizes[1] = f"{sum(x != y for x, y in zip(a, b, strict=True))} of them differ"
        if a != b:
            differences.append(Difference(name, *sizes))
    return differences


def _verdict_changes(*runs: Path) -> list[Difference] | str:
    """The claims that only one run has judged are one difference, and not one a claim."""
    first, second = _conclusions(*runs)
    if not first.keys() & second.keys():
        return _not_computed(first, second)
    differences = [
        Difference(name + " (held out)" * held_out, old, new)
        for name in sorted(first.keys() & second.keys())
        for held_out, (old, new) in enumerate(zip(first[name][1:], second[name][1:], strict=True))
        if old != new
    ]
    if only := len(first.keys() - second.keys()):
        differences.append(Difference(f"{only} of the claims", "judged", NOT_COMPUTED))
    if only := len(second.keys() - first.keys()):
        differences.append(Difference(f"{only} of the claims", NOT_COMPUTED, "judged"))
    return differences


def _conclusions(*runs: Path) -> list[dict[str, list[str]]]:
    """Each claim's words and two conclusions. If a run's release drew none, both give verdicts."""
    tables = [read_conclusions(run, _json(run / "provenance.json")) for run in runs]
    rows = [row for table in tables for row in table.values()]
    kind = "conclusion" if all("conclusion" in row for row in rows) else "verdict"
    return [
        {
            name: [row.get("claim", name), row[kind], row.get(f"{kind}_held_out", row[kind])]
            for name, row in table.items()
        }
        for table in tables
    ]


def _not_computed(first: Collection[str], second: Collection[str]) -> str:
    """Why two runs that have nothing in common under a heading cannot be compared."""
    if first and second:
        return f"{NOT_COMPUTED} for the same results"
    return NOT_COMPUTED + (" in the second run" if first else " in the first run" if second else "")


def _json(path: Path) -> dict[str, Any]:
    if not path.is_file():
        return {}
    try:
        content = dict(json.loads(read_text(path)))
    except (ValueError, TypeError) as error:
        raise InputError(f"{path}: is damaged ({error}). Delete it and run again.") from None
    if content.get("format_version", 1) > 1:
        raise InputError(f"{path}: is from a newer sparsesong. Upgrade to read it.")
    return content
