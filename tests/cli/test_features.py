"""`sparsesong features`, as a user runs it."""

import numpy as np
import pytest
import soundfile

from cages import cage, stack
from sparsesong.cli.main import main
from sparsesong.files.tables import read_table
from sparsesong.tools.features.features import FEATURES


@pytest.fixture
def folder(tmp_path, monkeypatch):
    """Two syllables, on 600 Hz in the left channel and, softer, on 900 Hz in the right."""
    monkeypatch.chdir(tmp_path)
    t = np.arange(44100) / 44100
    gate = ((t > 0.2) & (t < 0.3)) | ((t > 0.6) & (t < 0.8))
    sound = [
        gain * gate * sum(np.sin(2 * np.pi * f0 * k * t) for k in range(1, 7))
        for f0, gain in ((600, 0.1), (900, 0.02))
    ]
    (tmp_path / "my songs").mkdir()
    soundfile.write("my songs/été.wav", np.transpose(sound), 44100)
    return tmp_path


def features(*words):
    return main(["features", *words, "--out", "out.csv"])


def test_a_folder_gives_a_row_for_each_syllable_of_each_file_once(folder):
    assert features("my songs", "my songs/été.wav") == 0
    table = read_table("out.csv")
    assert tuple(table.columns[-20:]) == FEATURES
    assert table.file.tolist() == ["my songs/été.wav"] * 2
    assert table.onset_s.to_numpy() == pytest.approx([0.2, 0.6], abs=0.005)
    assert table.mean_f0.to_numpy() == pytest.approx(600, rel=0.01)
    assert table.pk_2.isna().all()


@pytest.mark.parametrize(
    ("flags", "rows", "f0"),
    [("--channel 2", 2, 900), ("--syllables whole", 1, 600), ("--max-gap-ms 400", 1, 600)],
)
def test_flags_choose_the_channel_and_the_syllables(folder, flags, rows, f0):
    assert features("my songs", *flags.split()) == 0
    assert read_table("out.csv").mean_f0.tolist() == pytest.approx([f0] * rows, rel=0.01)


def test_a_sheet_gives_its_birds_labels_and_times_from_the_start_of_the_file(folder):
    (folder / "labels.txt").write_text("0.2\t0.3\ta\n0.6\t0.8\tb\n")
    rows = "file,role,bird,start_s,annotation\nmy songs/été.wav,call,007,0.5,labels.txt\n"
    (folder / "sheet.csv").write_text(rows, encoding="utf-8")
    assert features("sheet.csv", "--syllables", "annotated") == 0
    table = read_table("out.csv")
    assert table[["bird", "label", "onset_s"]].to_numpy().tolist() == [["007", "b", 0.6]]


@pytest.mark.parametrize("labels", ["200\t300\ta\n", None])
def test_annotations_that_are_missing_or_in_ms_are_refused(folder, capsys, labels):
    if labels:
        (folder / "labels.txt").write_text(labels)
    rows = f"file,role,annotation\nmy songs/été.wav,call,{'labels.txt' if labels else ''}\n"
    (folder / "sheet.csv").write_text(rows, encoding="utf-8")
    assert features("sheet.csv", "--syllables", "annotated") == 1
    assert "été.wav" in capsys.readouterr().err
    assert not (folder / "out.csv").exists()


def test_bad_and_silent_files_are_named_and_the_rest_are_measured(folder, capsys):
    (folder / "my songs" / "broken.wav").write_bytes(b"no sound")
    soundfile.write("my songs/silent.wav", np.zeros(8000), 8000)
    assert features("my songs", "absent.wav") == 1
    errors = capsys.readouterr().err
    assert all(name in errors for name in ("broken.wav", "silent.wav", "absent.wav"))
    assert len(read_table("out.csv")) == 2


def test_the_channel_that_is_read_is_named(folder, capsys):
    assert features("my songs") == 0
    assert read_table("out.csv").channel.tolist() == [1, 1]
    assert "Channel 1 is read" in capsys.readouterr().err


def test_a_long_recording_gives_the_same_syllables_in_pieces(folder, monkeypatch):
    sound, rate = soundfile.read("my songs/été.wav")
    soundfile.write("long.wav", np.tile(sound[:, 0], 4), rate)
    assert features("long.wav") == 0
    whole = read_table("out.csv")
    monkeypatch.setattr("sparsesong.cli.features._PIECE_S", 0.7)
    monkeypatch.setattr("sparsesong.cli.features._LONGEST_S", 0.3)
    assert features("long.wav", "--force") == 0
    for column in ("onset_s", "offset_s"):
        np.testing.assert_allclose(read_table("out.csv")[column], whole[column], atol=0.002)
    assert features("long.wav", "--force", "--syllables", "whole") == 1


def test_nothing_is_replaced_unasked_and_no_input_ever(folder):
    (folder / "out.csv").write_text("onset_s,offset_s\n0.2,0.3\n")
    rows = "file,role,annotation\nmy songs/été.wav,call,out.csv\n"
    (folder / "sheet.csv").write_text(rows, encoding="utf-8")
    assert features("my songs") == 1
    assert features("sheet.csv", "--force") == 1
    assert main(["features", "my songs", "--force", "--out", "my songs/été.wav"]) == 1
    assert features("my songs", "--force") == 1
    assert (folder / "out.csv").read_text() == "onset_s,offset_s\n0.2,0.3\n"


def test_a_rumble_is_no_syllable_and_does_not_drown_a_soft_one(folder, wav, capsys):
    rng = np.random.default_rng(0)
    wav("cage/empty.wav", cage(rng, 4, [], rumble=0.025))
    wav("cage/soft.wav", cage(rng, 4, [(2, stack(0.1, 900) / 3)], rumble=0.025))
    assert features("cage") == 0
    (row,) = read_table("out.csv").itertuples()
    assert (row.onset_s, row.offset_s) == pytest.approx((2, 2.1), abs=0.01)
    assert row.max_f0 == pytest.approx(900, rel=0.02) and row.q2 > 2000
    assert "soft.wav: a rumble would drown" in capsys.readouterr().err


def test_a_name_in_latin_1_is_measured_and_its_row_leads_back_to_it(folder, wav):
    try:
        wav("old/a.wav", cage(np.random.default_rng(0), 2, [(1, stack(0.1, 900))])).rename(
            "old/m\udce2le.wav"
        )
    except OSError:
        pytest.skip("This file system takes only UTF-8.")
    assert features("old") == 0
    assert list(read_table("out.csv").file) == ["old/mâle.wav"]
    (folder / "sheet.csv").write_text("file,role\nold/mâle.wav,bos\n", "utf-8")
    assert features("sheet.csv", "--force") == 0
