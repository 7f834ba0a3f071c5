"""The page that shows what differs between two runs."""

import json
import math
import re
import shutil

import pytest
from PIL import Image

from sparsesong.checking.compare import compare_runs
from sparsesong.checking.previous import keep_if_changed, set_aside
from sparsesong.cli.main import main
from sparsesong.cli.outcome import Outcome
from sparsesong.measures.results import Measure
from sparsesong.reporting.changes import NumberChange
from toy_runs import MARKUP, single_bird


@pytest.fixture
def runs(tmp_path):
    """Two runs of Fig. 5.11 alone, in which BOS-REV turns at 3 and at 5."""
    runs = single_bird(tmp_path / "a", 3), single_bird(tmp_path / "b", 5, mirror=MARKUP)
    for run in runs:
        (run / "claims.csv").unlink()
    Image.new("RGB", (60, 40), "red").save(runs[1] / "figures/fig5_11.png")
    (runs[0] / "figures/reversal_all_neurons.png").unlink()
    return runs


def test_the_page_shows_changed_conclusions_numbers_and_figures(runs, tmp_path):
    page = tmp_path / "new folder/page.html"
    assert main(["compare", *map(str, runs), "--html", str(page)]) == 0
    html = page.read_text("utf-8")
    text = " ".join(re.sub(r"<[^>]+>", " ", html).split())
    assert "to preferring BOS. Fig. 5.11 Published protocol: reproduced → partly" in text
    assert "turns positive published protocol θ = 3 [2.9, 3.1] θ = 5 [4.9, 5.1] apart" in text
    assert "d′ at θ = 0" not in text
    assert (
        len(set(re.findall(r'<img src="(data:image/webp[^"]+)"', html))) == html.count("<img") == 2
    )
    assert "The same in both: Fig. 5.11, new songs" in text
    assert "Not computed in run A: Reversal all neurons." in text
    assert re.search(r"Not computed in either: Fig\. 1\.1; .* Fig\. 5\.12;", text)
    assert "<b id=x>" not in html and "&lt;b id=x&gt;" in html


def test_a_claims_table_that_is_left_over_yields_to_the_measures(runs, tmp_path):
    whole = single_bird(tmp_path / "whole", 3)
    shutil.copy(whole / "claims.csv", runs[1])
    assert compare_runs(whole, runs[1])["Verdicts"] == []
    record = json.loads((runs[1] / "provenance.json").read_text())
    (runs[1] / "provenance.json").write_text(json.dumps(record | {"left_over": ["claims.csv"]}))
    assert compare_runs(whole, runs[1])["Verdicts"] == [("reversal_rev", "reproduced", "partly")]


def test_changes_are_ranked_against_their_intervals():
    never = Measure(math.inf, math.inf, math.inf)
    largest_first = [
        (Measure(3, 2, 4), never),
        (Measure(0.1, 0.09, 0.11), Measure(0.2, 0.19, 0.21)),
        (Measure(9, 8, math.inf), never),
        (Measure(200, 0, 400), Measure(100, 0, 200)),
        (Measure(1, 0, 2), Measure(1, 0, 3)),
    ]
    changes = [NumberChange("", "", "", pair) for pair in largest_first]
    assert [each.size for each in changes] == pytest.approx([math.inf, 5, 1, 1 / 3, 0])
    assert [each.apart for each in changes] == [True, True, False, False, False]


def test_a_rerun_of_one_figure_names_its_changed_conclusions_and_the_command(runs, monkeypatch):
    run = runs[0]
    monkeypatch.chdir(run.parent)
    (run / "figures/fig5_11.txt").write_text("The caption.")
    outcome = Outcome(run, ["fig5_11"])
    assert outcome.lines() == [
        "",
        "The caption.",
        "See a/figures/fig5_11.png, a/figures/fig5_11.txt",
    ]
    set_aside(run)
    (runs[1] / "work/results/fig5_11.json").replace(run / "work/results/fig5_11.json")
    keep_if_changed(run)
    *_, change, _, command = outcome.lines()
    assert change == "  reversal_rev under the thesis's protocol: reproduced -> partly"
    assert command.endswith("sparsesong compare a/previous a --html a/changes.html")
