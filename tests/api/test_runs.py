"""Opening a run, wherever it has been put and whatever it lacks."""

import json
import shutil

import numpy as np
import pytest

from sparsesong import RATE, InputError, open_run, read_audio


@pytest.fixture
def copy(lab, tmp_path):
    return open_run(shutil.copytree(lab, tmp_path / "moved") / "results" / "quick")


def test_a_moved_project_opens_from_any_folder(copy, lab, small_model, tmp_path, monkeypatch):
    monkeypatch.chdir(copy.path)
    run = open_run(".")
    monkeypatch.chdir(tmp_path)
    assert run.config == {"name": "quick", "seed": 1}
    np.testing.assert_array_equal(run.model().strfs, small_model.strfs)
    songs = run.songs("bos_test")
    assert list(map(len, songs)) == [RATE] * 3
    np.testing.assert_array_equal(songs[2], read_audio(lab / "songs/bos_test2.wav", end_s=1))
    assert run.table("fig5_11.csv").equals(run.table("fig5_11"))


def test_a_run_copied_alone_finds_other_songs_from_the_working_folder(lab, tmp_path, monkeypatch):
    run = open_run(shutil.copytree(lab / "results/quick", tmp_path / "backup" / "renamed"))
    assert len(run.songs("con_test")) == 3
    with pytest.raises(InputError, match=r"bos_test0\.wav: .* where the run was made"):
        run.songs("bos_test")
    monkeypatch.chdir(lab)
    assert len(run.songs("bos_test")) == 3


def test_another_recording_under_the_same_name_is_refused(copy):
    songs = copy.path.parents[1] / "songs"
    shutil.copy(songs / "bos_test0.wav", songs / "bos_test1.wav")
    with pytest.raises(InputError, match=r"bos_test1\.wav: has changed"):
        copy.songs("bos_test")


@pytest.mark.parametrize("path", [".", "results", "results/quick/models/main.npz", "results/qick"])
def test_a_path_near_a_run_points_to_it(lab, path):
    with pytest.raises(InputError) as refusal:
        open_run(lab / path)
    assert str(refusal.value).endswith(f"Open {lab / 'results/quick'}.")


@pytest.mark.parametrize(
    ("ask", "said"),
    [
        (lambda run: run.table("fig5_7"), "no table 'fig5_7'. It has fig5_11, fig5_11_neurons"),
        (lambda run: run.model("mosaic"), "no model 'mosaic'. It has main"),
        (lambda run: run.songs("bos"), "It has bos_test, bos_train, con_test, con_train"),
        (lambda run: run.claims, "Run the target `all`"),
    ],
)
def test_what_a_run_lacks_is_named_with_what_it_has(lab, ask, said):
    with pytest.raises(InputError, match=said):
        ask(open_run(lab / "results/quick"))


def test_the_record_may_be_older_newer_or_damaged(copy):
    record = copy.path / "provenance.json"
    (copy.path / "claims.csv").write_text("id,verdict\nreversal_rev,partly\n", "utf-8")
    record.write_text(json.dumps({"config": {"name": "quick"}}), "utf-8")
    assert (copy.claims.verdict[0], len(copy.songs("bos_test"))) == ("partly", 3)
    record.write_text(json.dumps({"config": {}, "left_over": ["models/main.npz"]}), "utf-8")
    with pytest.warns(UserWarning, match="may not match the run's config"):
        copy.model()
    record.write_text("{", "utf-8")
    with pytest.raises(InputError, match="cannot be read"):
        copy.table("fig5_11")
