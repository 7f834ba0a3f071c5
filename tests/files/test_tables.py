"""Text is decoded once, and stays text in a spreadsheet."""

import csv

import numpy as np
import openpyxl
import pandas as pd
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from sparsesong.errors import InputError
from sparsesong.files.tables import parse_number, read_rows, read_table, write_rows, write_table
from sparsesong.files.text import read_text
from sparsesong.files.yaml_text import parse_yaml


@pytest.mark.parametrize(
    "encoding", ["utf-8", "utf-8-sig", "utf-16", "utf-16-le", "utf-16-be", "utf-32", "cp1252"]
)
@pytest.mark.parametrize("line_end", ["\n", "\r\n", "\r"])
def test_text_is_the_same_in_any_encoding(text_file, encoding, line_end):
    text = "name: Blättler’s bird\nseed: 2\n"
    assert read_text(text_file(text.replace("\n", line_end).encode(encoding))) == text


def test_what_is_not_text_is_named(tmp_path, wav):
    with pytest.raises(InputError, match=r"a\.wav: is not a text file"):
        read_text(wav("a.wav"))
    with pytest.raises(InputError, match=r"gone\.csv: no such file"):
        read_text(tmp_path / "gone.csv")
    with pytest.raises(InputError, match="cannot be read"):
        read_text(tmp_path)


@pytest.mark.parametrize(
    "text", ["1234.5", "1234,5", "1,234.5", "1.234,5", "1'234.5", "1\u202f234,5", "1.2345E+03"]
)
def test_a_number_is_read_however_it_is_spelt(text):
    assert parse_number(text) == 1234.5


@pytest.mark.parametrize("text", ["", "nan", "inf", "1e999", "1_0", "1.2.3", "5%", "0:01.5"])
def test_what_is_not_a_finite_number_is_refused(text):
    with pytest.raises(InputError, match="is not a number"):
        parse_number(text)


@pytest.mark.parametrize(
    "text", ["=1+1", "+a.wav", "-a.wav", "@home", " =A1", "\t=A1", "007", "12e3", "3-4", "MAR1"]
)
def test_text_that_a_spreadsheet_would_run_or_convert_is_guarded(tmp_path, text):
    frame = pd.DataFrame({"file": [text], "label": pd.Categorical([text]), text: [-1.5]})
    write_table(tmp_path / "t.csv", frame)
    with (tmp_path / "t.csv").open(newline="") as file:
        assert list(csv.reader(file)) == [
            ["file", "label", f"'{text}"],
            [f"'{text}", f"'{text}", "-1.5"],
        ]
    assert read_table(tmp_path / "t.csv").to_dict("list") == frame.to_dict("list")


def test_labels_stay_as_they_are_for_programs_and_are_typed_in_a_workbook(tmp_path):
    labels = ["TRUE", "1.10", "3:1", "1E-3", "é", "地鳴き"]
    write_rows(tmp_path / "t.csv", ["label", "=x"], [(label, 0.5) for label in labels])
    with (tmp_path / "t.csv").open(encoding="utf-8", newline="") as file:
        assert list(csv.DictReader(file)) == [{"label": text, "'=x": "0.5"} for text in labels]
    labels += ["007", "=1+1"]
    write_rows(tmp_path / "t.xlsx", ["label", "=x"], [(label, 0.5) for label in labels])
    rows = openpyxl.load_workbook(tmp_path / "t.xlsx").active.iter_rows()
    assert [[(cell.value, cell.data_type) for cell in row] for row in rows] == [
        [("label", "s"), ("=x", "s")],
        *([(label, "s"), (0.5, "n")] for label in labels),
    ]


def test_a_windows_path_in_double_quotes_is_named():
    message = r"a.yaml, line 2: .*`sheet` turn \\n and \\t into .* write data/new/table.csv"
    with pytest.raises(InputError, match=message):
        parse_yaml('name: x\nsheet: "data\\new\\table.csv"', "a.yaml")
    assert parse_yaml(r"""['a\new', "a\\new", "\u00e9"]""", "") == ["a\\new", "a\\new", "é"]


def test_a_result_keeps_its_numbers_and_its_gaps(tmp_path):
    frame = pd.DataFrame(
        {"bird": ["12", "NA"], "cell": ["1.1", "1.10"], "d": [1 / 3, np.nan], "n": [3, -4]}
    )
    write_table(tmp_path / "t.csv", frame)
    assert (tmp_path / "t.csv").read_text() == "bird,cell,d,n\n12,1.1,0.333333,3\nNA,1.10,,-4\n"
    pd.testing.assert_frame_equal(read_table(tmp_path / "t.csv"), frame, atol=1e-6)


@settings(max_examples=150, derandomize=True, database=None, deadline=None)
@given(st.lists(st.text("a0é'\"=+-#,; \n", min_size=1).map(str.strip).filter(bool), min_size=1))
def test_any_text_comes_back_from_a_sheet(tmp_path_factory, texts):
    path = tmp_path_factory.getbasetemp() / "any_text.csv"
    write_rows(path, ["file", "label"], [(text, text) for text in texts])
    assert [row.cells for row in read_rows(path, {"file", "label"})] == [
        {"file": text, "label": text} for text in texts
    ]
