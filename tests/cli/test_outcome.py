"""What the terminal shows during a run and after it."""

import logging
import os

import pytest
from snakemake_interface_logger_plugins.common import LogEvent

from sparsesong.cli.outcome import Outcome
from sparsesong.cli.progress import Progress
from sparsesong.measures.claims import Assessment, Claim, Judgement, Verdict
from sparsesong.reporting.verdicts import VERDICTS_FILE, save_verdicts

REPRODUCED, PARTLY = Judgement(Verdict.REPRODUCED, True), Judgement(Verdict.PARTLY, True)


def store(run, **judgements):
    claims = [
        Assessment(Claim(name, "Thesis, 5.3", "", "", "", ours=name == "mine"), *found)
        for name, found in judgements.items()
    ]
    save_verdicts(run / VERDICTS_FILE, claims)


def test_a_run_ends_with_its_conclusions_and_those_that_changed(text_file, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    others = {"b": (PARTLY, PARTLY, Verdict.PARTLY), "mine": (PARTLY, PARTLY)}
    store(tmp_path / "r", a=(REPRODUCED, PARTLY), **others)
    text_file("", "r/report.html")
    outcome = Outcome(tmp_path / "r", [])
    assert outcome.lines()[-2] == "No conclusion changed since the last run."
    unsure = Judgement(Verdict.NOT_REPRODUCED, firm=False, inconclusive=True)
    store(tmp_path / "r", a=(REPRODUCED, unsure), **others)
    assert outcome.lines() == [
        "Claims of Thesis: 1 reproduced, 1 partly.",
        "  On new songs: 1 partly, 1 inconclusive.",
        "  Untrained filters pass 1 of those that hold, too.",
        "Claims of this project: 1 partly.",
        "Changed since the last run:",
        "  a on new songs: partly -> inconclusive",
        "See r/report.html",
    ]


def test_verdicts_that_the_run_did_not_judge_are_not_shown(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    store(tmp_path / "r", a=(REPRODUCED, PARTLY))
    outcome = Outcome(tmp_path / "r", ["core"])
    assert outcome.lines() == ["See r"]
    os.utime(tmp_path / "r" / VERDICTS_FILE, (1e9, 1e9))
    assert "1 reproduced" in outcome.lines()[0]


@pytest.mark.parametrize("started", [False, True])
def test_the_schedulers_reason_is_shown_and_never_an_earlier_runs_log(text_file, capsys, started):
    log = text_file("Error: of last week\n", "train_main.log")
    os.utime(log, (1e9, 1e9))
    job, progress = {"jobid": 3, "log": [str(log)], "msg": "In train"}, Progress()
    progress.note(logging.makeLogRecord(job | {"event": LogEvent.JOB_INFO}))
    if started:
        log.write_text("step 10\n")
    reason = "SLURM status is: 'TIMEOUT'" if started else "sbatch: error: invalid partition"
    progress.note(logging.makeLogRecord(job | {"event": LogEvent.JOB_ERROR, "rule_msg": reason}))
    said = capsys.readouterr().err.splitlines()
    assert said == ["train_main failed.", "In train", reason, *[f"Its log: {log}"] * started]


def test_a_job_that_was_killed_shows_what_snakemake_knows_once(text_file, capsys):
    log = str(text_file("step 10\n", "train_main.log"))
    error = {"levelno": logging.ERROR}
    failure = error | {"event": LogEvent.JOB_ERROR, "jobid": 3, "log": [log], "msg": "In train"}
    progress = Progress()
    for fields in (error | {"msg": "died of SIGKILL"}, failure, error | {"msg": "Exit"}, failure):
        progress.note(logging.makeLogRecord(fields))
    progress.close()
    said = capsys.readouterr().err.splitlines()
    assert said == ["train_main failed.", "died of SIGKILL", "In train", f"Its log: {log}"]
