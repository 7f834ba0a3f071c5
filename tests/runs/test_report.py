import json
from pathlib import Path

import numpy as np
import pandas as pd

from sparsesong.files.tables import write_rows
from sparsesong.measures.claims import COLUMNS
from sparsesong.measures.results import Result, save_result
from sparsesong.runs.catalogue import Entry
from sparsesong.runs.report import render_report

SOURCES = Path(__file__).parents[2] / "workflow" / "report"
MARKUP = "<b id=x>bird</b>"


def test_the_page_is_whole_and_keeps_text_as_text(tmp_path):
    run, sources = tmp_path / "run", SOURCES
    result = Result(pd.DataFrame({"bird": [MARKUP]}), audio={"song": np.zeros(99)}, note=MARKUP)
    names = ["tables/fig5_3.csv", "work/results/fig5_3.npz", "work/results/fig5_3.json"]
    origin = {"settings": {"bird": MARKUP}, "models": [], "recordings": []}
    save_result([run / name for name in (*names, "audio/fig5_3_song.wav")], result, origin)
    write_rows(
        run / "claims.csv",
        COLUMNS,
        [["a", "B 2013, 5", "c", "p", MARKUP, "k", "partly", "partly", "", "", "true", "true", ""]],
    )
    (run / "provenance.json").write_text(json.dumps({"config": {"name": MARKUP}}))
    entries = [
        Entry("fig5_3", "fields", None, "Model", "all", (), MARKUP),
        Entry("fig6_4", "tracking", "a:b", "Applications", "all", ("development",), MARKUP),
    ]
    facts = {"name": MARKUP, "data": MARKUP, "synthetic": True, "sets": {}, "evidence": {}}
    page = render_report(run, entries, sources, facts)
    assert MARKUP not in page and "&lt;b id=x&gt;bird" in page
    assert page.index("Verdicts</h2>") < page.index("Fig. 5.3")
    assert 'src="data:audio/wav' in page and "http" not in page.replace("http-equiv", "")
    assert "Left out. It needs rows with role development." in page
    assert "Every song in this run is synthetic" in page
