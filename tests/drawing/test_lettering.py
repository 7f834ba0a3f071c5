"""Names stay as they are spelt."""

import pandas as pd

from sparsesong.drawing.lettering import family_with
from sparsesong.drawing.style import Style, render
from sparsesong.measures.results import Result

NAME = r"a$\x$_b"  # as mathematics, it is an error


def test_a_dollar_is_text_wherever_it_stands_and_powers_of_ten_are_not(tmp_path):
    def draw(figure, _):
        ax = figure.subplots()
        ax.plot([NAME, "b"], [1, 1e4], label=NAME)
        ax.set(yscale="log", title="m\udce2le", ylabel=NAME)
        ax.secondary_xaxis("top").set_xticks([0], [NAME])
        figure.legend()

    render(draw, Result(pd.DataFrame({"x": [1]})), NAME, Style(), [tmp_path / "a.svg"])
    svg = (tmp_path / "a.svg").read_text("utf-8")
    assert svg.count(f">{NAME}<") == 5 and ">mâle<" in svg
    assert ">$\\mathdefault" not in svg and "mathdefault" in svg  # in a comment, beside its glyphs


def test_a_letter_gets_a_font_that_has_it():
    assert family_with("é") == family_with("θ") == "DejaVu Sans"
    assert family_with("\N{MATHEMATICAL FRAKTUR CAPITAL A}") not in (None, "DejaVu Sans")
    assert family_with("\U000e0fff") is None
