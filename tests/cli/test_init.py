"""From raw folders to a sheet, by `sparsesong init` and by `bouts.cut`."""

import re
import shutil
from collections import Counter
from pathlib import Path

import numpy as np
import pytest
import soundfile

from cages import MOTIF_S, cage, flutter, motif, stack
from sparsesong.cli.main import main
from sparsesong.planning import cutting
from sparsesong.planning.config import resolve_config
from sparsesong.planning.home import HOME
from sparsesong.planning.inputs import gather_inputs
from sparsesong.planning.models import plan_models
from sparsesong.recordings import gathering
from sparsesong.recordings.adequacy import song_warnings
from sparsesong.recordings.recording import Recording
from sparsesong.recordings.sheet import read_sheet
from sparsesong.sound.audio import RATE, resample
from sparsesong.sound.spectrogram import Cochlea


@pytest.fixture(autouse=True)
def record(wav, tmp_path, monkeypatch):
    """Write a bird's files: `songs` with motifs at 0.5 and 2 s, and `others` without."""
    monkeypatch.chdir(tmp_path)
    rng = np.random.default_rng(0)

    def write(folder, songs, others=0, **room):
        for k in range(songs + others):
            sounds = [(0.5, motif(rng)), (2, motif(rng))]
            sounds = sounds if k < songs else [(0.5, flutter(1, rng)), (2, stack(0.2, 700))]
            wav(
                f"{folder}/{'song' if k < songs else 'other'}{k}.wav",
                cage(rng, 3.2, sounds, **room),
            )

    return write


def init(words):
    return main(["init", *words.split()])


def test_the_sheet_lists_the_song_and_splits_only_the_files_that_have_some(record, capsys):
    record("red", 3, 5)
    record("a/007", 1)
    record("b/007", 1, 1)
    assert init("lab --bos red --con a/007 b/007") == 0
    rows = read_sheet("lab/recordings.csv")
    assert all(row.file.name.startswith("song") for row in rows)
    assert Counter((r.role, r.split) for r in rows) == {
        ("bos", "train"): 4, ("bos", "test"): 2, ("con", "train"): 2, ("con", "test"): 2,
    }  # fmt: skip
    assert len({(r.bird, r.split) for r in rows if r.role == "con"}) == 2
    spans = [(row.start_s, row.end_s) for row in rows[:2]]
    np.testing.assert_allclose(spans, np.add([[0.5], [2]], [-0.05, MOTIF_S + 0.05]), atol=0.02)
    said = capsys.readouterr()
    assert "red (BOS): 6 bouts, 6.0 s of song;" in said.out and "b/007 (CON)" in said.out
    assert "too little BOS to train on: 4.0 s in 4 songs from 2 files. At least 30 s" in said.err
    assert "unlike" not in said.err


def test_one_file_and_one_other_bird_still_fill_all_four_sets(record):
    record("red", 1)
    record("blue", 2)
    assert init("--bos red --con blue") == 0
    assert len({(row.role, row.split) for row in read_sheet("recordings.csv")}) == 4


def test_the_model_hears_mostly_the_bos_however_much_the_others_sing():
    def bouts(role, bird, count):
        return [Recording(Path(f"{bird}{k}.wav"), role, bird, start_s=1) for k in range(count)]

    others = [bout for bird in "abcde" for bout in bouts("con", bird, 50)]
    rows = gathering.split_bouts(bouts("bos", "red", 108) + others)
    trained = Counter(row.bird for row in rows if row.split == "train")
    assert trained.pop("red") == 68 and list(trained.values()) == [12, 12]


def test_a_large_folder_is_searched_only_until_there_is_enough(record, capsys, monkeypatch):
    monkeypatch.setitem(gathering.MOST_S, "bos", 3.5)
    record("red", 4)
    assert init("--bos red") == 0
    assert re.search("4 bouts, 4.0 s of song;.*searched: 2 of 4", capsys.readouterr().out)


def test_a_bad_file_is_named_and_the_rest_are_listed(record, capsys):
    record("red", 2)
    Path("red/bad.wav").write_bytes(b"not sound")
    assert init("--bos red") == 1
    assert "bad.wav" in capsys.readouterr().err and len(read_sheet("recordings.csv")) == 4


@pytest.mark.parametrize(
    ("words", "message"),
    [
        ("--bos mute --con red", "mute: no song was found"),
        ("--bos red --con mute", "mute: no song was found"),
        ("--bos red --con .", "lies in both red and ."),
        ("--bos red --con copy", "hold the same sound"),
        ("--bos red --con gone", "gone: no sound file"),
        ("--con red", "--con needs --bos"),
    ],
)
def test_folders_that_make_no_study_are_refused_and_nothing_is_written(
    record, capsys, words, message
):
    record("red", 1)
    record("mute", 0, 1)
    Path("copy").mkdir()
    for name in "ab":
        shutil.copy("red/song0.wav", f"copy/{name}.wav")
    assert init(words) == 1
    assert message in capsys.readouterr().err
    assert not list(Path().glob("*.*"))


@pytest.mark.parametrize(
    ("room", "rate", "message"),
    [
        ({"hiss": 3e-3}, RATE, "blue (its background in the song's band is"),
        ({"rumble": 0.01}, RATE, "its background below 500 Hz is"),
        ({}, 8000, "its bandwidth is 4.0 kHz, against"),
    ],
)
def test_a_con_that_was_recorded_otherwise_is_named(record, room, rate, message):
    record("red", 1)
    record("blue", 1, **room)
    samples = soundfile.read("blue/song0.wav")[0]
    soundfile.write("blue/song0.wav", resample(samples, RATE, rate), rate)
    sides = {"red": "bos", "blue": "con"}
    songs = [Recording(Path(b, "song0.wav"), role, b, "test") for b, role in sides.items()]
    assert message in song_warnings(songs, Cochlea())[-1]


def test_with_cut_a_file_without_song_takes_no_place_in_a_split(record, monkeypatch):
    record("red", 2, 6)
    Path("sheet.csv").write_text("file,role\nred,bos\n")

    def plan(seed, listen=True):
        given = {"recordings": "sheet.csv", "seed": seed, "bouts": {"cut": True}}
        config = resolve_config(given, HOME)
        return gather_inputs(config, HOME, Path("data"), plan_models(config["models"]), listen)

    first = plan(0)
    assert len(first.cutting.without_song) == 6 and first.seconds["bos_train"] < 2.1
    assert any("too little BOS to train on: 2.0 s" in text for text in first.warnings)
    with monkeypatch.context() as patch:
        patch.setattr(cutting, "find_bouts", None)  # the bouts are remembered
        assert plan(0, listen=False).sets == first.sets  # as a job on a cluster plans
        for seed in (1, 2, 3):
            assert [len(plan(seed).songs(f"bos_{side}")) for side in ("train", "test")] == [2, 2]
    record("red", 0, 1)
    shutil.move("red/other0.wav", "red/song1.wav")
    assert len(plan(0).cutting.without_song) == 7
