"""The sample sheet: read it, assign its splits, write it."""

import difflib
import os
import re
import unicodedata
import warnings
from collections.abc import Callable, Collection, Iterable, Iterator, Sequence
from contextlib import suppress
from dataclasses import replace
from functools import cache
from pathlib import Path
from typing import Any, NamedTuple

import yaml
from jsonschema import Draft202012Validator

from sparsesong.errors import InputError
from sparsesong.files.tables import Row, number_parser, read_rows, write_rows
from sparsesong.files.text import code_page_warnings
from sparsesong.recordings.annotations import annotated_channel, name_in
from sparsesong.recordings.folders import as_stored, find_audio
from sparsesong.recordings.names import name_birds, time_from_name, time_of
from sparsesong.recordings.recording import Recording
from sparsesong.recordings.times import time_parser
from sparsesong.seeding import stream
from sparsesong.sound.audio import audio_info

# The thesis tests on 20 of 54 BOS files, and on three of five other birds.
_TEST_SHARE = {"bos": 20 / 54, "con": 3 / 5, "colony": 20 / 54}
_NUMERIC = ("start_s", "end_s", "channel", "age_days")
# What R, pandas and Excel write for a missing value. A bird or a label may really be called NA.
_MISSING = ("na", "n/a", "#n/a", "nan", "null", "none", "-")
# Names too far from a column's for a spelling match, which must not be ignored as notes.
_MEANT = {
    **dict.fromkeys(("begin", "begin_s", "onset", "onset_s", "start_time", "start_ms"), "start_s"),
    **dict.fromkeys(("stop", "stop_s", "offset", "offset_s", "end_time", "end_ms"), "end_s"),
    **dict.fromkeys(("bird_id", "birdid", "bird_name"), "bird"),
    **dict.fromkeys(("age", "dph"), "age_days"),
    **dict.fromkeys(("ch", "chan"), "channel"),
    "start": "start_s",
    "end": "end_s",
}


class Checked(NamedTuple):
    """A sheet's usable recordings, with its problems (which must be mended) and its warnings."""

    recordings: list[Recording]
    problems: list[str]
    warnings: list[str]


def read_sheet(
    path: str | Path, *, root: str | Path | None = None, must_exist: bool = True
) -> list[Recording]:
    """The recordings of a sheet, with folders and globs expanded. No sound is decoded.

    Files are relative to `root`, by default the sheet's folder. With `must_exist` off, files
    that are yet to be downloaded pass. One `InputError` lists every problem.
    """
    sheet = parse_sheet(path, root=root, must_exist=must_exist)
    for message in sheet.warnings:
        warnings.warn(message, stacklevel=2)
    if sheet.problems:
        raise InputError(*sheet.problems)
    return sheet.recordings


def parse_sheet(
    path: str | Path,
    *,
    root: str | Path | None = None,
    must_exist: bool = True,
    role: str = "",
    channel: int | None = None,
) -> Checked:
    """`read_sheet` that returns its problems and warnings beside the rows that are sound.

    Given a `role`, the sheet may do without that column. `channel` is for rows that have none.
    """
    sheet = Checked([], [], [])
    try:
        rows = read_rows(path, ["file"] if role else _schema()["required"], sheet.problems)
    except InputError as error:
        return Checked([], list(error.problems), [])
    if not rows:
        return Checked(
            [], sheet.problems or [f"{path}: has no rows. Add one for each recording."], []
        )
    sheet.warnings.extend(code_page_warnings(path))
    _check_columns(path, list(rows[0].cells), sheet)
    read_cells = _cell_reader(rows)
    folder = Path(path).parent if root is None else Path(root)
    for row in rows:
        values, problems = read_cells({"role": role} | row.cells)
        files = (
            _files(folder, values, must_exist, problems, sheet.warnings) if "file" in values else []
        )
        for text in _row_warnings(row.cells, is_found=not problems):
            sheet.warnings.append(f"{path}, row {row.number}: {text}")
        if problems:
            sheet.problems.extend(f"{path}, row {row.number}: {text}" for text in problems)
            continue
        for file, annotation in files:
            values.setdefault("channel", channel)
            # A row must read the same before its files are downloaded and after.
            time = values.get("time") or (
                time_of(file) if must_exist else time_from_name(file.name)
            )
            own: dict[str, Any] = {"file": file, "annotation": annotation, "time": time}
            recording = Recording(**values | own, row=row.number)
            sheet.recordings.append(_on_marked_channel(recording) if must_exist else recording)
    by_name = {row.number for row in rows if "*" in row.cells.get("annotation", "")}
    sheet.problems.extend(f"{path}, {text}" for text in _namesakes(sheet.recordings, by_name))
    sheet.warnings.extend(f"{path}, {text}" for text in _shared_sounds(sheet.recordings))
    return sheet._replace(recordings=name_birds(sheet.recordings))


def assign_splits(recordings: Sequence[Recording], seed: int) -> list[Recording]:
    """Fill each empty split of a `bos` or `colony` row by file, and of a `con` row by bird.

    Rows follow a split that the sheet gives to their file or bird. The other groups are ranked
    by a draw from the seed and their name, and the first go to test, so a new file moves at most
    one other. Where a role has two groups, train and test each get at least one.
    """
    groups = _groups(recordings)
    splits: dict[int, str] = {}
    pools = [(r.role, r.bird if r.role == "colony" else "") for r in recordings]
    colony = sorted({pool for pool in pools if pool[0] == "colony"})  # each bird is divided apart
    for pool in [("bos", ""), ("con", ""), *colony]:
        share, mine = _TEST_SHARE[pool[0]], [g for g in groups if any(pools[i] == pool for i in g)]
        sides, free = [], []
        for group in mine:
            given = {splits.get(i, recordings[i].split) for i in group}
            if side := next((s for s in ("train", "test") if s in given), None):
                sides.append(side)
                splits.update(dict.fromkeys(group, side))
            elif "" in given:
                free.append(group)
        free.sort(key=lambda group: _rank(seed, [recordings[i] for i in group]))
        total = len(sides) + len(free)
        tests = min(max(round(share * total), 1), total - 1) - sides.count("test")
        if "train" not in sides:
            tests = min(tests, len(free) - 1)
        for position, group in enumerate(free):
            splits.update(dict.fromkeys(group, "test" if position < tests else "train"))
    return [
        replace(r, split=splits[i]) if i in splits and not r.split else r
        for i, r in enumerate(recordings)
    ]


def write_sheet(path: str | Path, recordings: Iterable[Recording]) -> None:
    """Write a CSV sheet."""
    columns = sheet_columns(recordings, Path(path).parent)
    write_rows(path, list(columns), zip(*columns.values(), strict=True))


def sheet_columns(recordings: Iterable[Recording], folder: Path) -> dict[str, list[Any]]:
    """The cells of a sheet in `folder`: paths are relative to it, and unused columns left out."""
    rows = [recording.to_dict() for recording in recordings]
    for row in rows:
        for name in ("file", "annotation"):
            if row[name]:
                real = Path(row[name]).parent.resolve() / Path(row[name]).name
                row[name] = Path(os.path.relpath(real, os.path.realpath(folder)))
    columns = [
        name
        for name in _schema()["properties"]
        if name in _schema()["required"] or any(row[name] not in (None, "") for row in rows)
    ]
    return {name: [row[name] for row in rows] for name in columns}


@cache
def _schema() -> dict[str, Any]:
    return yaml.safe_load(Path(__file__).with_name("sheet.schema.yaml").read_text("utf-8"))


def _check_columns(path: str | Path, names: list[str], sheet: Checked) -> None:
    known = _schema()["properties"]
    absent = [name for name in known if name not in names]
    for name in names:
        if name in known:
            continue
        close = difflib.get_close_matches(name, absent, n=1, cutoff=0.75)
        if meant := _MEANT[name] if _MEANT.get(name) in absent else next(iter(close), None):
            sheet.problems.append(
                f"{path}: unknown column '{name}'. Rename it to '{meant}' "
                f"({known[meant]['description']}), or to 'note_{name}' to have it ignored."
            )
        elif not name.startswith("note") and name != "threshold_db":  # as in tables/bouts.csv
            sheet.warnings.append(f"{path}: column '{name}' is not used.")


def _cell_reader(rows: list[Row]) -> Callable[[dict[str, str]], tuple[dict[str, Any], list[str]]]:
    """A function from a row's cells to its typed values and its problems."""
    known = _schema()["properties"]
    number = number_parser(row.cells.get(name, "") for row in rows for name in _NUMERIC)
    time = time_parser(row.cells.get("time", "") for row in rows)
    validators = {name: Draft202012Validator(rule) for name, rule in known.items()}

    # The schema constrains each cell alone, so a value is validated once however often it recurs.
    @cache
    def read(name: str, text: str) -> Any:
        rule = known[name]
        value = number(text) if name in _NUMERIC else text.casefold() if "enum" in rule else text
        if not validators[name].is_valid(value):
            close = difflib.get_close_matches(str(value), rule.get("enum", []), n=1)
            hint = f"Did you mean '{close[0]}'? " if close else ""
            raise InputError(f"'{text}' is not allowed. {hint}Give {rule['description']}.")
        return time(text) if name == "time" else int(value) if name == "channel" else value

    def read_cells(cells: dict[str, str]) -> tuple[dict[str, Any], list[str]]:
        values, problems = {}, []
        for name, rule in known.items():
            text = cells.get(name, "")
            if text and (name in ("bird", "label", "tier") or text.lower() not in _MISSING):
                try:
                    values[name] = read(name, text)
                except InputError as error:
                    problems.append(f"{name} {error}")
            elif name in _schema()["required"]:
                problems.append(f"{name} is empty. Give {rule['description']}.")
        if values.get("start_s", 0) >= values.get("end_s", float("inf")):
            problems.append(f"end_s {cells['end_s']} is not after start_s. Correct either.")
        return values, problems

    return read_cells


def _row_warnings(cells: dict[str, str], is_found: bool) -> Iterator[str]:
    """What is read in one way, though it may be meant in another."""
    name, first = next(iter(cells.items()))
    if first.startswith("#") and not (name == "file" and is_found):
        yield (
            f"begins with #, but is not a comment: '{first}' is its {name}. "
            "To leave the row out, put a space after the #."
        )
    # NA is how R writes an empty cell. The others may as well be a calculation that failed.
    limits = {name: cells.get(name, "") for name in ("start_s", "end_s")}
    lost = [f"{name} '{text}'" for name, text in limits.items() if text.lower() in _MISSING]
    if lost and set(limits.values()) - {"NA", ""}:
        yield (
            f"the file's own limit is taken for {' and '.join(lost)}. "
            "If that is meant, leave the cell empty; otherwise give the time."
        )


def _namesakes(recordings: Iterable[Recording], by_name: Collection[int]) -> Iterator[str]:
    """Sounds of one name in two folders, which that name alone leads to the same syllables."""
    groups: dict[object, dict[Path, Recording]] = {}
    for r in recordings:
        if r.annotation:
            key = r.annotation, r.tier, r.file.stem.casefold()
            groups.setdefault(key, {}).setdefault(r.file.parent.resolve(), r)
    for group in (group for group in groups.values() if len(group) > 1):
        owners: dict[str, Recording] = {}
        for r in group.values():
            with suppress(InputError):  # whatever reads the files will report them
                name = name_in(r.annotation or Path(), r.file, r.tier)
                if (name or r.row in by_name) and (other := owners.setdefault(name, r)) is not r:
                    remedy = "Write the folders in its column of files, or give" if name else "Give"
                    yield (
                        f"row {r.row}: {r.annotation} fits both {other.file} and {r.file}. "
                        f"{remedy} each folder a row and annotations of its own."
                    )


def _shared_sounds(recordings: Iterable[Recording]) -> Iterator[str]:
    first: dict[object, Recording] = {}
    told = set()
    for r in (r for r in recordings if r.bird):
        other = first.setdefault((r.file, r.start_s, r.end_s, r.channel), r)
        if other.bird != r.bird and (other.row, r.row) not in told:
            told.add((other.row, r.row))
            yield (
                f"rows {other.row} and {r.row}: give {r.file.name} to both {other.bird} and "
                f"{r.bird}. To tell their sounds apart, give each its channel or its stretches."
            )


def _files(
    folder: Path, values: dict[str, Any], must_exist: bool, problems: list[str], warnings: list[str]
) -> list[tuple[Path, Path | None]]:
    """The (sound file, annotation) pairs that a row names."""
    named, is_file = _locate(folder, values["file"])
    files = [named] if is_file else find_audio(named, warnings)
    if not files:
        if named.is_dir() or re.search(r"[*?]", values["file"]):
            problems.append(f"{named}: matches no sound file. Check the folder or the pattern.")
        elif must_exist:
            problems.append(_missing(named, values["file"]))
        files = [named]
    if "annotation" not in values:
        return [(file, None) for file in files]
    text = values["annotation"]
    annotation, is_file = _locate(folder, text)
    if "*" in text and not is_file:
        pairs = [(file, _annotation_of(file, folder, text, problems)) for file in files]
        if must_exist and not problems and not any(found for _, found in pairs):
            problems.append(
                f"annotation '{text}' matches nothing for {files[0].name} or the row's other "
                "files. Write * for the sound file's name, as in labels/*.txt."
            )
        return pairs
    if must_exist and not is_file:
        problems.append(f"annotation {_missing(annotation, text)}")
    elif len(files) > 1:
        try:
            named_in = [is_file and name_in(annotation, f, values.get("tier", "")) for f in files]
        except InputError as error:
            problems += error.problems
            return []
        if not any(named_in):
            problems.append(
                f"one annotation is given for {len(files)} sound files, and names none of them. "
                "Name its column of files in `tier`, as in file=Recording, or write * for each "
                "file's name, as in labels/*.txt."
            )
        return [(f, annotation if own else None) for f, own in zip(files, named_in, strict=True)]
    return [(file, annotation) for file in files]


def _on_marked_channel(r: Recording) -> Recording:
    """Where the sheet names no channel of several, the one that the annotation names."""
    with suppress(InputError):  # whatever reads the files will report them
        if r.annotation and not r.channel and (channels := audio_info(r.file).channels) > 1:
            marked = annotated_channel(r.annotation, r.file, r.tier)
            return replace(r, channel=marked) if marked and marked <= channels else r
    return r


def _annotation_of(file: Path, folder: Path, pattern: str, problems: list[str]) -> Path | None:
    """Where the pattern leads from the sheet's folder or, unless it begins with ./, the sound's."""
    bases = [folder] if pattern.startswith("./") else [folder, file.parent]
    if not re.search(r"[\\/]", pattern) and _locate(folder, file.name)[1]:
        bases = [file.parent]  # the annotation beside the sheet is that of the sound beside it
    found: dict[Path, Path] = {}
    for base in bases:
        tried = (_locate(base, pattern.replace("*", name)) for name in (file.name, file.stem))
        if annotation := next((path for path, is_file in tried if is_file), None):
            found.setdefault(annotation.resolve(), annotation)
    if len(found) > 1:
        problems.append(
            f"annotation '{pattern}' can mean both {' and '.join(map(str, found.values()))}. "
            f"Write ./{pattern} for the first, or put the sound's folder before it."
        )
    return next(iter(found.values()), None)


def _locate(folder: Path, text: str) -> tuple[Path, bool]:
    """The path that a cell names, and whether it is a file."""
    spelt = text.replace("\\", "/")
    spelt = os.path.expanduser(spelt) if spelt.startswith("~/") else spelt  # noqa: PTH111
    paths = [as_stored(folder / name) for name in dict.fromkeys((spelt, text))]
    path = next(filter(os.path.exists, paths), paths[0])
    return path, os.path.isfile(path)  # noqa: PTH113 (unlike Path.is_file, it never raises)


def _missing(path: Path, text: str) -> str:
    remedy = "Correct the name, which is relative to the sheet, or remove the row."
    if re.match(r"[A-Za-z]:[\\/]|\\\\", text):
        remedy = "It names a Windows drive. Give the path relative to the sheet."
    elif not text.isascii():
        remedy += " If its accents look wrong here, save the sheet as 'CSV UTF-8'."
    return f"{path}: no such file. {remedy}"


def _groups(recordings: Sequence[Recording]) -> list[list[int]]:
    """Indices of the rows that have a split, grouped where they share a file or a `con` bird."""
    parent: dict[object, object] = {}

    def top(key: object) -> object:
        while (above := parent.setdefault(key, key)) != key:
            parent[key] = key = parent[above]
        return key

    real = cache(os.path.realpath)
    keys = {i: real(r.file) for i, r in enumerate(recordings) if r.role in _TEST_SHARE}
    for index, key in keys.items():
        if recordings[index].role == "con" and recordings[index].bird:
            parent[top(key)] = top(("bird", recordings[index].bird))
    groups: dict[object, list[int]] = {}
    for index, key in keys.items():
        groups.setdefault(top(key), []).append(index)
    return list(groups.values())


def _rank(seed: int, group: list[Recording]) -> tuple[float, str]:
    """Drawn from the name alone, so that neither row order nor the data's folder matters."""
    name = min(r.bird if r.role == "con" and r.bird else r.file.stem for r in group)
    draw = stream(seed, "split", unicodedata.normalize("NFC", name)).random()
    return draw, min(str(r.file) for r in group)
