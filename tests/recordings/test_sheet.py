"""A sheet means the same however it was saved or typed."""

import unicodedata
import zipfile
from dataclasses import replace
from datetime import datetime
from pathlib import Path

import openpyxl
import pytest

from sparsesong.errors import InputError
from sparsesong.recordings.recording import Recording, load_recordings, save_recordings
from sparsesong.recordings.sheet import assign_splits, parse_sheet, read_sheet, write_sheet

CLEAN = (
    "file,role,bird,split,start_s,end_s,channel\n"
    "songs/mâle 1.wav,bos,007,train,0.125,0.75,1\n"
    "songs/b.wav,con,NA,test,,,\n"
)
SEMICOLONS = CLEAN.replace(",", ";").replace("0.", "0,")
SAVED = {
    "clean": CLEAN,
    "BOM": CLEAN.encode("utf-8-sig"),
    "UTF-16": CLEAN.replace(",", "\t").replace("\n", "\r\n").encode("utf-16"),
    "UTF-16 without a mark": CLEAN.encode("utf-16-be"),
    "legacy code page": CLEAN.encode("cp1252"),
    "a row added in a code page": CLEAN.encode() + "# André\n".encode("cp1252"),
    "full-width digits": CLEAN.replace("0.75", "０．７５"),
    "old Macintosh line ends": CLEAN.replace("\n", "\r"),
    "semicolons with decimal commas": SEMICOLONS,
    "separator hint": "sep=;\n" + SEMICOLONS,
    "tabs": CLEAN.replace(",", "\t"),
    "case and spaces": CLEAN.replace("file,role", " File , ROLE")
    .replace("start_s", "Start (s)")
    .replace(",bos,", ", BOS\u00a0,")
    .replace("train", "Train"),
    "empty rows": "\n,,,\n" + CLEAN.replace("\n", "\n,,,,,,\n\n"),
    "empty columns": CLEAN.replace("\n", ",,\n"),
    "title": "Colony of 2024, room 3\n\n" + CLEAN,
    "Windows separators": CLEAN.replace("/", "\\"),
    "decomposed accents": unicodedata.normalize("NFD", CLEAN),
    "missing values from R": CLEAN.replace("test,,,", "test,NA,NA,NA"),
    "channel from pandas": CLEAN.replace("0.75,1", "0.75,1.0"),
    "comment": CLEAN + "# songs/c.wav,bos\n",
}


@pytest.fixture
def expected(wav):
    return [
        Recording(wav("songs/mâle 1.wav"), "bos", "007", "train", 0.125, 0.75, 1),
        Recording(wav("songs/b.wav"), "con", "NA", "test"),
    ]


def unnumbered(path, guessed=False):
    sheet = parse_sheet(path)
    assert sheet.problems == []
    assert ["is not UTF-8" in text for text in sheet.warnings] == [True] * guessed
    return [replace(recording, row=0) for recording in sheet.recordings]


@pytest.mark.parametrize("kind", SAVED)
def test_a_saved_sheet_gives_the_clean_result(text_file, expected, kind):
    assert unnumbered(text_file(SAVED[kind]), guessed="code page" in kind) == expected


def test_a_workbook_gives_the_clean_result(tmp_path, expected):
    book = openpyxl.Workbook()
    book.active.append(["Notes come first"])
    page = book.create_sheet()
    page.append(["Colony of 2024"])
    page.append(["File", "Role", "Bird", "Split", "Start (s)", "End (s)", "Channel"])
    page.append(["songs\\mâle 1.wav", "BOS", 7, "train", 0.125, 0.75, 1])
    page.append(["songs/b.wav", "con", "NA", "test"])
    page["C3"].number_format = "000"
    book.save(tmp_path / "sheet.xlsx")
    assert unnumbered(tmp_path / "sheet.xlsx") == expected


def test_sheets_and_manifests_come_back_as_written(tmp_path, expected):
    expected[1] = replace(expected[1], label="=1+1", time=datetime(2024, 2, 1, 8), age_days=44.5)
    write_sheet(tmp_path / "sheet.csv", expected)
    assert unnumbered(tmp_path / "sheet.csv") == expected
    save_recordings(tmp_path / "set.json", expected)
    assert load_recordings(tmp_path / "set.json") == expected


def test_a_newer_manifest_is_refused(text_file):
    with pytest.raises(InputError, match="version 99"):
        load_recordings(text_file('{"format": "sparsesong recordings", "version": 99}'))


def test_a_folder_is_expanded_and_paired_with_its_annotations(wav, text_file):
    files = [wav(f"songs/{name}.wav") for name in "abc"]
    labels = [text_file("", "labels/a.txt"), text_file("", "labels/b.wav.txt"), None]
    recordings = read_sheet(text_file("file,role,annotation\nsongs,bos,labels/*.txt\n"))
    assert [(r.file, r.annotation) for r in recordings] == list(zip(files, labels, strict=True))


@pytest.mark.parametrize(
    ("content", "message"),
    [
        ("", "is empty. It needs the columns file, role"),
        ("file,role\n", "has no rows. Add one"),
        ("file,rol\na.wav,bos\n", "Rename 'rol' to 'role'"),
        ("file,role,splt\na.wav,bos,test\n", "unknown column 'splt'. Rename it to 'split'"),
        ("file,role,onset\na.wav,bos,0.1\n", "Rename it to 'start_s'"),
        ("file,role,Role\na.wav,bos,con\n", "row 1: column 'role' appears twice"),
        ("Title\n\nfile,role\n\na.wav,boss\n", "row 5: role 'boss' .* Did you mean 'bos'"),
        ("file,role\na.wav,\n", "row 2: role is empty. Give one of bos"),
        ("file,role,end_s\na.wav,bos,0,5\n", "row 2: has more cells .* decimal comma"),
        ("file,role,end_s\na.wav,bos,2 s\n", "row 2: end_s '2 s' is not a number"),
        ("file,role,start_s,end_s\na.wav,bos,2,1\n", "row 2: end_s 1 is not after start_s"),
        ("file;role;start_s;end_s\na.wav;bos;0.5;1,234\n", "row 2: .*Write 1234 or 1.234"),
        ("file,role,channel\na.wav,bos,0\n", "row 2: .*counting channels from 1"),
        ("file,role\nD:\\songs\\a.wav,bos\n", "row 2: .*Windows drive"),
        ("file,role\n*.flac,bos\n", "row 2: .*matches no sound file"),
        ("file,role,annotation\na.wav,bos,a.txt\n", "row 2: annotation .*a.txt: no such file"),
        ("file,role,time\na.wav,development,01/02/2024\n", "row 2: .*day or with the month"),
        (
            'file,role,bird\na.wav,bos,"b1\na.wav,con,b2\n',
            "row 2: has a quotation mark that never closes",
        ),
        (b"\xd0\xcf\x11\xe0 and so on", "old or encrypted Excel file. Save it as"),
    ],
)
def test_a_bad_sheet_is_named_with_row_and_remedy(wav, text_file, content, message):
    wav("a.wav")
    with pytest.raises(InputError, match=rf"sheet\.csv.*{message}"):
        read_sheet(text_file(content))


@pytest.mark.parametrize(
    "cells",
    [
        ("2024-02-01 08:30:00", "2024-02-13T20:00"),
        ("01.02.2024 08:30", "13.02.2024 20:00"),
        ("01/02/2024 08:30", "13/02/2024 20:00"),
        ("2/1/24 8:30 AM", "2/13/24 8:00 PM"),
        ("01-Feb-2024 08:30:00", "13 February 2024 20:00"),
    ],
)
def test_times_are_read_as_spreadsheets_rewrite_them(text_file, cells):
    sheet = text_file("file,role,time\n" + "".join(f"a.wav,development,{c}\n" for c in cells))
    times = [recording.time for recording in read_sheet(sheet, must_exist=False)]
    assert times == [datetime(2024, 2, 1, 8, 30), datetime(2024, 2, 13, 20)]


@pytest.mark.parametrize(
    ("content", "warning"),
    [
        ("bird,file,role\n#red,a.wav,bos\n", "row 2: begins with #, but is not a comment"),
        ("file,role,bird\na.wav,bos,red\na.wav,con,blue\n", "rows 2 and 3: give a.wav to both"),
        ("file,role,start_s,end_s\na.wav,bos,NaN,n/a\n", "for start_s 'NaN' and end_s 'n/a'"),
        ("file,role,start_s,end_s\na.wav,bos,0.1,NA\n", "own limit is taken for end_s 'NA'"),
    ],
)
def test_a_row_that_may_be_meant_otherwise_is_kept_and_named(wav, text_file, content, warning):
    wav("a.wav")
    sheet = parse_sheet(text_file(content))
    assert len(sheet.recordings) == content.count("a.wav")
    assert [warning in text for text in sheet.warnings] == [True]


def test_accents_match_however_each_name_stores_them(wav, text_file):
    folder = unicodedata.normalize("NFD", "mâle")
    file, labels = wav(f"{folder}/é.wav"), text_file("", f"{folder}/é.txt")
    for pattern in ("mâle/*.wav", "mâ*/*.wav", "**/e\u0301.wav", "mâle/é.wav"):
        (row,) = read_sheet(text_file(f"file,role,annotation\n{pattern},bos,mâle/*.txt\n"))
        assert (row.file, row.annotation) == (file, labels)


def test_namesakes_get_their_own_labels_or_none(wav, text_file):
    wav("1.wav"), wav("day2/1.wav"), wav("day2/2.wav"), wav("day3/1.wav")
    labels = [text_file("", "1.txt"), text_file("", "day2/1.txt")]
    sheet = "file,role,annotation\n1.wav,bos,{0}\nday{1}/1.wav,bos,{0}\n"
    assert [r.annotation for r in read_sheet(text_file(sheet.format("*.txt", 2)))] == labels
    text_file("", "labels/1.txt"), text_file("file,onset,offset\n1.wav,0,1\n", "all.csv")
    for annotation in ("labels/*.txt", "all.csv"):
        with pytest.raises(InputError, match=r"row 3: .* fits both .*1\.wav and .*day3/1\.wav"):
            read_sheet(text_file(sheet.format(annotation, 3)))
    beside_sheet, _ = text_file("", "2.txt"), text_file("", "day2/2.txt")
    with pytest.raises(InputError, match=r"can mean both .* Write \./\*\.txt for the first"):
        read_sheet(text_file("file,role,annotation\nday2/2.wav,bos,*.txt\n"))
    (row,) = read_sheet(text_file("file,role,annotation\nday2/2.wav,bos,./*.txt\n"))
    assert row.annotation == beside_sheet


def test_two_stray_quotation_marks_swallow_no_row(wav, text_file):
    wav("a.wav")
    with pytest.raises(InputError, match="row 2: has a quotation mark"):
        read_sheet(text_file('file,role,note\na.wav,bos,"x\na.wav,con,y\na.wav,con,z"\n'))
    assert len(read_sheet(text_file('file,role,note\na.wav,bos,"two, or\nthree lines"\n'))) == 1


def test_a_workbook_that_would_fill_the_memory_is_refused(tmp_path, monkeypatch):
    book = openpyxl.Workbook()
    for row in range(1, 20):
        book.active.cell(row, 16000, "x")
    book.save(tmp_path / "wide.xlsx")
    monkeypatch.setattr("sparsesong.files.grids.MOST_CELLS", 50_000)
    with pytest.raises(InputError, match=r"wide\.xlsx: holds more than"):
        read_sheet(tmp_path / "wide.xlsx")
    with zipfile.ZipFile(tmp_path / "packed.xlsx", "w", zipfile.ZIP_DEFLATED) as archive:
        archive.writestr("xl/sharedStrings.xml", bytes(10**6))
    monkeypatch.setattr("sparsesong.files.grids.MOST_BYTES", 10**5)
    with pytest.raises(InputError, match="MB when unpacked"):
        read_sheet(tmp_path / "packed.xlsx")


def test_splits_keep_files_and_birds_whole_whatever_the_order():
    rows = [Recording(Path(f"b{k // 2}.wav"), "bos", start_s=k) for k in range(108)]
    rows += [Recording(Path(f"c{k}.wav"), "con", bird=f"c{k % 5}") for k in range(20)]
    assigned = assign_splits(rows, seed=1)
    sides = {
        split: {r.bird or r.file.stem for r in assigned if r.split == split}
        for split in ("train", "test")
    }
    assert not sides["train"] & sides["test"]
    assert sorted(name[0] for name in sides["test"]) == ["b"] * 20 + ["c"] * 3
    assert assign_splits(rows[::-1], seed=1)[::-1] == assigned
    assert assign_splits(rows, seed=2) != assigned


def test_an_empty_split_follows_the_one_given_to_its_file():
    rows = [Recording(Path(f"{k}.wav"), "bos", split=s) for k in range(6) for s in ("test", "")]
    assert {recording.split for recording in assign_splits(rows, seed=0)} == {"test"}


def test_a_row_reads_the_same_before_and_after_its_download(text_file):
    sheet = text_file("file,role\nb_230312_0808.1.cbin,bos\n")
    before = read_sheet(sheet, must_exist=False)
    text_file(b"", "b_230312_0808.1.cbin")
    text_file("File created: Fri, Mar 23, 2012, 08:08:15\r\n", "b_230312_0808.1.rec")
    assert read_sheet(sheet, must_exist=False) == before
    assert read_sheet(sheet)[0].time.second == 15
