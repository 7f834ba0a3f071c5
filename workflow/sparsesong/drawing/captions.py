"""Captions that quote what a figure really drew."""

from collections.abc import Mapping
from pathlib import Path
from typing import Any

import numpy as np
from jinja2 import Environment, StrictUndefined

from sparsesong.files.text import write_text


def write_caption(path: Path, template: Path, quoted: Mapping[str, Any] | None) -> None:
    """Fill in a Jinja template. A figure that was not drawn quotes None, and keeps its title."""
    text = template.read_text("utf-8")
    if quoted is None:
        text = text.partition("\n\n")[0]
    else:
        environment = Environment(undefined=StrictUndefined, finalize=in_words)
        text = environment.from_string(text).render(quoted)
    write_text(path, text + "\n")


def in_words(value: Any) -> str:
    """A number to three digits, and a list as `0, 2.5 and 7`."""
    if isinstance(value, np.ndarray | np.generic):
        value = value.tolist()
    if isinstance(value, list | tuple):
        words = list(map(in_words, value))
        return " and ".join(filter(None, [", ".join(words[:-1]), *words[-1:]]))
    if isinstance(value, float):
        return f"{value:{'.0f' if abs(value) >= 100 else '.3g'}}".replace("-", "−")
    return str(value)
