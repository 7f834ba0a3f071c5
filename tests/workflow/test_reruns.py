"""One real run of `core` on a lab's own files, and what each change would make again."""

import hashlib
import json
import os
import re
import shutil
import signal
import subprocess
import sys
import time
from pathlib import Path

import numpy as np
import pytest
from PIL import Image

from sparsesong.cli.outcome import Outcome
from sparsesong.files.tables import read_table
from sparsesong.measures.results import load_summary
from sparsesong.recordings.sheet import read_sheet
from sparsesong.synth.colony import ColonyDesign, write_colony

pytestmark = pytest.mark.xdist_group("reruns")
SONGS = "Jo's songs #1 {pilot} <day>"
SHEET = f"{SONGS}/sheet.csv"
DRAWINGS = {"draw_fig5_11", "draw_fig5_11_new_songs"}
CORE_DRAWINGS = {*DRAWINGS, "draw_reversal_all_neurons"}  # the last is of the same result


@pytest.fixture(scope="module")
def project(new_project):
    """After a first run at two cores, so with parallel jobs on a cold Numba cache."""
    project = new_project()
    write_colony(project.folder / SONGS, 1, ColonyDesign(3, 2, 0, 2, 3, 1, 1, 3.0))
    with (project.folder / "tiny.yaml").open("a") as config:
        config.write(f'recordings: "{SHEET}"\n')
    large = song(project, "bos", "train")  # past the 1 MB up to which Snakemake compares contents
    riff = large.read_bytes()[8:] + b"JUNK" + (1 << 20).to_bytes(4, "little") + bytes(1 << 20)
    large.write_bytes(b"RIFF" + len(riff).to_bytes(4, "little") + riff)
    project.head = project.commit()
    project.jobs = project.pending("core")
    spaced = project.folder.parent / "My Drive"
    spaced.symlink_to(sys.prefix)
    python = spaced / Path(sys.executable).relative_to(sys.prefix)
    words = ["run", "core", "--configfile", "tiny.yaml", "--cores", "2"]
    project.said = project.call(python, "-m", "sparsesong", *words)
    project.results = project.folder / "results" / "tiny"
    return project


def song(project, role, split):
    rows = read_sheet(project.folder / SHEET)
    return next(row.file for row in rows if (row.role, row.split) == (role, split))


def another_sample(wav):
    middle = len(wav) // 2
    return wav[:middle] + bytes([wav[middle] ^ 1]) + wav[middle + 1 :]


def dates(folder):
    return {path: path.stat().st_mtime_ns for path in folder.rglob("*") if path.is_file()}


def test_core_makes_the_model_figures_and_tables(project):
    from sparsesong import load_model

    assert load_model(project.results / "models/main.npz").strfs.shape == (16, 64, 8)
    for name in ("fig5_2", "fig5_7", "fig5_11"):
        assert (project.results / f"figures/{name}.png").read_bytes().startswith(b"\x89PNG")
        assert (project.results / f"figures/{name}.pdf").read_bytes().startswith(b"%PDF")
        assert len((project.results / f"tables/{name}.csv").read_text().splitlines()) > 2
    assert list(project.folder.glob("workflow/sparsesong/coding/__pycache__/*.nbi"))


def test_a_figures_target_prints_the_text_that_lies_beside_it(project):
    text = (project.results / "figures/fig5_11.txt").read_text("utf-8")
    assert text.startswith("Fig. 5.11. Selectivity for")
    assert re.search(r"BOS, training: [\d.]+ s from 3 files of 1 bird \(syn01\)", text)
    assert len(re.findall(r"^  conclusion ", text, re.MULTILINE)) == 4
    warnings = (project.results / "work/warnings.txt").read_text("utf-8").splitlines()
    assert text.count("Warning: ") == len(warnings) == project.said.count("Warning: ")
    assert text in Outcome(project.results, ["fig5_11"]).lines()


def test_provenance_holds_the_config_checksums_versions_and_commit(project):
    record = json.loads((project.results / "provenance.json").read_text("utf-8"))
    assert record["config"]["models"]["main"]["neurons"] == 16
    assert record["config"]["firing"]["noise"] == 1  # a default
    assert (record["code"]["commit"], record["code"]["modified"]) == (project.head, False)
    assert record["packages"]["numpy"] == np.__version__
    for file in (project.folder / SHEET, song(project, "bos", "train")):
        name = file.relative_to(project.folder).as_posix()
        assert record["inputs"][name] == hashlib.sha256(file.read_bytes()).hexdigest()


def test_a_second_run_does_nothing_even_through_plain_snakemake(project):
    before = dates(project.results)
    with (
        project.changed("workflow/sparsesong/coding/kernels.py", bytes),  # only saved
        project.changed("workflow/scripts/job.py", bytes),
        project.changed(song(project, "bos", "train"), bytes),
    ):
        said = project.snakemake("core", "--configfile", "tiny.yaml", "--cores", "all")
    assert "Nothing to be done" in said
    assert dates(project.results) == before


def test_planning_imports_none_of_the_slow_libraries_that_only_jobs_need(project):
    env = project.env | {"PYTHONPROFILEIMPORTTIME": "1"}
    # Your own songs would take spectrograms, to compare their backgrounds.
    said = project.run("core", "--dry-run", "--config", "name=other", "recordings=null", env=env)
    imported = set(re.findall(r"^import time:.*\| +([\w.]+)$", said, re.MULTILINE))
    assert "sparsesong.planning.inputs" in imported
    slow = ("numba", "matplotlib", "sklearn", "scipy.fft", "scipy.special", "scipy.sparse")
    assert not [name for name in imported if name.startswith(slow)]


def test_a_copy_elsewhere_with_new_dates_makes_nothing_again(project):
    copy = project.folder.with_name("a {copy}")
    shutil.copytree(project.folder, copy, ignore=shutil.ignore_patterns(".git"))
    # The worst order for dates: what was made first is now the newest.
    for age, path in enumerate(sorted(files := dates(copy), key=files.get)):
        os.utime(path, (time.time() - age / 10,) * 2)
    (copy / "results/tiny/provenance.json").unlink()  # so that one job runs there
    env = project.env | {"PYTHONPATH": str(copy / "workflow")}
    said = project.run("core", "--full-output", cwd=copy, env=env)
    assert set(re.findall(r"^(?:local)?rule (\w+):", said, re.MULTILINE)) == {"provenance", "core"}


def test_a_run_prints_a_few_lines_and_snakemakes_log_has_the_rest(project):
    *_, progress, place = lines = project.said.splitlines()
    assert len(lines) < 20
    assert re.fullmatch(r"(\d+)/\1 jobs", progress)
    assert place == "See results/tiny"
    assert any("rule train:" in log.read_text() for log in project.folder.glob(".snakemake/log/*"))


def test_a_failure_shows_its_cause_once_and_its_log(project):
    public = ["--configfile", "workflow/configs/one_colony.yaml", "--config", "mirror=nowhere"]
    target = "results/one_colony/work/recordings/bos_test.json"
    said = project.run(target, "--cores=1", *public, ok=False)  # or two downloads fail at once
    assert said.count("is not in the mirror") == 1
    assert re.search(r"Its log: results/one_colony/logs/fetch_\w+\.log", said)
    assert len(said.splitlines()) < 8


@pytest.mark.slow
def test_a_figure_setting_redraws_that_figure_only_and_is_recorded(project):
    before = dates(project.results / "figures") | dates(project.results / "models")
    tables = dates(project.results / "tables")
    project.run("core", "--config", "figures={fig5_11: {dpi: 50}}")
    moved = {path.name for path, date in before.items() if path.stat().st_mtime_ns != date}
    assert moved == {"fig5_11.png", "fig5_11.pdf", "fig5_11.txt"}
    assert dates(project.results / "tables") == tables
    provenance = project.results / "provenance.json"
    assert json.loads(provenance.read_text("utf-8"))["config"]["figures"]["fig5_11"] == {"dpi": 50}
    project.run("fig5_11")  # a figure's own target keeps the record up to date too
    assert "fig5_11" not in json.loads(provenance.read_text("utf-8"))["config"]["figures"]


def test_evaluation_thresholds_retrain_nothing(project):
    jobs = project.pending("core", "--config", "selectivity={thresholds: [0, 2, 4]}")
    assert jobs == {"selectivity", *CORE_DRAWINGS}


def test_c_retrains_but_keeps_the_whitening(project):
    jobs = project.pending("core", "--config", "models={main: {c: 2}}")
    kept = {job for job in project.jobs if job.startswith(("recordings", "input", "whitening"))}
    assert {"train_main", "draw_fig5_11"} <= jobs == project.jobs - kept


def test_one_models_setting_retrains_that_model_only(project):
    jobs = project.pending("core", "--config", "models={mosaic: {c: 2}}")
    assert {job for job in jobs if job.startswith(("train", "draw"))} == {
        "train_mosaic",
        "draw_fig5_2",
    }


@pytest.mark.parametrize("entry", ["models.main.c=1.0", "models.main.smoothing=0.5"])
def test_a_setting_that_cannot_change_a_model_keeps_it(project, entry):
    assert not project.pending("fig5_11", "--config", entry)


def test_smoothing_retrains_the_models_whose_cost_has_a_jump(project):
    jobs = project.pending("core", "--config", "models.main.smoothing=0.5")
    trained = {job for job in jobs if job.startswith("train")}
    assert trained == {"train_expected", "train_expected_low_density"}


def test_a_comment_makes_nothing_again(project):
    with project.changed("workflow/sparsesong/sound/headers.py", lambda text: text + b"# new\n"):
        assert not project.pending("core")


def test_annotations_and_the_spelling_of_the_sheets_path_retrain_nothing(project):
    assert not project.pending("core", "--config", f"recordings='{project.folder / SHEET}'")
    with project.changed(SHEET, lambda text: text.replace(b"annotation", b"remark", 1)):
        jobs = project.pending("core")  # the unknown column gets a warning, beside each figure
    assert {job for job in jobs if not job.startswith("draw_")} == {"input_warnings"}


def test_two_inputs_that_trade_places_make_the_job_again(project):
    def traded(text):
        other = {b'"trained":': b'"control":', b'"control":': b'"trained":'}
        return re.sub(b"|".join(other), lambda name: other[name[0]], text)

    with project.changed("workflow/rules/common.smk", traded):
        assert project.pending("fig5_11") == {"selectivity", *DRAWINGS}


def test_a_changed_test_song_retrains_nothing(project):
    with project.changed(song(project, "con", "test"), another_sample):
        jobs = project.pending("fig5_11")
    assert jobs == {"recordings_con_test", "histograms_main", "selectivity", *DRAWINGS}


def test_a_training_song_replaced_by_an_older_file_retrains(project):
    with project.changed(song(project, "bos", "train"), another_sample) as path:
        os.utime(path, (1e9, 1e9))
        jobs = project.pending("fig5_11")
    stages = {"whitening", "train_main", "histograms_main", "selectivity", *DRAWINGS}
    assert jobs == {"recordings_bos_train", *stages}


def test_an_edited_kernel_retrains_but_keeps_the_whitening(project):
    with project.changed("workflow/sparsesong/coding/kernels.py", lambda text: text + b"NEW = 1\n"):
        jobs = project.pending("fig5_11")
    assert jobs == {"train_main", "histograms_main", "selectivity", *DRAWINGS}


def test_edited_drawing_code_redraws_its_figure_only(project):
    drawing = "workflow/sparsesong/studies/selectivity/draw.py"
    with project.changed(drawing, lambda text: text + b"NEW = 1\n"):
        assert project.pending("core") == CORE_DRAWINGS


def test_an_edited_claim_renews_the_texts_of_its_figures(project):
    claims = "workflow/sparsesong/studies/selectivity/claims.yaml"
    with project.changed(claims, lambda text: text.replace(b"rev_turn <= 4", b"rev_turn <= 5")):
        assert project.pending("core") == CORE_DRAWINGS


@pytest.fixture(scope="module")
def resumed(project):
    """The same run at one core in another folder, killed during training and started again."""
    folder = project.folder.parent / "elsewhere"
    results = folder / "results" / "tiny"
    words = ["core", "--cores", "1", "--directory", str(folder)]
    words += ["--config", f"recordings={project.folder / SHEET}"]
    command = [sys.executable, "-m", "sparsesong", "run", "--configfile", "tiny.yaml", *words]
    # Compiling into an empty cache keeps the job busy for seconds, in which it is caught.
    cold = project.env | {"NUMBA_CACHE_DIR": str(folder / "cache")}
    run = subprocess.Popen(command, cwd=project.folder, env=cold, start_new_session=True)
    try:
        while not (logs := list(results.glob("logs/train_*.log"))):
            assert run.poll() is None
            time.sleep(0.02)
        os.killpg(run.pid, signal.SIGSTOP)
        meanwhile = project.run(*words, ok=False)
    finally:
        os.killpg(run.pid, signal.SIGKILL)
        run.wait()
    model = results / "models" / f"{logs[0].stem.removeprefix('train_')}.npz"
    assert not model.exists()
    for half_written in (model, model.with_name(f".partial-{run.pid}-{model.name}")):
        half_written.write_bytes(b"PK\x03\x04")
    before = dates(results / "work")
    said = project.run(*words)
    return {"results": results, "meanwhile": meanwhile, "said": said, "before": before}


@pytest.mark.slow
def test_a_live_runs_lock_is_respected(resumed):
    assert "cannot be locked" in resumed["meanwhile"]


@pytest.mark.slow
def test_a_killed_run_resumes_and_takes_no_half_written_file(resumed):
    from sparsesong import load_model

    assert "Resuming" in resumed["said"]
    assert resumed["before"]
    assert resumed["before"].items() <= dates(resumed["results"] / "work").items()
    for model in (resumed["results"] / "models").iterdir():
        assert not model.name.startswith(".partial")
        assert load_model(model).history.costs


@pytest.mark.slow
def test_one_core_gives_the_tables_of_two(project, resumed):
    def tables(results):
        return {path.name: path.read_bytes() for path in results.glob("tables/*.csv")}

    assert "fig5_11.csv" in tables(project.results)
    assert tables(resumed["results"]) == tables(project.results)


@pytest.mark.slow
def test_compare_reads_real_runs(project, resumed):
    said = project.sparsesong("compare", "tiny", resumed["results"])
    assert f"Settings: 1 difference\n  recordings  {SHEET} -> " in said
    assert "Numbers: no differences" in said
    assert "Tables: no differences" in said


@pytest.mark.slow
def test_use_as_a_snakemake_module_gives_the_same_table(project):
    folder = project.folder.parent / "study"
    folder.mkdir()
    (folder / "Snakefile").write_text(
        f"""
configfile: {str(project.folder / "tiny.yaml")!r}

module song:
    snakefile: {str(project.folder / "Snakefile")!r}
    config: {{**config, "recordings": {str(project.folder / SHEET)!r}}}

use rule * from song as song_*

rule mine:
    input: "results/tiny/tables/fig5_11.csv", rules.song_fig5_11.input
    output: "mine.csv"
    shell: "cp {{input[0]}} {{output}}"
""",
        encoding="utf-8",
    )
    bare = {key: value for key, value in project.env.items() if key != "PYTHONPATH"}
    project.snakemake("mine", "--cores", "1", cwd=folder, env=bare)
    assert (folder / "mine.csv").read_text() == (project.results / "tables/fig5_11.csv").read_text()
    assert (folder / "results/tiny/provenance.json").is_file()


@pytest.mark.slow
def test_a_sweep_shares_what_its_keys_do_not_touch(project):
    sweep = ["results/tiny/figures/sweep.png", "--config", "sweep_results=[fig5_11]"]
    assert not project.pending("core")  # which also mends the dates that an undone edit set back
    before = dates(project.results)
    del before[project.results / "provenance.json"]  # it records the latest command's settings
    project.run(*sweep, "sweep={firing.noise: [0, 1.0]}")
    assert before.items() <= dates(project.results).items()
    assert len(list(project.results.glob("sweep/*"))) == 1

    table = read_table(project.results / "tables/sweep.csv").set_index(["measure", "firing.noise"])
    quiet, usual = table.loc["fig5_11.rev_at_0", "value"]
    plain = load_summary(project.results / "work/results/fig5_11.json").measures["rev_at_0"]
    assert quiet != usual == pytest.approx(plain.value, rel=1e-5)

    project.run("sweep", *sweep[1:], "sweep={firing.noise: [0, 1.0]}")
    for noise in (0, 1):
        with Image.open(project.results / f"figures/sweep/fig5_11_firing.noise={noise}.png") as png:
            jobs = json.loads(png.text["Description"])["jobs"]
        assert jobs["selectivity"]["firing"]["noise"] == noise

    plan = project.run(*sweep, "sweep={models.main.c: [2, 1], firing.noise: [0, 1]}", "--dry-run")
    jobs = re.findall(r"^ +log: .*/logs/(.+)\.log$", plan, re.MULTILINE)
    assert jobs == [
        "train_main",
        "histograms_main",
        "selectivity",
        "selectivity",
        "gather_sweep",
        "draw_sweep",
    ]
