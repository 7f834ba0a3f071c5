"""Batches that are interrupted, and outputs that a user has typed into."""

import os
import resource
from pathlib import Path

import numpy as np
import pytest
import soundfile
from threadpoolctl import threadpool_info, threadpool_limits

from juveniles import detector
from sparsesong.cli import detect, features, sounds
from sparsesong.cli.main import main
from sparsesong.cli.outputs import JOURNAL
from sparsesong.files.tables import read_table
from sparsesong.sound.audio import RATE, write_audio
from sparsesong.tools.detect.detector import save_detector

DENOISE, SCAN = "denoise in --out in/out", "detect scan d.npz in --out in/out --cores 1"
FEATURES, SORT = "features in --out out.csv", "detect sort d.npz in --out ."
NOBODY = 2**22 + 1  # no process has this number


def record(path, seed, subtype="PCM_16"):
    t = np.arange(RATE) / RATE
    note = 0.3 * np.sin(2 * np.pi * 2000 * t) * (np.abs(t - 0.5) < 0.1)
    soundfile.write(path, note + np.random.default_rng(seed).normal(0, 0.01, RATE), RATE, subtype)


@pytest.fixture(autouse=True)
def _lab(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    Path("in").mkdir()
    for seed, name in enumerate("abc"):
        record(f"in/{name}.wav", seed)


def run(command):
    if "d.npz" in command and not Path("d.npz").exists():
        save_detector("d.npz", detector())
    return main(command.split())


def results():
    return {p.name: p.stat().st_mtime_ns for p in Path("in/out").iterdir() if p.name != JOURNAL}


def interrupt(command, monkeypatch, after=1):
    module, name = (detect, "scan") if "scan" in command else (sounds, "_edit")
    work, calls = getattr(module, name), iter(range(after))

    def interrupted(*args, **options):
        if next(calls, None) is None:
            raise KeyboardInterrupt
        return work(*args, **options)

    with monkeypatch.context() as patch:
        patch.setattr(module, name, interrupted)
        assert run(command) == 130


@pytest.mark.parametrize(("command", "ending"), [(DENOISE, "denoised.wav"), (SCAN, "audacity.txt")])
def test_an_interrupted_batch_goes_on_where_it_stopped(command, ending, monkeypatch, capsys):
    interrupt(command, monkeypatch)
    before = results()
    Path(f"in/out/.partial-{NOBODY}-b.{ending}").write_text("half")
    with Path("in/out", JOURNAL).open("a") as journal:
        journal.write('\n["b.den')
    assert run(command) == 0
    assert "1 of 3" in capsys.readouterr().err
    after = results()
    assert before.items() < after.items()
    assert sorted(name[0] for name in after) == sorted("abc" * len(before))
    assert run(command) == 0 and results() == after


@pytest.mark.parametrize(("command", "flag"), [(DENOISE, "--low-hz 9"), (SCAN, "--confidence 0.6")])
def test_a_result_of_other_settings_or_sound_is_not_taken_for_done(command, flag, monkeypatch):
    interrupt(command, monkeypatch)
    before = results()
    assert run(f"{command} {flag}") == 1
    status = Path("in/a.wav").stat()
    record("in/a.wav", seed=9)
    os.utime("in/a.wav", ns=(status.st_atime_ns, status.st_mtime_ns))
    assert run(command) == 1
    assert results() == before


def test_a_result_that_was_cut_short_since_is_not_taken_for_done():
    assert run(DENOISE) == 0
    os.truncate("in/out/a.denoised.wav", 5000)
    assert run(DENOISE) == 1


def test_a_file_is_done_only_once_all_its_stretches_are(monkeypatch, capsys):
    Path("rows.csv").write_text("file,start_s,end_s\nin/a.wav,0,0.5\nin/a.wav,0.5,1\n")
    command = SCAN.replace(" in ", " rows.csv ")
    interrupt(command, monkeypatch)
    assert run(command) == 0 and "Already done" not in capsys.readouterr().err
    assert run(command) == 0 and "Already done" in capsys.readouterr().err


def test_corrected_labels_are_kept_while_the_rest_are_scanned(monkeypatch):
    interrupt(SCAN, monkeypatch)
    (labels := Path("in/out/a.audacity.txt")).write_text(mine := "0.400000\t0.600000\tsubsong\n")
    assert run(SCAN) == 0 and len(results()) == 6
    assert run(f"{SCAN} --force --confidence 0.6") == 1
    assert labels.read_text() == mine


@pytest.mark.parametrize("journal", ["kept", "lost"])
@pytest.mark.parametrize(
    ("command", "name", "old", "new"),
    [
        (FEATURES, "out.csv", ",,", ",a,"),
        (FEATURES, "out.csv", "max_a", "max_a,notes"),
        (SORT, "sorted.csv", "\n", ",heard\n"),
        (SORT, "subsong.csv", "\n", ",label\nin/a.wav,development,call\n"),
        (SCAN, "in/out/a.selections.txt", "Annotation", "Annotation\tNotes"),
    ],
)
def test_force_replaces_a_result_but_nothing_typed(command, name, old, new, journal, capsys):
    for flags in ("", " --force"):
        assert run(command + flags) == 0
        if journal == "lost":
            Path(name).with_name(JOURNAL).unlink()
    Path(name).write_text(typed := Path(name).read_text().replace(old, new))
    assert run(f"{command} --force") == 1
    assert "not even --force" in capsys.readouterr().err
    assert Path(name).read_text() == typed


def test_cleaned_copies_count_only_when_they_are_asked_for(capsys):
    record("in/take.first.wav", 4)
    assert run(DENOISE) == 0
    assert run(FEATURES) == 0
    assert "a.denoised.wav (and 3 more): is left out" in capsys.readouterr().err
    assert set(read_table("out.csv").file) == {p.as_posix() for p in Path("in").glob("*.wav")}
    assert run("features in/out --out clean.csv") == 0
    assert read_table("clean.csv").file.nunique() == 4
    Path("sheet.csv").write_text("file\nin\n")
    assert run("features sheet.csv --out all.csv") == 0
    assert "and 3 more are the output of denoise" in capsys.readouterr().err


def test_a_write_that_fails_gives_the_systems_reason_and_leaves_nothing(capsys):
    limits = resource.getrlimit(resource.RLIMIT_FSIZE)
    resource.setrlimit(resource.RLIMIT_FSIZE, (20000, limits[1]))
    try:
        status = run(DENOISE)
        with pytest.raises(OSError, match=r"File too large: 'long\.wav'"):
            write_audio("long.wav", np.zeros(RATE))
    finally:
        resource.setrlimit(resource.RLIMIT_FSIZE, limits)
    assert status == 1 and not results()
    assert "in/out/a.denoised.wav: File too large" in capsys.readouterr().err


def test_features_are_measured_on_one_blas_thread(monkeypatch):
    seen = set()

    def measure(recording, **_):
        seen.update(library["num_threads"] for library in threadpool_info())
        return []

    monkeypatch.setattr(features, "_measure", measure)
    with threadpool_limits(2):
        assert run(FEATURES) == 0
    assert seen == {1}
