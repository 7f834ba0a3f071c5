"""Find subsong or song among calls and cage noise (Blättler 2013, 6.1). Recordings are only read.

  sparsesong detect propose day44/ --out bird1
      ... listen to the files in bird1/tags.csv, and fill in its label column ...
  sparsesong detect train bird1/tags.csv --model bird1/filters.npz --out bird1/detector.npz
  sparsesong detect sort bird1/detector.npz day45/ --out bird1/day45
  sparsesong detect scan bird1/detector.npz whole_day.wav --out bird1/labels

The default method is ours, and bears any gain. `--method thesis`, given to propose and train, is
the thesis's. A file that cannot be read is listed at the end, the rest go on, and the exit status
is 1.
"""

import argparse
import os
from collections import Counter, defaultdict
from collections.abc import Sequence
from dataclasses import replace
from functools import partial
from pathlib import Path

import numpy as np
from numpy.typing import NDArray
from threadpoolctl import threadpool_limits

from sparsesong.cli import batch
from sparsesong.cli.outputs import incomplete, job_of, writing
from sparsesong.coding.model import Model
from sparsesong.coding.storage import load_model, save_model
from sparsesong.errors import InputError
from sparsesong.files.tables import read_rows, write_rows, write_table
from sparsesong.recordings.annotations import Syllable, write_audacity, write_raven
from sparsesong.recordings.recording import Recording
from sparsesong.recordings.sheet import write_sheet
from sparsesong.seeding import stream
from sparsesong.tools.detect import detector as detecting
from sparsesong.tools.detect.levelling import FILTERS, learn_levelled
from sparsesong.tools.detect.scanning import STEP_CONFIDENCE, WINDOW_CONFIDENCE, scan
from sparsesong.tools.detect.step_detector import (
    SORT_CONFIDENCE,
    Sorter,
    StepDetector,
    peak_features,
)
from sparsesong.tools.detect.step_tags import tag_steps
from sparsesong.tools.detect.window_tags import SONG, SUBSONG, is_subsong
from sparsesong.tools.excerpts import DETECTION_FILTERS, learn_filters, sample_excerpts
from sparsesong.tools.maxima import FileFeatures, extract, file_table, for_each
from sparsesong.tools.streaming import require_fixed_gain

_DEFAULTS = detecting.DetectionSettings()
_ROLES = ("juvenile", "development")


def add_arguments(parser: argparse.ArgumentParser) -> None:
    steps = parser.add_subparsers(metavar="STEP", required=True)
    parsers = {}
    for name, step in {"propose": _propose, "train": _train, "sort": _sort, "scan": _scan}.items():
        parsers[name] = steps.add_parser(
            name, help=step.__doc__, description=step.__doc__, allow_abbrev=False
        )
        parsers[name].set_defaults(step=step)
        if name in ("sort", "scan"):
            parsers[name].add_argument("detector", type=Path, metavar="DETECTOR", help="from train")
        batch.add_inputs(parsers[name], _ROLES[0])

    batch.add_output(parsers["propose"], "FOLDER", "for tags.csv and filters.npz")
    batch.add_output(parsers["train"], "FILE", "the detector, an .npz file")
    batch.add_output(parsers["sort"], "FOLDER", "for sorted.csv and subsong.csv")
    batch.add_output(parsers["scan"], "FOLDER", "for an Audacity and a Raven file a recording")
    for name in ("propose", "train"):
        parsers[name].add_argument(
            "--model", type=Path, metavar="FILE",
            help="filters with a fixed gain (default: learn them from the inputs)",
        )  # fmt: skip
        parsers[name].add_argument(
            "--method", choices=("steps", "thesis"), default="steps",
            help=f"the thesis's learns {DETECTION_FILTERS.neurons} filters, and alone depends on "
            "the gain (default: %(default)s)",
        )  # fmt: skip
        batch.add_training(parsers[name], FILTERS)
    parsers["scan"].add_argument(
        "--picture", action="store_true", help="draw the first bouts of each file, as a PNG"
    )
    parsers["propose"].add_argument(
        "--count", type=batch.bounded(int, 1), default=_DEFAULTS.tags, metavar="N",
        help="how many files to propose (default: %(default)s)",
    )  # fmt: skip
    parsers["train"].add_argument(
        "--window-s", type=batch.bounded(float, 0.1, 2), default=_DEFAULTS.window_s, metavar="S",
        help="the length of the sliding window that scan will judge by (default: %(default)s)",
    )  # fmt: skip
    for name, ours, thesis, meaning in (
        ("sort", SORT_CONFIDENCE, _DEFAULTS.confidence, "a file is undecided below"),
        ("scan", STEP_CONFIDENCE, WINDOW_CONFIDENCE, "a bout must reach"),
    ):
        parsers[name].add_argument(
            "--confidence", type=batch.bounded(float, 0.5, 0.999999), metavar="P",
            help=f"{meaning} this probability (default: {ours}; {thesis} by the thesis's method)",
        )  # fmt: skip


def run(args: argparse.Namespace) -> int:
    problems: list[str] = []
    args.step(args, batch.gather(args.inputs, _ROLES, args.channel, problems), problems)
    return batch.finish(problems)


def _propose(args: argparse.Namespace, recordings: list[Recording], problems: list[str]) -> None:
    """Learn filters without labels, and choose the files that are worth tagging."""
    sheet, filters = args.out / "tags.csv", args.out / "filters.npz"
    batch.refuse_overwriting([sheet] if args.model else [sheet, filters], args)
    model = _filters(args, recordings, problems)
    if args.method == "thesis":
        features = _features(args, recordings, model, problems)
        read, peaks = features.recordings, features.maxima
    else:
        read, peaks = _peaks(args, recordings, model, _DEFAULTS.window_s, problems)
    rows = detecting.propose_tags(peaks, args.count, stream(args.seed, "propose"))
    if not args.model:
        save_model(filters, model)
    with writing(sheet) as scratch:
        write_sheet(scratch, [replace(read[row], role=_ROLES[0]) for row in rows])
        cells = [
            r.cells | {"label": r.cells.get("label", "")} for r in read_rows(scratch, ["file"])
        ]
        write_rows(scratch, cells[0], (row.values() for row in cells))
    print(
        f"Proposed {len(rows)} of {len(read)} files in {sheet}. In its label column, write "
        f"{SUBSONG} ({SONG}, for an adult) or what else you hear (call, noise). Then:\n"
        f"  sparsesong detect train {sheet} --model {args.model or filters} "
        f"--out {args.out / 'detector.npz'}" + " --method thesis" * (args.method == "thesis")
    )


def _train(args: argparse.Namespace, recordings: list[Recording], problems: list[str]) -> None:
    """Train a detector on a sheet's labels; without labels, on its annotations (for scan only)."""
    if args.out.suffix != ".npz":
        raise InputError(f"{args.out}: a detector's name ends in .npz. Choose another --out.")
    batch.refuse_overwriting([args.out], args)
    tagged = [r for r in recordings if r.label] or [r for r in recordings if r.annotation]
    counts = Counter(r.label.casefold() for r in tagged)
    tag = SONG if SONG in counts and SUBSONG not in counts else SUBSONG
    tagged = [replace(r, label=SUBSONG) if r.label.casefold() == tag else r for r in tagged]
    if not tagged or tagged[0].label:
        print("Tags:", ", ".join(f"{n} {label}" for label, n in counts.most_common()) or "none")
        detecting.require_tags(_positive(tagged), f"files of {', '.join(map(str, args.inputs))}")
    fit = _train_thesis if args.method == "thesis" else _train_steps
    detector = replace(fit(args, tagged, _filters(args, recordings, problems), problems), tag=tag)
    detecting.save_detector(args.out, detector)
    print(f"Wrote {args.out}, which finds {detector.target} bouts.")


def _train_steps(
    args: argparse.Namespace, tagged: list[Recording], model: Model, problems: list[str]
) -> StepDetector:
    rng, sorter = stream(args.seed, "detector"), None
    if tagged[0].label:
        tagged, peaks = _peaks(args, tagged, model, args.window_s, problems)
        detecting.require_tags(_positive(tagged), "readable files")
        sorter = Sorter.fit(peaks, _positive(tagged))
        print(f"In cross-validation, {sorter.files.accuracy:.0%} of tagged files are right.")
    with threadpool_limits(1):  # or the network would depend on the number of cores
        steps = tag_steps(tagged, model, args.window_s, rng, problems)
        return replace(StepDetector.fit(steps, model, args.window_s, rng), sorter=sorter)


def _train_thesis(
    args: argparse.Namespace, tagged: list[Recording], model: Model, problems: list[str]
) -> detecting.Detector:
    rng = stream(args.seed, "detector")
    if tagged[0].label:
        features = _features(args, tagged, model, problems)
        detector = detecting.train_detector(features, model, args.window_s, rng)
        problems += features.problems
    else:
        examples = detecting.window_examples(tagged, model, args.window_s, problems)
        windows = detecting.fit_windows(examples, rng)
        detector = detecting.Detector(model, None, windows, args.window_s)
    for name, classifier in (("files", detector.files), ("windows", detector.windows)):
        if classifier is not None:
            print(f"In cross-validation, {classifier.accuracy:.0%} of tagged {name} are right.")
    return detector


def _sort(args: argparse.Namespace, recordings: list[Recording], problems: list[str]) -> None:
    """Sort whole files into subsong, other and undecided."""
    table_path, sheet = args.out / "sorted.csv", args.out / "subsong.csv"
    batch.refuse_overwriting([table_path, sheet], args)
    detector = detecting.load_detector(args.detector)
    if isinstance(detector, StepDetector) and detector.sorter:
        read, peaks = _peaks(args, recordings, detector.model, detector.window_s, problems)
        columns = detector.sorter.sort(peaks, args.confidence or SORT_CONFIDENCE)
        table = file_table(read).assign(**columns)
    elif isinstance(detector, detecting.Detector) and detector.files:
        features = _features(args, recordings, detector.model, problems)
        read, confidence = features.recordings, args.confidence or _DEFAULTS.confidence
        table, mixture = detecting.sort_files(features, detector.files, confidence)
        if mixture is detector.files.mixture:
            print("These files are too few, or of one kind: probabilities follow the tags.")
    else:
        raise InputError(
            f"{args.detector}: was trained on annotations, so it can only scan. To sort files, "
            "train it on a sheet with labels."
        )
    table["outcome"] = table.outcome.replace(SUBSONG, target := detector.target)
    with writing(table_path) as scratch:
        write_table(scratch, table)
    songs = [read[row] for row in np.flatnonzero(table.outcome == target)]
    with writing(sheet) as scratch:
        write_sheet(scratch, [replace(r, role="development", label="") for r in songs])
    counts = (f"{sum(table.outcome == name)} {name}" for name in (target, "other", "undecided"))
    print(f"{', '.join(counts)}. Wrote {table_path}, and {sheet} for `sparsesong track`.")
    if np.mean(table.outcome == "undecided") > 0.5:
        print("Most files are undecided. Add some of them to your tags, and train again.")
    elif not songs:
        _advise(f"No file was sorted as {target}. If you hear some", detector)


def _scan(args: argparse.Namespace, recordings: list[Recording], problems: list[str]) -> None:
    """Slide a window along recordings of any length, and write each bout's onset and offset."""
    rows: dict[Path, list[Recording]] = defaultdict(list)  # several may be stretches of one file
    for recording, stem in _stems(recordings, args.out).items():
        rows[stem].append(recording)
    endings = [".audacity.txt", ".selections.txt", *[".png"] * args.picture]
    outputs = {stem: [Path(f"{stem}{ending}") for ending in endings] for stem in rows}
    detector = detecting.load_detector(args.detector)
    jobs = {stem: job_of(args, own) for stem, own in rows.items()}
    left = {r: stem for stem in batch.unfinished(outputs, jobs, args) for r in rows[stem]}
    bouts: dict[Path, dict[Recording, list[Syllable]]] = defaultdict(dict)
    work = partial(scan, detector=detector, confidence=args.confidence)
    for recording, found in for_each(work, list(left), problems, args.cores, batch.show_progress()):
        bouts[stem := left[recording]][recording] = found
        job = jobs[stem] if len(bouts[stem]) == len(rows[stem]) else incomplete(jobs[stem])
        _write_bouts(outputs[stem], job, bouts[stem], recording)
    scanned = [*bouts, *rows.keys() - left.values()]
    batch.require_some(scanned, problems)
    total = sum(len(outputs[stem][0].read_bytes().splitlines()) for stem in scanned)
    print(
        f"{total} {detector.target} bouts in {len(scanned)} files. Their labels are in {args.out}."
    )
    if not total:
        _advise("Nothing was found. If you hear the bird (--picture shows each file)", detector)


def _write_bouts(
    paths: Sequence[Path], job: str, bouts: dict[Recording, list[Syllable]], latest: Recording
) -> None:
    """Write the labels, and any picture, of the stretches of one file that are scanned so far."""
    labels = sorted(bout for found in bouts.values() for bout in found)
    with writing(paths[0], job) as scratch:
        write_audacity(scratch, labels)
    with writing(paths[1], job) as scratch:
        write_raven(scratch, labels, channel=latest.channel or 1)
    for path in paths[2:]:
        shown = next((recording for recording, found in bouts.items() if found), latest)
        with writing(path, job) as scratch:
            _draw(scratch, shown, bouts[shown])


def _advise(opening: str, detector: detecting.Detector | StepDetector) -> None:
    print(f"{opening}, check --channel, lower --confidence, or train with some of these files.")
    if isinstance(detector, detecting.Detector):
        print("This detector needs the gain that it was trained at. The default method does not.")


def _draw(path: Path, recording: Recording, found: Sequence[Syllable]) -> None:
    from sparsesong.drawing.sounds import picture

    start_s = recording.start_s or 0.0
    spans = [(bout.onset_s - start_s, bout.offset_s - start_s) for bout in found]
    picture(path, {f"{recording.file.name}, bouts found: {len(found)}": recording}, spans, 12)


def _stems(recordings: Sequence[Recording], out: Path) -> dict[Recording, Path]:
    """Where each recording's labels go, less their ending. `out` mirrors the inputs' folders."""
    files = {r: Path(os.path.abspath(r.file)) for r in recordings}  # noqa: PTH100 (keeps links)
    top = os.path.commonpath([file.parent for file in files.values()])
    namesakes = Counter(file.with_suffix("") for file in set(files.values()))
    channels = Counter(file for file, _ in {(file, r.channel) for r, file in files.items()})
    stems = {}
    for r, file in files.items():
        name = file.stem if namesakes[file.with_suffix("")] == 1 else file.name
        name += f".channel{r.channel}" if channels[file] > 1 and r.channel else ""
        stems[r] = out / file.parent.relative_to(top) / name
    return stems


def _filters(args: argparse.Namespace, recordings: list[Recording], problems: list[str]) -> Model:
    if args.model:
        if args.neurons is not None or args.gain_db is not None:
            raise InputError("--model has its own neurons and gain. Drop it, or those options.")
        model = load_model(args.model)
        require_fixed_gain(model, f"{args.model}:")
        return model
    rng = stream(args.seed, "excerpts")
    excerpts = sample_excerpts(recordings, _DEFAULTS.train_s, rng, problems)
    batch.require_some(excerpts, problems)
    thesis = args.method == "thesis"
    learn, defaults = (learn_filters, DETECTION_FILTERS) if thesis else (learn_levelled, FILTERS)
    return learn(excerpts, batch.filter_settings(args, defaults), args.seed, batch.show_progress())


def _positive(tagged: Sequence[Recording]) -> NDArray[np.bool_]:
    return np.array([is_subsong(r) for r in tagged], bool)


def _peaks(
    args: argparse.Namespace,
    recordings: list[Recording],
    model: Model,
    window_s: float,
    problems: list[str],
) -> tuple[list[Recording], NDArray]:
    """The recordings that can be read, and their peak features, (files, features)."""
    work = partial(peak_features, model=model, window_s=window_s)
    peaks = dict(for_each(work, recordings, problems, args.cores, batch.show_progress()))
    batch.require_some(peaks, problems)
    return list(peaks), np.array(list(peaks.values()))


def _features(
    args: argparse.Namespace, recordings: list[Recording], model: Model, problems: list[str]
) -> FileFeatures:
    features = extract(recordings, model, args.cores, batch.show_progress())
    problems += features.problems
    batch.require_some(features, problems)
    return features
