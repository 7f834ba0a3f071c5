"""After any sequence of changes, one command gives the bytes of a run from nothing."""

import csv
import json
import os
import shutil
import time
from pathlib import Path

import numpy as np
import pytest
import soundfile
import yaml
from PIL import Image

from projects import Project
from sparsesong.files.checksums import checksum
from sparsesong.synth.colony import ColonyDesign, write_colony

TARGET = "fig5_11"
PRODUCTS = (
    "models/main.npz",
    "tables/fig5_11.csv",
    "tables/fig5_11_training.csv",
    "work/results/fig5_11.npz",
    "figures/fig5_11.png",
    "figures/fig5_11.pdf",
    "figures/fig5_11.txt",
)


class Lab(Project):
    """A project on synthetic birds, on a sheet of its own, or on public files in a mirror."""

    def __init__(self, folder, source):
        super().__init__(folder / "project")
        self.source, self.settings, self.songs = source, {}, folder / "songs"
        self.results = self.folder / "results/tiny"
        if source != "synthetic":
            self.settings["recordings"] = str(
                write_colony(self.songs, 1, ColonyDesign(5, 3, 0, 2, 3, 0, 0, 0))
            )
        if source == "mirror":
            self.settings |= {"sources": str(folder / "sources.csv"), "mirror": str(self.songs)}

    def make(self, target=TARGET, *words, **options):
        if self.source == "mirror":
            files = [file for file in self.songs.rglob("*") if file.is_file()]
            lines = [f"{f.relative_to(self.songs)},{URL},{checksum(f)}\n" for f in files]
            Path(self.settings["sources"]).write_text("".join(["file,url,sha256\n", *lines]))
        (self.folder / "changes.yaml").write_text(yaml.safe_dump(self.settings))
        return self.run(target, "--configfile", "changes.yaml", "--cores=1", *words, **options)

    def from_nothing(self):
        empty = self.folder.with_name("empty")
        shutil.rmtree(empty, ignore_errors=True)
        self.make(TARGET, f"--directory={empty}")
        return products(empty / "results/tiny")

    def edit(self, name, old, new):
        path = self.folder / "workflow" / name
        assert old in path.read_text("utf-8")
        path.write_text(path.read_text("utf-8").replace(old, new, 1), "utf-8")

    def rows(self, change=None):
        with (self.songs / "sheet.csv").open(encoding="utf-8-sig", newline="") as file:
            rows = list(csv.DictReader(file))
        if change:
            rows = change(rows)
            with (self.songs / "sheet.csv").open("w", encoding="utf-8", newline="") as file:
                writer = csv.DictWriter(file, rows[0])
                writer.writeheader()
                writer.writerows(rows)
        return rows

    def first(self, role, split):
        return next(row for row in self.rows() if (row["role"], row["split"]) == (role, split))


URL = "https://example.invalid/never-asked-since-there-is-a-mirror"


def products(results):
    return {name: checksum(results / name) or pytest.fail(f"no {name}") for name in PRODUCTS}


def setting(key, value):
    return lambda lab: lab.settings.update({key: value})


def code(name, old, new):
    return lambda lab: lab.edit(name, old, new)


def without_row(role, split):
    return lambda lab: lab.rows(lambda rows: [r for r in rows if r != lab.first(role, split)])


def rerecorded(role, split):
    def change(lab):
        file = lab.songs / lab.first(role, split)["file"]
        dates, (samples, rate) = file.stat(), soundfile.read(file)
        soundfile.write(file, np.roll(samples, 3000), rate)
        os.utime(file, ns=(dates.st_atime_ns, dates.st_mtime_ns))

    return change


CHANGES = {
    "seed": setting("seed", 2),
    "c": setting("models.main.c", 2),
    "floor": setting("models.main.floor_db", 40),
    "noise": setting("firing.noise", 0.5),
    "thresholds": setting("selectivity.thresholds", [0, 1, 3]),
    "dpi": setting("figures.fig5_11.dpi", 30),
    "spectrogram code": code(
        "sparsesong/sound/spectrogram.py", "np.log(level, ", "np.log2(level, "
    ),
    "d′ code": code("sparsesong/measures/rates.py", "np.divide(2 * ", "np.divide(3 * "),
    "style sheet": code(
        "sparsesong/drawing/sparsesong.mplstyle", "\n", "\nfigure.facecolor: 0.9\n"
    ),
    "script": code(
        "scripts/job.py",
        "\n    discard_",
        "\n    if 'streams' in params: params['streams']['seed'] += 9\n    discard_",
    ),
    "rule": code(
        "rules/selectivity.smk",
        '**histograms("main")',
        '**dict.fromkeys(["trained", "control"], histograms("main")["control"])',
    ),
}
OF_SYNTHETIC = {
    "birds": setting("synthetic.colony.bos_train", 4),
    "synthesis code": code(
        "sparsesong/synth/microphone.py", "_BACKGROUND = ", "_BACKGROUND = 2 * "
    ),
}
OF_SHEETS = {
    "training row": without_row("bos", "train"),
    "test row": without_row("con", "test"),
    "training sound": rerecorded("bos", "train"),
    "test sound": rerecorded("bos", "test"),
}


def nothing(lab):
    pass


def records_lost(lab):
    shutil.rmtree(lab.folder / ".snakemake")


def model_made_first(lab):
    lab.make("results/tiny/models/main.npz")


def cut_short(lab):
    """As a job that is interrupted leaves it: the file is gone, and so is Snakemake's record."""
    lab.make("--cleanup-metadata=results/tiny/models/main.npz")
    (lab.results / "models/main.npz").unlink()


def backup_restored(lab):
    backup = shutil.copytree(lab.results, lab.folder / "backup")
    lab.make()
    shutil.rmtree(lab.results)
    backup.rename(lab.results)


def unzipped_ahead(lab):
    for path in lab.results.rglob("*"):
        os.utime(path, (time.time() + 9 * 3600,) * 2)


# What may befall the folder between a change and the next command.
EVENTS = (nothing, records_lost, model_made_first, cut_short, backup_restored, unzipped_ahead)
SOURCES = ("synthetic", "sheet", "mirror")


def history(source, seed):
    """Every change that suits the source, in a random order, each with a random event."""
    rng = np.random.default_rng([seed, SOURCES.index(source)])
    changes = CHANGES | (OF_SYNTHETIC if source == "synthetic" else OF_SHEETS)
    return [(name, changes[name], rng.choice(EVENTS)) for name in rng.permutation(list(changes))]


@pytest.mark.parametrize("source", SOURCES)
@pytest.mark.parametrize(("seed", "steps"), [(0, 2), pytest.param(1, None, marks=pytest.mark.slow)])
def test_one_command_gives_what_a_run_from_nothing_gives(tmp_path, source, seed, steps):
    lab, done = Lab(tmp_path, source), []
    lab.make()
    for name, change, event in history(source, seed)[:steps]:
        before = products(lab.results)
        done.append(f"{name}, then {event.__name__}")
        change(lab)
        event(lab)
        lab.make()
        assert products(lab.results) == lab.from_nothing() != before, done
    assert "Nothing to be done" in lab.make()


def test_a_downloaded_test_song_is_refused_if_it_was_trained_on_and_retrains_nothing(tmp_path):
    lab, model = Lab(tmp_path, "mirror"), "results/tiny/models/main.npz"
    lab.make(model)
    heard, new = (lab.first("bos", split)["file"] for split in ("train", "test"))
    samples, rate = soundfile.read(lab.songs / heard)
    soundfile.write(
        lab.songs / new, samples[1000:], rate, soundfile.info(lab.songs / heard).subtype
    )
    said = lab.make("results/tiny/work/recordings/bos_test.json", ok=False)
    assert "the same sound is in both train" in said and heard in said and new in said
    assert "Nothing to be done" in lab.make(model)


@pytest.fixture(scope="module")
def finished(tmp_path_factory):
    lab = Lab(tmp_path_factory.mktemp("lab"), "synthetic")
    lab.make()
    return lab


together = pytest.mark.xdist_group("finished")


@together
def test_the_seed_reaches_the_figure_through_the_synthetic_birds(finished):
    assert {"colony", "train_main", "draw_fig5_11"} <= finished.pending(
        TARGET, "--config", "seed=2"
    )


@together
@pytest.mark.parametrize(
    ("file", "job"),
    [
        ("tables/fig5_11.csv", "selectivity"),
        ("work/results/fig5_11.npz", "selectivity"),
        ("models/main.npz", "train_main"),
        ("figures/fig5_11.png", "draw_fig5_11"),
    ],
)
def test_a_damaged_file_is_named_and_made_again(finished, file, job):
    with finished.changed(finished.results / file, lambda content: content[: len(content) // 2]):
        said = finished.make(TARGET, "--dry-run")
    assert f"Warning: results/tiny/{file} has changed since its job wrote it" in said
    assert f"logs/{job}.log" in said
    assert not finished.pending(TARGET)


@together
def test_a_users_own_file_among_the_results_is_left_alone(finished):
    notes = finished.results / "figures/notes.txt"
    notes.write_text("mine")
    date = notes.stat().st_mtime_ns
    assert "Warning" not in finished.make(TARGET, "--dry-run")
    assert notes.stat().st_mtime_ns == date


@together
def test_results_of_other_libraries_get_a_warning(finished, tmp_path):
    (tmp_path / "scipy-99.0.dist-info").mkdir()
    (tmp_path / "scipy-99.0.dist-info/METADATA").write_text("Name: scipy\nVersion: 99.0\n")
    env = finished.env | {"PYTHONPATH": f"{finished.env['PYTHONPATH']}{os.pathsep}{tmp_path}"}
    said = finished.make(TARGET, "--dry-run", env=env)
    assert "(installed: 99.0). Add --forceall" in said and "logs/train_main" not in said


@together
@pytest.mark.parametrize(
    "hidden",
    [
        "__import__('sparsesong.synth.piano')",
        "(Path(__file__).parents[1] / 'recordings' / ('sheet.schema' + '.yaml')).read_bytes()",
    ],
)
def test_a_job_fails_if_it_uses_what_its_checksum_does_not_cover(finished, hidden):
    drawing = "workflow/sparsesong/jobs/draw.py"
    with finished.changed(drawing, lambda text: text + hidden.encode()):
        said = finished.make(ok=False)
    assert "but a change to it would not make this job again" in said
    assert "piano.py" in said or "sheet.schema.yaml" in said


@together
def test_the_records_are_true_after_a_single_file(finished):
    finished.make()
    (finished.results / "verified.txt").write_text("The run agrees.")
    finished.settings["models.main.c"] = 2

    def record():
        return json.loads((finished.results / "provenance.json").read_text("utf-8"))

    def c_of_figure():
        with Image.open(finished.results / "figures/fig5_11.png") as picture:
            return json.loads(picture.text["Description"])["jobs"]["train_main"]["settings"]["c"]

    finished.make("results/tiny/models/main.npz")
    assert record()["config"]["models"]["main"]["c"] == 2
    assert "figures/fig5_11.png" in record()["left_over"] and c_of_figure() == 1
    assert not (finished.results / "verified.txt").exists()
    old = checksum(finished.results / "figures/fig5_11.png")
    said = finished.make("results/tiny/figures/fig5_11.pdf")
    assert "compare results/tiny/previous results/tiny --html" in said
    assert checksum(finished.results / "previous/figures/fig5_11.png") == old
    assert "figures/fig5_11.png" not in record()["left_over"] and c_of_figure() == 2
    assert b'"c": 2' in (finished.results / "figures/fig5_11.pdf").read_bytes()
