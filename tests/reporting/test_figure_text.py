"""The text beside a figure."""

import math
import re

import numpy as np
import pytest

from sparsesong.measures.claims import OURS, assess
from sparsesong.measures.results import Measure, Summary
from sparsesong.recordings.recording import Recording, save_recordings
from sparsesong.reporting.figure_text import describe_conclusion, describe_songs
from toy_runs import CLAIMS, near, published


def said_of(turn):
    heard = {"rev_at_0": near(-1), "rev_turn": near(3)}
    summary = Summary(heard | {"rev_turn": turn}, measures_training=heard)
    lines = describe_conclusion(assess(CLAIMS["reversal_rev"], summary), "selectivity")
    return " ".join(" ".join(lines).split())


def test_a_conclusion_comes_with_its_measures_under_both_protocols():
    said = said_of(near(5))
    assert "published protocol new songs conclusion reproduced partly" in said
    assert said.endswith("d′ turns positive θ = 3 [2.9, 3.1] θ = 5 [4.9, 5.1]")
    assert "new songs" not in said_of(near(3))


@pytest.mark.parametrize(
    ("low", "high", "sides"),
    [(2, math.inf, "upper"), (-math.inf, 4, "lower"), (-math.inf, math.inf, "lower or upper")],
)
def test_an_unbounded_interval_is_named(low, high, sides):
    assert said_of(Measure(3, low, high)).endswith(
        "Unbounded interval: median BOS-REV d′ turns positive. "
        f"The new songs give it no {sides} limit."
    )


def test_a_turn_that_never_comes_is_no_unbounded_interval():
    assert said_of(Measure(math.inf, math.inf, math.inf)).endswith("[2.9, 3.1] never")


def test_every_published_conclusion_can_be_described():
    for each in (each for record in published() for each in record.assessments):
        text = "\n".join(describe_conclusion(each, ""))
        assert re.search(rf"^  conclusion +{each.training.conclusion}", text, re.MULTILINE)
        assert ("This claim is ours" in " ".join(text.split())) == (each.claim.work == OURS)


def test_seconds_count_stretches_and_whole_files(wav, tmp_path):
    one, two = wav("a.wav", np.zeros(88200), 44100), wav("b.wav")
    stretches = [Recording(one, "bos", "b1", start_s=0.5, end_s=0.7), Recording(one, "bos", "b1")]
    save_recordings(tmp_path / "bos_train.json", [*stretches, Recording(two, "bos", "b1")])
    save_recordings(tmp_path / "call_annotated.json", [Recording(two, "call", start_s=0.4)])
    save_recordings(tmp_path / "con_train.json", [])
    assert list(describe_songs(sorted(tmp_path.glob("*.json")))) == [
        "  BOS, training: 3.2 s from 2 files of 1 bird (b1)",
        "  call: 0.6 s from 1 file",
    ]
