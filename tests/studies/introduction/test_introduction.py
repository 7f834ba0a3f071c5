"""The introductory figures show what their captions say, and cope with a lab's own data."""

from dataclasses import replace
from datetime import datetime, timedelta

import numpy as np
import pytest
from matplotlib.figure import Figure

from sparsesong.errors import InputError
from sparsesong.files.tables import write_table
from sparsesong.planning.home import HOME
from sparsesong.recordings.annotations import Syllable, write_audacity
from sparsesong.recordings.bouts import BoutSettings
from sparsesong.recordings.recording import Recording
from sparsesong.recordings.sheet import read_sheet
from sparsesong.sound.audio import RATE, write_audio
from sparsesong.studies.introduction import draw_songs as drawing
from sparsesong.studies.introduction import illustrations
from sparsesong.studies.introduction.bout_preview import bout_preview
from sparsesong.studies.introduction.example_songs import (
    annotated_song,
    parts_of_song,
    song_development,
    transforms_compared,
)


@pytest.fixture
def song(tmp_path):
    """A file with one falling tone of 100 ms for each label, after `lead_s` of faint noise."""

    def write(labels, lead_s=0.1):
        path = tmp_path / f"{labels}_{lead_s}.wav"
        samples = np.random.default_rng(0).normal(0, 1e-3, int((lead_s + 2.5) * RATE))
        time_s = np.arange(RATE // 10) / RATE
        onsets = lead_s + 0.15 * np.arange(len(labels))
        for start in (onsets * RATE).astype(int):
            samples[start : start + len(time_s)] += 0.3 * np.sin(
                2 * np.pi * 6000 * time_s * (1 - 3 * time_s)
            )
        write_audio(path, samples)
        syllables = map(Syllable, onsets, onsets + 0.1, labels)
        write_audacity(path.with_suffix(".txt"), syllables)
        return Recording(path, "bos", annotation=path.with_suffix(".txt"))

    return write


def test_bouts_fall_into_introductory_notes_and_motifs():
    parts = parts_of_song(["iiabcabc", "xiabciab", "iiabc", "sssnss"])
    short = ["".join(part[-1:] or "." for part in bout) for bout in parts]
    assert short == ["yy111222", ".y111y22", "yy111", "......"]
    assert parts_of_song(["abcab"]) == [["motif 1"] * 3 + ["motif 2"] * 2]


def test_the_annotated_song_is_the_one_with_two_whole_motifs(song):
    songs = [song(labels) for labels in ("ssssssssss", "iiabcab", "abcabc", "iiabcabc", "iiabc")]
    assert "".join(annotated_song(songs).table["label"]) == "iiabcabc"
    assert annotated_song(songs, pinned=1).arrays["number"] == 1
    with pytest.raises(InputError, match="Give one of 1, 2"):
        annotated_song(songs, pinned=99)
    drawing.annotated(Figure(), unlabelled := annotated_song(songs[:1]))
    assert set(unlabelled.table["part"]) == set(unlabelled.table["mark"]) == {""}
    assert annotated_song([song(["stack", "sweep", "stack"])]).table["mark"].tolist() == [*"121"]
    assert not annotated_song([replace(songs[0], annotation=None)]).available


def test_development_spans_the_days_and_passes_over_a_bad_file(song, tmp_path):
    late = song("abcdefghij", lead_s=3)
    days = [replace(late, age_days=day + 0.5) for day in range(80, 39, -1)]
    days.append(replace(late, file=tmp_path / "gone.wav", age_days=40.1))
    result = song_development(days, [late], "Tutor")
    rows = result.table["row"].tolist()
    assert rows[:2] + rows[-2:] == ["Tutor", "Day 40", "Day 80", "Tutor"]
    assert len(set(rows)) == 9
    assert result.note == ""
    assert (result.table["start_s"] < 3.01).all()
    assert (result.table["end_s"] > 4.44).all()
    assert not song_development(days[-1:], [late], "Tutor").available


def test_a_single_morning_or_no_dates_is_not_passed_off_as_development(song):
    recording, dawn = song("abc"), datetime(2024, 2, 1, 6)
    morning = [replace(recording, time=dawn + timedelta(hours=k), age_days=50) for k in range(3)]
    result = song_development(morning, [], "BOS")
    assert result.table["row"].tolist() == ["06:00", "07:00", "08:00"]
    assert "one morning only (06:00 to 08:00)" in result.note
    drawing.development(Figure(), undated := song_development([recording], [], "BOS"))
    assert "order of the sheet" in undated.note


def test_the_supplement_finds_the_falling_tones(song):
    table = transforms_compared(song("abc", lead_s=0.5)).table
    assert table["time_ms"].between(450, 950).all()
    assert table.loc[table["loud"], "linear_chirp"].median() < 0
    assert (table["linear_spread"] <= table["plain_spread"] * 1.0001).all()


@pytest.mark.parametrize("cut", [True, False])
def test_the_table_of_bouts_is_a_sheet_and_the_page_plays_each(song, tmp_path, cut):
    sung = replace(song("abcde", lead_s=2), bird="007", split="test")
    rows = [sung, song("a")] if cut else [replace(sung, start_s=1.95, end_s=2.75)]
    run, template = tmp_path / "results" / "x", HOME / "workflow" / "report" / "bouts.html.jinja"
    rows = [row.to_dict() for row in rows]
    result = bout_preview(None, template, rows, BoutSettings(), cut, "<my>", run / "bouts.html")
    write_table(run / "tables" / "bouts.csv", result.table)
    (bout,) = read_sheet(run / "tables" / "bouts.csv")
    assert bout.file.samefile(sung.file) and (bout.bird, bout.split) == ("007", "test")
    assert (bout.start_s, bout.end_s) == pytest.approx((1.95, 2.75), abs=0.01)
    assert len(bout.syllables()) == 5
    page = (run / "bouts.html").read_text("utf-8")
    assert page.count("data:audio/mpeg") == page.count("data:image/webp") == 1
    assert "&lt;my&gt;" in page and ("a_0.1.wav" in page) == cut
    assert ("1 of 2 recordings have none" in result.note) == cut
    drawing.bouts(Figure(), result)


def test_a_window_removes_power_where_the_piano_has_none():
    # A Hamming window ends at 0.08 and has a mean of 0.54: the jump shrinks by 16.6 dB.
    assert illustrations.windowing().value("leakage_removed_db") == pytest.approx(16.6, abs=1)


def test_every_nucleus_is_placed_and_connected():
    result = illustrations.anatomy()
    table, names = result.table, result.arrays["nuclei"]
    assert set(table["source"]) | set(table["target"]) == set(names)
    faint = names[np.isfinite(result.arrays["other_places"][:, 0])]
    assert set(table.loc[table["side"] != "ipsilateral", "source"]) == set(faint)
    assert not table.duplicated(["source", "target"]).any()


def test_the_histograms_count_every_pixel_and_every_thing():
    result = illustrations.still_life()
    counts = result.table.groupby("channel")["count"].sum()
    assert set(counts[["red", "green", "blue"]]) == {result.arrays["image"].size // 3}
    assert counts[["apple", "cabbage"]].tolist() == [0, 1]


def test_the_drawn_cost_is_equation_4_33():
    table = illustrations.cost_curves(3, [0, 0.3, 1], (-3, 7)).table.query("current != 3")
    y = table["current"]
    below = (np.tanh((3 - y) / np.maximum(table["k"], 1e-9)) + 1) / 2
    np.testing.assert_allclose(table["cost"], below * y**2 / 2 + (1 - below) * (y - 3), atol=1e-4)
