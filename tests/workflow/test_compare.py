import json
import math
import shutil

import pytest

from sparsesong.cli.main import main


def write_run(folder, c, turn, verdict, extra=False):
    for part in ("tables", "work/results"):
        (folder / part).mkdir(parents=True)
    record = {
        "config": {"name": folder.name, "seed": 1, "models": {"main": {"c": c}}},
        "inputs": {f"results/{folder.name}/data/a.wav": "a" * 64, "b.wav": str(c) * 64},
        "packages": {"numpy": f"2.{c}"},
    }
    (folder / "provenance.json").write_text(json.dumps(record))
    measures = {"turn": {"value": turn}, "same": {"value": 1.0}, "never": {"value": math.nan}}
    summary = {"measures": measures, "measures_control": {"same": {"value": c}}}
    for name in ["fig1", *["fig2"] * extra]:
        (folder / f"work/results/{name}.json").write_text(json.dumps(summary))
        (folder / f"tables/{name}.csv").write_text(f"x\n1\n{turn}\n")
    rows = ["id,verdict,verdict_held_out", f"new,partly,{verdict}", f"reversal,{verdict},partly"]
    (folder / "claims.csv").write_text("\n".join(rows))


@pytest.fixture
def runs(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    write_run(tmp_path / "results/a", 1, 3.25, "reproduced")
    write_run(tmp_path / "results/b", 2, math.nan, "not reproduced", extra=True)


def test_only_what_differs_is_shown(runs, capsys):
    assert main(["compare", "a", "results/b"]) == 0
    assert [" ".join(line.split()) for line in capsys.readouterr().out.splitlines() if line] == [
        "results/a -> results/b",
        "Settings: 1 difference",
        "models.main.c 1 -> 2",
        "Inputs: 1 difference",
        "b.wav 111111111111 -> 222222222222",
        "Software: 1 difference",
        "packages.numpy 2.1 -> 2.2",
        "Numbers: 2 differences",
        "fig1.control.same 1 -> 2",
        "fig1.turn 3.25 -> undefined",
        "Tables: 2 differences",
        "fig1.csv 2 rows -> 1 of them differ",
        "fig2.csv (absent) -> 2 rows",
        "Verdicts: 2 differences",
        "new (held out) reproduced -> not reproduced",
        "reversal reproduced -> not reproduced",
    ]


def test_a_run_that_judged_nothing_is_named(runs, tmp_path, capsys):
    (tmp_path / "results/b/claims.csv").unlink()
    assert main(["compare", "a", "b"]) == 0
    said = " ".join(capsys.readouterr().out.split())
    assert said.endswith("Verdicts: not computed in the second run")


def test_what_neither_run_computed_is_not_called_the_same(runs, tmp_path, capsys):
    for run in ("a", "b"):
        (tmp_path / "results" / run / "claims.csv").unlink()
        for folder in ("work", "tables"):
            shutil.rmtree(tmp_path / "results" / run / folder)
    assert main(["compare", "a", "b", "--html", "page.html"]) == 0
    said = " ".join(capsys.readouterr().out.split())
    assert "Numbers: not computed Tables: not computed Verdicts: not computed See" in said
    assert (tmp_path / "page.html").read_text("utf-8").count("</a>: not computed.") == 3


def test_a_page_never_replaces_a_file_of_another_kind(runs, capsys):
    assert main(["compare", "a", "b", "--html", "results/a/claims.csv"]) == 1
    assert "ends in .html" in capsys.readouterr().err


def test_a_misspelt_run_is_refused_with_the_choices(runs, capsys):
    assert main(["compare", "a", "c"]) == 1
    assert "c: is not a run" in (said := capsys.readouterr().err)
    assert "one of: a, b" in said


def test_a_damaged_record_is_named(runs, tmp_path, capsys):
    (tmp_path / "results/b/provenance.json").write_text("{")
    assert main(["compare", "a", "b"]) == 1
    assert "provenance.json: is damaged" in capsys.readouterr().err
