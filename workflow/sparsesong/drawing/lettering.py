"""Names from the data appear in a figure as they are spelt, in any script that a font here has."""

from collections.abc import Iterator
from functools import cache

from matplotlib import font_manager
from matplotlib.artist import Artist
from matplotlib.axis import Axis
from matplotlib.category import StrCategoryLocator
from matplotlib.figure import Figure
from matplotlib.ft2font import FT2Font
from matplotlib.text import Text
from matplotlib.ticker import FixedLocator

from sparsesong.files.text import legible

_FAMILY = "DejaVu Sans"  # which comes with Matplotlib


def keep_literal(figure: Figure) -> None:
    """Read no `$` as mathematics, and give each letter a font that has it."""
    for text in _texts(figure):
        text.set_parse_math(False)
        text.set_text(legible(text.get_text()))
        if families := set(map(family_with, text.get_text())) - {_FAMILY, None}:
            text.set_fontfamily([_FAMILY, *sorted(map(str, families))])


def _texts(artist: Artist) -> Iterator[Text]:
    """All but the numbers along an axis, which Matplotlib writes only when it draws."""
    if isinstance(artist, Text):
        yield artist
    elif isinstance(artist, Axis):
        named = isinstance(artist.get_major_locator(), FixedLocator | StrCategoryLocator)
        is_linear = not artist.get_scale().endswith("log")
        yield from [artist.label, *(artist.get_ticklabels() if named and is_linear else ())]
    else:
        for child in artist.get_children():
            yield from _texts(child)


@cache
def family_with(letter: str) -> str | None:
    """A font that has the letter: ours, or else an installed one, or None."""
    if letter.isascii() or FT2Font(font_manager.findfont(_FAMILY)).get_char_index(ord(letter)):
        return _FAMILY
    fonts = sorted(font_manager.fontManager.ttflist, key=lambda f: f.name)
    # The Last Resort font has a box for every letter.
    usable = (f for f in fonts if f.style == "normal" and "Last Resort" not in f.name)
    return next((f.name for f in usable if FT2Font(f.fname).get_char_index(ord(letter))), None)
