import shutil
from dataclasses import replace

import crowsetta
import numpy as np
import pandas as pd
import pytest
import soundfile

from cages import MOTIF_S, cage, flutter, motif, stack
from juveniles import detector, filters, two_days
from sparsesong.cli.main import main
from sparsesong.coding.storage import save_model
from sparsesong.recordings.annotations import read_annotation
from sparsesong.recordings.sheet import read_sheet, write_sheet
from sparsesong.sound.audio import RATE
from sparsesong.tools.detect import step_tags
from sparsesong.tools.detect.detector import load_detector, save_detector


@pytest.fixture(autouse=True)
def lab(tmp_path, monkeypatch):
    """Two days in folders with spaces, and a trained model and detector."""
    monkeypatch.chdir(tmp_path)
    monkeypatch.setattr(step_tags, "_CAGES", 4)
    for day, rows in (("day 44", two_days()[:50]), ("day 45", two_days()[50:])):
        (tmp_path / day).mkdir()
        for r in rows:
            shutil.copy(r.file, tmp_path / day)
    save_model("filters.npz", filters())
    save_detector("detector.npz", detector())
    return tmp_path


def detect(*words):
    return main(["detect", *words])


def sounds(folder):
    return {p: (p.read_bytes(), p.stat().st_mtime_ns) for p in folder.glob("day*/*")}


@pytest.mark.parametrize("method", ["steps", "thesis"])
def test_from_untagged_files_to_a_sorted_day_without_touching_a_recording(lab, capsys, method):
    truth, before = {r.file.name: r.label for r in two_days()}, sounds(lab)
    options = "--count", "30", "--neurons", "24", "--method", method
    assert detect("propose", "day 44", "--out", "bird", *options) == 0
    assert ("--method thesis" in capsys.readouterr().out) == (method == "thesis")
    tags = pd.read_csv("bird/tags.csv")
    assert len(tags) == 30 and tags.label.isna().all()
    tags["label"] = [truth[file.split("/")[-1]].title() for file in tags.file]
    tags.to_csv("bird/tags.csv", index=False, sep=";")
    assert detect("propose", "day 44", "--out", "bird", "--force") == 1
    assert "holds your tags" in capsys.readouterr().err
    assert (
        detect(
            "train",
            "bird/tags.csv",
            "--model",
            "bird/filters.npz",
            "--out",
            "b.npz",
            "--method",
            method,
        )
        == 0
    )
    assert np.load("b.npz")["format_version"] == {"thesis": 1, "steps": 2}[method]
    assert detect("sort", "b.npz", "day 45", "--out", "sorted") == 0

    table = pd.read_csv("sorted/sorted.csv")
    is_song = pd.Series([truth[file.split("/")[-1]] == "subsong" for file in table.file])
    assert len(table) == 50 and ((table.distance > 0) == is_song).mean() > 0.8
    assert len(read_sheet("sorted/subsong.csv")) == sum(table.outcome == "subsong") > 0
    assert sounds(lab) == before


def test_a_sheet_of_files_and_labels_alone_is_enough(lab, capsys):
    rows = [f"{r.file.name},{r.label}" for r in two_days()[:24]]
    (lab / "day 44" / "mine.csv").write_text("\n".join(["File,Label", "", "gone.wav,call", *rows]))
    assert detect("train", "day 44/mine.csv", "--model", "filters.npz", "--out", "b.npz") == 1
    assert "day 44/mine.csv, row 3" in capsys.readouterr().err
    assert load_detector("b.npz").target == "subsong"


def test_a_bad_file_is_listed_and_the_rest_are_sorted(lab, capsys):
    (lab / "day 45" / "cut short.wav").write_bytes(b"RIFF")
    assert detect("sort", "detector.npz", "day 45", "day 45", "day 46", "--out", "out") == 1
    error = capsys.readouterr().err
    assert "cut short.wav" in error and "day 46" in error
    assert len(pd.read_csv("out/sorted.csv")) == 50


def test_scan_writes_labels_that_others_read_and_keeps_namesakes_apart(lab):
    song, noise = (next(r for r in two_days() if r.label == k) for k in ("subsong", "noise"))
    for r, name in ((song, "a/take.1.wav"), (noise, "b/take.1.wav"), (noise, "a/take.1.wave")):
        (lab / name).parent.mkdir(exist_ok=True)
        shutil.copy(r.file, name)
    assert detect("scan", "detector.npz", "a", "b", "--out", "out") == 0
    assert len(list(lab.glob("out/*/*.txt"))) == 6
    assert read_annotation("out/b/take.1.selections.txt") == []
    audacity = crowsetta.formats.seq.AudSeq.from_file("out/a/take.1.wav.audacity.txt")
    raven = crowsetta.formats.bbox.Raven.from_file("out/a/take.1.wav.selections.txt")
    assert [box.onset for box in raven.to_bbox()] == list(audacity.start_times)
    assert audacity.start_times[0] == pytest.approx(song.syllables()[0].onset_s, abs=0.15)


def test_finding_nothing_comes_with_advice_and_a_picture(lab, capsys):
    soundfile.write("empty.wav", np.zeros(RATE), RATE)
    assert detect("scan", "detector.npz", "empty.wav", "--out", "out", "--picture") == 0
    assert "Nothing was found" in capsys.readouterr().out
    assert (lab / "out" / "empty.png").read_bytes().startswith(b"\x89PNG")
    soundfile.write("hiss.wav", np.random.default_rng(0).normal(0, 0.01, RATE), RATE)
    assert detect("propose", "hiss.wav", "--out", "bird") == 1
    assert "Nothing stands out" in capsys.readouterr().err


def test_scan_names_the_channel_that_it_read(lab):
    song = next(r for r in two_days() if r.label == "subsong").read()
    soundfile.write("stereo.wav", np.c_[song, 0.9 * song], RATE)
    assert detect("scan", "detector.npz", "stereo.wav", "--channel", "2", "--out", "out") == 0
    assert set(pd.read_csv("out/stereo.selections.txt", sep="\t").Channel) == {2}


def test_annotations_alone_give_a_detector_that_scans_but_does_not_sort(capsys):
    write_sheet("sheet.csv", [replace(r, label="") for r in two_days()[:12]])
    assert detect("train", "sheet.csv", "--model", "filters.npz", "--out", "vocal.npz") == 0
    assert load_detector("vocal.npz").target == "vocal"
    assert detect("sort", "vocal.npz", "day 45", "--out", "out") == 1
    assert "can only scan" in capsys.readouterr().err


@pytest.mark.parametrize(
    ("words", "message"),
    [
        ("train few.csv --out new.npz", "Tag at least 4 of each"),
        ("train tags.csv --out detector.npz", "add --force"),
        ("train tags.csv --model filters.npz --out filters.npz --force", "one of the inputs"),
        ("train tags.csv --out song.wav --force", "ends in .npz"),
        ("train tags.csv --model scaled.npz --out new.npz", "fixed gain"),
        ("train tags.csv --model filters.npz --neurons 10 --out new.npz", "its own neurons"),
        ("train tags.csv contrary.csv --out new.npz", "labelled both"),
        ("sort filters.npz tags.csv --out out", "Pass a detector"),
        ("sort detector.npz nowhere --out out", "nowhere"),
        ("sort detector.npz tags.csv --out few.csv", "not a folder"),
    ],
)
def test_mistakes_are_explained_and_change_nothing(lab, capsys, words, message):
    write_sheet("tags.csv", two_days()[:50])
    write_sheet("few.csv", two_days()[:5])
    write_sheet("contrary.csv", [replace(two_days()[0], label="door")])
    save_model("scaled.npz", replace(filters(), settings=replace(filters().settings, gain_db=None)))
    before = {path: path.stat().st_mtime_ns for path in lab.iterdir()}
    assert detect(*words.split()) == 1
    assert message in capsys.readouterr().err
    assert {path: path.stat().st_mtime_ns for path in lab.iterdir()} == before


def test_in_files_tagged_song_only_the_song_is_learned_and_not_their_calls_or_wings(lab, wav):
    rng, rows = np.random.default_rng(0), ["file,label"]
    for k in range(9):  # the calls and wings are heard only in files with song
        sounds = [(0.3, motif(rng)), (1.8, stack(0.25, 500)), (2.5, flutter(0.5, rng))]
        wav(f"adult/{k}.wav", cage(rng, 3.2, sounds * (k >= 4)))
        rows += [f"adult/{k}.wav,{'Song' if k >= 4 else 'quiet'}"] * (k < 8)
    (lab / "tags.csv").write_text("\n".join(rows))
    assert detect("train", "tags.csv", "--model", "filters.npz", "--out", "adult.npz") == 0
    assert detect("scan", "adult.npz", "adult/8.wav", "--out", "found") == 0
    (bout,) = read_annotation("found/8.audacity.txt")
    assert bout.label == "song" and bout[:2] == pytest.approx((0.3, 0.3 + MOTIF_S), abs=0.1)
