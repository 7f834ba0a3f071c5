import json
from dataclasses import replace
from pathlib import Path

import pytest
from matplotlib import pyplot as plt

from sparsesong import Firing, load_model, save_model
from sparsesong.files.checksums import checksum
from sparsesong.files.tables import write_table
from sparsesong.jobs.histograms import histogram_sets
from sparsesong.recordings.recording import Recording, save_recordings
from sparsesong.seeding import Streams
from sparsesong.sound.audio import write_audio
from sparsesong.studies.selectivity.reversal import selectivity


@pytest.fixture(autouse=True)
def without_windows():
    plt.switch_backend("agg")
    yield
    plt.close("all")


@pytest.fixture(scope="session")
def upper():
    return load_model(Path(__file__).parents[1] / "released" / "927b984" / "upper.npz")


@pytest.fixture(scope="session")
def lab(tmp_path_factory, songs, small_model):
    """A folder with `songs/` and `results/quick/`, which the jobs of `fig5_11` fill.

    The CON lie inside the run, as synthetic songs do, and the BOS outside it, as a user's do.
    """
    folder = tmp_path_factory.mktemp("lab")
    run, sets, inputs = folder / "results" / "quick", {}, {}
    played = {
        "bos_train": songs["train"][:2],
        "con_train": songs["train"][-1:],
        "bos_test": songs["bos_test"][:3],
        "con_test": songs["con_test"][:3],
    }
    for name, sounds in played.items():
        home = Path("songs" if name.startswith("bos") else "results/quick/data")
        rows = [Recording(home / f"{name}{i}.wav", name[:3], end_s=1) for i in range(len(sounds))]
        for row, sound in zip(rows, sounds, strict=True):
            write_audio(folder / row.file, sound)
            inputs[row.file.as_posix()] = checksum(folder / row.file)
        save_recordings(run / "work" / "recordings" / f"{name}.json", rows)
        sets[name.removesuffix("_test")] = [replace(row, file=folder / row.file) for row in rows]
    save_model(run / "models" / "main.npz", small_model)
    found = histogram_sets(small_model, sets)
    settings = Firing(), [0, 3, 7], 3, "novel", None, Streams(0, [])
    result = selectivity(small_model, found, found, *settings, run / "tables/fig5_11_neurons.csv")
    write_table(run / "tables" / "fig5_11.csv", result.table)
    record = {"config": {"name": "quick", "seed": 1}, "inputs": inputs, "left_over": []}
    (run / "provenance.json").write_text(json.dumps(record), "utf-8")
    return folder
