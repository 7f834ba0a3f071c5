"""A table is known by its whole shape, or refused with the choices that settle it.

The headers follow the programs' own. The rows are made up.
"""

import pytest

from sparsesong.errors import InputError
from sparsesong.recordings.annotations import read_annotation
from sparsesong.recordings.sheet import read_sheet

EXPECTED = {
    "one": [(0.1, 0.2, "1"), (0.3, 0.4, "2")],
    "two": [(0.05, 0.09, "3"), (0.22, 0.28, "4")],
}
BORIS = "Observation id,Source,Subject,Behavior,Behavioral category,Start (s),Stop (s)"
PROGRAMS = {
    "BORIS": (f"{BORIS},Media file name", "o{f},player #1:{f}.mp4,b,{x},song,{on},{off},{f}.mp4"),
    "BORIS by its source": (BORIS, "o{f},player #1:{f}.wav,b,{x},song,{on},{off}"),
    "Kaleidoscope": (
        "INDIR,FOLDER,IN FILE,CHANNEL,OFFSET,DURATION,TOP1MATCH,MANUAL ID",
        "D:\\in,day,{f}.wav,0,{on},{lasts},cluster0,{x}",
    ),
    "Raven, timed in each file": (
        "Begin Time (s)\tEnd Time (s)\tBegin File\tAnnotation",
        "{on}\t{off}\t{f}.wav\t{x}",
    ),
    "Sound Analysis Pro": (
        "bird_ID,start_on,duration,cluster,file_name",
        "7,{on_ms},{lasts_ms},{x},{f}.wav",
    ),
    "DeepSqueak": (
        "File,Label,Accepted,Begin Time (s),End Time (s)",
        "C:\\{f} 2024-03-01 10_15 AM.mat,{x},1,{on},{off}\nC:\\{f}.mat,x,FALSE,0,{on}",
    ),
    "BirdNET": (
        "Start (s),End (s),Scientific name,Common name,Confidence,File",
        "{on},{off},Taeniopygia,{x},0.9,/in/{f}.wav",
    ),
    "warbleR": ("sound.files,channel,selec,start,end,label", "{f}.wav,1,{x},{on},{off},{x}"),
    "ELAN": (
        "Begin Time - hh:mm:ss.ms\tEnd Time - hh:mm:ss.ms\tsyllables\tFile",
        "00:00:0{on}\t00:00:0{off}\t{x}\t{f}.wav",
    ),
    "a lab's own": ("Aufnahme,onset_ms,duration,Ruf,type", "{f}.wav,{on_ms},{lasts_ms},,{x}"),
}


def table(header, row):
    rows = [
        row.format(
            f=name, x=label, on=on, off=off, lasts=off - on,
            on_ms=round(1000 * on), lasts_ms=round(1000 * (off - on)),
        )
        for name, syllables in EXPECTED.items()
        for on, off, label in syllables
    ]  # fmt: skip
    return "\n".join([header, *rows]).lstrip()


def rounded(syllables):
    return [(round(on, 6), round(off, 6), label) for on, off, label in syllables]


@pytest.fixture
def read(wav, text_file):
    wav("one.wav"), wav("two.wav")

    def read(content, tier=""):
        text_file(content, "all.csv")
        rows = read_sheet(text_file(f"file,role,annotation,tier\n*.wav,bos,all.csv,{tier}\n"))
        return {row.file.stem: rounded(row.syllables()) for row in rows}

    return read


@pytest.mark.parametrize("program", PROGRAMS)
def test_a_programs_table_gives_each_sound_its_own_syllables(read, program):
    assert read(table(*PROGRAMS[program])) == EXPECTED


@pytest.mark.parametrize(
    ("header", "row", "message", "tier"),
    [
        (
            "Von,Länge (ms),Ruf,file",
            "{on_ms},{lasts_ms},{x},{f}",
            "name the columns",
            "onset=Von duration=Länge (ms) unit=ms label=Ruf",
        ),
        ("", "{f},{x},{on},{off}", "give their numbers", "file=1 label=2 onset=3 offset=4"),
        ("file,start,end,label", "{f},{on_ms},{off}e3,{x}", "whole numbers", "unit=ms"),
        ("recording,start,end,label", "{f},{on},{off},{x}", "file=recording", "file=recording"),
        ("Band,start,end,label", "{f},{on},{off},{x}", "file=band", "file=Band"),
        (
            "file,start,end,onset,offset,label",
            "{f},0,1,{on},{off},{x}",
            "could be the onset",
            "onset=onset offset=offset",
        ),
        *(
            (
                f"file,start,end,label,{name}",
                f"{{f}},{{on}},{{off}},{{x}},{good}\n{{f}},0,{{on}},x,{bad}",
                f"write {name}={good} for those rows",
                f"{name}={good}",
            )
            for name, good, bad in [
                ("subject", "red", "blue"),
                ("valid", "TRUE", "FALSE"),
                ("exclude", "", "x"),
                ("status", "fine", "rejected"),
            ]
        ),
        (
            f"{BORIS},Media file name",
            "o,player #1:one.wav;two.wav,b,{x},song,{on},{off},{f}.wav",
            "several media files",
            "file=Media file name",
        ),
    ],
)
def test_a_table_in_doubt_is_refused_until_the_sheet_settles_it(read, header, row, message, tier):
    with pytest.raises(InputError, match=message):
        read(table(header, row))
    assert read(table(header, row), tier) == EXPECTED


@pytest.mark.parametrize(
    ("content", "tier"),
    [
        ("0.1,1,0.1,1\n0.3,1,0.1,2\n", "onset=1 duration=3 label=4"),
        ("0.1\t0.2\t500\t6000\t1\n0.3\t0.4\t500\t6000\t2\n", "label=5"),
        ("0.1,0.2,1,one.wav\n0.3,0.4,2,one.wav\n", "label=3 file=4"),
    ],
)
def test_columns_without_a_header_are_not_guessed(text_file, content, tier):
    with pytest.raises(InputError, match="has no header, and its columns do not look like"):
        read_annotation(text_file(content))
    assert rounded(read_annotation(text_file(content), tier=tier)) == EXPECTED["one"]


def test_sonic_visualisers_regions_are_known_by_their_header(text_file):
    path = text_file("TIME,VALUE,DURATION,LABEL\n0.1,7,0.1,1\n0.3,7,0.1,2\n")
    assert rounded(read_annotation(path)) == EXPECTED["one"]


@pytest.mark.parametrize("pause", ["SIL", "<pause>", ""])
def test_a_pause_is_no_syllable_unless_the_sheet_says_so(text_file, pause):
    path = text_file(f"0.1\t0.2\t1\n0.2\t0.3\t{pause}\n0.3\t0.4\t2\n")
    assert read_annotation(path, warnings := []) == EXPECTED["one"]
    assert f"'{pause}' count as pauses" in warnings[0]
    assert [s.label for s in read_annotation(path, tier="pauses=2")] == ["1", pause]


@pytest.mark.parametrize(
    ("tier", "message"),
    [("unit=min", "'min' is no unit"), ("lable=x", "no column 'lable'"), ("onset=x", "lacks the")],
)
def test_a_mistaken_choice_is_named(text_file, tier, message):
    with pytest.raises(InputError, match=message):
        read_annotation(text_file("start,end,x1\n0.1,0.2,a\n"), tier=tier)


def test_a_sound_file_is_no_annotation(wav):
    with pytest.raises(InputError, match="is a sound file, whose markers and regions are not read"):
        read_annotation(wav("a.wav"))
