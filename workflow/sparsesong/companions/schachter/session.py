"""A multi-electrode recording at one site, and the folder that holds it (format version 1).

    session.json    {"format": "sparsesong session", "version": 1, "lfp_rate_hz": 381.47}
    lfp.npy         (samples, electrodes), in any unit; the columns follow electrodes.csv
    electrodes.csv  electrode, array, lateral_um, rostral_um, region
    stimuli.csv     stimulus, file, bird, and optionally kind (song, call, ...)
    trials.csv      stimulus, onset_s: one row for each playback
    units.csv       unit, electrode, file; optional. Each file lists spike times, as text or .npy

All times are in seconds from the first LFP sample. Files are named relative to the folder.
`lateral_um` is the distance from the midline, `rostral_um` that in front of L2a, and `bird` the
bird that made the sound: validation holds out whole birds.
"""

import json
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from dataclasses import astuple, dataclass
from itertools import pairwise
from os.path import relpath
from pathlib import Path

import numpy as np
from numpy.typing import NDArray

from sparsesong.errors import InputError
from sparsesong.files.atomic import atomic_path
from sparsesong.files.tables import Row, parse_number, read_rows, write_rows
from sparsesong.files.text import read_text, unreadable, write_text
from sparsesong.sound.audio import audio_info, read_audio

FORMAT, VERSION = "sparsesong session", 1
HEADER = "session.json"
_COLUMNS = {
    "electrodes.csv": ("electrode", "array", "lateral_um", "rostral_um", "region"),
    "stimuli.csv": ("stimulus", "file", "bird"),
    "trials.csv": ("stimulus", "onset_s"),
    "units.csv": ("unit", "electrode", "file"),
}
_LOWEST_RATE_HZ = 380  # the top band reaches 190 Hz
_MOST_PROBLEMS = 20


@dataclass(frozen=True)
class Electrode:
    name: str
    array: str
    lateral_um: float
    rostral_um: float
    region: str


@dataclass(frozen=True, eq=False)
class Unit:
    name: str
    electrode: int  # index into Session.electrodes
    spikes_s: NDArray[np.float64]  # sorted


@dataclass(frozen=True, eq=False)
class Stimulus:
    name: str
    file: Path
    bird: str
    kind: str
    onsets_s: NDArray[np.float64]  # (trials,), sorted

    def read(self) -> NDArray[np.float32]:
        """The waveform at `audio.RATE`."""
        return read_audio(self.file)


@dataclass(frozen=True, eq=False)
class Session:
    """One run of the stimulus protocol at one site."""

    name: str
    lfp: NDArray  # (samples, electrodes) as stored: perhaps integers, and mapped from the disk
    lfp_rate: float
    electrodes: tuple[Electrode, ...]
    units: tuple[Unit, ...]
    stimuli: tuple[Stimulus, ...]  # those that were played
    simulated: bool = False

    def z_scored(self) -> NDArray[np.float32]:
        """The LFP with each electrode z-scored over the whole protocol, (samples, electrodes)."""
        lfp = np.array(self.lfp, np.float32)
        lfp -= lfp.mean(axis=0, dtype=np.float64).astype(np.float32)
        lfp /= np.sqrt(np.square(lfp).mean(axis=0, dtype=np.float64)).astype(np.float32)
        return lfp


def find_sessions(folder: str | Path) -> list[Path]:
    """The folder itself if it is a session, or else the sessions directly inside it."""
    folder = Path(folder)
    if folder.name == HEADER:
        folder = folder.parent
    if not folder.is_dir():
        raise InputError(f"{folder}: no such folder. Name the folder that holds {HEADER}.")
    if (folder / HEADER).exists():
        return [folder]
    if found := sorted(header.parent for header in folder.glob(f"[!.]*/{HEADER}")):
        return found
    raise InputError(f"{folder}: neither it nor a folder in it has a {HEADER}. Add one.")


def session_files(folder: Path) -> list[Path]:
    """The files that `read_session` opens, as far as they exist: it reports the others."""
    files = [folder / name for name in (HEADER, "lfp.npy", *_COLUMNS)]
    for table in ("stimuli.csv", "units.csv"):
        with suppress(InputError):
            files += [_file(folder, row) for row in read_rows(folder / table, ["file"])]
    return [file for file in dict.fromkeys(files) if file.is_file()]


def read_session(folder: str | Path) -> Session:
    """Read and check a session. One `InputError` lists the faults that were found."""
    folder = Path(folder)
    rate, simulated = _header(folder / HEADER)
    problems: list[str] = []
    electrodes = _electrodes(folder, problems)
    _stop_at(problems)
    lfp = _lfp(folder / "lfp.npy", electrodes)
    stimuli = _stimuli(folder, len(lfp) / rate, problems)
    units = _units(folder, electrodes, len(lfp) / rate, problems)
    _stop_at(problems)
    return Session(folder.absolute().name, lfp, rate, electrodes, units, stimuli, simulated)


def write_session(folder: Path, session: Session) -> None:
    """Write a session whose sound files already exist, in `folder` or elsewhere."""
    with atomic_path(folder / "lfp.npy") as scratch:
        np.save(scratch, session.lfp, allow_pickle=False)
    units = []
    for number, unit in enumerate(session.units, start=1):
        units.append((unit.name, session.electrodes[unit.electrode].name, f"spikes/{number}.npy"))
        with atomic_path(folder / units[-1][2]) as scratch:
            np.save(scratch, unit.spikes_s, allow_pickle=False)
    stimuli = [(s.name, Path(relpath(s.file, folder)), s.bird, s.kind) for s in session.stimuli]
    trials = sorted((onset, s.name) for s in session.stimuli for onset in s.onsets_s.tolist())
    write_rows(folder / "units.csv", _COLUMNS["units.csv"], units)
    write_rows(folder / "stimuli.csv", (*_COLUMNS["stimuli.csv"], "kind"), stimuli)
    write_rows(folder / "trials.csv", _COLUMNS["trials.csv"], [trial[::-1] for trial in trials])
    write_rows(
        folder / "electrodes.csv", _COLUMNS["electrodes.csv"], map(astuple, session.electrodes)
    )
    header = {"format": FORMAT, "version": VERSION, "lfp_rate_hz": session.lfp_rate}
    write_text(
        folder / HEADER, json.dumps(header | {"simulated": session.simulated}, indent=1) + "\n"
    )


def _stop_at(problems: list[str]) -> None:
    if (more := len(problems) - _MOST_PROBLEMS) > 0:
        raise InputError(*problems[:_MOST_PROBLEMS], f"and {more} more.")
    if problems:
        raise InputError(*problems)


@contextmanager
def _noting(problems: list[str], path: Path, row: Row) -> Iterator[None]:
    try:
        yield
    except InputError as error:
        problems.extend(f"{path}, row {row.number}: {problem}" for problem in error.problems)


def _file(folder: Path, row: Row) -> Path:
    return folder / row.cells["file"].replace("\\", "/")


def _rows(path: Path, problems: list[str]) -> list[Row]:
    """The rows that have every required cell, and (but for trials) a name of their own."""
    columns = _COLUMNS[path.name]
    rows: dict[object, Row] = {}
    for row in read_rows(path, columns, problems):
        key = row.number if path.name == "trials.csv" else row.cells[columns[0]]
        with _noting(problems, path, row):
            if empty := [column for column in columns if not row.cells[column]]:
                raise InputError(f"has no {' and no '.join(empty)}. Fill it in.")
            if key in rows:
                raise InputError(f"'{key}' is also in row {rows[key].number}. Rename one.")
            rows[key] = row
    return list(rows.values())


def _header(path: Path) -> tuple[float, bool]:
    text = read_text(path)
    try:
        header = json.loads(text)
        if header["format"] != FORMAT or header["version"] < 1:
            raise ValueError
    except (ValueError, KeyError, TypeError):
        example = json.dumps({"format": FORMAT, "version": VERSION, "lfp_rate_hz": 381.47})
        raise InputError(f"{path}: is not a session's header. Write it like {example}") from None
    if header["version"] > VERSION:
        raise InputError(f"{path}: has version {header['version']}. Upgrade sparsesong to read it.")
    rate = header.get("lfp_rate_hz")
    if not isinstance(rate, int | float) or not _LOWEST_RATE_HZ <= rate < np.inf:
        raise InputError(
            f"{path}: lfp_rate_hz is {rate!r}. Give a number of Hz, at least {_LOWEST_RATE_HZ}."
        )
    if not isinstance(simulated := header.get("simulated", False), bool):
        raise InputError(f"{path}: simulated is {simulated!r}. Write true or false, unquoted.")
    return float(rate), simulated


def _electrodes(folder: Path, problems: list[str]) -> tuple[Electrode, ...]:
    path, electrodes = folder / "electrodes.csv", []
    for row in _rows(path, problems):
        name, array, lateral, rostral, region = (row.cells[c] for c in _COLUMNS[path.name])
        with _noting(problems, path, row):
            place = parse_number(lateral), parse_number(rostral)
            electrodes.append(Electrode(name, array, *place, region))
    places = np.array([(e.lateral_um, e.rostral_um) for e in electrodes])
    if not electrodes and not problems:
        problems.append(f"{path}: lists no electrode. Add a row for each column of lfp.npy.")
    elif len(places) and 0 < np.ptp(places, axis=0).max() < 10:
        problems.append(f"{path}: all electrodes lie within 10 µm. Give positions in µm, not mm.")
    return tuple(electrodes)


def _array(path: Path) -> NDArray:
    try:
        array = np.load(path, mmap_mode="r", allow_pickle=False)
    except OSError as error:
        raise unreadable(path, error) from None
    except (ValueError, EOFError):
        array = None
    if not isinstance(array, np.ndarray) or array.dtype.kind not in "iuf":
        raise InputError(f"{path}: is not an array of numbers. Write it with numpy.save.")
    return array


def _lfp(path: Path, electrodes: tuple[Electrode, ...]) -> NDArray:
    lfp = _array(path)
    if lfp.ndim == 1:
        lfp = lfp[:, None]
    if lfp.ndim != 2 or lfp.shape[1] != len(electrodes) or not len(lfp):
        turned = lfp.ndim == 2 and len(lfp) == len(electrodes)
        raise InputError(
            f"{path}: has shape {lfp.shape}, but electrodes.csv asks for (samples, "
            f"{len(electrodes)}). {'Transpose it' if turned else 'Give each electrode a column'}."
        )
    problems = []
    for electrode, low, high in zip(electrodes, lfp.min(axis=0), lfp.max(axis=0), strict=True):
        place = f"{path}: electrode '{electrode.name}'"
        if not np.isfinite([low, high]).all():
            problems.append(f"{place} has NaN or infinite samples. Interpolate over them.")
        elif low == high:
            problems.append(f"{place} is flat. Remove it here and in electrodes.csv.")
    _stop_at(problems)
    return lfp


def _stimuli(folder: Path, duration_s: float, problems: list[str]) -> tuple[Stimulus, ...]:
    rows = {row.cells["stimulus"]: row for row in _rows(folder / "stimuli.csv", problems)}
    _stop_at(problems)  # or each trial of a faulty row would be reported too
    lengths_s = {}
    for name, row in rows.items():
        with _noting(problems, folder / "stimuli.csv", row):
            lengths_s[name] = audio_info(_file(folder, row)).duration_s
    path, trials = folder / "trials.csv", []
    for row in _rows(path, problems):
        with _noting(problems, path, row):
            name, onset = row.cells["stimulus"], parse_number(row.cells["onset_s"])
            if name not in rows:
                raise InputError(f"'{name}' is not in stimuli.csv. Add it there.")
            if not 0 <= onset <= duration_s - lengths_s.get(name, 0):
                raise InputError(
                    f"'{name}' at {onset:g} s is not within the {duration_s:g} s of LFP. "
                    "Give seconds from its first sample, and check lfp_rate_hz."
                )
            trials.append((onset, name, row.number))
    trials.sort()
    for (onset, name, number), (following, _, other) in pairwise(trials):
        # Half the length, because a file may end in silence that the next playback cuts short.
        if following < onset + lengths_s.get(name, 0) / 2:
            problems.append(f"{path}, row {other}: starts during row {number}. Remove or mend it.")
    if not trials and not problems:
        problems.append(f"{path}: lists no playback. Add a row for each.")
    played = {name for _, name, _ in trials}
    return tuple(
        Stimulus(
            name,
            _file(folder, row),
            row.cells["bird"],
            row.cells.get("kind", ""),
            np.array([onset for onset, which, _ in trials if which == name]),
        )
        for name, row in rows.items()
        if name in played
    )


def _units(
    folder: Path, electrodes: tuple[Electrode, ...], duration_s: float, problems: list[str]
) -> tuple[Unit, ...]:
    path, units = folder / "units.csv", []
    index = {electrode.name: number for number, electrode in enumerate(electrodes)}
    for row in _rows(path, problems) if path.exists() else ():
        with _noting(problems, path, row):
            if (electrode := row.cells["electrode"]) not in index:
                raise InputError(f"'{electrode}' is not in electrodes.csv. Use a name from there.")
            spikes_s = _spike_times(_file(folder, row), duration_s)
            units.append(Unit(row.cells["unit"], index[electrode], spikes_s))
    return tuple(units)


def _spike_times(path: Path, duration_s: float) -> NDArray[np.float64]:
    if path.suffix.lower() == ".npy":
        times = np.array(_array(path), np.float64)
    else:
        text = read_text(path)
        try:
            times = np.loadtxt(text.split("\n")) if text.strip() else np.empty(0)
        except ValueError:
            times = np.array([np.nan])
    if (times.squeeze().ndim > 1 and times.size) or not np.isfinite(times).all():
        raise InputError(f"{path}: is not a list of times. Write one a line, such as 12.3456.")
    if times.size and times.max() > 2 * duration_s:
        raise InputError(
            f"{path}: has a spike at {times.max():g} s, but the LFP ends at {duration_s:g} s. "
            "Give seconds, not ms or samples."
        )
    return np.sort(times.ravel())
