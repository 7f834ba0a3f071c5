"""The points of a sweep, and the results that its keys touch."""

import json
import math
import re
from collections.abc import Callable, Iterator, Mapping, Sequence
from dataclasses import dataclass
from functools import reduce
from itertools import combinations, product
from pathlib import Path
from typing import Any

from sparsesong.errors import InputError
from sparsesong.files.checksums import checksum_of
from sparsesong.planning.config import resolve_config

_FIXED = ("name", "sweep", "sweep_results")
_MOST_POINTS = 200  # planning one takes about 0.3 s and 6 MB

_LONGEST_NAME = 150  # in bytes, of the 255 that a file's name may have


@dataclass(frozen=True)
class Point:
    """A value for each swept key, and the whole config with those values."""

    values: dict[str, Any]
    config: dict[str, Any]

    @property
    def label(self) -> str:
        """Such as `models.main.c = 2, firing.noise = 0`."""
        return ", ".join(f"{key} = {_text(value)}" for key, value in self.values.items())


def point_names(points: Sequence[Point]) -> list[str]:
    """For the names of files, such as `models.main.c=2_firing.noise=0`.

    One that is cut short, or that a file system would take for another, ends in a checksum.
    """
    names = [re.sub(r"[^\w.=+-]+", "_", point.label.replace(" = ", "=")) for point in points]
    names = [re.sub("=_", "=", name).rstrip("_") for name in names]
    folded = [name.casefold() for name in names]
    for number, (point, name) in enumerate(zip(points, names, strict=True)):
        short = name.encode()[:_LONGEST_NAME].decode(errors="ignore")
        if short != name or folded.count(name.casefold()) > 1:
            names[number] = f"{short}_{checksum_of(point.values)[:6]}"
    return names


def _text(value: Any) -> str:
    return value if isinstance(value, str) else json.dumps(value, ensure_ascii=False)


def plan_points(config: Mapping[str, Any], root: Path) -> list[Point]:
    """Every combination of the values under `sweep`. One InputError lists all that are wrong."""
    axes = dict(_axes(config["sweep"]))
    if (count := math.prod(map(len, axes.values()))) > _MOST_POINTS:
        raise InputError(
            f"config, sweep: the grid has {count} points, and the limit is {_MOST_POINTS}. "
            "List fewer values, or divide the grid among several runs."
        )
    plain = {**config, "sweep": {}}
    points: list[Point] = []
    problems = []
    for values in product(*axes.values()) if axes else ():
        changed = plain
        for key, value in zip(axes, values, strict=True):
            changed = _with(changed, key.split("."), value)
        try:
            resolved = resolve_config(changed, root)
        except InputError as error:
            problems += [f"sweep of {', '.join(axes)}: {problem}" for problem in error.problems]
            continue
        typed = {key: reduce(dict.__getitem__, key.split("."), resolved) for key in axes}
        if (point := Point(typed, resolved)) not in points:
            points.append(point)
    if problems:
        raise InputError(*dict.fromkeys(problems))
    return points


def _axes(sweep: Mapping[str, Any], prefix: str = "") -> Iterator[tuple[str, list[Any]]]:
    for name, values in sweep.items():
        key = f"{prefix}{name}"
        if key.partition(".")[0] in _FIXED:
            raise InputError(f"config, sweep: {key} cannot be swept. Leave it out.")
        if isinstance(values, Mapping) and values:
            yield from _axes(values, f"{key}.")
        elif isinstance(values, list) and values:
            yield key, values
        else:
            raise InputError(f"config, sweep: {key} has no list of values. Write {key}: [1, 2].")


def _with(tree: Any, path: Sequence[str], value: Any) -> Any:
    if not path:
        # `estimation.mu: [0.1, 1]` means two points, though that key takes a list.
        return [value] if isinstance(tree, list) and not isinstance(value, list) else value
    branch = tree if isinstance(tree, Mapping) else {}
    return {**branch, path[0]: _with(branch.get(path[0]), path[1:], value)}


def neighbours(points: Sequence[Mapping[str, Any]], key: str) -> list[tuple[int, int]]:
    """The pairs of points whose values differ in `key` alone."""
    return [
        (i, j)
        for (i, first), (j, second) in combinations(enumerate(points), 2)
        if [name for name in first if first[name] != second[name]] == [key]
    ]


def choose_results(
    points: Sequence[Point],
    targets: Mapping[str, str],
    named: Sequence[str],
    job_name: Callable[[int, str], str],
) -> list[str]:
    """The results to compute: those `named`, or else the thesis's that the keys touch.

    `targets` gives the target of each result that the data allow. A key that touches none of
    the thesis's brings in the others that it touches. `job_name` takes a point's number and a
    result, and is the same at two points if the same jobs make that result.
    """
    if unknown := [name for name in named if name not in targets]:
        raise InputError(
            f"config, sweep_results: these data give no result {', '.join(unknown)}. "
            f"Choose from {', '.join(targets)}."
        )
    thesis = [name for name, target in targets.items() if target == "all"]
    first, others = (named, []) if named else (thesis, [n for n in targets if n not in thesis])
    chosen: set[str] = set()
    for key in points[0].values:
        pairs = neighbours([point.values for point in points], key)
        for names in (first, others):
            if touched := {n for n in names for i, j in pairs if job_name(i, n) != job_name(j, n)}:
                break
        if pairs and not touched:
            among = f"of {', '.join(named)}" if named else "with these data and settings"
            raise InputError(f"config, sweep: {key} enters no result {among}. Sweep another key.")
        chosen |= touched
    return list(named) or [name for name in targets if name in chosen] or thesis
