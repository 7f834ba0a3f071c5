from dataclasses import replace

import pandas as pd

from juveniles import development
from sparsesong.cli.main import main
from sparsesong.cli.track import advice
from sparsesong.recordings.sheet import write_sheet


def test_one_bird_of_a_sheet_is_tracked_past_bad_rows(tmp_path, monkeypatch, capsys):
    monkeypatch.chdir(tmp_path)
    songs = development(True)
    (tmp_path / "broken.wav").write_bytes(b"")
    extra = [
        replace(songs[20], file=tmp_path / "broken.wav", annotation=None),
        replace(development(False)[0], bird="007"),
        replace(development(False)[1], time=None, age_days=None),
    ]
    write_sheet("sheet.csv", songs + extra)
    words = ["track", "sheet.csv", "--out", "out", "--neurons", "24"]
    assert main(words) == 1
    assert "'007'" in capsys.readouterr().err and not (tmp_path / "out").exists()

    assert main([*words, "--bird", "synjuv"]) == 1
    error = capsys.readouterr().err
    assert "broken.wav" in error and "is undated" in error
    assert "Not measured. The change overnight needs" in error and error.count("Not measured") == 1
    assert len(pd.read_csv("out/files.csv")) == len(songs)
    trends = pd.read_csv("out/trends.csv").set_index(["series", "trend", "controlled"])
    assert trends.low["last", "age_slope", True] > 0
    assert ((trends.p < 0.05) == (trends.low * trends.high > 0)).all()
    assert (tmp_path / "out" / "tracking.png").read_bytes().startswith(b"\x89PNG")


def test_song_that_does_not_change_is_told_what_to_try():
    flat = pd.DataFrame({"trend": ["age_slope", "day_slope", "overnight"], "controlled": True})
    flat = flat.assign(value=0.1, low=0.01, high=0.19, p_holm=0.09)
    assert "No trend can be told from 0" in "".join(advice(flat))
    assert not list(advice(flat.assign(p_holm=0.04)))
    assert "Too few files to control" in "".join(advice(flat.assign(controlled=False)))


def test_two_birds_in_a_folder_are_not_followed_as_one(tmp_path, wav, capsys):
    wav("songs/red1_45336.28800000_2_14_8_0_0.wav")
    wav("songs/blue2_45351.28800000_2_29_8_0_0.wav")
    assert main(["track", str(tmp_path / "songs"), "--out", str(tmp_path / "out")]) == 1
    assert "Give --bird one of 'blue2', 'red1'" in capsys.readouterr().err
