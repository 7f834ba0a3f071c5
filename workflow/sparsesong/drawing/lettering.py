"""Names from the data appear in a figure as they are spelt, in any script that a font here has."""

from functools import cache

from matplotlib import font_manager
from matplotlib.axis import Axis
from matplotlib.figure import Figure
from matplotlib.ft2font import FT2Font
from matplotlib.text import Text

from sparsesong.files.text import legible

_FAMILY = "DejaVu Sans"  # which comes with Matplotlib


def keep_literal(figure: Figure) -> None:
    """Read no `$` as mathematics, but for the powers of ten on a logarithmic axis."""
    axes = [axis for axis in figure.findobj(Axis) if axis.get_scale().endswith("log")]
    powers = {text for axis in axes for text in axis.findobj(Text) if text is not axis.label}
    for text in set(figure.findobj(Text)) - powers:
        text.set(text=legible(text.get_text()), parse_math=False)
        if families := set(map(family_with, text.get_text())) - {_FAMILY, None}:
            text.set_fontfamily([_FAMILY, *sorted(map(str, families))])


@cache
def family_with(letter: str) -> str | None:
    """A font that has the letter: ours, or else an installed one, or None."""
    if letter.isascii():
        return _FAMILY
    fonts = sorted(font_manager.fontManager.ttflist, key=lambda f: (f.name != _FAMILY, f.name))
    # The Last Resort font has a box for every letter.
    usable = (f for f in fonts if f.style == "normal" and "Last Resort" not in f.name)
    return next((f.name for f in usable if FT2Font(f.fname).get_char_index(ord(letter))), None)
