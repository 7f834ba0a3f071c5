"""What a rerun in place keeps of the run before it."""

import os

import pytest

from sparsesong.checking.previous import keep_if_changed, set_aside
from sparsesong.files.atomic import atomic_path


def rerun(run, fails=False, **tables):
    set_aside(run)
    for name, text in tables.items():
        with atomic_path(run / "tables" / f"{name}.csv") as scratch:
            scratch.write_text(text)
    if not fails:
        keep_if_changed(run)
    return {path.stem: path.read_text() for path in run.glob("previous/tables/*")}


@pytest.mark.parametrize("links", [True, False])
def test_only_a_run_that_succeeds_and_changes_a_result_replaces_it(tmp_path, monkeypatch, links):
    if not links:
        monkeypatch.setattr(os, "link", lambda *_: (tmp_path / "no links here").stat())
    assert rerun(tmp_path, a="1") == {}
    assert rerun(tmp_path, a="2") == {"a": "1"}
    assert rerun(tmp_path, a="2", b="new") == {"a": "1"}
    assert rerun(tmp_path, a="3", fails=True) == {"a": "1"}
    assert rerun(tmp_path, b="newer") == {"a": "2", "b": "new"}
    assert sorted(path.name for path in tmp_path.iterdir()) == ["previous", "tables"]


def test_a_users_own_folder_of_that_name_is_not_replaced(tmp_path, text_file):
    notes = text_file("mine", "previous/notes.txt")
    rerun(tmp_path, a="1")
    with pytest.raises(OSError, match="previous"):
        rerun(tmp_path, a="2")
    assert notes.read_text() == "mine"
