"""Follow one bird's song through development (Blättler 2013, 6.2). Recordings are only ever read.

  sparsesong track songs/ --out bird1/tracking

Filters are learned from the first day and from the last. Each file's summed features are set
against age and time of day, with the trends' 95% intervals, raw and controlled for the file's
length and loudness. Times come from a sheet's `time` and `age_days`, or from the names that
Sound Analysis Pro, evTAF, AudioMoth and Song Meter write, which also tell birds apart. A file that
cannot be read is listed at the end, the rest go on, and the exit status is 1.
"""

import argparse
from collections import defaultdict
from collections.abc import Iterator
from itertools import pairwise

import pandas as pd

from sparsesong.cli import batch
from sparsesong.cli.outputs import writing
from sparsesong.drawing.style import Style, render
from sparsesong.errors import InputError
from sparsesong.files.tables import write_table
from sparsesong.recordings.names import name_birds
from sparsesong.recordings.recording import Recording
from sparsesong.seeding import stream
from sparsesong.tools.excerpts import TRACKING_FILTERS, end_excerpts, learn_filters
from sparsesong.tools.maxima import extract
from sparsesong.tools.timeline import by_bird, rows_of, timeline
from sparsesong.tools.track.draw import development
from sparsesong.tools.track.tracking import TRAIN_S, track

_LEVEL = 0.05  # the chance of announcing any trend in song that has none
_NEEDS = {
    "age_slope": "The trend with age needs two days besides the files that trained the filters",
    "day_slope": "The trend within days needs several files a day, and every file's time",
    "overnight": "The change overnight needs timed files of two days in a row",
}


def add_arguments(parser: argparse.ArgumentParser) -> None:
    batch.add_inputs(parser, "development")
    batch.add_output(parser, "FOLDER", "for files.csv, trends.csv and tracking.png")
    parser.add_argument("--bird", help="whose files to use, if there are several birds")
    batch.add_training(parser, TRACKING_FILTERS)


def run(args: argparse.Namespace) -> int:
    problems: list[str] = []
    songs = _one_bird(batch.gather(args.inputs, ["development"], args.channel, problems), args.bird)
    outputs = [args.out / name for name in ("files.csv", "trends.csv", "tracking.png")]
    batch.refuse_overwriting(outputs, args)
    _describe_times(songs)
    dated = timeline(songs).dated
    if dated.any():
        undated = (r for r, known in zip(songs, dated, strict=True) if not known)
        problems += [
            f"{r.file}: is undated. Give its time or age_days in a sheet." for r in undated
        ]
    else:
        batch.say("No file has a time or an age, so they are taken in the order given.")

    settings, progress = batch.filter_settings(args, TRACKING_FILTERS), batch.show_progress()
    ends = end_excerpts(songs, TRAIN_S, stream(args.seed, "excerpts"), problems)
    models = [learn_filters(excerpts, settings, args.seed, progress) for excerpts in ends]
    first, last = (extract(songs, model, args.cores, progress) for model in models)
    problems += last.problems
    figure, trends = track(first, last, models[1], ends[0] + ends[1], stream(args.seed, "trends"))
    if not figure.available:
        raise InputError(figure.untestable, *problems)

    for path, result in zip(outputs, (figure, trends), strict=False):
        with writing(path) as scratch:
            write_table(scratch, result.table)
    render(development, figure, f"Recordings: {args.inputs[0].name}", Style(), outputs[2:])
    shown = trends.table[trends.table.controlled & trends.table.value.notna()]
    if len(shown):
        print(
            "Controlled for length and loudness, with 95% limits. p_holm allows for their number."
        )
        print(shown.drop(columns="controlled").to_string(index=False, float_format="{:.3g}".format))
    for trend in shown[shown.p_holm < _LEVEL].itertuples():
        print(f"Found: {trend.series} has the {trend.trend} {trend.value:+.3g} {trend.unit}.")
    for line in advice(trends.table):
        batch.say(line)
    print(f"Tracked {len(figure.table)} files. Wrote {', '.join(map(str, outputs))}.")
    return batch.finish(problems)


def advice(trends: pd.DataFrame) -> Iterator[str]:
    """What the recordings could not show, and what to try."""
    given = trends[trends.value.notna()]
    if lacking := [need for trend, need in _NEEDS.items() if trend not in set(given.trend)]:
        yield from (f"Not measured. {need}." for need in lacking)
        yield "Add such files, or give the ones at hand a `time` or `age_days` in a sheet."
    controlled = given[given.controlled]
    if len(given) and not len(controlled):
        yield "Too few files to control for length and loudness. Add more files of each day."
    elif len(given) and not (controlled.p_holm < _LEVEL).any():
        yield (
            "No trend can be told from 0, once their number is allowed for. Add more days, and "
            "more files from early and late in each. "
            "Leave out calls and cage noise, which `sparsesong detect sort` finds."
        )


def _one_bird(given: list[Recording], bird: str | None) -> list[Recording]:
    recordings = name_birds(given)
    if bird is None and len(birds := by_bird(recordings)) > 1:
        names = ", ".join(f"'{name}'" for name in birds)
        raise InputError(
            f"Tracking follows one bird. Give --bird one of {names}. "
            "If they are one bird, say so in a sheet's column `bird`."
        )
    return [recordings[row] for row in rows_of(recordings, bird)]


def _describe_times(songs: list[Recording]) -> None:
    """Show how the times were read, and folders that may be two birds whose names do not say so."""
    times = defaultdict(list)
    for song in songs:
        if song.time:
            times[song.file.parent].append(song.time)
    spans = sorted((min(own), max(own), folder) for folder, own in times.items())
    if spans:
        last = max(end for _, end, _ in spans)
        batch.say(f"The files run from {spans[0][0]:%Y-%m-%d %H:%M} to {last:%Y-%m-%d %H:%M}.")
    for (_, end, one), (start, _, other) in pairwise(spans):
        if start <= end and not songs[0].bird:
            batch.say(
                f"{one} and {other} overlap in time. If they are two birds, track each alone."
            )
            break
