"""How a page holds a picture, a sound or a table within its one file."""

import base64
import io
from pathlib import Path

import numpy as np
from numpy.typing import NDArray
from PIL import Image


def embedded(kind: str, data: bytes) -> str:
    """A data URL. `kind` is a media type, such as image/webp."""
    return f"data:{kind};base64,{base64.b64encode(data).decode()}"


def embedded_picture(path: Path, width: int) -> str:
    """As WebP, at a fifth of a PNG's size, and no wider than `width` pixels."""
    with Image.open(path) as image:
        return _webp(image, (width, 4000), quality=88)


def embedded_spectrogram(level: NDArray, most_columns: int) -> str:
    """A spectrogram, (frames, bands), that is black at 0 and brightest at 1."""
    from matplotlib import colormaps

    pixels = colormaps["magma"](np.clip(level.T[::-1], 0, 1), bytes=True)[..., :3]
    return _webp(Image.fromarray(pixels), (most_columns, 128), quality=80)


def _webp(image: Image.Image, most_pixels: tuple[int, int], quality: int) -> str:
    packed = io.BytesIO()
    image.thumbnail(most_pixels)
    image.convert("RGB").save(packed, "WEBP", quality=quality, method=2)
    return embedded("image/webp", packed.getvalue())


def embedded_sound(samples: NDArray, rate: int) -> str:
    """As MP3, which every browser plays."""
    import soundfile

    packed = io.BytesIO()
    soundfile.write(packed, samples, rate, format="MP3")
    return embedded("audio/mpeg", packed.getvalue())
