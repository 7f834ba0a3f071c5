"""Every annotation format gives the same syllables."""

import json
from pathlib import Path

import numpy as np
import pytest
from scipy.io import savemat

from sparsesong.errors import InputError
from sparsesong.sound.annotations import Syllable, read_annotation, write_audacity, write_raven
from sparsesong.sound.recording import Recording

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
        ("a.csv", "file,onset,offset\na,0,1\nb,0,1\n", "covers several sound files. Split it"),
        ("a.json", '{"onset": [0.1,', "line 1: is not valid JSON"),
        ("a.json", '{"onset": [0.1, 0.3], "offset": [0.2]}', "2 onsets, 1 offsets"),
        ("a.TextGrid", PRAAT_LONG[:-40], "is not a whole TextGrid"),
        ("a.not.mat", b"MATLAB 5.0 MAT-file", "is damaged"),
    ],
)
def test_a_bad_annotation_is_named_with_its_place(text_file, name, content, message):
    with pytest.raises(InputError, match=f"{name}.*{message}"):
        read_annotation(text_file(content, name))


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
