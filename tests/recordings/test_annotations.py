"""Every annotation format gives the same syllables."""

import json
from pathlib import Path

import numpy as np
import pytest
from scipy.io import savemat

from annotation_forms import FORMS, damaged, mat73, textgrid
from sparsesong.errors import InputError
from sparsesong.recordings.annotations import Syllable, read_annotation, write_audacity, write_raven
from sparsesong.recordings.recording import Recording
from sparsesong.recordings.sheet import parse_sheet, read_sheet

SYLLABLES = [Syllable(0.125, 0.25, "i"), Syllable(0.5, 0.75, "é")]
AUDACITY = "0.125000\t0.250000\ti\n0.500000\t0.750000\té\n"
INTERVALS = [(0, 0.125, ""), (0.125, 0.25, "i"), (0.25, 0.5, ""), (0.5, 0.75, "é")]
PRAAT = 'File type = "ooTextFile"\nObject class = "TextGrid"\n\n'
PRAAT_LONG = (
    f"{PRAAT}xmin = 0\nxmax = 0.75\ntiers? <exists>\nsize = 1\nitem []:\n    item [1]:\n"
    '        class = "IntervalTier"\n        name = "syllables"\n'
    "        xmin = 0\n        xmax = 0.75\n        intervals: size = 4\n"
) + "".join(
    f'        intervals [{number}]:\n  xmin = {onset}\n  xmax = {offset}\n  text = "{label}"\n'
    for number, (onset, offset, label) in enumerate(INTERVALS, start=1)
)
PRAAT_SHORT = (
    f'{PRAAT}0\n0.75\n<exists>\n2\n"TextTier"\n"marks"\n0\n0.75\n1\n0.3\n"peck"\n'
    '"IntervalTier"\n"syllables"\n0\n0.75\n4\n'
) + "".join(f'{onset}\n{offset}\n"{label}"\n' for onset, offset, label in INTERVALS)
FILES = {
    "audacity.txt": AUDACITY,
    "audacity_windows.txt": AUDACITY.replace(".", ",").replace("\n", "\r\n").encode("cp1252"),
    "audacity_spectral.txt": AUDACITY.replace("\n", "\n\\\t500.0\t8000.0\n") + "1\t1\tpoint\n",
    "raven.selections.txt": (
        "Selection\tView\tChannel\tBegin Time (s)\tEnd Time (s)\tLow Freq (Hz)\tAnnotation\n"
        "1\tWaveform 1\t1\t0.5\t0.75\t0\té\n1\tSpectrogram 1\t1\t0.5\t0.75\t0\té\n"
        "2\tWaveform 1\t1\t0.125\t0.25\t0\ti\n2\tSpectrogram 1\t1\t0.125\t0.25\t0\ti\n"
    ),
    "long.TextGrid": PRAAT_LONG.encode("utf-16"),
    "short.TextGrid": PRAAT_SHORT,
    "seconds.csv": "onset_s,offset_s,label\n0.125,0.25,i\n0.5,0.75,é\n",
    "excel.csv": "Label;Onset (ms);Offset (ms)\r\ni;125;250,0\r\né;500;750\r\n".encode("utf-8-sig"),
    "from_r.csv": '"","onset","offset","label"\n"1",0.125,0.25,"i"\n"2",0.5,0.75,"é"\n',
    "named_times.csv": "Start Time (s),End Time (s),Label\n0.125,0.25,i\n0.5,0.75,é\n",
    "durations.csv": "onsetMs,durationMs,syllable\n125,125,i\n500,250,é\n",
    "das.csv": "name,start_seconds,stop_seconds\ni,0.125,0.25\né,0.5,0.75\nc,,0.0\npulse,,\n",
    "empty_column.txt": "Onset\tOffset\tSpecies\tType\n.125\t.25\ti\t\n.5\t.75\té\t\n",
    "own_column.txt": "View\tOnset\tOffset\tCall\nA 1\t.125\t.25\ti\nA 1\t.5\t.75\té\n",
    "praat_table.csv": "tmin,tier,text,tmax\n0,motif,m,1\n.125,syl,i,.25\n.5,syl,é,.75\n",
    "silences.TextGrid": PRAAT_SHORT.replace('""', '"silent"'),
    "decomposed.txt": AUDACITY.replace("é", "e\u0301"),
    "headerless.csv": "0.125,0.25,i\n0.5,0.75,é\n",
    "columns.json": json.dumps({"onset": [0.125, 0.5], "offset": [0.25, 0.75], "cluster": [*"ié"]}),
    "objects.json": json.dumps([syllable._asdict() for syllable in SYLLABLES]),
}


@pytest.mark.parametrize("name", FILES)
def test_a_text_format_gives_the_same_syllables(text_file, name):
    assert read_annotation(text_file(FILES[name], name)) == SYLLABLES


def test_evsonganaly_gives_the_same_syllables(tmp_path):
    content = {"onsets": [[125.0], [500.0]], "offsets": [[250.0], [750.0]], "labels": "ié"}
    savemat(tmp_path / "a.wav.not.mat", content)
    assert read_annotation(tmp_path / "a.wav.not.mat") == SYLLABLES


@pytest.mark.parametrize("write", [write_audacity, write_raven])
@pytest.mark.parametrize("syllables", [SYLLABLES, []])
def test_what_is_written_is_read_back(tmp_path, write, syllables):
    write(tmp_path / "a.txt", syllables)
    assert read_annotation(tmp_path / "a.txt") == syllables


def test_a_stretch_keeps_its_whole_syllables_timed_from_its_start(text_file):
    annotation = text_file(AUDACITY, "a.txt")
    stretch = Recording(Path("a.wav"), "bos", start_s=0.1875, end_s=1, annotation=annotation)
    assert stretch.syllables() == [Syllable(0.3125, 0.5625, "é")]


def test_one_reversed_syllable_is_left_out_and_described(text_file):
    path = text_file("".join(f"{k}\t{k}.5\ta\n" for k in range(5)) + "7\t6\tb\n", "a.txt")
    assert len(read_annotation(path, skipped := [])) == 5
    assert len(skipped) == 1
    assert "a.txt, line 6: runs from 7 to 6 s" in skipped[0]


@pytest.mark.parametrize(
    ("name", "content", "message"),
    [
        ("a.txt", "0.1\t0.2\ta\nsoon\tlater\tb\n", "line 2: is not an onset .* Export it as"),
        ("a.csv", "onset,offset\n0.1,0.2\n0.3,x\n", "row 3: 'x' is not a number"),
        ("a.csv", "0.5,0.1,a\n0.9,0.1,b\n", "line 1: runs from 0.5 to 0.1 s"),
        ("a.csv", "file,onset,offset\na,0,1\nb,0,1\n", "covers several sound files"),
        ("a.json", '{"onset": [0.1,', "line 1: is not valid JSON"),
        ("a.json", '{"onset": [0.1, 0.3], "offset": [0.2]}', "2 onsets, 1 offsets"),
        ("a.TextGrid", PRAAT_LONG[:-40], "is not a whole TextGrid"),
        ("a.TextGrid", "", "is not a whole TextGrid"),
        ("a.csv", "#DIV/0!,0.2,a\n0.3,0.4,b\n", "line 1: is not an onset"),
        ("a.csv", "name,start_seconds,stop_seconds\na,,0.25\n", "row 2: '' is not a number"),
        ("a.not.mat", b"MATLAB 5.0 MAT-file", "is damaged"),
    ],
)
def test_a_bad_annotation_is_named_with_its_place(text_file, name, content, message):
    with pytest.raises(InputError, match=f"{name}.*{message}"):
        read_annotation(text_file(content, name))


LABELS = [
    "a",
    "B",
    "-",
    "0",
    "007",
    "é",
    "地鳴き",
    "𝄞",
    "two words",
    '"open',
    'x"y',
    "a,b",
    "start",
    "end",
    "!",
    "[1]",
]


def drawn(rng, most=6):
    times_s = np.cumsum(rng.integers(1, 500, 2 * rng.integers(1, most))).reshape(-1, 2) / 1000
    return [Syllable(*pair, LABELS[rng.integers(len(LABELS))]) for pair in times_s.tolist()]


@pytest.mark.parametrize("form", FORMS)
def test_any_annotation_reads_back_the_same_in_every_form(text_file, wav, form):
    rng, sound = np.random.default_rng(0), wav("song.wav", rate=32000)
    for k in range(12):
        syllables = drawn(rng)
        read = read_annotation(text_file(FORMS[form](syllables), f"{k}"), sound=sound)
        assert [s.label for s in read] == [s.label for s in syllables]
        np.testing.assert_allclose([s[:2] for s in read], [s[:2] for s in syllables], atol=1e-6)


@pytest.mark.parametrize("form", FORMS)
def test_a_damaged_annotation_is_read_or_refused_in_words(text_file, wav, form):
    rng, sound, refused = np.random.default_rng(0), wav("song.wav"), 0
    data = FORMS[form](drawn(rng))
    for k in range(40):
        try:
            read = read_annotation(text_file(damaged(data, rng), f"{k}.labels"), sound=sound)
            assert all(0 <= s.onset_s < s.offset_s < np.inf for s in read)
        except InputError as error:
            assert f"{k}.labels" in str(error)
            refused += 1
    assert refused


@pytest.mark.parametrize(
    ("labels", "expected"),
    [
        ("ab", "ab"),
        (["a ", "bc"], ["a", "bc"]),
        ([97, 98], "ab"),
        ([1, 12], ["1", "12"]),
        ("", ["", ""]),
    ],
)
@pytest.mark.parametrize("version", ["4", "5", "7.3"])
def test_matlab_labels_are_characters_rows_or_numbers(tmp_path, labels, expected, version):
    content = {"onsets": [-1.2, 500], "offsets": [250.0, 750], "labels": np.array(labels)}
    if (labels, version) == ("", "4"):
        del content["labels"]  # SciPy cannot write that
    if version == "7.3":
        (tmp_path / "a.mat").write_bytes(mat73(content))
    else:
        savemat(tmp_path / "a.mat", content, format=version)
    assert read_annotation(tmp_path / "a.mat") == [(0, 0.25, expected[0]), (0.5, 0.75, expected[1])]


def test_a_tier_is_chosen_by_its_name_or_by_the_sheet(wav, text_file):
    motif = [Syllable(0.1, 0.8, "motif")]
    assert (
        read_annotation(text_file(textgrid({"motif": motif, "Syllables": SYLLABLES}), "a"))
        == SYLLABLES
    )
    path = text_file(textgrid({"motif": motif, "Anna": SYLLABLES}), "b")
    with pytest.raises(InputError, match=r"tiers 'motif', 'Anna'.*column `tier`"):
        read_annotation(path)
    with pytest.raises(InputError, match=r"no tier 'notes', only .*'motif', 'Anna'"):
        read_annotation(path, tier="notes")
    wav("a.wav")
    (row,) = read_sheet(text_file("file,role,annotation,tier\na.wav,bos,b,anna\n"))
    assert row.syllables() == SYLLABLES


def test_a_doubtful_column_of_labels_is_named_and_can_be_chosen(text_file):
    path = text_file("Begin Time (s)\tEnd Time (s)\tSpecies\tType\n0\t1\tzefi\tcall\n", "a")
    assert read_annotation(path, warnings := [])[0].label == "call"
    assert "from 'type', not 'species'" in warnings[0]
    assert read_annotation(path, warnings := [], tier="Species")[0].label == "zefi"
    assert not warnings


@pytest.mark.parametrize(
    ("content", "warning"),
    [
        ("onset_s,offset_s,label\n0.1,0.2,地鳴き\n".encode("shift_jis"), "is not UTF-8"),
        ("0.1\t0.2\ta\n0.3\t0.3\tpeck\n", "point labels have no length, so 1 are left out"),
        (
            "label,onset,offset\na,0.1,0.2\nTotal,0.1,0.2\n",
            "row 3: is left out, as it holds totals",
        ),
        ("file,onset,offset\nold name.wav,0.1,0.2\n", "is taken to be a.wav"),
    ],
)
def test_nothing_is_dropped_or_guessed_without_a_word(text_file, wav, content, warning):
    assert len(read_annotation(text_file(content, "a.txt"), warnings := [], wav("a.wav"))) == 1
    assert [warning in text for text in warnings] == [True]


def test_one_table_serves_a_folder_even_of_namesakes(wav, text_file):
    for name in ("day1/a.wav", "day2/a.wav", "day2/b.flac", "day2/unlabelled.wav"):
        wav(f"songs/{name}")
    rows = "0,.1,C:\\old\\day1\\a.wav,x\n0,.2,/old/day2/A.WAV,y\n0,.3,b.wav,z\n"
    table = text_file(f"onsets,offsets,files,labels\n{rows}", "all.csv")
    found = read_sheet(text_file("file,role,annotation\nsongs,bos,all.csv\n"))
    assert [[s.label for s in r.syllables()] for r in found] == [["x"], ["y"], ["z"], []]
    assert found[-1].annotation is None
    assert read_annotation(table, warnings := [], found[-1].file) == []
    assert "has no row for unlabelled.wav" in warnings[0]
    with pytest.raises(InputError, match="may each mean"):
        read_annotation(table, sound=wav("a.wav"))


@pytest.mark.parametrize(
    ("column", "cells"), [("Begin File", ("a.wav", "b.wav")), ("File Offset (s)", (0, 1))]
)
def test_a_raven_sequence_needs_both_the_file_and_the_offset(wav, text_file, column, cells):
    table = "Begin Time (s)\tEnd Time (s)\t{}\n0\t1\t{}\n5\t6\t{}\n".format(column, *cells)
    lacking = "File Offset" if column == "Begin File" else "Begin File"
    with pytest.raises(InputError, match=f"add the measurement '{lacking}"):
        read_annotation(text_file(table, "a.txt"), sound=wav("a.wav"))


@pytest.mark.parametrize(
    "table",
    [
        "Channel,Begin Time (s),End Time (s),Label\n2,0,.1,right\n1,.2,.3,left\n",
        "channel,start_seconds,stop_seconds,name\n1,0,.1,right\n0,.2,.3,left\n",
    ],
)
def test_a_tables_channels_are_respected(wav, text_file, stack, table):
    wav("a.wav", np.c_[stack(), 0.1 * stack()])
    text_file(table, "both.csv")
    text_file(table[: table.index("right") + 6], "one.csv")
    rows = (
        "file,role,channel,annotation\n"
        "a.wav,bos,,both.csv\na.wav,bos,2,both.csv\na.wav,bos,,one.csv"
    )
    found = parse_sheet(text_file(rows)).recordings
    warnings = []
    assert [[s.label for s in r.syllables(warnings)] for r in found] == [
        ["left"],
        ["right"],
        ["right"],
    ]
    assert [r.channel for r in found] == [None, 2, 2]
    assert ["1 marks on other channels" in text for text in warnings] == [True, True]


def test_what_is_past_the_limits_is_refused(text_file):
    with pytest.raises(InputError, match="nested too deeply"):
        read_annotation(text_file("[" * 200_000 + "]" * 200_000, "a.json"))
    with pytest.raises(InputError, match="more than 1,000,000 rows"):
        read_annotation(text_file("0\t1\n" * 1_000_001, "a.txt"))
    with (path := text_file("", "b.txt")).open("wb") as file:
        file.truncate(10**10)
    with pytest.raises(InputError, match="more than 100 MB"):
        read_annotation(path)
    path.unlink()
    savemat(path, {"onsets": np.zeros(1_000_001, "u1")}, appendmat=False, do_compression=True)
    with pytest.raises(InputError, match="1,000,000 values"):
        read_annotation(path)


def test_public_annotations_agree_with_other_readers(public_data):
    from crowsetta.formats.seq import NotMat

    compared = 0
    for path in sorted(public_data.glob("g402/*.not.mat"))[::8]:
        theirs = NotMat.from_file(path)
        onsets, offsets, labels = zip(*read_annotation(path), strict=True)
        kept = theirs.onsets < theirs.offsets
        np.testing.assert_allclose([onsets, offsets], [theirs.onsets[kept], theirs.offsets[kept]])
        assert list(labels) == list(theirs.labels[kept])
        compared += 1
    for path in public_data.glob("adults/*.json"):
        onsets = [syllable.onset_s for syllable in read_annotation(path)]
        assert onsets == sorted(json.loads(path.read_text())["onset"])
        compared += 1
    assert compared > 20
