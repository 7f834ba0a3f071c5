from dataclasses import replace
from pathlib import Path

import numpy as np
import pytest
import soundfile

from sparsesong import load_model, read_audio, save_model, train
from sparsesong.cli.main import main
from sparsesong.coding.storage import load_whitening, save_whitening
from toy_birds import LOW, RATE, SMALL, SMALL_FLAGS, song


@pytest.fixture(autouse=True)
def songs(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    Path("my songs").mkdir()
    rng = np.random.default_rng(0)
    for i in range(3):
        soundfile.write(f"my songs/{i}.wav", song(LOW, rng), RATE)


def run(*words):
    return main(["train", "--out", "bird.npz", *SMALL_FLAGS, "--max-steps", "10", *words])


def test_the_model_is_the_librarys_with_the_settings_given():
    assert run("my songs", "--gain-db", "-3", "--seed", "4") == 0
    settings = replace(SMALL, gain_db=-3, max_steps=10, batch=2048)
    expected = train([read_audio(f"my songs/{i}.wav") for i in range(3)], settings, 4)
    model = load_model("bird.npz")
    assert model.settings == settings
    np.testing.assert_allclose(model.encoder, expected.encoder, atol=1e-5)


def test_a_sheets_held_out_rows_and_other_roles_are_not_heard(capsys):
    rows = "my songs/0.wav,bos,\nmy songs/1.wav,bos,test\nmy songs/2.wav,speech,\n"
    Path("sheet.csv").write_text("file,role,split\n" + rows)
    assert run("sheet.csv") == 0
    expected = train([read_audio("my songs/0.wav")], replace(SMALL, optimiser="none"))
    np.testing.assert_allclose(load_model("bird.npz").whitening.mean, expected.whitening.mean)


def test_all_bad_input_is_named_at_once_and_nothing_is_trained(capsys):
    Path("my songs/broken.wav").write_bytes(b"RIFF")
    soundfile.write("my songs/silent.wav", np.zeros(RATE), RATE)
    assert run("my songs", "absent") == 1
    error = capsys.readouterr().err
    assert all(name in error for name in ("broken.wav", "silent.wav", "absent"))
    assert not Path("bird.npz").exists()


@pytest.mark.parametrize(
    ("flags", "message"),
    [
        (["--window", "1024", "--lags", "256"], "--memory-limit-gb"),
        (["--neurons", "800"], "Too little sound"),
        (["--dimensions", "40"], "between 1 and neurons"),
        (["--window", "127"], "even --window"),
    ],
)
def test_settings_that_cannot_work_are_refused(flags, message, capsys):
    assert run("my songs", *flags) == 1
    assert message in capsys.readouterr().err


def test_only_a_model_is_replaced_and_only_by_force():
    assert [run("my songs"), run("my songs"), run("my songs", "--force")] == [0, 1, 0]
    before = Path("my songs/0.wav").read_bytes()
    assert run("my songs", "--out", "my songs/0.wav", "--force") == 1
    assert Path("my songs/0.wav").read_bytes() == before


def test_a_workflows_model_can_be_replaced_too():
    run("my songs")
    model = load_model("bird.npz")
    save_whitening("white.npz", model.whitening)
    save_model("bird.npz", replace(model, whitening=load_whitening("white.npz")))
    assert run("my songs", "--force") == 0


@pytest.mark.parametrize(("flags", "seconds"), [(["--bouts"], 3), (["--minutes", "0.1"], 6)])
def test_a_long_recording_is_cut_down(flags, seconds, capsys):
    rng = np.random.default_rng(1)
    hush = song((), rng, 20)
    soundfile.write("long.wav", np.r_[song(LOW, rng), hush, song(LOW, rng)], RATE)
    assert run("long.wav", *flags) == 0
    assert f"on {seconds} s of sound" in capsys.readouterr().err
