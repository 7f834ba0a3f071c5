from pathlib import Path

import numpy as np
import pytest

from sparsesong.errors import InputError
from sparsesong.recordings.cells import named_files, read_cells, write_cells
from sparsesong.recordings.spikes import read_spikes, write_spikes
from sparsesong.sound.audio import write_audio

PUBLIC = Path(__file__).parents[3] / "shared" / "data" / "cells.csv"


@pytest.fixture
def lab(tmp_path):
    write_audio(tmp_path / "my songs" / "a.wav", 0.1 * np.sin(np.arange(22050)))
    write_spikes(tmp_path / "one", [[30.0, -5.0, 10.0], [], [20.0]])
    write_spikes(tmp_path / "two", [[15.0]])
    return tmp_path


def sheet(folder, *rows):
    (path := folder / "cells.csv").write_text("\n".join(["Cell;Area;Stimulus;Spikes", *rows]))
    return path


def test_rows_of_one_cell_and_stimulus_pool_their_trials(lab):
    path = sheet(lab, "007;L2a;my songs/a.wav;one", "007;;my songs\\a.wav;two")
    (cell,) = read_cells(path)
    assert (cell.name, cell.area, len(cell.responses)) == ("007", "L2a", 1)
    counts = cell.responses[0].counts(np.array([0, 20, 40]))
    assert counts.tolist() == [[1, 1], [0, 0], [0, 1], [1, 0]]
    assert named_files(path) == ["my songs/a.wav", "one", "two"]


def test_files_may_lie_away_from_the_sheet(lab, tmp_path_factory):
    path = sheet(tmp_path_factory.mktemp("elsewhere"), "c;;my songs/a.wav;one")
    assert read_cells(path, root=lab)[0].responses[0].stimulus == lab / "my songs" / "a.wav"


@pytest.mark.parametrize(
    "text",
    [
        "1.5 20\r\n\r\n",
        "# ms\n1.5,20,NaN\nNaN,NaN,NaN",
        "1,5\t20\n\n",
        "20;1,5\n;\n",
        "1.5, 20\n\n",
    ],
)
def test_spike_files_as_labs_write_them(tmp_path, text):
    (tmp_path / "s").write_text(text)
    assert [trial.tolist() for trial in read_spikes(tmp_path / "s")] == [[1.5, 20], []]


@pytest.mark.parametrize(
    ("text", "remedy"),
    [
        ("", "no trials"),
        ("time\n1 2", "line 1"),
        ("\n".join(map(str, range(30))), "one spike a line"),
        ("0 0 1 0 " * 9, "counts"),
        ("".join(f"{k} 40 50 60 70\n" for k in (12, 31, 25)) + "\n", "has empty lines"),
        ("30\t12\t25\n41\t90\n77\n", "a column a trial"),
        ("".join(f"{k}.1 {k}.2 {k}.3 {k}.4\n" for k in (60, 70, 80)), "run on from trial to trial"),
        (" ".join(map(str, np.linspace(0, 1, 30))), "ms, not s"),
        (" ".join(map(str, np.linspace(0, 32000, 30))), "miss the stimulus"),
    ],
)
def test_spikes_that_would_be_misread_are_refused(lab, text, remedy):
    (lab / "one").write_text(text)
    with pytest.raises(InputError, match=remedy):
        read_cells(sheet(lab, "c;;my songs/a.wav;one"))


TRIALS = [[12.5, 40.0, 130.0], [33.0, 71.5], [8.0, 95.0, 250.5], [60.0]]


def as_text(lines):
    return "".join(",".join(map(str, line)) + "\n" for line in lines)


def padded(filler):
    return [trial + [filler] * (4 - len(trial)) for trial in TRIALS]


@pytest.mark.parametrize(
    "lines", [padded(0), padded(-1), padded("NA"), [sorted(trial) for trial in padded(0)]]
)
def test_padding_is_no_spike(text_file, lines):
    assert [trial.tolist() for trial in read_spikes(text_file(as_text(lines)), 300)] == TRIALS


@pytest.mark.parametrize(
    ("lines", "stated", "message"),
    [
        ([line for t in TRIALS for line in (*zip(t), ())], {"layout": "list"}, "one spike a line"),
        (
            [(k, time) for k, trial in enumerate(TRIALS, 1) for time in trial],
            {"layout": "numbered"},
            r"\(cluster, time\)",
        ),
        ([(k, *trial) for k, trial in enumerate(TRIALS)], {"layout": "numbered"}, "trial, time"),
        (list(zip(*padded(0), strict=True))[:3], {"layout": "columns"}, "a column a trial"),
        ([[t / 1000 for t in trial] for trial in TRIALS], {"time_unit": "s"}, "ms, not s"),
        ([[t * 40 for t in trial] for trial in TRIALS], {"time_unit": "40 kHz"}, "miss the stim"),
    ],
)
def test_another_layout_or_unit_is_refused_until_it_is_stated(text_file, lines, stated, message):
    path = text_file(as_text(lines))
    with pytest.raises(InputError, match=f"{message}.*{next(iter(stated))}"):
        read_spikes(path, 300)
    assert [trial.round(6).tolist() for trial in read_spikes(path, 300, **stated)] == TRIALS


@pytest.mark.parametrize("spikes_a_trial", [0.3, 1, 2, 10])
def test_sparse_cells_are_seldom_taken_for_another_layout(text_file, spikes_a_trial):
    rng, refused = np.random.default_rng(0), 0
    for _ in range(100):
        trials = [np.sort(rng.uniform(0, 300, n)).round(1) for n in rng.poisson(spikes_a_trial, 10)]
        try:
            read_spikes(text_file(as_text(trials)), 300)
        except InputError:
            refused += 1
    assert refused <= 1


def test_each_file_is_judged_alone_and_the_sheet_settles_it(lab):
    write_spikes(lab / "two", [[0.015, 0.4]])
    rows = "cell,stimulus,spikes,time_unit\nc,my songs/a.wav,one,\nc,my songs/a.wav,two,{}"
    (lab / "cells.csv").write_text(rows.format(""))
    with pytest.raises(InputError, match=r"^[^\n]*row 3: .*two: .*ms, not s"):
        read_cells(lab)
    for unit, expected in (("s", [15, 400]), ("ms", [0.015, 0.4])):
        (lab / "cells.csv").write_text(rows.format(unit))
        write_cells(lab / unit, read_cells(lab))  # as the workflow gathers them
        assert read_cells(lab / unit)[0].responses[0].trials[-1].tolist() == expected


def test_every_bad_row_is_reported(lab):
    song = "my songs/a.wav"
    rows = [f"c;L;{song};one", f"c;Ov;{song};two", "d;;b.wav;two", f"e;;{song};one", f";;{song};x"]
    rows.append(f"#c;;{song};two")
    with pytest.raises(InputError) as caught:
        read_cells(sheet(lab, *rows))
    assert [p.split("row ")[1][0] for p in caught.value.problems] == list("34567")


@pytest.mark.skipif(not PUBLIC.exists(), reason="needs the public recordings")
def test_the_public_cells():
    cells = read_cells(PUBLIC)
    assert [len(cell.responses) for cell in cells] == [20] * 5
    assert {len(r.trials) for cell in cells for r in cell.responses} == {10, 14}
